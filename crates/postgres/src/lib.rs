//! A Control Facility's journal in PostgreSQL, for several servers to share. Each holds the whole picture, and they
//! take turns to write.

mod address;
mod connection;

use std::cell::{Cell, RefCell};

use connection::Connection;
use tarpline_domain::LogId;
use tarpline_journal::{Arrival, Error, Purpose, Storage, Stored, Versions};
use tokio_postgres::{
    Row,
    types::{FromSql, ToSql},
};

/// The format version is the number of these that have run. Add to the end; never edit one that was released.
const MIGRATIONS: &[&str] = &[include_str!("1_journal.sql")];
/// Any number serves, so long as every server uses the same.
const MIGRATION_LOCK: &str = "SELECT pg_advisory_xact_lock(8443)";

pub struct Postgres {
    connection: RefCell<Connection>,
    /// How many of the changes to named values were this process's, and how many of those have yet to commit.
    own: Cell<(i64, i64)>,
}

impl Postgres {
    /// Makes its tables on first use.
    pub fn open(url: &str) -> Result<Self, Error> {
        let storage = Self { connection: RefCell::new(Connection::new(url)?), own: Cell::default() };
        storage.start(&format!("BEGIN ISOLATION LEVEL READ COMMITTED; {MIGRATION_LOCK}"))?;
        // Not to_regclass, whose cache may be older than the lock.
        let tables = "SELECT FROM pg_tables WHERE tablename = 'tarpline_station' AND schemaname = current_schema()";
        let found = match storage.query(tables, &[])?.is_empty() {
            true => 0,
            false => storage.one::<i32>("SELECT format FROM tarpline_station")?.cast_unsigned(),
        };
        let due = MIGRATIONS.get(found as usize..).ok_or(Error::TooNew { found, known: MIGRATIONS.len() })?;
        due.iter().try_for_each(|migration| storage.connection.borrow_mut().batch(migration))?;
        storage.end(true).map(|()| storage)
    }

    fn start(&self, sql: &str) -> Result<(), Error> {
        let mut connection = self.connection.borrow_mut();
        connection.batch(sql)?;
        connection.in_transaction = true;
        Ok(())
    }

    fn query(&self, sql: &'static str, params: &[&(dyn ToSql + Sync)]) -> Result<Vec<Row>, Error> {
        self.connection.borrow_mut().query(sql, params)
    }

    fn one<T: for<'a> FromSql<'a>>(&self, sql: &'static str) -> Result<T, Error> {
        cell(self.query(sql, &[])?.first().ok_or_else(|| Error::damaged("tarpline_station has no row"))?, 0)
    }

    fn change(&self, sql: &'static str, params: &[&(dyn ToSql + Sync)]) -> Result<(), Error> {
        self.query(sql, params)?;
        self.own.update(|(all, pending)| (all + 1, pending + i64::from(self.in_transaction())));
        Ok(())
    }
}

/// The driver's own message is only a heading, such as "db error".
fn cause(error: &tokio_postgres::Error) -> String {
    match (error.as_db_error(), std::error::Error::source(error)) {
        (Some(refusal), _) => refusal.message().to_owned(),
        (None, Some(source)) => format!("{error}: {source}"),
        (None, None) => error.to_string(),
    }
}

fn cell<'a, T: FromSql<'a>>(row: &'a Row, place: usize) -> Result<T, Error> {
    row.try_get(place).map_err(Error::damaged)
}

fn array<const N: usize>(row: &Row, place: usize) -> Result<[u8; N], Error> {
    cell::<&[u8]>(row, place)?.try_into().map_err(Error::damaged)
}

fn position(row: &Row, place: usize) -> Result<u32, Error> {
    cell::<i64>(row, place)?.try_into().map_err(Error::damaged)
}

fn stored(row: &Row) -> Result<Stored, Error> {
    let (first, length) = (position(row, 0)?, position(row, 1)?);
    Ok(Stored { first, length, entries: cell(row, 2)?, hash: array(row, 3)?, signature: array(row, 4)? })
}

impl Storage for Postgres {
    fn begin(&self, purpose: Purpose) -> Result<(), Error> {
        const WRITE: &str = "BEGIN ISOLATION LEVEL READ COMMITTED; SELECT FROM tarpline_station FOR UPDATE";
        match purpose {
            Purpose::Write => self.start(WRITE),
            Purpose::Hint => self.start(&format!("{WRITE}; SET LOCAL synchronous_commit = off")),
            Purpose::Read => self.start("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"),
        }
    }

    fn end(&self, commit: bool) -> Result<(), Error> {
        let mut connection = self.connection.borrow_mut();
        let ended = connection.batch(if commit { "COMMIT" } else { "ROLLBACK" });
        connection.in_transaction = false;
        self.own.update(|(all, pending)| (if commit { all } else { all - pending }, 0));
        ended.or_else(|error| if commit { Err(error) } else { Ok(()) })
    }

    fn in_transaction(&self) -> bool {
        self.connection.borrow().in_transaction
    }

    fn versions(&self) -> Result<Versions, Error> {
        let settings: i64 = self.one("SELECT settings FROM tarpline_station")?;
        // Across a lost connection anything may have changed.
        let outside = settings - self.own.get().0 + (self.connection.borrow().count << 40);
        Ok(Versions { outside, shared: Some(settings.cast_unsigned()) })
    }

    fn arrivals(&self, after: u64, most: u32) -> Result<Vec<Arrival>, Error> {
        let sql = "SELECT first, length, entries, hash, signature, number, log, header FROM tarpline_runs
                   WHERE number > $1 ORDER BY number LIMIT $2";
        let arrival = |row: &Row| {
            let change = cell::<i64>(row, 5)?.cast_unsigned();
            Ok(Arrival { change, log: LogId(array(row, 6)?), header: cell(row, 7)?, run: stored(row)? })
        };
        self.query(sql, &[&after.cast_signed(), &i64::from(most)])?.iter().map(arrival).collect()
    }

    fn each_run(
        &self,
        log: LogId,
        mut from: u32,
        visit: &mut dyn FnMut(Stored) -> Result<bool, Error>,
    ) -> Result<(), Error> {
        let sql = "SELECT first, length, entries, hash, signature FROM tarpline_runs
                   WHERE log = $1 AND length > $2 ORDER BY length LIMIT $3";
        // A run holds from one entry to 8 kB of them, so pages start small.
        for most in [16_u16, 64].into_iter().chain(std::iter::repeat(256)) {
            let rows = self.query(sql, &[&log.0.as_slice(), &i64::from(from), &i64::from(most)])?;
            for row in &rows {
                from = position(row, 1)?;
                if !visit(stored(row)?)? {
                    return Ok(());
                }
            }
            if rows.len() < most.into() {
                break;
            }
        }
        Ok(())
    }

    fn signed_point(&self, log: LogId, most: u32) -> Result<Option<(u32, [u8; 32])>, Error> {
        let sql = "SELECT length, hash FROM tarpline_runs WHERE log = $1 AND length <= $2 ORDER BY length DESC LIMIT 1";
        let rows = self.query(sql, &[&log.0.as_slice(), &i64::from(most)])?;
        rows.first().map(|row| Ok((position(row, 0)?, array(row, 1)?))).transpose()
    }

    fn insert(&self, log: LogId, header: Option<&[u8]>, run: &Stored) -> Result<(), Error> {
        let sql = "INSERT INTO tarpline_runs (log, header, first, length, entries, hash, signature)
                   VALUES ($1, $2, $3, $4, $5, $6, $7)";
        let (log, hash, signature) = (log.0.as_slice(), run.hash.as_slice(), run.signature.as_slice());
        let (first, length) = (i64::from(run.first), i64::from(run.length));
        self.query(sql, &[&log, &header, &first, &length, &run.entries, &hash, &signature]).map(drop)
    }

    fn drop_log(&self, log: LogId) -> Result<(), Error> {
        self.query("DELETE FROM tarpline_runs WHERE log = $1", &[&log.0.as_slice()]).map(drop)
    }

    fn values(&self, from: &str, to: &str) -> Result<Vec<(String, Vec<u8>)>, Error> {
        let sql = "SELECT name, value FROM tarpline_local WHERE name >= $1 AND name < $2 ORDER BY name";
        let value = |row: &Row| Ok((String::from_utf8(cell(row, 0)?).map_err(Error::damaged)?, cell(row, 1)?));
        self.query(sql, &[&from.as_bytes(), &to.as_bytes()])?.iter().map(value).collect()
    }

    // Both read from `counted`, so that the writer's lock is taken before any other.
    fn put(&self, name: &str, value: &[u8]) -> Result<(), Error> {
        self.change(
            "WITH counted AS (UPDATE tarpline_station SET settings = settings + 1 RETURNING 1)
             INSERT INTO tarpline_local SELECT $1::bytea, $2::bytea FROM counted
             ON CONFLICT (name) DO UPDATE SET value = excluded.value",
            &[&name.as_bytes(), &value],
        )
    }

    fn remove(&self, from: &str, to: &str) -> Result<(), Error> {
        self.change(
            "WITH counted AS (UPDATE tarpline_station SET settings = settings + 1 RETURNING 1)
             DELETE FROM tarpline_local USING counted WHERE name >= $1 AND name < $2",
            &[&from.as_bytes(), &to.as_bytes()],
        )
    }
}
