//! What a receiving hospital does: acknowledging, receiving, and its own triage.

use super::status::Outcome;
use crate::{
    command::{drafting::Drafting, limits},
    incident::Incident,
    log::patient_fact::PatientFact,
    names::HospitalName,
    patient::{
        self, Patient,
        details::Details,
        tag::{PatientId, Tag},
    },
    picture::Picture,
    refusal::Refusal,
    transport::destination::Stage,
    triage::category::Category,
    words::listed,
};

/// A door does not know which incident a tag is from. Where `asked` has no such patient, this is the real incident
/// that does, by preference the one that sent them here.
pub(crate) fn incident_at_door<'a>(
    picture: &'a Picture,
    asked: &Incident,
    text: &str,
    hospital: &str,
) -> Option<&'a Incident> {
    let tag = Tag::parse(text).ok()?;
    let whole = |incident: &Incident| {
        incident.key(text).ok().is_some_and(|key| incident.patient(&key).is_some_and(|patient| !patient.undone))
    };
    let expects = |incident: &Incident| {
        let coming = |patient: &&Patient| {
            let going = &patient.destination;
            going.is_bound_for(HospitalName::of(hospital)) && (!incident.closed || going.stage != Stage::Arrived)
        };
        let named = incident.key(text).ok().and_then(|key| incident.patient(&key));
        let alike = [incident.ending_in(&tag), incident.ending_in_too_few(&tag)];
        alike.into_iter().flatten().chain(named).any(|patient| coming(&patient))
    };
    if whole(asked) || expects(asked) {
        return None;
    }
    let real = || picture.incidents().into_iter().filter(|incident| !incident.drill);
    real().find(|incident| expects(incident)).or_else(|| real().find(|incident| !incident.closed && whole(incident)))
}

/// Each of these must be bound for `hospital`. The refusal says no more, since a hospital may be the one asking.
fn bound_for(drafting: &Drafting, tags: &[String], hospital: HospitalName) -> Result<Vec<PatientId>, Refusal> {
    let is_bound = |key: &PatientId| {
        drafting.incident.patient(key).is_some_and(|patient| patient.destination.is_bound_for(hospital))
    };
    let keys = drafting.known_keys(tags).ok().filter(|keys| keys.iter().all(is_bound));
    keys.ok_or_else(|| Refusal::new(format!("That patient is not bound for {hospital}. Look at the list again.")))
}

pub(crate) fn acknowledge(drafting: &mut Drafting, tags: &[String], hospital: &str) -> Result<(), Refusal> {
    let hospital = drafting.hospital(hospital)?;
    limits::within("number of patients", u32::try_from(tags.len()).ok(), 1..=limits::PATIENTS_AT_ONCE as u32)?;
    for tag in tags {
        match drafting.known(tag).ok().filter(|(_, patient)| is_withdrawn_from(patient, HospitalName::of(&hospital))) {
            Some((key, _)) => drafting.about(&key, PatientFact::StoodDown { hospital: hospital.clone() })?,
            None => {
                let keys = bound_for(drafting, std::slice::from_ref(tag), HospitalName::of(&hospital))?;
                drafting.about_each(&keys, &PatientFact::Acknowledged { hospital: hospital.clone() })?;
            }
        }
    }
    Ok(())
}

/// Logged from the scene or the desk, by the whole tag, whether or not this station has heard of it.
pub(crate) fn arrive(drafting: &mut Drafting, tag: &str, hospital: &str) -> Result<(), Refusal> {
    drafting.about(&drafting.incident.key(tag)?, PatientFact::Arrived { hospital: drafting.hospital(hospital)? })
}

/// An arrival at the door. The last four characters serve for a patient who is expected; with no tag it is a walk-in.
pub(crate) fn receive(
    drafting: &mut Drafting,
    tag: Option<&str>,
    hospital: &str,
    category: Option<Category>,
) -> Result<(), Refusal> {
    let hospital = drafting.hospital(hospital)?;
    let key = match tag.filter(|tag| !tag.trim().is_empty()) {
        Some(tag) => arriving(drafting, tag, HospitalName::of(&hospital))?,
        None => PatientId::ribbon(drafting.context.random),
    };
    let patient = drafting.incident.patient(&key).filter(|patient| !patient.undone);
    match patient.filter(|patient| patient.destination.stage == Stage::Arrived) {
        Some(patient) if !patient.destination.is_bound_for(HospitalName::of(&hospital)) => {
            return Err(Refusal::new("That tag has arrived at another hospital. Check it, and call Control."));
        }
        Some(_) => {}
        None => drafting.about(&key, PatientFact::Arrived { hospital })?,
    }
    category.map_or(Ok(()), |category| triage_at_hospital(drafting, &key, category))
}

fn arriving(drafting: &Drafting, text: &str, hospital: HospitalName) -> Result<PatientId, Refusal> {
    let key = drafting.incident.key(text)?;
    if drafting.incident.patient(&key).is_some_and(|patient| !patient.undone) {
        return Ok(key);
    }
    let tag = Tag::parse(text)?;
    let [expected, perhaps] =
        [drafting.incident.ending_in(&tag), drafting.incident.ending_in_too_few(&tag)].map(|mut alike| {
            alike.retain(|patient| patient.destination.is_bound_for(hospital));
            alike
        });
    match expected.as_slice() {
        [] if perhaps.is_empty() => Ok(key),
        [] => Err(Refusal::new(format!(
            "That could be {}. Enter the last four characters or more. If it is someone else, log a walk-in with no tag.",
            listed(perhaps.iter().map(|one| &one.label))
        ))),
        [patient] => Ok(patient.id.clone()),
        several => Err(Refusal::new(format!(
            "That could be {}. Enter the whole tag.",
            listed(several.iter().map(|one| &one.label))
        ))),
    }
}

/// The field's category is kept, to be compared. A walk-in has none, so the hospital's serves for both.
fn triage_at_hospital(drafting: &mut Drafting, key: &PatientId, category: Category) -> Result<(), Refusal> {
    drafting.about(key, PatientFact::HospitalTriaged(category))?;
    let is_unassessed = drafting.incident.patient(key).is_none_or(|patient| patient.category.is_none());
    if is_unassessed { drafting.about(key, PatientFact::Triaged(category)) } else { Ok(()) }
}

pub(crate) fn at_hospital(
    drafting: &mut Drafting,
    tag: String,
    hospital: &str,
    category: Option<Category>,
    outcome: Option<Outcome>,
    details: Details,
) -> Result<(), Refusal> {
    for key in bound_for(drafting, &[tag], HospitalName::of(&drafting.hospital(hospital)?))? {
        category.map_or(Ok(()), |category| triage_at_hospital(drafting, &key, category))?;
        outcome.map_or(Ok(()), |outcome| drafting.about(&key, PatientFact::Outcome(outcome)))?;
        patient::commands::describe(drafting, &key, details.clone())?;
    }
    Ok(())
}

/// An assignment that was undone counts, since the hospital may have seen it.
pub(crate) fn is_withdrawn_from(patient: &Patient, hospital: HospitalName) -> bool {
    let last_word = patient.events.iter().rev().find_map(|event| match event.patient_fact()? {
        PatientFact::StoodDown { hospital: told } if hospital.is(told) => Some(false),
        PatientFact::Arrived { .. } => None,
        fact => (fact.sends_to() == Some(hospital)).then_some(true),
    });
    last_word == Some(true) && !patient.destination.is_bound_for(hospital)
}
