//! Who sends a message, or is sent one.

use serde::{Deserialize, Serialize};

use crate::{command_post::position::Position, names::HospitalName};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Correspondent {
    Control,
    /// Every tablet. As a sender, one that holds no position.
    Scene,
    Position(Position),
    Hospital(String),
}

impl Correspondent {
    pub(crate) fn is_hospital(&self, hospital: HospitalName) -> bool {
        matches!(self, Self::Hospital(name) if hospital.is(name))
    }

    pub(crate) fn is_on_scene(&self) -> bool {
        matches!(self, Self::Scene | Self::Position(_))
    }

    /// `title` is what the incident's plan calls a position.
    pub(crate) fn called<'a>(&self, title: impl Fn(Position) -> &'a str) -> String {
        String::from(match self {
            Self::Control => "Control",
            Self::Scene => "Scene",
            Self::Position(position) => title(*position),
            Self::Hospital(name) => name,
        })
    }

    /// As the `to` of a command.
    pub(crate) fn address(&self) -> &str {
        match self {
            Self::Control => "control",
            Self::Scene => "scene",
            Self::Position(position) => position.stored(),
            Self::Hospital(name) => name,
        }
    }
}
