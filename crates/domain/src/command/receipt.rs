//! What a decision did, for the person who asked.

use foldhash::HashSet;

use super::draft::Decision;
use crate::{
    log::{
        fact::Fact,
        id::{Scope, StationId},
        patient_fact::PatientFact,
    },
    patient::tag::PatientId,
    picture::Picture,
    review::history,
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
        Some((scope, fact)) => history::in_words(picture, scope, fact, by_control),
        None => "No change".to_owned(),
    }
}
