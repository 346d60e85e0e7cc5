//! How each hospital stands with the desk: whether anyone there is looking, and what it has yet to hear or say.

use serde::Serialize;
use ts_rs::TS;

use super::{bulletin::Bulletin, bulletins};
use crate::{
    alarm::{notices, sounding::Heard},
    hospital::{arrivals, reports},
    incident::Incident,
    patient::tag::PatientId,
    picture::Picture,
    plan::Hospital,
    transport::destination::{Destination, Stage},
    triage::category::Counts,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum PollState {
    NotAsked,
    Unseen,
    Seen,
    Answered,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct HospitalContact {
    pub name: String,
    /// Someone there has its page open.
    pub is_signed_in: bool,
    pub poll: PollState,
    /// Bound for it, with news that it has not acknowledged.
    pub untold: Vec<PatientId>,
    /// No longer bound for it, which it has not acknowledged.
    pub withdrawn: Vec<PatientId>,
    /// Still to reach it, from every incident that shares its room. A new report is of places beyond these.
    pub coming: Counts,
    /// It was polled or sent patients, and has not acknowledged the all clear that was sent.
    pub is_owed_all_clear: bool,
}

/// In the order of the incident's hospitals.
pub fn contacts(
    picture: &Picture,
    incident: &Incident,
    heard: Heard,
    is_signed_in: impl Fn(&str) -> bool,
) -> Vec<HospitalContact> {
    let (poll, patients) = (reports::capacity_poll(picture, incident), incident.by_priority());
    let turned = Vec::from_iter(patients.iter().filter(|patient| arrivals::was_ever_turned(patient)));
    let shares_room = |other: &&Incident| other.id == incident.id || !(other.drill || incident.drill);
    let everyone = picture.current_incidents().into_iter().filter(shares_room).flat_map(Incident::patients);
    let on_the_way = Vec::from_iter(
        everyone.filter(|one| one.next_trip().stage != Stage::Arrived && one.next_trip().sent_to().is_some()),
    );
    let all_clear = bulletins::bulletins(picture, incident).into_iter().rfind(|(kind, _)| *kind == Bulletin::AllClear);
    let contact = |hospital: &Hospital| {
        let (id, name) = (hospital.id(), hospital.name.as_str());
        let untold = patients.iter().filter(|patient| patient.trip_to(id).is_some_and(Destination::awaits_hospital));
        let withdrawn = turned.iter().filter(|patient| arrivals::is_withdrawn_from(patient, id));
        let is_involved = || {
            poll.iter().any(|poll| id.is_among(&poll.answered) || id.is_among(&poll.silent))
                || patients.iter().any(|patient| patient.trip_to(id).is_some())
        };
        HospitalContact {
            coming: on_the_way.iter().filter(|one| one.next_trip().is_bound_for(id)).map(|one| one.category).collect(),
            is_owed_all_clear: all_clear
                .is_some_and(|(_, at)| !heard(Some(name), &notices::bulletin_key(at)) && is_involved()),
            name: name.to_owned(),
            is_signed_in: is_signed_in(name),
            poll: match &poll {
                Some(poll) if id.is_among(&poll.answered) => PollState::Answered,
                Some(poll) if !id.is_among(&poll.silent) => PollState::NotAsked,
                Some(poll) if heard(Some(name), &notices::poll_key(poll)) => PollState::Seen,
                Some(_) => PollState::Unseen,
                None => PollState::NotAsked,
            },
            untold: untold.map(|patient| patient.id.clone()).collect(),
            withdrawn: withdrawn.map(|patient| patient.id.clone()).collect(),
        }
    };
    incident.plan.hospitals.iter().map(contact).collect()
}
