//! Five entries a patient: tagged, put on a tarp, described, sent off, arrived. Each is a tap of its own.

use std::{
    path::Path,
    sync::{
        Arc,
        atomic::{AtomicI64, Ordering::Relaxed},
    },
};

use serde_json::{Value, json};
use tarpline_domain::{PhotoOf, Timestamp, identity::photos::Taking};
use tarpline_station::{
    Environment, KeyStorage, RandomSource, Station,
    store::{
        commands,
        photos::{self, Shrunk},
    },
};

use crate::Failure;

pub const HOSPITALS: [&str; 8] = ["VCMC", "LRHMC", "SJRMC", "SVH", "CMH", "PVH", "SPH", "OVCH"];

pub fn tag(patient: usize) -> String {
    format!("CA{}", 1_000_000 + patient * 7)
}

pub fn step(patient: usize, step: usize) -> Value {
    let (tag, hospital) = (tag(patient), HOSPITALS[patient % 8]);
    let (category, sex) = (["immediate", "delayed", "minor", "minor"][patient % 4], ["m", "f"][patient % 2]);
    match step {
        0 => json!({ "tag": { "tag": tag, "category": category } }),
        1 => json!({ "move": { "tag": tag, "area": category } }),
        2 => json!({ "describe": { "tag": tag, "age": 5 + patient % 80, "sex": sex, "injury": "chest" } }),
        3 => {
            let (unit, eta) = (format!("Medic {}", patient % 40), 5 + patient % 30);
            json!({ "depart": { "tags": [tag], "unit": unit, "hospital": hospital, "eta_minutes": eta } })
        }
        _ => json!({ "arrive": { "tag": tag, "hospital": hospital } }),
    }
}

pub fn report(hospital: &str) -> Value {
    json!({ "report_capacity": { "hospital": hospital, "immediate": 3, "delayed": 5, "minor": 9 } })
}

pub fn act(station: &Station, incident: &str, command: Value) -> Result<(), Failure> {
    let order = serde_json::from_value(json!({ "incident": incident, "command": command }))?;
    station.store().write(|writer| commands::act(writer, order, None))?;
    Ok(())
}

fn photograph(station: &Station, incident: &str, patient: usize, file: &[u8]) -> Result<(), Failure> {
    let (incident, tag, shrunk) = (incident.to_owned(), tag(patient), Shrunk::of(file)?);
    let taking = Taking { incident, tag, hospital: None, of: PhotoOf::Patient, at: None };
    station.store().write(|writer| photos::take(writer, taking, &shrunk, None))?;
    Ok(())
}

/// Closed incidents of 50 patients, and then Harbor, which stays open. With `picture`, each patient is photographed
/// once described.
pub fn fill(folder: &Path, closed: usize, patients: usize, picture: Option<&[u8]>) -> Result<Value, Failure> {
    // Uneven times, since times a millisecond apart would flatter the compression.
    let time = Arc::new(AtomicI64::new((Environment::of_this_machine().clock)().0 - 86_400_000));
    let tick = time.clone();
    let clock = Arc::new(move || Timestamp(tick.load(Relaxed)));
    let station = Station::open_with(folder, KeyStorage::File, Environment { clock, random: RandomSource::default() })?;
    let (mut random, mut entries) = (fastrand::Rng::with_seed(1), 0);
    let mut pause = || {
        time.fetch_add(random.i64(300..1600), Relaxed);
        entries += 1;
    };
    let mut tap = |incident: &str, command, photo: Option<(usize, &[u8])>| {
        pause();
        act(&station, incident, command)?;
        photo.map_or(Ok(()), |(patient, file)| {
            pause();
            photograph(&station, incident, patient, file)
        })
    };
    for number in 0..=closed {
        let (name, size) =
            if number < closed { (format!("Sample {number}"), 50) } else { ("Harbor".to_owned(), patients) };
        tap(&name, json!({ "open_incident": { "plan": "ventura" } }), None)?;
        for hospital in HOSPITALS.iter().cycle().take(if number < closed { 22 } else { 0 }) {
            tap(&name, report(hospital), None)?;
        }
        for (patient, place) in (0..size * 5).map(|entry| (entry / 5, entry % 5)) {
            tap(&name, step(patient, place), picture.filter(|_| place == 2).map(|file| (patient, file)))?;
        }
        if number < closed {
            tap(&name, json!({ "close_incident": {} }), None)?;
        }
    }
    Ok(json!({ "entries": entries }))
}
