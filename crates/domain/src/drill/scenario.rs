//! The drills' scenarios and their patient cards.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    patient::details::Sex,
    refusal::Refusal,
    triage::guide::Findings,
    words::{capitalised, quoted},
};

const SCENARIOS: [&str; 3] = [
    include_str!("../../../../drills/12.toml"),
    include_str!("../../../../drills/40.toml"),
    include_str!("../../../../drills/150.toml"),
];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scenario {
    pub id: String,
    pub title: String,
    pub briefing: String,
    pub cards: Vec<Card>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Card {
    pub tag: String,
    pub age: u32,
    pub sex: Sex,
    pub injury: String,
    pub findings: Findings,
}

#[derive(Serialize, TS)]
pub struct ScenarioChoice {
    pub id: String,
    pub title: String,
}

impl Scenario {
    /// A test shows that every file reads.
    pub fn built_in() -> &'static [Self] {
        static ALL: LazyLock<Vec<Scenario>> =
            LazyLock::new(|| SCENARIOS.into_iter().flat_map(toml::from_str).collect());
        &ALL
    }

    pub fn find(id: &str) -> Result<&'static Self, Refusal> {
        Self::built_in().iter().find(|scenario| scenario.id == id.trim()).ok_or_else(|| {
            let ids = Vec::from_iter(Self::built_in().iter().map(|scenario| scenario.id.as_str())).join(", ");
            Refusal::new(format!("There is no scenario {}. There are: {ids}.", quoted(id)))
        })
    }

    pub fn choice(&self) -> ScenarioChoice {
        ScenarioChoice { id: self.id.clone(), title: self.title.clone() }
    }
}

impl Card {
    pub fn looks(&self) -> String {
        format!("{}, {}. {}.", self.sex.word(), self.age, self.injury)
    }

    pub fn signs(&self) -> String {
        format!("{}.", capitalised(&self.findings.listed()))
    }
}
