//! The one thing that a patient most likely needs next at the scene. It is an offer, and holds nothing back.

use serde::Serialize;
use ts_rs::TS;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum NextStep {
    Triage,
    /// To their own tarp, or to the morgue.
    Move,
    Ready,
    Request,
    Depart,
    CrewRecord,
}
