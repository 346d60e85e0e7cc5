//! Reading archived logs for the picture, which has no way to report that the disk failed. So each thread counts its
//! failures, and whoever hands on an answer or saves a decision makes sure that there was none meanwhile.

use std::cell::RefCell;

use tarpline_domain::{Extent, LogReader, LoggedEntry};
use tarpline_journal::Reader;

use crate::error::Error;

thread_local! {
    /// How many, and the last one's cause.
    static FAILURES: RefCell<(u64, String)> = RefCell::default();
}

pub(crate) struct FromJournal(pub Reader);

impl LogReader for FromJournal {
    fn read(&self, extent: &Extent) -> Option<Vec<LoggedEntry>> {
        let note = |error: &tarpline_journal::Error| {
            tracing::warn!(%error, "a closed incident could not be read");
            FAILURES.with_borrow_mut(|(count, cause)| (*count, *cause) = (*count + 1, error.to_string()));
        };
        self.0.entries(extent).inspect_err(note).ok()
    }
}

/// From one moment on, on one thread.
#[derive(Clone, Copy)]
pub struct Reads(u64);

impl Reads {
    pub fn from_now() -> Self {
        Self(FAILURES.with_borrow(|(count, _)| *count))
    }

    pub fn must_have_worked(self) -> Result<(), Error> {
        FAILURES.with_borrow(|(count, cause)| match *count == self.0 {
            true => Ok(()),
            false => Err(Error::Archive(cause.clone())),
        })
    }
}

/// Fails if `work` lacked anything that is archived, whatever it made of that.
pub fn whole<T, E: From<Error>>(work: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    let (reads, result) = (Reads::from_now(), work());
    reads.must_have_worked()?;
    result
}
