//! Who is coming to one hospital, by unit and in order of ETA, and what its team must know of each.

use serde::Serialize;
use ts_rs::TS;

use super::receiving::{Expecting, Receiving};
use crate::{
    command_post::postings,
    incident::particulars::Nature,
    log::{
        id::{EntryId, IncidentId},
        patient_fact::PatientFact,
    },
    names::{HospitalName, UnitName},
    patient::{Patient, details::Contamination, tag::PatientId},
    picture::Picture,
    time::Timestamp,
    transport::{
        destination::{Destination, Stage},
        mode::Mode,
    },
    treatment::course::{self, Course},
    triage::category::Counts,
};

#[derive(Clone, Debug, Serialize, TS)]
pub struct Inbound {
    /// In order of ETA, with each load's patients together. Then those who have not left, and those who are here.
    pub patients: Vec<InboundPatient>,
    pub coming: Counts,
    pub hazards: Vec<(IncidentId, String)>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct InboundPatient {
    pub incident: IncidentId,
    pub patient: PatientId,
    /// Of their trip to this hospital.
    pub stage: Stage,
    /// The same for all who come in one vehicle, and for all of an incident who have no unit yet.
    pub load: String,
    pub unit: Option<String>,
    /// The hospital that is transferring them.
    pub from: Option<String>,
    pub departed_at: Option<Timestamp>,
    pub expected_at: Option<Timestamp>,
    /// The crew gave no ETA, so it is the departure plus the travel time.
    pub is_estimate: bool,
    pub contamination: Option<&'static str>,
    pub course: Course,
    /// Listed for this hospital's evacuation, and so no unexpected arrival.
    pub is_inpatient: bool,
    /// What to undo if they are not here after all. Once more is recorded of them here, they surely are.
    pub arrival: Option<Vec<EntryId>>,
}

/// In a hazmat incident, silence is not taken for clean.
fn contamination(patient: &Patient, nature: Option<Nature>) -> Option<&'static str> {
    match patient.details.contamination {
        Some(Contamination::Contaminated) => Some("Needs decon"),
        Some(Contamination::Decontaminated) => Some("Decontaminated"),
        None if nature == Some(Nature::Hazmat) => Some("Hazmat: decon not recorded"),
        Some(Contamination::Clean) | None => None,
    }
}

fn arrival(picture: &Picture, patient: &Patient, trip: &Destination) -> Option<Vec<EntryId>> {
    let is_bare = trip.outcome.is_none() && trip.hospital_category.is_none() && patient.transfer.is_none();
    let last = patient.events.iter().rev().filter(|event| picture.ledger.is_in_force(event)).find(|event| {
        matches!(event.patient_fact(), Some(PatientFact::Arrived { hospital }) if trip.is_bound_for(HospitalName::of(hospital)))
    });
    last.filter(|_| is_bare && trip.stage == Stage::Arrived).map(|event| vec![event.id])
}

fn inbound_patient(picture: &Picture, incident: &Expecting, patient: &Patient, trip: &Destination) -> InboundPatient {
    let before = if std::ptr::eq(trip, &patient.destination) {
        patient.earlier_trips.last()
    } else {
        Some(&patient.destination)
    };
    let from = before.and_then(|before| before.hospital.clone());
    // Travel times are from the scene, and say nothing of a transfer or of a unit that has been turned.
    let travel =
        incident.room.travel.by(trip.mode.unwrap_or(Mode::Ground)).filter(|_| from.is_none() && !trip.diverted);
    let estimate = travel
        .zip(trip.departed_at)
        .map(|(travel, left)| Timestamp(left.0.saturating_add(i64::from(travel.minutes) * 60_000)));
    let vehicle = (trip.unit.as_deref().map(|unit| UnitName::of(unit).key()), trip.departed_at.map(|at| at.0), &from);
    InboundPatient {
        incident: incident.id,
        patient: patient.id.clone(),
        stage: trip.stage,
        load: format!("{} {vehicle:?}", incident.id),
        unit: trip.unit.clone(),
        departed_at: trip.departed_at,
        expected_at: trip.expected_at.or(estimate),
        is_estimate: trip.expected_at.is_none() && estimate.is_some(),
        contamination: contamination(patient, incident.nature),
        course: course::course(picture, patient),
        is_inpatient: picture.incident(incident.id).is_some_and(|own| own.is_inpatients(trip)),
        arrival: arrival(picture, patient, trip),
        from,
    }
}

/// One ambulance's patients may have been logged one by one. They take the ETA that its crew gave.
fn join_loads(patients: &mut [InboundPatient]) {
    let are_together = |one: &InboundPatient, other: &InboundPatient| {
        let is_near =
            |(one, other): (Timestamp, Timestamp)| !one.is_clearly_after(other) && !other.is_clearly_after(one);
        (one.incident, one.stage, &one.from) == (other.incident, other.stage, &other.from)
            && one.unit.as_deref().map(UnitName::of) == other.unit.as_deref().map(UnitName::of)
            && one.departed_at.zip(other.departed_at).is_some_and(is_near)
    };
    for place in (0..patients.len()).filter(|place| patients[*place].stage == Stage::Departed).collect::<Vec<_>>() {
        let aboard = patients.iter().filter(|other| are_together(&patients[place], other));
        let lead = aboard
            .min_by_key(|one| (one.expected_at.is_none(), one.is_estimate, one.expected_at.map(|at| at.0), &one.load));
        if let Some(lead) = lead.map(|lead| (lead.load.clone(), lead.expected_at, lead.is_estimate)) {
            let one = &mut patients[place];
            (one.load, one.expected_at, one.is_estimate) = lead;
        }
    }
}

pub fn inbound(picture: &Picture, receiving: &Receiving) -> Inbound {
    let hospital = receiving.standing.hospital.id();
    let all = receiving.incidents.iter().flat_map(|incident| {
        incident.patients.iter().filter_map(move |patient| Some((incident, *patient, patient.trip_to(hospital)?)))
    });
    let coming =
        all.clone().filter(|(incident, _, trip)| trip.stage != Stage::Arrived && !is_beside_real(receiving, incident));
    let mut patients =
        Vec::from_iter(all.map(|(incident, patient, trip)| inbound_patient(picture, incident, patient, trip)));
    join_loads(&mut patients);
    // A unit that gave no ETA, and whose way is not known, may be at the door.
    patients.sort_by_cached_key(|one| match one.stage {
        Stage::Departed => (0, one.expected_at.or(one.departed_at).map_or(0, |at| at.0), one.load.clone()),
        Stage::OnScene => (1, i64::from(one.unit.is_none()), one.load.clone()),
        Stage::Arrived | Stage::Released => (2, 0, String::new()),
    });
    let incidents = receiving.incidents.iter().filter_map(|one| picture.incident(one.id));
    Inbound {
        patients,
        coming: coming.map(|(_, patient, _)| patient.category).collect(),
        hazards: incidents.filter_map(|one| Some((one.id, postings::hazards(picture, one)?))).collect(),
    }
}

/// A drill's patients are not added to those of a real incident.
fn is_beside_real(receiving: &Receiving, incident: &Expecting) -> bool {
    incident.drill && receiving.incidents.iter().any(|other| !other.drill && !other.closed)
}
