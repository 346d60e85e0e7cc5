//! The places that one closed incident's patients hold at one hospital, kept so that no screen counts them again.

use std::collections::BTreeMap;

use crate::{
    log::{
        event::Event,
        id::{EntryId, LogId},
        ledger::Ledger,
    },
    triage::category::{Area, PerTarp},
};

#[derive(Clone, Default)]
pub(crate) struct Held {
    places: PerTarp,
    /// The first and the last entry in each log that a report must have seen of them.
    logs: BTreeMap<LogId, [EntryId; 2]>,
}

impl Held {
    pub(super) fn add(&mut self, place: Area, entries: Vec<EntryId>) {
        self.places.add_one(place);
        for entry in entries {
            let [first, last] = self.logs.entry(entry.0).or_insert([entry; 2]);
            (*first, *last) = (entry.min(*first), entry.max(*last));
        }
    }

    /// None where the report had seen only some of them.
    pub(super) fn against(&self, ledger: &Ledger, report: Option<&Event>) -> Option<PerTarp> {
        let saw = |entry: EntryId| report.is_some_and(|report| ledger.saw(report.id, entry));
        if !self.logs.values().any(|[first, _]| saw(*first)) {
            return Some(self.places);
        }
        (!report?.entered_late && self.logs.values().all(|[_, last]| saw(*last))).then(PerTarp::default)
    }
}
