//! The one way to a journal's storage. It knows for itself whether a transaction should be open, and never takes the
//! storage's word for it: a write that joined one left open by a failure would be reported saved, and lost at exit.

use std::{
    cell::{Cell, RefCell},
    collections::BTreeSet,
    ops::{Deref, DerefMut},
};

use tarpline_domain::LogId;

use super::{
    Purpose, Storage, Stored, roll_back,
    shared::{Reader, Shared},
};
use crate::Error;

pub struct Database {
    storage: Shared,
    /// How many transactions are open, one within another.
    depth: Cell<u32>,
    /// Part of the open transaction has failed, so none of it may be committed.
    is_spoiled: Cell<bool>,
    has_uncommitted_runs: Cell<bool>,
    writes: Cell<u64>,
    /// A write has failed, and no test has shown since that one can succeed.
    is_in_doubt: Cell<bool>,
    /// The folders of the named values that have been written, until someone asks.
    written: RefCell<BTreeSet<String>>,
}

impl Database {
    pub(crate) fn new(storage: Box<dyn Storage>) -> Self {
        Self {
            storage: Shared::new(storage),
            depth: Cell::new(0),
            is_spoiled: Cell::new(false),
            has_uncommitted_runs: Cell::new(false),
            writes: Cell::new(0),
            is_in_doubt: Cell::new(false),
            written: RefCell::default(),
        }
    }

    pub(crate) fn reader(&self) -> Reader {
        self.storage.reader()
    }

    pub(crate) fn in_transaction(&self) -> bool {
        self.depth.get() > 0
    }

    pub(crate) fn has_uncommitted_runs(&self) -> bool {
        self.has_uncommitted_runs.get()
    }

    pub(crate) fn take_written(&self) -> BTreeSet<String> {
        self.written.take()
    }

    /// The storage, for reading, once it is known to be inside or outside a transaction as it should be.
    pub(crate) fn sound(&self) -> Result<&dyn Storage, Error> {
        if !self.in_transaction() {
            roll_back(&self.storage)?;
        } else if self.is_spoiled.get() || !self.storage.in_transaction() {
            // SQLite rolls back by itself after some errors, and would then commit each later statement alone.
            return Err(Error::spoiled());
        }
        Ok(&self.storage)
    }

    /// It counts as failed until it has returned success, so a panic leaves the same marks as an error.
    fn attempt(&self, step: impl FnOnce(&dyn Storage) -> Result<(), Error>) -> Result<(), Error> {
        let was_in_doubt = self.is_in_doubt.replace(true);
        let storage = self.sound()?;
        self.is_spoiled.set(true);
        step(storage)?;
        self.is_spoiled.set(false);
        self.is_in_doubt.set(was_in_doubt);
        Ok(())
    }

    fn write(&self, step: impl FnOnce(&dyn Storage) -> Result<(), Error>) -> Result<(), Error> {
        self.writes.update(|count| count + 1);
        self.attempt(step)
    }

    pub(crate) fn insert(&self, log: LogId, header: Option<&[u8]>, run: &Stored) -> Result<(), Error> {
        self.has_uncommitted_runs.set(true);
        self.write(|storage| storage.insert(log, header, run))
    }

    pub(crate) fn drop_log(&self, log: LogId) -> Result<(), Error> {
        self.write(|storage| storage.drop_log(log))
    }

    pub(crate) fn put(&self, name: &str, value: &[u8]) -> Result<(), Error> {
        self.note_written(name);
        self.write(|storage| storage.put(name, value))
    }

    pub(crate) fn remove(&self, from: &str, to: &str) -> Result<(), Error> {
        self.note_written(from);
        self.write(|storage| storage.remove(from, to))
    }

    fn note_written(&self, name: &str) {
        self.written.borrow_mut().extend(name.split('/').next().map(str::to_owned));
    }

    /// After a failure, runs `probe` to see whether saving works again.
    pub(crate) fn check(&self, probe: impl FnOnce() -> Result<(), Error>) -> Result<(), Error> {
        if self.is_in_doubt.get() {
            probe()?;
            self.is_in_doubt.set(false);
        }
        Ok(())
    }

    pub(crate) fn begin(&self, purpose: Purpose) -> Result<(), Error> {
        if !self.in_transaction() {
            self.attempt(|storage| storage.begin(purpose))?;
        }
        self.depth.update(|depth| depth + 1);
        Ok(())
    }

    /// The transaction is over when this returns, whether or not it fails.
    pub(crate) fn end(&self, commit: bool) -> Result<(), Error> {
        if self.depth.get() > 1 {
            self.depth.update(|depth| depth - 1);
            return Ok(());
        }
        let committed = if commit { self.attempt(|storage| storage.end(true)) } else { Ok(()) };
        self.depth.set(0);
        self.has_uncommitted_runs.set(false);
        // If this fails too, the next use tries again, and fails until it works.
        let _ = roll_back(&self.storage);
        committed
    }
}

impl AsRef<Self> for Database {
    fn as_ref(&self) -> &Self {
        self
    }
}

/// Rolls back when it is dropped uncommitted, by an error or a panic alike. One begun within another is part of that
/// one, and takes it down too if it had written anything. It stands for its `Owner` meanwhile.
pub struct Transaction<Owner: Deref<Target: AsRef<Database>>> {
    owner: Owner,
    /// The database's depth and count of writes before it began.
    before: (u32, u64),
}

impl<Owner: Deref<Target: AsRef<Database>>> Transaction<Owner> {
    pub fn begin(owner: Owner, purpose: Purpose) -> Result<Self, Error> {
        let database = (*owner).as_ref();
        // Made first, since beginning can fail halfway too.
        let transaction = Self { before: (database.depth.get(), database.writes.get()), owner };
        transaction.database().begin(purpose)?;
        Ok(transaction)
    }

    /// Whether it committed is not known after an error, as when the answer was lost.
    pub fn commit(self) -> Result<(), Error> {
        self.database().end(true)
    }

    fn database(&self) -> &Database {
        (*self.owner).as_ref()
    }
}

impl<Owner: Deref<Target: AsRef<Database>>> Drop for Transaction<Owner> {
    fn drop(&mut self) {
        let (database, (depth, writes)) = (self.database(), self.before);
        if depth == 0 {
            database.depth.set(0);
            let _ = database.end(false);
        } else if database.depth.replace(depth) > depth && database.writes.get() > writes {
            database.is_spoiled.set(true);
        }
    }
}

impl<Owner: Deref<Target: AsRef<Database>>> Deref for Transaction<Owner> {
    type Target = Owner::Target;

    fn deref(&self) -> &Self::Target {
        &self.owner
    }
}

impl<Owner: DerefMut<Target: AsRef<Database>>> DerefMut for Transaction<Owner> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.owner
    }
}
