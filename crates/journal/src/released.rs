//! The names that format 1's release exported, each a forward to where its work is done now. Nothing is added here.

use std::collections::HashMap;

use tarpline_domain::LogId;

use crate::{Error, Head, Journal, Purpose, RandomSource};

#[doc(hidden)]
#[deprecated = "use RandomSource"]
pub type Chance = RandomSource;

#[doc(hidden)]
#[deprecated = "use Transaction, which cannot be left open"]
impl Journal {
    pub fn begin(&mut self) -> Result<(), Error> {
        self.database.begin(Purpose::Write)
    }

    pub fn end(&mut self, commit: bool) -> Result<(), Error> {
        self.database.end(commit)
    }
}

#[doc(hidden)]
#[deprecated = "use held"]
impl Journal {
    pub fn heads(&self) -> &HashMap<LogId, Head> {
        self.held().as_map()
    }
}
