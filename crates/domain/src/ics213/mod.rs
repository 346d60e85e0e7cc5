//! The patient list as an ICS 213 message, for amateur radio: plain ASCII, in numbered parts, with no names.
//!
//! Only the words matter, never their case or the space between them, since mail programs and operators change both.
//! A word with `=` is a value; the rest is for people. Readers skip values that they do not know.

mod read;
mod write;

pub use read::{MAX_RADIO_TEXT_BYTES, read_parts};
use serde::{Deserialize, Serialize};

use crate::{Category, Details, Disposition, IncidentId, MessageId, Mode, Particulars, PatientId, SenderId, Timestamp};

const OPENING: &str = "TARPLINE/1";

/// Which part of which message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct RadioPart {
    pub message: MessageId,
    pub sender: SenderId,
    /// Orders one sender's messages.
    pub tick: u64,
    pub part: u32,
    pub parts: u32,
}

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

fn check_sum(words: &[impl AsRef<str>]) -> u32 {
    let mut sum = crc32fast::Hasher::new();
    for word in words {
        sum.update(word.as_ref().as_bytes());
        sum.update(b" ");
    }
    sum.finalize()
}

/// Short, since it only points to the line to ask for again. The part's own sum is the guard.
fn line_check(words: &[impl AsRef<str>]) -> String {
    format!("CK={:02X}", check_sum(words) % 256)
}

/// The check totals, as they end a part.
fn totals(patients: &[Listed]) -> Vec<String> {
    let counts: crate::Counts = patients.iter().map(|patient| patient.category).collect();
    let each =
        Category::ALL.iter().map(|category| format!("{}={}", category.word().to_uppercase(), counts.of(*category)));
    each.chain([format!("PATIENTS={}", patients.len())]).collect()
}
