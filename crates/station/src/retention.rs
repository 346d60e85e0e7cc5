//! Dropping closed incidents from a tablet, so that a lost one gives away less. It happens only while the Control
//! Facility itself is saying that it holds every entry: never on a stored mirror, or on another tablet's word.

use std::collections::HashSet;

use serde::Serialize;
use tarpline_domain::{IncidentId, LogId, StationId, Timestamp};
use ts_rs::TS;

use crate::{Error, Records, api::NOTES};

const DAYS: &str = "keep-days";
const CLOSED_SINCE: &str = "closed-since";
const DROPPED: &str = "dropped";
const DROPS: &str = "drops";
const MOST_DAYS: u32 = 3_650;
const DAY_MILLISECONDS: i64 = 86_400_000;

#[derive(Default)]
pub(crate) struct Retention {
    days: Option<u32>,
    dropped: HashSet<IncidentId>,
    /// Counts the times that anything was dropped, so that another process on the folder knows to start over.
    drops: u64,
}

#[derive(Serialize, TS)]
pub struct Keeping {
    /// None keeps everything.
    pub days: Option<u32>,
    pub dropped: usize,
}

impl Retention {
    pub fn has_dropped(&self, incident: IncidentId) -> bool {
        self.dropped.contains(&incident)
    }

    pub fn dropped(&self) -> usize {
        self.dropped.len()
    }
}

impl Records {
    /// Returns whether entries have gone from the journal.
    pub(crate) fn reload_retention(&mut self) -> Result<bool, Error> {
        let dropped = self.journal.locals::<()>(DROPPED)?.into_iter().filter_map(|(id, ())| IncidentId::parse(&id));
        let drops = self.journal.local(DROPS)?.unwrap_or(0);
        let before = std::mem::replace(
            &mut self.retention,
            Retention { days: self.journal.local(DAYS)?.flatten(), dropped: dropped.collect(), drops },
        );
        Ok(before.drops != drops)
    }

    pub fn keeping(&self) -> Keeping {
        Keeping { days: self.retention.days, dropped: self.retention.dropped() }
    }

    pub fn keep_for(&mut self, days: Option<u32>) -> Result<(), Error> {
        if self.is_control() {
            return Err(Error::Cannot("the Control Facility keeps every incident"));
        }
        if days.is_some_and(|days| days > MOST_DAYS) {
            return Err(Error::Cannot("give at most 3650 days"));
        }
        self.journal.set_local(DAYS, &days)?;
        self.reload()
    }

    /// The next sync brings them back, and their time starts again.
    pub fn fetch_dropped(&mut self) -> Result<(), Error> {
        self.journal.remove_locals(DROPPED)?;
        self.reload()
    }

    /// To be called just as `station` has confirmed its heads.
    pub(crate) fn tidy(&mut self, station: StationId) -> Result<(), Error> {
        let Some(days) = self.retention.days.filter(|_| self.picture.control() == Some(station)) else { return Ok(()) };
        let has_dropped = self.exclusively(|records| {
            let (mut incidents, mut logs) = (Vec::new(), Vec::new());
            for incident in records.picture.incidents() {
                let name = format!("{CLOSED_SINCE}/{}", incident.id);
                let since = records.journal.local::<Timestamp>(&name)?;
                if !records.picture.is_over(incident) {
                    since.map(|_| records.journal.remove_local(&name)).transpose()?;
                    continue;
                }
                // By this tablet's own clock, since the closer's may be years out.
                let now = records.now();
                let since = since.map_or_else(|| records.journal.set_local(&name, &now).map(|()| now), Ok)?;
                if now.0.saturating_sub(since.0) < i64::from(days) * DAY_MILLISECONDS {
                    continue;
                }
                let heads = records.journal.heads().iter();
                let own = heads
                    .filter(|(_, head)| head.header.scope.incident().is_some_and(|id| incident.members.contains(&id)));
                let own: Vec<(LogId, u32)> = own.map(|(log, head)| (*log, head.length)).collect();
                if own.iter().all(|(log, length)| records.held_by(station, *log) == *length) {
                    incidents.extend(&incident.members);
                    logs.extend(own.into_iter().map(|(log, _)| log));
                }
            }
            records.drop_incidents(&incidents, &logs).map(|()| !incidents.is_empty())
        })?;
        if has_dropped {
            self.reload()?;
            self.journal.scrub()?;
        }
        Ok(())
    }

    fn drop_incidents(&mut self, incidents: &[IncidentId], logs: &[LogId]) -> Result<(), Error> {
        self.journal.drop_logs(logs)?;
        for id in incidents {
            self.journal.set_local(&format!("{DROPPED}/{id}"), &())?;
            self.journal.set_local(DROPS, &(self.retention.drops + 1))?;
            self.journal.remove_local(&format!("{CLOSED_SINCE}/{id}"))?;
            // Half-filled forms may name patients too.
            self.journal.remove_locals(&format!("{NOTES}/draft/{id}"))?;
            tracing::info!(incident = id.short(), "closed incident dropped");
        }
        Ok(())
    }
}
