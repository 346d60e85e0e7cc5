//! Mutual aid: another agency's tablet, admitted on scene to one incident.

use std::collections::BTreeSet;

use super::{Event, Ledger, Picture};
use crate::{EntryId, Fact, IncidentId, LogId, Scope, StationId};

/// What a station may be given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reach {
    Everything,
    /// With the network's own records, which hold no patients.
    Guest(StationId, BTreeSet<IncidentId>),
    /// A neighbouring Control Facility, or one of its tablets. `strangers` are on other neighbours' sides.
    Neighbour {
        incidents: BTreeSet<IncidentId>,
        strangers: BTreeSet<StationId>,
    },
}

impl Reach {
    pub fn covers(&self, scope: Scope) -> bool {
        match (self, scope) {
            (Self::Guest(_, incidents) | Self::Neighbour { incidents, .. }, Scope::Incident(incident)) => {
                incidents.contains(&incident)
            }
            _ => true,
        }
    }

    /// A guest may still deliver what it wrote in an incident that has since been separated from its own.
    pub fn covers_log(&self, author: StationId, scope: Scope) -> bool {
        match self {
            Self::Guest(guest, _) if *guest == author => true,
            Self::Neighbour { strangers, .. } if strangers.contains(&author) => false,
            _ => self.covers(scope),
        }
    }
}

impl Event {
    pub(super) fn is_direct_admission(&self) -> bool {
        matches!(self.fact, Fact::Admitted { through: None, .. })
    }
}

impl Ledger {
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
        match (self.ledger.is_member(station), self.ledger.neighbour_of(station)) {
            (true, None) => return Some(Reach::Everything),
            (true, Some(neighbour)) => return Some(self.neighbours_reach(neighbour)),
            // A neighbour's guest syncs with that neighbour's stations.
            (false, Some(_)) => return None,
            (false, None) => {}
        }
        let holds = |admission: &Event| match (admission.scope, &admission.fact) {
            (Scope::Incident(id), Fact::Admitted { through: Some(own), .. }) => {
                self.incident(*own)?.members.contains(&id).then_some(id)
            }
            (scope, _) => scope.incident(),
        };
        let incidents: BTreeSet<IncidentId> = self.ledger.sound_admissions(station).filter_map(holds).collect();
        (!incidents.is_empty()).then_some(Reach::Guest(station, incidents))
    }

    /// Whether a log by `author` may be stored. A revoked station's may, to be held apart.
    pub fn may_write(&self, author: StationId, scope: Scope) -> bool {
        self.ledger.is_member(author) || self.ledger.admissions(author).any(|admission| admission.scope == scope)
    }

    /// The entries that show a stranger that `station` belongs: its enrolment, or its admission and its sponsor's
    /// enrolment. Each is alone in its log, so it can be checked by itself.
    pub fn papers(&self, station: StationId) -> Vec<EntryId> {
        let is_alone = |event: &&Event| event.id.1 == 0 && self.ledger.events(event.id.0).len() == 1;
        let enrolment = |station| {
            self.ledger.enrolment(station).or(self.ledger.link(station)).filter(is_alone).map(|event| event.id)
        };
        let admissions = self.ledger.sound_admissions(station).filter(is_alone);
        let mut admissions: Vec<&Event> = admissions.collect();
        admissions
            .sort_unstable_by_key(|admission| (!admission.is_direct_admission(), std::cmp::Reverse(admission.turn())));
        let vouched = admissions.into_iter().flat_map(|admission| [enrolment(admission.author), Some(admission.id)]);
        let mut shown = BTreeSet::new();
        enrolment(station).into_iter().chain(vouched.flatten()).filter(|paper| shown.insert(*paper)).collect()
    }

    pub fn opens_an_incident(&self, log: LogId) -> bool {
        self.ledger.events(log).first().is_some_and(|first| matches!(first.fact, Fact::Opened { .. }))
    }

    pub fn is_an_enrolment(&self, log: LogId) -> bool {
        matches!(self.ledger.events(log), [only] if matches!(only.fact, Fact::Enrolled { .. }))
    }

    /// Each guest that was admitted to one of these incidents, with which.
    pub(crate) fn guests_of(&self, incidents: &[IncidentId]) -> BTreeSet<(StationId, IncidentId)> {
        let guests = self
            .ledger
            .admitted
            .keys()
            .copied()
            .filter(|station| self.ledger.is_guest(*station) && !self.is_revoked(*station));
        let admitted = guests.flat_map(|guest| {
            let admissions = self.ledger.sound_admissions(guest).filter(|admission| admission.is_direct_admission());
            admissions.filter_map(move |admission| Some((guest, admission.scope.incident()?)))
        });
        admitted.filter(|(_, incident)| incidents.contains(incident)).collect()
    }
}
