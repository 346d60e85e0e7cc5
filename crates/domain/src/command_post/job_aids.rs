//! What each position is there to do.

use serde::Serialize;
use ts_rs::TS;

use super::{position::Position, postings};
use crate::{incident::Incident, picture::Picture, plan::choices};

/// One position, as an incident's plan has it.
#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct JobAid {
    pub position: Position,
    pub title: String,
    pub call_sign: Option<String>,
    pub steps: Vec<String>,
}

const TRIAGE: &[&str] = &[
    "Send everyone who can walk to one place, and count them Minor.",
    "Take the rest where they lie, a minute each at most. Stop only for an airway or heavy bleeding.",
    "Tag or ribbon everyone whom you touch, and tap the color before you move on.",
];
const TARP: &[&str] = &[
    "Triage again as each patient reaches the tarp, and add age, sex and injury.",
    "Log each treatment as it is given. A tourniquet starts its own clock.",
    "Work down the overdue list. The Minor tarp hides serious injuries.",
];
const UNITS: &[&str] = &[
    "Log each unit in as it arrives, with its agency and type. Keep crews with their vehicles.",
    "Send a unit up only when Transportation calls for it.",
];

pub fn job_aids(picture: &Picture, incident: &Incident) -> Vec<JobAid> {
    let annex = choices::annex(picture, incident);
    let aid = |&position: &Position| {
        let duties = annex
            .position(position)
            .into_iter()
            .flat_map(|own| &own.duties)
            .map(|duty| postings::named(incident, duty));
        JobAid {
            position,
            title: annex.title(position).to_owned(),
            call_sign: position.among(&incident.plan.call_signs.positions).map(|sign| postings::named(incident, sign)),
            steps: shared_steps(position).into_iter().map(str::to_owned).chain(duties).collect(),
        }
    };
    let mut aids = Vec::from_iter(Position::ALL.iter().map(aid));
    aids.sort_by_key(|aid| aid.position.reports_to().is_some());
    aids
}

fn shared_steps(position: Position) -> Vec<&'static str> {
    let (shared, own): (&[&str], &[&str]) = match position {
        Position::IncidentCommander => (
            &[],
            &[
                "Take command, name the incident, and tell dispatch.",
                "Count all the victims, transported or not. If the plan has levels, declare one, and change it with the count.",
                "Appoint a Medical Group Supervisor, and someone for Transportation.",
                "Order and release units. Hand command over when a senior officer arrives.",
                "When the last patient has left, close the incident. That tells dispatch.",
            ],
        ),
        Position::BranchDirector => (
            &[],
            &[
                "Watch the whole scene, and leave patients to the positions.",
                "Check that each position is filled and that nobody holds too many.",
                "Approve orders for more units, and keep Operations informed.",
            ],
        ),
        Position::GroupSupervisor => (
            &[],
            &[
                "Name the incident, estimate the patients, and see that Control hears early.",
                "Fill Triage, Treatment and Transportation first.",
                "Place the tarps, with Minor and the morgue apart. Post the locations and channels.",
                "Order units and supplies before they are needed.",
                "Use Before closing, and find everyone whom it lists.",
            ],
        ),
        Position::Triage => (
            TRIAGE,
            &["Tell the supervisor when everyone is counted, then move patients to the tarps, Immediates first."],
        ),
        Position::TriageTeam => (TRIAGE, &[]),
        Position::Treatment => {
            (TARP, &["Count heads often. A difference from the tags means that someone is unrecorded, or gone."])
        }
        Position::TreatmentArea => (TARP, &["Tell Loading who can go."]),
        Position::Loading => (
            &[],
            &[
                "Mark patients Ready as the tarps release them.",
                "Check the order. Move someone up if you know more than their color says.",
                "See that each patient has a tag and a destination before reaching the unit.",
            ],
        ),
        Position::Medcomm => (
            &[],
            &[
                "Be the one voice to Control. Make the first notification at once.",
                "Request destinations as patients become ready.",
                "With no link, read the words out, mark Control advised, and record the answer.",
                "Report each departure and diversion, then the all clear.",
            ],
        ),
        Position::Transportation => (
            &[],
            &[
                "Match ready patients to units: one hospital for each unit.",
                "Log the departure as the doors close. Never hold a unit for the record.",
                "Record each diversion, refusal and release, so that nobody simply vanishes.",
            ],
        ),
        Position::GroundAmbulance => (UNITS, &["Keep a way in and a separate way out. Ask for buses for Minors."]),
        Position::AirAmbulance => (
            &[],
            &[
                "Choose and post a safe helispot, and keep it clear.",
                "Learn how many each aircraft can carry, and confirm its hospital with the crew.",
                "Keep someone with any patient who waits there, and pass on diversions.",
            ],
        ),
        Position::Staging => (UNITS, &["Log returning units back in, and say when staging is running low."]),
        Position::Morgue => (
            &[],
            &[
                "Record where each person was found before anyone is moved.",
                "Move the dead only for rescue, safety, or on the coroner's word.",
                "Keep the area closed and out of sight. Give names to law enforcement or the coroner alone.",
            ],
        ),
        Position::Supply => (
            &[],
            &[
                "Ask for the supply cache early: it is slow to come.",
                "Take spare supplies from units before they leave.",
                "Log what is requested and what comes, and get it to Triage and the tarps.",
            ],
        ),
    };
    [shared, own].concat()
}
