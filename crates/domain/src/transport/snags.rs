//! What a person should settle before a trip is logged. The commands refuse neither, since a unit may have gone already.

use serde::Serialize;
use ts_rs::TS;

use super::{boarding, unit_names, units};
use crate::{incident::Incident, names::UnitName, patient::tag::PatientId, picture::Picture};

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Snag {
    /// They are logged in the unit but are not on the trip, so they would stay "in" a unit that has gone.
    LeftInUnit(Vec<PatientId>),
    /// One unit would be logged to two hospitals.
    TwoHospitals,
}

pub fn snag(
    picture: &Picture,
    incident: &Incident,
    patients: &[PatientId],
    unit: Option<&str>,
    has_chosen_hospital: bool,
) -> Option<Snag> {
    let aboard = Vec::from_iter(patients.iter().filter_map(|key| incident.patient(key)));
    let mut left = unit.map(|unit| loaded_in(picture, incident, unit)).unwrap_or_default();
    left.retain(|id| aboard.iter().all(|patient| patient.id != *id));
    if !left.is_empty() {
        return Some(Snag::LeftInUnit(left));
    }
    (!has_chosen_hospital && boarding::shared_hospital(aboard.into_iter()).is_err()).then_some(Snag::TwoHospitals)
}

fn loaded_in(picture: &Picture, incident: &Incident, unit: &str) -> Vec<PatientId> {
    let Some((name, _)) = unit_names::known_unit(picture, incident, unit) else { return Vec::new() };
    let unit = units::units(picture, incident).into_iter().find(|one| UnitName::of(&one.name) == UnitName::of(&name));
    unit.map(|unit| unit.loaded).unwrap_or_default()
}
