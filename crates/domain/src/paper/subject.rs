//! Whom a row is about.

use std::collections::BTreeSet;

use super::{
    cells::{PaperLine, PaperRow, as_clause},
    words,
};
use crate::{
    incident::Incident,
    names::UnitName,
    patient::{
        Patient,
        details::names_differ,
        finding,
        tag::{PatientId, RADIO_ID_LENGTH, Tag},
    },
    picture::Picture,
    refusal::Refusal,
};

pub(super) struct Subject {
    /// How a first command must name them, since a second wearer has no `key` until then.
    pub written: PatientId,
    pub key: PatientId,
    /// The row has only the end of their tag, or a misreading of it.
    pub is_likely: bool,
}

/// `keys` are those of the whole sheet.
pub(super) fn subject(
    picture: &Picture,
    incident: &Incident,
    row: &PaperRow,
    line: &PaperLine,
    keys: &BTreeSet<PatientId>,
    doubts: &mut Vec<String>,
) -> Result<Subject, Refusal> {
    let tagged = Some(&line.tag).filter(|tag| !tag.is_empty()).map(|tag| finding::key(picture, incident, tag));
    let tagged = tagged.and_then(|key| key.map_err(|refusal| doubts.push(as_clause(&refusal))).ok());
    let tagged = tagged.map(|key| with_its_zeros(incident, &key).unwrap_or(key));
    let likely = tagged.as_ref().and_then(|key| likely(incident, key, line, keys));
    let key = match (likely, &tagged) {
        (Some(patient), _) => patient.id.clone(),
        (None, Some(key)) => finding::described(incident, key.clone(), &line.age_and_sex()),
        (None, None) => row.key_without_tag(),
    };
    if incident.counted(&key).is_some() {
        return Ok(Subject { written: key.clone(), key, is_likely: likely.is_some() });
    }

    // Totals and footnotes fall under the headings too.
    if row.tag.as_deref().is_some_and(words::is_footer) {
        return Err(Refusal::new("It is a total or a footnote, so it is not taken for a patient."));
    }
    let is_a_number =
        tagged.is_some() && line.tag.contains(char::is_numeric) && line.tag.split_whitespace().count() < 4;
    let says_more = line.category.is_some()
        || row.is_expectant()
        || line.sex.is_some()
        || line.unit.is_some()
        || line.injury.is_some();
    if !is_a_number && !says_more && (tagged.is_some() || line.name.is_none()) {
        return Err(Refusal::new("It has no tag number and no category, so it is not taken for a patient."));
    }
    Ok(Subject { written: tagged.unwrap_or_else(|| key.clone()), key, is_likely: false })
}

/// A spreadsheet makes 12 of the last four digits 0012.
fn with_its_zeros(incident: &Incident, key: &PatientId) -> Option<PatientId> {
    let is_short = |tag: &Tag| tag.as_str().len() < RADIO_ID_LENGTH && tag.as_str().parse::<u16>().is_ok();
    let short = key.tag().filter(|tag| is_short(tag) && incident.counted(key).is_none())?;
    let padded = Tag::parse(&format!("{:0>RADIO_ID_LENGTH$}", short.as_str())).ok()?;
    (!incident.ending_in(&padded).is_empty()).then(|| (&padded).into())
}

/// Forms hold the last four digits and spreadsheets drop zeros, so the one patient whose tag this is likely to be, and
/// whom the row could describe, is taken. Of several, none is.
fn likely<'a>(
    incident: &'a Incident,
    key: &PatientId,
    line: &PaperLine,
    keys: &BTreeSet<PatientId>,
) -> Option<&'a Patient> {
    let tag = key.tag().filter(|_| incident.counted(key).is_none())?;
    let could_be = |one: &&Patient| {
        let left_in = one.first_trip().unit.as_deref().filter(|_| one.has_left);
        // A longer tag on paper may be someone else's, who only shares its end.
        one.tags.iter().any(|own| own.as_str().len() >= tag.as_str().len())
            && !one.tags.iter().any(|own| keys.contains(&own.into()))
            && !one.details.is_unlike(&line.age_and_sex())
            && !names_differ(one.details.name.as_deref(), line.name.as_deref())
            && left_in.zip(line.unit.as_deref()).is_none_or(|(one, two)| UnitName::of(one).is_like(UnitName::of(two)))
    };
    let likely = Vec::from_iter(finding::likely(incident, &tag).into_iter().filter(could_be));
    if let [patient] = likely[..] { Some(patient) } else { None }
}
