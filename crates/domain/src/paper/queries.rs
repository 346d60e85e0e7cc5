//! What a row says that the record does not, and that someone must look into. Paper only fills blanks.

use super::cells::{PaperLine, PaperRow};
use crate::{
    incident::Incident,
    log::patient_fact::PatientFact,
    names::UnitName,
    patient::{Patient, chart::Chart, details::names_differ},
    picture::Picture,
    time::Timestamp,
    words::{comparable, quoted},
};

const EXPECTANT: &str = "They were marked Expectant on paper, which means living. Triage them.";

pub(super) fn of_row(
    picture: &Picture,
    incident: &Incident,
    patient: Option<&Patient>,
    row: &PaperRow,
    line: &PaperLine,
) -> Vec<String> {
    let of_known = patient.map(|patient| [worse(picture, patient, line), elsewhere(incident, patient, line)]);
    of_known.into_iter().flatten().flatten().chain(row.is_expectant().then(|| EXPECTANT.to_owned())).collect()
}

/// A category that they once had is only history, unless the paper is clearly later than their last triage.
fn worse(picture: &Picture, patient: &Patient, line: &PaperLine) -> Option<String> {
    let (paper, chart) = (line.category?, Chart::new(&patient.events, &picture.ledger));
    let is_later = |at: Timestamp| chart.categories().iter().all(|(_, own)| at.is_clearly_after(own.at));
    let is_news = line.triaged_at.is_some_and(is_later)
        || chart.those(|fact| *fact == PatientFact::Triaged(paper)).next().is_none();
    (paper < patient.category? && is_news).then(|| format!("They are {} on paper. Triage them again.", paper.word()))
}

/// A trip that the paper adds shows any difference by itself.
fn elsewhere(incident: &Incident, patient: &Patient, line: &PaperLine) -> Option<String> {
    let trip = patient.first_trip();
    if trip.released_at.is_some() {
        return line
            .departed_at
            .map(|_| "They are released here, and transported on paper. Which is right?".to_owned());
    }
    let (name, recorded) = (line.hospital.as_ref()?, trip.sent_to()?);
    let is_same =
        incident.plan.hospital(name).map(|hospital| patient.trips().any(|trip| trip.is_bound_for(hospital.id())));
    let adds_trip = line.arrived_at.is_some() && trip.arrived_at.is_none() || !patient.has_left;
    let differs = is_same.map_or(line.departed_at.or(line.arrived_at).is_some(), |is_same| !is_same && !adds_trip);
    differs.then(|| format!("They went to {} on paper, and to {recorded} here. Which is right?", quoted(name)))
}

/// A row that has no tag gets a new key when it is edited, and a ribbon has none that paper could name.
pub(super) fn counted_before<'a>(untagged: impl Iterator<Item = &'a Patient>, line: &PaperLine) -> Option<String> {
    let is_same = |one: Option<&str>, two: Option<&str>| {
        one.zip(two).is_some_and(|(one, two)| comparable(one) == comparable(two))
    };
    let likeness = |one: &Patient| {
        let (trip, name) = (one.first_trip(), one.any_name());
        let units = trip.unit.as_deref().zip(line.unit.as_deref());
        let agreeing = [
            is_same(name, line.name.as_deref()),
            is_same(one.details.injury.as_deref(), line.injury.as_deref()),
            line.age.is_some() && line.age == one.details.age,
            line.category.is_some() && line.category == one.category,
            line.triaged_at == Some(one.first_seen_at),
            units.is_some_and(|(one, two)| UnitName::of(one).is_like(UnitName::of(two))),
        ];
        let count = agreeing.iter().filter(|agrees| **agrees).count();
        let is_another = one.details.is_unlike(&line.age_and_sex()) || names_differ(name, line.name.as_deref());
        Some(count).filter(|count| agreeing[0] || *count >= if is_another { 3 } else { 2 })
    };
    let (_, patient) = untagged.filter_map(|one| Some((likeness(one)?, one))).max_by_key(|(count, _)| *count)?;
    Some(format!("They came from paper, and may be {}, who has no tag. If so, merge them.", patient.label))
}
