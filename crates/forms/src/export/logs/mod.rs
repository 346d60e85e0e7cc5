//! Every list that an incident holds, as rows under named columns. Forms and spreadsheets are both made from these.
//! Scripts rely on the names: add columns, and never rename one.

mod heading;
mod hospitals;
pub(super) mod patients;
mod review;
mod scene;
pub(super) mod table;

use std::collections::BTreeMap;

use super::paperwork::Paperwork;
use table::Log;

pub(crate) struct Logs {
    /// One row, of the incident as a whole.
    pub heading: Log,
    pub all: BTreeMap<&'static str, Log>,
}

impl Paperwork {
    pub(crate) fn logs(&self) -> Logs {
        let all = patients::logs(self)
            .into_iter()
            .chain(hospitals::logs(self))
            .chain(scene::logs(self))
            .chain(review::logs(self));
        Logs { heading: heading::log(self), all: all.collect() }
    }
}
