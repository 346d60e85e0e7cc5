//! A county's plan, as data.

use std::{collections::HashSet, sync::Arc};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    PerTarp, Refusal,
    words::{comparable, quoted},
};

const BUILT_IN: [&str; 4] = [
    include_str!("../../../plans/region-3.toml"),
    include_str!("../../../plans/ventura.toml"),
    include_str!("../../../plans/central-california.toml"),
    include_str!("../../../plans/north-coast.toml"),
];

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    pub id: String,
    pub name: String,
    pub source: String,
    pub dated: String,
    pub call_signs: CallSigns,
    pub hospitals: Vec<Hospital>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct CallSigns {
    /// May hold `{incident}`.
    pub field: String,
    pub control: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct Hospital {
    /// The short name, as said on the radio.
    pub name: String,
    pub full_name: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[ts(skip)]
    pub aliases: Vec<String>,
    pub county: String,
    pub lat: Option<f64>,
    pub lon: Option<f64>,
    pub helipad: Option<bool>,
    pub trauma_level: Option<u8>,
    pub pediatric_trauma_level: Option<u8>,
    pub burn_center: bool,
    pub out_of_area: bool,
    pub closed: bool,
    /// The capacity to assume until the hospital reports.
    pub preset: Option<PerTarp>,
}

#[derive(Debug, thiserror::Error)]
pub enum PlanError {
    #[error("the plan file is faulty: {0}")]
    Syntax(#[from] toml::de::Error),
    #[error("the plan has a hospital with no short name, or two called {0}")]
    HospitalName(String),
}

impl Plan {
    pub fn parse(text: &str) -> Result<Self, PlanError> {
        let plan: Self = toml::from_str(text)?;
        let mut taken = HashSet::from([String::new()]);
        match plan.hospitals.iter().find(|hospital| !taken.insert(comparable(&hospital.name))) {
            Some(hospital) => Err(PlanError::HospitalName(quoted(&hospital.name))),
            None => Ok(plan),
        }
    }

    pub fn built_in() -> Result<Vec<Arc<Self>>, PlanError> {
        BUILT_IN.iter().map(|text| Self::parse(text).map(Arc::new)).collect()
    }

    /// Finds a hospital by its short name, else by its full name or an alias.
    pub fn hospital(&self, name: &str) -> Result<&Hospital, Refusal> {
        let wanted = comparable(name);
        let is_wanted = |name: &String| !wanted.is_empty() && comparable(name) == wanted;
        let by_short_name = self.hospitals.iter().find(|hospital| is_wanted(&hospital.name));
        let by_other_name = || {
            self.hospitals
                .iter()
                .find(|hospital| is_wanted(&hospital.full_name) || hospital.aliases.iter().any(is_wanted))
        };
        by_short_name.or_else(by_other_name).ok_or_else(|| {
            let names: Vec<&str> = self.hospitals.iter().map(|hospital| hospital.name.as_str()).collect();
            Refusal::new(format!("The plan has no hospital {}. It has: {}.", quoted(name), names.join(", ")))
        })
    }
}
