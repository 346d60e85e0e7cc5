//! The order in which ready patients are loaded: by priority, unless a person has said otherwise.

use foldhash::HashSet;

use crate::{
    command::{drafting::Drafting, limits},
    incident::Incident,
    log::{fact::Fact, patient_fact::PatientFact},
    patient::{Patient, tag::PatientId},
    picture::Picture,
    refusal::Refusal,
};

pub(crate) fn reorder(drafting: &mut Drafting, tag: &str, place: u32) -> Result<(), Refusal> {
    let (_, patient) = drafting.known(tag)?;
    let mut line: Vec<PatientId> =
        loading_order(drafting.picture, drafting.incident).into_iter().map(|one| one.id.clone()).collect();
    let from = line.iter().position(|id| *id == patient.id);
    let from = from.ok_or_else(|| Refusal::new(format!("{} is not ready to load.", patient.label)))?;
    let (moved, to) = (line.remove(from), (place.max(1) as usize - 1).min(line.len()));
    line.insert(to, moved);
    line.truncate(limits::LOADING_LINE);
    if from == to { Ok(()) } else { drafting.note(Fact::LoadingOrdered(line)) }
}

/// The most urgent first.
pub(crate) fn ready(incident: &Incident) -> Vec<&Patient> {
    incident.listed(("ready", ()), |patient| patient.ready)
}

pub(crate) fn loading_order<'a>(picture: &Picture, incident: &'a Incident) -> Vec<&'a Patient> {
    let ready = ready(incident);
    let mut events = picture.scene_events(incident).into_iter().rev();
    let Some((said, keys)) =
        events.find_map(|event| if let Fact::LoadingOrdered(keys) = &event.fact { Some((event, keys)) } else { None })
    else {
        return ready;
    };
    // Whoever set the order did not know of a later change of category, so that patient is placed afresh.
    let changed_since = |patient: &Patient| {
        let (before, _) =
            patient.events.split_at(patient.events.partition_point(|event| event.sequence() < said.sequence()));
        let then = before.iter().rev().filter(|event| picture.ledger.is_in_force(event)).find_map(|event| match event
            .patient_fact()
        {
            Some(PatientFact::Triaged(category)) => Some(*category),
            _ => None,
        });
        then != patient.category
    };
    let mut placed = HashSet::default();
    let chosen = keys.iter().filter_map(|key| incident.patient(key));
    let mut order: Vec<&Patient> =
        chosen.filter(|patient| patient.ready && !changed_since(patient) && placed.insert(&patient.id)).collect();
    for patient in ready.into_iter().filter(|patient| !placed.contains(&patient.id)) {
        let place = order.iter().position(|other| other.priority().0 > patient.priority().0);
        order.insert(place.unwrap_or(order.len()), patient);
    }
    order
}
