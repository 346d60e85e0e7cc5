//! Doubts about a patient's leaving the scene.

use crate::{
    log::{event::Event, patient_fact::PatientFact},
    names::UnitName,
    patient::{
        chart::{Chart, Doubt, differ},
        dispute::AlertCause,
    },
    triage::category::{Area, Category},
};

/// `chart` is of the trip from the scene.
pub(crate) fn doubts(chart: &Chart, category: Option<Category>) -> impl Iterator<Item = Doubt> + use<> {
    let last = |is_kind: fn(&PatientFact) -> bool| chart.standing(chart.those(is_kind)).pop();
    let (departure, arrival) = (last(PatientFact::is_departure), last(PatientFact::is_arrival));
    let leaving = departure.or(arrival);
    // To leave for the hospital that was assigned is not to choose it afresh.
    let assignment = last(|fact| matches!(fact, PatientFact::Assigned { .. })).filter(|assignment| {
        leaving.is_none_or(|leaving| leaving.says(|fact| assignment.says(|own| own.sends_to() == fact.sends_to())))
    });
    [
        leaving.and_then(|leaving| seen_after(chart, leaving)),
        leaving.into_iter().chain(assignment).find_map(|course| worsened_unseen(chart, course, category?)),
        arrival.filter(|_| departure.is_none()).and_then(|arrival| left_unlogged(chart, arrival)),
        loaded_twice(chart).filter(|_| leaving.is_none()),
    ]
    .into_iter()
    .flatten()
}

/// Someone had the patient in front of them at the scene, after they are said to have left.
fn seen_after<'a>(chart: &Chart<'a>, leaving: &'a Event) -> Option<Doubt> {
    // Where even their first record is later, all of them were typed up afterward, and their times say nothing.
    let is_typed_up = chart.events.first().is_some_and(|first| first.at.is_clearly_after(leaving.at));
    let is_belied = |event: &Event| {
        event.at.is_clearly_after(leaving.at)
            && if is_typed_up { chart.raced(event, leaving) } else { chart.clash(event, leaving) }
    };
    let is_after = |event: &&&Event| match event.patient_fact() {
        Some(PatientFact::Moved(_)) if chart.replaces(event, leaving) => true,
        Some(PatientFact::Moved(_) | PatientFact::Requested { .. } | PatientFact::Loaded { .. }) => {
            is_belied(event) || chart.raced(event, leaving) && event.at.since(leaving.at) > 0
        }
        Some(PatientFact::Triaged(_)) => is_belied(event) && !chart.ledger.by_control(event),
        _ => false,
    };
    chart.doubt(AlertCause::SeenAfterLeaving, [leaving, *chart.events.iter().rfind(is_after)?])
}

fn worsened_unseen<'a>(chart: &Chart<'a>, course: &'a Event, category: Category) -> Option<Doubt> {
    let is_missed = |event: &&Event| !chart.knew(course, event) && !chart.replaces(event, course);
    let worse = chart.those(|fact| fact.category() == Some(category)).find(is_missed)?;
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
    let at_scene = |fact: &PatientFact| matches!(fact, PatientFact::Triaged(_) | PatientFact::Moved(_));
    let is_from_scene =
        |event: &Event| !(chart.is_from_door(event) || event.entered_late && chart.knew(event, arrival));
    let came_back = |release: &Event| {
        let care = chart.those(|fact| at_scene(fact) || matches!(fact, PatientFact::Requested { .. }));
        care.filter(|care| is_from_scene(care) && !chart.knew(care, arrival)).any(|care| chart.replaces(care, release))
    };
    let explains = |event: &&Event| match event.patient_fact() {
        Some(fact @ PatientFact::Assigned { .. }) => fact.sends_to() == hospital,
        Some(PatientFact::Released { .. }) => chart.knew(arrival, event) && !came_back(event),
        fact => matches!(fact, Some(PatientFact::Loaded { .. })),
    };
    let is_unexplained =
        !arrival.entered_late && chart.those(at_scene).any(is_from_scene) && !chart.events.iter().any(explains);
    chart.doubt(AlertCause::LeftUnlogged, [arrival]).filter(|_| is_unexplained)
}

/// The units that they are loaded in, by time. To go back to a tarp is to be unloaded.
pub(super) fn loadings<'a>(chart: &Chart<'a>) -> Vec<(UnitName<'a>, &'a Event)> {
    let unloads = |fact: &PatientFact| matches!(fact, PatientFact::Moved(area) if *area != Area::Loading);
    let mut loadings = chart
        .unreplaced(|fact| if let PatientFact::Loaded { unit, .. } = fact { Some(UnitName::of(unit)) } else { None });
    loadings.retain(|(_, loading)| !chart.those(unloads).any(|moved| chart.replaces(moved, loading)));
    loadings
}

/// One of the two is most likely another patient, whose tag was misread.
fn loaded_twice(chart: &Chart) -> Option<Doubt> {
    let mut loadings = loadings(chart);
    let (_, last) = *loadings.last()?;
    loadings.retain(|(_, loading)| chart.raced(loading, last) || loading.id == last.id);
    let records = loadings.iter().map(|(_, loading)| loading.id).collect();
    differ(&loadings).then_some(Doubt { cause: AlertCause::PlacesDiffer, records })
}
