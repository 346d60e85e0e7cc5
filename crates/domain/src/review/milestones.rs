//! When things happened, for the forms and the review.

use std::sync::Arc;

use super::logs;
use crate::{
    dispatch::{call, sending},
    incident::Incident,
    log::{event::Event, fact::Fact, patient_fact::PatientFact},
    patient::{Patient, chart::Chart},
    picture::Picture,
    radio::{call::Call, calls},
    time::Timestamp,
    transport::destination::Destination,
    treatment::care::Vitals,
    triage::category::{Area, Category},
};

/// A time this far from most of the others comes from a wrong clock.
const MOST_STRAY_MILLISECONDS: u64 = 48 * 3_600_000;

#[derive(Clone, Debug, Default)]
pub struct Milestones {
    pub first_triage: Option<(Category, Timestamp)>,
    /// When the category that stands was given.
    pub triaged_at: Option<Timestamp>,
    pub ready_at: Option<Timestamp>,
    /// The first request for a destination, and the first answer after it.
    pub asked_and_answered: Option<(Timestamp, Timestamp)>,
    /// When they were first sent to the hospital that they are bound for.
    pub sent_at: Option<Timestamp>,
    /// The latest of each.
    pub vitals: Vitals,
}

/// When the things that happen once happened.
#[derive(Clone, Copy, Debug)]
pub struct Times {
    /// From the opening or the first patient, to the last patient's last move.
    pub span: (Timestamp, Timestamp),
    pub notified: Option<Timestamp>,
    pub polled: Option<Timestamp>,
    pub closed: Option<Timestamp>,
}

pub fn milestones(picture: &Picture, patient: &Patient) -> Milestones {
    let (mut found, mut asked) = (Milestones::default(), None);
    for event in Chart::new(&patient.events, &picture.ledger).events {
        let Some(fact) = event.patient_fact() else { continue };
        if fact.sends_to().is_some() && fact.sends_to() == patient.first_trip().bound_for() {
            found.sent_at.get_or_insert(event.at);
        }
        match fact {
            PatientFact::Triaged(category) => {
                found.first_triage.get_or_insert((*category, event.at));
                found.triaged_at = (Some(*category) == patient.category).then_some(event.at).or(found.triaged_at);
            }
            PatientFact::Moved(Area::Loading) => drop(found.ready_at.get_or_insert(event.at)),
            PatientFact::Requested { .. } => drop(asked.get_or_insert(event.at)),
            PatientFact::Assigned { .. } => {
                found.asked_and_answered = found.asked_and_answered.or(asked.map(|asked| (asked, event.at)))
            }
            PatientFact::Vitals(vitals) => found.vitals = vitals.over(found.vitals),
            _ => {}
        }
    }
    found
}

pub fn times(picture: &Picture, incident: &Incident) -> Times {
    let of_patient = |patient: &Patient| {
        let going = &patient.destination;
        [Some(patient.first_seen_at), going.departed_at, going.arrived_at, going.released_at]
    };
    let mut times: Vec<i64> =
        incident.patients().flat_map(of_patient).chain([incident.opened_at]).flatten().map(|at| at.0).collect();
    times.sort_unstable();
    let middle = times.get(times.len() / 2).copied().unwrap_or(0);
    times.retain(|at| at.abs_diff(middle) < MOST_STRAY_MILLISECONDS);
    let [start, end] = [times.first(), times.last()].map(|at| Timestamp(at.copied().unwrap_or(0)));
    let closings = picture.entries_of(incident).flat_map(|entries| entries.closings(&picture.ledger));
    Times {
        span: (start, end),
        notified: calls::called_at(picture, incident, Call::Notification),
        polled: picture
            .controls_own(incident)
            .find(|event| matches!(event.fact, Fact::CapacityPolled { .. }))
            .map(|event| event.at),
        closed: closings.filter(|_| incident.closed).min_by_key(|closing| closing.sequence()).map(|closing| closing.at),
    }
}

/// When the hospital of that trip first acknowledged them. Later news asks it to acknowledge again, but it was told.
pub fn hospital_notified_at(picture: &Picture, patient: &Patient, trip: &Destination) -> Option<Timestamp> {
    let (hospital, chart) = (trip.bound_for()?, Chart::new(&patient.events, &picture.ledger));
    chart
        .those(|fact| matches!(fact, PatientFact::Acknowledged { hospital: own } if hospital.is(own)))
        .next()
        .map(|one| one.at)
}

/// When the departure was read out to Control or logged there; or else when its hospital acknowledged it, having had it by
/// link. An arrival comes too long after to say.
pub fn control_advised_at(picture: &Picture, patient: &Patient, trip: &Destination) -> Option<Timestamp> {
    let (departure, ledger) = (trip.departure?, &picture.ledger);
    let is_answer = |event: &Event| {
        event.says(|fact| matches!(fact, PatientFact::Acknowledged { .. })) && ledger.saw(event.id, departure)
    };
    let knew = |event: &&Arc<Event>| ledger.by_control(event) && (event.id == departure || is_answer(event));
    trip.departure_advised_at.or_else(|| patient.events.iter().find(knew).map(|event| event.at))
}

/// When dispatch first sent a unit.
pub fn dispatched_at(picture: &Picture, incident: &Incident) -> Option<Timestamp> {
    sending::sent_units(picture, incident).iter().map(|unit| unit.at).min_by_key(|at| at.0)
}

/// The start; or, where a call started it, the first thing that a crew recorded after that.
pub fn on_scene_at(picture: &Picture, incident: &Incident) -> Option<Timestamp> {
    let start = times(picture, incident).span.0;
    if call::calls(picture, incident).next().is_none() {
        return Some(start);
    }
    let recorded = logs::field_log(picture, incident).into_iter().map(|line| line.at);
    recorded.filter(|at| at.since(start) >= 0).min_by_key(|at| at.0)
}
