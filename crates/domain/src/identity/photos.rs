//! Photos as the entries know them: whose each is, whether it stands, and who may have it. Their bytes are a station's.

use std::collections::BTreeSet;

use super::{appearance::PhotoOf, commands::Subject, fact::IdentityFact, subject};
use crate::{
    command::{
        draft::{Context, Decision},
        drafting::{Deciding, Drafting},
    },
    log::{
        event::Event,
        id::{IncidentId, PhotoId, StationId},
        patient_fact::PatientFact,
    },
    patient::Patient,
    picture::Picture,
    refusal::Refusal,
    stations::reach::Reach,
    time::Timestamp,
};

pub const MOST_OF_A_PATIENT: usize = 12;
pub const MOST_IN_AN_INCIDENT: usize = 5_000;

/// A photo that has been taken, and is about to be recorded.
pub struct Taking {
    /// A name or an id.
    pub incident: String,
    pub tag: String,
    /// The one that speaks, if one does.
    pub hospital: Option<String>,
    pub of: PhotoOf,
    pub at: Option<Timestamp>,
}

/// It is no [`Command`](crate::Command), since only a station that has the bytes may name them.
pub fn take(
    picture: &Picture,
    Taking { incident, tag, hospital, of, at }: Taking,
    photo: PhotoId,
    context: &Context,
    now: Timestamp,
) -> Result<Decision, Refusal> {
    let order = Deciding { picture, context, incident: Some(incident), at: at.unwrap_or(now), is_late: at.is_some() };
    order.within(|drafting| {
        let (key, patient) = subject::named(drafting, &tag, hospital)?;
        let count = |patient: &Patient| patient.identity().photos.len();
        let full =
            |most, of| Err(Refusal::new(format!("There are {most} photos of this {of} already. Withdraw one first.")));
        if count(patient) >= MOST_OF_A_PATIENT {
            return full(MOST_OF_A_PATIENT, "patient");
        }
        if drafting.incident.patients().map(count).sum::<usize>() >= MOST_IN_AN_INCIDENT {
            return full(MOST_IN_AN_INCIDENT, "incident");
        }
        drafting.about(&key, PatientFact::Identity(IdentityFact::Photo(photo, of)))
    })
}

pub(crate) fn withdraw(drafting: &mut Drafting, (key, patient): Subject, photo: PhotoId) -> Result<(), Refusal> {
    let names_it = |event: &&Event| matches!(event.identity_fact(), Some(IdentityFact::Photo(own, _)) if *own == photo);
    let Some(own) = patient.events.iter().map(AsRef::as_ref).find(names_it) else {
        return Err(Refusal::new(format!("{} has no such photo. Look at their photos again.", patient.label)));
    };
    let is_theirs = |event: &Event| patient.events.iter().any(|own| own.id == event.id);
    if drafting.picture.ledger.is_undone(own) && namings(drafting.picture, photo).any(|event| !is_theirs(event)) {
        return Err(Refusal::new("That photo has been moved to another patient. Withdraw it there."));
    }
    if patient.identity().photos.iter().all(|own| own.id != photo) {
        return Ok(());
    }
    drafting.about(&key, PatientFact::Identity(IdentityFact::PhotoWithdrawn(photo)))
}

/// The entries that name it. Those that are archived come last, and are read only if they are reached.
fn every_naming(picture: &Picture, photo: PhotoId) -> impl Iterator<Item = &Event> {
    let archived = picture.archive.tied().filter(move |(ties, _)| ties.names(photo));
    let read = archived.filter_map(|(_, archived)| Some(&archived.contents(&picture.ledger)?.photos));
    std::iter::once(&picture.photos)
        .chain(read)
        .filter_map(move |all| all.named.get(&photo))
        .flatten()
        .map(AsRef::as_ref)
}

/// Those of them that are in force.
fn namings(picture: &Picture, photo: PhotoId) -> impl Iterator<Item = &Event> {
    every_naming(picture, photo).filter(|event| picture.ledger.is_in_force(event))
}

pub fn is_withdrawn(picture: &Picture, photo: PhotoId) -> bool {
    picture.archive.withdrawn.contains_key(&photo)
        || picture.photos.withdrawn.get(&photo).is_some_and(|all| all.iter().any(|own| picture.ledger.is_in_force(own)))
}

pub fn withdrawn(picture: &Picture) -> impl Iterator<Item = PhotoId> {
    let named = picture.photos.withdrawn.keys().chain(picture.archive.withdrawn.keys());
    named.copied().filter(|photo| is_withdrawn(picture, *photo))
}

pub fn stands(picture: &Picture, photo: PhotoId) -> bool {
    is_within(picture, photo, &Reach::Everything)
}

/// Whether it stands, and a station with this reach may send it or be sent it.
pub fn is_within(picture: &Picture, photo: PhotoId, reach: &Reach) -> bool {
    !is_withdrawn(picture, photo) && namings(picture, photo).any(|event| reach.covers_log(event.author, event.scope))
}

/// Those that stand and that `station` recorded, in no order, and some perhaps twice.
pub fn taken_by(picture: &Picture, station: StationId) -> impl Iterator<Item = PhotoId> {
    let own = picture.photos.named.iter().filter(move |(_, all)| all.iter().any(|event| event.author == station));
    let archived = picture.archive.tied().flat_map(move |(ties, archived)| {
        let is_own = move |log: u32| archived.extents().get(log as usize).is_some_and(|log| log.author == station);
        // What was undone may stand under another's entry, as when it was moved to the right patient.
        let own = ties.photos.iter().filter(move |named| is_own(named.log));
        own.filter(|named| if named.is_in_force { !is_withdrawn(picture, named.id) } else { stands(picture, named.id) })
    });
    own.map(|(photo, _)| *photo).filter(|photo| stands(picture, *photo)).chain(archived.map(|named| named.id))
}

/// Those that no other incident names, so that they go when these are dropped.
pub fn only_of(picture: &Picture, incidents: &[IncidentId]) -> Vec<PhotoId> {
    let is_theirs = |event: &Event| event.scope.incident().is_some_and(|id| incidents.contains(&id));
    let events = incidents.iter().filter_map(|id| picture.entries_under(*id)).flat_map(|entries| &entries.patients);
    let named = events.filter_map(|event| match event.identity_fact()? {
        IdentityFact::Photo(photo, _) => Some(*photo),
        _ => None,
    });
    BTreeSet::from_iter(named).into_iter().filter(|photo| every_naming(picture, *photo).all(is_theirs)).collect()
}

/// Least is sent first: a face, since a family may be asking, and then in the order taken.
pub fn urgency(picture: &Picture, photo: PhotoId) -> impl Ord + use<> {
    namings(picture, photo).next().map(|event| {
        (!matches!(event.identity_fact(), Some(IdentityFact::Photo(_, PhotoOf::Patient))), event.sequence())
    })
}

/// Such as "the patient 1234, Harbor", for the log of looks.
pub fn called(picture: &Picture, photo: PhotoId) -> String {
    let words = namings(picture, photo).find_map(|event| {
        let (incident, IdentityFact::Photo(_, of)) =
            (picture.incident(event.scope.incident()?)?, event.identity_fact()?)
        else {
            return None;
        };
        Some(format!("a photo of {}: {}, {}", of.word(), incident.patient(event.patient()?.0)?.label, incident.name()))
    });
    words.unwrap_or_else(|| "a photo".to_owned())
}

/// The station that recorded it, which has it unless that has been lost.
pub fn source(picture: &Picture, photo: PhotoId) -> Option<StationId> {
    every_naming(picture, photo).min_by_key(|event| event.sequence()).map(|event| event.author)
}
