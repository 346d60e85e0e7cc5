//! Doubts about a patient's leaving the scene.

use crate::{
    log::{event::Event, id::EntryId, patient_fact::PatientFact},
    patient::{
        chart::{Chart, Doubt},
        dispute::AlertCause,
    },
    triage::category::Category,
};

/// `chart` is of the trip from the scene.
pub(crate) fn doubts(chart: &Chart, category: Option<Category>) -> impl Iterator<Item = Doubt> + use<> {
    let last = |is_kind: fn(&PatientFact) -> bool| chart.standing(chart.those(is_kind)).pop();
    let (departure, arrival) = (last(PatientFact::is_departure), last(PatientFact::is_arrival));
    let course = departure.or(arrival).or_else(|| last(|fact| matches!(fact, PatientFact::Assigned { .. })));
    [
        departure.or(arrival).and_then(|leaving| seen_after(chart, leaving)),
        course.zip(category).and_then(|(course, category)| worsened_unseen(chart, course, category)),
        arrival.filter(|_| departure.is_none()).and_then(|arrival| left_unlogged(chart, arrival)),
    ]
    .into_iter()
    .flatten()
}

/// Someone had the patient in front of them at the scene, after they are said to have left.
fn seen_after<'a>(chart: &Chart<'a>, leaving: &'a Event) -> Option<Doubt> {
    let is_after = |event: &&&Event| match event.patient_fact() {
        Some(PatientFact::Moved(_)) if chart.replaces(event, leaving) => true,
        Some(PatientFact::Moved(_) | PatientFact::Requested { .. } | PatientFact::Loaded { .. }) => {
            chart.raced(event, leaving) && event.at.since(leaving.at) > 0
        }
        Some(PatientFact::Triaged(_)) => {
            chart.raced(event, leaving) && event.at.is_clearly_after(leaving.at) && !chart.ledger.by_control(event)
        }
        _ => false,
    };
    chart.doubt(AlertCause::SeenAfterLeaving, [leaving, *chart.events.iter().rfind(is_after)?])
}

fn worsened_unseen<'a>(chart: &Chart<'a>, course: &'a Event, category: Category) -> Option<Doubt> {
    let (_, worse) =
        chart.categories().into_iter().find(|(own, event)| *own == category && chart.raced(event, course))?;
    let known = chart.only(|event| chart.knew(course, event)).categories().into_iter().map(|(known, _)| known).min()?;
    let takes_it_in = |fact: &PatientFact| {
        matches!(fact, PatientFact::Assigned { .. } | PatientFact::Diverted { .. } | PatientFact::HospitalTriaged(_))
    };
    let is_unseen = category < known && !chart.those(takes_it_in).any(|later| chart.knew(later, worse));
    chart.doubt(AlertCause::WorsenedUnseen, [course, worse]).filter(|_| is_unseen)
}

/// A tag that is mistyped at a hospital's door would otherwise take someone off the scene unnoticed.
fn left_unlogged<'a>(chart: &Chart<'a>, arrival: &'a Event) -> Option<Doubt> {
    let hospital = arrival.patient_fact()?.sends_to();
    let explains = |event: &&Event| match event.patient_fact() {
        Some(fact @ PatientFact::Assigned { .. }) => fact.sends_to() == hospital,
        Some(PatientFact::Released { .. }) => chart.knew(arrival, event),
        fact => matches!(fact, Some(PatientFact::Loaded { .. })),
    };
    let at_scene = |fact: &PatientFact| matches!(fact, PatientFact::Triaged(_) | PatientFact::Moved(_));
    // A hospital's own category serves for someone who has none, and is recorded just before it.
    let is_hospitals = |event: &Event| {
        let mut own = chart.those(|fact| matches!(fact, PatientFact::HospitalTriaged(_)));
        own.any(|own| EntryId(own.id.0, own.id.1.saturating_add(1)) == event.id)
    };
    let is_from_scene = |event: &Event| !is_hospitals(event) && !(event.entered_late && chart.knew(event, arrival));
    let is_unexplained =
        !arrival.entered_late && chart.those(at_scene).any(is_from_scene) && !chart.events.iter().any(explains);
    chart.doubt(AlertCause::LeftUnlogged, [arrival]).filter(|_| is_unexplained)
}
