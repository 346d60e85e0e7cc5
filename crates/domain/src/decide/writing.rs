//! From drafts to entries: each gets its tick, and says what its author had seen that its log does not yet say.

use std::collections::{BTreeMap, HashMap};

use super::Draft;
use crate::{Entry, EntryId, LogId, Picture, Placed, Scope, StationId, Timestamp};

/// The circumstances of one command.
pub struct Writing {
    pub station: StationId,
    pub now: Timestamp,
    pub at: Option<Timestamp>,
    pub by: Option<String>,
}

impl Picture {
    /// `log_for` names this launch's log for a scope. The entries follow on from what the picture holds of it.
    pub fn write(&self, drafts: Vec<Draft>, writing: &Writing, mut log_for: impl FnMut(Scope) -> LogId) -> Vec<Placed> {
        let held = |log: LogId| u32::try_from(self.ledger.events(log).len()).unwrap_or(u32::MAX);
        let mut next: HashMap<LogId, u32> = HashMap::new();
        let mut tick = self.ledger.last_tick;
        let mut entries = Vec::new();
        for Draft { scope, fact, after, at } in drafts {
            let log = log_for(scope);
            let position = next.entry(log).or_insert_with(|| held(log));
            let id = EntryId(log, *position);
            *position = position.saturating_add(1);
            tick = tick.saturating_add(1);
            let unsaid = after.into_iter().filter(|earlier| !self.ledger.saw(id, *earlier));
            let seen: BTreeMap<LogId, u32> = unsaid.map(|earlier| (earlier.0, held(earlier.0))).collect();
            let entry = Entry {
                tick,
                written: writing.now,
                at: at.or(writing.at),
                by: writing.by.clone(),
                seen: Vec::from_iter(seen),
                fact,
            };
            entries.push(Placed { id, author: writing.station, scope, entry });
        }
        entries
    }
}
