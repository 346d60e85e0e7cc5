//! A second picture of the same entries, which archives all that it can and keeps none of that in memory.

use std::{
    collections::BTreeMap,
    sync::{
        Arc, Mutex,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
};

use serde_json::{Value, json};
use tarpline_domain::{
    archive::{listing, putting},
    identity::photos,
    stations::{reach, tablets},
    *,
};

use crate::stations::{CONTROL, PLANS, everything};

/// Nothing is of today then.
const NEVER: Timestamp = Timestamp(i64::MAX / 2);

#[derive(Default)]
pub struct Disk {
    entries: Mutex<BTreeMap<EntryId, LoggedEntry>>,
    pub reads: Mutex<Vec<Scope>>,
    pub is_broken: AtomicBool,
}

impl LogReader for Disk {
    fn read(&self, extent: &Extent) -> Option<Vec<LoggedEntry>> {
        self.reads.lock().unwrap().push(extent.scope);
        let entries = self.entries.lock().unwrap();
        let own = entries.range(EntryId(extent.log, 0)..EntryId(extent.log, extent.length));
        (!self.is_broken.load(Relaxed)).then(|| own.map(|(_, logged)| logged.clone()).collect())
    }
}

pub struct Twin {
    pub picture: Picture,
    pub disk: Arc<Disk>,
    /// The other picture's, as of the last entries that both were given.
    revision: Option<u64>,
    has_archived: bool,
}

impl Twin {
    pub fn new() -> Self {
        Self { picture: Picture::new(Some(CONTROL)), disk: Arc::default(), revision: Some(0), has_archived: false }
    }

    /// It takes no more entries, and is not compared.
    pub fn retire(&mut self) {
        self.revision = None;
    }

    /// False once a story has changed the other picture by hand, and while there is nothing to compare.
    pub fn mirrors(&self, plain: &Picture) -> bool {
        self.has_archived && self.is_level_with(plain)
    }

    fn is_level_with(&self, plain: &Picture) -> bool {
        self.revision == Some(plain.revision()) && (plain.control(), plain.founder()) == (Some(CONTROL), None)
    }

    pub fn follow(&mut self, plain: &mut Picture, entries: &[LoggedEntry]) {
        let was_level = self.is_level_with(plain);
        plain.apply(entries.iter().cloned());
        self.revision = was_level.then_some(plain.revision());
        if !was_level {
            return;
        }
        self.disk.entries.lock().unwrap().extend(entries.iter().map(|logged| (logged.id, logged.clone())));
        self.picture.apply(entries.iter().cloned());
        let due = putting::due(&self.picture, NEVER, None, true);
        self.has_archived |= !putting::archive(&mut self.picture, due, NEVER, &(self.disk.clone() as _)).is_empty();
        self.forget();
    }

    pub fn forget(&mut self) {
        // The first look only notes what was used.
        putting::idle(&self.picture, NEVER);
        let idle = putting::idle(&self.picture, NEVER);
        putting::forget(&mut self.picture, &idle);
        self.disk.reads.lock().unwrap().clear();
    }

    /// From the cards as they are stored, and the entries that are on none.
    pub fn relaunched(&self) -> Picture {
        let stored = |card| rmp_serde::from_slice(&rmp_serde::to_vec(card).unwrap()).unwrap();
        let cards = listing::archived(&self.picture).map(|one| (one.extents().into(), stored(one.card())));
        let mut picture = Picture::new(Some(CONTROL));
        putting::resume(&mut picture, cards.collect(), &(self.disk.clone() as _));
        let mut entries = Vec::from_iter(self.disk.entries.lock().unwrap().values().cloned());
        entries.retain(|logged| listing::archived_with(&self.picture, logged.id.0, logged.scope).is_none());
        picture.apply(entries);
        picture
    }

    pub fn check(&self, plain: &Picture, now: Timestamp) {
        if self.mirrors(plain) {
            let expected = (across_incidents(plain, now), everything(plain));
            for picture in [&self.picture, &self.relaunched()] {
                assert_eq!((across_incidents(picture, now), everything(picture)), expected);
            }
        }
    }
}

/// What a decision records, and what each draft has seen, in no order.
pub fn in_words(decision: &Result<Decision, Refusal>) -> String {
    let mut decision = decision.clone();
    for draft in decision.iter_mut().flat_map(|decision| &mut decision.drafts) {
        draft.after.sort();
    }
    format!("{decision:?}")
}

/// Every view that goes through more incidents than one.
fn across_incidents(picture: &Picture, now: Timestamp) -> Value {
    let (heard, today) = (&|_: Option<&str>, _: &str| false, Day::of(now, &LocalTime::new([], now)));
    let summaries = listing::summaries(picture);
    let hospitals = PLANS.iter().filter(|plan| plan.id == "ventura").flat_map(|plan| &plan.hospitals);
    let hospitals = hospitals.map(|hospital| {
        json!([
            hospital::receiving::receiving(picture, hospital, now, now, |_| None),
            alarm::notices::notices(picture, Some(&hospital.name), now, heard).len(),
        ])
    });
    let stations = (1..9).map(|number| StationId([number; 32])).map(|station| {
        let taken = std::collections::BTreeSet::from_iter(photos::taken_by(picture, station));
        json!([
            format!("{:?}", reach::reach(picture, station)),
            stations::credentials::credentials(picture, station),
            taken
        ])
    });
    let replays = summaries.iter().filter_map(|one| review::replay::replay(picture, picture.incident(one.id)?, now));
    let latest = [true, false].map(|with_drills| listing::latest(picture, with_drills).map(|incident| incident.id));
    let sought = serde_json::from_value(json!({ "age": 1, "sex": "f" })).unwrap();
    json!([
        [json!(summaries), json!(listing::find(picture, "harb", 2)), json!(tablets::tablets(picture))],
        latest,
        alarm::desk::alarms(picture, now, heard, |_| false),
        [json!(critique::reports::reminders(picture, now)), json!(critique::actions::open_actions(picture, today))],
        resources::needs::current_needs(picture, now),
        reunification::candidates::search(picture, sought, false, now).unwrap().1,
        std::collections::BTreeSet::from_iter(photos::withdrawn(picture)),
        [Vec::from_iter(hospitals), Vec::from_iter(stations), Vec::from_iter(replays.map(|replay| json!(replay)))],
    ])
}
