//! The parts in a drill, and which of them the program plays.

use super::script;
use crate::{
    command_post::{holders, position::Position},
    incident::Incident,
    log::id::StationId,
    picture::Picture,
    vocabulary::vocabulary,
};

const PLAYED: &str = " (played)";

vocabulary!(Part, "a part" {
    Triage = "triage" => "Triage",
    Treatment = "treatment" => "Treatment",
    Morgue = "morgue" => "Morgue",
    Supply = "supply" => "Supply",
    Loading = "loading" => "Loading",
    Medcomm = "medcomm" => "MEDCOMM",
    Staging = "staging" => "Staging",
    Transport = "transport" => "Transport",
    Supervisor = "supervisor" => "Supervisor",
    Control = "control" => "Control",
    Hospitals = "hospitals" => "Hospitals",
});

impl Part {
    fn of(position: Position) -> Self {
        match position {
            Position::IncidentCommander | Position::BranchDirector | Position::GroupSupervisor => Self::Supervisor,
            Position::Triage | Position::TriageTeam => Self::Triage,
            Position::Treatment | Position::TreatmentArea => Self::Treatment,
            Position::Loading => Self::Loading,
            Position::Medcomm => Self::Medcomm,
            Position::Transportation => Self::Transport,
            Position::GroundAmbulance | Position::AirAmbulance | Position::Staging => Self::Staging,
            Position::Morgue => Self::Morgue,
            Position::Supply => Self::Supply,
        }
    }

    pub(crate) fn is_player(name: &str) -> bool {
        name.ends_with(PLAYED)
    }

    /// The name that its records go under.
    pub fn player(self) -> String {
        format!("{}{PLAYED}", self.word())
    }
}

pub(crate) fn played_parts(picture: &Picture, incident: &Incident) -> Vec<Part> {
    let Some(script) = script::script_of(picture, incident) else { return Vec::new() };
    let held = Vec::from_iter(holders::holders(picture, incident).into_iter().map(|holder| Part::of(holder.position)));
    let is_played = |part: &Part| match part {
        Part::Control => script.plays_control,
        Part::Hospitals => script.plays_hospitals,
        part => !held.contains(part),
    };
    Part::ALL.iter().copied().filter(is_played).collect()
}

pub fn plays(picture: &Picture, incident: &Incident, part: Part) -> bool {
    played_parts(picture, incident).contains(&part)
}

/// Only the station that began a drill plays in it.
pub fn is_playing(picture: &Picture, incident: &Incident, station: StationId) -> bool {
    !incident.closed && script::script_of(picture, incident).is_some_and(|script| script.player == station)
}
