//! How much of each log is held.

use std::collections::{BTreeMap, HashMap};

use tarpline_domain::LogId;

use crate::run::{Hash, Header};

/// How much of a log is held.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Head {
    pub header: Header,
    pub length: u32,
    pub hash: Hash,
    /// When it last grew, counted in runs stored here.
    pub change: u64,
    /// When it was first stored, counted likewise.
    pub born: u64,
}

#[derive(Clone, Default)]
pub struct Heads {
    pub(crate) by_log: HashMap<LogId, Head>,
    by_change: BTreeMap<u64, LogId>,
}

impl Heads {
    pub fn get(&self, log: LogId) -> Option<&Head> {
        self.by_log.get(&log)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&LogId, &Head)> {
        self.by_log.iter()
    }

    /// The heads that have moved since `change`, in the order that they last did.
    pub fn moved_since(&self, change: u64) -> impl DoubleEndedIterator<Item = (LogId, &Head)> {
        let moved = self.by_change.range((std::ops::Bound::Excluded(change), std::ops::Bound::Unbounded));
        moved.filter_map(|(_, log)| Some((*log, self.get(*log)?)))
    }

    pub fn last_change(&self) -> u64 {
        self.by_change.last_key_value().map_or(0, |(change, _)| *change)
    }

    /// Brings a copy up to date, at the cost of the news alone.
    pub fn follow(&mut self, original: &Self) {
        original.moved_since(self.last_change()).for_each(|(log, head)| self.set(log, head.clone()));
    }

    pub(crate) fn set(&mut self, log: LogId, head: Head) {
        self.by_change.insert(head.change, log);
        if let Some(before) = self.by_log.insert(log, head) {
            self.by_change.remove(&before.change);
        }
    }
}
