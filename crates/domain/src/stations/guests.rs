//! Admitting another agency's tablet, and what such a guest may record.

use super::reach;
use crate::{
    command::{
        draft::{Decision, Draft},
        limits,
    },
    incident::Incident,
    log::{
        fact::Fact,
        id::{IncidentId, Scope, StationId},
        patient_fact::PatientFact,
    },
    picture::Picture,
    refusal::Refusal,
    time::Timestamp,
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

/// All that counts about an incident's patients, in sequence, for a guest to bring along.
pub fn patient_facts(picture: &Picture, incident: &Incident) -> Vec<(Timestamp, Fact)> {
    let mut events: Vec<_> =
        incident.patients().flat_map(|patient| patient.events.iter().map(move |event| (patient, event))).collect();
    events.retain(|(_, event)| picture.ledger.is_in_force(event));
    events.sort_unstable_by_key(|(_, event)| event.sequence());
    let brought = events.into_iter().filter_map(|(patient, event)| {
        let (key, fact) = event.patient()?;
        // A split names a station that is unknown there, so its outcome is brought in its place.
        let key = if patient.keys.contains(key) { key } else { &patient.id };
        let is_split = matches!(fact, PatientFact::Split { .. });
        (!is_split).then(|| (event.at, Fact::Patient(key.clone(), fact.clone())))
    });
    brought.collect()
}

/// The drafts must begin a log of their own, so that they race with what the hosts know and replace none of it.
/// Bringing the same again adds nothing.
pub fn bring_in(
    incident: &Incident,
    facts: Vec<(Timestamp, Fact)>,
    from_drill: bool,
    guest: StationId,
) -> Result<Decision, Refusal> {
    if from_drill != incident.drill {
        return Err(Refusal::new("A drill's patients cannot be mixed with a real incident's."));
    }
    let is_new = |(at, fact): &(Timestamp, Fact)| {
        let Fact::Patient(key, _) = fact else { return false };
        let mut events = incident.patient(key).into_iter().flat_map(|patient| &patient.events);
        !events.any(|event| event.author == guest && event.at == *at && event.fact == *fact)
    };
    let draft = |(at, fact)| Draft { at: Some(at), ..Draft::new(Scope::Incident(incident.id), fact, Vec::new()) };
    Ok(Decision { incident: Some(incident.id), drafts: facts.into_iter().filter(is_new).map(draft).collect() })
}
