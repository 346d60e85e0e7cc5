//! The barcode on a driver's license or ID card, by AAMVA's standard. Only the name, the date of birth and the sex are
//! taken from it, and no error quotes it.

mod elements;
mod unbroken;

use serde::Serialize;
use ts_rs::TS;

use self::elements::Elements;
use super::age::BirthDate;
use crate::{
    command::limits,
    incident::Incident,
    patient::{
        Patient,
        details::{Details, Sex, names_differ},
    },
    refusal::Refusal,
    time::Timestamp,
};

/// The largest PDF417 holds 1,850 characters, and a scanner may spell its separators out.
pub const MAX_LICENSE_BYTES: usize = 4_000;
/// What the standard puts where a person has no such name.
const NO_NAME: [&str; 3] = ["NONE", "UNAVL", "UNAVAIL"];

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct License {
    /// First, middle and family, in the card's capitals.
    pub name: String,
    pub born: BirthDate,
    pub age: u32,
    /// None where the card does not say.
    pub sex: Option<Sex>,
    /// The scanner dropped the separators, so where each name ends was worked out.
    pub is_pieced: bool,
    /// Why it may be someone else's.
    pub misfit: Option<String>,
}

/// What it says, and how that fits the patient whom it is meant for.
pub fn reading(text: &str, of: Option<(&Incident, &Patient)>, at: Timestamp) -> Result<License, Refusal> {
    if text.len() > MAX_LICENSE_BYTES {
        return Err(Refusal::new(format!("That is not a license's barcode: it is over {MAX_LICENSE_BYTES} bytes.")));
    }
    let not_one = || Refusal::new("That is not a license's barcode. Scan the wide one on the back, or type the name.");
    let elements = Elements::of(text).ok_or_else(not_one)?;
    let lacks = |what| Refusal::new(format!("The license's {what} could not be read. Scan it again, or type it."));
    let name = name_in(&elements).ok_or_else(|| lacks("name"))?;
    let born = elements.get("DBB").and_then(|date| BirthDate::of_digits(date).or_else(|| date.parse().ok()));
    let born = born.ok_or_else(|| lacks("date of birth"))?;
    let age = born.months_old(at, of.map(|(incident, _)| &*incident.plan))? / 12;
    let sex = match elements.get("DBC") {
        Some("1" | "M") => Some(Sex::Male),
        Some("2" | "F") => Some(Sex::Female),
        _ => None,
    };
    let license = License { name, born, age, sex, is_pieced: elements.is_pieced, misfit: None };
    Ok(License { misfit: of.and_then(|(incident, patient)| misfit(&license, incident, patient)), ..license })
}

fn name_in(elements: &Elements) -> Option<String> {
    let words = |text: &str| {
        let words = text.split([',', '$', '@', ' ']).filter(|word| !word.is_empty() && !NO_NAME.contains(word));
        Vec::from_iter(words).join(" ")
    };
    let part = |code| elements.get(code).map(words).filter(|name| !name.is_empty());
    let parts = match (part("DCS").or_else(|| part("DAB")), elements.get("DAA")) {
        // DCT holds the middle name too.
        (Some(family), _) if part("DAC").is_none() => [part("DCT"), None, Some(family)],
        (Some(family), _) => [part("DAC"), part("DAD"), Some(family)],
        (None, whole) => {
            let mut parts = whole?.split([',', '$', '@']).map(words);
            let family = parts.next();
            let is_a_name = |part: &String| part.len() == 1 || !unbroken::SUFFIXES.contains(&part.as_str());
            [parts.next(), parts.next().filter(is_a_name), family]
        }
    };
    let name = words(&Vec::from_iter(parts.into_iter().flatten()).join(" "));
    // Each of the three may be 40 characters.
    let name = String::from_iter(name.chars().take(limits::NAME_CHARACTERS));
    Some(name).filter(|name| name.contains(char::is_alphabetic) && name.chars().all(elements::is_of_a_name))
}

/// It never gives the name that was recorded, which may be withheld.
fn misfit(license: &License, incident: &Incident, patient: &Patient) -> Option<String> {
    let card = Details { age: Some(license.age), sex: license.sex, ..Details::default() };
    let is_grown = license.age >= incident.plan.destinations.child_under_years + 5;
    let recorded = if patient.details.is_unlike(&card) && patient.details.age == Some(0) {
        "an infant".to_owned()
    } else if patient.details.is_unlike(&card) {
        patient.details.age_and_sex()
    } else if patient.counts_as_child == Some(true) && is_grown {
        "a child".to_owned()
    } else if names_differ(patient.any_name(), Some(&license.name)) {
        "someone of another name".to_owned()
    } else {
        return None;
    };
    Some(format!("The license ({}) may be someone else's: the patient was recorded as {recorded}.", card.age_and_sex()))
}
