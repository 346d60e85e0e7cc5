//! `stations`, `nearby` and `keep`: how this station stands with the others.

use tarpline_domain::{Timestamp, counted};
use tarpline_station::{
    Error, StationStatus, Writer,
    links::{Links, pairing, retention, state::Peers, status},
};

use crate::terminal::Failure;

fn line(status: &StationStatus, now: Timestamp) -> String {
    let heard = status
        .heard_at
        .zip(status.way.as_ref())
        .map(|(at, way)| format!("heard {} s ago, {way}", now.0.saturating_sub(at.0) / 1000));
    let parts = [
        Some(if status.is_this_one { "this station".to_owned() } else { heard.unwrap_or("not heard".to_owned()) }),
        status.guest_of.as_ref().map(|incident| format!("guest in {incident}")),
        status.revoked.then(|| "revoked".to_owned()),
        status.clock_ahead_seconds.map(|seconds| format!("clock {seconds:+} s")),
        status.waiting.filter(|_| !status.is_control).map(|count| format!("{count} waiting for Control")),
        (status.waiting_here > 0 && !status.is_this_one)
            .then(|| format!("{} of its records waiting here", status.waiting_here)),
    ];
    format!("{}: {}", status.name, Vec::from_iter(parts.into_iter().flatten()).join("; "))
        .replace(char::is_control, "?")
}

pub fn list(links: &Links, json: bool) -> Result<String, Failure> {
    let view = links.store.view()?;
    let statuses = status::statuses(&view, &links.peers, None)?;
    Ok(if json {
        serde_json::to_string(&statuses)?
    } else {
        Vec::from_iter(statuses.iter().map(|status| line(status, view.now()))).join("\n")
    })
}

pub fn nearby(writer: &mut Writer, peers: &Peers, switch: Option<bool>) -> Result<String, Error> {
    switch.map(|is_on| pairing::set_nearby(writer, peers, is_on)).transpose()?;
    let status = status::nearby_status(writer.view(), peers);
    let address = status.address.map(|address| format!("; last listening at {address}")).unwrap_or_default();
    Ok(format!("nearby sync is {}{address}", if status.is_on { "on" } else { "off" }))
}

pub fn keep(writer: &mut Writer, days: Option<u32>, always: bool) -> Result<String, Error> {
    if always || days.is_some() {
        retention::keep_for(writer, days)?;
    }
    if always {
        retention::fetch_dropped(writer)?;
    }
    let keeping = retention::keeping(writer.view());
    let time =
        keeping.days.map_or("always".to_owned(), |days| format!("for {}", counted(days as usize, "day", "days")));
    Ok(format!("closed incidents are kept {time}; {} dropped", keeping.dropped))
}
