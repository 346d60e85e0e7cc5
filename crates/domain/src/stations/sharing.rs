//! Which Control Facilities have an incident, and which has control.

use std::collections::BTreeSet;

use serde::Serialize;
use ts_rs::TS;

use crate::{
    incident::Incident,
    log::{event::Event, fact::Fact, id::StationId},
    picture::Picture,
};

/// The same at both facilities.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Sharing {
    pub in_control: StationId,
    /// Each with its name.
    pub facilities: Vec<(StationId, String)>,
}

pub(crate) fn region_events<'a>(picture: &'a Picture, incident: &'a Incident) -> impl Iterator<Item = &'a Event> {
    picture
        .entries_of(incident)
        .flat_map(|entries| &entries.sharing)
        .map(AsRef::as_ref)
        .filter(|event| picture.ledger.is_in_force(event))
}

pub(crate) fn control_passes<'a>(picture: &'a Picture, incident: &'a Incident) -> impl Iterator<Item = &'a Event> {
    region_events(picture, incident)
        .filter(|event| matches!(event.fact, Fact::ControlPassed { .. }) && picture.ledger.by_control(event))
}

fn first_facility(picture: &Picture, incident: &Incident) -> Option<StationId> {
    let opening = incident.order.and_then(|(_, opening)| picture.ledger.event(opening));
    opening.map_or(picture.control(), |opening| picture.ledger.members.facility_of(opening.author))
}

/// The facility that gives destinations: the one on whose side it was opened, until control is passed.
pub fn in_control(picture: &Picture, incident: &Incident) -> Option<StationId> {
    match picture.ledger.logs.unreplaced(control_passes(picture, incident)).last().map(|pass| &pass.fact) {
        Some(Fact::ControlPassed { to }) => Some(*to),
        _ => first_facility(picture, incident),
    }
}

/// None for an incident that only one facility has.
pub fn sharing(picture: &Picture, incident: &Incident) -> Option<Sharing> {
    let named = region_events(picture, incident).flat_map(|event| match event.fact {
        Fact::Shared { with: other } | Fact::ControlPassed { to: other } => {
            [picture.ledger.members.facility_of(event.author), Some(other)]
        }
        _ => [None; 2],
    });
    let facilities: BTreeSet<StationId> = named.chain([first_facility(picture, incident)]).flatten().collect();
    let facilities = Vec::from_iter(facilities.into_iter().map(|station| (station, picture.station_name(station))));
    Some(Sharing { in_control: in_control(picture, incident)?, facilities }).filter(|all| all.facilities.len() > 1)
}
