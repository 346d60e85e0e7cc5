//! What the other station holds, and from that what to send. No I/O.

use std::collections::HashMap;

use tarpline_domain::LogId;

use crate::wire::{Answer, Digest, Held, Priority};

/// A copy of another station's heads. It saves sending them all each time, and is never trusted past a digest.
#[derive(Clone, Debug, Default)]
pub struct Mirror {
    heads: HashMap<LogId, Held>,
    since: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reflection {
    /// The mirror is what the other station holds.
    True,
    /// More heads are to come.
    Partial,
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
        Self { heads: heads.into_iter().map(|held| (held.log, held)).collect(), since }
    }

    pub fn since(&self) -> u64 {
        self.since
    }

    pub fn head(&self, log: LogId) -> Option<&Held> {
        self.heads.get(&log)
    }

    pub fn digest(&self) -> Digest {
        self.heads.values().collect()
    }

    /// How many entries of `ours` the other station holds. Of a fork, it holds none that we can vouch for.
    pub fn holds(&self, ours: &Held) -> u32 {
        match self.heads.get(&ours.log) {
            Some(theirs) if theirs.length != ours.length || theirs.mark == ours.mark => theirs.length.min(ours.length),
            _ => 0,
        }
    }

    pub fn absorb(&mut self, answer: &Answer) -> Reflection {
        self.heads.extend(answer.heads.iter().map(|held| (held.log, *held)));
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

    pub fn plan(&self, ours: impl IntoIterator<Item = Held>) -> Plan {
        let ours: HashMap<LogId, Held> = ours.into_iter().map(|held| (held.log, held)).collect();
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
        Plan { send: ahead(&ours, &self.heads), fetch: ahead(&self.heads, &ours), forked }
    }
}
