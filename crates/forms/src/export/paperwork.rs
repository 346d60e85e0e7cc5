//! All that forms are filled from, copied out of the picture so that writing them holds nobody up.

use std::sync::Arc;

use tarpline_domain::{
    Answers, Care, CommandPost, Destination, HistoryLine, HospitalLoad, HospitalRoom, Incident, LocalTime, Milestones,
    Patient, Period, Picture, Plan, Position, Review, Summary, Times, Timestamp, Unit, command_post::board,
    command_post::holders, command_post::postings, hospital::capacity, hospital::periods, incident::summary,
    paper::answers, plan::choices, review::after_action, review::loads, review::logs, review::milestones,
    transport::units, treatment::record,
};

use crate::zone::local_time;

pub(crate) struct Case {
    pub patient: Patient,
    /// The trip from the scene; or, on a hospital's own forms, the trip there.
    pub trip: Destination,
    pub milestones: Milestones,
    pub care: Care,
}

/// What a hospital is not given.
pub(crate) struct SceneRecords {
    pub post: CommandPost,
    pub units: Vec<Unit>,
    /// Each position's title under the plan, with someone who held it.
    pub held: Vec<(Position, String, String)>,
    pub field_log: Vec<HistoryLine>,
    pub control_log: Vec<HistoryLine>,
    pub review: Review,
    pub loads: Vec<HospitalLoad>,
}

pub(crate) struct Heading {
    pub summary: Summary,
    /// The count, or an estimate that it has not reached, which decides the level and so the forms.
    pub expected: u32,
    pub times: Times,
    pub controller: String,
    pub facility: Option<String>,
}

pub struct Paperwork {
    pub(crate) plan: Arc<Plan>,
    pub(crate) now: Timestamp,
    /// None for blank forms.
    pub(crate) heading: Option<Heading>,
    pub(crate) scene: Option<SceneRecords>,
    pub(crate) cases: Vec<Case>,
    pub(crate) hospitals: Vec<(HospitalRoom, Vec<Period>)>,
    pub(crate) answers: Answers,
}

impl Paperwork {
    pub(crate) fn blank(plan: Arc<Plan>) -> Self {
        Self {
            plan,
            now: Timestamp(0),
            heading: None,
            scene: None,
            cases: Vec::new(),
            hospitals: Vec::new(),
            answers: Answers::new(),
        }
    }

    /// With `hospital`, only that hospital's own patients, figures and answers.
    pub fn gather(picture: &Picture, incident: &Incident, hospital: Option<&str>, now: Timestamp) -> Self {
        let is_wanted = |name: Option<&str>| hospital.is_none() || name == hospital;
        let patients = incident
            .in_sequence()
            .into_iter()
            .filter_map(|patient| Some((patient, patient.trips().find(|trip| is_wanted(trip.sent_to()))?)));
        let rooms =
            capacity::hospitals(picture, incident).into_iter().filter(|room| is_wanted(Some(&room.hospital.name)));
        let mut answers = answers::answers(picture, incident);
        answers.retain(|(_, own), _| is_wanted(own.as_deref()));
        let titled =
            |(position, person)| (position, choices::annex(picture, incident).title(position).to_owned(), person);
        Self {
            plan: incident.plan.clone(),
            now,
            heading: Some(Heading {
                summary: summary::summary(incident),
                expected: incident.expected(),
                times: milestones::times(picture, incident),
                controller: postings::controller(picture, incident),
                facility: picture.control_name().map(str::to_owned),
            }),
            scene: hospital.is_none().then(|| SceneRecords {
                post: board::command_post(picture, incident),
                units: units::units(picture, incident),
                held: Vec::from_iter(holders::ever_held(picture, incident).into_iter().map(titled)),
                field_log: logs::field_log(picture, incident),
                control_log: logs::control_log(picture, incident),
                review: after_action::review(picture, incident),
                loads: loads::loads(picture, incident),
            }),
            cases: patients
                .map(|(patient, trip)| Case {
                    patient: patient.clone(),
                    trip: trip.clone(),
                    milestones: milestones::milestones(picture, patient),
                    care: record::care(picture, patient),
                })
                .collect(),
            hospitals: rooms
                .map(|room| (periods::periods(picture, incident, &room.hospital), room))
                .map(|(periods, room)| (room, periods))
                .collect(),
            answers,
        }
    }

    pub fn local_time(&self) -> LocalTime {
        local_time(
            self.plan.time_zone.as_deref(),
            self.heading.as_ref().map_or(self.now, |heading| heading.times.span.0),
        )
    }

    pub(crate) fn is_drill(&self) -> bool {
        self.heading.as_ref().is_some_and(|heading| heading.summary.drill)
    }
}
