//! Finding patients by tag, part of a tag, or name. A search finds; it never merges.

use serde::Serialize;
use ts_rs::TS;

use super::{
    Patient,
    tag::{PatientId, Tag},
};
use crate::{incident::Incident, words::comparable};

#[derive(Clone, Debug, Default, Serialize, TS)]
pub struct Found {
    /// Who wears exactly this tag.
    pub wearer: Option<PatientId>,
    /// Who wears a longer tag that ends with it.
    pub similar: Vec<PatientId>,
    /// Why this cannot be a tag, as after a misread scan.
    pub fault: Option<String>,
}

pub fn find_tag(incident: &Incident, text: &str) -> Found {
    let tag = match Tag::parse(text) {
        Ok(tag) => tag,
        Err(refusal) => return Found { fault: Some(refusal.to_string()), ..Found::default() },
    };
    let wearer = incident.patient(&(&tag).into()).filter(|patient| !patient.undone).map(|patient| patient.id.clone());
    let similar = incident.ending_in(&tag).into_iter().map(|patient| patient.id.clone());
    Found { similar: similar.filter(|id| Some(id) != wearer.as_ref()).collect(), wearer, fault: None }
}

/// The best matches first: a whole tag, the end of a tag, a name, and then any part of a tag.
/// The names of the dead are not searched.
pub fn search<'a>(incident: &'a Incident, text: &str) -> Vec<&'a PatientId> {
    let (wanted, words): (String, Vec<String>) = (plain(text), text.split_whitespace().map(plain).collect());
    let rank = |patient: &Patient| {
        let tags: Vec<String> =
            patient.tags.iter().map(|tag| tag.as_str()).chain([patient.label.as_str()]).map(plain).collect();
        let name = patient.details.name.as_deref().map(plain);
        let matches = [
            tags.contains(&wanted),
            tags.iter().any(|tag| tag.ends_with(&wanted)),
            name.is_some_and(|name| words.iter().all(|word| name.contains(word))),
            tags.iter().any(|tag| tag.contains(&wanted)),
        ];
        matches.iter().position(|found| *found)
    };
    let mut found: Vec<_> =
        incident.roster.patients().filter_map(|patient| Some((patient.undone, rank(patient)?, patient))).collect();
    found.sort_unstable_by_key(|(undone, rank, patient)| (*undone, *rank, patient.priority()));
    found.into_iter().map(|(.., patient)| &patient.id).collect()
}

/// Without case, punctuation or accents, since a keypad has none.
fn plain(text: &str) -> String {
    if text.is_ascii() { comparable(text) } else { comparable(&deunicode::deunicode(text)) }
}
