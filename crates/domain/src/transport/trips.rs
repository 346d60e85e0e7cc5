//! The log of trips.

use foldhash::HashMap;
use serde::Serialize;
use ts_rs::TS;

use super::{
    destination::Destination,
    mode::Mode,
    unit_names::Namings,
    units::{self, Unit},
};
use crate::{
    incident::Incident,
    names::{HospitalName, UnitName},
    patient::{Patient, tag::PatientId},
    picture::Picture,
    radio::phrases::{self, RadioCall, departure_call},
    time::Timestamp,
};

#[derive(Clone, Debug, Serialize, TS)]
pub struct Transport {
    pub units: Vec<Unit>,
    /// In the order logged.
    pub trips: Vec<Trip>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Trip {
    pub unit: String,
    pub mode: Mode,
    pub hospital: Option<String>,
    pub diverted: bool,
    pub departed_at: Timestamp,
    pub eta_minutes: Option<u32>,
    pub patients: Vec<PatientId>,
    pub call: RadioCall,
}

pub fn transport(picture: &Picture, incident: &Incident) -> Transport {
    Transport { units: units::units(picture, incident), trips: trips(picture, incident) }
}

pub(crate) fn trips(picture: &Picture, incident: &Incident) -> Vec<Trip> {
    let legs = incident.patients().flat_map(|patient| {
        patient.trips().flat_map(|trip| trip.rivals.iter().chain([trip])).map(move |trip| (patient, trip))
    });
    let mut departures = Vec::from_iter(legs.filter_map(|leg| Some((picture.ledger.event(leg.1.departure?)?, leg))));
    departures.sort_unstable_by_key(|(event, _)| event.sequence());

    let mut trips: Vec<(String, Vec<(&Patient, &Destination)>)> = Vec::new();
    let (namings, mut places) = (Namings::of(picture, incident), HashMap::default());
    for (event, leg) in departures {
        // Patients logged together share their author and their time.
        let Destination { unit, hospital, .. } = leg.1;
        let (unit, hospital) = (unit.as_deref().map(UnitName::of), hospital.as_deref().map(HospitalName::of));
        let trip = (event.author, event.at, unit.map(UnitName::key), hospital.map(HospitalName::key));
        let place = *places.entry(trip).or_insert(trips.len());
        if place == trips.len() {
            trips.push((namings.meant(event, unit.map_or("", UnitName::as_str)), Vec::new()));
        }
        trips[place].1.push(leg);
    }
    let hail = phrases::hail_for(picture, incident);
    trips.into_iter().filter_map(|(unit, patients)| trip(&hail, unit, patients)).collect()
}

fn trip(hail: &str, unit: String, mut patients: Vec<(&Patient, &Destination)>) -> Option<Trip> {
    patients.sort_unstable_by_key(|(patient, _)| patient.priority());
    let (_, going) = patients.first()?;

    Some(Trip {
        call: departure_call(hail, &patients, &unit, going.hospital.as_deref(), going.eta_minutes),
        unit,
        mode: going.mode?,
        hospital: going.hospital.clone(),
        diverted: going.diverted,
        departed_at: going.departed_at?,
        eta_minutes: going.eta_minutes,
        patients: patients.iter().map(|(patient, _)| patient.id.clone()).collect(),
    })
}
