//! What a journal asks of a database: runs in order of arrival, named values, and one writer at a time.

pub(crate) mod database;
pub(crate) mod folder;
pub(crate) mod key;
mod key_store;
pub(crate) mod shared;
pub(crate) mod sqlite;
pub(crate) mod values;

use tarpline_domain::{Entry, EntryId, LogId, LoggedEntry, Scope, StationId};

use crate::{
    Error,
    run::{self, Hash},
};

/// How many runs are read at once.
pub(crate) const PAGE: u32 = 512;
/// The folder of values that may be too much for memory together. Their names go on in hexadecimal.
pub(crate) const BULK: &str = "bulk";

/// Consecutive entries of one log, positions `first` to `length - 1`.
pub struct Stored {
    pub first: u32,
    pub length: u32,
    pub entries: Vec<u8>,
    pub hash: Hash,
    pub signature: [u8; 64],
}

impl Stored {
    pub(crate) fn unpacked(&self) -> Result<Vec<&[u8]>, Error> {
        run::unpack(&self.entries).ok_or_else(|| Error::damaged("a run of entries is unreadable"))
    }

    pub(crate) fn logged(
        &self,
        log: LogId,
        author: StationId,
        scope: Scope,
    ) -> Result<impl Iterator<Item = LoggedEntry>, Error> {
        let each = self.unpacked()?.into_iter().zip(self.first..u32::MAX);
        Ok(each.map(move |(bytes, position)| LoggedEntry {
            id: EntryId(log, position),
            author,
            scope,
            entry: Entry::decode(bytes),
        }))
    }
}

pub struct Arrival {
    /// Rises in the order of commits, and is never used twice.
    pub change: u64,
    pub log: LogId,
    /// With a log's first run.
    pub header: Option<Vec<u8>>,
    pub run: Stored,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// Shuts out other writers, and is durable once it ends.
    Write,
    /// The same, but a power cut may undo it.
    Hint,
    /// Sees one instant, and shuts nobody out.
    Read,
}

#[derive(Clone, Copy)]
pub struct Versions {
    /// Changes when another process may have changed a named value.
    pub outside: i64,
    /// Where servers share the database: counts every change to a named value, alike for all of them.
    pub shared: Option<u64>,
}

pub trait Storage: Send {
    fn begin(&self, purpose: Purpose) -> Result<(), Error>;
    /// The transaction is over even when this fails. Whether it committed is then not known.
    fn end(&self, commit: bool) -> Result<(), Error>;
    fn in_transaction(&self) -> bool;
    fn versions(&self) -> Result<Versions, Error>;

    fn arrivals(&self, after: u64, most: u32) -> Result<Vec<Arrival>, Error>;
    /// Visits the runs that reach past position `from`, in order, while `visit` returns true.
    fn each_run(
        &self,
        log: LogId,
        from: u32,
        visit: &mut dyn FnMut(Stored) -> Result<bool, Error>,
    ) -> Result<(), Error>;
    /// The log's length and hash at the last signature within its first `most` entries.
    fn signed_point(&self, log: LogId, most: u32) -> Result<Option<(u32, Hash)>, Error>;
    fn insert(&self, log: LogId, header: Option<&[u8]>, run: &Stored) -> Result<(), Error>;
    fn drop_log(&self, log: LogId) -> Result<(), Error>;

    /// Named values, from `from` up to but not including `to`, in the order of their bytes.
    fn values(&self, from: &str, to: &str) -> Result<Vec<(String, Vec<u8>)>, Error>;
    fn put(&self, name: &str, value: &[u8]) -> Result<(), Error>;
    fn remove(&self, from: &str, to: &str) -> Result<(), Error>;

    /// Leaves no copy of what was deleted, as far as the database allows.
    fn scrub(&self) -> Result<(), Error> {
        Ok(())
    }
}

/// Visits every named value, in order. Those under [`BULK`] are read a share at a time.
pub(crate) fn each_value(
    storage: &dyn Storage,
    mut visit: impl FnMut(String, Vec<u8>) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut from = String::new();
    for to in (1..=u8::MAX).map(|share| format!("{BULK}/{share:02x}")).chain([char::MAX.to_string()]) {
        storage.values(&from, &to)?.into_iter().try_for_each(|(name, value)| visit(name, value))?;
        from = to;
    }
    Ok(())
}

pub(crate) fn value_names(storage: &dyn Storage) -> Result<Vec<String>, Error> {
    let mut names = Vec::new();
    each_value(storage, |name, _| {
        names.push(name);
        Ok(())
    })?;
    Ok(names)
}

/// Visits every run, in order of arrival.
pub(crate) fn each_arrival(
    storage: &dyn Storage,
    mut visit: impl FnMut(Arrival) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut after = 0;
    loop {
        let page = storage.arrivals(after, PAGE)?;
        let Some(last) = page.last() else { return Ok(()) };
        after = last.change;
        page.into_iter().try_for_each(&mut visit)?;
    }
}

/// Both must be in a transaction.
pub(crate) fn copy(from: &dyn Storage, to: &dyn Storage) -> Result<(), Error> {
    each_value(from, |name, value| to.put(&name, &value))?;
    each_arrival(from, |Arrival { log, header, run, .. }| to.insert(log, header.as_deref(), &run))
}

/// For a database that no journal has open. `work` is one transaction, which anything but its success rolls back.
pub(crate) fn filling(to: &dyn Storage, work: impl FnOnce() -> Result<(), Error>) -> Result<(), Error> {
    struct Open<'a>(&'a dyn Storage);

    impl Drop for Open<'_> {
        fn drop(&mut self) {
            let _ = roll_back(self.0);
        }
    }

    let _open = Open(to);
    to.begin(Purpose::Write)?;
    work()?;
    to.end(true)
}

/// It never panics, since it is called while a panic unwinds.
fn roll_back(storage: &dyn Storage) -> Result<(), Error> {
    let rolled_back = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
        if storage.in_transaction() {
            storage.end(false)?;
        }
        Ok(!storage.in_transaction())
    }));
    match rolled_back.unwrap_or(Ok(false)) {
        Ok(true) => Ok(()),
        Ok(false) => Err(Error::Unavailable("a write that failed could not be taken back".to_owned())),
        Err(error) => Err(error),
    }
}
