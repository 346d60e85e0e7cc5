//! Logs that are in memory, by incident.

use std::{collections::BTreeMap, sync::Arc};

use foldhash::HashMap;

use super::{
    entry::LoggedEntry,
    event::Event,
    fact::Fact,
    id::{EntryId, LogId, Scope},
};

#[derive(Clone, Default)]
pub(crate) struct Log {
    pub events: Vec<Arc<Event>>,
    /// For each other log, the steps by which this one's author came to hold it: (from this position, this many).
    pub seen: HashMap<LogId, Vec<(u32, u32)>>,
    /// Entries that wait for a gap before them, since each leans on the `seen` of those before it.
    early: BTreeMap<u32, LoggedEntry>,
}

impl Log {
    pub fn has_gap(&self) -> bool {
        !self.early.is_empty()
    }

    /// As they came.
    pub fn entries(&self) -> impl Iterator<Item = LoggedEntry> {
        let mut seen: HashMap<u32, Vec<(LogId, u32)>> = HashMap::default();
        for (other, steps) in &self.seen {
            steps.iter().for_each(|(from, length)| seen.entry(*from).or_default().push((*other, *length)));
        }
        self.events.iter().map(move |event| event.logged(seen.remove(&event.id.1).unwrap_or_default()))
    }
}

/// One incident's logs, or the network's.
#[derive(Clone, Default)]
struct ScopeLogs {
    logs: HashMap<LogId, Arc<Log>>,
    /// Undos and restores, by the entry that they name.
    corrections: HashMap<EntryId, Vec<Arc<Event>>>,
}

#[derive(Clone, Default)]
pub(crate) struct InMemory {
    scopes: HashMap<Scope, Arc<ScopeLogs>>,
    scope_of: Arc<HashMap<LogId, Scope>>,
}

impl InMemory {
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
        while let Some(mut logged) = next {
            let id = logged.id;
            for (other, length) in std::mem::take(&mut logged.entry.seen) {
                let steps = log.seen.entry(other).or_default();
                if steps.last().is_none_or(|(_, known)| *known < length) {
                    steps.push((id.1, length));
                }
            }
            let event = Arc::new(Event::from(logged));
            if let Fact::Undone(target) | Fact::Restored(target) = event.fact {
                corrections.entry(target).or_default().push(event.clone());
            }
            log.events.push(event.clone());
            added.push(event);
            next = log.early.remove(&id.1.saturating_add(1));
        }
        added
    }

    pub fn log(&self, log: LogId) -> Option<&Log> {
        self.scopes.get(self.scope_of.get(&log)?)?.logs.get(&log).map(Arc::as_ref)
    }

    pub fn all(&self) -> impl Iterator<Item = &Log> {
        self.scopes.values().flat_map(|scope| scope.logs.values()).map(Arc::as_ref)
    }

    pub fn within(&self, scope: Scope) -> impl Iterator<Item = (LogId, &Log)> {
        self.scopes.get(&scope).into_iter().flat_map(|scope| &scope.logs).map(|(id, log)| (*id, log.as_ref()))
    }

    /// None for a scope that is not here.
    pub fn corrections(&self, event: &Event) -> Option<&[Arc<Event>]> {
        Some(self.scopes.get(&event.scope)?.corrections.get(&event.id).map_or(&[], Vec::as_slice))
    }

    /// Takes out these logs. An incident's must go all together, and take their corrections along.
    pub fn split_off(&mut self, logs: impl Iterator<Item = LogId>) -> Self {
        let mut taken = Self::default();
        for log in logs {
            let Some(scope) = Arc::make_mut(&mut self.scope_of).remove(&log) else { continue };
            Arc::make_mut(&mut taken.scope_of).insert(log, scope);
            if scope != Scope::Network {
                taken.scopes.extend(self.scopes.remove_entry(&scope));
            } else if let Some(network) = self.scopes.get_mut(&scope) {
                let own = Arc::make_mut(network).logs.remove_entry(&log);
                Arc::make_mut(taken.scopes.entry(scope).or_default()).logs.extend(own);
            }
        }
        taken
    }

    /// Puts back what [`Self::split_off`] took.
    pub fn join(&mut self, other: &Self) {
        Arc::make_mut(&mut self.scope_of).extend(other.scope_of.iter());
        for (scope, theirs) in &other.scopes {
            match self.scopes.get_mut(scope) {
                Some(own) => Arc::make_mut(own).logs.extend(theirs.logs.clone()),
                None => drop(self.scopes.insert(*scope, theirs.clone())),
            }
        }
    }
}
