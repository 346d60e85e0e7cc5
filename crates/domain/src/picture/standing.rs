//! Who belongs, on whose word, and what is held apart after a revocation.

use std::sync::Arc;

use super::{Event, Ledger};
use crate::{Fact, StationId};

fn last(events: Option<&Vec<Arc<Event>>>, is_one: impl Fn(&Fact) -> bool) -> Option<&Event> {
    events?.iter().map(AsRef::as_ref).filter(|event: &&Event| is_one(&event.fact)).max_by_key(|event| event.turn())
}

fn is_enrolment(fact: &Fact) -> bool {
    matches!(fact, Fact::Enrolled { .. })
}

fn is_revocation(fact: &Fact) -> bool {
    matches!(fact, Fact::Revoked { .. })
}

impl Ledger {
    /// One of the agency's own, revoked or not.
    pub fn is_own(&self, station: StationId) -> bool {
        self.control() == Some(station)
            || self.founder == Some(station)
            || last(self.standings.get(&station), is_enrolment).is_some()
    }

    /// The same, or one of a neighbour's own.
    pub fn is_member(&self, station: StationId) -> bool {
        self.is_facility(station) || self.founder == Some(station) || self.enrolment(station).is_some()
    }

    pub fn enrolment(&self, station: StationId) -> Option<&Event> {
        last(self.standings.get(&station), is_enrolment)
            .or_else(|| last(self.their_standings.get(&station), is_enrolment))
    }

    /// This facility's link with a neighbour; or, for this facility itself, a neighbour's link with it.
    pub fn link(&self, station: StationId) -> Option<&Event> {
        let standings = if self.control() == Some(station) { &self.their_standings } else { &self.standings };
        last(standings.get(&station), |fact| matches!(fact, Fact::Linked { .. }))
    }

    /// Each line of enrolments and revocations that bears on a station. A neighbour's tablet has its own facility's,
    /// and stands or falls with that facility too.
    fn lines_of(&self, station: StationId) -> [impl Iterator<Item = &Event>; 3] {
        let neighbour = self.neighbour_of(station).filter(|neighbour| *neighbour != station);
        let lines = [
            (self.standings.get(&station), self.control()),
            (self.their_standings.get(&station), neighbour),
            (neighbour.and_then(|neighbour| self.standings.get(&neighbour)), self.control()),
        ];
        lines.map(|(events, by)| {
            events.into_iter().flatten().map(AsRef::as_ref).filter(move |event: &&Event| Some(event.author) == by)
        })
    }

    /// The revocations in force against a station, line by line: those that no later enrolment replaced.
    fn revocations(&self, station: StationId) -> Vec<Vec<&Event>> {
        if !self.was_ever_revoked(station) {
            return Vec::new();
        }
        let mut lines = Vec::from(self.lines_of(station).map(|line| self.unreplaced(line)));
        lines.iter_mut().for_each(|standing| standing.retain(|event| is_revocation(&event.fact)));
        lines.retain(|standing| !standing.is_empty());
        lines
    }

    pub fn is_revoked(&self, station: StationId) -> bool {
        !self.revocations(station).is_empty()
    }

    pub fn was_ever_revoked(&self, station: StationId) -> bool {
        self.has_revocations && self.lines_of(station).into_iter().flatten().any(|event| is_revocation(&event.fact))
    }

    /// Held apart for review: written by a revoked station, and not seen by whoever revoked it, or by a guest whom
    /// only a revoked station let in.
    pub fn is_held(&self, event: &Event) -> bool {
        let lines = self.revocations(event.author);
        if lines.is_empty() {
            return self.is_guest(event.author)
                && !self.sound_admissions(event.author).any(|admission| admission.scope == event.scope);
        }
        lines.iter().any(|line| !line.iter().any(|revocation| self.saw(revocation.id, event.id)))
    }
}
