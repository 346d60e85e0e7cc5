//! What is noted with one tap, by someone who has only looked.

use super::describe;
use crate::{
    command::{drafting::Drafting, limits},
    log::patient_fact::PatientFact,
    patient::details::{Details, INJURY_SEPARATORS},
    refusal::Refusal,
    triage::guide::Findings,
};

/// Stored as the guides' own finding, which an older station can read.
pub(crate) fn judge_age(drafting: &mut Drafting, tag: &str, child: bool) -> Result<(), Refusal> {
    let (key, patient) = drafting.known(tag)?;
    match (patient.is_child(drafting.incident.plan.destinations.child_under_years), patient.details.age) {
        (known, _) if known == Some(child) => Ok(()),
        (_, Some(age)) => {
            Err(Refusal::new(format!("{} is recorded as age {age}. Change that in Details.", patient.label)))
        }
        (_, None) => {
            let findings = Box::new(Findings { child: Some(child), ..Findings::default() });
            drafting.about(&key, PatientFact::Assessed { findings, advised: None })
        }
    }
}

/// Adds one injury to those noted, or takes it off, and leaves the rest as they stand now.
pub(crate) fn mark_injury(drafting: &mut Drafting, tag: &str, injury: &str, present: bool) -> Result<(), Refusal> {
    let ((key, patient), injury) = (drafting.known(tag)?, limits::name("injury", injury)?);
    let noted = patient.details.injury.as_deref().unwrap_or_default();
    let (same, mut others): (Vec<_>, Vec<_>) = injuries_in(noted).partition(|one| one.eq_ignore_ascii_case(&injury));
    if same.is_empty() != present {
        return Ok(());
    }
    others.extend(present.then_some(injury.as_str()));
    describe(drafting, &key, Details { injury: Some(others.join(INJURY_SEPARATORS[0])), ..Details::default() })
}

fn injuries_in(noted: &str) -> impl Iterator<Item = &str> {
    let [injuries, notes] = INJURY_SEPARATORS;
    noted.split(notes).flat_map(move |note| note.split(injuries)).filter(|injury| !injury.is_empty())
}
