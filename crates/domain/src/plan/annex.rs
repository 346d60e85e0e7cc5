//! The part of a plan that format 1 has no place for. It travels beside the plan, as a fact of its own, so that a
//! [`Plan`](super::Plan) stays as it was released. Its fields are private, and so it can grow.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::{
    areas::PlanArea,
    fault::{Fault, require},
    support::{Chain, DisasterRules, Fleet, Notification, PlanNotice},
    trade_offs::TradeOffs,
    upkeep::{Criteria, KitItem, ReadinessRules, ReportRule},
};
use crate::{command_post::position::Position, words::comparable};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Annex {
    pub(crate) trade_offs: TradeOffs,
    pub(crate) trauma: TraumaRules,
    pub(crate) areas: Vec<PlanArea>,
    /// By position. The keys are text, so that a newer plan's positions do not make it unreadable.
    pub(crate) positions: BTreeMap<String, PositionRules>,
    /// As it heads a form.
    pub(crate) agency: Option<String>,
    pub(crate) fleet: Fleet,
    pub(crate) notify: Vec<Notification>,
    pub(crate) resources: Chain,
    pub(crate) disaster: DisasterRules,
    pub(crate) notices: Vec<PlanNotice>,
    pub(crate) reports: Vec<ReportRule>,
    pub(crate) criteria: Criteria,
    pub(crate) readiness: ReadinessRules,
    pub(crate) reunification: ReunificationRules,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct ReunificationRules {
    /// The office that is given the inquiries after the dead, and after those who are not to be disclosed.
    pub refer_to: String,
}

impl Default for ReunificationRules {
    fn default() -> Self {
        Self { refer_to: "Coroner".to_owned() }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct TraumaRules {
    /// The trauma steps that go to a trauma center, whatever the category.
    pub steps: Vec<u32>,
    /// Before trauma goes to any other hospital.
    pub poll_neighbors: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct PositionRules {
    pub title: Option<String>,
    /// Added to the job aid that all plans share. They may hold `{incident}`.
    pub duties: Vec<String>,
}

impl Annex {
    /// Its keys in a plan's file.
    pub(super) const KEYS: [&str; 14] = [
        "trade_offs",
        "trauma",
        "areas",
        "positions",
        "agency",
        "fleet",
        "notify",
        "resources",
        "disaster",
        "notices",
        "reports",
        "criteria",
        "readiness",
        "reunification",
    ];

    /// With `usual`'s for each key that a file left out. The first four weigh on one another, so they go together.
    pub(super) fn filled_from(self, usual: &Self, given: &[&str]) -> Self {
        let from = |keys: &[&str]| if keys.iter().any(|key| given.contains(key)) { &self } else { usual };
        Self {
            agency: from(&["agency"]).agency.clone(),
            fleet: from(&["fleet"]).fleet.clone(),
            notify: from(&["notify"]).notify.clone(),
            resources: from(&["resources"]).resources.clone(),
            disaster: from(&["disaster"]).disaster.clone(),
            notices: from(&["notices"]).notices.clone(),
            reports: from(&["reports"]).reports.clone(),
            criteria: from(&["criteria"]).criteria.clone(),
            readiness: from(&["readiness"]).readiness.clone(),
            reunification: from(&["reunification"]).reunification.clone(),
            ..from(&Self::KEYS[..4]).clone()
        }
    }

    pub fn agency(&self) -> Option<&str> {
        self.agency.as_deref()
    }

    pub fn refers_inquiries_to(&self) -> &str {
        &self.reunification.refer_to
    }

    /// What each line of a blank course evaluation asks.
    pub fn evaluation(&self) -> &[String] {
        &self.readiness.evaluation
    }

    pub fn kit(&self) -> &[KitItem] {
        &self.readiness.kit
    }

    /// A name that is blank or repeated could not be chosen, or told from its twin.
    fn check_names(&self) -> Result<(), Fault> {
        let readiness = &self.readiness;
        let lists: [(&str, Vec<&String>); 11] = [
            ("fleet.units", self.fleet.units.iter().map(|one| &one.name).collect()),
            ("resources.above", self.resources.above.iter().collect()),
            ("disaster.sites", self.disaster.sites.iter().collect()),
            ("disaster.problems", self.disaster.problems.iter().collect()),
            ("notify", self.notify.iter().map(|one| &one.who).collect()),
            ("notices", self.notices.iter().map(|one| &one.title).collect()),
            ("reports", self.reports.iter().map(|one| &one.name).collect()),
            ("criteria.field", self.criteria.field.iter().collect()),
            ("criteria.hospital", self.criteria.hospital.iter().collect()),
            ("readiness.courses", readiness.courses.iter().map(|one| &one.name).collect()),
            ("readiness.kit", readiness.kit.iter().map(|one| &one.item).collect()),
        ];
        for (path, names) in lists {
            let mut seen = BTreeSet::from([String::new()]);
            for (index, name) in names.into_iter().enumerate() {
                require(seen.insert(comparable(name)), &format!("{path}.{index}"), "this has no name, or another's")?;
            }
        }
        require(!self.reunification.refer_to.trim().is_empty(), "reunification.refer_to", "the office has no name")?;
        require(!self.resources.dispatch.trim().is_empty(), "resources.dispatch", "dispatch has no name")
    }

    pub(crate) fn position(&self, position: Position) -> Option<&PositionRules> {
        position.among(&self.positions)
    }

    pub fn title(&self, position: Position) -> &str {
        self.position(position).and_then(|own| own.title.as_deref()).unwrap_or(position.word())
    }

    pub(super) fn check(&self) -> Result<(), Fault> {
        self.trade_offs.check()?;
        self.check_names()?;
        self.readiness.check()?;
        for (position, rules) in &self.positions {
            let path = format!("positions.{position}");
            position.parse::<Position>().map_err(|cause| (path.clone(), cause))?;
            require(rules.title.as_ref().is_none_or(|title| !title.trim().is_empty()), &path, "the title is empty")?;
        }

        self.areas.iter().enumerate().try_for_each(|(index, area)| {
            area.check(&self.areas[..index]).map_err(|(key, cause)| (format!("areas.{index}.{key}"), cause))
        })
    }
}
