//! Mutual aid: another agency's tablet, admitted on scene to one incident.

use std::collections::BTreeSet;

use super::{Event, Ledger, Picture};
use crate::{EntryId, Fact, IncidentId, LogId, Scope, StationId};

/// What a station may be given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reach {
    Everything,
    /// With the network's own records, which hold no patients.
    Incidents(BTreeSet<IncidentId>),
}

impl Reach {
    pub fn covers(&self, scope: Scope) -> bool {
        match (self, scope) {
            (Self::Incidents(incidents), Scope::Incident(incident)) => incidents.contains(&incident),
            _ => true,
        }
    }
}

impl Ledger {
    /// One of the agency's own, revoked or not.
    pub fn is_member(&self, station: StationId) -> bool {
        self.control() == Some(station) || self.founder == Some(station) || self.enrolment(station).is_some()
    }

    pub fn enrolment(&self, station: StationId) -> Option<&Event> {
        let events = self.standings.get(&station)?.iter().map(AsRef::as_ref);
        events.filter(|event: &&Event| matches!(event.fact, Fact::Enrolled { .. })).max_by_key(|event| event.turn())
    }

    /// Only a member's word admits anyone.
    pub fn admissions(&self, station: StationId) -> impl Iterator<Item = &Event> {
        let events = self.admitted.get(&station).into_iter().flatten().map(AsRef::as_ref);
        events.filter(|event: &&Event| self.is_member(event.author))
    }

    /// Without those that a tablet gave after it was revoked.
    pub fn sound_admissions(&self, station: StationId) -> impl Iterator<Item = &Event> {
        self.admissions(station).filter(|admission| !self.is_held(admission))
    }

    /// Whether it is a guest or a sponsor, so that a change in its standing changes whose entries count.
    pub(super) fn bears_on_guests(&self, station: StationId) -> bool {
        self.admitted.contains_key(&station) || self.admitted.values().flatten().any(|event| event.author == station)
    }

    pub fn is_guest(&self, station: StationId) -> bool {
        self.admissions(station).next().is_some() && !self.is_member(station)
    }
}

impl Picture {
    /// None for a stranger, and for a station that has been revoked.
    pub fn reach(&self, station: StationId) -> Option<Reach> {
        if self.is_revoked(station) {
            return None;
        }
        if self.ledger.is_member(station) {
            return Some(Reach::Everything);
        }
        let incidents: BTreeSet<IncidentId> =
            self.ledger.sound_admissions(station).filter_map(|admission| admission.scope.incident()).collect();
        (!incidents.is_empty()).then_some(Reach::Incidents(incidents))
    }

    /// Whether a log by `author` may be stored. A revoked station's may, to be held apart.
    pub fn may_write(&self, author: StationId, scope: Scope) -> bool {
        self.ledger.is_member(author) || self.ledger.admissions(author).any(|admission| admission.scope == scope)
    }

    /// The entries that show a stranger that `station` belongs: its enrolment, or its admission and its sponsor's
    /// enrolment. Each is alone in its log, so it can be checked by itself.
    pub fn papers(&self, station: StationId) -> Vec<EntryId> {
        let is_alone = |event: &&Event| event.id.1 == 0 && self.ledger.events(event.id.0).len() == 1;
        let enrolment = |station| self.ledger.enrolment(station).filter(is_alone).map(|event| event.id);
        let admissions = self.ledger.sound_admissions(station).filter(is_alone);
        let mut admissions: Vec<&Event> = admissions.collect();
        admissions.sort_unstable_by_key(|admission| std::cmp::Reverse(admission.turn()));
        let vouched = admissions.into_iter().flat_map(|admission| [enrolment(admission.author), Some(admission.id)]);
        let mut shown = BTreeSet::new();
        enrolment(station).into_iter().chain(vouched.flatten()).filter(|paper| shown.insert(*paper)).collect()
    }

    pub fn is_an_enrolment(&self, log: LogId) -> bool {
        matches!(self.ledger.events(log), [only] if matches!(only.fact, Fact::Enrolled { .. }))
    }

    /// Each guest of these incidents, with the name that it goes by.
    pub(crate) fn guests_of(&self, incidents: &[IncidentId]) -> Vec<(StationId, String)> {
        let is_here = |station: &StationId| {
            self.ledger.is_guest(*station)
                && self
                    .reach(*station)
                    .is_some_and(|reach| incidents.iter().any(|id| reach.covers(Scope::Incident(*id))))
        };
        let guests = self.ledger.admitted.keys().copied().filter(is_here);
        guests.map(|station| (station, self.station_name(station))).collect()
    }
}
