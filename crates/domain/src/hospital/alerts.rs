//! A hospital that cannot take those who are bound for it.

use super::capacity::HospitalRoom;
use crate::{
    alert::{Alert, AlertKind, alert},
    incident::Incident,
    transport::destination::Stage,
    triage::category::Category,
    words::{counted, listed},
};

pub(crate) fn over_capacity(incident: &Incident, room: &HospitalRoom) -> Option<Alert> {
    let name = &room.hospital.name;
    let over: Vec<(Category, i32)> = room
        .usable(incident.plan.destinations.higher_teams)?
        .each()
        .into_iter()
        .filter(|(_, left)| *left < 0)
        .collect();
    if over.is_empty() || incident.closed {
        return None;
    }
    let patients = incident.in_sequence_among(|patient| {
        patient.destination.is_bound_for(room.hospital.id())
            && over.iter().any(|(category, _)| category.area() == patient.place_taken())
    });
    let by = listed(over.iter().map(|(category, left)| format!("{} {}", left.unsigned_abs(), category.word())));
    let text = format!("{name} is over its capacity by {by}. Ask it for a new report, or send someone elsewhere.");
    Some(Alert { hospital: Some(name.clone()), ..alert(AlertKind::OverCapacity, &patients, text, Vec::new()) })
}

pub(crate) fn hospital_closed(incident: &Incident, room: &HospitalRoom) -> Option<Alert> {
    let name = Some(&room.hospital.name).filter(|_| room.is_closed && !incident.closed)?;
    let patients = incident.by_priority_among(|patient| {
        patient.destination.is_bound_for(room.hospital.id()) && patient.destination.stage != Stage::Arrived
    });
    let text = format!(
        "{name} is closed, with {} bound for it. Send them elsewhere.",
        counted(patients.len(), "patient", "patients")
    );
    (!patients.is_empty()).then(|| Alert {
        hospital: Some(name.clone()),
        ..alert(AlertKind::HospitalClosed, &patients, text, Vec::new())
    })
}
