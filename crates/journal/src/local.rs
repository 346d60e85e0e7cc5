//! What a station keeps for itself and never syncs: its keys, accounts, drafts and settings.
//! Names are paths, such as `account/ada`.

use serde::{Serialize, de::DeserializeOwned};

use crate::{Error, Journal, Storage};

pub(crate) fn get<T: DeserializeOwned>(storage: &dyn Storage, name: &str) -> Result<Option<T>, Error> {
    let value = storage.values(name, &just_after(name))?.pop();
    value.map(|(_, bytes)| rmp_serde::from_slice(&bytes).map_err(Error::damaged)).transpose()
}

pub(crate) fn put(storage: &dyn Storage, name: &str, value: &impl Serialize) -> Result<(), Error> {
    storage.put(name, &rmp_serde::to_vec_named(value).map_err(Error::damaged)?)
}

fn just_after(name: &str) -> String {
    format!("{name}\0")
}

/// "0" sorts next after "/".
fn under(folder: &str) -> (String, String) {
    (format!("{folder}/"), format!("{folder}0"))
}

impl Journal {
    pub fn local<T: DeserializeOwned>(&self, name: &str) -> Result<Option<T>, Error> {
        get(&*self.storage, name)
    }

    pub fn set_local(&self, name: &str, value: &impl Serialize) -> Result<(), Error> {
        put(&*self.storage, name, value)
    }

    pub fn remove_local(&self, name: &str) -> Result<(), Error> {
        self.storage.remove(name, &just_after(name))
    }

    /// Everything under `folder/`, by the rest of its name.
    pub fn locals<T: DeserializeOwned>(&self, folder: &str) -> Result<Vec<(String, T)>, Error> {
        let (from, to) = under(folder);
        let read = |(mut name, bytes): (String, Vec<u8>)| {
            Ok((name.split_off(from.len()), rmp_serde::from_slice(&bytes).map_err(Error::damaged)?))
        };
        self.storage.values(&from, &to)?.into_iter().map(read).collect()
    }

    pub fn remove_locals(&self, folder: &str) -> Result<(), Error> {
        let (from, to) = under(folder);
        self.storage.remove(&from, &to)
    }

    /// For values that can be learnt again. It does not wait for the disk, so a power cut may undo it.
    pub fn hint(&self, work: impl FnOnce(&Self) -> Result<(), Error>) -> Result<(), Error> {
        crate::storage::within(&*self.storage, crate::Purpose::Hint, || work(self))
    }
}
