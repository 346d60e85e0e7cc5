//! Drills with a script: patient cards, the parts that the program plays, and the score.

mod play;
mod score;

use std::sync::{Arc, LazyLock};

pub use play::Part;
pub use score::Drill;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Advice, Category, Fact, Findings, Incident, Patient, Picture, Refusal, Sex, StationId, words::quoted};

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
        format!("{}.", crate::capitalised(&self.findings.listed()))
    }

    /// By the incident's own plan, with the reason.
    fn answer(&self, incident: &Incident) -> Option<(Category, String)> {
        match self.findings.advice(&incident.plan.triage).ok()? {
            Advice::Triage { category, reason } => Some((category, reason)),
            Advice::Ask(_) => None,
        }
    }

    fn patient<'a>(&self, incident: &'a Incident) -> Option<&'a Patient> {
        incident.patient(&incident.key(&self.tag).ok()?).filter(|patient| !patient.undone)
    }
}

pub(crate) struct Script<'a> {
    scenario: &'a Arc<Scenario>,
    player: StationId,
    plays_control: bool,
    plays_hospitals: bool,
}

impl Picture {
    /// Never of a real incident, whatever was written to it.
    pub(crate) fn script<'a>(&'a self, incident: &'a Incident) -> Option<Script<'a>> {
        let events = incident.drill.then(|| self.scene_events(incident))?;
        events.into_iter().find_map(|event| match event.fact {
            Fact::Scripted { ref scenario, plays_control, plays_hospitals } => {
                Some(Script { scenario, player: event.author, plays_control, plays_hospitals })
            }
            _ => None,
        })
    }
}
