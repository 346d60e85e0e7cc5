//! What a decision did, for the person who asked.

use foldhash::HashSet;

use super::draft::Decision;
use crate::{
    dispatch::fact::DispatchFact,
    log::{
        fact::Fact,
        id::{Scope, StationId},
        patient_fact::PatientFact,
    },
    patient::tag::PatientId,
    picture::Picture,
    review::history,
    words::listed,
};

/// The patients that a decision is about. Of a correction, those are the ones that it now records.
pub fn patients_in(picture: &Picture, decision: &Decision) -> Vec<PatientId> {
    let only_undoes = !decision.drafts.iter().any(|draft| matches!(draft.fact, Fact::Patient(..)));
    let about = decision.drafts.iter().filter_map(|draft| {
        let fact = match &draft.fact {
            Fact::Undone(target) | Fact::Restored(target) if only_undoes => &picture.ledger.event(*target)?.fact,
            fact => fact,
        };
        let (Fact::Patient(key, _), Scope::Incident(incident)) = (fact, draft.scope) else { return None };
        Some(
            picture
                .incident(incident)
                .and_then(|incident| incident.patient(key))
                .map_or(key, |patient| &patient.id)
                .clone(),
        )
    });
    let mut patients: Vec<PatientId> = about.collect();
    let mut named = HashSet::default();
    patients.retain(|patient| named.insert(patient.clone()));
    patients
}

/// What a decision did, for the line that says "Saved".
pub fn decision_in_words(picture: &Picture, decision: &Decision, station: StationId) -> String {
    let by_control = picture.control() == Some(station);
    match decision.drafts.first().map(|draft| (draft.scope, &draft.fact)) {
        // One of the two labels is about to go, so both are given.
        Some((_, Fact::Patient(key, PatientFact::Merged { with }))) => {
            format!("{} and {} merged as one person", key.called(), with.called())
        }
        // An evacuee's arrival and triage only go along with what was done.
        Some((_, Fact::Patient(_, PatientFact::Arrived { .. } | PatientFact::HospitalTriaged(_))))
            if ends_in_request(decision) =>
        {
            "Listed, and a hospital asked for".to_owned()
        }
        Some(_) if is_to_own_tarps(decision) => "Moved to their own tarps".to_owned(),
        Some((_, Fact::Patient(..))) => as_corrected(picture, decision, of_patients(picture, decision, by_control)),
        Some((_, Fact::Dispatch(DispatchFact::UnitSent { .. }))) if decision.drafts.len() > 1 => {
            let units = decision.drafts.iter().filter_map(|draft| match &draft.fact {
                Fact::Dispatch(DispatchFact::UnitSent { unit, .. }) => Some(unit),
                _ => None,
            });
            format!("Sent {}", listed(units))
        }
        Some((scope, first @ Fact::Opened { .. })) => {
            let mut facts = decision.drafts.iter().map(|draft| &draft.fact);
            let why = facts.find(|fact| matches!(fact, Fact::Dispatch(_) | Fact::Disaster(_)));
            history::in_words(picture, scope, why.unwrap_or(first), by_control)
        }
        Some((scope, fact)) => history::in_words(picture, scope, fact, by_control),
        None => "No change".to_owned(),
    }
}

/// What was first recorded of each patient. Where that differs, each part is counted.
fn of_patients(picture: &Picture, decision: &Decision, by_control: bool) -> String {
    let (mut named, mut parts) = (HashSet::default(), Vec::<(&PatientFact, String, usize)>::new());
    for draft in &decision.drafts {
        let Fact::Patient(key, fact) = &draft.fact else { continue };
        // A query, or a record under a patient's new tag, only goes along with what was done.
        let is_aside = |(first, ..): &(&PatientFact, _, _)| {
            matches!(fact, PatientFact::Queried(_))
                || first.links_to().is_some()
                || matches!(first, PatientFact::Split { .. })
        };
        if parts.first().is_some_and(is_aside) || !named.insert(key) {
            continue;
        }
        let words = history::in_words(picture, draft.scope, &draft.fact, by_control);
        match parts.iter_mut().find(|(_, other, _)| *other == words) {
            Some((.., count)) => *count += 1,
            None => parts.push((fact, words, 1)),
        }
    }
    let sent = parts.iter().map(|(fact, _, count)| match fact {
        PatientFact::Assigned { hospital } if by_control => Some(format!("{count} to {hospital}")),
        _ => None,
    });
    match (parts.as_slice(), sent.collect::<Option<Vec<_>>>()) {
        ([(_, only, _)], _) => only.clone(),
        (_, Some(sent)) => format!("Assigned: {}", listed(sent)),
        (parts, None) => Vec::from_iter(parts.iter().map(|(_, words, count)| format!("{words} ({count})"))).join("; "),
    }
}

fn ends_in_request(decision: &Decision) -> bool {
    decision.drafts.last().is_some_and(|draft| matches!(draft.fact, Fact::Patient(_, PatientFact::Requested { .. })))
}

fn is_to_own_tarps(decision: &Decision) -> bool {
    let mut areas = decision.drafts.iter().filter_map(|draft| match &draft.fact {
        Fact::Patient(_, PatientFact::Moved(area)) => Some(area),
        _ => None,
    });
    let are_all_moves = areas.clone().count() == decision.drafts.len();
    are_all_moves && areas.next().is_some_and(|first| areas.any(|area| area != first))
}

/// A correction says so, and names whomever it took the record from.
fn as_corrected(picture: &Picture, decision: &Decision, words: String) -> String {
    let undos = decision.drafts.iter().filter(|draft| matches!(draft.fact, Fact::Undone(_))).cloned();
    let undone = patients_in(picture, &Decision { incident: decision.incident, drafts: undos.collect() });
    if undone.is_empty() {
        return words;
    }
    let (kept, incident) = (patients_in(picture, decision), decision.incident.and_then(|id| picture.incident(id)));
    let dropped = undone.iter().filter(|id| !kept.contains(id)).filter_map(|id| incident?.patient(id));
    match listed(dropped.map(|patient| &patient.label)) {
        dropped if dropped.is_empty() => format!("Corrected: {words}"),
        dropped => format!("{words}, in place of {dropped}"),
    }
}
