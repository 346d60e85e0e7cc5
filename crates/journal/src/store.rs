//! Writing this station's own entries, and reading everyone's.

use std::{
    collections::{BTreeMap, HashMap},
    path::Path,
};

use rusqlite::{Connection, OptionalExtension, Row};
use serde_bytes::ByteArray;
use tarpline_domain::{Entry, EntryId, LogId, Placed, Scope};

use crate::{
    Chance, Error, Header, Identity, KeyStorage, Run, database, local,
    run::{self, Hash, RUN_BYTES},
};

/// How much of a log is held.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Head {
    pub header: Header,
    pub length: u32,
    pub hash: Hash,
    /// When it last grew, counted in runs stored here.
    pub change: u64,
}

pub struct Journal {
    pub(crate) connection: Connection,
    identity: Identity,
    key_storage: KeyStorage,
    chance: Chance,
    launch: [u8; 16],
    /// As of the last [`Self::news`]. Only committed rows ever reach it, so a failed write leaves it true.
    heads: HashMap<LogId, Head>,
    change: u64,
    /// Set between storing a run and the end of its transaction.
    uncommitted: bool,
}

/// One row of `runs`.
pub(crate) struct Stored {
    pub first: u32,
    pub length: u32,
    pub entries: Vec<u8>,
    pub hash: Hash,
    pub signature: [u8; 64],
}

impl Stored {
    fn read(row: &Row) -> rusqlite::Result<Self> {
        Ok(Self {
            first: row.get(0)?,
            length: row.get(1)?,
            entries: row.get(2)?,
            hash: row.get(3)?,
            signature: row.get(4)?,
        })
    }

    pub fn unpacked(&self) -> Result<Vec<&[u8]>, Error> {
        run::unpack(&self.entries).ok_or_else(|| Error::damaged("a run of entries is unreadable"))
    }
}

impl Journal {
    /// Opens the station in `folder`, making it on first use.
    pub fn open(folder: &Path, key_storage: KeyStorage) -> Result<Self, Error> {
        Self::open_with(folder, key_storage, Chance::default())
    }

    pub fn open_with(folder: &Path, key_storage: KeyStorage, mut chance: Chance) -> Result<Self, Error> {
        let opened = database::open(folder, key_storage)?;
        let seed = match local::get::<ByteArray<32>>(&opened.connection, "identity")? {
            Some(seed) => seed,
            None => {
                let seed = ByteArray::new(chance.bytes()?);
                local::put(&opened.connection, "identity", &seed)?;
                seed
            }
        };
        Ok(Self {
            connection: opened.connection,
            identity: Identity::from_seed(&seed),
            key_storage: opened.key_storage,
            launch: chance.bytes()?,
            chance,
            heads: HashMap::new(),
            change: 0,
            uncommitted: false,
        })
    }

    pub fn identity(&self) -> &Identity {
        &self.identity
    }

    pub fn key_storage(&self) -> KeyStorage {
        self.key_storage
    }

    pub fn random<const N: usize>(&mut self) -> Result<[u8; N], Error> {
        self.chance.bytes()
    }

    /// Writes to other logs from now on, and returns the launch that it leaves.
    pub fn relaunch(&mut self, launch: [u8; 16]) -> [u8; 16] {
        std::mem::replace(&mut self.launch, launch)
    }

    pub fn heads(&self) -> &HashMap<LogId, Head> {
        &self.heads
    }

    /// Changes whenever another process commits.
    pub fn outside_version(&self) -> Result<i64, Error> {
        Ok(self.connection.prepare_cached("PRAGMA data_version")?.query_row([], |row| row.get(0))?)
    }

    pub fn in_transaction(&self) -> bool {
        !self.connection.is_autocommit()
    }

    /// Takes the folder's write lock until [`Self::end`].
    pub fn begin(&mut self) -> Result<(), Error> {
        Ok(self.connection.execute_batch("BEGIN IMMEDIATE")?)
    }

    /// Makes everything since [`Self::begin`] durable, or none of it.
    pub fn end(&mut self, commit: bool) -> Result<(), Error> {
        let committed = if commit { self.connection.execute_batch("COMMIT") } else { Ok(()) };
        // SQLite rolls back by itself after some errors, a full disk among them.
        if self.in_transaction() {
            self.connection.execute_batch("ROLLBACK")?;
        }
        self.uncommitted = false;
        Ok(committed?)
    }

    /// Runs `work` as one transaction, or as part of the one that is open.
    pub fn transaction<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T, Error>) -> Result<T, Error> {
        if self.in_transaction() {
            return work(self);
        }
        self.begin()?;
        let result = work(self);
        self.end(result.is_ok())?;
        result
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
    pub fn news(&mut self) -> Result<Vec<Placed>, Error> {
        if self.uncommitted {
            return Ok(Vec::new());
        }
        let mut statement = self.connection.prepare_cached(
            "SELECT first, length, entries, hash, signature, runs.number, id, header
             FROM runs JOIN logs ON logs.number = log WHERE runs.number > ? ORDER BY runs.number",
        )?;
        let mut rows = statement.query([self.change.cast_signed()])?;
        let (mut news, mut heads) = (Vec::new(), Vec::new());
        while let Some(row) = rows.next()? {
            let (stored, log) = (Stored::read(row)?, LogId(row.get(6)?));
            let header: Header = rmp_serde::from_slice(&row.get::<_, Vec<u8>>(7)?).map_err(Error::damaged)?;
            news.extend(stored.unpacked()?.into_iter().zip(stored.first..u32::MAX).map(|(bytes, position)| Placed {
                id: EntryId(log, position),
                author: header.author,
                scope: header.scope,
                entry: Entry::decode(bytes),
            }));
            let change = row.get::<_, i64>(5)?.cast_unsigned();
            heads.push((log, Head { header, length: stored.length, hash: stored.hash, change }));
        }
        self.change = heads.last().map_or(self.change, |(_, head)| head.change);
        self.heads.extend(heads);
        Ok(news)
    }

    /// Makes the next [`Self::news`] start again from the first entry.
    pub fn rewind(&mut self) {
        self.change = 0;
        self.heads.clear();
    }

    /// Deletes these logs. Every process on the folder must then [`Self::rewind`] and [`Self::relaunch`]: to carry on
    /// a log that is gone would fork it.
    pub fn drop_logs(&mut self, logs: &[LogId]) -> Result<(), Error> {
        self.transaction(|journal| {
            for log in logs {
                let connection = &journal.connection;
                connection.execute("DELETE FROM runs WHERE log = (SELECT number FROM logs WHERE id = ?)", [log.0])?;
                connection.execute("DELETE FROM logs WHERE id = ?", [log.0])?;
            }
            Ok(())
        })
    }

    /// Leaves no copy of deleted pages in the write-ahead log, unless another process is reading it just now.
    pub fn scrub(&self) -> Result<(), Error> {
        Ok(self.connection.execute_batch("PRAGMA wal_checkpoint(TRUNCATE)")?)
    }

    /// The entries of `log` from position `from`, as runs of about `budget` bytes in all: at least one, if any is held.
    pub fn runs(&self, log: LogId, from: u32, budget: usize) -> Result<Vec<Run>, Error> {
        let Some(head) = self.heads.get(&log) else { return Ok(Vec::new()) };
        let (mut runs, mut waiting, mut waiting_bytes, mut total) = (Vec::new(), Vec::<Vec<u8>>::new(), 0, 0);
        let (mut first, mut signature) = (from, [0; 64]);
        let mut close = |waiting: &mut Vec<Vec<u8>>, first: u32, signature: [u8; 64]| {
            let entries: Vec<&[u8]> = waiting.iter().map(Vec::as_slice).collect();
            runs.push(Run { header: head.header, first, entries: run::pack(&entries), signature });
            waiting.clear();
        };
        // Entries written one at a time were each signed. They travel together, under the last signature.
        self.each_run(log, from, |stored| {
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

    /// Visits the stored runs that reach past position `from`, in order, while `visit` returns true.
    pub(crate) fn each_run(
        &self,
        log: LogId,
        from: u32,
        mut visit: impl FnMut(Stored) -> Result<bool, Error>,
    ) -> Result<(), Error> {
        let mut statement = self.connection.prepare_cached(
            "SELECT first, length, entries, hash, signature FROM runs
             WHERE log = (SELECT number FROM logs WHERE id = ?) AND length > ? ORDER BY length",
        )?;
        for stored in statement.query_map((log.0, from), Stored::read)? {
            if !visit(stored?)? {
                break;
            }
        }
        Ok(())
    }

    /// The log's length and hash at the last signature within its first `most` entries.
    pub(crate) fn signed_point(&self, header: &Header, most: u32) -> Result<(u32, Hash), Error> {
        let mut statement = self.connection.prepare_cached(
            "SELECT length, hash FROM runs
             WHERE log = (SELECT number FROM logs WHERE id = ?) AND length <= ? ORDER BY length DESC LIMIT 1",
        )?;
        let point = statement.query_row((header.id().0, most), |row| Ok((row.get(0)?, row.get(1)?))).optional()?;
        Ok(point.unwrap_or_else(|| (0, header.first_hash())))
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
        let log = header.id().0;
        self.uncommitted = true;
        if first == 0 {
            let header = rmp_serde::to_vec_named(header).map_err(Error::damaged)?;
            self.connection.prepare_cached("INSERT INTO logs (id, header) VALUES (?, ?)")?.execute((log, header))?;
        }
        self.connection
            .prepare_cached(
                "INSERT INTO runs (log, first, length, entries, hash, signature)
                 VALUES ((SELECT number FROM logs WHERE id = ?), ?, ?, ?, ?, ?)",
            )?
            .execute((log, first, length, run::pack(entries), hash, signature))?;
        Ok(length)
    }
}
