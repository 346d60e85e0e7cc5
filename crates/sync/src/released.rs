//! The names that format 1's release exported, each a forward to where its work is done now. Nothing is added here.

use tarpline_domain::{LogId, Reach};
use tarpline_journal::Journal;

use crate::{Marks, Mirror, wire::Digest};

#[doc(hidden)]
#[deprecated = "use unsettled_among"]
impl Mirror {
    pub fn unsettled<'a>(&'a self, journal: &'a Journal) -> impl Iterator<Item = LogId> {
        self.unsettled_among(journal.held())
    }
}

#[doc(hidden)]
#[deprecated = "use digest_of"]
impl Marks {
    pub fn digest(&self, journal: &Journal, reach: &Reach) -> Digest {
        self.digest_of(journal.held(), reach)
    }
}
