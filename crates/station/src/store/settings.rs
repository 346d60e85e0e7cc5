//! What a station has been told of itself, on which its picture depends.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};
use tarpline_domain::{IncidentId, StationId, Window};
use tarpline_journal::Journal;
use tarpline_sync::Address;

use crate::error::Error;

pub(crate) const CONTROL: &str = "control";
pub(crate) const VISIT: &str = "visit";
pub(crate) const VISITING: &str = "visiting";
pub(crate) const VISITED: &str = "visited";
pub(crate) const FORMER: &str = "former";
pub(crate) const KEEP_DAYS: &str = "keep-days";
pub(crate) const DAYS: &str = "days-taken";
pub(crate) const DROPPED: &str = "dropped";
pub(crate) const DROPS: &str = "drops";
/// When the Control Facility last took in anything of each closed incident, by its own clock.
pub(crate) const HEARD: &str = "heard-closed";
pub(crate) const ACKNOWLEDGED: &str = "acknowledged";
pub(crate) const CALLOUTS: &str = "callouts";
pub(crate) const INQUIRIES: &str = "inquiry";
pub(crate) const OWED_PHOTOS: &str = "owed-photo";
pub(crate) const WANTED_PHOTOS: &str = "wanted-photo";
pub(crate) const OUTBOX: &str = "outbox";
pub(crate) const OWN_PLAN: &str = "own-plan";
pub(crate) const PRESENT: &str = "present";
/// Those that readers need, and must not wait for.
pub(super) const IN_MEMORY: [&str; 11] =
    [ACKNOWLEDGED, CALLOUTS, HEARD, INQUIRIES, NOTES, OUTBOX, OWED_PHOTOS, OWN_PLAN, PRESENT, VISITED, WANTED_PHOTOS];
/// Drafts and choices that must outlast a restart. They may name patients, so they live in the encrypted journal.
pub(crate) const NOTES: &str = "note";

/// The Control Facility that a station trusts. On a Control Facility the key is its own.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Control {
    pub key: StationId,
    pub address: Option<Address>,
}

/// Marks a station as one that holds a visit.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Visit {
    /// The host, where it had no Control Facility.
    pub founder: Option<StationId>,
}

#[derive(Default)]
pub(crate) struct Settings {
    pub control: Option<Control>,
    /// Set on a station that holds a visit.
    pub visit: Option<Visit>,
    /// The host whose guest this tablet is just now.
    pub visiting: Option<StationId>,
    /// Set on the records that a tablet set aside when it moved to another Control Facility.
    pub is_former: bool,
    pub keep_days: Option<u32>,
    /// Those whose closed incidents this tablet takes. With none, it takes them all.
    pub days: Option<Window>,
    pub dropped: HashSet<IncidentId>,
    /// Counts the times that anything was dropped, so that another process on the folder knows to start over.
    pub drops: u64,
    pub forks: u32,
}

impl Settings {
    pub fn load(journal: &Journal) -> Result<Self, Error> {
        journal.must_be_here()?;
        let dropped = journal.locals::<()>(DROPPED)?.into_iter().filter_map(|(id, ())| IncidentId::parse(&id));
        Ok(Self {
            control: journal.local(CONTROL)?,
            visit: journal.local(VISIT)?,
            visiting: journal.local(VISITING)?.flatten(),
            is_former: journal.local(FORMER)?.unwrap_or(false),
            keep_days: journal.local(KEEP_DAYS)?.flatten(),
            days: journal.local(DAYS)?.flatten(),
            dropped: dropped.collect(),
            drops: journal.local(DROPS)?.unwrap_or(0),
            forks: journal.forks()?,
        })
    }
}
