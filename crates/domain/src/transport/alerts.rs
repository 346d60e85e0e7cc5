//! Trouble with where patients are going.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    boarding,
    destination::{self, Destination, Source, Stage},
    legs, unit_names,
};
use crate::{
    alert::{Alert, AlertKind, alert, remedy},
    command::table::Command,
    hospital::status::Outcome,
    incident::Incident,
    log::patient_fact::PatientFact,
    names::{HospitalName, UnitName},
    patient::{Patient, chart::Chart, dispute::AlertCause},
    picture::Picture,
    treatment::release::release,
    words::listed,
};

/// Patients who left together, each bound for the hospital that they had been given.
pub(crate) fn units_bound_two_ways(picture: &Picture, incident: &Incident) -> Vec<Alert> {
    let mut loads: BTreeMap<_, Vec<&Patient>> = BTreeMap::new();
    for patient in incident.listed(("on the way", ()), |patient| patient.destination.stage == Stage::Departed) {
        let going = &patient.destination;
        if let (Some(unit), Some(departure), Some(_)) =
            (&going.unit, going.departure.and_then(|id| picture.ledger.event(id)), &going.hospital)
        {
            loads.entry((UnitName::of(unit).key(), departure.author, departure.at.0)).or_default().push(patient);
        }
    }
    let each = loads.into_values().filter_map(|aboard| {
        let unit = aboard.first()?.destination.unit.as_ref()?;
        let hospitals = boarding::hospitals_of(aboard.iter().copied());
        let divert = |hospital: &HospitalName| {
            let others = aboard
                .iter()
                .filter(|patient| patient.destination.hospital.as_deref().is_none_or(|own| !hospital.is(own)));
            let tags = others.map(|patient| patient.id.as_str().to_owned()).collect();
            remedy(
                format!("All to {hospital}"),
                Command::Divert { tags, hospital: hospital.to_string(), eta_minutes: None, reason: None },
            )
        };
        (hospitals.len() > 1).then(|| {
            let text = format!(
                "{unit} left with patients for {}. Where is it going?",
                listed(hospitals.iter().map(|hospital| hospital.as_str()))
            );
            alert(AlertKind::DestinationConflict, &aboard, text, hospitals.iter().map(divert).collect())
        })
    });
    each.collect()
}

pub(crate) fn destinations_differ(picture: &Picture, patient: &Patient, chart: &Chart) -> Option<Alert> {
    let (chart, trip) = &legs::legs(chart)
        .into_iter()
        .map(|leg| {
            let trip = Destination::fold(&leg);
            (leg, trip)
        })
        .find(|(_, trip)| trip.disputed)?;
    let by_control =
        destination::hospitals_given(chart).into_iter().filter(|((_, source), _)| *source == Source::Control);
    let facilities: BTreeSet<_> = by_control.map(|(_, event)| event.author).collect();
    let said = destination::hospitals_given(chart).into_iter().rev().map(|((hospital, source), event)| match source {
        Source::Arrival => format!("arrived at {hospital}"),
        Source::Departure if matches!(event.patient_fact(), Some(PatientFact::Diverted { .. })) => {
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
    let mut units: Vec<UnitName> = destination::departures(chart).into_iter().map(|(unit, _)| unit).collect();
    units.dedup();
    if !trip.rivals.is_empty() {
        said.push(format!("logged in {}", listed(units.into_iter().map(UnitName::as_str))));
    }
    said.extend(release(chart).map(|_| "also logged as released at the scene".to_owned()));
    said.dedup();
    let (going, tag) = (trip.hospital.as_deref().or(trip.unit.as_deref()).unwrap_or_default(), patient.id.as_str());
    let settle = Command::Settle { tag: tag.to_owned(), cause: AlertCause::DestinationsDiffer };
    let mut remedies = vec![remedy(format!("{going} is right"), settle)];
    if trip.stage == Stage::Arrived && !trip.rivals.is_empty() && patient.earlier_trips.is_empty() {
        let (tag, hospital, outcome) = (tag.to_owned(), going.to_owned(), Some(Outcome::Transferred));
        let transferred =
            Command::AtHospital { tag, hospital, category: None, outcome, name: None, age: None, sex: None };
        remedies.push(remedy(format!("Transferred from {going}"), transferred));
    }
    Some(alert(
        AlertKind::DestinationConflict,
        &[patient],
        format!("{}: {}.", patient.label, said.join("; ")),
        remedies,
    ))
}

pub(crate) fn units_named_twice(picture: &Picture, incident: &Incident) -> Vec<Alert> {
    let ask = |[short, long]: [UnitName; 2]| {
        let say = |label, same| {
            remedy(label, Command::CompareUnits { unit: short.to_string(), with: long.to_string(), same })
        };
        let text = format!("{short} may be {long}. Are they one unit?");
        alert(AlertKind::UnitNamedTwice, &[], text, vec![say("One unit", true), say("Two units", false)])
    };
    if incident.closed { Vec::new() } else { unit_names::in_question(picture, incident).into_iter().map(ask).collect() }
}
