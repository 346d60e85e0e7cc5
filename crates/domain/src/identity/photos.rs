//! Photos as the entries know them: whose each is, whether it stands, and who may have it. Their bytes are a station's.

use std::ops::Bound;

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

/// The entries in force that name it.
fn namings(picture: &Picture, photo: PhotoId) -> impl Iterator<Item = &Event> {
    let all = picture.photos.named.get(&photo).into_iter().flatten();
    all.map(AsRef::as_ref).filter(|event| picture.ledger.is_in_force(event))
}

pub fn is_withdrawn(picture: &Picture, photo: PhotoId) -> bool {
    picture.photos.withdrawn.get(&photo).is_some_and(|all| all.iter().any(|event| picture.ledger.is_in_force(event)))
}

pub fn withdrawn(picture: &Picture) -> impl Iterator<Item = PhotoId> {
    picture.photos.withdrawn.keys().copied().filter(|photo| is_withdrawn(picture, *photo))
}

pub fn stands(picture: &Picture, photo: PhotoId) -> bool {
    is_within(picture, photo, &Reach::Everything)
}

/// Whether it stands, and a station with this reach may send it or be sent it.
pub fn is_within(picture: &Picture, photo: PhotoId, reach: &Reach) -> bool {
    !is_withdrawn(picture, photo) && namings(picture, photo).any(|event| reach.covers_log(event.author, event.scope))
}

/// Those that stand and that `station` recorded, in the order of their ids, from just past `after`.
pub fn taken_by(picture: &Picture, station: StationId, after: Option<PhotoId>) -> impl Iterator<Item = PhotoId> {
    let later = picture.photos.named.range((after.map_or(Bound::Unbounded, Bound::Excluded), Bound::Unbounded));
    let own = later.filter(move |(_, all)| all.iter().any(|event| event.author == station));
    own.map(|(photo, _)| *photo).filter(|photo| stands(picture, *photo))
}

/// Those that no other incident names, so that they go when these are dropped.
pub fn only_of(picture: &Picture, incidents: &[IncidentId]) -> Vec<PhotoId> {
    let is_theirs = |event: &Event| event.scope.incident().is_some_and(|id| incidents.contains(&id));
    let theirs = picture.photos.named.iter().filter(|(_, all)| all.iter().all(|event| is_theirs(event)));
    theirs.map(|(photo, _)| *photo).collect()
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
    picture.photos.named.get(&photo)?.first().map(|event| event.author)
}
