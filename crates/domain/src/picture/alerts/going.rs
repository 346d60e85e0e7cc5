//! Trouble with where patients are going.

use std::collections::{BTreeMap, BTreeSet};

use super::{Alert, AlertCause, AlertKind, alert, remedy};
use crate::{
    Category, Command, HospitalRoom, Incident, Patient, Picture, Source, Stage,
    picture::patient::Chart,
    words::{counted, listed},
};

impl Picture {
    /// Patients who left together, each bound for the hospital that they had been given.
    pub(super) fn units_bound_two_ways(&self, incident: &Incident) -> Vec<Alert> {
        let mut loads: BTreeMap<_, Vec<&Patient>> = BTreeMap::new();
        for patient in incident.patients().filter(|patient| patient.destination.stage == Stage::Departed) {
            let going = &patient.destination;
            if let (Some(unit), Some(departure), Some(_)) =
                (&going.unit, going.departure.and_then(|id| self.ledger.event(id)), &going.hospital)
            {
                loads.entry((unit, departure.author, departure.at.0)).or_default().push(patient);
            }
        }
        let each = loads.into_iter().filter_map(|((unit, ..), mut aboard)| {
            let hospitals: BTreeSet<&String> =
                aboard.iter().filter_map(|patient| patient.destination.hospital.as_ref()).collect();
            aboard.sort_unstable_by_key(|patient| patient.priority());
            let divert = |hospital: &&String| {
                let others = aboard.iter().filter(|patient| patient.destination.hospital.as_ref() != Some(hospital));
                let tags = others.map(|patient| patient.id.as_str().to_owned()).collect();
                remedy(
                    format!("All to {hospital}"),
                    Command::Divert { tags, hospital: (*hospital).clone(), eta_minutes: None, reason: None },
                )
            };
            (hospitals.len() > 1).then(|| {
                let text = format!("{unit} left with patients for {}. Where is it going?", listed(&hospitals));
                alert(AlertKind::DestinationConflict, &aboard, text, hospitals.iter().map(divert).collect())
            })
        });
        each.collect()
    }
}

pub(super) fn destinations_differ(picture: &Picture, patient: &Patient, chart: &Chart) -> Alert {
    let by_control = chart.hospitals().into_iter().filter(|((_, source), _)| *source == Source::Control);
    let facilities: BTreeSet<_> = by_control.map(|(_, event)| event.author).collect();
    let said = chart.hospitals().into_iter().rev().map(|((hospital, source), event)| match source {
        Source::Arrival => format!("arrived at {hospital}"),
        Source::Departure if matches!(event.patient_fact(), Some(crate::PatientFact::Diverted { .. })) => {
            format!("diverted to {hospital}")
        }
        Source::Departure => format!("left for {hospital}"),
        Source::Radio => format!("assigned {hospital} by radio"),
        Source::Control if facilities.len() > 1 => {
            format!("assigned {hospital} by {}", picture.station_name(event.author))
        }
        Source::Control | Source::Plan => format!("assigned {hospital} by Control"),
    });
    let mut said: Vec<String> = said.collect();
    let mut units: Vec<&str> = chart.departures().into_iter().map(|(unit, _)| unit).collect();
    units.dedup_by_key(|unit| crate::words::comparable(unit));
    if units.len() > 1 {
        said.push(format!("logged in {}", listed(units)));
    }
    said.extend(chart.release().map(|_| "also logged as released at the scene".to_owned()));
    said.dedup();
    let going = patient.destination.hospital.as_deref().or(patient.destination.unit.as_deref()).unwrap_or_default();
    let settle = Command::Settle { tag: patient.id.as_str().to_owned(), cause: AlertCause::DestinationsDiffer };
    let text = format!("{}: {}.", patient.label, said.join("; "));
    alert(AlertKind::DestinationConflict, &[patient], text, vec![remedy(format!("{going} is right"), settle)])
}

pub(super) fn over_capacity(incident: &Incident, room: &HospitalRoom) -> Option<Alert> {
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
    let patients = incident.in_turn_among(|patient| {
        patient.destination.sent_to() == Some(name)
            && over.iter().any(|(category, _)| category.area() == patient.place_taken())
    });
    let by = listed(over.iter().map(|(category, left)| format!("{} {}", left.unsigned_abs(), category.word())));
    let text = format!("{name} is over its capacity by {by}. Ask it for a new report, or send someone elsewhere.");
    Some(Alert { hospital: Some(name.clone()), ..alert(AlertKind::OverCapacity, &patients, text, Vec::new()) })
}

pub(crate) fn hospital_closed(incident: &Incident, room: &HospitalRoom) -> Option<Alert> {
    let name = Some(&room.hospital.name).filter(|_| room.is_closed && !incident.closed)?;
    let patients = incident.by_priority_among(|patient| {
        patient.destination.sent_to() == Some(name) && patient.destination.stage != Stage::Arrived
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
