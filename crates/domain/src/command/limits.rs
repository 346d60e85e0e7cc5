//! Limits on what people enter, all far above real use.

use std::ops::RangeInclusive;

use crate::{refusal::Refusal, triage::category::PerTarp};

/// Names of people, units, tablets and incidents; family labels; zones.
pub(crate) const NAME_CHARACTERS: usize = 120;
/// Injuries, reasons and locations.
pub(crate) const NOTE_CHARACTERS: usize = 2_000;
pub(crate) const MESSAGE_CHARACTERS: usize = 500;
pub(crate) const PATIENTS_AT_ONCE: usize = 5_000;
pub(crate) const AGE_YEARS: u32 = 125;
pub(crate) const ETA_MINUTES: u32 = 24 * 60;
/// Past this place the loading line goes by priority alone.
pub(crate) const LOADING_LINE: usize = 300;
pub(crate) const QUANTITY: u32 = 100_000;
pub(crate) const CRITERIA: usize = 20;
/// In one category, at one hospital or on one tarp.
pub(crate) const CAPACITY: i32 = 10_000;

/// Puts text on one line and checks it. Empty text stays empty.
pub(crate) fn text(what: &str, text: &str, most: usize) -> Result<String, Refusal> {
    if text.trim().chars().nth(most).is_some() {
        return Err(Refusal::new(format!("The {what} is too long: at most {most} characters.")));
    }
    let line = text.split_whitespace().collect::<Vec<_>>().join(" ");
    if line.chars().any(char::is_control) {
        return Err(Refusal::new(format!("The {what} holds a control character. Type it again.")));
    }
    Ok(line)
}

pub(crate) fn name(what: &str, name: &str) -> Result<String, Refusal> {
    optional(what, Some(name), NAME_CHARACTERS)?.ok_or_else(|| Refusal::new(format!("The {what} is empty.")))
}

pub(crate) fn note(what: &str, note: &str) -> Result<String, Refusal> {
    optional(what, Some(note), NOTE_CHARACTERS)?.ok_or_else(|| Refusal::new(format!("The {what} is empty.")))
}

/// As `optional`, but it keeps its lines.
pub(crate) fn paragraphs(what: &str, value: Option<&str>, most: usize) -> Result<Option<String>, Refusal> {
    let Some(value) = optional(what, value, most)?.and(value) else { return Ok(None) };
    let lines: Result<Vec<_>, _> =
        value.lines().filter_map(|line| optional(what, Some(line), most).transpose()).collect();
    Ok(Some(lines?.join("\n")))
}

/// Empty text counts as none.
pub(crate) fn optional(what: &str, value: Option<&str>, most: usize) -> Result<Option<String>, Refusal> {
    Ok(value.map(|value| text(what, value, most)).transpose()?.filter(|line| !line.is_empty()))
}

pub(crate) fn within(what: &str, value: Option<u32>, range: RangeInclusive<u32>) -> Result<Option<u32>, Refusal> {
    match value {
        Some(value) if !range.contains(&value) => {
            Err(Refusal::new(format!("The {what} is {value}; it must be from {} to {}.", range.start(), range.end())))
        }
        _ => Ok(value),
    }
}

pub(crate) fn coordinates(lat: Option<f64>, lon: Option<f64>) -> Result<(Option<f64>, Option<f64>), Refusal> {
    if lat.is_some() != lon.is_some() {
        return Err(Refusal::new("Give both lat and lon, or neither."));
    }
    Ok((degrees("latitude", lat, 90.0)?, degrees("longitude", lon, 180.0)?))
}

fn degrees(what: &str, value: Option<f64>, most: f64) -> Result<Option<f64>, Refusal> {
    match value {
        Some(value) if !(-most..=most).contains(&value) => {
            Err(Refusal::new(format!("The {what} is {value}; it must be from -{most} to {most}.")))
        }
        _ => Ok(value),
    }
}

pub(crate) fn heads(what: &str, heads: PerTarp) -> Result<PerTarp, Refusal> {
    match heads.each().into_iter().find(|(_, count)| !(0..=CAPACITY).contains(count)) {
        Some((category, count)) => {
            Err(Refusal::new(format!("The {} {what} is {count}; it must be from 0 to {CAPACITY}.", category.word())))
        }
        None => Ok(heads),
    }
}
