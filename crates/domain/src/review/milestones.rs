//! When things happened, for the forms and the review.

use crate::{
    incident::Incident,
    log::{fact::Fact, patient_fact::PatientFact},
    patient::{Patient, chart::Chart},
    picture::Picture,
    radio::{call::Call, calls},
    time::Timestamp,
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
