//! `tarpline record`: one command a line, each answered once it is durable.

use serde_json::{Map, Value, json};
use tarpline_domain::{Order, Timestamp};
use tarpline_station::Station;

use crate::{
    Failure,
    lines::{Lines, MAX_LINE_BYTES},
    say,
};

const MAX_ERROR_CHARACTERS: usize = 700;

pub fn apply(station: &Station, mut lines: Lines) -> Result<(), Failure> {
    let mut failed = 0;
    while let Some(line) = lines.read()? {
        let text = line.text.ok_or_else(|| format!("The line is over the limit of {MAX_LINE_BYTES} bytes."));
        let order = text.and_then(|text| order(&text));
        match order.and_then(|order| station.with(|records| records.act(order, None)).map_err(|error| error.sentence()))
        {
            Ok(_) => say(r#"{"ok":true}"#)?,
            Err(error) => {
                failed += 1;
                let error = json!(error.chars().take(MAX_ERROR_CHARACTERS).collect::<String>());
                say(format_args!(r#"{{"ok":false,"line":{},"error":{error}}}"#, line.number))?;
            }
        }
    }
    match failed {
        0 => Ok(()),
        1 => Err("1 line was not recorded".into()),
        _ => Err(format!("{failed} lines were not recorded").into()),
    }
}

fn order(line: &str) -> Result<Order, String> {
    let written: Map<String, Value> = serde_json::from_str(line).map_err(|error| {
        let cause = error.to_string();
        let cause = cause.split(" at line ").next().unwrap_or_default();
        format!("The line is not one JSON object: {cause}, at column {}.", error.column())
    })?;
    let mut fields: Map<String, Value> = written
        .into_iter()
        .filter(|(_, value)| !value.is_null())
        .map(|(name, value)| (name.trim().to_lowercase(), value))
        .collect();
    let mut text = |name: &str| match fields.remove(name) {
        Some(Value::String(text)) => Ok(Some(text)),
        Some(_) => Err(format!("`{name}` must be text, in quotes.")),
        None => Ok(None),
    };
    let action = text("do")?.ok_or("The line has no `do`, which says what to record.")?.trim().to_lowercase();
    let incident = text("incident")?;
    let at = text("at")?.map(|at| time(&at)).transpose()?;
    if action == "open_incident" && incident.is_none() {
        return Err("The line has no `incident`, which names it.".to_owned());
    }
    // Zones are numbered in some plans and named in others.
    if let Some(zone) = fields.get_mut("zone").filter(|zone| zone.is_number()) {
        *zone = zone.to_string().into();
    }
    let command = serde_path_to_error::deserialize(json!({ action: fields })).map_err(|error| {
        let cause = in_plain_words(&error.inner().to_string());
        match error.path().iter().nth(1) {
            Some(field) => format!("In `{field}`: {cause}."),
            None => format!("The line cannot be recorded: {cause}."),
        }
    })?;
    Ok(Order { incident, at, command })
}

fn time(text: &str) -> Result<Timestamp, String> {
    let time = chrono::DateTime::parse_from_rfc3339(text.trim());
    time.map(|time| Timestamp(time.timestamp_millis()))
        .map_err(|error| format!("In `at`: {error}. Write a date, time and offset, like 2026-03-14T14:07:00-07:00."))
}

/// Serde speaks of Rust's types.
fn in_plain_words(cause: &str) -> String {
    let words = [
        ("unknown variant", "unknown `do`"),
        ("expected u32", "expected a whole number, zero or more"),
        ("expected i32", "expected a whole number"),
        ("expected f64", "expected a number"),
        ("expected a string", "expected text, in quotes"),
        ("expected a sequence", "expected a list, in square brackets"),
        ("expected a boolean", "expected true or false"),
    ];
    words.iter().fold(cause.to_owned(), |cause, (theirs, ours)| cause.replace(theirs, ours))
}
