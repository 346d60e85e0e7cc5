//! The patients in order of priority, for a screen that has them already and needs only what has moved.

use serde::Serialize;
use ts_rs::TS;

use super::{Patient, Priority, roster::indexes::Ranking, tag::PatientId};
use crate::incident::{EVERYONE, Incident};

/// Take out each that is named. Then put back those who are `placed`, in turn.
#[derive(Clone, Debug, Default, Serialize, TS)]
#[non_exhaustive]
pub struct Moves<'a> {
    /// Each with the patient just before them, who is None for the first of all.
    pub placed: Vec<(&'a PatientId, Option<PatientId>)>,
    /// Those who are no longer counted under that id.
    pub gone: Vec<&'a PatientId>,
}

/// None where `revision` is from before the incident was last worked out whole.
pub fn since(incident: &Incident, revision: u64) -> Option<Moves<'_>> {
    let counted = |id: &PatientId| incident.roster.with_id(id).filter(|patient| !patient.undone);
    let changed = incident.roster.changed_since(revision)?;
    let mut moved = Vec::from_iter(changed.iter().filter_map(|id| counted(id)));
    moved.sort_by_key(|patient| patient.priority());
    let placed = incident.ranked(
        (EVERYONE, ()),
        |_| true,
        |all: &Ranking<Priority>| {
            let before = |one: &Patient| Some(all.range(..(one.priority(), one.id.clone())).next_back()?.1.clone());
            moved.iter().map(|patient| (&patient.id, before(patient))).collect()
        },
    );
    Some(Moves { placed, gone: changed.into_iter().filter(|id| counted(id).is_none()).collect() })
}
