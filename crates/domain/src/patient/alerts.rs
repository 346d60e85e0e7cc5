//! Disagreements over who a patient is, and how badly hurt.

use super::{Patient, chart::Chart, dispute::AlertCause};
use crate::{
    alert::{Alert, AlertKind, Remedy, alert, remedy},
    command::table::Command,
    incident::Incident,
    log::{event::Event, patient_fact::PatientFact},
    picture::Picture,
    triage::category::Category,
    words::listed,
};

pub(crate) fn categories_raced(picture: &Picture, patient: &Patient, chart: &Chart) -> Alert {
    let mut claims = chart.categories();
    claims.sort_by_key(|(category, _)| *category);
    let said = claims.iter().map(|(category, event)| format!("{} by {}", category.word(), picture.source_of(event)));
    let text = format!("{} was triaged {}. Which is right?", patient.label, listed(said));
    let split = two_people(patient, &claims).filter(|_| !patient.tags.is_empty());
    claims.dedup_by_key(|(category, _)| *category);
    let settle = |category: Category| {
        remedy(category.word(), Command::Retriage { tag: patient.id.as_str().to_owned(), category, findings: None })
    };
    alert(
        AlertKind::CategoryConflict,
        &[patient],
        text,
        claims.into_iter().map(|claim| settle(claim.0)).chain(split).collect(),
    )
}

pub(crate) fn one_tag_two_people(picture: &Picture, patient: &Patient, chart: &Chart) -> Alert {
    let ages = chart.detail(|details| details.age).into_iter().map(|(age, event)| (format!("age {age}"), event));
    let sexes = chart.known_sexes().into_iter().map(|(sex, event)| (sex.word().to_lowercase(), event));
    let mut claims: Vec<(String, &Event)> = ages.chain(sexes).collect();
    claims.sort_by_key(|(_, event)| event.sequence());
    let by_station = claims.chunk_by(|one, next| one.1.author == next.1.author);
    let said = by_station.filter_map(|claims| {
        let words: Vec<&str> = claims.iter().map(|(words, _)| words.as_str()).collect();
        Some(format!("{} has {}", picture.source_of(claims.first()?.1), words.join(", ")))
    });
    let text = format!("Tag {} may be on two people: {}.", patient.label, said.collect::<Vec<_>>().join("; "));
    alert(AlertKind::PossibleDuplicate, &[patient], text, one_or_two(patient, AlertCause::OneTagTwoPeople, &claims))
}

pub(crate) fn tags_raced(picture: &Picture, patient: &Patient, chart: &Chart) -> Alert {
    let claims = chart.tags_given();
    let said = listed(claims.iter().map(|(tag, event)| format!("{tag} by {}", picture.source_of(event))));
    let text = format!("One patient was given tag {said}. Are they on one person?");
    alert(AlertKind::PossibleDuplicate, &[patient], text, one_or_two(patient, AlertCause::TagsRaced, &claims))
}

pub(crate) fn look_alike(picture: &Picture, incident: &Incident, patient: &Patient, other: &Patient) -> Option<Alert> {
    let says_distinct = |one: &Patient, two: &Patient| {
        one.events.iter().any(|event| match event.patient_fact() {
            Some(PatientFact::Distinct { from }) => {
                incident.patient(from).is_some_and(|from| from.id == two.id) && picture.ledger.is_in_force(event)
            }
            _ => false,
        })
    };
    if says_distinct(patient, other) || says_distinct(other, patient) {
        return None;
    }
    let text =
        format!("Tag {} may be only the end of tag {}. Are they one person?", patient.tags.last()?, other.tags.last()?);
    let (tag, with) = (patient.id.as_str().to_owned(), other.id.as_str().to_owned());
    let remedies = vec![
        remedy("One person", Command::Merge { tag: tag.clone(), with: with.clone() }),
        remedy("Two people", Command::KeepApart { tag, from: with }),
    ];
    Some(alert(AlertKind::PossibleDuplicate, &[patient, other], text, remedies))
}

fn one_or_two<T>(patient: &Patient, cause: AlertCause, claims: &[(T, &Event)]) -> Vec<Remedy> {
    let one = remedy("One person", Command::Settle { tag: patient.id.as_str().to_owned(), cause });
    std::iter::once(one).chain(two_people(patient, claims)).collect()
}

/// Splits off what a later station recorded, leaving the patient with the one that recorded them first.
fn two_people<T>(patient: &Patient, claims: &[(T, &Event)]) -> Option<Remedy> {
    let first = patient.events.first()?.author;
    let station = claims.iter().map(|(_, event)| event.author).rfind(|author| *author != first)?;
    Some(remedy("Two people", Command::Split { tag: patient.id.as_str().to_owned(), station }))
}
