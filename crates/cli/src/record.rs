//! `tarpline record`: one command a line, each answered once it is durable.

use chrono::DateTime;
use serde_json::Value;
use tarpline_domain::{Order, Timestamp};
use tarpline_station::Station;

use crate::{Failure, fields, lines::Lines};

pub fn apply(station: &Station, lines: Lines) -> Result<(), Failure> {
    lines.answer_each("recorded", |line| {
        let order = order(line)?;
        station.with(|records| records.act(order, None)).map_err(|error| error.sentence())?;
        Ok(r#"{"ok":true}"#.to_owned())
    })
}

fn order(line: &str) -> Result<Order, String> {
    let mut fields = fields::parse(line)?;
    let mut text = |name: &str| match fields.remove(name) {
        Some(Value::String(text)) => Ok(Some(text)),
        Some(_) => Err(format!("`{name}` must be text, in quotes.")),
        None => Ok(None),
    };
    let action = text("do")?.ok_or("The line has no `do`, which says what to record.")?.trim().to_lowercase();
    let incident = text("incident")?;
    let by = text("by")?;
    let at = text("at")?.map(|at| time(at.trim())).transpose()?;
    if action == "open_incident" && incident.is_none() {
        return Err("The line has no `incident`, which names it.".to_owned());
    }
    // Zones are numbered in some plans and named in others.
    if let Some(zone) = fields.get_mut("zone").filter(|zone| zone.is_number()) {
        *zone = zone.to_string().into();
    }
    Ok(Order { incident, at, by, command: fields::read(fields, Some(&action))? })
}

fn time(text: &str) -> Result<Timestamp, String> {
    // The second also takes an offset with no colon, as `date +%z` writes it.
    let time = DateTime::parse_from_rfc3339(text).or_else(|_| DateTime::parse_from_str(text, "%+"));
    time.map(|time| Timestamp(time.timestamp_millis()))
        .map_err(|error| format!("In `at`: {error}. Write a date, time and offset, like 2026-03-14T14:07:00-07:00."))
}
