//! Describing patients, and saying who is who.

pub(crate) mod first_look;

use super::{
    Patient,
    details::{Details, Sex},
    dispute::AlertCause,
    finding,
    tag::PatientId,
};
use crate::{
    command::{drafting::Drafting, limits},
    log::{id::StationId, patient_fact::PatientFact},
    refusal::Refusal,
    triage::category::Category,
};

pub(crate) fn describe(drafting: &mut Drafting, key: &PatientId, details: Details) -> Result<(), Refusal> {
    let text = |what, value: Option<String>, most| value.map(|value| limits::text(what, &value, most)).transpose();
    let details = Details {
        age: limits::within("age", details.age, 0..=limits::AGE_YEARS)?,
        name: text("name", details.name, limits::NAME_CHARACTERS)?,
        injury: text("injury", details.injury, limits::NOTE_CHARACTERS)?,
        family: text("family label", details.family, limits::NAME_CHARACTERS)?,
        trauma_step: text("trauma step", details.trauma_step, limits::NAME_CHARACTERS)?,
        found_at: text("place found", details.found_at, limits::NOTE_CHARACTERS)?,
        criteria: details.criteria.as_deref().map(checked_criteria).transpose()?,
        ..details
    };
    if details == Details::default() { Ok(()) } else { drafting.about(key, PatientFact::Described(Box::new(details))) }
}

/// Counts someone whose category is not known.
pub(crate) fn count(drafting: &mut Drafting, tag: &str, age: Option<u32>, sex: Option<Sex>) -> Result<(), Refusal> {
    let details = Details { age: limits::within("age", age, 0..=limits::AGE_YEARS)?, sex, ..Details::default() };
    let key = finding::described(drafting.incident, drafting.key(tag)?, &details);
    if drafting.incident.counted(&key).is_some() {
        return Ok(());
    }
    drafting.about(&key, PatientFact::Described(Box::new(details)))
}

pub(crate) fn query(drafting: &mut Drafting, tag: &str, text: &str) -> Result<(), Refusal> {
    let text = limits::optional("query", Some(text), limits::NOTE_CHARACTERS)?;
    let text = text.ok_or_else(|| Refusal::new("Say what is to be checked."))?;
    drafting.about(&drafting.known(tag)?.0, PatientFact::Queried(text))
}

pub(crate) fn link_family(drafting: &mut Drafting, tag: &str, with: &str) -> Result<(), Refusal> {
    let ((_, patient), (_, other)) = (drafting.known(tag)?, drafting.known(with)?);
    if patient.id == other.id {
        return Err(Refusal::new("That is the same patient. Choose the relative."));
    }
    // Never a surname: the label is on shared screens, and one of the family may be among the dead.
    let label = other.details.family.clone().or(patient.details.family.clone()).unwrap_or_else(|| other.label.clone());
    let joins = |one: &&Patient| {
        let same_family = one.details.family.is_some() && one.details.family == patient.details.family;
        (one.id == patient.id || one.id == other.id || same_family) && one.details.family.as_ref() != Some(&label)
    };
    let family = || Details { family: Some(label.clone()), ..Details::default() };
    drafting.incident.in_sequence().into_iter().filter(joins).try_for_each(|one| describe(drafting, &one.id, family()))
}

pub(crate) fn replace_tag(
    drafting: &mut Drafting,
    tag: &str,
    new_tag: &str,
    category: Option<Category>,
    reason: Option<String>,
) -> Result<(), Refusal> {
    let (key, patient) = drafting.known(tag)?;
    let new_key = drafting.key(new_tag)?;
    let new_tag = new_key
        .tag()
        .ok_or_else(|| Refusal::new("That is the label of a patient with no tag. Scan or type the new tag."))?;
    // Giving a patient another's tag would make the two one, and lose a patient from the count.
    if drafting.incident.patient(&(&new_tag).into()).is_some_and(|wearer| !wearer.undone && wearer.id != patient.id) {
        return Err(Refusal::new(format!(
            "Tag {new_tag} is already on another patient. Use another tag, or merge the two if they are one person."
        )));
    }
    let reason = limits::optional("reason", reason.as_deref(), limits::NOTE_CHARACTERS)?;
    // The category goes first, so that the new tag starts from it.
    category.map_or(Ok(()), |category| drafting.about(&key, PatientFact::Triaged(category)))?;
    drafting.about(&key, PatientFact::TagGiven { tag: new_tag, reason })
}

pub(crate) fn merge(drafting: &mut Drafting, tag: &str, with: &str) -> Result<(), Refusal> {
    let ((key, patient), (other_key, other)) = (drafting.known(tag)?, drafting.known(with)?);
    if patient.id == other.id {
        return Ok(());
    }
    drafting.about(&key, PatientFact::Merged { with: other_key.clone() })?;
    // Whoever merges has both before them, which settles small differences. An older station would let the later
    // category win, so the more urgent is given again.
    if let Some((one, two)) = patient.category.zip(other.category).filter(|(one, two)| one != two) {
        drafting.about(if one < two { &key } else { &other_key }, PatientFact::Triaged(one.min(two)))?;
    }
    let (own, theirs) = (&patient.details, &other.details);
    let differs = own.age.zip(theirs.age).is_some_and(|(one, two)| one != two)
        || own.sex.zip(theirs.sex).is_some_and(|(one, two)| one != two);
    // For two wearers of one tag, the difference is the very question that was answered.
    if differs && (!own.is_unlike(theirs) || key.shares_tag(&other_key)) {
        drafting.about(&key, PatientFact::Settled(AlertCause::OneTagTwoPeople))?;
    }
    let seen_both = drafting.drafts.first().map(|merge| merge.after.clone()).unwrap_or_default();
    drafting.drafts.iter_mut().for_each(|draft| draft.after.clone_from(&seen_both));
    Ok(())
}

pub(crate) fn keep_apart(drafting: &mut Drafting, tag: &str, from: &str) -> Result<(), Refusal> {
    drafting.about(&drafting.known(tag)?.0, PatientFact::Distinct { from: drafting.known(from)?.0 })
}

pub(crate) fn split(drafting: &mut Drafting, tag: &str, station: StationId) -> Result<(), Refusal> {
    let (_, patient) = drafting.known(tag)?;
    let own = patient.events.iter().filter(|event| event.author == station).find_map(|event| event.patient());
    match own {
        Some((key, _)) if patient.events.iter().any(|event| event.author != station) => {
            drafting.about(key, PatientFact::Split { station })
        }
        _ => Err(Refusal::new("A patient can be split only between two stations that both recorded them.")),
    }
}

pub(crate) fn settle(drafting: &mut Drafting, tag: &str, cause: AlertCause) -> Result<(), Refusal> {
    let (key, patient) = drafting.known(tag)?;
    let is_open = patient.disputes.contains(&cause)
        || matches!(cause, AlertCause::SplitUnclear | AlertCause::LeftUnlogged)
        || (cause == AlertCause::UndoRaced && patient.strays.is_some());
    match (cause, patient.category) {
        _ if !is_open => Ok(()),
        (AlertCause::CategoriesRaced | AlertCause::DeathRaced, Some(shown)) => {
            drafting.about(&key, PatientFact::Triaged(shown))
        }
        (AlertCause::PlacesDiffer | AlertCause::LivingInMorgue, _) => {
            drafting.about(&key, PatientFact::Moved(patient.area.unwrap_or(patient.place_taken())))
        }
        _ => drafting.about(&key, PatientFact::Settled(cause)),
    }
}

fn checked_criteria(criteria: &[String]) -> Result<Vec<String>, Refusal> {
    if criteria.len() > limits::CRITERIA {
        return Err(Refusal::new(format!("Give at most {} criteria.", limits::CRITERIA)));
    }
    criteria.iter().map(|criterion| limits::name("criterion", criterion)).collect()
}
