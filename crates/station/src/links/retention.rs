//! Dropping closed incidents from a tablet, so that a lost one gives away less. It happens only while the Control
//! Facility itself is saying that it holds every entry and photo: never on a stored mirror, or on another tablet's word.

use std::collections::HashMap;

use serde::Serialize;
use tarpline_domain::{IncidentId, LogId, StationId, Timestamp, archive::listing, identity::photos as named};
use tarpline_sync::Line;
use ts_rs::TS;

use super::{Links, photos::carrier, state::Peers};
use crate::{
    error::Error,
    store::{
        archive::saved,
        commands::DAY_MILLISECONDS,
        photos,
        settings::{DROPPED, DROPS, KEEP_DAYS, NOTES},
        view::View,
        writer::Writer,
    },
    threads::locked,
};

const CLOSED_SINCE: &str = "closed-since";
const MOST_DAYS: u32 = 3_650;

#[derive(Serialize, TS)]
pub struct Keeping {
    /// None keeps everything.
    pub days: Option<u32>,
    pub dropped: usize,
}

pub fn keeping(view: &View) -> Keeping {
    Keeping { days: view.settings.keep_days, dropped: view.settings.dropped.len() }
}

pub fn keep_for(writer: &mut Writer, days: Option<u32>) -> Result<(), Error> {
    if writer.view().is_control() {
        return Err(Error::Cannot("the Control Facility keeps every incident"));
    }
    if days.is_some_and(|days| days > MOST_DAYS) {
        return Err(Error::Cannot("give at most 3650 days"));
    }
    writer.set(KEEP_DAYS, &days)
}

/// The next sync brings them back, and their time starts again.
pub fn fetch_dropped(writer: &mut Writer) -> Result<(), Error> {
    writer.journal.remove_locals(DROPPED)?;
    writer.reload()
}

/// To be called just as the other end has confirmed its heads.
pub(crate) async fn drop_expired(links: &Links, line: &impl Line) -> Result<(), Error> {
    let station = line.station();
    let days = move |view: &View| view.settings.keep_days.filter(|_| view.picture.control() == Some(station));
    if links.read(|view, _| days(view))?.is_none() {
        return Ok(());
    }
    let due = move |writer: &mut Writer, peers: &Peers| {
        days(writer.view()).map_or(Ok(Default::default()), |days| expired(writer, peers, station, days))
    };
    let (first, _) = links.work(move |writer, peers| writer.exclusively(|writer| due(writer, peers))).await?;
    let has_photos = links.read(|view, _| {
        let theirs = named::only_of(&view.picture, &first);
        !theirs.is_empty() && named::taken_by(&view.picture, view.id()).any(|own| theirs.contains(&own))
    })?;
    let is_sure = !has_photos || carrier::take_all_stock(links, line).await.is_ok();
    if first.is_empty() || !is_sure {
        return Ok(());
    }
    links
        .work(move |writer, peers| {
            let has_dropped = writer.exclusively(|writer| {
                let (incidents, logs) = due(writer, peers)?;
                // One that has only just fallen due has not been asked about.
                let is_due = !incidents.is_empty() && incidents.iter().all(|id| first.contains(id));
                is_due.then(|| drop_incidents(writer, &incidents, &logs)).transpose().map(|_| is_due)
            })?;
            if has_dropped {
                writer.reload()?;
                writer.journal.scrub()?;
            }
            Ok(())
        })
        .await
}

fn expired(
    writer: &Writer,
    peers: &Peers,
    control: StationId,
    days: u32,
) -> Result<(Vec<IncidentId>, Vec<LogId>), Error> {
    let (view, journal, mut incidents, mut logs) = (writer.view(), &writer.journal, Vec::new(), Vec::new());
    let owed = photos::owed(view);
    let closed_since: HashMap<String, Timestamp> = journal.locals(CLOSED_SINCE)?.into_iter().collect();
    for id in view.picture.current_incidents().iter().map(|incident| incident.id.to_string()) {
        closed_since.get(&id).map(|_| journal.remove_local(&format!("{CLOSED_SINCE}/{id}"))).transpose()?;
    }
    for (id, members) in listing::over(&view.picture) {
        let (name, since) = (format!("{CLOSED_SINCE}/{id}"), closed_since.get(&id.to_string()).copied());
        // By this tablet's own clock, since the closer's may be years out.
        let now = view.now();
        let since = since.map_or_else(|| journal.set_local(&name, &now).map(|()| now), Ok)?;
        if now.0.saturating_sub(since.0) < i64::from(days) * DAY_MILLISECONDS {
            continue;
        }
        let heads = view.heads.iter();
        let own = heads.filter(|(_, head)| head.header.scope.incident().is_some_and(|id| members.contains(&id)));
        let own: Vec<(LogId, u32)> = own.map(|(log, head)| (*log, head.length)).collect();
        let owes_photos = || named::only_of(&view.picture, members).iter().any(|photo| owed.contains(photo));
        if !owes_photos()
            && own.iter().all(|(log, length)| locked(&peers.delivery).held_by(view, control, *log) == *length)
        {
            incidents.extend(members);
            logs.extend(own.into_iter().map(|(log, _)| log));
        }
    }
    Ok((incidents, logs))
}

fn drop_incidents(writer: &mut Writer, incidents: &[IncidentId], logs: &[LogId]) -> Result<(), Error> {
    photos::erase_those_of(writer, incidents)?;
    writer.journal.drop_logs(logs)?;
    // Their cards name them.
    saved::throw_away(&writer.journal)?;
    for id in incidents {
        writer.journal.set_local(&format!("{DROPPED}/{id}"), &())?;
        writer.journal.set_local(DROPS, &(writer.view().settings.drops + 1))?;
        writer.journal.remove_local(&format!("{CLOSED_SINCE}/{id}"))?;
        // Half-filled forms may name patients too.
        writer.journal.remove_locals(&format!("{NOTES}/draft/{id}"))?;
        tracing::info!(incident = id.short(), "closed incident dropped");
    }
    Ok(())
}
