//! Giving a patient a category.

use super::{
    category::Category,
    guide::{Advice, Findings},
};
use crate::{
    command::drafting::Drafting,
    log::patient_fact::PatientFact,
    patient::{self, details::Details, dispute::AlertCause, finding, tag::PatientId},
    refusal::Refusal,
};

/// The responder's category stands, whatever the guide advised. Its findings are kept beside it.
pub(crate) fn triage(
    drafting: &mut Drafting,
    key: &PatientId,
    category: Category,
    findings: Option<Findings>,
) -> Result<(), Refusal> {
    drafting.about(key, PatientFact::Triaged(category))?;
    let Some(findings) = findings else { return Ok(()) };
    let advised = match findings.advice(&drafting.incident.plan.triage)? {
        Advice::Triage { category, .. } => Some(category),
        Advice::Ask(_) => None,
    };
    drafting.about(key, PatientFact::Assessed { findings: Box::new(findings), advised })
}

/// A tag that is given again when its wearer has gone may be on someone else, unless that only repeats what was said.
fn query_if_gone(drafting: &mut Drafting, key: &PatientId, category: Category) -> Result<(), Refusal> {
    let Some(wearer) = drafting.incident.counted(key).filter(|_| !drafting.is_late) else { return Ok(()) };
    let (trip, at) = (wearer.first_trip(), drafting.at);
    let is_in_doubt = match (trip.departed_at.or(trip.arrived_at), trip.released_at) {
        (Some(left), _) => {
            wearer.category.is_some_and(|known| known != category)
                || at.is_clearly_after(left)
                || !at.is_same_occasion(left)
        }
        (None, released) => released.is_some_and(|released| !at.is_same_occasion(released)),
    };
    let text = "This tag was given again after its wearer left the scene. Is it on someone else there?";
    if is_in_doubt { drafting.query(key, text) } else { Ok(()) }
}

pub(crate) fn tag(
    drafting: &mut Drafting,
    tag: &str,
    category: Category,
    findings: Option<Findings>,
    mut details: Details,
) -> Result<(), Refusal> {
    let key = finding::described(drafting.incident, drafting.key(tag)?, &details);
    triage(drafting, &key, category, findings)?;
    query_if_gone(drafting, &key, category)?;
    if drafting.incident.counted(&key).is_some_and(|wearer| wearer.disputes.contains(&AlertCause::OneTagTwoPeople)) {
        // To write over either description would hide the other person.
        (details.age, details.sex, details.name) = (None, None, None);
    }
    // A blank on a tag means "not filled in". Only `describe` clears.
    for text in [&mut details.name, &mut details.injury, &mut details.family] {
        text.take_if(|text| text.trim().is_empty());
    }
    patient::commands::describe(drafting, &key, details)
}

/// A tag whose wearer has gone was most likely misread, or is on a second person.
pub(crate) fn tag_on_scene(
    drafting: &mut Drafting,
    text: &str,
    category: Category,
    findings: Option<Findings>,
) -> Result<(), Refusal> {
    let key = drafting.key(text)?;
    if finding::wearers(drafting.incident, &key).iter().filter(|wearer| wearer.transportable).count() > 1 {
        return Err(Refusal::new(format!("Not saved. {} is on two people. Tap Find, and choose one.", key.called())));
    }
    let here = finding::wearers(drafting.incident, &key).into_iter().find(|wearer| wearer.transportable);
    let key = here.filter(|here| !here.keys.contains(&key)).map_or(key, |here| here.id.clone());
    if drafting.incident.patient(&key).is_some_and(|wearer| wearer.has_left) {
        return Err(Refusal::new(format!(
            "Not saved. {} has left the scene. Check the tag, or count this person with No tag.",
            key.called()
        )));
    }
    triage(drafting, &key, category, findings)?;
    query_if_gone(drafting, &key, category)
}

pub(crate) fn ribbon(
    drafting: &mut Drafting,
    category: Category,
    findings: Option<Findings>,
    details: Details,
) -> Result<(), Refusal> {
    let key = PatientId::ribbon(drafting.context.random);
    triage(drafting, &key, category, findings)?;
    patient::commands::describe(drafting, &key, details)
}
