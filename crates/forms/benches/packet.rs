//! The whole packet for 1,000 patients, each with details, vitals, a departure and an arrival, under each plan.

use std::{error::Error, time::Instant};

use serde_json::json;
use tarpline_domain::{
    Authorship, Context, LogId, Picture, Plan, Scope, StationId, Timestamp, command::entries, command::order,
};
use tarpline_forms::{Format, PACKET, Paperwork};

const PATIENTS: usize = 1_000;
const RUNS: usize = 5;
const DAWN: i64 = 1_800_000_000_000;

fn main() -> Result<(), Box<dyn Error>> {
    let (plans, station) = (Plan::built_in()?, StationId([2; 32]));
    for plan in &plans {
        let mut commands = vec![json!({ "open_incident": { "plan": plan.id } })];
        for number in 0..PATIENTS {
            let (tag, hospital) = (format!("CA{:06}", number * 7), &plan.hospitals[number % 7].name);
            let (category, injury) = (
                ["immediate", "delayed", "minor"][number % 3],
                "Open fracture of the left femur, with a scalp laceration",
            );
            commands.extend([
                json!({ "tag": { "tag": tag, "category": category, "age": number % 90, "sex": "f", "name": "Zoë Sample", "injury": injury } }),
                json!({ "move": { "tag": tag, "area": category } }),
                json!({ "vitals": { "tag": tag, "vitals": { "pulse": 90, "respirations": 18 } } }),
                json!({ "depart": { "tags": [tag], "unit": format!("Medic {}", number % 40), "hospital": hospital } }),
                json!({ "arrive": { "tag": tag, "hospital": hospital } }),
            ]);
        }
        let mut picture = Picture::new(None);
        for (command, second) in commands.into_iter().zip(0..) {
            let order = serde_json::from_value(json!({ "incident": "Harbor", "command": command }))?;
            let decision = order::decide(
                &picture,
                order,
                &Context { station, random: [1; 16], plans: &plans, person: None },
                Timestamp(0),
            )?;
            let authorship = Authorship { station, now: Timestamp(DAWN + second * 1000), at: None, by: None };
            picture.apply(entries::entries_for(&picture, decision.drafts, &authorship, |scope| {
                LogId([u8::from(scope == Scope::Network); 16])
            }));
        }
        let mut runs = Vec::new();
        for _ in 0..RUNS {
            let started = Instant::now();
            let paperwork = Paperwork::gather(&picture, picture.find_incident("Harbor")?, None, Timestamp(DAWN));
            let gathered = started.elapsed();
            let bytes = paperwork.write(PACKET, Format::Pdf)?.len();
            runs.push((started.elapsed(), gathered, bytes));
        }
        runs.sort();
        let (whole, gathered, bytes) = runs[RUNS / 2];
        println!("{:<20} {whole:>7.0?}, of which {gathered:.0?} gathers its facts; {} kB", plan.id, bytes / 1000);
    }
    Ok(())
}
