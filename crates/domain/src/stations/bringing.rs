//! A guest's own patients, brought into its hosts' incident.

use crate::{
    command::draft::{Decision, Draft},
    incident::Incident,
    log::{
        fact::Fact,
        id::{Scope, StationId},
        patient_fact::PatientFact,
    },
    patient::{self, Patient, chart::Chart},
    picture::Picture,
    refusal::Refusal,
    time::Timestamp,
    transport::destination::Stage,
};

/// All that counts about an incident's patients, in sequence, for a guest to bring along.
pub fn patient_facts(picture: &Picture, incident: &Incident) -> Vec<(Timestamp, Fact)> {
    let mut events: Vec<_> =
        incident.patients().flat_map(|patient| patient.events.iter().map(move |event| (patient, event))).collect();
    events.retain(|(_, event)| picture.ledger.is_in_force(event));
    events.sort_unstable_by_key(|(_, event)| event.sequence());
    let brought = events.into_iter().filter_map(|(patient, event)| {
        let (key, fact) = event.patient()?;
        let fact = match fact {
            // A split names a station that is unknown there, so its outcome is brought in its place.
            PatientFact::Split { station } => PatientFact::Distinct { from: key.split_off(*station) },
            PatientFact::Released { .. } if patient.destination.stage == Stage::OnScene => return None,
            fact => fact.clone(),
        };
        let key = if patient.keys.contains(key) { key } else { &patient.id };
        Some((event.at, Fact::Patient(key.clone(), fact)))
    });
    brought.chain(incident.in_sequence().into_iter().flat_map(|patient| as_they_stand(picture, patient))).collect()
}

/// Brought records come one after another, so a race among them would go to the last. These say what stood instead,
/// and what was still in question.
fn as_they_stand(picture: &Picture, patient: &Patient) -> Vec<(Timestamp, Fact)> {
    let chart = Chart::new(&patient.events, &picture.ledger);
    let latest = chart.events.iter().map(|event| event.at).max_by_key(|at| at.0).unwrap_or_default();
    let triages = Vec::from_iter(chart.those(|fact| fact.category().is_some()));
    let comes_last = triages.last().is_some_and(|last| {
        last.says(|fact| fact.category() == patient.category)
            && triages.iter().all(|other| last.at.since(other.at) >= 0)
    });
    let category = patient.category.filter(|_| !comes_last).map(PatientFact::Triaged);
    let is_own_query = |cause| cause == patient::dispute::AlertCause::Queried;
    let alerts = Some(patient).filter(|patient| !patient.disputes.iter().copied().all(is_own_query));
    let alerts = alerts.into_iter().flat_map(|patient| patient::alerts::alerts(picture, patient));
    let queries =
        alerts.map(|alert| PatientFact::Queried(format!("Their own agency had not settled this. {}", alert.text)));
    category.into_iter().chain(queries).map(|fact| (latest, Fact::Patient(patient.id.clone(), fact))).collect()
}

/// The drafts must begin a log of their own, so that they race with what the hosts know and replace none of it.
/// Bringing the same again adds nothing.
pub fn bring_in(
    incident: &Incident,
    facts: Vec<(Timestamp, Fact)>,
    from_drill: bool,
    guest: StationId,
) -> Result<Decision, Refusal> {
    if from_drill != incident.drill {
        return Err(Refusal::new("A drill's patients cannot be mixed with a real incident's."));
    }
    let is_new = |(at, fact): &(Timestamp, Fact)| {
        let Fact::Patient(key, _) = fact else { return false };
        let mut events = incident.patient(key).into_iter().flat_map(|patient| &patient.events);
        !events.any(|event| event.author == guest && event.at == *at && event.fact == *fact)
    };
    let draft = |(at, fact)| Draft { at: Some(at), ..Draft::new(Scope::Incident(incident.id), fact, Vec::new()) };
    Ok(Decision { incident: Some(incident.id), drafts: facts.into_iter().filter(is_new).map(draft).collect() })
}
