//! Every log that the station holds, in memory or on disk, and what each entry's author had seen.

use std::sync::Arc;

use foldhash::HashMap;

use super::{
    event::Event,
    id::{EntryId, LogId, Scope, StationId},
    in_memory::{InMemory, Log},
    on_disk::{Extent, OnDisk},
};

#[derive(Clone, Default)]
pub(crate) struct Logs {
    pub in_memory: InMemory,
    on_disk: Arc<HashMap<LogId, Arc<OnDisk>>>,
}

impl Logs {
    /// In place of any that had those logs before.
    pub fn put_on_disk(&mut self, logs: &Arc<OnDisk>) {
        Arc::make_mut(&mut self.on_disk).extend(logs.extents.iter().map(|extent| (extent.log, logs.clone())));
    }

    /// `read` is what they hold.
    pub fn take_from_disk(&mut self, logs: &OnDisk, read: &InMemory) {
        let on_disk = Arc::make_mut(&mut self.on_disk);
        logs.extents.iter().for_each(|extent| drop(on_disk.remove(&extent.log)));
        self.in_memory.join(read);
    }

    pub fn log(&self, log: LogId) -> Option<&Log> {
        self.in_memory.log(log).or_else(|| self.on_disk.get(&log)?.logs()?.log(log))
    }

    pub fn events(&self, log: LogId) -> &[Arc<Event>] {
        self.log(log).map_or(&[], |log| &log.events)
    }

    /// None of a log that is on disk, for a question whose answer cannot be there.
    pub fn events_in_memory(&self, log: LogId) -> &[Arc<Event>] {
        self.in_memory.log(log).map_or(&[], |log| &log.events)
    }

    pub fn extent_on_disk(&self, log: LogId) -> Option<&Extent> {
        self.on_disk.get(&log)?.extents.iter().find(|extent| extent.log == log)
    }

    pub fn length(&self, log: LogId) -> u32 {
        let in_memory = || u32::try_from(self.events_in_memory(log).len()).unwrap_or(u32::MAX);
        self.extent_on_disk(log).map_or_else(in_memory, |extent| extent.length)
    }

    /// Only those in the entry's own scope, since no other is valid. The network's are never on disk.
    pub fn corrections(&self, event: &Event) -> &[Arc<Event>] {
        let on_disk = || self.on_disk.get(&event.id.0).filter(|_| event.scope != Scope::Network)?.logs();
        self.in_memory.corrections(event).or_else(|| on_disk()?.corrections(event)).unwrap_or_default()
    }

    /// The last entry of each log that `station` wrote.
    pub fn heads_of(&self, station: StationId) -> impl Iterator<Item = EntryId> {
        let in_memory = self.in_memory.all().filter_map(|log| log.events.last());
        let on_disk = self.on_disk.keys().filter_map(|log| self.extent_on_disk(*log));
        let on_disk = on_disk.filter(move |extent| extent.author == station).map(Extent::last);
        in_memory.filter(move |head| head.author == station).map(|head| head.id).chain(on_disk)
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
