//! `stations`, `nearby` and `keep`: how this station stands with the others.

use tarpline_domain::counted;
use tarpline_station::{Error, Records, StationStatus, now};

use crate::Failure;

fn line(status: &StationStatus) -> String {
    let heard = status
        .heard_at
        .zip(status.way.as_ref())
        .map(|(at, way)| format!("heard {} s ago, {way}", now().0.saturating_sub(at.0) / 1000));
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

pub fn list(records: &Records, json: bool) -> Result<String, Failure> {
    let statuses = records.statuses(None)?;
    Ok(if json { serde_json::to_string(&statuses)? } else { Vec::from_iter(statuses.iter().map(line)).join("\n") })
}

pub fn nearby(records: &mut Records, switch: Option<bool>) -> Result<String, Error> {
    switch.map(|is_on| records.set_nearby(is_on)).transpose()?;
    let status = records.nearby_status();
    let address = status.address.map(|address| format!("; last listening at {address}")).unwrap_or_default();
    Ok(format!("nearby sync is {}{address}", if status.is_on { "on" } else { "off" }))
}

pub fn keep(records: &mut Records, days: Option<u32>, always: bool) -> Result<String, Error> {
    if always || days.is_some() {
        records.keep_for(days)?;
    }
    if always {
        records.fetch_dropped()?;
    }
    let keeping = records.keeping();
    let time =
        keeping.days.map_or("always".to_owned(), |days| format!("for {}", counted(days as usize, "day", "days")));
    Ok(format!("closed incidents are kept {time}; {} dropped", keeping.dropped))
}
