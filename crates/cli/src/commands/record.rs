//! `tarpline record`: one command a line, each answered once it is durable.

use std::{collections::HashSet, path::PathBuf};

use serde::Deserialize;
use serde_json::Value;
use tarpline_domain::{Command, Order, PhotoOf, Timestamp, identity::photos::Taking};
use tarpline_station::{
    Error, Station, View,
    files::typed_times,
    store::{
        commands,
        photos::{self, Shrunk},
    },
};

use super::archive;
use crate::{
    files,
    input::{
        fields::{self, Fields},
        lines::Lines,
    },
    terminal::Failure,
};

/// What every line may have, and the rest of it.
struct Line {
    action: String,
    incident: Option<String>,
    by: Option<String>,
    /// As it was written.
    at: Option<String>,
    /// The first that it is about.
    tag: Option<String>,
    fields: Fields,
}

/// No screen or route takes a path.
#[derive(Deserialize)]
struct Photo {
    tag: String,
    file: PathBuf,
    of: Option<PhotoOf>,
}

pub fn apply(station: &Station, lines: Lines) -> Result<(), Failure> {
    let mut sought = HashSet::new();
    lines.answer_each("recorded", |text| {
        let record =
            |line: Line| if line.action == "photo" { photograph(station, line) } else { command(station, line) };
        let line = Line::read(text)?;
        let incident = line.incident.clone();
        record(line).or_else(|refusal| {
            // Each name is asked about once, so that a file of mistakes does not wait for the link at every line.
            let has_come =
                incident.is_some_and(|name| sought.insert(name.clone()) && archive::fetch_if_missing(station, &name));
            if has_come { record(Line::read(text)?) } else { Err(refusal) }
        })?;
        Ok(r#"{"ok":true}"#.to_owned())
    })
}

fn command(station: &Station, mut line: Line) -> Result<(), String> {
    let command: Command = fields::read(std::mem::take(&mut line.fields), Some(&line.action))?;
    let recorded = station.store().write(|writer| {
        let plan = match &command {
            Command::OpenIncident { plan, .. } | Command::TakeCall { plan, .. } => Some(plan.as_str()),
            _ => None,
        };
        let at = line.time(writer.view(), plan)?;
        commands::act(writer, Order { incident: line.incident, at, by: line.by, command }, None)
    });
    recorded.map(drop).map_err(|error| error.sentence())
}

fn photograph(station: &Station, mut line: Line) -> Result<(), String> {
    let Photo { tag, file, of } = fields::read(std::mem::take(&mut line.fields), None)?;
    let incident = line.incident.clone().ok_or("Say which incident this belongs to.")?;
    let file = files::read(&file, photos::MAX_FILE_BYTES).map_err(|error| Error::Faulty(error.to_string()));
    let recorded = file.and_then(|file| Shrunk::of(&file)).and_then(|shrunk| {
        station.store().write(|writer| {
            let (of, at) = (of.unwrap_or(PhotoOf::Patient), line.time(writer.view(), None)?);
            photos::take(writer, Taking { incident, tag, hospital: None, of, at }, &shrunk, line.by.as_deref())
        })
    });
    recorded.map(drop).map_err(|error| error.sentence())
}

impl Line {
    fn time(&self, view: &View, plan: Option<&str>) -> Result<Option<Timestamp>, Error> {
        let read = |at: &String| typed_times::read_time(view, at, self.incident.as_deref(), self.tag.as_deref(), plan);
        self.at.as_ref().map(read).transpose().map_err(|cause| Error::Faulty(format!("In `at`: {cause}")))
    }

    fn read(line: &str) -> Result<Self, String> {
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
        Ok(Self { action, incident, by, at, tag, fields })
    }
}
