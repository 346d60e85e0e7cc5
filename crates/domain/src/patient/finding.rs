//! From what was scanned or typed to the patient that it names.

use super::{
    Patient,
    details::{Details, names_differ},
    dispute::AlertCause,
    tag::{PatientId, RADIO_ID_LENGTH, Tag},
};
use crate::{
    incident::Incident,
    log::patient_fact::PatientFact,
    picture::Picture,
    plan::choices,
    refusal::Refusal,
    tag_reader::{cleaning::read_tag, pattern},
    transport::destination::Stage,
    triage::category::Area,
};

/// The key that an id or a whole tag stands for, with the plan's pattern to go by.
pub(crate) fn key(picture: &Picture, incident: &Incident, text: &str) -> Result<PatientId, Refusal> {
    let key = incident.key(text)?;
    let unknown = key.tag().filter(|_| incident.counted(&key).is_none());
    let mended = unknown.and_then(|tag| pattern::mended(&tag, choices::tag_patterns(picture, &incident.plan.id)));
    Ok(mended.map_or(key, |tag| (&tag).into()))
}

/// The same, with whoever is counted under it. Where nobody is, the label that a screen shows serves too.
pub(crate) fn named<'a>(
    picture: &Picture,
    incident: &'a Incident,
    text: &str,
) -> Result<(PatientId, Option<&'a Patient>), Refusal> {
    let key = key(picture, incident, text)?;
    if let Some(patient) = incident.counted(&key) {
        return Ok((key, Some(patient)));
    }
    let labeled = read_tag(text).ok().and_then(|tag| incident.labeled(tag.as_str()));
    Ok(labeled.map_or((key, None), |patient| (patient.id.clone(), Some(patient))))
}

/// Everyone who wears the tag, the first wearer first. Any other key names one patient.
pub(crate) fn wearers<'a>(incident: &'a Incident, key: &PatientId) -> Vec<&'a Patient> {
    let mut wearers = Vec::from_iter(incident.counted(key));
    if let Some(tag) = key.tag().filter(|_| *key == key.whole()) {
        let mut others = incident.ending_in(&tag);
        others.retain(|other| other.tags.contains(&tag) && !other.keys.contains(key));
        wearers.extend(others);
    }
    wearers
}

/// For work at the scene: where the first wearer has been taken away, the tag names the one who is still here.
pub(crate) fn on_scene(incident: &Incident, key: PatientId) -> PatientId {
    let wearers = wearers(incident, &key);
    let is_meant = |first: &&Patient| !first.has_left || first.is_leaving_hospital();
    match Vec::from_iter(wearers.iter().filter(|wearer| wearer.transportable))[..] {
        [here] if !wearers.first().is_some_and(is_meant) => here.id.clone(),
        _ => key,
    }
}

/// A whole tag is also its first wearer's key. These others may have been meant by `fact`, which is recorded under it.
pub(crate) fn passed_over<'a>(incident: &'a Incident, key: &PatientId, fact: &PatientFact) -> Vec<&'a Patient> {
    let wearers = wearers(incident, key);
    let [first, others @ ..] = wearers.as_slice() else { return Vec::new() };
    let is_in_doubt = match fact {
        PatientFact::Released { .. } => true,
        PatientFact::Triaged(_) | PatientFact::Vitals(_) | PatientFact::Treated { .. } => !first.transportable,
        PatientFact::Moved(Area::Morgue) => false,
        PatientFact::Moved(_)
        | PatientFact::Requested { .. }
        | PatientFact::Loaded { .. }
        | PatientFact::Departed { .. } => !first.transportable && !first.has_left,
        _ => false,
    };
    others.iter().copied().filter(|other| is_in_doubt && other.transportable).collect()
}

/// The key for the wearer who is described. Someone who is plainly none of those known is a second person.
pub(crate) fn described(incident: &Incident, key: PatientId, details: &Details) -> PatientId {
    let wearers = wearers(incident, &key);
    // A name is often put right at the scene, but seldom after its bearer has left.
    let has_other_name = |one: &Patient| {
        one.destination.stage != Stage::OnScene && names_differ(one.details.name.as_deref(), details.name.as_deref())
    };
    let could_be = |one: &&&Patient| {
        !(one.details.is_unlike(details) || has_other_name(one)) || one.disputes.contains(&AlertCause::OneTagTwoPeople)
    };
    let is_same =
        |one: &Patient| details.age.is_some() && (one.details.age, one.details.sex) == (details.age, details.sex);
    match wearers.iter().filter(could_be).min_by_key(|one| (!is_same(one), !one.transportable)) {
        Some(wearer) if wearer.keys.contains(&key) => key,
        Some(wearer) => wearer.id.clone(),
        None if wearers.is_empty() || key.tag().is_none() => key,
        None => key.second_wearer(&details.age_and_sex()),
    }
}

/// Those whose tag this is likely to be: its end, its whole where only the end is known, or a misreading of it.
pub(crate) fn likely<'a>(incident: &'a Incident, tag: &Tag) -> Vec<&'a Patient> {
    let is_end = |own: &Tag| own.as_str().chars().count() >= RADIO_ID_LENGTH && tag.as_str().ends_with(own.as_str());
    let shorter = incident.roster.labeled_like(tag.ending(RADIO_ID_LENGTH)).filter(|one| one.tags.iter().any(is_end));
    let mut likely =
        Vec::from_iter(incident.ending_in(tag).into_iter().chain(incident.roster.looking_like(tag)).chain(shorter));
    likely.sort_by_key(|patient| patient.sequence);
    likely.dedup_by_key(|patient| &patient.id);
    likely
}
