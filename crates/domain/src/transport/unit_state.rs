//! What a fact says of a unit.

use serde::Serialize;
use ts_rs::TS;

use super::mode::Mode;
use crate::{
    log::{fact::Fact, patient_fact::PatientFact},
    names::UnitName,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum UnitState {
    Staged,
    /// Called up from staging, or loading.
    Working,
    /// It can always come back for another trip.
    Departed,
}

/// The usual types, each with what such a unit is called and how it travels. Any other type may be recorded.
pub(crate) const USUAL_UNITS: [(&str, &str, Mode); 6] = [
    ("ALS", "Medic", Mode::Ground),
    ("BLS", "BLS", Mode::Ground),
    ("Helicopter", "Copter", Mode::Air),
    ("Bus", "Bus", Mode::Ground),
    ("Police", "Police", Mode::Ground),
    ("Other", "Vehicle", Mode::Ground),
];

/// The unit that a fact names, with its mode and its state if the fact gives them.
pub(crate) fn unit_named(fact: &Fact) -> Option<(UnitName<'_>, Option<Mode>, Option<UnitState>)> {
    match fact {
        Fact::UnitStaged { unit, mode, .. } => Some((UnitName::of(unit), Some(*mode), Some(UnitState::Staged))),
        Fact::UnitLeftStaging { unit } => Some((UnitName::of(unit), None, Some(UnitState::Working))),
        Fact::Patient(_, PatientFact::Requested { unit: Some(unit), mode }) => Some((UnitName::of(unit), *mode, None)),
        Fact::Patient(_, PatientFact::Loaded { unit, mode, .. }) => {
            Some((UnitName::of(unit), Some(*mode), Some(UnitState::Working)))
        }
        Fact::Patient(_, PatientFact::Departed { unit, mode, .. }) => {
            Some((UnitName::of(unit), Some(*mode), Some(UnitState::Departed)))
        }
        _ => None,
    }
}
