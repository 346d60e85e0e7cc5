//! Writing this station's own entries, and reading everyone's.

use std::{collections::BTreeMap, path::Path};

use serde_bytes::ByteArray;
use tarpline_domain::{LogId, LoggedEntry, Scope};

use crate::{
    Arrival, Database, Error, Head, Header, Heads, Identity, KeyStorage, Locals, Purpose, RandomSource, Reader, Run,
    Storage, Stored, Transaction, Versions,
    run::{self, Hash, RUN_BYTES},
    storage::{PAGE, folder},
};

pub(crate) const IDENTITY: &str = "identity";

pub struct Journal {
    pub(crate) database: Database,
    identity: Identity,
    key_storage: Option<KeyStorage>,
    random: RandomSource,
    launch: [u8; 16],
    /// As of the last [`Self::news`]. Only committed rows ever reach it, so a failed write leaves it true.
    heads: Heads,
}

impl Journal {
    /// Opens the station in `folder`, making it on first use.
    pub fn open(folder: &Path, key_storage: KeyStorage) -> Result<Self, Error> {
        Self::open_with(folder, key_storage, RandomSource::default())
    }

    pub fn open_with(folder: &Path, key_storage: KeyStorage, random: RandomSource) -> Result<Self, Error> {
        let opened = folder::open(folder, key_storage)?;
        Ok(Self { key_storage: Some(opened.key_storage), ..Self::on(Box::new(opened.storage), random)? })
    }

    /// Opens the station in any database, making it on first use.
    pub fn on(storage: Box<dyn Storage>, mut random: RandomSource) -> Result<Self, Error> {
        let database = Database::new(storage);
        let make = |random: &mut RandomSource| {
            let transaction = Transaction::begin(&database, Purpose::Write)?;
            // Another server may have just made it.
            let seed = database.local(IDENTITY)?.map_or_else(|| random.bytes().map(ByteArray::new), Ok)?;
            database.set_local(IDENTITY, &seed)?;
            transaction.commit().map(|()| seed)
        };
        let seed: ByteArray<32> = database.local(IDENTITY)?.map_or_else(|| make(&mut random), Ok)?;
        let (identity, launch) = (Identity::from_seed(&seed), random.bytes()?);
        Ok(Self { database, identity, key_storage: None, launch, random, heads: Heads::default() })
    }

    pub fn identity(&self) -> &Identity {
        &self.identity
    }

    pub fn reload_identity(&mut self) -> Result<(), Error> {
        let seed: ByteArray<32> = self.local(IDENTITY)?.ok_or_else(|| Error::damaged("the station has no identity"))?;
        self.identity = Identity::from_seed(&seed);
        Ok(())
    }

    /// None for a database that is not in a folder.
    pub fn key_storage(&self) -> Option<KeyStorage> {
        self.key_storage
    }

    pub fn random<const N: usize>(&mut self) -> Result<[u8; N], Error> {
        self.random.bytes()
    }

    /// Writes to other logs from now on, and returns the launch that it leaves.
    pub fn relaunch(&mut self, launch: [u8; 16]) -> [u8; 16] {
        std::mem::replace(&mut self.launch, launch)
    }

    pub fn held(&self) -> &Heads {
        &self.heads
    }

    /// See [`Heads::moved_since`].
    pub fn moved_since(&self, change: u64) -> impl DoubleEndedIterator<Item = (LogId, &Head)> {
        self.heads.moved_since(change)
    }

    pub fn last_change(&self) -> u64 {
        self.heads.last_change()
    }

    pub fn versions(&self) -> Result<Versions, Error> {
        self.database.sound()?.versions()
    }

    pub fn in_transaction(&self) -> bool {
        self.database.in_transaction()
    }

    /// Runs `work` as one transaction, or as part of the one that is open.
    pub fn transaction<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T, Error>) -> Result<T, Error> {
        let mut transaction = Transaction::begin(self, Purpose::Write)?;
        let result = work(&mut transaction)?;
        transaction.commit().map(|()| result)
    }

    /// The log that this launch writes to in `scope`.
    pub fn own_log(&self, scope: Scope) -> Header {
        Header { author: self.identity.id(), scope, launch: self.launch }
    }

    /// Adds encoded entries to this launch's logs. They are durable when the outermost transaction returns.
    pub fn append(&mut self, entries: &[(Scope, Vec<u8>)]) -> Result<(), Error> {
        let mut by_scope: BTreeMap<Scope, Vec<&[u8]>> = BTreeMap::new();
        entries.iter().for_each(|(scope, entry)| by_scope.entry(*scope).or_default().push(entry));
        self.transaction(|journal| {
            for (scope, entries) in by_scope {
                let header = journal.own_log(scope);
                let (mut length, mut hash) = journal.stored_head(&header)?;
                let mut rest = entries.as_slice();
                while !rest.is_empty() {
                    let mut bytes = 0;
                    let room = |entry: &&&[u8]| {
                        let had_room = bytes < RUN_BYTES;
                        bytes += run::weight(entry);
                        had_room
                    };
                    let (next, later) = rest.split_at(rest.iter().take_while(room).count());
                    hash = run::chain(hash, next);
                    length = journal.insert(
                        &header,
                        length,
                        next,
                        &hash,
                        &journal.identity.sign(&run::head_message(&hash)),
                    )?;
                    rest = later;
                }
            }
            Ok(())
        })
    }

    /// Every entry committed since the last call, by this process or another.
    pub fn news(&mut self) -> Result<Vec<LoggedEntry>, Error> {
        let mut news = Vec::new();
        while self.more_news(&mut news)? {}
        Ok(news)
    }

    /// The same, a page at a time. Returns whether there may be more. The heads match `news` even after an error.
    pub fn more_news(&mut self, news: &mut Vec<LoggedEntry>) -> Result<bool, Error> {
        if self.database.has_uncommitted_runs() {
            return Ok(false);
        }
        let page = self.database.sound()?.arrivals(self.last_change(), PAGE)?;
        let is_full = page.len() == PAGE as usize;
        for Arrival { change, log, header, run } in page {
            let before = self.heads.get(log);
            let (header, born) = match (before, header) {
                (Some(before), _) if before.length == run.first => (before.header, before.born),
                (None, Some(header)) => (rmp_serde::from_slice(&header).map_err(Error::damaged)?, change),
                _ => return Err(Error::damaged("a log has a hole")),
            };
            news.extend(run.logged(log, header.author, header.scope)?);
            self.heads.set(log, Head { header, length: run.length, hash: run.hash, change, born });
        }
        Ok(is_full)
    }

    /// Whether the database has lost what was last read from it, as one that failed over to a replica may have.
    pub fn has_gone_back(&self) -> Result<bool, Error> {
        let Some((_, last)) = self.moved_since(0).next_back() else { return Ok(false) };
        let now = self.database.sound()?.arrivals(last.change.saturating_sub(1), 1)?.pop();
        Ok(now.is_none_or(|now| (now.change, now.run.hash) != (last.change, last.hash)))
    }

    /// Makes the next [`Self::news`] start again from the first entry.
    pub fn rewind(&mut self) {
        self.heads = Heads::default();
    }

    /// Makes the next [`Self::news`] start after these, which were all its heads at some time. Returns false, and
    /// rewinds, if they cannot have been: as in a copy, whose runs are numbered afresh.
    pub fn resume(&mut self, heads: Vec<(LogId, Head)>) -> Result<bool, Error> {
        self.heads = Heads::at_launch(heads).unwrap_or_default();
        let is_sound = self.has_gone_back().map(|has_gone_back| !has_gone_back && self.last_change() > 0);
        if !matches!(is_sound, Ok(true)) {
            self.rewind();
        }
        is_sound
    }

    pub fn reader(&self) -> Reader {
        self.database.reader()
    }

    /// Deletes these logs. Every process on the folder must then [`Self::rewind`] and [`Self::relaunch`]: to carry on
    /// a log that is gone would fork it.
    pub fn drop_logs(&mut self, logs: &[LogId]) -> Result<(), Error> {
        self.transaction(|journal| logs.iter().try_for_each(|log| journal.database.drop_log(*log)))
    }

    /// Leaves no copy of what was deleted, as far as the database allows.
    pub fn scrub(&self) -> Result<(), Error> {
        self.database.sound()?.scrub()
    }

    /// The entries of `log` from position `from`, as runs of about `budget` bytes in all: at least one, if any is held.
    pub fn runs(&self, log: LogId, from: u32, budget: usize) -> Result<Vec<Run>, Error> {
        let Some(head) = self.heads.get(log) else { return Ok(Vec::new()) };
        let (mut runs, mut waiting, mut waiting_bytes, mut total) = (Vec::new(), Vec::<Vec<u8>>::new(), 0, 0);
        let (mut first, mut signature) = (from, [0; 64]);
        let mut close = |waiting: &mut Vec<Vec<u8>>, first: u32, signature: [u8; 64]| {
            let entries: Vec<&[u8]> = waiting.iter().map(Vec::as_slice).collect();
            runs.push(Run { header: head.header, first, entries: run::pack(&entries), signature });
            waiting.clear();
        };
        // Entries written one at a time were each signed. They travel together, under the last signature.
        self.database.sound()?.each_run(log, from, &mut |stored| {
            let entries = stored.unpacked()?;
            let entries = entries.get(from.saturating_sub(stored.first) as usize..).unwrap_or_default();
            let bytes: usize = entries.iter().map(|entry| run::weight(entry)).sum();
            if !waiting.is_empty() && waiting_bytes + bytes > RUN_BYTES {
                close(&mut waiting, first, signature);
                (first, waiting_bytes) = (stored.first, 0);
            }
            waiting.extend(entries.iter().map(|entry| entry.to_vec()));
            (signature, waiting_bytes, total) = (stored.signature, waiting_bytes + bytes, total + bytes);
            Ok(total < budget)
        })?;
        if !waiting.is_empty() {
            close(&mut waiting, first, signature);
        }
        Ok(runs)
    }

    /// The log's length and hash at the last signature within its first `most` entries.
    pub(crate) fn signed_point(&self, header: &Header, most: u32) -> Result<(u32, Hash), Error> {
        Ok(self.database.sound()?.signed_point(header.id(), most)?.unwrap_or_else(|| (0, header.first_hash())))
    }

    pub(crate) fn stored_head(&self, header: &Header) -> Result<(u32, Hash), Error> {
        self.signed_point(header, u32::MAX)
    }

    /// Returns the log's new length.
    pub(crate) fn insert(
        &mut self,
        header: &Header,
        first: u32,
        entries: &[&[u8]],
        hash: &Hash,
        signature: &[u8; 64],
    ) -> Result<u32, Error> {
        let length = u32::try_from(entries.len()).ok().and_then(|count| first.checked_add(count));
        let length = length.ok_or_else(|| Error::damaged("a log is too long"))?;
        let opening = (first == 0).then(|| rmp_serde::to_vec_named(header)).transpose().map_err(Error::damaged)?;
        let run = Stored { first, length, entries: run::pack(entries), hash: *hash, signature: *signature };
        self.database.insert(header.id(), opening.as_deref(), &run).map(|()| length)
    }
}

impl AsRef<Database> for Journal {
    fn as_ref(&self) -> &Database {
        &self.database
    }
}
