//! A plan's table of what dispatch sends.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct DispatchRules {
    /// From this many ambulances, the dispatch gives the incident's name and channels.
    pub named_from_ambulances: u32,
    pub notify: Vec<String>,
    /// From the fewest victims to the most.
    pub by_victims: Vec<Response>,
    pub unknown: Option<Response>,
    /// For an unknown number on a bus, train or plane, or in fog.
    pub mass_transport: Option<Response>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct Response {
    pub from_victims: u32,
    pub ambulances: u32,
    pub helicopters: u32,
    pub supervisors: u32,
    pub agency_staff: u32,
    pub disaster_units: u32,
    pub notes: Vec<String>,
}
