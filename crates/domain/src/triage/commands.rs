//! Giving a patient a category.

use super::{
    category::Category,
    guide::{Advice, Findings},
};
use crate::{
    command::drafting::Drafting,
    log::patient_fact::PatientFact,
    patient::{self, details::Details, tag::PatientId},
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

pub(crate) fn tag(
    drafting: &mut Drafting,
    tag: &str,
    category: Category,
    findings: Option<Findings>,
    mut details: Details,
) -> Result<(), Refusal> {
    let key = drafting.incident.key(tag)?;
    triage(drafting, &key, category, findings)?;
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
    let key = drafting.incident.key(text)?;
    if drafting.incident.patient(&key).is_some_and(|wearer| wearer.has_left) {
        return Err(Refusal::new(format!(
            "Not saved. {} has left the scene. Check the tag, or tap Open.",
            key.called()
        )));
    }
    triage(drafting, &key, category, findings)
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
