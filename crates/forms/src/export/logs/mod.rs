//! Every list that an incident holds, as rows under named columns. Forms and spreadsheets are both made from these.
//! Scripts rely on the names: add columns, and never rename one.

mod beds;
mod heading;
mod hospitals;
pub(super) mod patients;
mod readiness;
mod review;
mod scene;
mod support;
pub(super) mod table;

use std::collections::BTreeMap;

use super::paperwork::Paperwork;
use table::Log;

pub(crate) struct Logs {
    /// One row, of the incident as a whole.
    pub heading: Log,
    /// One row, of the plan.
    pub plan: Log,
    pub all: BTreeMap<&'static str, Log>,
}

impl Paperwork {
    pub(crate) fn logs(&self) -> Logs {
        let all = patients::logs(self)
            .into_iter()
            .chain(hospitals::logs(self))
            .chain(scene::logs(self))
            .chain(review::logs(self))
            .chain(beds::logs(self))
            .chain(support::logs(self))
            .chain(readiness::logs(self));
        Logs { heading: heading::log(self), plan: heading::of_plan(self), all: all.collect() }
    }
}
