//! Undoing and restoring. Both are new entries, so history stays.

use super::{
    draft::{Context, Decision, Draft},
    drafting::Drafting,
    limits,
};
use crate::{
    identity::known,
    log::{
        fact::Fact,
        id::{EntryId, StationId},
    },
    patient::tag::PatientId,
    picture::Picture,
    refusal::Refusal,
};

/// Undoing needs no incident: each entry says where it belongs.
pub(crate) fn correction(
    picture: &Picture,
    entries: &[EntryId],
    undo: bool,
    context: &Context,
) -> Result<Decision, Refusal> {
    Ok(Decision { incident: None, drafts: correct(picture, entries, undo, context.station)? })
}

pub(crate) fn correct(
    picture: &Picture,
    entries: &[EntryId],
    undo: bool,
    station: StationId,
) -> Result<Vec<Draft>, Refusal> {
    if entries.len() > limits::PATIENTS_AT_ONCE {
        return Err(Refusal::new(format!("At most {} records can be undone at once.", limits::PATIENTS_AT_ONCE)));
    }
    let (ledger, mut drafts) = (&picture.ledger, Vec::new());
    for id in &with_their_pairs(picture, entries) {
        let held = |id| ledger.event(id).ok_or_else(|| Refusal::new("That record is not on this station."));
        // To undo an undo is to restore, so that a correction, which holds both, can be taken back in one step.
        let (id, undo) = match held(*id)?.fact {
            Fact::Undone(target) => (target, !undo),
            Fact::Restored(target) => (target, undo),
            _ => (*id, undo),
        };
        let event = held(id)?;
        if matches!(event.fact, Fact::Opened { .. }) {
            return Err(Refusal::new("An incident cannot be undone. Close it instead."));
        }
        if !ledger.may_correct(station, event) {
            let who = if ledger.by_control(event) && picture.control() != Some(station) {
                "Control recorded that, so only Control can undo it."
            } else if ledger.members.is_guest(station) {
                "A guest cannot undo that."
            } else {
                "That record cannot be undone."
            };
            return Err(Refusal::new(who));
        }
        if ledger.is_undone(event) != undo {
            let fact = if undo { Fact::Undone(id) } else { Fact::Restored(id) };
            let mut after = Vec::from_iter(ledger.logs.corrections(event).iter().map(|earlier| earlier.id));
            if let Some(((key, _), incident)) =
                event.patient().zip(event.scope.incident().and_then(|id| picture.incident(id)))
            {
                after.extend(incident.roster.bearing_on(key, ledger));
            }
            drafts.push(Draft::new(event.scope, fact, after));
        }
    }
    Ok(drafts)
}

/// A name from a license must not stay without its mark, nor a date of birth without its age.
fn with_their_pairs(picture: &Picture, entries: &[EntryId]) -> Vec<EntryId> {
    let pair_of = |id: &EntryId| {
        let event = picture.ledger.event(*id)?;
        let patient = picture.incident(event.scope.incident()?)?.patient(event.patient()?.0)?;
        patient.events.iter().find(|other| known::are_a_pair(event, other)).map(|other| other.id)
    };
    entries.iter().copied().chain(entries.iter().filter_map(pair_of).filter(|pair| !entries.contains(pair))).collect()
}

pub(crate) fn refile(drafting: &mut Drafting, entries: &[EntryId], tag: &str) -> Result<(), Refusal> {
    move_records(drafting, entries, &drafting.known(tag)?.0)
}

/// Moves records that were made of the wrong patient: each is undone, and made again with its own time.
pub(crate) fn move_records(drafting: &mut Drafting, entries: &[EntryId], to: &PatientId) -> Result<(), Refusal> {
    let ledger = &drafting.picture.ledger;
    let undos = correct(drafting.picture, entries, true, drafting.context.station)?;
    for undo in &undos {
        let event = if let Fact::Undone(id) = undo.fact { ledger.event(id) } else { None };
        let record = event.and_then(|event| Some((event.patient_fact()?, event.at)));
        let (fact, at) = record
            .filter(|(fact, _)| fact.links_to().is_none())
            .ok_or_else(|| Refusal::new("That record cannot be moved to another patient."))?;
        drafting.about_then(to, fact.clone(), at)?;
    }
    drafting.drafts.extend(undos);
    Ok(())
}
