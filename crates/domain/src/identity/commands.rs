//! Saying who a patient is.

use super::{
    age::{BirthDate, INFANT_MONTHS},
    appearance::{Aspect, Feature, Flag, MOST_FEATURES},
    fact::IdentityFact,
    license,
};
use crate::{
    command::{drafting::Drafting, limits},
    log::patient_fact::PatientFact,
    patient::{Patient, commands::describe, details::Details, tag::PatientId},
    refusal::Refusal,
};

pub(crate) type Subject<'a> = (PatientId, &'a Patient);

/// With `checked`, a person has been told of any misfit, and has said that the license is theirs.
pub(crate) fn read_license(
    drafting: &mut Drafting,
    (key, patient): Subject,
    text: &str,
    checked: bool,
) -> Result<(), Refusal> {
    let read = license::reading(text, Some((drafting.incident, patient)), drafting.at)?;
    let details = Details { name: Some(read.name), age: Some(read.age), sex: read.sex, ..Details::default() };
    let (own, known) = (&patient.details, patient.identity());
    let is_known = known.name_from_license
        && (patient.any_name(), patient.any_birth_date()) == (details.name.as_deref(), Some(read.born))
        && details.sex.is_none_or(|sex| own.sex == Some(sex));
    if is_known {
        return Ok(());
    }
    drafting.about(&key, PatientFact::Identity(IdentityFact::LicenseRead { born: read.born }))?;
    describe(drafting, &key, details)?;
    read.misfit.filter(|_| !checked).map_or(Ok(()), |misfit| drafting.query(&key, &misfit))
}

pub(crate) struct Age {
    pub years: Option<u32>,
    pub months: Option<u32>,
    pub born: Option<BirthDate>,
    pub estimate: bool,
}

pub(crate) fn give_age(drafting: &mut Drafting, (key, _): Subject, age: Age) -> Result<(), Refusal> {
    let Age { years, months, born, estimate } = age;
    let months = match (years, months, born) {
        (Some(_), None, None) => None,
        (None, Some(_), None) => limits::within("age in months", months, 0..=2 * INFANT_MONTHS)?,
        (None, None, Some(born)) if !estimate => Some(born.months_old(drafting.at, Some(&drafting.incident.plan))?),
        (None, None, Some(_)) => return Err(Refusal::new("A date of birth is no estimate. Give years or months.")),
        _ => return Err(Refusal::new("Give the age in one way: years, months, or a date of birth.")),
    };
    let (age, months) = (years.or(months.map(|months| months / 12)), months.filter(|months| *months < INFANT_MONTHS));
    if estimate || months.is_some() || born.is_some() {
        drafting.about(&key, PatientFact::Identity(IdentityFact::AgeGiven { born, months, estimate }))?;
    }
    describe(drafting, &key, Details { age, ..Details::default() })
}

pub(crate) fn mark_feature(
    drafting: &mut Drafting,
    (key, patient): Subject,
    (aspect, word): (Aspect, &str),
    present: bool,
) -> Result<(), Refusal> {
    let (feature, noted) = (Feature::checked(aspect, word)?, &patient.identity().appearance);
    if noted.contains(&feature) == present {
        return Ok(());
    }
    if present && noted.len() >= MOST_FEATURES {
        return Err(Refusal::new(format!("A description has at most {MOST_FEATURES} parts. Take one off first.")));
    }
    drafting.about(&key, PatientFact::Identity(IdentityFact::Noticed { feature, present }))
}

/// Raising one is always recorded, so that it wins against a lowering that has yet to arrive.
pub(crate) fn flag(drafting: &mut Drafting, (key, patient): Subject, flag: Flag, on: bool) -> Result<(), Refusal> {
    if !on && !patient.identity().has(flag) {
        return Ok(());
    }
    drafting.about(&key, PatientFact::Identity(IdentityFact::Flagged { flag, on }))
}
