//! The part of a plan that format 1 has no place for. It travels beside the plan, as a fact of its own, so that a
//! [`Plan`](super::Plan) stays as it was released. Its fields are private, and so it can grow.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{
    areas::PlanArea,
    fault::{Fault, require},
    trade_offs::TradeOffs,
};
use crate::command_post::position::Position;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Annex {
    pub(crate) trade_offs: TradeOffs,
    pub(crate) trauma: TraumaRules,
    pub(crate) areas: Vec<PlanArea>,
    /// By position. The keys are text, so that a newer plan's positions do not make it unreadable.
    pub(crate) positions: BTreeMap<String, PositionRules>,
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
    /// Its tables in a plan's file.
    pub(super) const KEYS: [&str; 4] = ["trade_offs", "trauma", "areas", "positions"];

    pub(crate) fn position(&self, position: Position) -> Option<&PositionRules> {
        position.among(&self.positions)
    }

    pub fn title(&self, position: Position) -> &str {
        self.position(position).and_then(|own| own.title.as_deref()).unwrap_or(position.word())
    }

    pub(super) fn check(&self) -> Result<(), Fault> {
        self.trade_offs.check()?;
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
