//! Counts and ordered lists of patients, which a screen asks for after every change. Each is made when it is first asked
//! for, and from then on looks only at those who have changed.
//!
//! An index has a name and a key. Its rule must depend on nothing but the patient, their entries, and that key, and
//! must ask for no other index.

use std::{
    any::Any,
    collections::BTreeSet,
    sync::{Arc, Mutex, PoisonError},
};

use foldhash::HashMap;

use super::changes::Changes;
use crate::patient::{Patient, tag::PatientId};

/// Of one name. It is one for each hospital, with room for reports that raced.
const MOST_KEYS: usize = 96;

type Shared = Arc<dyn Any + Send + Sync>;
pub(super) type Patients = HashMap<PatientId, Arc<Patient>>;

/// What can be kept in an index, or be its key.
pub(crate) trait Value: Clone + PartialEq + Send + Sync + 'static {}
impl<T: Clone + PartialEq + Send + Sync + 'static> Value for T {}

pub(crate) trait Index: Clone + Default + Send + Sync + 'static {
    /// What the rule says of a patient.
    type Said: Value;

    fn add(&mut self, id: &PatientId, said: &Self::Said);
    fn remove(&mut self, id: &PatientId, said: &Self::Said);
}

/// How many patients the rule has said each thing of. There must be few such things.
#[derive(Clone, Debug)]
pub(crate) struct Tally<Said>(Vec<(Said, u32)>);

impl<Said> Default for Tally<Said> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<Said> Tally<Said> {
    pub fn each(&self) -> impl Iterator<Item = (&Said, u32)> {
        self.0.iter().filter(|(_, count)| *count > 0).map(|(said, count)| (said, *count))
    }

    pub fn count(&self, is_wanted: impl Fn(&Said) -> bool) -> usize {
        self.each().filter(|(said, _)| is_wanted(said)).map(|(_, count)| count as usize).sum()
    }
}

impl<Said: Value> Index for Tally<Said> {
    type Said = Said;

    fn add(&mut self, _: &PatientId, said: &Said) {
        match self.0.iter_mut().find(|(own, _)| own == said) {
            Some((_, count)) => *count += 1,
            None => self.0.push((said.clone(), 1)),
        }
    }

    fn remove(&mut self, _: &PatientId, said: &Said) {
        self.0.iter_mut().filter(|(own, _)| own == said).for_each(|(_, count)| *count -= 1);
    }
}

/// Patients in the order of what the rule has said of them.
pub(crate) type Ranking<Rank> = BTreeSet<(Rank, PatientId)>;

impl<Rank: Value + Ord> Index for Ranking<Rank> {
    type Said = Rank;

    fn add(&mut self, id: &PatientId, rank: &Rank) {
        self.insert((rank.clone(), id.clone()));
    }

    fn remove(&mut self, id: &PatientId, rank: &Rank) {
        Self::remove(self, &(rank.clone(), id.clone()));
    }
}

#[derive(Clone)]
struct Kept<Key, I: Index> {
    key: Key,
    /// None until it has been made.
    revision: Option<u64>,
    said: HashMap<PatientId, I::Said>,
    index: I,
}

impl<Key, I: Index> Kept<Key, I> {
    fn follow(&mut self, patients: &Patients, changes: &Changes, rule: impl Fn(&Patient) -> Option<I::Said>) {
        let mut note = |id: &PatientId, patient: Option<&Arc<Patient>>| {
            let now = patient.and_then(|patient| rule(patient));
            if self.said.get(id) != now.as_ref() {
                self.said.remove(id).inspect(|before| self.index.remove(id, before));
                now.iter().for_each(|now| self.index.add(id, now));
                self.said.extend(now.map(|now| (id.clone(), now)));
            }
        };
        match self.revision.and_then(|revision| changes.since(revision)) {
            Some(changed) => changed.into_iter().for_each(|id| note(id, patients.get(id))),
            None => patients.iter().for_each(|(id, patient)| note(id, Some(patient))),
        }
        self.revision = Some(changes.last);
    }
}

/// Those of each name, the last used last. A copy of a roster shares them until it changes.
#[derive(Default)]
pub(super) struct Indexes(Mutex<HashMap<&'static str, Vec<Shared>>>);

impl Clone for Indexes {
    fn clone(&self) -> Self {
        Self(Mutex::new(self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()))
    }
}

impl Indexes {
    pub fn read<Key: Value, I: Index, T>(
        &self,
        (name, key): (&'static str, Key),
        (patients, changes): (&Patients, &Changes),
        rule: impl Fn(&Patient) -> Option<I::Said>,
        read: impl FnOnce(&I) -> T,
    ) -> T {
        let is_it = |kept: &Shared, key: &Key| kept.downcast_ref::<Kept<Key, I>>().is_some_and(|kept| kept.key == *key);
        let mut locked = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let named = locked.entry(name).or_default();
        // It is taken out while it is worked on, so that a panic leaves nothing half done.
        let found = named.iter().rposition(|kept| is_it(kept, &key)).map(|place| named.remove(place));
        let new = || Arc::new(Kept { key, revision: None, said: HashMap::default(), index: I::default() });
        let mut kept: Arc<Kept<Key, I>> = found.and_then(|kept| kept.downcast().ok()).unwrap_or_else(new);
        if kept.revision != Some(changes.last) {
            Arc::make_mut(&mut kept).follow(patients, changes, rule);
        }
        named.drain(..(named.len() + 1).saturating_sub(MOST_KEYS));
        named.push(kept.clone());
        drop(locked);
        read(&kept.index)
    }
}
