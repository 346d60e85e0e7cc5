//! The morgue's own list: the one place where the dead are named, until their families have been told.

use serde::Serialize;
use ts_rs::TS;

use crate::{incident::Incident, patient::tag::PatientId, triage::category::Category};

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct MorgueLine {
    pub patient: PatientId,
    pub name: Option<String>,
}

pub fn morgue(incident: &Incident) -> Vec<MorgueLine> {
    let deceased = incident.in_sequence().into_iter().filter(|patient| patient.category == Some(Category::Deceased));
    deceased.map(|patient| MorgueLine { patient: patient.id.clone(), name: patient.withheld_name.clone() }).collect()
}
