//! The one way in for other stations' entries, however they travelled. Taking a run twice changes nothing.

use crate::{Error, Journal, Run, run};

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
            let (held, _) = journal.stored_head(&run.header)?;
            if run.first > held {
                return Ok(Intake::Gap);
            }
            let (signed, signed_hash) = journal.signed_point(&run.header, run.first)?;
            let (lead, overlap) = ((run.first - signed) as usize, entries.len().min((held - run.first) as usize));
            let mut ours: Vec<Vec<u8>> = Vec::new();
            if lead + overlap > 0 {
                journal.each_run(run.header.id(), signed, |stored| {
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
        Ok(self.connection.prepare_cached("SELECT count(*) FROM forks")?.query_row([], |row| row.get(0))?)
    }

    fn keep_fork(&self, run: &Run) -> Result<(), Error> {
        let bytes = rmp_serde::to_vec_named(run).map_err(Error::damaged)?;
        self.connection
            .execute("INSERT OR IGNORE INTO forks (signature, run) VALUES (?, ?)", (run.signature, bytes))?;
        Ok(())
    }
}
