//! The patient list as an ICS 213 message, for amateur radio: plain ASCII, in numbered parts, with no names.
//!
//! Only the words matter, never their case or the space between them, since mail programs and operators change both.
//! A word with `=` is a value; the rest is for people. Readers skip values that they do not know.

pub mod read;
pub mod write;

use crate::{
    incident::particulars::Particulars,
    log::id::IncidentId,
    patient::{details::Details, tag::PatientId},
    radio::part::RadioPart,
    time::Timestamp,
    transport::mode::Mode,
    treatment::care::Disposition,
    triage::category::{Category, Counts},
};

pub(crate) const OPENING: &str = "TARPLINE/1";

/// One part, which can be copied without the others.
#[derive(Clone, Debug, PartialEq)]
pub struct Ics213 {
    pub number: RadioPart,
    pub incident: IncidentId,
    /// The incidents that the scene shows as part of it.
    pub(crate) merged: Vec<IncidentId>,
    pub(crate) plan: String,
    pub(crate) drill: bool,
    pub(crate) particulars: Particulars,
    pub(crate) patients: Vec<Listed>,
}

/// One patient's line.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Listed {
    /// Every tag and ribbon that they are known by, the first one first.
    pub keys: Vec<PatientId>,
    pub category: Option<Category>,
    pub triaged_at: Option<Timestamp>,
    /// Age, sex and burn alone.
    pub details: Details,
    pub ready: bool,
    pub requested: bool,
    pub left_at: Option<Timestamp>,
    pub arrived: bool,
    pub released: Option<Disposition>,
    pub unit: Option<String>,
    pub mode: Option<Mode>,
    pub hospital: Option<String>,
    pub eta_minutes: Option<u32>,
}

/// Times go to the minute, which is enough to know a record again.
pub(crate) fn minute_of(at: Timestamp) -> i64 {
    at.0.div_euclid(60_000)
}

pub(crate) fn check_sum(words: &[impl AsRef<str>]) -> u32 {
    let mut sum = crc32fast::Hasher::new();
    for word in words {
        sum.update(word.as_ref().as_bytes());
        sum.update(b" ");
    }
    sum.finalize()
}

/// Short, since it only points to the line to ask for again. The part's own sum is the guard.
pub(crate) fn line_check(words: &[impl AsRef<str>]) -> String {
    format!("CK={:02X}", check_sum(words) % 256)
}

/// The check totals, as they end a part.
pub(crate) fn totals(patients: &[Listed]) -> Vec<String> {
    let counts: Counts = patients.iter().map(|patient| patient.category).collect();
    let each =
        Category::ALL.iter().map(|category| format!("{}={}", category.word().to_uppercase(), counts.of(*category)));
    each.chain([format!("PATIENTS={}", patients.len())]).collect()
}
