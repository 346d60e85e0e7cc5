//! The order in which ready patients are loaded: by priority, unless a person has said otherwise.

use std::collections::HashSet;

use super::{Incident, Patient, Picture};
use crate::{Fact, PatientFact};

impl Picture {
    pub(crate) fn loading_order<'a>(&self, incident: &'a Incident) -> Vec<&'a Patient> {
        let ready = incident.by_priority_among(|patient| patient.ready);
        let mut events = self.scene_events(incident).into_iter().rev();
        let Some((said, keys)) = events
            .find_map(|event| if let Fact::LoadingOrdered(keys) = &event.fact { Some((event, keys)) } else { None })
        else {
            return ready;
        };
        // Whoever set the order did not know of a later change of category, so that patient is placed afresh.
        let changed_since = |patient: &Patient| {
            let (before, _) =
                patient.events.split_at(patient.events.partition_point(|event| event.turn() < said.turn()));
            let then = before.iter().rev().filter(|event| self.ledger.counts(event)).find_map(|event| {
                match event.patient_fact() {
                    Some(PatientFact::Triaged(category)) => Some(*category),
                    _ => None,
                }
            });
            then != patient.category
        };
        let mut placed = HashSet::new();
        let chosen = keys.iter().filter_map(|key| incident.patient(key));
        let mut order: Vec<&Patient> =
            chosen.filter(|patient| patient.ready && !changed_since(patient) && placed.insert(&patient.id)).collect();
        for patient in ready.into_iter().filter(|patient| !placed.contains(&patient.id)) {
            let place = order.iter().position(|other| other.priority().0 > patient.priority().0);
            order.insert(place.unwrap_or(order.len()), patient);
        }
        order
    }
}
