//! The digest of what each caller's days leave out. Every watch asks at every change, and the archive seldom changes.

use std::collections::HashMap;

use tarpline_domain::Window;
use tarpline_sync::wire::Digest;
use uuid::Uuid;

/// More than the tablets of one server.
const MOST_REMEMBERED: usize = 4_096;

/// The view's epoch, and how often its archive has changed.
type Archive = (Uuid, u64);

#[derive(Default)]
pub(crate) struct LeftOut {
    archive: Archive,
    by_days: HashMap<Window, Digest>,
}

impl LeftOut {
    pub fn of(&mut self, archive: Archive, days: &Window, work_out: impl FnOnce() -> Digest) -> Digest {
        if std::mem::replace(&mut self.archive, archive) != archive || self.by_days.len() >= MOST_REMEMBERED {
            self.by_days.clear();
        }
        *self.by_days.entry(days.clone()).or_insert_with(work_out)
    }
}
