//! How long proposals take for 500 patients among 30 hospitals, reasons included. Run by `make bench`.
#![cfg(test)]

#[expect(dead_code, reason = "only a few of the tests' helpers are needed")]
#[path = "../tests/picture/stations.rs"]
mod stations;

use std::time::Instant;
use tarpline_domain::proposal;

use serde_json::json;
use stations::{Station, harbor_under};

const PATIENTS: usize = 500;
const HOSPITALS: usize = 30;
const RUNS: usize = 21;

/// Field treatment sites make up the plan's hospitals to 30. `linked` patients are in pairs: by family or by vehicle.
fn incident(plan: &str, (lat, lon): (f64, f64), room: i32, linked: usize) -> Station {
    let (mut control, ..) = harbor_under(plan);
    control.does("describe_incident", json!({ "lat": lat, "lon": lon }));
    let hospitals = control.scene().hospitals;
    for (place, known) in (0..).zip(&hospitals) {
        control.reports(&known.hospital.name, [room + place % 3, room + place % 5, 2 * room + place % 7]);
    }
    for site in hospitals.len()..HOSPITALS {
        let lat = lat + site as f64 / 100.0;
        control.does("add_site", json!({ "name": format!("Site {site}"), "lat": lat, "lon": lon, "immediate": room, "delayed": room, "minor": 2 * room }));
    }
    for number in 0..PATIENTS {
        let (tag, category) = (format!("T{number}"), ["immediate", "delayed", "minor", "delayed", "minor"][number % 5]);
        let family = (number < linked && number % 4 < 2).then(|| format!("Family {}", number / 2));
        let unit = (number < linked && number % 4 >= 2).then(|| format!("Medic {}", number / 2));
        let mode = if number % 23 == 0 && unit.is_none() { "air" } else { "ground" };
        control.does("tag", json!({ "tag": tag, "category": category, "age": 1 + number % 83, "burn": number % 17 == 0, "family": family }));
        control.does("request_destination", json!({ "tags": [tag], "unit": unit, "mode": mode }));
    }
    control
}

fn main() {
    for (plan, place) in [("region-3", (40.55, -122.39)), ("central-california", (36.83, -119.77))] {
        for (room, linked) in [(6, 0), (2, 0), (6, 40), (2, 40), (6, 200)] {
            let control = incident(plan, place, room, linked);
            let propose = || proposal::propose(&control.picture, control.incident()).unwrap();
            let placed = propose().proposals.iter().filter(|proposal| proposal.hospital.is_some()).count();
            let mut times = [(); RUNS].map(|()| {
                let began = Instant::now();
                std::hint::black_box(propose());
                began.elapsed()
            });
            times.sort();
            println!(
                "{plan}, {linked} in pairs, {placed} placed: median {:.1?}, slowest {:.1?}",
                times[RUNS / 2],
                times[RUNS - 1]
            );
        }
    }
}
