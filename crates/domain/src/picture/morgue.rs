//! The morgue's own list: the one place where the dead are named, until their families have been told.

use serde::Serialize;
use ts_rs::TS;

use super::Incident;
use crate::{Category, PatientId};

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct MorgueLine {
    pub patient: PatientId,
    pub name: Option<String>,
}

impl Incident {
    pub fn morgue(&self) -> Vec<MorgueLine> {
        let deceased = self.in_turn().into_iter().filter(|patient| patient.category == Some(Category::Deceased));
        deceased
            .map(|patient| MorgueLine { patient: patient.id.clone(), name: patient.withheld_name.clone() })
            .collect()
    }
}
