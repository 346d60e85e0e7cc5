//! What a person can ask for. Wherever a `tag` is wanted, a patient's id serves too.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{AlertCause, Area, Category, EntryId, Mode, Nature, Sex, StationId, Timestamp};

#[derive(Clone, Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
#[ts(optional_fields)]
pub struct Order {
    /// A name or an id. Only `open_incident` and the Control Facility's commands about tablets can do without.
    pub incident: Option<String>,
    /// When it happened, for something entered late.
    pub at: Option<Timestamp>,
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
    },
    #[ts(optional_fields)]
    DescribeIncident {
        name: Option<String>,
        nature: Option<Nature>,
        location: Option<String>,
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
    },
    /// Counts a patient who has no tag yet.
    Ribbon {
        category: Category,
    },
    Retriage {
        tag: String,
        category: Category,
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
    Arrive {
        tag: String,
        hospital: String,
    },
    #[ts(optional_fields)]
    Release {
        tag: String,
        reason: Option<String>,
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
    /// Revoking a revoked tablet accepts what has come from it since.
    Revoke {
        station: StationId,
    },
}
