//! Naming the Control Facility, and enrolling and revoking its tablets.

use crate::{
    command::{draft::Decision, limits},
    log::{
        fact::Fact,
        id::{EntryId, InviteId, StationId},
    },
    picture::Picture,
    refusal::Refusal,
};

pub(crate) fn name_control(name: &str) -> Result<Decision, Refusal> {
    let name = limits::name("Control Facility's name", name)?;
    Ok(Decision::of_network(Fact::ControlNamed { name }, Vec::new()))
}

/// The name that a tablet will go by, checked.
pub fn tablet_name(name: Option<&str>) -> Result<Option<String>, Refusal> {
    limits::optional("tablet's name", name, limits::NAME_CHARACTERS)
}

/// Enrolling a revoked tablet again brings all its work back into the picture. The draft must be alone in its log,
/// to serve as the tablet's credentials.
pub fn enrol(
    picture: &Picture,
    station: StationId,
    name: Option<String>,
    invite: InviteId,
    author: StationId,
) -> Result<Decision, Refusal> {
    if picture.is_facility(station) {
        return Err(Refusal::new("That is a Control Facility, so it cannot be enrolled as a tablet."));
    }
    let name = match name {
        Some(name) => name,
        None if picture.ledger.members.enrolment(station).is_some() => picture.station_name(station),
        None => format!("Tablet {}", picture.ledger.members.ours.len() - picture.ledger.members.neighbours.len() + 1),
    };
    Decision::of_network(Fact::Enrolled { station, name, invite }, memberships_of(picture, station).collect())
        .must_be_allowed(picture, author)
}

pub(crate) fn revoke(picture: &Picture, station: StationId) -> Result<Decision, Refusal> {
    let is_tablet = picture.ledger.members.enrolment(station).is_some() || picture.ledger.members.is_guest(station);
    if picture.ledger.members.neighbour_of(station).map_or(!is_tablet, |neighbour| neighbour != station) {
        return Err(Refusal::new("No tablet with that id is enrolled."));
    }
    // All that it has delivered so far stays in the picture.
    let its_own = picture.ledger.members.others().filter(|(_, side)| *side == station).map(|(other, _)| other);
    let delivered = its_own.chain([station]).flat_map(|station| picture.ledger.logs.heads_of(station));
    Ok(Decision::of_network(Fact::Revoked { station }, delivered.chain(memberships_of(picture, station)).collect()))
}

pub(crate) fn memberships_of(picture: &Picture, station: StationId) -> impl Iterator<Item = EntryId> {
    picture.ledger.members.ours.get(&station).into_iter().flatten().map(|event| event.id)
}

/// The station that an enrolment code has been spent on.
pub fn invited_by(picture: &Picture, code: InviteId) -> Option<StationId> {
    picture.ledger.members.ours.values().flatten().find_map(|event| match event.fact {
        Fact::Enrolled { station, invite, .. } | Fact::Linked { station, invite, .. } if invite == code => {
            Some(station)
        }
        _ => None,
    })
}
