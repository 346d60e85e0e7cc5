//! One connection for a journal's writer and for those who read old logs. They take turns, a statement at a time.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use tarpline_domain::{Extent, LogId, LoggedEntry};

use super::{Arrival, PAGE, Purpose, Storage, Stored, Versions};
use crate::{Error, run::Hash};

struct Connection {
    storage: Box<dyn Storage>,
    /// A reader failed within the writer's transaction, which the database may then have ended or doomed.
    is_spoiled: bool,
}

fn locked(connection: &Mutex<Connection>) -> MutexGuard<'_, Connection> {
    connection.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) struct Shared(Arc<Mutex<Connection>>);

impl Shared {
    pub fn new(storage: Box<dyn Storage>) -> Self {
        Self(Arc::new(Mutex::new(Connection { storage, is_spoiled: false })))
    }

    pub fn reader(&self) -> Reader {
        Reader(Arc::downgrade(&self.0))
    }

    fn with<T>(&self, step: impl FnOnce(&dyn Storage) -> Result<T, Error>) -> Result<T, Error> {
        let connection = locked(&self.0);
        if connection.is_spoiled { Err(Error::spoiled()) } else { step(&*connection.storage) }
    }
}

impl Storage for Shared {
    fn begin(&self, purpose: Purpose) -> Result<(), Error> {
        self.with(|storage| storage.begin(purpose))
    }

    fn end(&self, commit: bool) -> Result<(), Error> {
        let mut connection = locked(&self.0);
        let is_spoiled = std::mem::take(&mut connection.is_spoiled);
        connection.storage.end(commit && !is_spoiled)?;
        if commit && is_spoiled { Err(Error::spoiled()) } else { Ok(()) }
    }

    fn in_transaction(&self) -> bool {
        let connection = locked(&self.0);
        connection.is_spoiled || connection.storage.in_transaction()
    }

    fn versions(&self) -> Result<Versions, Error> {
        self.with(|storage| storage.versions())
    }

    fn arrivals(&self, after: u64, most: u32) -> Result<Vec<Arrival>, Error> {
        self.with(|storage| storage.arrivals(after, most))
    }

    fn each_run(
        &self,
        log: LogId,
        from: u32,
        visit: &mut dyn FnMut(Stored) -> Result<bool, Error>,
    ) -> Result<(), Error> {
        self.with(|storage| storage.each_run(log, from, visit))
    }

    fn signed_point(&self, log: LogId, most: u32) -> Result<Option<(u32, Hash)>, Error> {
        self.with(|storage| storage.signed_point(log, most))
    }

    fn insert(&self, log: LogId, header: Option<&[u8]>, run: &Stored) -> Result<(), Error> {
        self.with(|storage| storage.insert(log, header, run))
    }

    fn drop_log(&self, log: LogId) -> Result<(), Error> {
        self.with(|storage| storage.drop_log(log))
    }

    fn values(&self, from: &str, to: &str) -> Result<Vec<(String, Vec<u8>)>, Error> {
        self.with(|storage| storage.values(from, to))
    }

    fn put(&self, name: &str, value: &[u8]) -> Result<(), Error> {
        self.with(|storage| storage.put(name, value))
    }

    fn remove(&self, from: &str, to: &str) -> Result<(), Error> {
        self.with(|storage| storage.remove(from, to))
    }

    fn scrub(&self) -> Result<(), Error> {
        self.with(|storage| storage.scrub())
    }
}

/// Reads logs from any thread, for as long as the journal is open.
#[derive(Clone)]
pub struct Reader(Weak<Mutex<Connection>>);

impl Reader {
    /// Those entries were committed long ago, so it does not matter what transaction is open.
    pub fn entries(&self, extent: &Extent) -> Result<Vec<LoggedEntry>, Error> {
        let mut entries = Vec::with_capacity(extent.length as usize);
        while let Some(from) = u32::try_from(entries.len()).ok().filter(|from| *from < extent.length) {
            let page = self.page(extent, from)?;
            if page.first().is_none_or(|run| run.first != from) {
                return Err(Error::damaged("a log is shorter than it was"));
            }
            for run in &page {
                entries.extend(run.logged(extent.log, extent.author, extent.scope)?);
            }
        }
        entries.truncate(extent.length as usize);
        Ok(entries)
    }

    /// A tap waits for one at most.
    fn page(&self, extent: &Extent, from: u32) -> Result<Vec<Stored>, Error> {
        let connection = self.0.upgrade().ok_or_else(|| Error::Unavailable("the journal is closed".to_owned()))?;
        let (mut connection, mut page) = (locked(&connection), Vec::new());
        // It counts as failed until it has returned success, so a panic leaves the same mark as an error.
        let was_spoiled = connection.is_spoiled;
        connection.is_spoiled |= connection.storage.in_transaction();
        connection.storage.each_run(extent.log, from, &mut |run| {
            let has_more = run.length < extent.length;
            page.push(run);
            Ok(has_more && page.len() < PAGE as usize)
        })?;
        connection.is_spoiled = was_spoiled;
        Ok(page)
    }
}
