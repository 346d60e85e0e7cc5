//! Who belongs, on whose word, and on which Control Facility's side. A link is between two: a neighbour's own
//! neighbours are strangers here.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::Arc,
};

use super::{
    event::Event,
    fact::Fact,
    id::{Scope, StationId},
    logs::Logs,
    rules::Writer,
};

type ByStation = BTreeMap<StationId, Vec<Arc<Event>>>;

#[derive(Clone, Default)]
pub(crate) struct Members {
    pub control: Option<StationId>,
    /// A tablet that belongs without being enrolled: this one, or the one that it is a guest of.
    pub founder: Option<StationId>,
    pub neighbours: BTreeSet<StationId>,
    /// The Control Facility's enrolments, links and revocations.
    pub ours: ByStation,
    /// The neighbours' own. They bear only on those neighbours' stations.
    theirs: ByStation,
    /// Admissions of guests, whoever wrote them.
    pub admitted: ByStation,
    /// Spares every entry a look-up while there are none.
    has_revocations: bool,
}

fn last(events: Option<&Vec<Arc<Event>>>, is_one: impl Fn(&Fact) -> bool) -> Option<&Event> {
    events?.iter().map(AsRef::as_ref).filter(|event: &&Event| is_one(&event.fact)).max_by_key(|event| event.sequence())
}

fn is_enrolment(fact: &Fact) -> bool {
    matches!(fact, Fact::Enrolled { .. })
}

fn is_revocation(fact: &Fact) -> bool {
    matches!(fact, Fact::Revoked { .. })
}

impl Members {
    pub fn new(control: Option<StationId>, founder: Option<StationId>, neighbours: BTreeSet<StationId>) -> Self {
        Self { control, founder, neighbours, ..Self::default() }
    }

    pub fn index(&mut self, event: &Arc<Event>, is_by_control: bool) {
        match &event.fact {
            Fact::Enrolled { station, .. } | Fact::Linked { station, .. } | Fact::Revoked { station }
                if is_by_control && event.scope == Scope::Network && *station != event.author =>
            {
                let is_ours = Some(event.author) == self.control;
                self.has_revocations |= is_revocation(&event.fact);
                self.neighbours.extend((is_ours && matches!(event.fact, Fact::Linked { .. })).then_some(station));
                let side = if is_ours { &mut self.ours } else { &mut self.theirs };
                side.entry(*station).or_default().push(event.clone());
            }
            Fact::Admitted { station, .. } if event.scope != Scope::Network => {
                self.admitted.entry(*station).or_default().push(event.clone());
            }
            _ => {}
        }
    }

    /// This station's Control Facility, or one that was ever linked with it.
    pub fn is_facility(&self, station: StationId) -> bool {
        self.control == Some(station) || self.neighbours.contains(&station)
    }

    /// One of the agency's own, revoked or not.
    pub fn is_own(&self, station: StationId) -> bool {
        self.control == Some(station)
            || self.founder == Some(station)
            || last(self.ours.get(&station), is_enrolment).is_some()
    }

    /// The same, or one of a neighbour's own.
    pub fn is_member(&self, station: StationId) -> bool {
        self.is_facility(station) || self.founder == Some(station) || self.enrolment(station).is_some()
    }

    pub fn is_guest(&self, station: StationId) -> bool {
        self.admissions(station).next().is_some() && !self.is_member(station)
    }

    pub fn may_write(&self, station: StationId, fact: &Fact) -> bool {
        match fact.rules().writer {
            Writer::Anyone => true,
            Writer::Member => !self.is_guest(station),
            Writer::Control => self.is_facility(station),
        }
    }

    pub fn enrolment(&self, station: StationId) -> Option<&Event> {
        last(self.ours.get(&station), is_enrolment).or_else(|| last(self.theirs.get(&station), is_enrolment))
    }

    /// This facility's link with a neighbour; or, for this facility itself, a neighbour's link with it.
    pub fn link(&self, station: StationId) -> Option<&Event> {
        let side = if self.control == Some(station) { &self.theirs } else { &self.ours };
        last(side.get(&station), |fact| matches!(fact, Fact::Linked { .. }))
    }

    /// Only a member's word admits anyone.
    pub fn admissions(&self, station: StationId) -> impl Iterator<Item = &Event> {
        let events = self.admitted.get(&station).into_iter().flatten().map(AsRef::as_ref);
        events.filter(|event: &&Event| self.is_member(event.author))
    }

    /// Whether it is a guest or a sponsor, so that enrolling or revoking it changes whose entries count.
    pub fn bears_on_guests(&self, station: StationId) -> bool {
        self.admitted.contains_key(&station) || self.admitted.values().flatten().any(|event| event.author == station)
    }

    /// The neighbour that a station is, or is a tablet or a guest of. None for this facility's own.
    pub fn neighbour_of(&self, station: StationId) -> Option<StationId> {
        if self.neighbours.is_empty() || self.is_own(station) {
            return None;
        }
        let voucher =
            || self.enrolment(station).or_else(|| self.admissions(station).min_by_key(|event| event.sequence()));
        self.neighbours.get(&station).copied().or_else(|| self.neighbour_of(voucher()?.author))
    }

    pub fn facility_of(&self, station: StationId) -> Option<StationId> {
        self.neighbour_of(station).or(self.control)
    }

    /// Every station on a neighbour's side, with that neighbour.
    pub fn others(&self) -> impl Iterator<Item = (StationId, StationId)> {
        let known = self.neighbours.iter().chain(self.theirs.keys()).chain(self.admitted.keys());
        known.filter_map(|station| Some((*station, self.neighbour_of(*station)?)))
    }

    /// Each line of enrolments and revocations that bears on a station. A neighbour's tablet has its own facility's,
    /// and stands or falls with that facility too.
    fn lines_of(&self, station: StationId) -> [impl Iterator<Item = &Event>; 3] {
        let neighbour = self.neighbour_of(station).filter(|neighbour| *neighbour != station);
        let lines = [
            (self.ours.get(&station), self.control),
            (self.theirs.get(&station), neighbour),
            (neighbour.and_then(|neighbour| self.ours.get(&neighbour)), self.control),
        ];
        lines.map(|(events, by)| {
            events.into_iter().flatten().map(AsRef::as_ref).filter(move |event: &&Event| Some(event.author) == by)
        })
    }

    pub fn was_ever_revoked(&self, station: StationId) -> bool {
        self.has_revocations && self.lines_of(station).into_iter().flatten().any(|event| is_revocation(&event.fact))
    }

    /// The revocations in force against a station, line by line: those that no later enrolment replaced.
    pub fn revocations(&self, station: StationId, logs: &Logs) -> Vec<Vec<&Event>> {
        if !self.was_ever_revoked(station) {
            return Vec::new();
        }
        let mut lines = Vec::from(self.lines_of(station).map(|line| logs.unreplaced(line)));
        lines.iter_mut().for_each(|line| line.retain(|event| is_revocation(&event.fact)));
        lines.retain(|line| !line.is_empty());
        lines
    }
}
