//! Finding patients by tag, part of a tag, or name. A search finds; it never merges.

use serde::Serialize;
use ts_rs::TS;

use super::{Patient, finding, tag::PatientId};
use crate::{
    incident::Incident, picture::Picture, refusal::Refusal, tag_reader::cleaning::read_tag, words::comparable,
};

#[derive(Clone, Debug, Default, Serialize, TS)]
pub struct Found {
    /// Who wears exactly this tag.
    pub wearer: Option<PatientId>,
    /// Whose tag it may be: the end of theirs, a misreading of it, or one that several wear.
    pub similar: Vec<PatientId>,
    /// Why this cannot be a tag, as after a misread scan.
    pub fault: Option<String>,
}

pub fn find_tag(picture: &Picture, incident: &Incident, text: &str) -> Found {
    found(incident, finding::key(picture, incident, text))
}

pub(crate) fn found(incident: &Incident, key: Result<PatientId, Refusal>) -> Found {
    let key = match key {
        Ok(key) => key,
        Err(refusal) => return Found { fault: Some(refusal.to_string()), ..Found::default() },
    };
    let here = finding::wearers(incident, &key).into_iter().filter(|wearer| wearer.transportable).count();
    let wearer = incident
        .counted(&finding::on_scene(incident, key.clone()))
        .filter(|_| here < 2)
        .map(|patient| patient.id.clone());
    let similar =
        key.tag().into_iter().flat_map(|tag| finding::likely(incident, &tag)).map(|patient| patient.id.clone());
    Found { similar: similar.filter(|id| Some(id) != wearer.as_ref()).collect(), wearer, fault: None }
}

/// The best matches first: a label or a whole tag, the end of a tag, a name, any part of a tag, and a misreading.
/// The names of the dead are not searched.
pub fn search<'a>(incident: &'a Incident, text: &str) -> Vec<&'a PatientId> {
    let (tag, words) = (read_tag(text).ok(), Vec::from_iter(text.split_whitespace().map(plain)));
    let wanted = plain(tag.as_ref().map_or(text, |tag| tag.as_str()));
    let named = incident.key(text).ok().and_then(|key| incident.patient(&key));
    let likely = tag.map(|tag| finding::likely(incident, &tag)).unwrap_or_default();
    let rank = |patient: &Patient| {
        let tags: Vec<String> =
            patient.tags.iter().map(|tag| tag.as_str()).chain([patient.label.as_str()]).map(plain).collect();
        let name = patient.details.name.as_deref().map(plain);
        let matches = [
            patient.label.eq_ignore_ascii_case(text.trim()),
            named.is_some_and(|named| named.id == patient.id),
            tags.contains(&wanted),
            tags.iter().any(|tag| tag.ends_with(&wanted)),
            name.is_some_and(|name| words.iter().all(|word| name.contains(word))),
            tags.iter().any(|tag| tag.contains(&wanted)),
            likely.iter().any(|likely| likely.id == patient.id),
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
