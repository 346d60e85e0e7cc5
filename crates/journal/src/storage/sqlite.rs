//! The embedded storage.

use std::cell::Cell;

use rusqlite::{Connection, OptionalExtension, Params, Row};
use tarpline_domain::LogId;

use crate::{Arrival, Error, Purpose, Storage, Stored, Versions, run::Hash};

pub struct Sqlite {
    connection: Connection,
    is_hint: Cell<bool>,
}

impl Sqlite {
    pub(crate) fn new(connection: Connection) -> Self {
        Self { connection, is_hint: Cell::new(false) }
    }

    fn execute(&self, sql: &str, params: impl Params) -> Result<(), Error> {
        self.connection.prepare_cached(sql)?.execute(params)?;
        Ok(())
    }

    /// Set before every write, and not after a hint, so that no failure can leave entries undurable.
    fn ready_for(&self, purpose: Purpose) -> Result<(), Error> {
        let is_hint = purpose == Purpose::Hint;
        if !self.in_transaction() && self.is_hint.get() != is_hint {
            self.connection.pragma_update(None, "synchronous", if is_hint { "NORMAL" } else { "FULL" })?;
            self.is_hint.set(is_hint);
        }
        Ok(())
    }
}

fn stored(row: &Row) -> rusqlite::Result<Stored> {
    Ok(Stored {
        first: row.get(0)?,
        length: row.get(1)?,
        entries: row.get(2)?,
        hash: row.get(3)?,
        signature: row.get(4)?,
    })
}

impl Storage for Sqlite {
    fn begin(&self, purpose: Purpose) -> Result<(), Error> {
        self.ready_for(purpose)?;
        self.execute(if purpose == Purpose::Read { "BEGIN" } else { "BEGIN IMMEDIATE" }, [])
    }

    fn end(&self, commit: bool) -> Result<(), Error> {
        let committed = if commit { self.execute("COMMIT", []) } else { Ok(()) };
        // SQLite rolls back by itself after some errors, a full disk among them.
        if self.in_transaction() {
            self.execute("ROLLBACK", [])?;
        }
        committed
    }

    fn in_transaction(&self) -> bool {
        !self.connection.is_autocommit()
    }

    fn versions(&self) -> Result<Versions, Error> {
        let outside = self.connection.prepare_cached("PRAGMA data_version")?.query_row([], |row| row.get(0))?;
        Ok(Versions { outside, shared: None })
    }

    fn arrivals(&self, after: u64, most: u32) -> Result<Vec<Arrival>, Error> {
        let mut statement = self.connection.prepare_cached(
            "SELECT first, length, entries, hash, signature, runs.number, id, iif(first = 0, header, NULL)
             FROM runs CROSS JOIN logs ON logs.number = log WHERE runs.number > ? ORDER BY runs.number",
        )?;
        // A bound LIMIT would make SQLite compile the statement afresh each time.
        let rows = statement.query_map([after.cast_signed()], |row| {
            let change = row.get::<_, i64>(5)?.cast_unsigned();
            Ok(Arrival { change, log: LogId(row.get(6)?), header: row.get(7)?, run: stored(row)? })
        })?;
        Ok(rows.take(most as usize).collect::<Result<_, _>>()?)
    }

    fn each_run(
        &self,
        log: LogId,
        from: u32,
        visit: &mut dyn FnMut(Stored) -> Result<bool, Error>,
    ) -> Result<(), Error> {
        let mut statement = self.connection.prepare_cached(
            "SELECT first, length, entries, hash, signature FROM runs
             WHERE log = (SELECT number FROM logs WHERE id = ?) AND length > ? ORDER BY length",
        )?;
        for run in statement.query_map((log.0, from), stored)? {
            if !visit(run?)? {
                break;
            }
        }
        Ok(())
    }

    fn signed_point(&self, log: LogId, most: u32) -> Result<Option<(u32, Hash)>, Error> {
        let mut statement = self.connection.prepare_cached(
            "SELECT length, hash FROM runs
             WHERE log = (SELECT number FROM logs WHERE id = ?) AND length <= ? ORDER BY length DESC LIMIT 1",
        )?;
        Ok(statement.query_row((log.0, most), |row| Ok((row.get(0)?, row.get(1)?))).optional()?)
    }

    fn insert(&self, log: LogId, header: Option<&[u8]>, run: &Stored) -> Result<(), Error> {
        if let Some(header) = header {
            self.execute("INSERT INTO logs (id, header) VALUES (?, ?)", (log.0, header))?;
        }
        self.execute(
            "INSERT INTO runs (log, first, length, entries, hash, signature)
             VALUES ((SELECT number FROM logs WHERE id = ?), ?, ?, ?, ?, ?)",
            (log.0, run.first, run.length, &run.entries, run.hash, run.signature),
        )
    }

    fn drop_log(&self, log: LogId) -> Result<(), Error> {
        self.execute("DELETE FROM runs WHERE log = (SELECT number FROM logs WHERE id = ?)", [log.0])?;
        self.execute("DELETE FROM logs WHERE id = ?", [log.0])
    }

    fn values(&self, from: &str, to: &str) -> Result<Vec<(String, Vec<u8>)>, Error> {
        let mut statement = self
            .connection
            .prepare_cached("SELECT name, value FROM local WHERE name >= ? AND name < ? ORDER BY name")?;
        Ok(statement.query_map([from, to], |row| Ok((row.get(0)?, row.get(1)?)))?.collect::<Result<_, _>>()?)
    }

    fn put(&self, name: &str, value: &[u8]) -> Result<(), Error> {
        self.ready_for(Purpose::Write)?;
        self.execute("INSERT OR REPLACE INTO local (name, value) VALUES (?, ?)", (name, value))
    }

    fn remove(&self, from: &str, to: &str) -> Result<(), Error> {
        self.ready_for(Purpose::Write)?;
        self.execute("DELETE FROM local WHERE name >= ? AND name < ?", [from, to])
    }

    /// Unless another process is reading the write-ahead log just now.
    fn scrub(&self) -> Result<(), Error> {
        Ok(self.connection.execute_batch("PRAGMA wal_checkpoint(TRUNCATE)")?)
    }
}
