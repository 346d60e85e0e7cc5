//! Moving a station to another database, or out of the way of a new one.

use std::{fs, io, path::Path};

use serde_bytes::ByteArray;

use crate::{
    Error, Journal, KeyStorage, Purpose, Sqlite, Storage, Transaction,
    journal::IDENTITY,
    storage::{self, values::just_after},
};

const MOVED: &str = "moved";

impl Journal {
    /// Copies everything to an empty database, checks the copy, and then closes this one for good, since two with
    /// one identity would each have half the story. Other writers wait meanwhile. `copied` is called in between.
    pub fn move_to(&mut self, to: &dyn Storage, copied: impl FnOnce() -> Result<(), Error>) -> Result<(), Error> {
        let transaction = Transaction::begin(&*self, Purpose::Write)?;
        self.must_be_here()?;
        self.copy_to(to)?;
        copied()?;
        self.set_local(MOVED, &true)?;
        transaction.commit()
    }

    /// The same into a folder, in place of what a try that was cut short left there. Call it within a transaction.
    pub fn copy_to_folder(&self, folder: &Path, key_storage: KeyStorage) -> Result<(), Error> {
        match fs::remove_dir_all(folder) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(Error::file(folder)(error)),
            _ => self.copy_to(&Sqlite::open(folder, key_storage)?),
        }
    }

    fn copy_to(&self, to: &dyn Storage) -> Result<(), Error> {
        let from = self.database.sound()?;
        let sum = fingerprint(from)?;
        storage::filling(to, || {
            if storage::value_names(to)?.is_empty() {
                storage::copy(from, to)?;
            }
            // A move that was cut short after its copy can be run again.
            if fingerprint(to)? == sum { Ok(()) } else { Err(Error::NotEmpty) }
        })
    }

    /// Deletes every log, and every named value outside the `kept` folders, and stores a new identity. Every process on
    /// the folder must then do as after [`Self::drop_logs`], and [`Self::reload_identity`].
    pub fn start_afresh(&mut self, seed: &[u8; 32], kept: &[&str]) -> Result<(), Error> {
        self.transaction(|journal| {
            let mut logs = Vec::new();
            storage::each_arrival(journal.database.sound()?, |arrival| {
                logs.extend(arrival.header.map(|_| arrival.log));
                Ok(())
            })?;
            journal.drop_logs(&logs)?;
            for name in storage::value_names(journal.database.sound()?)? {
                if !name.split('/').next().is_some_and(|folder| kept.contains(&folder)) {
                    journal.database.remove(&name, &just_after(&name))?;
                }
            }
            journal.set_local(IDENTITY, &ByteArray::new(*seed))
        })
    }

    pub fn must_be_here(&self) -> Result<(), Error> {
        self.local::<bool>(MOVED)?.map_or(Ok(()), |_| Err(Error::Moved))
    }
}

fn fingerprint(storage: &dyn Storage) -> Result<blake3::Hash, Error> {
    let mut hasher = blake3::Hasher::new();
    storage::each_value(storage, |name, value| {
        hasher.update(name.as_bytes()).update(&value);
        Ok(())
    })?;
    storage::each_arrival(storage, |arrival| {
        hasher.update(&arrival.log.0).update(&arrival.header.unwrap_or_default());
        hasher.update(&arrival.run.entries).update(&arrival.run.hash).update(&arrival.run.signature);
        Ok(())
    })?;
    Ok(hasher.finalize())
}
