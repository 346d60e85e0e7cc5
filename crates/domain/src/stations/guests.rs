//! Admitting another agency's tablet, and what such a guest may record.

use super::reach;
use crate::{
    command::{
        draft::{Decision, Draft},
        limits,
    },
    log::{
        fact::Fact,
        id::{IncidentId, Scope, StationId},
    },
    picture::Picture,
    refusal::Refusal,
};

pub fn may_admit(picture: &Picture, sponsor: StationId) -> Result<(), Refusal> {
    if picture.ledger.members.is_guest(sponsor) {
        Err(Refusal::new("A guest cannot admit others. Ask at one of the host agency's tablets."))
    } else if picture.is_revoked(sponsor) {
        Err(Refusal::new("This tablet has been revoked, so it cannot admit others."))
    } else {
        Ok(())
    }
}

/// Each draft must be alone in its log, to serve as the guest's credentials.
pub fn admit(
    picture: &Picture,
    own: IncidentId,
    guest: StationId,
    name: Option<&str>,
    sponsor: StationId,
) -> Result<Decision, Refusal> {
    may_admit(picture, sponsor)?;
    let incident = picture.find_incident(&own.to_string())?;
    if picture.is_revoked(guest) {
        return Err(Refusal::new("The Control Facility has revoked that tablet."));
    }
    let name = limits::optional("tablet's name", name, limits::NAME_CHARACTERS)?
        .unwrap_or_else(|| format!("Guest {}", &guest.short()[..4].to_uppercase()));
    let admits = |id| {
        Draft::new(
            Scope::Incident(id),
            Fact::Admitted { station: guest, name: name.clone(), through: (id != own).then_some(own) },
            Vec::new(),
        )
    };
    Ok(Decision { incident: Some(incident.id), drafts: incident.members.iter().copied().map(admits).collect() })
}

/// Refuses what no other station would count.
pub fn may_record(picture: &Picture, station: StationId, decision: &Decision) -> Result<(), Refusal> {
    let is_allowed = |draft: &Draft| {
        reach::may_write(picture, station, draft.scope)
            && reach::reach(picture, station).is_none_or(|reach| reach.covers(draft.scope))
            && picture.ledger.members.may_write(station, &draft.fact)
    };
    if picture.ledger.members.is_guest(station) && !decision.drafts.iter().all(is_allowed) {
        return Err(Refusal::new(
            "A guest cannot do that. Ask at one of the host's tablets, or go back to your own agency's records.",
        ));
    }
    Ok(())
}
