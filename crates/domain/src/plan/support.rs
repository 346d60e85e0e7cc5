//! What a plan says of those behind the scene: dispatch's fleet, whom to notify, the chain that fills requests, and the
//! larger disaster.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{dispatch::asset::Asset, vocabulary::vocabulary};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Fleet {
    pub units: Vec<SpecialUnit>,
    /// How the day's other calls are covered.
    pub move_up: Option<String>,
    pub move_up_from_ambulances: u32,
}

/// A disaster unit, a trailer or a cache.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[non_exhaustive]
pub struct SpecialUnit {
    pub name: String,
    pub kind: Asset,
    /// Where it is kept, and how it is sent.
    #[serde(default)]
    pub note: String,
}

vocabulary!(Notifier, "someone who notifies" {
    Dispatch = "dispatch" => "Dispatch",
    Control = "control" => "Control",
});

vocabulary!(Moment, "a time to notify" {
    Open = "open" => "At the start",
    Disaster = "disaster" => "In a disaster",
    Evacuation = "evacuation" => "In an evacuation",
    Ended = "ended" => "At the end",
});

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Notification {
    pub who: String,
    pub by: Notifier,
    pub when: Moment,
    #[serde(default)]
    pub from_patients: u32,
}

/// The scene's requests start at dispatch. A hospital's and the desk's start at the first of those above it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Chain {
    pub dispatch: String,
    pub above: Vec<String>,
}

impl Default for Chain {
    fn default() -> Self {
        Self { dispatch: "Dispatch".to_owned(), above: ["MHOAC", "Regional coordinator"].map(str::to_owned).into() }
    }
}

impl Chain {
    /// Dispatch is step zero.
    pub fn step(&self, step: u32) -> Option<&str> {
        std::iter::once(&self.dispatch).chain(&self.above).nth(step as usize).map(String::as_str)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct DisasterRules {
    /// One of the plan's levels, or one above them all that only a declaration reaches.
    pub level: Option<String>,
    /// The kinds of site that can be opened.
    pub sites: Vec<String>,
    /// What a hospital's assessment may report.
    pub problems: Vec<String>,
}

impl Default for DisasterRules {
    fn default() -> Self {
        let problems = ["Building", "Power", "Water", "Oxygen", "Communications", "Staff", "Supplies"];
        Self {
            level: None,
            sites: vec!["Field treatment site".to_owned()],
            problems: problems.map(str::to_owned).into(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct PlanNotice {
    pub title: String,
    pub text: String,
    /// In force at every incident, until it is lifted.
    #[serde(default)]
    pub standing: bool,
}
