//! Every log that the station holds, by incident, and what each entry's author had seen.

use std::{collections::BTreeMap, sync::Arc};

use foldhash::HashMap;

use super::{
    entry::{Entry, LoggedEntry},
    event::Event,
    fact::Fact,
    id::{EntryId, LogId, Scope, StationId},
};

#[derive(Clone, Default)]
struct Log {
    events: Vec<Arc<Event>>,
    /// For each other log, the steps by which this one's author came to hold it: (from this position, this many).
    seen: HashMap<LogId, Vec<(u32, u32)>>,
    /// Entries that wait for a gap before them, since each leans on the `seen` of those before it.
    early: BTreeMap<u32, LoggedEntry>,
}

/// One incident's logs, or the network's.
#[derive(Clone, Default)]
struct ScopeLogs {
    logs: HashMap<LogId, Arc<Log>>,
    /// Undos and restores, by the entry that they name.
    corrections: HashMap<EntryId, Vec<Arc<Event>>>,
}

#[derive(Clone, Default)]
pub(crate) struct Logs {
    scopes: HashMap<Scope, Arc<ScopeLogs>>,
    scope_of: Arc<HashMap<LogId, Scope>>,
}

impl Logs {
    /// Returns the entries that this one makes readable: none, itself, or itself and those that waited for it.
    pub fn add(&mut self, logged: LoggedEntry) -> Vec<Arc<Event>> {
        let EntryId(log_id, position) = logged.id;
        let scope = self.scope_of.get(&log_id).copied().unwrap_or_else(|| {
            Arc::make_mut(&mut self.scope_of).insert(log_id, logged.scope);
            logged.scope
        });
        let ScopeLogs { logs, corrections } = Arc::make_mut(self.scopes.entry(scope).or_default());
        let log = Arc::make_mut(logs.entry(log_id).or_default());
        if position as usize > log.events.len() {
            log.early.insert(position, logged);
            return Vec::new();
        }
        let mut added = Vec::new();
        let mut next = (position as usize == log.events.len()).then_some(logged);
        while let Some(LoggedEntry { id, author, scope, entry }) = next {
            let Entry { tick, written, at, by, seen, fact } = entry;
            for (other, length) in seen {
                let steps = log.seen.entry(other).or_default();
                if steps.last().is_none_or(|(_, known)| *known < length) {
                    steps.push((id.1, length));
                }
            }
            let (at, entered_late) = (at.unwrap_or(written), at.is_some());
            let event = Arc::new(Event { id, author, scope, tick, at, written, entered_late, by, fact });
            if let Fact::Undone(target) | Fact::Restored(target) = event.fact {
                corrections.entry(target).or_default().push(event.clone());
            }
            log.events.push(event.clone());
            added.push(event);
            next = log.early.remove(&id.1.saturating_add(1));
        }
        added
    }

    fn log(&self, log: LogId) -> Option<&Log> {
        self.scopes.get(self.scope_of.get(&log)?)?.logs.get(&log).map(Arc::as_ref)
    }

    fn all(&self) -> impl Iterator<Item = &Arc<Log>> {
        self.scopes.values().flat_map(|scope| scope.logs.values())
    }

    pub fn all_events(&self) -> impl Iterator<Item = &Arc<Event>> {
        self.all().flat_map(|log| &log.events)
    }

    pub fn events(&self, log: LogId) -> &[Arc<Event>] {
        self.log(log).map_or(&[], |log| &log.events)
    }

    /// Only those in the entry's own scope, since no other is valid.
    pub fn corrections(&self, event: &Event) -> &[Arc<Event>] {
        self.scopes.get(&event.scope).and_then(|scope| scope.corrections.get(&event.id)).map_or(&[], Vec::as_slice)
    }

    /// The entries in one scope, as they came.
    pub fn entries(&self, scope: Scope) -> impl Iterator<Item = LoggedEntry> {
        self.scopes.get(&scope).into_iter().flat_map(|scope| scope.logs.values()).flat_map(|log| {
            let mut seen: HashMap<u32, Vec<(LogId, u32)>> = HashMap::default();
            for (other, steps) in &log.seen {
                steps.iter().for_each(|(from, length)| seen.entry(*from).or_default().push((*other, *length)));
            }
            log.events.iter().map(move |event| {
                let (at, seen) = (event.entered_late.then_some(event.at), seen.remove(&event.id.1).unwrap_or_default());
                let (by, fact) = (event.by.clone(), event.fact.clone());
                let entry = Entry { tick: event.tick, written: event.written, at, by, seen, fact };
                LoggedEntry { id: event.id, author: event.author, scope: event.scope, entry }
            })
        })
    }

    /// The last entry of each log that `station` wrote.
    pub fn heads_of(&self, station: StationId) -> impl Iterator<Item = &Arc<Event>> {
        self.all().filter_map(|log| log.events.last()).filter(move |head| head.author == station)
    }

    /// The last that the author of `entry` had seen of each other log.
    pub fn last_seen_by(&self, entry: EntryId) -> impl Iterator<Item = EntryId> {
        self.log(entry.0).into_iter().flat_map(|log| &log.seen).filter_map(move |(other, steps)| {
            let (_, length) = steps.iter().rfind(|(from, _)| *from <= entry.1)?;
            Some(EntryId(*other, length.checked_sub(1)?))
        })
    }

    /// Whether the author of `later` held `earlier` when writing it.
    pub fn saw(&self, later: EntryId, earlier: EntryId) -> bool {
        if later.0 == earlier.0 {
            return later.1 > earlier.1;
        }
        let steps = self.log(later.0).and_then(|log| log.seen.get(&earlier.0));
        let step = steps.and_then(|steps| steps[..steps.partition_point(|(from, _)| *from <= later.1)].last());
        step.is_some_and(|(_, length)| *length > earlier.1)
    }

    /// Those of `events` that none of the others replaced, in sequence. More than one means a race.
    pub fn unreplaced<'a>(&self, events: impl IntoIterator<Item = &'a Event>) -> Vec<&'a Event> {
        // The last from each log has seen all that the earlier ones had.
        let mut last: Vec<&Event> = events.into_iter().collect();
        last.sort_unstable_by_key(|event| std::cmp::Reverse(event.id));
        last.dedup_by_key(|event| event.id.0);
        if last.len() < 2 {
            return last;
        }
        let replaced = |event: &Event| last.iter().any(|other| self.saw(other.id, event.id));
        let mut unreplaced: Vec<&Event> = last.iter().copied().filter(|event| !replaced(event)).collect();
        if unreplaced.is_empty() {
            // Only a false `seen` can make a circle. It must not blank a patient.
            unreplaced = last;
        }
        unreplaced.sort_unstable_by_key(|event| event.sequence());
        unreplaced
    }
}
