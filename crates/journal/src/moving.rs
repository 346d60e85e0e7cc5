//! Moving a station to another database.

use crate::{Error, Journal, Purpose, Storage, Transaction, storage};

const MOVED: &str = "moved";

impl Journal {
    /// Copies everything to an empty database, checks the copy, and then closes this one for good, since two with
    /// one identity would each have half the story. Other writers wait meanwhile. `copied` is called in between.
    pub fn move_to(&mut self, to: &dyn Storage, copied: impl FnOnce() -> Result<(), Error>) -> Result<(), Error> {
        let transaction = Transaction::begin(&*self, Purpose::Write)?;
        let from = self.database.sound()?;
        self.must_be_here()?;
        let sum = fingerprint(from)?;
        storage::filling(to, || {
            if storage::all_values(to)?.is_empty() {
                storage::copy(from, to)?;
            }
            // A move that was cut short after its copy can be run again.
            if fingerprint(to)? == sum { Ok(()) } else { Err(Error::NotEmpty) }
        })?;
        copied()?;
        self.set_local(MOVED, &true)?;
        transaction.commit()
    }

    pub fn must_be_here(&self) -> Result<(), Error> {
        self.local::<bool>(MOVED)?.map_or(Ok(()), |_| Err(Error::Moved))
    }
}

fn fingerprint(storage: &dyn Storage) -> Result<blake3::Hash, Error> {
    let mut hasher = blake3::Hasher::new();
    for (name, value) in storage::all_values(storage)? {
        hasher.update(name.as_bytes()).update(&value);
    }
    storage::each_arrival(storage, |arrival| {
        hasher.update(&arrival.log.0).update(&arrival.header.unwrap_or_default());
        hasher.update(&arrival.run.entries).update(&arrival.run.hash).update(&arrival.run.signature);
        Ok(())
    })?;
    Ok(hasher.finalize())
}
