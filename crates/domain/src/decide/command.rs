//! What a person can ask for. Wherever a `tag` is wanted, a patient's id serves too.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    AlertCause, Area, Assignment, Bed, Bulletin, Call, Category, Contamination, CrewRecord, Disposition, EntryId,
    Escalation, Findings, HospitalStatus, Mode, Nature, Outcome, Position, Posting, Resource, Sex, StationId,
    Timestamp, Treatment, Vitals,
};

#[derive(Clone, Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
#[ts(optional_fields)]
pub struct Order {
    /// A name or an id. Only `open_incident` and the Control Facility's commands about tablets can do without.
    pub incident: Option<String>,
    /// When it happened, for something entered late.
    pub at: Option<Timestamp>,
    /// The person at a tablet, as they named themselves. A signed-in account overrides it.
    pub by: Option<String>,
    pub command: Command,
}

// Unknown fields are refused, since a misspelt one would lose a detail in silence.
#[derive(Clone, Debug, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Command {
    #[ts(optional_fields)]
    OpenIncident {
        plan: String,
        nature: Option<Nature>,
        location: Option<String>,
        lat: Option<f64>,
        lon: Option<f64>,
        zone: Option<String>,
        drill: Option<bool>,
        pre_alert: Option<bool>,
        estimate: Option<u32>,
    },
    #[ts(optional_fields)]
    DescribeIncident {
        name: Option<String>,
        nature: Option<Nature>,
        location: Option<String>,
        estimate: Option<u32>,
        lat: Option<f64>,
        lon: Option<f64>,
        zone: Option<String>,
    },
    /// A neighbouring Control Facility, by its name or id.
    ShareIncident {
        with: String,
    },
    HandOver {
        to: String,
    },
    TakeControl {},
    /// Opens a drill, in which the program plays every position that no person holds.
    #[ts(optional_fields)]
    StartDrill {
        scenario: String,
        plan: String,
        /// Those that this station takes.
        positions: Option<Vec<Position>>,
        /// Both are played unless this says not.
        plays_control: Option<bool>,
        plays_hospitals: Option<bool>,
    },
    CloseIncident {},
    ReopenIncident {},
    MergeIncident {
        with: String,
    },
    SeparateIncident {
        from: String,
    },

    #[ts(optional_fields)]
    Tag {
        tag: String,
        category: Category,
        age: Option<u32>,
        sex: Option<Sex>,
        name: Option<String>,
        injury: Option<String>,
        burn: Option<bool>,
        family: Option<String>,
        findings: Option<Findings>,
    },
    /// Counts a patient who has no tag yet.
    #[ts(optional_fields)]
    Ribbon {
        category: Category,
        age: Option<u32>,
        sex: Option<Sex>,
        injury: Option<String>,
        burn: Option<bool>,
        findings: Option<Findings>,
    },
    #[ts(optional_fields)]
    Retriage {
        tag: String,
        category: Category,
        findings: Option<Findings>,
    },
    #[ts(optional_fields)]
    Describe {
        tag: String,
        age: Option<u32>,
        sex: Option<Sex>,
        name: Option<String>,
        injury: Option<String>,
        burn: Option<bool>,
        family: Option<String>,
        contamination: Option<Contamination>,
        trauma_step: Option<String>,
        criteria: Option<Vec<String>>,
        found_at: Option<String>,
    },
    /// Gives two patients one family label.
    LinkFamily {
        tag: String,
        with: String,
    },
    #[ts(optional_fields)]
    ReplaceTag {
        tag: String,
        new_tag: String,
        category: Option<Category>,
        reason: Option<String>,
    },
    Merge {
        tag: String,
        with: String,
    },
    KeepApart {
        tag: String,
        from: String,
    },
    Split {
        tag: String,
        station: StationId,
    },
    Settle {
        tag: String,
        cause: AlertCause,
    },

    Move {
        tag: String,
        area: Area,
    },
    Vitals {
        tag: String,
        vitals: Vitals,
    },
    #[ts(optional_fields)]
    Treat {
        tag: String,
        treatment: Treatment,
        note: Option<String>,
    },
    CrewRecord {
        tag: String,
        record: CrewRecord,
    },
    /// Puts a ready patient at this place in the loading line, counted from one.
    Reorder {
        tag: String,
        place: u32,
    },
    CountTarps {
        immediate: i32,
        delayed: i32,
        minor: i32,
    },

    #[ts(optional_fields)]
    RequestDestination {
        tags: Vec<String>,
        unit: Option<String>,
        mode: Option<Mode>,
    },
    AssignDestination {
        tags: Vec<String>,
        hospital: String,
    },
    ReportCapacity {
        hospital: String,
        immediate: i32,
        delayed: i32,
        minor: i32,
    },

    #[ts(optional_fields)]
    StageUnit {
        unit: String,
        mode: Option<Mode>,
        agency: Option<String>,
        kind: Option<String>,
    },
    LeaveStaging {
        unit: String,
    },
    #[ts(optional_fields)]
    Load {
        tags: Vec<String>,
        unit: String,
        hospital: Option<String>,
        mode: Option<Mode>,
    },
    #[ts(optional_fields)]
    Depart {
        tags: Vec<String>,
        unit: String,
        hospital: Option<String>,
        mode: Option<Mode>,
        eta_minutes: Option<u32>,
    },
    #[ts(optional_fields)]
    Divert {
        tags: Vec<String>,
        hospital: String,
        eta_minutes: Option<u32>,
        reason: Option<String>,
    },
    Arrive {
        tag: String,
        hospital: String,
    },
    #[ts(optional_fields)]
    Release {
        tag: String,
        disposition: Option<Disposition>,
        reason: Option<String>,
        record: Option<CrewRecord>,
    },

    /// All the positions now held at this station.
    TakePositions {
        positions: Vec<Position>,
    },
    Post {
        kind: Posting,
        name: String,
        value: String,
    },
    CheckTask {
        task: String,
        done: bool,
    },
    RequestResource {
        kind: Resource,
        item: String,
        quantity: u32,
    },
    ReceiveResource {
        kind: Resource,
        item: String,
        quantity: u32,
    },
    /// Marks "Control advised". A request or a departure names its patients.
    #[ts(optional_fields)]
    Advise {
        call: Call,
        tags: Option<Vec<String>>,
    },
    Note {
        text: String,
    },

    /// Refused if someone else has just sent any of these patients elsewhere.
    AssignEach {
        assignments: Vec<Assignment>,
    },
    SeeRequests {
        tags: Vec<String>,
    },
    PollCapacity {
        hospitals: Vec<String>,
    },
    /// A capacity in teams, as on the worksheet.
    ReportTeams {
        hospital: String,
        immediate: i32,
        delayed: i32,
        minor: i32,
    },
    OutsideAmbulance {
        hospital: String,
        category: Category,
    },
    #[ts(optional_fields)]
    SetTravel {
        hospital: String,
        mode: Option<Mode>,
        minutes: Option<u32>,
    },
    #[ts(optional_fields)]
    AddSite {
        name: String,
        lat: Option<f64>,
        lon: Option<f64>,
        immediate: i32,
        delayed: i32,
        minor: i32,
    },
    Acknowledge {
        tags: Vec<String>,
        hospital: String,
    },
    #[ts(optional_fields)]
    Receive {
        hospital: String,
        tag: Option<String>,
        category: Option<Category>,
    },
    #[ts(optional_fields)]
    AtHospital {
        tag: String,
        hospital: String,
        category: Option<Category>,
        outcome: Option<Outcome>,
        name: Option<String>,
        age: Option<u32>,
        sex: Option<Sex>,
    },
    SendBulletin {
        bulletin: Bulletin,
    },
    #[ts(optional_fields)]
    Escalate {
        to: Escalation,
        note: Option<String>,
    },
    ReportStatus {
        hospital: String,
        status: HospitalStatus,
    },
    PollBeds {
        hospitals: Vec<String>,
    },
    /// A form's questions, by id. Empty text clears one.
    #[ts(optional_fields)]
    Answer {
        form: String,
        hospital: Option<String>,
        answers: BTreeMap<String, String>,
    },
    ReportBeds {
        hospital: String,
        beds: BTreeMap<Bed, u32>,
    },
    Announce {
        hospitals: Vec<String>,
        text: String,
    },

    Undo {
        entries: Vec<EntryId>,
    },
    Restore {
        entries: Vec<EntryId>,
    },

    NameControl {
        name: String,
    },
    /// Revoking a revoked tablet accepts what has come from it since. It unlinks a neighbour likewise.
    Revoke {
        station: StationId,
    },
}

impl Command {
    /// The hospital that this speaks for, if it is something that a receiving hospital may do.
    pub fn speaks_for(&self) -> Option<&str> {
        match self {
            Self::ReportCapacity { hospital, .. }
            | Self::ReportTeams { hospital, .. }
            | Self::ReportStatus { hospital, .. }
            | Self::ReportBeds { hospital, .. }
            | Self::Acknowledge { hospital, .. }
            | Self::Receive { hospital, .. }
            | Self::AtHospital { hospital, .. } => Some(hospital),
            Self::Answer { hospital, .. } => hospital.as_deref(),
            _ => None,
        }
    }
}
