//! The true world: people with real categories and places, and every deed by which a responder recorded them. Nothing
//! here asks the picture what is true.

mod case;
mod days;
mod ending;
mod records;
mod responders;
mod rules;

use std::collections::{BTreeMap, BTreeSet};

use tarpline_domain::{Category, EntryId, IncidentId, PatientId, StationId};
use tarpline_station::View;

use super::site::DAWN;

const MINUTE: i64 = 60_000;
/// A clock within this is right.
const CLOCK_SLACK: i64 = MINUTE / 2;

/// One true incident, however often it is opened.
pub struct Occasion {
    name: &'static str,
    week: u32,
    is_drill: bool,
    /// No two of one day share any, since no door could tell their tags apart.
    hospitals: [&'static str; 2],
    ids: Vec<IncidentId>,
    /// It was opened or closed by a wrong clock.
    is_muddled: bool,
    head_counts: Vec<Count>,
}

struct Count {
    /// Different in each, to tell which is shown.
    immediate: i32,
    /// A copied folder is the same station.
    station: StationId,
    entry: EntryId,
    /// True time, if the station's clock had it right.
    at: Option<i64>,
    knew: BTreeSet<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Place {
    Scene,
    Released,
    OnTheWay(&'static str),
    At(&'static str),
}

#[derive(Debug)]
struct Person {
    occasion: usize,
    tag: Option<String>,
    age: u32,
    category: Category,
    place: Place,
    /// What a station must hold before it can tell who they are.
    clues: Vec<usize>,
    /// Their tag has been misread, or is on someone else too.
    is_confusable: bool,
}

#[derive(Clone, Debug, PartialEq)]
enum Act {
    Triage(Category),
    /// An earlier triage, entered late.
    Paper(Category),
    Move,
    Request,
    Assign,
    Depart(String),
    Arrive(&'static str),
    Acknowledge,
    Release,
    NewTag,
    AskTransfer,
    Undo(usize),
}

#[derive(Debug)]
struct Deed {
    person: usize,
    act: Act,
    site: usize,
    incident: IncidentId,
    key: PatientId,
    entries: Vec<EntryId>,
    /// The person's deeds that its station held.
    knew: BTreeSet<usize>,
    /// When it truly happened.
    at: i64,
    is_clock_right: bool,
}

pub struct Truth {
    /// No mistakes, no races and no faults.
    pub is_calm: bool,
    now: i64,
    week: u32,
    occasions: Vec<Occasion>,
    people: Vec<Person>,
    deeds: Vec<Deed>,
    /// Deeds that were slips, and are yet to be undone.
    slips: Vec<usize>,
    /// Triage that is only on paper so far: who, as what, and when.
    on_paper: Vec<(usize, Category, i64)>,
    /// What merges wrote. One carries the more urgent category, which may arrive before the rest of it.
    merges: Vec<EntryId>,
    /// How much each station held when it was last checked.
    checked: BTreeMap<usize, u64>,
}

fn holds(view: &View, entry: EntryId) -> bool {
    view.heads().get(entry.0).is_some_and(|head| head.length > entry.1)
}

impl Deed {
    fn is_held(&self, view: &View) -> bool {
        self.entries.iter().all(|entry| holds(view, *entry))
    }
}

impl Truth {
    pub fn new(is_calm: bool) -> Self {
        let (occasions, people, deeds, slips, on_paper, merges, checked) = Default::default();
        Self { is_calm, now: DAWN, week: 0, occasions, people, deeds, slips, on_paper, merges, checked }
    }

    /// Whether the incident is one of the true world's, which random commands must leave alone.
    pub fn owns(&self, incident: IncidentId) -> bool {
        self.occasions.iter().any(|occasion| occasion.ids.contains(&incident))
    }

    pub fn now(&self) -> i64 {
        self.now
    }

    pub fn pass(&mut self, milliseconds: i64) {
        self.now += milliseconds;
    }

    fn deeds_of(&self, person: usize) -> impl Iterator<Item = (usize, &Deed)> {
        self.deeds.iter().enumerate().filter(move |(_, deed)| deed.person == person)
    }

    fn held(&self, person: usize, view: &View) -> BTreeSet<usize> {
        self.deeds_of(person).filter(|(_, deed)| deed.is_held(view)).map(|(number, _)| number).collect()
    }
}
