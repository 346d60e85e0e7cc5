//! Units, and the log of their trips.

use std::collections::HashMap;

use serde::Serialize;
use ts_rs::TS;

use super::{Event, Incident, Patient, Picture};
use crate::{Fact, Mode, PatientFact, PatientId, Timestamp, words::comparable};

#[derive(Clone, Debug, Serialize, TS)]
pub struct Transport {
    /// In order of first mention.
    pub units: Vec<Unit>,
    /// In the order logged.
    pub trips: Vec<Trip>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Unit {
    pub name: String,
    pub mode: Mode,
    /// False from its departure until it is named again. It can always make another trip.
    pub on_scene: bool,
    pub since: Timestamp,
    pub loaded: Vec<PatientId>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Trip {
    pub unit: String,
    pub mode: Mode,
    pub hospital: Option<String>,
    pub departed_at: Timestamp,
    pub eta_minutes: Option<u32>,
    pub patients: Vec<PatientId>,
    /// The words to read on the radio.
    pub call: String,
}

impl Picture {
    pub fn transport(&self, incident: &Incident) -> Transport {
        Transport { units: self.units(incident), trips: self.trips(incident) }
    }

    pub(crate) fn known_unit(&self, incident: &Incident, name: &str) -> Option<Unit> {
        let wanted = comparable(name);
        self.units(incident).into_iter().find(|unit| comparable(&unit.name) == wanted)
    }

    fn units(&self, incident: &Incident) -> Vec<Unit> {
        let about_patients = incident.patients().flat_map(|patient| &patient.events).map(AsRef::as_ref);
        let mut mentions: Vec<_> = (about_patients.chain(self.scene_events(incident)))
            .filter_map(|event| Some((event, unit_named(&event.fact)?)))
            .filter(|(event, _)| self.ledger.counts(event))
            .collect();
        mentions.sort_unstable_by_key(|(event, _)| event.turn());

        let mut units: Vec<Unit> = Vec::new();
        let mut places: HashMap<String, usize> = HashMap::new();
        for (event, (name, mode, on_scene)) in mentions {
            let place = *places.entry(comparable(name)).or_insert(units.len());
            if place == units.len() {
                units.push(Unit {
                    name: name.to_owned(),
                    mode: Mode::Ground,
                    on_scene,
                    since: event.at,
                    loaded: Vec::new(),
                });
            }
            let unit = &mut units[place];
            unit.mode = mode.unwrap_or(unit.mode);
            if !on_scene || !unit.on_scene {
                (unit.on_scene, unit.since) = (on_scene, event.at);
            }
        }
        for patient in incident.by_priority().into_iter().filter(|patient| patient.transportable) {
            if let Some(place) = patient.destination.unit.as_deref().and_then(|unit| places.get(&comparable(unit))) {
                units[*place].loaded.push(patient.id.clone());
            }
        }
        units
    }

    fn trips(&self, incident: &Incident) -> Vec<Trip> {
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
        trips.into_iter().filter_map(|patients| self.trip(incident, patients)).collect()
    }

    fn trip(&self, incident: &Incident, mut patients: Vec<&Patient>) -> Option<Trip> {
        patients.sort_unstable_by_key(|patient| patient.priority());
        let going = &patients.first()?.destination;
        let unit = going.unit.clone()?;
        Some(Trip {
            call: self.departure_call(incident, &patients, &unit, going.hospital.as_deref(), going.eta_minutes),
            unit,
            mode: going.mode?,
            hospital: going.hospital.clone(),
            departed_at: going.departed_at?,
            eta_minutes: going.eta_minutes,
            patients: patients.iter().map(|patient| patient.id.clone()).collect(),
        })
    }
}

/// The unit that a fact names, its mode if given, and whether it is still on scene.
fn unit_named(fact: &Fact) -> Option<(&str, Option<Mode>, bool)> {
    match fact {
        Fact::UnitStaged { unit, mode } | Fact::Patient(_, PatientFact::Loaded { unit, mode, .. }) => {
            Some((unit, Some(*mode), true))
        }
        Fact::Patient(_, PatientFact::Requested { unit: Some(unit), mode }) => Some((unit, *mode, true)),
        Fact::Patient(_, PatientFact::Departed { unit, mode, .. }) => Some((unit, Some(*mode), false)),
        _ => None,
    }
}
