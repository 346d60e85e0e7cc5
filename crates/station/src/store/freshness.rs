//! Whether the view has what other processes have written. The writer looks each time that it is used.

use std::time::Duration;

use tokio::{sync::watch, time::Instant};

use crate::error::Error;

/// A stalled database costs its readers this much once, and then nothing until it answers.
pub(super) const PATIENCE: Duration = Duration::from_millis(100);
/// For a reader who can do nothing with a view that may be behind.
pub(super) const LONG_PATIENCE: Duration = Duration::from_secs(5);

#[derive(Default)]
struct Looks {
    begun: u64,
    done: u64,
    /// A reader has asked for one that has not begun.
    is_asked: bool,
    unanswered_since: Option<Instant>,
    /// While this process holds the database's write lock, no other can have written.
    is_sole_writer: bool,
    /// Why the last one failed.
    fault: Option<String>,
}

#[derive(Default)]
pub(super) struct Freshness(watch::Sender<Looks>);

/// Says that this process is the sole writer, until it is dropped.
pub(super) struct SoleWriter<'a>(&'a Freshness);

impl Drop for SoleWriter<'_> {
    fn drop(&mut self) {
        self.0.0.send_modify(|looks| looks.is_sole_writer = false);
    }
}

impl Freshness {
    pub fn begin_look(&self) {
        self.0.send_modify(|looks| (looks.begun, looks.is_asked) = (looks.begun + 1, false));
    }

    pub fn end_look(&self, outcome: &Result<(), Error>) {
        let fault = outcome.as_ref().err().map(|error| match error {
            Error::Journal(tarpline_journal::Error::Unavailable(cause)) => cause.clone(),
            error => error.to_string(),
        });
        self.0.send_modify(|looks| {
            (looks.done, looks.fault, looks.unanswered_since) = (looks.begun, fault, looks.is_asked.then(Instant::now));
        });
    }

    pub fn sole_writer(&self) -> SoleWriter<'_> {
        self.0.send_modify(|looks| looks.is_sole_writer = true);
        SoleWriter(self)
    }

    /// Waits, within `patience`, for a look that begins after now, and says whether one came. `ask` starts one.
    pub async fn next_look(&self, patience: Duration, ask: impl FnOnce()) -> Result<bool, Error> {
        let (mut wanted, mut is_first) = (None, false);
        self.0.send_if_modified(|looks| {
            if !looks.is_sole_writer {
                is_first = !std::mem::replace(&mut looks.is_asked, true);
                wanted = Some((looks.begun + 1, *looks.unanswered_since.get_or_insert_with(Instant::now) + patience));
            }
            false
        });
        if is_first {
            ask();
        }
        let mut has_come = true;
        if let Some((look, deadline)) = wanted {
            let mut looks = self.0.subscribe();
            let done = async { looks.wait_for(|looks| looks.done >= look || looks.is_sole_writer).await.is_ok() };
            has_come = tokio::time::timeout_at(deadline, done).await == Ok(true);
        }
        self.0
            .borrow()
            .fault
            .clone()
            .map_or(Ok(has_come), |cause| Err(tarpline_journal::Error::Unavailable(cause).into()))
    }
}
