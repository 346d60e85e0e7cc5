//! The Medical Group's positions.

use std::collections::BTreeMap;

use crate::vocabulary::vocabulary;

vocabulary!(Position, "a position" {
    BranchDirector = "branch_director" => "Medical Branch Director",
    GroupSupervisor = "group_supervisor" => "Medical Group Supervisor",
    Triage = "triage" => "Triage Unit Leader",
    TriageTeam = "triage_team" => "Triage team",
    Treatment = "treatment" => "Treatment Unit Leader",
    TreatmentArea = "treatment_area" => "Treatment Area Manager",
    Loading = "loading" => "Patient Loading",
    Medcomm = "medcomm" => "MEDCOMM",
    Transportation = "transportation" => "Transportation Unit Leader",
    GroundAmbulance = "ground_ambulance" => "Ground Ambulance Coordinator",
    AirAmbulance = "air_ambulance" => "Air Ambulance Coordinator",
    Staging = "staging" => "Staging Manager",
    Morgue = "morgue" => "Morgue Manager",
    Supply = "supply" => "Medical Supply",
    IncidentCommander = "incident_commander" | "ic" => "Incident Commander",
});

impl Position {
    /// Its entry in a plan's table, under any of its spellings.
    pub(crate) fn among<T>(self, table: &BTreeMap<String, T>) -> Option<&T> {
        table.iter().find(|(key, _)| key.parse() == Ok(self)).map(|(_, value)| value)
    }

    /// As the plans' charts have it.
    pub fn reports_to(self) -> Option<Self> {
        Some(match self {
            Self::IncidentCommander => return None,
            Self::BranchDirector => Self::IncidentCommander,
            Self::GroupSupervisor | Self::Transportation => Self::BranchDirector,
            Self::Triage | Self::Treatment | Self::Supply => Self::GroupSupervisor,
            Self::TriageTeam | Self::Morgue => Self::Triage,
            Self::TreatmentArea | Self::Loading => Self::Treatment,
            Self::Medcomm | Self::GroundAmbulance | Self::AirAmbulance | Self::Staging => Self::Transportation,
        })
    }

    /// Several people hold these at once. Taking any other relieves whoever held it.
    pub fn is_shared(self) -> bool {
        matches!(self, Self::TriageTeam | Self::TreatmentArea)
    }
}

vocabulary!(
    /// What is written on the command board. A label asks for the value.
    Posting, "something to post" {
        Location = "location" => "Location" / "Where",
        Channel = "channel" => "Channel",
        Helispot = "helispot" => "Helispot" / "Where",
        Contact = "contact" => "Contact" / "Call sign",
    }
);

vocabulary!(Resource, "a kind of resource" {
    Units = "units" => "Units",
    Supplies = "supplies" => "Supplies",
    Staff = "staff" => "Staff",
});
