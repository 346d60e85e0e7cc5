//! What a station keeps for itself, encrypted like the rest and never synced: its keys, accounts, drafts and settings.
//! Names are paths, such as `account/ada`.

use rusqlite::{Connection, OptionalExtension};
use serde::{Serialize, de::DeserializeOwned};

use crate::{Error, Journal};

pub(crate) fn get<T: DeserializeOwned>(connection: &Connection, name: &str) -> Result<Option<T>, Error> {
    let mut statement = connection.prepare_cached("SELECT value FROM local WHERE name = ?")?;
    let value: Option<Vec<u8>> = statement.query_row([name], |row| row.get(0)).optional()?;
    value.map(|bytes| rmp_serde::from_slice(&bytes).map_err(Error::damaged)).transpose()
}

pub(crate) fn put(connection: &Connection, name: &str, value: &impl Serialize) -> Result<(), Error> {
    let bytes = rmp_serde::to_vec_named(value).map_err(Error::damaged)?;
    connection.prepare_cached("INSERT OR REPLACE INTO local (name, value) VALUES (?, ?)")?.execute((name, bytes))?;
    Ok(())
}

impl Journal {
    pub fn local<T: DeserializeOwned>(&self, name: &str) -> Result<Option<T>, Error> {
        get(&self.connection, name)
    }

    pub fn set_local(&self, name: &str, value: &impl Serialize) -> Result<(), Error> {
        put(&self.connection, name, value)
    }

    pub fn remove_local(&self, name: &str) -> Result<(), Error> {
        self.connection.prepare_cached("DELETE FROM local WHERE name = ?")?.execute([name])?;
        Ok(())
    }

    /// Everything under `folder/`, by the rest of its name.
    pub fn locals<T: DeserializeOwned>(&self, folder: &str) -> Result<Vec<(String, T)>, Error> {
        // "0" sorts next after "/".
        let mut statement = self
            .connection
            .prepare_cached("SELECT name, value FROM local WHERE name >= ?1 || '/' AND name < ?1 || '0'")?;
        let rows = statement.query_map([folder], |row| Ok((row.get::<_, String>(0)?, row.get::<_, Vec<u8>>(1)?)))?;
        rows.map(|row| {
            let (mut name, bytes) = row?;
            Ok((name.split_off(folder.len() + 1), rmp_serde::from_slice(&bytes).map_err(Error::damaged)?))
        })
        .collect()
    }

    pub fn remove_locals(&self, folder: &str) -> Result<(), Error> {
        self.connection.execute("DELETE FROM local WHERE name >= ?1 || '/' AND name < ?1 || '0'", [folder])?;
        Ok(())
    }
}
