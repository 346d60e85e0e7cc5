//! A patient's trips. The first is from the scene, and each transfer is another, with its own request, destination,
//! notice and arrival.

use foldhash::HashSet;

use crate::{
    hospital::status::Outcome,
    log::{event::Event, patient_fact::PatientFact},
    patient::{
        chart::{Chart, Doubt},
        dispute::AlertCause,
    },
    triage::category::Category,
};

/// One chart for each trip, oldest first.
pub(crate) fn legs<'a>(chart: &Chart<'a>) -> Vec<Chart<'a>> {
    let (mut legs, mut rest) = (Vec::new(), chart.clone());
    while let Some(onward) = onward(&rest).filter(|onward| !onward.is_empty()) {
        let onward = HashSet::from_iter(onward.into_iter().map(|event| event.id));
        let is_on_every_trip = |fact: &PatientFact| matches!(fact, PatientFact::Triaged(_) | PatientFact::Settled(_));
        legs.push(rest.only(|event| !onward.contains(&event.id)));
        rest = rest.only(|event| onward.contains(&event.id) || event.says(is_on_every_trip));
    }
    legs.push(rest);
    legs
}

/// The category in which the last hospital sent them on, unless they have been triaged since.
pub(crate) fn sent_on_as(legs: &[Chart]) -> Option<Category> {
    let (last, earlier) = legs.split_last()?;
    let (category, event) = earlier.iter().rev().find_map(|leg| {
        leg.unreplaced(|fact| if let PatientFact::HospitalTriaged(category) = fact { Some(*category) } else { None })
            .pop()
    })?;
    let is_replaced = last
        .those(|fact| fact.category().is_some())
        .any(|later| last.replaces(later, event) && !earlier.iter().any(|leg| leg.is_from_door(later)));
    Some(category).filter(|_| !is_replaced)
}

/// A death or a discharge ends only a transfer that it knew of.
pub(crate) fn unended(legs: &[Chart]) -> Option<Doubt> {
    let [.., before, last] = legs else { return None };
    let (_, ending) = before
        .unreplaced(|fact| if let PatientFact::Outcome(outcome) = fact { Some(*outcome) } else { None })
        .into_iter()
        .find(|(outcome, _)| matches!(outcome, Outcome::Died | Outcome::Discharged))?;

    let begins = |fact: &PatientFact| fact.is_departure() || matches!(fact, PatientFact::Requested { .. });
    let transfer = last.those(begins).rfind(|transfer| !last.replaces(ending, transfer))?;
    Some(Doubt { cause: AlertCause::TransferRaced, records: vec![transfer.id, ending.id] })
}

/// The first arrival that someone has said the patient is to go on from, and the record that says so.
fn start_of_transfer<'a>(chart: &Chart<'a>) -> Option<(&'a Event, &'a Event)> {
    chart.events.iter().find_map(|mark| {
        let mut arrivals = chart.those(PatientFact::is_arrival);
        let arrival = match mark.patient_fact()? {
            PatientFact::Outcome(Outcome::Transferred) => arrivals.rfind(|arrival| chart.knew(mark, arrival)),
            PatientFact::Requested { .. } => arrivals.rfind(|arrival| chart.replaces(mark, arrival)),
            _ => None,
        };
        Some((arrival?, *mark))
    })
}

/// The records of the trips after the first.
fn onward<'a>(chart: &Chart<'a>) -> Option<Vec<&'a Event>> {
    let (arrival, mark) = start_of_transfer(chart)?;
    let here = arrival.patient_fact()?.sends_to();
    let mut onward: Vec<&Event> = Vec::new();
    for event in chart.events.iter().copied().filter(|event| event.id != arrival.id) {
        let fact = event.patient_fact()?;
        let follows = |is_kind: &dyn Fn(&PatientFact) -> bool| {
            onward.iter().any(|earlier| earlier.says(is_kind) && chart.replaces(event, earlier))
        };
        let is_second_trip = || {
            let mut departures = chart.those(|first| first.is_departure() && first.sends_to() == here);
            fact.is_departure() && !chart.knew(arrival, event) && departures.any(|first| chart.replaces(event, first))
        };
        let is_onward = match fact {
            PatientFact::Requested { .. } => chart.replaces(event, arrival) || follows(&|_| true),
            PatientFact::Outcome(_) | PatientFact::HospitalTriaged(_) => follows(&PatientFact::is_arrival),
            PatientFact::RequestSeen
            | PatientFact::Advised(_)
            | PatientFact::Acknowledged { .. }
            | PatientFact::StoodDown { .. } => follows(&|_| true),
            // Back to the first hospital, or a late record of the trip there.
            PatientFact::Diverted { .. } if fact.sends_to() == here => follows(&PatientFact::is_departure),
            PatientFact::Departed { .. } if fact.sends_to() == here => {
                follows(&PatientFact::is_arrival) && chart.replaces(event, arrival)
            }
            _ if fact.sends_to() == here => follows(&|earlier| earlier.is_arrival() || earlier.is_departure()),
            PatientFact::Assigned { .. }
            | PatientFact::Loaded { .. }
            | PatientFact::Departed { .. }
            | PatientFact::Diverted { .. }
            | PatientFact::Arrived { .. } => {
                let is_elsewhere = fact.sends_to().is_some();
                let is_after_mark = chart.knew(event, mark) || (is_elsewhere && !chart.knew(mark, event));
                (chart.replaces(event, arrival) && is_after_mark)
                    || follows(&|earlier| !matches!(earlier, PatientFact::Requested { .. }))
                    || (is_elsewhere && is_second_trip())
                    || (fact.is_arrival()
                        && onward
                            .iter()
                            .any(|trip| trip.says(|trip| trip.is_departure() && trip.sends_to() == fact.sends_to())))
            }
            _ => false,
        };
        onward.extend(is_onward.then_some(event));
    }
    Some(onward)
}
