//! A tablet's last tags, and putting a slip right. A slip was never true, so it is undone and made again at its own
//! time: a wrong color is no improvement, and a wrong number must stay free for its real wearer.

use std::{cmp::Reverse, collections::BTreeMap, sync::Arc};

use serde::Serialize;
use ts_rs::TS;

use super::category::Category;
use crate::{
    command::{drafting::Drafting, undo},
    drill::parts::Part,
    identity::{fact::IdentityFact, photos},
    incident::Incident,
    log::{
        event::Event,
        id::{EntryId, StationId},
        patient_fact::PatientFact,
    },
    patient::{Patient, finding, tag::PatientId},
    picture::Picture,
    refusal::Refusal,
    time::Timestamp,
};

const LAST_TAGS: usize = 5;

#[derive(Clone, Debug, Serialize, TS)]
pub struct LastTag {
    pub patient: PatientId,
    pub at: Timestamp,
    /// What to undo, if there was no such patient.
    pub entries: Vec<EntryId>,
}

/// Those whom `station` triaged last, the latest first.
pub fn last_tags(picture: &Picture, incident: &Incident, station: StationId) -> Vec<LastTag> {
    let mut triaged = Vec::from_iter(
        incident.patients().filter_map(|patient| Some((last_triage(picture, patient, station)?, patient))),
    );
    // A correction has its slip's time, and keeps its place.
    let is_slip =
        |event: &&Arc<Event>| event.author == station && !event.entered_late && picture.ledger.is_undone(event);
    let has_corrections = triaged.iter().any(|(triage, _)| triage.entered_late);
    let slips = incident.roster.patients().filter(|_| has_corrections).flat_map(|one| &one.events).filter(is_slip);
    let slips = BTreeMap::from_iter(slips.map(|slip| (slip.at.0, slip.sequence())));
    triaged.sort_by_cached_key(|(triage, _)| Reverse(slips.get(&triage.at.0).copied().unwrap_or(triage.sequence())));
    let line = |(triage, patient): (&Event, &Patient)| {
        // A tag that stayed behind would keep in the count someone who was never there.
        let is_their_tag = |event: &Event| {
            event.author == station
                && event.says(|fact| matches!(fact, PatientFact::TagGiven { .. }))
                && began_with(picture, patient, triage)
        };
        let entries = since(picture, patient, triage).filter(|event| goes_with(triage, event) || is_their_tag(event));
        LastTag { patient: patient.id.clone(), at: triage.at, entries: entries.map(|one| one.id).collect() }
    };
    triaged.into_iter().take(LAST_TAGS).map(line).collect()
}

fn last_triage<'a>(picture: &Picture, patient: &'a Patient, station: StationId) -> Option<&'a Event> {
    patient.events.iter().rev().map(AsRef::as_ref).find(|event| {
        event.author == station
            && event.says(|fact| fact.category().is_some())
            && picture.ledger.is_in_force(event)
            && !event.by.as_deref().is_some_and(Part::is_player)
    })
}

/// From `triage` on, with it, or from the wrong color that it corrected.
fn since<'a>(picture: &'a Picture, patient: &'a Patient, triage: &'a Event) -> impl Iterator<Item = &'a Event> {
    let is_its_slip = move |event: &Event| {
        triage.entered_late
            && (event.author, event.at) == (triage.author, triage.at)
            && event.says(|fact| fact.category().is_some())
            && picture.ledger.is_undone(event)
    };
    let events = patient.events.iter().map(AsRef::as_ref);
    let events = events.skip_while(move |event| event.id != triage.id && !is_its_slip(event));
    events.filter(|event| picture.ledger.is_in_force(event))
}

fn began_with(picture: &Picture, patient: &Patient, triage: &Event) -> bool {
    let first = patient.events.iter().find(|event| picture.ledger.is_in_force(event));
    first.map(|first| first.id) == since(picture, patient, triage).next().map(|first| first.id)
}

/// What the same hands went on to record of the person in front of them.
fn goes_with(triage: &Event, event: &Event) -> bool {
    use PatientFact::{Assessed, Described, Identity, Moved, Treated, Triaged, Vitals};
    let is_care = |fact: &PatientFact| {
        matches!(
            fact,
            Triaged(_) | Assessed { .. } | Described(_) | Vitals(_) | Treated { .. } | Moved(_) | Identity(_)
        )
    };
    event.author == triage.author && event.says(is_care)
}

fn slip<'a>(drafting: &Drafting<'a>, tag: &str) -> Result<(PatientId, &'a Patient, &'a Event), Refusal> {
    let (key, patient) = drafting.known(tag)?;
    let triage = last_triage(drafting.picture, patient, drafting.context.station).ok_or_else(|| {
        Refusal::new(format!("{} was not triaged on this tablet. Re-triage them instead.", patient.label))
    })?;
    Ok((key, patient, triage))
}

pub(crate) fn correct_category(drafting: &mut Drafting, tag: &str, category: Category) -> Result<(), Refusal> {
    let (key, _, triage) = slip(drafting, tag)?;
    if triage.says(|fact| fact.category() == Some(category)) {
        return Ok(());
    }
    drafting.about_then(&key, PatientFact::Triaged(category), triage.at)?;
    drafting.drafts.extend(undo::correct(drafting.picture, &[triage.id], true, triage.author)?);
    Ok(())
}

pub(crate) fn correct_tag(drafting: &mut Drafting, tag: &str, right_tag: &str) -> Result<(), Refusal> {
    let ((_, patient, triage), picture) = (slip(drafting, tag)?, drafting.picture);
    let right = drafting.key(right_tag)?;
    if right.tag().is_none() {
        return Err(Refusal::new("That is the label of a patient with no tag. Scan or type the tag."));
    }
    match finding::wearers(drafting.incident, &right).first() {
        Some(wearer) if wearer.id == patient.id => return Ok(()),
        Some(wearer) => {
            let taken = format!("Not saved. {} is already counted.", wearer.label);
            return Err(Refusal::new(format!("{taken} If that is this patient, remove {}.", patient.label)));
        }
        None => {}
    }
    let is_left = |event: &&Event| match event.identity_fact() {
        Some(IdentityFact::Photo(photo, _)) => !photos::is_withdrawn(picture, *photo),
        fact => !matches!(fact, Some(IdentityFact::PhotoWithdrawn(_))),
    };
    let (moving, staying): (Vec<_>, Vec<_>) =
        since(picture, patient, triage).filter(is_left).partition(|one| goes_with(triage, one));
    // What stayed behind would be a second patient.
    if began_with(picture, patient, triage) && !staying.is_empty() {
        return Err(Refusal::new(format!(
            "Not saved. Others already know this patient as {}. Open the patient, and use Replace tag.",
            patient.label
        )));
    }
    undo::move_records(drafting, &Vec::from_iter(moving.iter().map(|event| event.id)), &right)
}
