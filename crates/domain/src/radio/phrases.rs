//! The words of a call about patients.

use serde::Serialize;
use ts_rs::TS;

use super::call::Call;
use crate::{
    command_post::{holders, position::Position, postings},
    incident::Incident,
    patient::{
        Patient,
        details::{Contamination, Sex},
        tag::PatientId,
    },
    picture::Picture,
    time::Timestamp,
    transport::destination::Destination,
    triage::category::Category,
    words::listed,
};

/// Beyond this many patients, a call gives counts and leaves the tags for later.
pub(crate) const MOST_PATIENTS_NAMED: usize = 4;

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct RadioCall {
    pub call: Call,
    pub title: &'static str,
    pub words: String,
    /// Whom a request or a departure is about.
    pub patients: Vec<PatientId>,
    /// When someone marked "Control advised".
    pub advised_at: Option<Timestamp>,
}

pub(crate) fn departure_call(
    hail: &str,
    aboard: &[(&Patient, &Destination)],
    unit: &str,
    hospital: Option<&str>,
    eta_minutes: Option<u32>,
) -> RadioCall {
    let (first, patients) =
        (aboard.first().map(|(_, trip)| trip), &Vec::from_iter(aboard.iter().map(|(patient, _)| *patient)));
    let verb = if first.is_some_and(|first| first.diverted) { "diverting" } else { "departing" };
    let words =
        format!("{unit} {verb}{}, with {}.", going(hospital, eta_minutes), described(Call::Departure, patients));
    let all_advised = aboard.iter().all(|(_, trip)| trip.departure_advised_at.is_some());
    let advised_at = first.and_then(|first| first.departure_advised_at).filter(|_| all_advised);
    RadioCall { advised_at, ..about(Call::Departure, hail, words, patients) }
}

pub(crate) fn about(call: Call, hail: &str, words: String, patients: &[&Patient]) -> RadioCall {
    let patients = patients.iter().map(|patient| patient.id.clone()).collect();
    RadioCall { call, title: call.word(), words: format!("{hail} {words}"), patients, advised_at: None }
}

pub(crate) fn going(hospital: Option<&str>, eta_minutes: Option<u32>) -> String {
    let place = hospital.map_or(", needing a destination".to_owned(), |hospital| format!(" to {hospital}"));
    format!("{place}{}", eta_minutes.map(|minutes| format!(", ETA {minutes} minutes")).unwrap_or_default())
}

fn word(category: Option<Category>) -> &'static str {
    category.map_or("not assessed", Category::word)
}

/// `patients` are in order of priority.
pub(crate) fn by_category(patients: &[&Patient]) -> String {
    let alike = patients.chunk_by(|one, next| one.category == next.category);
    listed(alike.filter_map(|alike| Some(format!("{} {}", alike.len(), word(alike.first()?.category)))))
}

/// A tourniquet bears on the choice of a hospital, so a request names it.
pub(crate) fn described(call: Call, patients: &[&Patient]) -> String {
    if patients.len() > MOST_PATIENTS_NAMED {
        return by_category(patients);
    }
    let each = patients.iter().map(|patient| {
        let details = &patient.details;
        let sex = details.sex.filter(|sex| matches!(sex, Sex::Female | Sex::Male)).map(|sex| sex.word().to_lowercase());
        let parts = [
            Some(
                [Some(word(patient.category)), details.injury.as_deref()]
                    .into_iter()
                    .flatten()
                    .collect::<Vec<_>>()
                    .join(" "),
            ),
            patient.age_in_words(),
            sex,
            patient.identity().unaccompanied.then(|| "unaccompanied".to_owned()),
            patient.tourniquet_at.filter(|_| call == Call::Request).map(|_| "tourniquet on".to_owned()),
            details.burn.filter(|burn| *burn).map(|_| "burn".to_owned()),
            details.contamination.filter(|state| *state != Contamination::Clean).map(|state| state.word().to_owned()),
            details.trauma_step.as_ref().map(|step| format!("trauma step {step}")),
            details.criteria.as_ref().map(|criteria| criteria.join(", ").to_lowercase()),
            Some(patient.radio_id.as_deref().map_or("no tag".to_owned(), |id| format!("tag {id}"))),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    });
    each.collect::<Vec<_>>().join("; ")
}

/// Who is called and who calls. MEDCOMM speaks if there is one, else Transportation, else the supervisor.
pub(crate) fn hail_for(picture: &Picture, incident: &Incident) -> String {
    let (signs, holders) = (&incident.plan.call_signs, holders::holders(picture, incident));
    let speakers = [Position::Medcomm, Position::Transportation, Position::GroupSupervisor];
    let speaker = speakers.into_iter().find(|position| holders.iter().any(|holder| holder.position == *position));
    let sign = speaker.and_then(|speaker| speaker.among(&signs.positions)).unwrap_or(&signs.field);
    format!(
        "{}, {}.{}",
        postings::controller(picture, incident),
        postings::named(incident, sign),
        if incident.drill { " This is a drill." } else { "" }
    )
}
