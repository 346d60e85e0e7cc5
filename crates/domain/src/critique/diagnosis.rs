//! What a hospital's critique adds to a patient.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// In a fact, an absent field is unchanged and empty text clears.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[non_exhaustive]
pub struct Diagnosis {
    pub field_criteria: Option<String>,
    pub hospital_criteria: Option<String>,
    pub diagnosis: Option<String>,
}

impl Diagnosis {
    pub(crate) fn over(&self, earlier: Self) -> Self {
        let pick = |own: &Option<String>, earlier| own.clone().or(earlier).filter(|text| !text.is_empty());
        Self {
            field_criteria: pick(&self.field_criteria, earlier.field_criteria),
            hospital_criteria: pick(&self.hospital_criteria, earlier.hospital_criteria),
            diagnosis: pick(&self.diagnosis, earlier.diagnosis),
        }
    }
}
