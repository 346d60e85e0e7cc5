//! Who has changed since a given revision, found at the cost of the changes alone.

use foldhash::HashSet;

use crate::patient::tag::PatientId;

#[derive(Clone, Default)]
pub(crate) struct Changes {
    /// The revision at which everyone was gathered. What came before is not known.
    pub first: u64,
    pub last: u64,
    /// In order. Those who have since been merged into another stay here.
    later: Vec<(u64, PatientId)>,
    /// How long that was when it last had no repeats.
    distinct: usize,
}

impl Changes {
    pub fn beginning_at(revision: u64) -> Self {
        Self { first: revision, last: revision, ..Self::default() }
    }

    pub fn note(&mut self, revision: u64, id: &PatientId) {
        if revision == self.first {
            return;
        }
        self.last = revision;
        self.later.push((revision, id.clone()));
        if self.later.len() > 2 * self.distinct + 64 {
            let mut seen = HashSet::default();
            self.later = self.later.drain(..).rev().filter(|(_, id)| seen.insert(id.clone())).collect();
            self.later.reverse();
            self.distinct = self.later.len();
        }
    }

    /// Each once. None if that revision is from before everyone was gathered.
    pub fn since(&self, revision: u64) -> Option<Vec<&PatientId>> {
        let (later, mut seen) =
            (&self.later[self.later.partition_point(|(own, _)| *own <= revision)..], HashSet::default());
        (revision >= self.first).then(|| later.iter().map(|(_, id)| id).filter(|id| seen.insert(*id)).collect())
    }
}
