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

use crate::{Failure, text};

const DAY: i64 = 86_400_000;
const CLOSED_PATIENTS: usize = 50;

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
        2 => {
            let random = &mut fastrand::Rng::with_seed(patient as u64);
            let (name, injury, age) = (text::name(random), text::injury(random), random.u8(5..85));
            json!({ "describe": { "tag": tag, "name": name, "age": age, "sex": sex, "injury": injury } })
        }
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

/// A closed incident's commands, or else those of Harbor, which stays open. Each comes with the patient whom it describes.
pub fn incident(closed: Option<usize>, patients: usize) -> (String, Vec<(Value, Option<usize>)>) {
    let (name, patients) = match closed {
        Some(number) => (format!("Sample {number}"), (number + 1) * 100_000..(number + 1) * 100_000 + CLOSED_PATIENTS),
        None => ("Harbor".to_owned(), 0..patients),
    };
    let reports = HOSPITALS.iter().cycle().take(closed.map_or(0, |_| 22)).map(|hospital| (report(hospital), None));
    let steps = patients.flat_map(|one| (0..5).map(move |place| (step(one, place), (place == 2).then_some(one))));
    let opening = std::iter::once((json!({ "open_incident": { "plan": "ventura" } }), None));
    (name, opening.chain(reports).chain(steps).chain(closed.map(|_| (json!({ "close_incident": {} }), None))).collect())
}

/// A closed incident a day up to yesterday, and then Harbor. With `picture`, each patient is photographed once described.
pub fn fill(folder: &Path, closed: usize, patients: usize, picture: Option<&[u8]>) -> Result<Value, Failure> {
    let (now, time) = ((Environment::of_this_machine().clock)().0, Arc::new(AtomicI64::new(0)));
    let tick = time.clone();
    let clock = Arc::new(move || Timestamp(tick.load(Relaxed)));
    let station = Station::open_with(folder, KeyStorage::File, Environment { clock, random: RandomSource::default() })?;
    let (mut random, mut entries) = (fastrand::Rng::with_seed(1), 0);
    // Uneven times, since times a millisecond apart would flatter the compression.
    let mut pause = || {
        time.fetch_add(random.i64(300..1600), Relaxed);
        entries += 1;
    };
    for number in (0..closed).map(Some).chain([None]) {
        let (name, commands) = incident(number, patients);
        let days_ago = i64::try_from(number.map_or(0, |number| closed - number))?;
        time.store(now - days_ago * DAY - i64::try_from(commands.len())? * 2000, Relaxed);
        for (command, described) in commands {
            pause();
            act(&station, &name, command)?;
            if let Some((patient, file)) = described.zip(picture) {
                pause();
                photograph(&station, &name, patient, file)?;
            }
        }
    }
    Ok(json!({ "entries": entries }))
}

/// The same as lines for `tarpline record`, with no times.
pub fn lines(closed: usize, patients: usize) -> Value {
    let incidents = (0..closed).map(Some).chain([None]).map(|number| incident(number, patients));
    let each = incidents.flat_map(|(name, commands)| {
        commands.into_iter().filter_map(move |(command, _)| {
            let (action, mut line) = command.as_object()?.clone().into_iter().next()?;
            line["do"] = json!(action);
            line["incident"] = json!(name);
            Some(line)
        })
    });
    each.collect()
}
