//! Named values, wherever they are read from.

use serde::{Serialize, de::DeserializeOwned};

use super::database::Database;
use crate::Error;

pub(crate) fn just_after(name: &str) -> String {
    format!("{name}\0")
}

/// "0" sorts next after "/".
pub(crate) fn under(folder: &str) -> (String, String) {
    (format!("{folder}/"), format!("{folder}0"))
}

/// A station's named values: in its journal, or in a copy in memory.
pub trait Locals {
    /// From `from` up to but not including `to`.
    fn values(&self, from: &str, to: &str) -> Result<Vec<(String, Vec<u8>)>, Error>;

    fn local<T: DeserializeOwned>(&self, name: &str) -> Result<Option<T>, Error> {
        let value = self.values(name, &just_after(name))?.pop();
        value.map(|(_, bytes)| rmp_serde::from_slice(&bytes).map_err(Error::damaged)).transpose()
    }

    /// Everything under `folder/`, by the rest of its name.
    fn locals<T: DeserializeOwned>(&self, folder: &str) -> Result<Vec<(String, T)>, Error> {
        let (from, to) = under(folder);
        let read = |(mut name, bytes): (String, Vec<u8>)| {
            Ok((name.split_off(from.len()), rmp_serde::from_slice(&bytes).map_err(Error::damaged)?))
        };
        self.values(&from, &to)?.into_iter().map(read).collect()
    }
}

impl Locals for Database {
    fn values(&self, from: &str, to: &str) -> Result<Vec<(String, Vec<u8>)>, Error> {
        self.sound()?.values(from, to)
    }
}

impl Database {
    pub(crate) fn set_local(&self, name: &str, value: &impl Serialize) -> Result<(), Error> {
        self.put(name, &rmp_serde::to_vec_named(value).map_err(Error::damaged)?)
    }
}
