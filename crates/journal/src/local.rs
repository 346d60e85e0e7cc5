//! What a station keeps for itself and never syncs: its keys, accounts, drafts and settings.
//! Names are paths, such as `account/ada`.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::Arc,
};

use serde::{Serialize, de::DeserializeOwned};

use crate::{
    Error, Journal, Locals, Purpose, Transaction,
    storage::values::{just_after, under},
};

const PROBE: &str = "probe";

impl Locals for Journal {
    fn values(&self, from: &str, to: &str) -> Result<Vec<(String, Vec<u8>)>, Error> {
        self.database.values(from, to)
    }
}

impl Journal {
    pub fn local<T: DeserializeOwned>(&self, name: &str) -> Result<Option<T>, Error> {
        self.database.local(name)
    }

    pub fn set_local(&self, name: &str, value: &impl Serialize) -> Result<(), Error> {
        self.database.set_local(name, value)
    }

    /// For a value that is read often, and only by the version that wrote it. It has no names for its fields.
    pub fn set_compactly(&self, name: &str, value: &impl Serialize) -> Result<(), Error> {
        self.database.put(name, &rmp_serde::to_vec(value).map_err(Error::damaged)?)
    }

    pub fn remove_local(&self, name: &str) -> Result<(), Error> {
        self.database.remove(name, &just_after(name))
    }

    /// Everything under `folder/`, by the rest of its name.
    pub fn locals<T: DeserializeOwned>(&self, folder: &str) -> Result<Vec<(String, T)>, Error> {
        self.database.locals(folder)
    }

    pub fn remove_locals(&self, folder: &str) -> Result<(), Error> {
        let (from, to) = under(folder);
        self.database.remove(&from, &to)
    }

    /// The folders that this journal has written in, or tried to, since it was last asked.
    pub fn take_written(&self) -> BTreeSet<String> {
        self.database.take_written()
    }

    /// For values that can be learnt again. It does not wait for the disk, so a power cut may undo it.
    pub fn hint(&self, work: impl FnOnce(&Self) -> Result<(), Error>) -> Result<(), Error> {
        let transaction = Transaction::begin(self, Purpose::Hint)?;
        work(self)?;
        transaction.commit()
    }

    /// Fails while writes fail. It costs nothing unless one has.
    pub fn check_saving(&self) -> Result<(), Error> {
        self.database.check(|| {
            let transaction = Transaction::begin(self, Purpose::Write)?;
            self.set_local(PROBE, &())?;
            self.remove_local(PROBE)?;
            transaction.commit()
        })
    }
}

/// The values whose names begin in certain ways, for readers who must not wait for the database.
#[derive(Clone, Default)]
pub struct LocalCopy(BTreeMap<&'static str, Arc<BTreeMap<String, Vec<u8>>>>);

impl LocalCopy {
    pub fn prefixes(&self) -> impl Iterator<Item = &'static str> {
        self.0.keys().copied()
    }

    /// Copies all that begin with `prefix`, in place of any earlier copy of them.
    pub fn load(&mut self, journal: &Journal, prefix: &'static str) -> Result<(), Error> {
        let values = journal.values(prefix, &format!("{prefix}{}", char::MAX))?;
        self.0.insert(prefix, Arc::new(BTreeMap::from_iter(values)));
        Ok(())
    }
}

impl Locals for LocalCopy {
    fn values(&self, from: &str, to: &str) -> Result<Vec<(String, Vec<u8>)>, Error> {
        let copy = self.0.iter().find(|(prefix, _)| from.starts_with(**prefix));
        let (_, copy) = copy.ok_or_else(|| Error::Unavailable("those values are not kept in memory".to_owned()))?;
        Ok(copy.range(from.to_owned()..to.to_owned()).map(|(name, value)| (name.clone(), value.clone())).collect())
    }
}
