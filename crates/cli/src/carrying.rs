//! Records carried by hand: bundles, radio text and backups.

use std::{
    io::{self, Read},
    path::Path,
};

use tarpline_domain::MAX_RADIO_TEXT_BYTES;
use tarpline_forms::text;
use tarpline_station::{Error, Station};

use crate::{
    Failure,
    arguments::{BundleCommand, RadioCommand},
    files, say, tell,
};

pub fn bundle(command: BundleCommand, open: impl Fn() -> Result<Station, Failure>) -> Result<(), Failure> {
    match command {
        BundleCommand::Export { out, incident } => {
            if out.is_file() && !tarpline_sync::Bundle::may_replace(files::open(&out)?) {
                return Err(
                    format!("{} is not a bundle, so it was left as it is. Choose another name", out.display()).into()
                );
            }
            let (bundle, has_company) = open()?.with(|records| {
                let incident = incident.map(|name| records.picture().find_incident(&name).map(|incident| incident.id));
                Ok::<_, Error>((records.export_bundle(incident.transpose()?)?, records.has_company()))
            })?;
            if !has_company {
                tell("This station is not enrolled and has no guests, so no other station can open the bundle.");
            }
            files::write(&out, &bundle)
        }
        BundleCommand::Import { file } => {
            let file = files::open(&file)?;
            say(open()?.with(|records| records.import_bundle(file))?.text)
        }
    }
}

pub fn radio(command: RadioCommand, open: impl Fn() -> Result<Station, Failure>) -> Result<(), Failure> {
    match command {
        RadioCommand::Write { incident } => {
            let parts = open()?.with(|records| {
                let incident = records.picture().find_incident(&incident)?.id;
                records.write_radio(incident, None)
            })?;
            say(parts.join("\n").trim_end())
        }
        RadioCommand::Read { file } => {
            let source: Box<dyn Read> = match &file {
                Some(path) => Box::new(files::open(path)?),
                None => Box::new(io::stdin()),
            };
            // Room for text at the limit that was saved as UTF-16.
            let mut bytes = Vec::new();
            source
                .take(2 * MAX_RADIO_TEXT_BYTES as u64 + 4)
                .read_to_end(&mut bytes)
                .map_err(|error| format!("cannot read the message: {error}"))?;
            // The message is ASCII, so whatever else is around it does not matter.
            let message = text::from_bytes(&bytes).unwrap_or_else(|_| String::from_utf8_lossy(&bytes));
            let parts = open()?.with(|records| records.copy_radio(&message, None))?;
            parts.iter().filter(|part| part.ok).try_for_each(|part| say(&part.text))?;
            let faults: Vec<&str> = parts.iter().filter(|part| !part.ok).map(|part| part.text.as_str()).collect();
            if faults.is_empty() { Ok(()) } else { Err(faults.join("\n").into()) }
        }
    }
}

pub fn back_up(station: &Station, out: &Path, key: &Path) -> Result<(), Failure> {
    let is_new_key = station.with(|records| {
        if !records.is_control() {
            return Err(Error::Cannot("this folder is not a Control Facility's. Give that one with --data"));
        }
        Ok(records.journal().back_up(out, key)?)
    })?;
    if is_new_key {
        tell(format_args!(
            "Made the key {}. No backup opens without it: keep a copy, away from the backups.",
            key.display()
        ));
    }
    say(format_args!("backed up to {}", out.display()))
}
