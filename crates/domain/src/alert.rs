//! What needs a person, each with the commands that would settle it.

use serde::Serialize;
use ts_rs::TS;

use crate::{
    command::table::Command,
    patient::{
        Patient,
        tag::{PatientId, Tag},
    },
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum AlertKind {
    CategoryConflict,
    DestinationConflict,
    /// A tag may be on two people, or a person may be under two tags.
    PossibleDuplicate,
    OverCapacity,
    IncidentOpenedTwice,
    AfterClosing,
    HospitalClosed,
    RadioPartMissing,
    TwoControls,
    // These four are reminders.
    CallInDue,
    NewTagDue,
    TagDue,
    TraumaStepDue,
    /// The records differ over where a patient is.
    PlaceConflict,
    Query,
    HeadCountsDiffer,
    UnitNamedTwice,
    /// A reminder.
    UnusualTag,
    /// Of a hospital's capacity.
    ReportsDiffer,
    /// A reminder.
    PollDue,
    /// A reminder.
    LevelDue,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Alert {
    pub kind: AlertKind,
    pub tags: Vec<Tag>,
    pub patients: Vec<PatientId>,
    pub hospital: Option<String>,
    pub text: String,
    pub remedies: Vec<Remedy>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Remedy {
    pub label: String,
    pub command: Command,
}

pub(crate) fn remedy(label: impl Into<String>, command: Command) -> Remedy {
    Remedy { label: label.into(), command }
}

pub(crate) fn alert(kind: AlertKind, patients: &[&Patient], text: String, remedies: Vec<Remedy>) -> Alert {
    let tags = patients.iter().flat_map(|patient| patient.tags.clone()).collect();
    Alert {
        kind,
        tags,
        patients: patients.iter().map(|patient| patient.id.clone()).collect(),
        hospital: None,
        text,
        remedies,
    }
}
