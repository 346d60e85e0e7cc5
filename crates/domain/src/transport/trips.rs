//! The log of trips.

use foldhash::HashMap;
use serde::Serialize;
use ts_rs::TS;

use super::{
    destination::Destination,
    mode::Mode,
    units::{self, Unit},
};
use crate::{
    incident::Incident,
    log::event::Event,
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
    let departure = |patient: &Patient| picture.ledger.event(patient.destination.departure?);
    let mut departures: Vec<(&Event, &Patient)> =
        incident.patients().filter_map(|patient| Some((departure(patient)?.as_ref(), patient))).collect();
    departures.sort_unstable_by_key(|(event, _)| event.sequence());

    let mut trips: Vec<Vec<&Patient>> = Vec::new();
    let mut places = HashMap::default();
    for (event, patient) in departures {
        // Patients logged together share their author and their time.
        let Destination { unit, hospital, .. } = &patient.destination;
        let (unit, hospital) = (unit.as_deref().map(UnitName::of), hospital.as_deref().map(HospitalName::of));
        let trip = (event.author, event.at, unit.map(UnitName::key), hospital.map(HospitalName::key));
        let place = *places.entry(trip).or_insert(trips.len());
        if place == trips.len() {
            trips.push(Vec::new());
        }
        trips[place].push(patient);
    }
    let hail = phrases::hail_for(picture, incident);
    trips.into_iter().filter_map(|patients| trip(&hail, patients)).collect()
}

fn trip(hail: &str, mut patients: Vec<&Patient>) -> Option<Trip> {
    patients.sort_unstable_by_key(|patient| patient.priority());
    let going = &patients.first()?.destination;
    let unit = going.unit.clone()?;
    Some(Trip {
        call: departure_call(hail, &patients, &unit, going.hospital.as_deref(), going.eta_minutes),
        unit,
        mode: going.mode?,
        hospital: going.hospital.clone(),
        diverted: going.diverted,
        departed_at: going.departed_at?,
        eta_minutes: going.eta_minutes,
        patients: patients.iter().map(|patient| patient.id.clone()).collect(),
    })
}
