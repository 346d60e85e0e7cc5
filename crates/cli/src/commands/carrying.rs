//! Records carried by hand: bundles, radio text and backups.

use std::{
    io::{self, Read},
    path::Path,
};

use tarpline_domain::MAX_RADIO_TEXT_BYTES;
use tarpline_forms::text;
use tarpline_station::{
    Error, Station,
    links::carry::{amateur_radio, bundles},
};

use crate::{
    arguments::{BundleCommand, RadioCommand},
    files,
    terminal::{Failure, say, tell},
};

pub fn bundle(command: BundleCommand, open: impl Fn() -> Result<Station, Failure>) -> Result<(), Failure> {
    match command {
        BundleCommand::Export { out, incident } => {
            if out.is_file() && !tarpline_sync::Bundle::may_replace(files::open(&out)?) {
                return Err(
                    format!("{} is not a bundle, so it was left as it is. Choose another name", out.display()).into()
                );
            }
            let station = open()?;
            let view = station.store().view()?;
            let incident = incident.map(|name| view.picture().find_incident(&name).map(|incident| incident.id));
            let bundle = bundles::export_bundle(station.links(), incident.transpose()?)?;
            if !bundles::has_company(&view) {
                tell("This station is not enrolled and has no guests, so no other station can open the bundle.");
            }
            files::write(&out, &bundle)
        }
        BundleCommand::Import { file } => {
            let file = files::open(&file)?;
            say(bundles::import_bundle(open()?.links(), file)?.text)
        }
    }
}

pub fn radio(command: RadioCommand, open: impl Fn() -> Result<Station, Failure>) -> Result<(), Failure> {
    match command {
        RadioCommand::Write { incident } => {
            let parts = open()?.store().write(|writer| {
                let incident = writer.view().picture().find_incident(&incident)?.id;
                amateur_radio::write_radio(writer, incident, None)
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
            let parts =
                open()?.links().write(|writer, peers| amateur_radio::copy_radio(writer, peers, &message, None))?;
            parts.iter().filter(|part| part.ok).try_for_each(|part| say(&part.text))?;
            let faults: Vec<&str> = parts.iter().filter(|part| !part.ok).map(|part| part.text.as_str()).collect();
            if faults.is_empty() { Ok(()) } else { Err(faults.join("\n").into()) }
        }
    }
}

pub fn back_up(station: &Station, out: &Path, key: &Path) -> Result<(), Failure> {
    let is_new_key = station.store().write(|writer| {
        writer.view().must_be_control()?;
        Ok::<_, Error>(writer.journal().back_up(out, key)?)
    })?;
    if is_new_key {
        tell(format_args!(
            "Made the key {}. No backup opens without it: keep a copy, away from the backups.",
            key.display()
        ));
    }
    say(format_args!("backed up to {}", out.display()))
}
