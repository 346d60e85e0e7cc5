//! `tarpline record`: one command a line, each answered once it is durable.

use serde_json::Value;
use tarpline_domain::{Command, Order};
use tarpline_station::{Error, Station, files::typed_times, store::commands};

use crate::{
    input::{fields, lines::Lines},
    terminal::Failure,
};

pub fn apply(station: &Station, lines: Lines) -> Result<(), Failure> {
    lines.answer_each("recorded", |line| {
        let (mut order, at, tag) = order(line)?;
        let recorded = station.store().write(|writer| {
            let plan = if let Command::OpenIncident { plan, .. } | Command::TakeCall { plan, .. } = &order.command {
                Some(plan.as_str())
            } else {
                None
            };
            let at = at
                .map(|at| typed_times::read_time(writer.view(), &at, order.incident.as_deref(), tag.as_deref(), plan))
                .transpose();
            order.at = at.map_err(|cause| Error::Faulty(format!("In `at`: {cause}")))?;
            commands::act(writer, order, None)
        });
        recorded.map_err(|error| error.sentence())?;
        Ok(r#"{"ok":true}"#.to_owned())
    })
}

/// With its time as it was written, and the first tag that it is about.
fn order(line: &str) -> Result<(Order, Option<String>, Option<String>), String> {
    let mut fields = fields::parse(line)?;
    let mut text = |name: &str| match fields.remove(name) {
        Some(Value::String(text)) => Ok(Some(text)),
        Some(_) => Err(format!("`{name}` must be text, in quotes.")),
        None => Ok(None),
    };
    let action = text("do")?.ok_or("The line has no `do`, which says what to record.")?.trim().to_lowercase();
    let incident = text("incident")?;
    let by = text("by")?;
    let at = text("at")?;
    if action == "open_incident" && incident.is_none() {
        return Err("The line has no `incident`, which names it.".to_owned());
    }
    // Zones are numbered in some plans and named in others.
    if let Some(zone) = fields.get_mut("zone").filter(|zone| zone.is_number()) {
        *zone = zone.to_string().into();
    }
    let tag = fields.get("tag").or_else(|| fields.get("tags")?.get(0)).and_then(Value::as_str).map(str::to_owned);
    Ok((Order { incident, at: None, by, command: fields::read(fields, Some(&action))? }, at, tag))
}
