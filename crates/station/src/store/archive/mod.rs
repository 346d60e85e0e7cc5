//! The station's side of the [archive](tarpline_domain::archive): when things go into it, how they are read, and the copy
//! of its index that lets a launch pass over them.

pub mod reading;
pub(crate) mod saved;

use std::sync::Arc;

use tarpline_domain::{Archived, LogId, LogReader, Timestamp};

/// How often what is idle leaves memory.
const SWEEP_MILLISECONDS: u64 = 60_000;

/// What a writer remembers of it.
pub(crate) struct Archiving {
    pub reader: Arc<dyn LogReader>,
    /// Cards that the journal's copy lacks. None if that is of no use, and all must be written.
    pub unsaved: Option<Vec<Arc<Archived>>>,
    /// The log that this station last wrote a hospital's report in.
    pub writing: Option<LogId>,
    /// The picture's revision when it was last looked through.
    pub looked_at: Option<u64>,
    swept_at: Timestamp,
}

impl Archiving {
    pub fn new(reader: Arc<dyn LogReader>, now: Timestamp) -> Self {
        Self { reader, unsaved: None, writing: None, looked_at: None, swept_at: now }
    }

    pub fn is_time_to_sweep(&mut self, now: Timestamp) -> bool {
        let is_time = now.0.abs_diff(self.swept_at.0) >= SWEEP_MILLISECONDS;
        self.swept_at = if is_time { now } else { self.swept_at };
        is_time
    }
}
