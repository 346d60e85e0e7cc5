//! Format 1 is plain, and format 2 is encrypted. A database goes from one to the other only when it is told to, since
//! each of its servers must then have the key.

use std::{path::Path, time::Duration};

use tarpline_journal::{Error, KeyFile};
use tokio_postgres::types::Type;

use crate::{
    connection::Connection,
    rows::{cell, position},
    seal::{Place, Seal},
};

pub const PLAIN: i32 = 1;
const ENCRYPTED: i32 = 2;
/// Any number serves, so long as every server uses the same.
const MIGRATION_LOCK: &str = "SELECT pg_advisory_xact_lock(8443)";
const REWRITE_PATIENCE: Duration = Duration::from_secs(3_600);
const SEALED_COLUMNS: [&str; 4] = ["header", "entries", "hash", "signature"];

pub enum Wanted<'a> {
    Plain,
    /// With this key file. A database that holds nothing yet is made so.
    Encrypted(&'a Path),
    /// The same, whatever it holds.
    Encrypt(&'a Path),
}

/// Makes the tables on first use.
pub fn prepare(connection: &mut Connection, wanted: Wanted) -> Result<Seal, Error> {
    connection.begin("READ COMMITTED", MIGRATION_LOCK)?;
    // Not to_regclass, whose cache may be older than the lock.
    let tables = "SELECT FROM pg_tables WHERE tablename = 'tarpline_station' AND schemaname = current_schema()";
    if connection.query(tables, &[])?.is_empty() {
        connection.batch(include_str!("1_journal.sql"))?;
    }
    let seal = match (connection.one("SELECT format FROM tarpline_station")?, wanted) {
        (PLAIN, Wanted::Plain) => Seal(None),
        (PLAIN, Wanted::Encrypted(_)) if connection.one("SELECT EXISTS (SELECT FROM tarpline_local)")? => {
            return Err(Error::DatabaseIsPlain);
        }
        (PLAIN, Wanted::Encrypted(key) | Wanted::Encrypt(key)) => encrypt(connection, key)?,
        (ENCRYPTED, Wanted::Plain) => return Err(Error::DatabaseKeyMissing),
        (ENCRYPTED, Wanted::Encrypted(key) | Wanted::Encrypt(key)) => {
            let seal = Seal(Some(KeyFile::Database.read(key)?));
            let check: Vec<u8> = connection.one("SELECT key_check FROM tarpline_station")?;
            seal.open(Place::KeyCheck, &check).map(|_| seal).map_err(|_| Error::WrongDatabaseKey(key.into()))?
        }
        (found, _) => return Err(Error::TooNew { found: i32::cast_unsigned(found), known: ENCRYPTED as usize }),
    };
    connection.end(true).map(|()| seal)
}

/// Within the one transaction, so a run that is cut short leaves the database as it was.
fn encrypt(connection: &mut Connection, key: &Path) -> Result<Seal, Error> {
    KeyFile::Database.make(key)?;
    let seal = Seal(Some(KeyFile::Database.read(key)?));
    connection.batch("LOCK tarpline_station, tarpline_runs, tarpline_local")?;
    let mut last = Some(Vec::new());
    while let Some(name) = last {
        last = encrypt_values(connection, seal, &name)?;
    }
    let mut after = Some(0);
    while let Some(number) = after {
        after = encrypt_runs(connection, seal, number)?;
    }
    let patience = std::mem::replace(&mut connection.patience, REWRITE_PATIENCE);
    connection.batch(include_str!("2_encrypted.sql"))?;
    connection.patience = patience;
    let check = seal.close(Place::KeyCheck, &[])?;
    connection.query("UPDATE tarpline_station SET key_check = $1", &[(&check, Type::BYTEA)]).map(|_| seal)
}

/// One page of them, since photos are among them. Returns the name of its last.
fn encrypt_values(connection: &mut Connection, seal: Seal, after: &[u8]) -> Result<Option<Vec<u8>>, Error> {
    let sql = "SELECT name, value FROM tarpline_local WHERE name > $1 ORDER BY name LIMIT 512";
    let rows = connection.query(sql, &[(&after, Type::BYTEA)])?;
    for row in &rows {
        let name: &[u8] = cell(row, 0)?;
        let value = seal.close(Place::Value(name), cell(row, 1)?)?;
        let sql = "UPDATE tarpline_local SET value = $2 WHERE name = $1";
        connection.query(sql, &[(&name, Type::BYTEA), (&value, Type::BYTEA)])?;
    }
    rows.last().map(|row| cell(row, 0)).transpose()
}

/// One page of them. Returns the number of its last.
fn encrypt_runs(connection: &mut Connection, seal: Seal, after: i64) -> Result<Option<i64>, Error> {
    let sql = "SELECT header, entries, hash, signature, number, log, length FROM tarpline_runs
               WHERE number > $1 ORDER BY number LIMIT 512";
    let rows = connection.query(sql, &[(&after, Type::INT8)])?;
    let numbers = rows.iter().map(|row| cell(row, 4)).collect::<Result<Vec<i64>, _>>()?;
    let mut columns = SEALED_COLUMNS.map(|_| Vec::new());
    for row in &rows {
        for (index, (name, column)) in SEALED_COLUMNS.into_iter().zip(&mut columns).enumerate() {
            let place = Place::Run(name, cell(row, 5)?, position(row, 6)?);
            column.push(cell::<Option<&[u8]>>(row, index)?.map(|plain| seal.close(place, plain)).transpose()?);
        }
    }
    let sql = "UPDATE tarpline_runs SET (header, entries, hash, signature) = (a, b, c, d)
               FROM unnest($1, $2, $3, $4, $5) AS sealed (a, b, c, d, run) WHERE number = run";
    let parameters = columns.iter().map(|column| (column as _, Type::BYTEA_ARRAY));
    connection.query(sql, &Vec::from_iter(parameters.chain([(&numbers as _, Type::INT8_ARRAY)])))?;
    Ok(numbers.last().copied())
}
