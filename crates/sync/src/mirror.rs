//! What the other station holds, and from that what to send. No I/O.

use std::collections::{HashMap, HashSet};

use tarpline_domain::LogId;
use tarpline_journal::{Heads, Journal};

use crate::wire::{Answer, Digest, Held, Priority};

/// A copy of another station's heads. It saves sending them all each time, and is never trusted past a digest.
#[derive(Clone, Debug, Default)]
pub struct Mirror {
    heads: HashMap<LogId, Held>,
    since: u64,
    digest: Digest,
    /// The logs that may differ from ours, as far as our change `compared`. A plan looks at no other, so its cost
    /// follows the news and not the history.
    unsettled: HashSet<LogId>,
    compared: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reflection {
    /// The mirror is what the other station holds.
    True,
    /// More heads are to come.
    Partial,
    /// Only a part was asked about.
    Focused,
    /// The other station has gone back, as after a restore. The mirror has been emptied, to be told afresh.
    False,
}

/// Logs, each with the first position to move, the most urgent first.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Plan {
    pub send: Vec<(LogId, u32)>,
    pub fetch: Vec<(LogId, u32)>,
    /// The same length on both sides, but not the same entries.
    pub forked: Vec<LogId>,
}

impl Mirror {
    pub fn new(heads: impl IntoIterator<Item = Held>, since: u64) -> Self {
        let mut mirror = Self { since, ..Self::default() };
        mirror.learn(heads);
        mirror
    }

    /// Takes some heads, and leaves the cursor where it is.
    pub fn learn(&mut self, heads: impl IntoIterator<Item = Held>) {
        for held in heads {
            self.digest.toggle(self.heads.insert(held.log, held).as_ref().map(Digest::from).unwrap_or_default());
            self.digest.toggle((&held).into());
            self.unsettled.insert(held.log);
        }
    }

    /// For when our own journal has been rewound.
    pub fn compare_afresh(&mut self) {
        (self.unsettled, self.compared) = (self.heads.keys().copied().collect(), 0);
    }

    pub fn compare(&mut self, journal: &Journal) {
        self.unsettled.extend(journal.moved_since(self.compared).map(|(log, _)| log));
        self.compared = journal.last_change();
        self.unsettled.retain(|log| {
            let both = self.heads.get(log).zip(journal.held().get(*log));
            both.is_none_or(|(theirs, ours)| theirs.length != ours.length || !ours.hash.starts_with(&theirs.mark))
        });
        // Going through a set costs as much as the most that it ever held.
        self.unsettled.shrink_to(64);
    }

    /// Every log that may differ, each once.
    pub fn unsettled_among<'a>(&'a self, ours: &'a Heads) -> impl Iterator<Item = LogId> {
        let moved = ours.moved_since(self.compared).map(|(log, _)| log);
        moved.filter(|log| !self.unsettled.contains(log)).chain(self.unsettled.iter().copied())
    }

    pub fn since(&self) -> u64 {
        self.since
    }

    pub fn head(&self, log: LogId) -> Option<&Held> {
        self.heads.get(&log)
    }

    pub fn digest(&self) -> Digest {
        self.digest
    }

    /// How many entries of `ours` the other station holds. Of a fork, it holds none that we can vouch for.
    pub fn holds(&self, ours: &Held) -> u32 {
        match self.heads.get(&ours.log) {
            Some(theirs) if theirs.length != ours.length || theirs.mark == ours.mark => theirs.length.min(ours.length),
            _ => 0,
        }
    }

    pub fn absorb(&mut self, answer: &Answer) -> Reflection {
        self.learn(answer.heads.iter().copied());
        self.since = answer.since;
        match answer.digest {
            None => Reflection::Partial,
            Some(digest) if digest == self.digest() => Reflection::True,
            Some(_) => {
                *self = Self::default();
                Reflection::False
            }
        }
    }

    /// `ours` are our heads of the logs that are unsettled.
    pub fn plan(&self, ours: impl IntoIterator<Item = Held>) -> Plan {
        let ours: HashMap<LogId, Held> = ours.into_iter().map(|held| (held.log, held)).collect();
        let theirs: HashMap<LogId, Held> =
            self.unsettled.iter().chain(ours.keys()).filter_map(|log| Some((*log, *self.heads.get(log)?))).collect();
        let ahead = |one: &HashMap<LogId, Held>, other: &HashMap<LogId, Held>| {
            let length = |log| other.get(log).map_or(0, |held| held.length);
            let behind = one.values().filter(|held| held.length > length(&held.log));
            let mut logs: Vec<(Priority, LogId, u32)> =
                behind.map(|held| (held.priority, held.log, length(&held.log))).collect();
            logs.sort_unstable();
            logs.into_iter().map(|(_, log, from)| (log, from)).collect()
        };
        let differs = |held: &&Held| {
            self.heads.get(&held.log).is_some_and(|theirs| theirs.length == held.length && theirs.mark != held.mark)
        };
        let mut forked: Vec<LogId> = ours.values().filter(differs).map(|held| held.log).collect();
        forked.sort_unstable();
        Plan { send: ahead(&ours, &theirs), fetch: ahead(&theirs, &ours), forked }
    }
}
