//! How much of each log is held.

use std::{
    collections::{BTreeMap, HashMap},
    sync::{Arc, OnceLock},
};

use serde::{Deserialize, Serialize};
use tarpline_domain::LogId;

use crate::run::{Hash, Header};

/// How much of a log is held.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Head {
    pub header: Header,
    pub length: u32,
    #[serde(with = "serde_bytes")]
    pub hash: Hash,
    /// When it last grew, counted in runs stored here.
    pub change: u64,
    /// When it was first stored, counted likewise.
    pub born: u64,
}

/// Those that a launch began with. Copies share them, so that years of logs are in memory once.
#[derive(Default)]
struct AtLaunch {
    by_change: Vec<(LogId, Head)>,
    /// Places in that, in the order of their logs.
    by_log: Vec<u32>,
}

#[derive(Clone, Default)]
pub struct Heads {
    at_launch: Arc<AtLaunch>,
    /// These have moved since.
    by_log: foldhash::HashMap<LogId, Head>,
    by_change: BTreeMap<u64, LogId>,
    /// Made only for a program that asks in the released way.
    as_map: OnceLock<HashMap<LogId, Head>>,
}

impl Heads {
    /// None if a log is there twice.
    pub(crate) fn at_launch(mut by_change: Vec<(LogId, Head)>) -> Option<Self> {
        by_change.sort_unstable_by_key(|(_, head)| head.change);
        by_change.shrink_to_fit();
        let log = |place: &u32| by_change[*place as usize].0;
        let mut by_log = Vec::from_iter(0..u32::try_from(by_change.len()).ok()?);
        by_log.sort_unstable_by_key(log);
        let is_sound = by_log.windows(2).all(|pair| log(&pair[0]) != log(&pair[1]));
        is_sound.then(|| Self { at_launch: Arc::new(AtLaunch { by_change, by_log }), ..Self::default() })
    }

    pub fn get(&self, log: LogId) -> Option<&Head> {
        self.by_log.get(&log).or_else(|| {
            let AtLaunch { by_change, by_log } = &*self.at_launch;
            let found = by_log.binary_search_by_key(&log, |place| by_change[*place as usize].0).ok()?;
            Some(&by_change[by_log[found] as usize].1)
        })
    }

    fn unmoved_since_launch(&self, change: u64) -> impl DoubleEndedIterator<Item = &(LogId, Head)> {
        let all = &self.at_launch.by_change;
        let later = &all[all.partition_point(|(_, head)| head.change <= change)..];
        later.iter().filter(|(log, _)| !self.by_log.contains_key(log))
    }

    pub fn iter(&self) -> impl Iterator<Item = (&LogId, &Head)> {
        self.unmoved_since_launch(0).map(|(log, head)| (log, head)).chain(&self.by_log)
    }

    pub(crate) fn as_map(&self) -> &HashMap<LogId, Head> {
        self.as_map.get_or_init(|| self.iter().map(|(log, head)| (*log, head.clone())).collect())
    }

    /// The heads that have moved since `change`, in the order that they last did.
    pub fn moved_since(&self, change: u64) -> impl DoubleEndedIterator<Item = (LogId, &Head)> {
        let moved = self.by_change.range((std::ops::Bound::Excluded(change), std::ops::Bound::Unbounded));
        let earlier = self.unmoved_since_launch(change).map(|(log, head)| (*log, head));
        earlier.chain(moved.filter_map(|(_, log)| Some((*log, self.by_log.get(log)?))))
    }

    pub fn last_change(&self) -> u64 {
        let at_launch = || self.at_launch.by_change.last().map_or(0, |(_, head)| head.change);
        self.by_change.last_key_value().map_or_else(at_launch, |(change, _)| *change)
    }

    /// Brings a copy up to date, at the cost of the news alone.
    pub fn follow(&mut self, original: &Self) {
        if self.last_change() == 0 {
            self.at_launch = original.at_launch.clone();
        }
        original.moved_since(self.last_change()).for_each(|(log, head)| self.set(log, head.clone()));
    }

    pub(crate) fn set(&mut self, log: LogId, head: Head) {
        self.as_map.take();
        self.by_change.insert(head.change, log);
        if let Some(before) = self.by_log.insert(log, head) {
            self.by_change.remove(&before.change);
        }
    }
}
