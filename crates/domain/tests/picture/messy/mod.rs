//! What the picture must never do, in scenes with races and mistakes.

mod doors;
mod incidents;
mod races;
mod sheets;
mod tags;
mod times;
mod transfers;
mod units;
mod wearers;

use serde_json::json;

use crate::stations::Station;

fn tags_aged(station: &mut Station, tag: &str, category: &str, age: u32) {
    station.does("tag", json!({ "tag": tag, "category": category, "age": age }));
}

fn opens(station: &mut Station, name: &str, fields: serde_json::Value) {
    station.incident = Some(name.to_owned());
    station.does("open_incident", fields);
}
