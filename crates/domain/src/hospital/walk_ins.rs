//! Telling those whom the scene triaged and sent from those who came by themselves.

use crate::{
    patient::{Patient, chart::Chart},
    picture::Picture,
    triage::category::Category,
};

/// The category that the scene gave. One that a hospital's door gave for want of it is none.
pub fn field_category(picture: &Picture, patient: &Patient) -> Option<Category> {
    let chart = Chart::new(&patient.events, &picture.ledger);
    let mut triages = chart.those(|fact| fact.category().is_some());
    patient.field_category.filter(|_| triages.any(|triage| !chart.is_from_door(triage)))
}

/// At a hospital, with no departure and no triage at the scene.
pub fn is_walk_in(picture: &Picture, patient: &Patient) -> bool {
    let trip = patient.first_trip();
    trip.arrived_at.is_some() && trip.departed_at.is_none() && field_category(picture, patient).is_none()
}

/// Taken from the scene.
pub fn was_transported(picture: &Picture, patient: &Patient) -> bool {
    patient.has_left && !is_walk_in(picture, patient)
}
