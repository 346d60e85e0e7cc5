//! `tarpline archive`, and fetching an old incident that a command names.

use tarpline_domain::{archive::listing, counted};
use tarpline_station::{
    Station, View, Writer,
    links::{old_incidents, sync::exchange},
};

use super::show;
use crate::{
    arguments::ArchiveCommand,
    terminal::{Failure, block_on, say, tell},
};

pub fn manage(command: Option<ArchiveCommand>, station: &Station) -> Result<(), Failure> {
    let links = station.links();
    match command {
        None => {}
        Some(ArchiveCommand::Find { text, json }) => {
            let offered = block_on(async { Ok(old_incidents::list(links, &text.join(" ")).await?) })?;
            let summaries = Vec::from_iter(offered.iter().map(|offered| offered.incident.summary.clone()));
            return say(match (json, summaries.is_empty()) {
                (true, _) => serde_json::to_string(&offered)?,
                (_, true) => "The Control Facility has no such closed incident.".to_owned(),
                _ => show::list(&summaries),
            });
        }
        Some(ArchiveCommand::Fetch { incident: Some(name), .. }) => {
            let was_fetched = block_on(async { Ok(old_incidents::fetch(links, &name).await?) })?;
            if !was_fetched {
                station.store().view()?.picture().find_incident(&name)?;
            }
        }
        Some(ArchiveCommand::Fetch { incident: None, .. }) => {
            station.store().write(|writer| old_incidents::take(writer, None))?;
            block_on(async { Ok(exchange::sync(links, None).await?) })?;
        }
        Some(ArchiveCommand::Rebuild) => station.store().write(Writer::rebuild_archive)?,
    }
    let view = station.store().view()?;
    let elsewhere = if old_incidents::has_left_any(&view) { "; the Control Facility may have older ones" } else { "" };
    let closed = counted(listing::over(view.picture()).count(), "closed incident is", "closed incidents are");
    say(format_args!("{closed} on this station{elsewhere}"))
}

/// Fetches it if this tablet left it at the Control Facility. Returns whether it came.
pub fn fetch_if_missing(station: &Station, name: &str) -> bool {
    let is_missing = |view: &View| old_incidents::has_left_any(view) && !listing::has_any_called(view.picture(), name);
    if !station.store().view().is_ok_and(|view| is_missing(&view)) {
        return false;
    }
    let fetched = block_on(async { Ok(old_incidents::fetch(station.links(), name).await?) });
    fetched.unwrap_or_else(|failure| {
        tell(format_args!("Incidents from before this tablet was enrolled could not be looked through: {failure}"));
        false
    })
}

/// For a command that reads that incident.
pub fn with_incident(station: Station, name: Option<&str>) -> Station {
    name.map(|name| fetch_if_missing(&station, name));
    station
}
