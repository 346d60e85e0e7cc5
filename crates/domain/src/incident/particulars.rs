//! What is known of an incident.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::vocabulary::vocabulary;

vocabulary!(Nature, "a nature" {
    Trauma = "trauma" => "Trauma",
    Medical = "medical" => "Medical",
    Hazmat = "hazmat" => "Hazmat",
});

/// What is known of an incident. In a fact, an absent field is unchanged.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct Particulars {
    pub name: Option<String>,
    pub nature: Option<Nature>,
    pub location: Option<String>,
    pub lat: Option<f64>,
    pub lon: Option<f64>,
    pub zone: Option<String>,
    /// How many patients there are thought to be, before they are all counted.
    pub estimate: Option<u32>,
    /// Only a warning so far.
    pub pre_alert: Option<bool>,
}

impl Particulars {
    pub(crate) fn over(&self, earlier: Self) -> Self {
        Self {
            name: self.name.clone().or(earlier.name),
            nature: self.nature.or(earlier.nature),
            location: self.location.clone().or(earlier.location),
            lat: self.lat.or(earlier.lat),
            lon: self.lon.or(earlier.lon),
            zone: self.zone.clone().or(earlier.zone),
            estimate: self.estimate.or(earlier.estimate),
            pre_alert: self.pre_alert.or(earlier.pre_alert),
        }
    }
}
