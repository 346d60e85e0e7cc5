//! The one way in for other stations' entries, however they travelled. Taking a run twice changes nothing.

use data_encoding::HEXLOWER;

use crate::{Error, Journal, Run, run};

/// Well-signed runs that contradict what is held: kept as evidence, and out of the picture.
const FORKS: &str = "forks";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Intake {
    /// Held now. The number counts the entries that were new.
    Stored(u32),
    /// Entries before these are missing, so these cannot be checked yet.
    Gap,
    /// Malformed, or not signed by the log's author.
    Forged,
    /// Signed by the author, but not what is held at these positions. It is kept as evidence.
    Fork,
}

impl Journal {
    /// The caller decides whether the author belongs. This checks that the author wrote it.
    pub fn take_in(&mut self, run: &Run) -> Result<Intake, Error> {
        let Some(entries) = run.unpacked() else { return Ok(Intake::Forged) };
        self.transaction(|journal| {
            let (held, held_hash) = journal.stored_head(&run.header)?;
            if run.first > held {
                return Ok(Intake::Gap);
            }
            let (signed, signed_hash) =
                if run.first == held { (held, held_hash) } else { journal.signed_point(&run.header, run.first)? };
            let (lead, overlap) = ((run.first - signed) as usize, entries.len().min((held - run.first) as usize));
            let mut ours: Vec<Vec<u8>> = Vec::new();
            if lead + overlap > 0 {
                journal.database.sound()?.each_run(run.header.id(), signed, &mut |stored| {
                    ours.extend(stored.unpacked()?.into_iter().map(<[u8]>::to_vec));
                    Ok(ours.len() < lead + overlap)
                })?;
            }
            let ours: Vec<&[u8]> = ours.iter().map(Vec::as_slice).collect();
            let (before, beside) = ours.split_at_checked(lead).ok_or_else(|| Error::damaged("a log has a hole"))?;

            let hash = run::chain(run::chain(signed_hash, before), &entries);
            if !run.vouches_for(&hash) {
                return Ok(Intake::Forged);
            }
            let (known, new) = entries.split_at(overlap);
            if !beside.starts_with(known) {
                journal.keep_fork(run)?;
                return Ok(Intake::Fork);
            }
            let length =
                if new.is_empty() { held } else { journal.insert(&run.header, held, new, &hash, &run.signature)? };
            Ok(Intake::Stored(length - held))
        })
    }

    /// How many contradicting runs have been offered.
    pub fn forks(&self) -> Result<u32, Error> {
        Ok(self.local(FORKS)?.unwrap_or(0))
    }

    fn keep_fork(&self, run: &Run) -> Result<(), Error> {
        let name = format!("{FORKS}/{}", HEXLOWER.encode(&run.signature));
        if self.local::<Run>(&name)?.is_none() {
            self.set_local(&name, run)?;
            self.set_local(FORKS, &self.forks()?.saturating_add(1))?;
        }
        Ok(())
    }
}
