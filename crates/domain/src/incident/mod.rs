//! An incident and its patients.

pub(crate) mod alerts;
pub(crate) mod commands;
pub(crate) mod grouping;
pub mod overview;
pub(crate) mod particulars;
pub mod reconciliation;
pub(crate) mod reminders;
pub mod scene;
pub mod summary;

use std::sync::Arc;

use self::particulars::Particulars;
use crate::{
    log::{event::Sequence, id::IncidentId},
    patient::{
        Patient,
        roster::Roster,
        tag::{PatientId, RADIO_ID_LENGTH, Tag},
    },
    plan::{Level, Plan},
    refusal::Refusal,
    time::Timestamp,
    triage::category::Counts,
};

#[derive(Clone)]
pub struct Incident {
    pub id: IncidentId,
    /// More than one when it was opened twice.
    pub members: Vec<IncidentId>,
    pub particulars: Particulars,
    /// Empty until the entry that opened the incident arrives.
    pub plan: Arc<Plan>,
    pub drill: bool,
    pub closed: bool,
    pub opened_at: Option<Timestamp>,
    /// Members that are here only by their name, until a person says so.
    pub(crate) unconfirmed: Vec<IncidentId>,
    pub(crate) order: Option<Sequence>,
    pub(crate) roster: Arc<Roster>,
}

impl Incident {
    pub fn name(&self) -> &str {
        self.particulars.name.as_deref().unwrap_or("Unnamed incident")
    }

    /// Everyone who is counted, in no order.
    pub fn patients(&self) -> impl Iterator<Item = &Patient> {
        self.roster.patients().filter(|patient| !patient.undone)
    }

    pub(crate) fn counts(&self) -> Counts {
        self.patients().map(|patient| patient.category).collect()
    }

    /// How many patients there are thought to be: the count, or an estimate that it has not yet reached.
    pub(crate) fn expected(&self) -> u32 {
        u32::try_from(self.patients().count()).unwrap_or(u32::MAX).max(self.particulars.estimate.unwrap_or(0))
    }

    /// A warning is one no longer once it has a patient.
    pub(crate) fn is_pre_alert(&self) -> bool {
        self.particulars.pre_alert == Some(true) && self.patients().next().is_none()
    }

    pub(crate) fn level(&self) -> Option<&Level> {
        self.plan.level(self.counts(), self.expected())
    }

    /// In the order of first mention.
    pub fn in_sequence(&self) -> Vec<&Patient> {
        self.in_sequence_among(|_| true)
    }

    pub(crate) fn in_sequence_among(&self, is_wanted: impl Fn(&Patient) -> bool) -> Vec<&Patient> {
        let mut patients: Vec<&Patient> = self.patients().filter(|patient| is_wanted(patient)).collect();
        patients.sort_by_cached_key(|patient| patient.sequence);
        patients
    }

    pub fn by_priority(&self) -> Vec<&Patient> {
        self.by_priority_among(|_| true)
    }

    pub(crate) fn by_priority_among(&self, is_wanted: impl Fn(&Patient) -> bool) -> Vec<&Patient> {
        let mut patients: Vec<&Patient> = self.patients().filter(|patient| is_wanted(patient)).collect();
        patients.sort_by_cached_key(|patient| patient.priority());
        patients
    }

    /// Counted patients and undone ones that changed after `revision`.
    pub fn changed_since(&self, revision: u64) -> impl Iterator<Item = &Patient> {
        self.roster.patients().filter(move |patient| patient.revision > revision)
    }

    /// The key that a patient's id or a whole tag stands for, whether or not anyone is recorded under it.
    pub fn key(&self, id_or_tag: &str) -> Result<PatientId, Refusal> {
        let id = PatientId::verbatim(id_or_tag);
        if self.roster.patient(&id).is_some() { Ok(id) } else { Ok((&Tag::parse(id_or_tag)?).into()) }
    }

    /// The patient under `key`, even if all that was recorded of them is undone.
    pub fn patient(&self, key: &PatientId) -> Option<&Patient> {
        self.roster.patient(key)
    }

    /// Patients with a tag that ends in `tag`, at least four characters long. These are found, never merged.
    pub(crate) fn ending_in(&self, tag: &Tag) -> Vec<&Patient> {
        self.roster.ending_in(tag)
    }

    /// Those of whose tags this would be the end, were it not too short to find anyone by.
    pub(crate) fn ending_in_too_few(&self, tag: &Tag) -> Vec<&Patient> {
        let is_short = |tag: &Tag| tag.as_str().chars().count() < RADIO_ID_LENGTH;
        let ends = |own: &Tag| is_short(tag) && !is_short(own) && own.as_str().ends_with(tag.as_str());
        self.by_priority_among(|patient| patient.tags.iter().any(ends))
    }

    /// Patients of whom everything was undone, the latest first.
    pub fn undone_patients(&self) -> Vec<PatientId> {
        let mut undone: Vec<_> = self.roster.patients().filter(|patient| patient.undone).collect();
        undone.sort_unstable_by_key(|patient| std::cmp::Reverse(patient.sequence));
        undone.into_iter().map(|patient| patient.id.clone()).collect()
    }
}
