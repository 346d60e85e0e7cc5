//! The log of trips.

use std::collections::HashMap;

use serde::Serialize;
use ts_rs::TS;

use super::{Event, Incident, Patient, Picture, Unit};
use crate::{Mode, PatientId, RadioCall, Timestamp, radio::departure_call};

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

impl Picture {
    pub fn transport(&self, incident: &Incident) -> Transport {
        Transport { units: self.units(incident), trips: self.trips(incident) }
    }

    pub(crate) fn trips(&self, incident: &Incident) -> Vec<Trip> {
        let departure = |patient: &Patient| self.ledger.event(patient.destination.departure?);
        let mut departures: Vec<(&Event, &Patient)> =
            incident.patients().filter_map(|patient| Some((departure(patient)?.as_ref(), patient))).collect();
        departures.sort_unstable_by_key(|(event, _)| event.turn());

        let mut trips: Vec<Vec<&Patient>> = Vec::new();
        let mut places = HashMap::new();
        for (event, patient) in departures {
            // Patients logged together share their author and their time.
            let trip = (event.author, event.at, &patient.destination.unit, &patient.destination.hospital);
            let place = *places.entry(trip).or_insert(trips.len());
            if place == trips.len() {
                trips.push(Vec::new());
            }
            trips[place].push(patient);
        }
        let hail = self.hail(incident);
        trips.into_iter().filter_map(|patients| trip(&hail, patients)).collect()
    }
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
