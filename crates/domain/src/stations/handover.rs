//! Sharing an incident with a neighbouring Control Facility, and passing control.

use super::{neighbours, reach, sharing};
use crate::{
    command::{draft::Draft, drafting::Drafting},
    log::{fact::Fact, id::Scope},
    refusal::Refusal,
};

pub(crate) fn share(drafting: &mut Drafting, with: &str) -> Result<(), Refusal> {
    drafting.picture.must_be_control(drafting.context.station)?;
    let neighbour = neighbours::find_facility(drafting.picture, with)?;
    if neighbour == drafting.context.station || reach::is_shared(drafting.picture, drafting.incident, neighbour) {
        return Ok(());
    }
    // Neighbours of one facility do not accept each other's entries, so three would not have one picture.
    let facilities =
        sharing::sharing(drafting.picture, drafting.incident).map(|sharing| sharing.facilities).unwrap_or_default();
    let is_third = |station| station != drafting.context.station && !drafting.picture.is_revoked(station);
    if let Some((_, name)) = facilities.into_iter().find(|(station, _)| is_third(*station)) {
        return Err(Refusal::new(format!("It is shared with {name}, and an incident is shared with only one.")));
    }
    let shared = |id| Draft::new(Scope::Incident(id), Fact::Shared { with: neighbour }, Vec::new());
    drafting.drafts.extend(drafting.incident.members.iter().copied().map(shared));
    Ok(())
}

/// It needs no answer from the other facility, which may be down.
pub(crate) fn pass_control(drafting: &mut Drafting, to: &str) -> Result<(), Refusal> {
    share(drafting, to)?;
    let fact = Fact::ControlPassed { to: neighbours::find_facility(drafting.picture, to)? };
    drafting
        .drafts
        .insert(0, Draft::new(Scope::Incident(drafting.home), fact, drafting.picture.heads_in(drafting.incident)));
    Ok(())
}
