//! An entry as the picture holds it.

use super::{
    entry::{Entry, LoggedEntry},
    fact::Fact,
    id::{EntryId, LogId, Scope, StationId},
    patient_fact::PatientFact,
};
use crate::{identity::fact::IdentityFact, patient::tag::PatientId, time::Timestamp};

/// The same on every station, and later than everything that the author held. No wall clock has a say in it.
pub(crate) type Sequence = (u64, EntryId);

#[derive(Debug)]
pub(crate) struct Event {
    pub id: EntryId,
    pub author: StationId,
    pub scope: Scope,
    pub tick: u64,
    pub at: Timestamp,
    /// The same, unless it was entered late.
    pub written: Timestamp,
    pub entered_late: bool,
    pub by: Option<String>,
    pub fact: Fact,
}

impl From<LoggedEntry> for Event {
    fn from(LoggedEntry { id, author, scope, entry }: LoggedEntry) -> Self {
        let Entry { tick, written, at, by, fact, .. } = entry;
        Self { id, author, scope, tick, at: at.unwrap_or(written), written, entered_late: at.is_some(), by, fact }
    }
}

impl Event {
    pub fn logged(&self, seen: Vec<(LogId, u32)>) -> LoggedEntry {
        let (at, by, fact) = (self.entered_late.then_some(self.at), self.by.clone(), self.fact.clone());
        let entry = Entry { tick: self.tick, written: self.written, at, by, seen, fact };
        LoggedEntry { id: self.id, author: self.author, scope: self.scope, entry }
    }

    pub fn sequence(&self) -> Sequence {
        (self.tick, self.id)
    }

    pub fn patient(&self) -> Option<(&PatientId, &PatientFact)> {
        match &self.fact {
            Fact::Patient(patient, fact) => Some((patient, fact)),
            _ => None,
        }
    }

    pub fn patient_fact(&self) -> Option<&PatientFact> {
        self.patient().map(|(_, fact)| fact)
    }

    pub fn identity_fact(&self) -> Option<&IdentityFact> {
        if let PatientFact::Identity(fact) = self.patient_fact()? { Some(fact) } else { None }
    }

    pub fn says(&self, is_kind: impl Fn(&PatientFact) -> bool) -> bool {
        self.patient_fact().is_some_and(is_kind)
    }

    /// A query bears the time of whoever raised it, which may be months after the incident. So may a withdrawal.
    pub fn is_timed_at_scene(&self) -> bool {
        !self.says(|fact| matches!(fact, PatientFact::Queried(_) | PatientFact::Identity(_)))
    }

    pub fn is_direct_admission(&self) -> bool {
        matches!(self.fact, Fact::Admitted { through: None, .. })
    }
}
