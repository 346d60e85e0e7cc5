//! From drafts to entries: each gets its tick, and says what its author had seen that its log does not yet say.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::draft::Draft;
use crate::{
    log::{
        entry::{Entry, LoggedEntry},
        fact::Fact,
        id::{EntryId, LogId, Scope, StationId},
    },
    picture::Picture,
    time::Timestamp,
};

/// Well within the size of an entry. Revoking a tablet names every log that it ever wrote.
const LOGS_AN_ENTRY: usize = 2000;

/// The circumstances of one command.
pub struct Authorship {
    pub station: StationId,
    pub now: Timestamp,
    pub at: Option<Timestamp>,
    pub by: Option<String>,
}

/// `log_for` names this launch's log for a scope. The entries follow on from what the picture holds of it.
pub fn entries_for(
    picture: &Picture,
    drafts: Vec<Draft>,
    authorship: &Authorship,
    mut log_for: impl FnMut(Scope) -> LogId,
) -> Vec<LoggedEntry> {
    let held = |log: LogId| picture.ledger.logs.length(log);
    let mut next: HashMap<LogId, u32> = HashMap::default();
    let mut tick = picture.ledger.last_tick;
    let mut entries = Vec::new();
    for Draft { scope, fact, after, at } in drafts {
        let log = log_for(scope);
        let position = next.entry(log).or_insert_with(|| held(log));
        let unsaid = after.into_iter().filter(|earlier| !picture.ledger.saw(EntryId(log, *position), *earlier));
        let seen: BTreeMap<LogId, u32> = unsaid.map(|earlier| (earlier.0, held(earlier.0))).collect();
        for (seen, fact) in in_parts(log, Vec::from_iter(seen), fact) {
            tick = tick.saturating_add(1);
            let (at, by) = (at.or(authorship.at), authorship.by.clone());
            let entry = Entry { tick, written: authorship.now, at, by, seen, fact };
            entries.push(LoggedEntry { id: EntryId(log, *position), author: authorship.station, scope, entry });
            *position = position.saturating_add(1);
        }
    }
    entries
}

/// What one entry cannot name goes ahead of it, in entries that every release reads as changing nothing.
fn in_parts(log: LogId, mut seen: Vec<(LogId, u32)>, fact: Fact) -> Vec<(Vec<(LogId, u32)>, Fact)> {
    let mut parts = Vec::new();
    while seen.len() > LOGS_AN_ENTRY {
        parts.push((seen.split_off(seen.len() - LOGS_AN_ENTRY), Fact::Restored(EntryId(log, u32::MAX))));
    }
    parts.push((seen, fact));
    parts
}
