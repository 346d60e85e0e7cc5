//! Logs that stay on disk until a rule asks for one of their entries.

use std::sync::{
    Arc, OnceLock,
    atomic::{AtomicBool, Ordering::Relaxed},
};

use serde::{Deserialize, Serialize};

use super::{
    entry::LoggedEntry,
    id::{EntryId, LogId, Scope, StationId},
    in_memory::InMemory,
};

/// How much there is of one log.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Extent {
    pub log: LogId,
    pub author: StationId,
    pub scope: Scope,
    pub length: u32,
}

impl Extent {
    pub(crate) fn last(&self) -> EntryId {
        EntryId(self.log, self.length.saturating_sub(1))
    }
}

/// A station's journal, as the picture reads it.
pub trait LogReader: Send + Sync {
    /// Exactly that much of the log. After a None, whatever was being worked out lacks those entries, and whoever gave
    /// this reader must see that it is not used.
    fn read(&self, extent: &Extent) -> Option<Vec<LoggedEntry>>;
}

/// Logs that are read together.
pub(crate) struct OnDisk {
    pub extents: Box<[Extent]>,
    reader: Arc<dyn LogReader>,
    read: OnceLock<Box<InMemory>>,
    was_used: AtomicBool,
}

impl OnDisk {
    pub fn new(extents: Box<[Extent]>, reader: Arc<dyn LogReader>, read: Option<InMemory>) -> Self {
        let read = read.map_or_else(OnceLock::new, |logs| Box::new(logs).into());
        Self { extents, reader, read, was_used: AtomicBool::new(false) }
    }

    pub fn unread(&self) -> Self {
        Self::new(self.extents.clone(), self.reader.clone(), None)
    }

    pub fn logs(&self) -> Option<&InMemory> {
        self.was_used.store(true, Relaxed);
        if let Some(logs) = self.read.get() {
            return Some(logs);
        }
        // Two threads may both read them. Neither then waits for the other, which may hold the database.
        let mut logs = InMemory::default();
        for extent in &self.extents {
            self.reader.read(extent)?.into_iter().for_each(|logged| drop(logs.add(logged)));
        }
        Some(self.read.get_or_init(|| Box::new(logs)))
    }

    pub fn is_read(&self) -> bool {
        self.read.get().is_some()
    }

    /// Since this was last asked.
    pub fn was_used(&self) -> bool {
        self.was_used.swap(false, Relaxed)
    }
}
