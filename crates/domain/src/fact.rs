//! What can be recorded. These names are the stored and wire format: add variants and optional fields, never
//! rename or repurpose one.

use std::{collections::BTreeMap, sync::Arc};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    AlertCause, Area, Bed, Bulletin, Call, Category, Contamination, CrewRecord, Disposition, EntryId, Escalation,
    Findings, Hospital, HospitalStatus, IncidentId, InviteId, MessageId, Mode, Nature, Outcome, PatientId, PerTarp,
    Plan, Position, Posting, RadioPart, Resource, Scenario, Sex, StationId, Tag, Treatment, Vitals,
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Fact {
    ControlNamed {
        name: String,
    },
    Enrolled {
        station: StationId,
        name: String,
        invite: InviteId,
    },
    Revoked {
        station: StationId,
    },
    /// A neighbouring Control Facility. It is unlinked by being revoked.
    Linked {
        station: StationId,
        address: String,
        invite: InviteId,
    },
    PlanPublished(Arc<Plan>),
    CapacityReported {
        hospital: String,
        capacity: PerTarp,
    },

    /// A patient from outside any incident, who takes a place all the same.
    OutsideAmbulance {
        hospital: String,
        category: Category,
    },
    StatusReported {
        hospital: String,
        status: Box<HospitalStatus>,
    },
    BedsPolled {
        hospitals: Vec<String>,
        minutes: u32,
    },
    BedsReported {
        hospital: String,
        beds: BTreeMap<Bed, u32>,
    },
    Announced {
        hospitals: Vec<String>,
        text: String,
    },

    /// The plan travels whole, so that an incident keeps the one that it began with.
    Opened {
        plan: Arc<Plan>,
        drill: bool,
    },
    Described(Box<Particulars>),
    Closed,
    Joined {
        with: IncidentId,
    },
    Separated {
        from: IncidentId,
    },
    Shared {
        with: StationId,
    },
    /// Handed over, or taken when `to` is its author.
    ControlPassed {
        to: StationId,
    },
    /// A drill's script, which travels whole like its plan. Its author plays the parts that no person has.
    Scripted {
        scenario: Arc<Scenario>,
        plays_control: bool,
        plays_hospitals: bool,
    },
    TarpsCounted(PerTarp),
    UnitStaged {
        unit: String,
        mode: Mode,
        agency: Option<String>,
        kind: Option<String>,
    },
    UnitLeftStaging {
        unit: String,
    },
    /// The head of the loading line, as a person set it.
    LoadingOrdered(Vec<PatientId>),
    /// The person is the entry's `by`.
    PositionTaken {
        position: Position,
        from: Option<String>,
    },
    PositionLeft(Position),
    Posted {
        kind: Posting,
        name: String,
        value: String,
    },
    TaskChecked {
        task: String,
        done: bool,
    },
    ResourceRequested {
        kind: Resource,
        item: String,
        quantity: u32,
    },
    ResourceReceived {
        kind: Resource,
        item: String,
        quantity: u32,
    },
    Advised(Call),
    Noted(String),
    CapacityPolled {
        hospitals: Vec<String>,
    },
    /// None goes back to the estimate.
    TravelSet {
        hospital: String,
        mode: Mode,
        minutes: Option<u32>,
    },
    SiteAdded(Box<Hospital>),
    BulletinSent(Bulletin),
    Escalated {
        to: Escalation,
        note: Option<String>,
    },
    /// A form's questions. One that is absent is unchanged.
    Answered {
        form: String,
        hospital: Option<String>,
        answers: BTreeMap<String, String>,
    },
    /// A guest, for this incident alone.
    Admitted {
        station: StationId,
        name: String,
        /// It may read this one only while it is shown as one with that, which it was really admitted to.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        through: Option<IncidentId>,
    },
    /// An amateur radio message was written from all that this entry had seen.
    RadioWritten {
        message: MessageId,
    },
    /// Begins a log, the rest of which stands in for the scene's own records until they arrive.
    RadioCopied(RadioPart),
    Patient(PatientId, PatientFact),

    Undone(EntryId),
    Restored(EntryId),

    /// Written by a newer version, or unreadable. The journal keeps and relays its bytes.
    #[serde(skip)]
    Unknown,
}

/// One patient to a fact, so that one patient's part in a shared trip or request can be undone alone.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PatientFact {
    Triaged(Category),
    /// What a guide was told, and what it advised. The category given is a fact of its own.
    Assessed {
        findings: Box<Findings>,
        advised: Option<Category>,
    },
    Vitals(Box<Vitals>),
    Treated {
        treatment: Treatment,
        note: Option<String>,
    },
    CrewRecorded(Box<CrewRecord>),
    Described(Box<Details>),
    TagGiven {
        tag: Tag,
        reason: Option<String>,
    },
    Moved(Area),
    Requested {
        unit: Option<String>,
        mode: Option<Mode>,
    },
    Assigned {
        hospital: String,
    },
    /// In a unit that has not left. The hospital is the field's own plan.
    Loaded {
        unit: String,
        mode: Mode,
        hospital: Option<String>,
    },
    Departed {
        unit: String,
        mode: Mode,
        hospital: Option<String>,
        eta_minutes: Option<u32>,
    },
    Diverted {
        hospital: String,
        eta_minutes: Option<u32>,
        reason: Option<String>,
    },
    /// The request or the departure was read out to Control.
    Advised(Call),
    /// Someone at the Control Facility has seen the request.
    RequestSeen,
    /// The hospital knows that this patient is no longer coming.
    StoodDown {
        hospital: String,
    },
    /// The hospital knows who is coming.
    Acknowledged {
        hospital: String,
    },
    HospitalTriaged(Category),
    Outcome(Outcome),
    Arrived {
        hospital: String,
    },
    Released {
        disposition: Disposition,
        reason: Option<String>,
    },
    Merged {
        with: PatientId,
    },
    /// What `station` recorded under this key, before it saw this, was about another person.
    Split {
        station: StationId,
    },
    Distinct {
        from: PatientId,
    },
    Settled(AlertCause),
}

/// What is known of a patient. In a fact, an absent field is unchanged and empty text clears.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[ts(optional_fields)]
pub struct Details {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub age: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sex: Option<Sex>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub injury: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub burn: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub family: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub contamination: Option<Contamination>,
    /// As entered: the plans do not give their schemes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trauma_step: Option<String>,
    /// The plan's trauma-centre criteria that the patient meets.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub criteria: Option<Vec<String>>,
    /// Where the patient was found.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub found_at: Option<String>,
}

/// What is known of an incident. In a fact, an absent field is unchanged.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct Particulars {
    pub name: Option<String>,
    pub nature: Option<Nature>,
    pub location: Option<String>,
    pub lat: Option<f64>,
    pub lon: Option<f64>,
    pub zone: Option<String>,
    /// How many patients there are thought to be, before they are all counted.
    pub estimate: Option<u32>,
    /// Only a warning so far.
    pub pre_alert: Option<bool>,
}

impl Particulars {
    pub(crate) fn over(&self, earlier: Self) -> Self {
        Self {
            name: self.name.clone().or(earlier.name),
            nature: self.nature.or(earlier.nature),
            location: self.location.clone().or(earlier.location),
            lat: self.lat.or(earlier.lat),
            lon: self.lon.or(earlier.lon),
            zone: self.zone.clone().or(earlier.zone),
            estimate: self.estimate.or(earlier.estimate),
            pre_alert: self.pre_alert.or(earlier.pre_alert),
        }
    }
}

impl Fact {
    pub(crate) fn follows_the_scene(&self) -> bool {
        use PatientFact::{Acknowledged, HospitalTriaged, Outcome, StoodDown};
        matches!(
            self,
            Self::BulletinSent(_)
                | Self::Noted(_)
                | Self::Patient(_, Acknowledged { .. } | StoodDown { .. } | HospitalTriaged(_) | Outcome(_))
        )
    }

    pub(crate) fn defines_incident(&self) -> bool {
        matches!(
            self,
            Self::Opened { .. }
                | Self::Described(_)
                | Self::SiteAdded(_)
                | Self::Closed
                | Self::Joined { .. }
                | Self::Separated { .. }
        )
    }

    /// What happens at the scene, as against what says which incident it is and whose entries count.
    pub(crate) fn is_scene_work(&self) -> bool {
        self.can_be_undone() && !self.defines_incident() && !self.is_regional()
    }

    /// Not for a guest, who could reach into another incident by merging, or by taking its name.
    pub(crate) fn is_for_members(&self) -> bool {
        self.defines_incident() || self.is_regional() || matches!(self, Self::Admitted { .. })
    }

    pub(crate) fn is_regional(&self) -> bool {
        matches!(self, Self::Shared { .. } | Self::ControlPassed { .. })
    }

    pub fn can_be_undone(&self) -> bool {
        !matches!(
            self,
            Self::Opened { .. }
                | Self::ControlNamed { .. }
                | Self::PlanPublished(_)
                | Self::Enrolled { .. }
                | Self::Revoked { .. }
                | Self::Linked { .. }
                | Self::Scripted { .. }
                | Self::ControlPassed { .. }
                | Self::Admitted { .. }
                | Self::RadioWritten { .. }
                | Self::RadioCopied(_)
                | Self::Undone(_)
                | Self::Restored(_)
                | Self::Unknown
        )
    }
}

impl PatientFact {
    /// The hospital that this sends the patient to. The field's plan sends nobody.
    pub(crate) fn sends_to(&self) -> Option<&str> {
        match self {
            Self::Assigned { hospital } | Self::Diverted { hospital, .. } | Self::Arrived { hospital } => {
                Some(hospital)
            }
            Self::Departed { hospital, .. } => hospital.as_deref(),
            _ => None,
        }
    }

    /// The other key that this says is the same person.
    pub(crate) fn links_to(&self) -> Option<PatientId> {
        match self {
            Self::TagGiven { tag, .. } => Some(tag.into()),
            Self::Merged { with } => Some(with.clone()),
            _ => None,
        }
    }

    /// False for bookkeeping, which must not keep a patient in the count once all else is undone.
    pub(crate) fn shows_a_person(&self) -> bool {
        !matches!(
            self,
            Self::Merged { .. }
                | Self::Split { .. }
                | Self::Distinct { .. }
                | Self::Settled(_)
                | Self::Advised(_)
                | Self::RequestSeen
                | Self::Acknowledged { .. }
                | Self::StoodDown { .. }
        )
    }
}
