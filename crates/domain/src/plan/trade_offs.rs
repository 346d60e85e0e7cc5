//! What each thing about a hospital is worth, in minutes of the patient's travel. The plans state their rules and do
//! not rank them, so the defaults are Tarpline's own.

use serde::{Deserialize, Serialize};

use super::fault::{Fault, require};
use crate::triage::category::PerTarp;

const MOST_MINUTES: u32 = 600;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct TradeOffs {
    /// These three are by level, from Level I. One that is left out is worth nothing.
    pub trauma_center: Vec<u32>,
    pub trauma_center_with_criteria: Vec<u32>,
    pub trauma_center_by_step: Vec<u32>,
    pub pediatric_center: u32,
    pub burn_center: u32,
    pub decontamination: u32,
    pub named_surgeon: u32,
    pub advisory: PerTarp,
    pub adult_at_childrens: u32,
    pub beyond_limit: u32,
    pub higher_team: u32,
    /// These five never weigh on an Immediate.
    pub out_of_zone: u32,
    pub out_of_area: u32,
    pub family: u32,
    pub spread: u32,
    pub room_for_ground_units: u32,
    /// From this far past the nearest hospital, it is asked for room first. It weighs nothing.
    pub long_trip: u32,
    /// Assumed where no travel time is known, and twice this out of the area.
    pub unknown_travel: u32,
}

impl Default for TradeOffs {
    fn default() -> Self {
        Self {
            trauma_center: vec![45, 45, 30, 10],
            trauma_center_with_criteria: vec![60, 60, 30, 10],
            trauma_center_by_step: vec![30, 30, 20, 0],
            pediatric_center: 45,
            burn_center: 60,
            decontamination: 30,
            named_surgeon: 0,
            advisory: PerTarp { immediate: 30, delayed: 60, minor: 60 },
            adult_at_childrens: 120,
            beyond_limit: 60,
            higher_team: 10,
            out_of_zone: 45,
            out_of_area: 15,
            family: 30,
            spread: 120,
            room_for_ground_units: 15,
            long_trip: 90,
            unknown_travel: 30,
        }
    }
}

impl TradeOffs {
    pub fn check(&self) -> Result<(), Fault> {
        let cause = format!("minutes are from 0 to {MOST_MINUTES}");
        let within = |key: &str, minutes: u32| require(minutes <= MOST_MINUTES, &format!("trade_offs.{key}"), &cause);
        for (key, by_level) in [
            ("trauma_center", &self.trauma_center),
            ("trauma_center_with_criteria", &self.trauma_center_with_criteria),
            ("trauma_center_by_step", &self.trauma_center_by_step),
        ] {
            by_level.iter().try_for_each(|minutes| within(key, *minutes))?;
            require(
                by_level.len() <= 5 && by_level.is_sorted_by(|higher, lower| higher >= lower),
                &format!("trade_offs.{key}"),
                "list at most five levels, from Level I, with none worth more than the one before it",
            )?;
        }
        let advisory =
            self.advisory.each().map(|(_, minutes)| ("advisory", u32::try_from(minutes).unwrap_or(u32::MAX)));
        let others = [
            ("pediatric_center", self.pediatric_center),
            ("burn_center", self.burn_center),
            ("decontamination", self.decontamination),
            ("named_surgeon", self.named_surgeon),
            ("adult_at_childrens", self.adult_at_childrens),
            ("beyond_limit", self.beyond_limit),
            ("higher_team", self.higher_team),
            ("out_of_zone", self.out_of_zone),
            ("out_of_area", self.out_of_area),
            ("family", self.family),
            ("spread", self.spread),
            ("room_for_ground_units", self.room_for_ground_units),
            ("long_trip", self.long_trip),
            ("unknown_travel", self.unknown_travel),
        ];
        advisory.into_iter().chain(others).try_for_each(|(key, minutes)| within(key, minutes))
    }
}
