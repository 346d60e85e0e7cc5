//! Linking with a neighbouring Control Facility, and failing over to one.

use std::sync::Arc;

use serde::Serialize;
use ts_rs::TS;

use super::{enrollment, reach};
use crate::{
    archive::archived::Archived,
    command::draft::{Decision, Draft},
    incident::Incident,
    log::{
        event::Event,
        fact::Fact,
        id::{InviteId, LogId, Scope, StationId},
    },
    picture::{Picture, in_order},
    refusal::Refusal,
    words::{comparable, quoted},
};

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Neighbour {
    pub station: StationId,
    pub name: String,
    pub address: String,
    pub unlinked: bool,
}

/// Linking again changes its address, or ends an unlinking. The draft must be alone in its log, as a credential.
pub fn link(
    picture: &Picture,
    station: StationId,
    address: String,
    invite: InviteId,
    author: StationId,
) -> Result<Decision, Refusal> {
    if picture.ledger.members.is_own(station) {
        return Err(Refusal::new("That is this Control Facility, or one of its tablets."));
    }
    Decision::of_network(
        Fact::Linked { station, address, invite },
        enrollment::memberships_of(picture, station).collect(),
    )
    .must_be_allowed(picture, author)
}

/// This facility or a linked one, by its name or id.
pub fn find_facility(picture: &Picture, name_or_id: &str) -> Result<StationId, Refusal> {
    let linked = neighbours(picture).into_iter().filter(|one| !one.unlinked).map(|one| one.station);
    let is_it = |station: &StationId| {
        StationId::parse(name_or_id) == Some(*station)
            || comparable(&picture.station_name(*station)) == comparable(name_or_id)
    };
    match Vec::from_iter(linked.chain(picture.control()).filter(is_it)).as_slice() {
        [station] => Ok(*station),
        [] => Err(Refusal::new(format!("No Control Facility {} is linked with this one.", quoted(name_or_id)))),
        _ => Err(Refusal::new(format!("Two Control Facilities are named {}. Give its id.", quoted(name_or_id)))),
    }
}

/// What a tablet records when it reaches only a neighbour: the open incidents that it is at work in go there.
/// So does a closed one in which it has records that its own Control Facility is `owed`.
pub fn fail_over(picture: &Picture, tablet: StationId, to: StationId, is_owed: impl Fn(LogId) -> bool) -> Decision {
    let is_due = |incident: &&Incident| {
        let mut own = picture.last_of_each_log(incident).filter(|head| head.author == tablet);
        own.any(|head| !incident.closed || is_owed(head.id.0)) && !reach::is_shared(picture, incident, to)
    };
    let is_owing =
        |archived: &&Arc<Archived>| archived.extents().iter().any(|own| own.author == tablet && is_owed(own.log));
    let incidents = picture.incidents_with(picture.archive.all().map(|(_, archived)| archived).filter(is_owing));
    let members = in_order(incidents).into_iter().filter(is_due).flat_map(|incident| &incident.members);
    let drafts = members.map(|id| Draft::new(Scope::Incident(*id), Fact::Shared { with: to }, Vec::new()));
    Decision { incident: None, drafts: drafts.collect() }
}

/// The first linked first, which is the order in which tablets try them.
pub fn neighbours(picture: &Picture) -> Vec<Neighbour> {
    let mut links: Vec<&Event> =
        picture.ledger.members.neighbours.iter().filter_map(|one| picture.ledger.members.link(*one)).collect();
    links.sort_unstable_by_key(|link| link.sequence());
    let each = links.into_iter().filter_map(|link| {
        let Fact::Linked { station, address, .. } = &link.fact else { return None };
        let (station, address) = (*station, address.clone());
        Some(Neighbour { station, name: picture.station_name(station), address, unlinked: picture.is_revoked(station) })
    });
    each.collect()
}
