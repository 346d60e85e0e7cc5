//! What each station may be given, and where it may write.

use std::collections::BTreeSet;

use super::sharing;
use crate::{
    incident::Incident,
    log::{
        event::Event,
        fact::Fact,
        id::{IncidentId, Scope, StationId},
    },
    picture::{Picture, incident_entries::IncidentEntries},
};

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

/// None for a stranger, and for a station that has been revoked.
pub fn reach(picture: &Picture, station: StationId) -> Option<Reach> {
    if picture.is_revoked(station) {
        return None;
    }
    match (picture.ledger.members.is_member(station), picture.ledger.members.neighbour_of(station)) {
        (true, None) => return Some(Reach::Everything),
        (true, Some(neighbour)) => return Some(neighbours_reach(picture, neighbour)),
        // A neighbour's guest syncs with that neighbour's stations.
        (false, Some(_)) => return None,
        (false, None) => {}
    }
    let holds = |admission: &Event| match (admission.scope, &admission.fact) {
        (Scope::Incident(id), Fact::Admitted { through: Some(own), .. }) => {
            picture.incident(*own)?.members.contains(&id).then_some(id)
        }
        (scope, _) => scope.incident(),
    };
    let incidents: BTreeSet<IncidentId> = picture.ledger.sound_admissions(station).filter_map(holds).collect();
    (!incidents.is_empty()).then_some(Reach::Guest(station, incidents))
}

/// Whether a log by `author` may be stored. A revoked station's may, to be held apart.
pub fn may_write(picture: &Picture, author: StationId, scope: Scope) -> bool {
    picture.ledger.members.is_member(author)
        || picture.ledger.members.admissions(author).any(|admission| admission.scope == scope)
}

/// Each guest that was admitted to one of these incidents, with which.
pub(crate) fn guests_of(picture: &Picture, incidents: &[IncidentId]) -> BTreeSet<(StationId, IncidentId)> {
    let guests = picture
        .ledger
        .members
        .admitted
        .keys()
        .copied()
        .filter(|station| picture.ledger.members.is_guest(*station) && !picture.is_revoked(*station));
    let admitted = guests.flat_map(|guest| {
        let admissions = picture.ledger.sound_admissions(guest).filter(|admission| admission.is_direct_admission());
        admissions.filter_map(move |admission| Some((guest, admission.scope.incident()?)))
    });
    admitted.filter(|(_, incident)| incidents.contains(incident)).collect()
}

/// Who has shared it, and with whom.
pub(crate) fn sharings<'a>(
    picture: &'a Picture,
    incident: &'a Incident,
) -> impl Iterator<Item = (StationId, StationId)> {
    sharing::region_events(picture, incident).filter_map(|event| match event.fact {
        Fact::Shared { with } => Some((event.author, with)),
        _ => None,
    })
}

/// What this side has chosen to share, and what came from the neighbour. All of an incident that was opened twice
/// goes, or the neighbour's counts would be short.
fn neighbours_reach(picture: &Picture, neighbour: StationId) -> Reach {
    let is_theirs = |station| picture.ledger.members.neighbour_of(station) == Some(neighbour);
    let came_from_them = |entries: &IncidentEntries| {
        let mut authors = entries.logs.iter().filter_map(|log| Some(picture.ledger.events(*log).first()?.author));
        entries.openings().all(|opening| is_theirs(opening.author)) && authors.any(is_theirs)
    };
    let is_chosen = |(by, with)| with == neighbour && picture.ledger.members.neighbour_of(by).is_none();
    let in_memory = picture.in_memory().filter(|incident| {
        sharings(picture, incident).any(is_chosen) || picture.entries_of(incident).any(came_from_them)
    });
    let archived = picture.archive.incidents(|_| true).filter(|(card, archived)| {
        let came_from_them = |member: &IncidentId| {
            let mut own = (0..).zip(archived.extents()).filter(|(_, extent)| extent.scope == Scope::Incident(*member));
            own.clone().any(|(_, extent)| is_theirs(extent.author))
                && own.all(|(place, extent)| is_theirs(extent.author) || !card.openings.contains(&place))
        };
        card.ties.iter().flat_map(|ties| &ties.shared).copied().any(is_chosen)
            || card.members.iter().any(came_from_them)
    });
    let members = in_memory.flat_map(|incident| &incident.members).chain(archived.flat_map(|(card, _)| &card.members));
    Reach::Neighbour {
        incidents: members.copied().collect(),
        strangers: picture
            .ledger
            .members
            .others()
            .filter(|(_, side)| *side != neighbour)
            .map(|(other, _)| other)
            .collect(),
    }
}

/// Whether all of the incident goes to that neighbour.
pub(crate) fn is_shared(picture: &Picture, incident: &Incident, neighbour: StationId) -> bool {
    neighbours_reach(picture, neighbour).covers(Scope::Incident(incident.id))
}
