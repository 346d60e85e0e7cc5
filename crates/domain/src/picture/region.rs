//! Neighbouring Control Facilities: whose side a station is on, what is shared, and who has control.
//! A link is between two. A neighbour's own neighbours are strangers here.

use std::collections::BTreeSet;

use serde::Serialize;
use ts_rs::TS;

use super::{Event, Incident, Ledger, Picture, Reach, incident::Filed};
use crate::{Fact, Scope, StationId};

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Neighbour {
    pub station: StationId,
    pub name: String,
    pub address: String,
    pub unlinked: bool,
}

/// The same at both facilities.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Sharing {
    pub in_control: StationId,
    /// Each with its name.
    pub facilities: Vec<(StationId, String)>,
}

impl Ledger {
    /// This station's Control Facility, or one that was ever linked with it.
    pub fn is_facility(&self, station: StationId) -> bool {
        self.control() == Some(station) || self.neighbours.contains(&station)
    }

    /// The neighbour that a station is, or is a tablet or a guest of. None for this facility's own.
    pub fn neighbour_of(&self, station: StationId) -> Option<StationId> {
        if self.neighbours.is_empty() || self.is_own(station) {
            return None;
        }
        let voucher = || self.enrolment(station).or_else(|| self.admissions(station).min_by_key(|event| event.turn()));
        self.neighbours.get(&station).copied().or_else(|| self.neighbour_of(voucher()?.author))
    }

    fn facility_of(&self, station: StationId) -> Option<StationId> {
        self.neighbour_of(station).or(self.control())
    }

    /// Every station on a neighbour's side, with that neighbour.
    pub fn others(&self) -> impl Iterator<Item = (StationId, StationId)> {
        let known = self.neighbours.iter().chain(self.their_standings.keys()).chain(self.admitted.keys());
        known.filter_map(|station| Some((*station, self.neighbour_of(*station)?)))
    }
}

impl Picture {
    pub fn is_facility(&self, station: StationId) -> bool {
        self.ledger.is_facility(station)
    }

    /// The first linked first, which is the order in which tablets try them.
    pub fn neighbours(&self) -> Vec<Neighbour> {
        let mut links: Vec<&Event> = self.ledger.neighbours.iter().filter_map(|one| self.ledger.link(*one)).collect();
        links.sort_unstable_by_key(|link| link.turn());
        let each = links.into_iter().filter_map(|link| {
            let Fact::Linked { station, address, .. } = &link.fact else { return None };
            let (station, address) = (*station, address.clone());
            Some(Neighbour { station, name: self.station_name(station), address, unlinked: self.is_revoked(station) })
        });
        each.collect()
    }

    /// What this side has chosen to share, and what came from the neighbour. All of an incident that was opened twice
    /// goes, or the neighbour's counts would be short.
    pub(super) fn neighbours_reach(&self, neighbour: StationId) -> Reach {
        let is_theirs = |station| self.ledger.neighbour_of(station) == Some(neighbour);
        let came_from_them = |filed: &Filed| {
            let mut authors = filed.logs.iter().filter_map(|log| Some(self.ledger.events(*log).first()?.author));
            filed.openings().all(|opening| is_theirs(opening.author)) && authors.any(is_theirs)
        };
        let is_chosen = |event: &Event| {
            event.fact == Fact::Shared { with: neighbour } && self.ledger.neighbour_of(event.author).is_none()
        };
        let shared = self
            .incidents
            .values()
            .filter(|incident| self.region_events(incident).any(is_chosen) || self.files(incident).any(came_from_them));
        Reach::Neighbour {
            incidents: shared.flat_map(|incident| incident.members.iter().copied()).collect(),
            strangers: self.ledger.others().filter(|(_, side)| *side != neighbour).map(|(other, _)| other).collect(),
        }
    }

    fn region_events<'a>(&'a self, incident: &'a Incident) -> impl Iterator<Item = &'a Event> {
        self.files(incident)
            .flat_map(|filed| &filed.region)
            .map(AsRef::as_ref)
            .filter(|event| self.ledger.counts(event))
    }

    pub(crate) fn passes<'a>(&'a self, incident: &'a Incident) -> impl Iterator<Item = &'a Event> {
        self.region_events(incident)
            .filter(|event| matches!(event.fact, Fact::ControlPassed { .. }) && self.ledger.by_control(event))
    }

    fn first_facility(&self, incident: &Incident) -> Option<StationId> {
        let opening = incident.order.and_then(|(_, opening)| self.ledger.event(opening));
        opening.map_or(self.control(), |opening| self.ledger.facility_of(opening.author))
    }

    /// The facility that gives destinations: the one on whose side it was opened, until control is passed.
    pub fn in_control(&self, incident: &Incident) -> Option<StationId> {
        match self.ledger.unreplaced(self.passes(incident)).last().map(|pass| &pass.fact) {
            Some(Fact::ControlPassed { to }) => Some(*to),
            _ => self.first_facility(incident),
        }
    }

    /// None for an incident that only one facility has.
    pub fn sharing(&self, incident: &Incident) -> Option<Sharing> {
        let named = self.region_events(incident).flat_map(|event| match event.fact {
            Fact::Shared { with: other } | Fact::ControlPassed { to: other } => {
                [self.ledger.facility_of(event.author), Some(other)]
            }
            _ => [None; 2],
        });
        let facilities: BTreeSet<StationId> = named.chain([self.first_facility(incident)]).flatten().collect();
        let facilities = Vec::from_iter(facilities.into_iter().map(|station| (station, self.station_name(station))));
        Some(Sharing { in_control: self.in_control(incident)?, facilities }).filter(|all| all.facilities.len() > 1)
    }

    /// Whether all of the incident goes to that neighbour.
    pub(crate) fn is_shared(&self, incident: &Incident, neighbour: StationId) -> bool {
        self.neighbours_reach(neighbour).covers(Scope::Incident(incident.id))
    }
}
