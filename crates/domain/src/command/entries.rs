//! From drafts to entries: each gets its tick, and says what its author had seen that its log does not yet say.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::draft::Draft;
use crate::{
    log::{
        entry::{Entry, LoggedEntry},
        id::{EntryId, LogId, Scope, StationId},
    },
    picture::Picture,
    time::Timestamp,
};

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
        let id = EntryId(log, *position);
        *position = position.saturating_add(1);
        tick = tick.saturating_add(1);
        let unsaid = after.into_iter().filter(|earlier| !picture.ledger.saw(id, *earlier));
        let seen: BTreeMap<LogId, u32> = unsaid.map(|earlier| (earlier.0, held(earlier.0))).collect();
        let entry = Entry {
            tick,
            written: authorship.now,
            at: at.or(authorship.at),
            by: authorship.by.clone(),
            seen: Vec::from_iter(seen),
            fact,
        };
        entries.push(LoggedEntry { id, author: authorship.station, scope, entry });
    }
    entries
}
