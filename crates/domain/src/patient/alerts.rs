//! Disagreements among one patient's records.

use std::{collections::BTreeSet, sync::Arc};

use super::{
    Patient,
    chart::{Chart, Doubt, differ},
    dispute::AlertCause,
    doubts,
};
use crate::{
    alert::{Alert, AlertKind, Remedy, alert, remedy},
    command::table::Command,
    log::{event::Event, patient_fact::PatientFact},
    picture::Picture,
    review::history,
    transport,
    triage::category::{Area, Category},
    words::listed,
};

pub(crate) fn alerts(picture: &Picture, patient: &Patient) -> Vec<Alert> {
    let chart = Chart::new(&patient.events, &picture.ledger);
    let disputes = patient.disputes.iter().filter_map(|cause| match cause {
        AlertCause::CategoriesRaced => Some(categories_raced(picture, patient, &chart)),
        AlertCause::OneTagTwoPeople => Some(one_tag_two_people(picture, patient, &chart)),
        AlertCause::TagsRaced => Some(tags_raced(picture, patient, &chart)),
        AlertCause::DestinationsDiffer => transport::alerts::destinations_differ(picture, patient, &chart),
        _ => None,
    });
    disputes.chain(patient.doubts.iter().filter_map(|doubt| in_doubt(picture, patient, doubt))).collect()
}

fn in_doubt(picture: &Picture, patient: &Patient, Doubt { cause, records }: &Doubt) -> Option<Alert> {
    let events = Vec::from_iter(records.iter().filter_map(|id| picture.ledger.event(*id)).map(AsRef::as_ref));
    let (first, tag) = (*events.first()?, || patient.id.as_str().to_owned());
    let settle = |label: &str| remedy(label, Command::Settle { tag: tag(), cause: *cause });
    let undo = |label: &str| remedy(label, Command::Undo { entries: vec![first.id] });
    let triage =
        |category: Category| remedy(category.word(), Command::Retriage { tag: tag(), category, findings: None });
    let move_to = |area: Area| remedy(area.label(), Command::Move { tag: tag(), area });
    let (kind, question, remedies) = match cause {
        AlertCause::DeathRaced => {
            let living = patient.category.unwrap_or(Category::Immediate);
            (AlertKind::CategoryConflict, "Are they alive?", vec![triage(living), triage(Category::Deceased)])
        }
        AlertCause::WorsenedUnseen => (
            AlertKind::CategoryConflict,
            "The hospital was chosen before they were known to be worse.",
            vec![settle("Hospital is right")],
        ),
        AlertCause::UndoRaced => {
            let restore = remedy("Restore it", Command::Restore { entries: vec![first.id] });
            (AlertKind::Query, "The first was undone meanwhile.", vec![restore, settle("Leave it undone")])
        }
        AlertCause::ReleaseRaced => {
            let Some(PatientFact::Released { disposition, reason }) = first.patient_fact().cloned() else {
                return None;
            };
            let release = Command::Release { tag: tag(), disposition: Some(disposition), reason, record: None };
            (AlertKind::PlaceConflict, "Are they still here?", vec![settle("Still here"), remedy("Released", release)])
        }
        AlertCause::SeenAfterLeaving => {
            (AlertKind::PlaceConflict, "Have they left?", vec![settle("They left"), undo("Still here")])
        }
        AlertCause::LeftUnlogged => (
            AlertKind::PlaceConflict,
            "No departure is logged. Have they left?",
            vec![settle("They left"), undo("Still here")],
        ),
        AlertCause::TagWasInUse => {
            (AlertKind::PossibleDuplicate, "Are they one person?", vec![settle("One person"), undo("Two people")])
        }
        AlertCause::TransferRaced => {
            (AlertKind::PlaceConflict, "Are they being transferred?", vec![settle("They are"), undo("They are not")])
        }
        AlertCause::PlacesDiffer => {
            let areas = events.iter().filter_map(|event| {
                if let PatientFact::Moved(area) = event.patient_fact()? { Some(*area) } else { None }
            });
            let units = events.iter().filter_map(|event| {
                let PatientFact::Loaded { unit, mode, hospital } = event.patient_fact()?.clone() else { return None };
                Some(remedy(unit.clone(), Command::Load { tags: vec![tag()], unit, hospital, mode: Some(mode) }))
            });
            (
                AlertKind::PlaceConflict,
                "Where are they?",
                BTreeSet::from_iter(areas).into_iter().map(move_to).chain(units).collect(),
            )
        }
        AlertCause::LivingInMorgue => {
            let remedies = vec![move_to(patient.place_taken()), triage(Category::Deceased)];
            (AlertKind::PlaceConflict, "They are counted as living. Fetch them.", remedies)
        }
        _ => {
            let each = events.iter().filter_map(|event| {
                if let PatientFact::Queried(text) = event.patient_fact()? { Some(text.as_str()) } else { None }
            });
            let text = format!("{}: {}", patient.label, Vec::from_iter(each).join(" "));
            return Some(alert(AlertKind::Query, &[patient], text, vec![settle("Checked")]));
        }
    };
    Some(alert(
        kind,
        &[patient],
        format!("{}: {}. {question}", patient.label, history::attributed(picture, events)),
        remedies,
    ))
}

fn categories_raced(picture: &Picture, patient: &Patient, chart: &Chart) -> Alert {
    let mut claims = chart.categories();
    claims.sort_by_key(|(category, _)| *category);
    let said = claims.iter().map(|(category, event)| format!("{} by {}", category.word(), picture.source_of(event)));
    let text = format!("{} was triaged {}. Which is right?", patient.label, listed(said));
    let split = two_people(picture, patient, &claims).filter(|_| !patient.tags.is_empty());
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

fn one_tag_two_people(picture: &Picture, patient: &Patient, chart: &Chart) -> Alert {
    let claims =
        Vec::from_iter(doubts::two_people(chart).into_iter().map(|(details, event)| (details.age_and_sex(), event)));
    let by_station = claims.chunk_by(|one, next| one.1.author == next.1.author);
    let said = by_station.filter_map(|claims| {
        let words: Vec<&str> = claims.iter().map(|(words, _)| words.as_str()).collect();
        Some(format!("{} has {}", picture.source_of(claims.first()?.1), words.join(", ")))
    });
    let why = if differ(&claims) && claims.iter().all(|(words, _)| !words.is_empty()) {
        Vec::from_iter(said).join("; ")
    } else {
        // No name is said, since one may be of someone who has died.
        format!("{} gave different names", listed(claims.iter().map(|(_, event)| picture.source_of(event))))
    };
    let text = format!("Tag {} may be on two people: {why}.", patient.label);
    alert(
        AlertKind::PossibleDuplicate,
        &[patient],
        text,
        one_or_two(picture, patient, AlertCause::OneTagTwoPeople, &claims),
    )
}

fn tags_raced(picture: &Picture, patient: &Patient, chart: &Chart) -> Alert {
    let claims = chart.tags_given();
    if !differ(&claims) {
        let called = |event: &Event| event.patient().map(|(key, _)| key.called()).unwrap_or_default();
        let said = listed(claims.iter().map(|(_, event)| format!("{} by {}", called(event), picture.source_of(event))));
        let text = format!("Tag {} was given to {said}. Are they one person?", patient.label);
        let one = Command::Settle { tag: patient.id.as_str().to_owned(), cause: AlertCause::TagsRaced };
        let two = Command::Undo { entries: claims.iter().skip(1).map(|(_, event)| event.id).collect() };
        return alert(
            AlertKind::PossibleDuplicate,
            &[patient],
            text,
            vec![remedy("One person", one), remedy("Two people", two)],
        );
    }
    let said = listed(claims.iter().map(|(tag, event)| format!("{tag} by {}", picture.source_of(event))));
    let text = format!("One patient was given tag {said}. Are they on one person?");
    alert(AlertKind::PossibleDuplicate, &[patient], text, one_or_two(picture, patient, AlertCause::TagsRaced, &claims))
}

fn one_or_two<T>(picture: &Picture, patient: &Patient, cause: AlertCause, claims: &[(T, &Event)]) -> Vec<Remedy> {
    let one = remedy("One person", Command::Settle { tag: patient.id.as_str().to_owned(), cause });
    std::iter::once(one).chain(two_people(picture, patient, claims)).collect()
}

/// Takes back a merge, or else splits off what a later station recorded, leaving the patient with the first.
fn two_people<T>(picture: &Picture, patient: &Patient, claims: &[(T, &Event)]) -> Option<Remedy> {
    let keys = BTreeSet::from_iter(claims.iter().filter_map(|(_, event)| Some(event.patient()?.0)));
    let is_merge = |event: &&Arc<Event>| {
        event.says(|fact| matches!(fact, PatientFact::Merged { .. })) && picture.ledger.is_in_force(event)
    };
    if let Some(merge) = patient.events.iter().rfind(is_merge).filter(|_| keys.len() > 1) {
        return Some(remedy("Two people", Command::Undo { entries: vec![merge.id] }));
    }
    let first = patient.events.first()?.author;
    let station = claims.iter().map(|(_, event)| event.author).rfind(|author| *author != first)?;
    Some(remedy("Two people", Command::Split { tag: patient.id.as_str().to_owned(), station }))
}
