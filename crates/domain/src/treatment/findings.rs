//! What a head count comes to on each tarp, in words.

use serde::Serialize;
use ts_rs::TS;

use super::tarps;
use crate::{
    incident::Incident,
    picture::Picture,
    triage::category::{Category, PerTarp},
    words::counted,
};

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct TarpFinding {
    pub tarp: Category,
    /// Such as "2 have no tag".
    pub words: String,
    /// Someone must look into it. A patient who is still on the way to the tarp is not missing.
    pub is_amiss: bool,
}

/// Of the last count that was logged, as things stood when it was made.
pub fn of_last_count(picture: &Picture, incident: &Incident) -> Vec<TarpFinding> {
    let Some(count) = tarps::tarps(picture, incident).head_count else { return Vec::new() };
    findings(count.difference, tarps::not_yet_there(picture, incident), ["it matched", "had not come"])
}

/// Of a count that is being made now.
pub fn of_heads(picture: &Picture, incident: &Incident, heads: PerTarp) -> Vec<TarpFinding> {
    let awaited = incident.patients().filter(|patient| patient.is_awaited).filter_map(|patient| patient.held_at);
    findings(heads.minus(tarps::tarps(picture, incident).tagged), awaited.collect(), ["it matches", "still to come"])
}

fn findings(difference: PerTarp, awaited: PerTarp, [matched, to_come]: [&str; 2]) -> Vec<TarpFinding> {
    let finding = |((tarp, difference), (_, awaited)): ((Category, i32), (Category, i32))| {
        let off = difference.unsigned_abs() as usize;
        let missing = off.saturating_sub(awaited.unsigned_abs() as usize);
        let (words, is_amiss) = match difference {
            0 => (matched.to_owned(), false),
            1.. => (counted(off, "has no tag", "have no tag"), true),
            _ if missing > 0 => (counted(missing, "is missing", "are missing"), true),
            _ => (format!("{off} {to_come}"), false),
        };
        TarpFinding { tarp, words, is_amiss }
    };
    difference.each().into_iter().zip(awaited.each()).map(finding).collect()
}
