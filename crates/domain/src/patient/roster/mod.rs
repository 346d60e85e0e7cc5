//! One incident's patients, and the ways to find them. A change refolds only the people it touches.

mod changes;
pub(crate) mod indexes;

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::{Arc, OnceLock},
};

use foldhash::{HashMap, HashSet};

use self::{
    changes::Changes,
    indexes::{Index, Indexes, Value},
};
use super::{
    Patient, labels,
    people::{people, reach},
    tag::{PatientId, RADIO_ID_LENGTH, Tag},
};
use crate::{
    log::{event::Event, id::EntryId, ledger::Ledger},
    plan::Plan,
    tag_reader::likeness,
};

#[derive(Clone, Default)]
pub(crate) struct Roster {
    plan: Arc<Plan>,
    /// By the key that they were written under, before any split.
    events: HashMap<PatientId, Vec<Arc<Event>>>,
    /// Keys that any entry has ever linked, undone or not: all that a change to one of them can reach.
    neighbours: HashMap<PatientId, Vec<PatientId>>,
    patients: HashMap<PatientId, Arc<Patient>>,
    /// The patient that each key belongs to.
    owners: BTreeMap<PatientId, PatientId>,
    /// Patients by the shortest labels that they could have.
    endings: HashMap<String, BTreeSet<PatientId>>,
    /// Patients by how each of their tags looks.
    looks: HashMap<String, Vec<PatientId>>,
    /// The looks that more than one patient has.
    shared_looks: BTreeSet<String>,
    changes: Changes,
    indexes: Indexes,
    /// Those who may be the same person as someone who is withheld from families. It is dropped at any change.
    pub withheld_by_doubt: OnceLock<Vec<PatientId>>,
}

impl Roster {
    pub fn new(plan: Arc<Plan>) -> Self {
        Self { plan, ..Self::default() }
    }

    pub fn patients(&self) -> impl Iterator<Item = &Patient> {
        self.patients.values().map(Arc::as_ref)
    }

    /// The ids whose patients have changed, come or gone. None if that is no longer known.
    pub fn changed_since(&self, revision: u64) -> Option<Vec<&PatientId>> {
        self.changes.since(revision)
    }

    /// The one whose own id it is.
    pub fn with_id(&self, id: &PatientId) -> Option<&Patient> {
        self.patients.get(id).map(Arc::as_ref)
    }

    /// See [`indexes`]. The rule is asked of those who are undone too.
    pub fn indexed<I: Index, T>(
        &self,
        name: (&'static str, impl Value),
        rule: impl Fn(&Patient) -> Option<I::Said>,
        read: impl FnOnce(&I) -> T,
    ) -> T {
        self.indexes.read(name, (&self.patients, &self.changes), rule, read)
    }

    pub fn patient(&self, key: &PatientId) -> Option<&Patient> {
        self.patients.get(self.owners.get(key)?).map(Arc::as_ref)
    }

    pub fn ending_in(&self, tag: &Tag) -> Vec<&Patient> {
        let alike = self.endings.get(tag.ending(RADIO_ID_LENGTH)).into_iter().flatten();
        let ends = |patient: &&Patient| patient.tags.iter().any(|own| own.as_str().ends_with(tag.as_str()));
        alike.filter_map(|id| self.patients.get(id)).map(Arc::as_ref).filter(ends).collect()
    }

    /// Those whose labels begin or end as `shortest` does.
    pub fn labeled_like(&self, shortest: &str) -> impl Iterator<Item = &Patient> + use<'_> {
        self.endings.get(shortest).into_iter().flatten().filter_map(|id| self.patient(id))
    }

    /// Those with a tag that is likely to be this one, or is this one.
    pub fn looking_like(&self, tag: &Tag) -> Vec<&Patient> {
        let ids = BTreeSet::from_iter(likeness::looks(tag).iter().filter_map(|look| self.looks.get(look)).flatten());
        let patients = ids.into_iter().filter_map(|id| self.patient(id));
        patients.filter(|patient| patient.tags.iter().any(|own| likeness::are_alike(own, tag))).collect()
    }

    /// Each group of patients whose tags share a look.
    pub fn look_alikes(&self) -> impl Iterator<Item = Vec<&Patient>> {
        let groups = self.shared_looks.iter().filter_map(|look| self.looks.get(look));
        groups.map(|ids| ids.iter().filter_map(|id| self.patient(id)).collect())
    }

    /// What a new entry about `key` must be known to have seen: all that was written under it, or under any key that
    /// it was ever linked with, and the undos of those.
    pub fn bearing_on(&self, key: &PatientId, ledger: &Ledger) -> Vec<EntryId> {
        let keys = reach(key.whole(), &self.neighbours, &mut HashSet::default());
        let events = keys.iter().filter_map(|key| self.events.get(key)).flatten();
        events.flat_map(|event| ledger.logs.corrections(event).iter().chain([event])).map(|event| event.id).collect()
    }

    pub fn fill<'a>(&mut self, events: impl Iterator<Item = &'a Arc<Event>>, ledger: &Ledger, revision: u64) {
        self.changes = Changes::beginning_at(revision);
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
                self.forget(key, &mut endings, revision);
            }
            for (keys, events) in people(cluster.iter().filter_map(|key| self.events.get(key)), ledger) {
                let Some(patient) = Patient::fold(&keys, events, ledger, &self.plan, revision) else { continue };
                if !patient.undone {
                    self.index(&patient, &mut endings);
                }
                self.owners.extend(keys.into_iter().map(|key| (key, patient.id.clone())));
                self.changes.note(revision, &patient.id);
                self.patients.insert(patient.id.clone(), Arc::new(patient));
            }
        }
        for ending in endings {
            if let Some(alike) = self.endings.get(&ending) {
                labels::tell_apart(&ending, alike, &mut self.patients, revision);
                labels::tell_ribbons_apart(alike, &mut self.patients, revision);
                let relabeled =
                    alike.iter().filter(|id| self.patients.get(*id).is_some_and(|one| one.revision == revision));
                relabeled.for_each(|id| self.changes.note(revision, id));
            }
        }
    }

    fn index(&mut self, patient: &Patient, endings: &mut HashSet<String>) {
        for ending in labels::shortest(patient) {
            self.endings.entry(ending.clone()).or_default().insert(patient.id.clone());
            endings.insert(ending);
        }
        for look in BTreeSet::from_iter(patient.tags.iter().flat_map(likeness::looks)) {
            let alike = self.looks.entry(look.clone()).or_insert_with(|| Vec::with_capacity(1));
            alike.push(patient.id.clone());
            self.shared_looks.extend((alike.len() > 1).then_some(look));
        }
    }

    /// Drops whoever holds `whole`, or a key split from it.
    fn forget(&mut self, whole: &PatientId, endings: &mut HashSet<String>, revision: u64) {
        let split_from = self.owners.range(whole.splits()).map(|(key, _)| key);
        for key in split_from.chain([whole]).cloned().collect::<Vec<_>>() {
            let Some(patient) = self.owners.remove(&key).and_then(|owner| self.patients.remove(&owner)) else {
                continue;
            };
            self.changes.note(revision, &patient.id);
            for ending in labels::shortest(&patient) {
                self.endings.get_mut(&ending).map(|alike| alike.remove(&patient.id));
                endings.insert(ending);
            }
            for look in patient.tags.iter().flat_map(likeness::looks) {
                let Some(alike) = self.looks.get_mut(&look) else { continue };
                alike.retain(|id| *id != patient.id);
                if alike.len() < 2 {
                    self.shared_looks.remove(&look);
                }
            }
        }
    }
}
