//! One incident's patients: which entries are about the same person. A change refolds only the people it touches.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::Arc,
};

use foldhash::{HashMap, HashSet};

use super::{
    Patient, radio_id,
    tag::{PatientId, RADIO_ID_LENGTH, Tag},
};
use crate::{
    log::{event::Event, ledger::Ledger, patient_fact::PatientFact},
    plan::TriageRules,
};

#[derive(Clone, Default)]
pub(crate) struct Roster {
    rules: TriageRules,
    /// By the key that they were written under, before any split.
    events: HashMap<PatientId, Vec<Arc<Event>>>,
    /// Keys that any entry has ever linked, undone or not: all that a change to one of them can reach.
    neighbours: HashMap<PatientId, Vec<PatientId>>,
    patients: HashMap<PatientId, Arc<Patient>>,
    /// The patient that each key belongs to.
    owners: BTreeMap<PatientId, PatientId>,
    /// Patients by the last four characters of each of their tags.
    endings: HashMap<String, BTreeSet<PatientId>>,
}

impl Roster {
    pub fn new(rules: TriageRules) -> Self {
        Self { rules, ..Self::default() }
    }

    pub fn patients(&self) -> impl Iterator<Item = &Patient> {
        self.patients.values().map(Arc::as_ref)
    }

    pub fn patient(&self, key: &PatientId) -> Option<&Patient> {
        self.patients.get(self.owners.get(key)?).map(Arc::as_ref)
    }

    pub fn ending_in(&self, tag: &Tag) -> Vec<&Patient> {
        let alike = self.endings.get(tag.ending(RADIO_ID_LENGTH)).into_iter().flatten();
        let ends = |patient: &&Patient| patient.tags.iter().any(|own| own.as_str().ends_with(tag.as_str()));
        alike.filter_map(|id| self.patients.get(id)).map(Arc::as_ref).filter(ends).collect()
    }

    pub fn fill<'a>(&mut self, events: impl Iterator<Item = &'a Arc<Event>>, ledger: &Ledger, revision: u64) {
        events.for_each(|event| self.add(event.clone()));
        self.refold(self.events.keys().cloned().collect(), ledger, revision);
    }

    pub fn add(&mut self, event: Arc<Event>) {
        let Some((key, fact)) = event.patient() else { return };
        let key = key.whole();
        if let Some(other) = fact.links_to().map(|other| other.whole()) {
            self.neighbours.entry(key.clone()).or_default().push(other.clone());
            self.neighbours.entry(other).or_default().push(key.clone());
        }
        self.events.entry(key).or_default().push(event);
    }

    pub fn refold(&mut self, keys: Vec<PatientId>, ledger: &Ledger, revision: u64) {
        let mut done = HashSet::default();
        let mut endings = HashSet::default();
        for key in keys {
            let cluster = reach(key, &self.neighbours, &mut done);
            for key in &cluster {
                self.forget(key, &mut endings);
            }
            for (keys, events) in people(cluster.iter().filter_map(|key| self.events.get(key)), ledger) {
                let Some(patient) = Patient::fold(&keys, events, ledger, &self.rules, revision) else { continue };
                for tag in patient.tags.iter().filter(|_| !patient.undone) {
                    let ending = tag.ending(RADIO_ID_LENGTH).to_owned();
                    self.endings.entry(ending.clone()).or_default().insert(patient.id.clone());
                    endings.insert(ending);
                }
                self.owners.extend(keys.into_iter().map(|key| (key, patient.id.clone())));
                self.patients.insert(patient.id.clone(), Arc::new(patient));
            }
        }
        for ending in endings {
            if let Some(alike) = self.endings.get(&ending) {
                radio_id::tell_apart(&ending, alike, &mut self.patients, revision);
            }
        }
    }

    /// Drops whoever holds `whole`, or a key split from it.
    fn forget(&mut self, whole: &PatientId, endings: &mut HashSet<String>) {
        let split_from = self.owners.range(whole.splits()).map(|(key, _)| key);
        for key in split_from.chain([whole]).cloned().collect::<Vec<_>>() {
            let Some(patient) = self.owners.remove(&key).and_then(|owner| self.patients.remove(&owner)) else {
                continue;
            };
            for ending in patient.tags.iter().map(|tag| tag.ending(RADIO_ID_LENGTH)) {
                self.endings.get_mut(ending).map(|alike| alike.remove(&patient.id));
                endings.insert(ending.to_owned());
            }
        }
    }
}

/// Every key that `links` joins to `start` and that is not yet `done`.
fn reach(
    start: PatientId,
    links: &HashMap<PatientId, Vec<PatientId>>,
    done: &mut HashSet<PatientId>,
) -> Vec<PatientId> {
    let (mut found, mut next) = (Vec::new(), vec![start]);
    while let Some(key) = next.pop() {
        if done.insert(key.clone()) {
            next.extend(links.get(&key).into_iter().flatten().cloned());
            found.push(key);
        }
    }
    found
}

/// Sorts entries into people, following splits and then merges. Keys and entries both come in sequence.
fn people<'a>(
    written: impl Iterator<Item = &'a Vec<Arc<Event>>>,
    ledger: &Ledger,
) -> Vec<(Vec<PatientId>, Vec<Arc<Event>>)> {
    let mut keyed: Vec<(PatientId, &Arc<Event>)> = Vec::new();
    for events in written {
        let is_split = |event: &&Arc<Event>| matches!(event.patient_fact(), Some(PatientFact::Split { .. }));
        let splits: Vec<&Arc<Event>> =
            events.iter().filter(is_split).filter(|split| ledger.is_in_force(split)).collect();
        let events = events.iter().filter(|event| !ledger.is_held(event));
        keyed.extend(events.filter_map(|event| Some((key_after_splits(event, &splits, ledger)?, event))));
    }
    keyed.sort_unstable_by_key(|(_, event)| event.sequence());

    let mut links: HashMap<PatientId, Vec<PatientId>> = HashMap::default();
    let mut mentioned = Vec::new();
    // A radio copy that has lapsed must not decide which of a patient's tags came first.
    let (lapsed, own): (Vec<_>, Vec<_>) = keyed.iter().partition(|(_, event)| ledger.radio_copies.has_lapsed(event));
    for (key, event) in own.into_iter().chain(lapsed) {
        mentioned.push(key.clone());
        if let Some(other) = event.patient_fact().and_then(PatientFact::links_to).filter(|_| ledger.is_in_force(event))
        {
            links.entry(key.clone()).or_default().push(other.clone());
            links.entry(other.clone()).or_default().push(key.clone());
            mentioned.push(other);
        }
    }
    let mut first = HashSet::default();
    mentioned.retain(|key| first.insert(key.clone()));

    let mut people: Vec<(Vec<PatientId>, Vec<Arc<Event>>)> = Vec::new();
    let (mut person_of, mut done) = (HashMap::default(), HashSet::default());
    for key in mentioned {
        let person = reach(key.clone(), &links, &mut done);
        if !person.is_empty() {
            person_of.extend(person.into_iter().map(|key| (key, people.len())));
            people.push(Default::default());
        }
        if let Some((keys, _)) = person_of.get(&key).and_then(|person| people.get_mut(*person)) {
            keys.push(key);
        }
    }
    for (key, event) in keyed {
        if let Some((_, events)) = person_of.get(&key).and_then(|person| people.get_mut(*person)) {
            events.push(event.clone());
        }
    }
    people
}

fn key_after_splits(event: &Event, splits: &[&Arc<Event>], ledger: &Ledger) -> Option<PatientId> {
    let (key, fact) = event.patient()?;
    let own_split = PatientFact::Split { station: event.author };
    let moves = |split: &&Arc<Event>| split.patient() == Some((key, &own_split)) && !ledger.saw(event.id, split.id);
    let moved = !matches!(fact, PatientFact::Split { .. }) && splits.iter().any(moves);
    Some(if moved { key.split_off(event.author) } else { key.clone() })
}
