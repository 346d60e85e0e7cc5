//! What screens can ask, and what they get, the same over Tauri's IPC and over HTTP. Files go in base64.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use tarpline_domain::{
    Advice, Boarding, Care, CommandPost, ControlDesk, Dispatch, Drill, Findings, Found, HistoryLine, Hospital,
    IncidentId, MorgueLine, Network, Order, Overview, PatientId, PerTarp, Position, Proposals, Receiving,
    Reconciliation, Replay, Report, Review, ScenarioChoice, Situation, StationId, Summary, Tablet, Timestamp,
    Transport, Whereabouts,
};
use tarpline_forms::Listing;
use ts_rs::TS;

use crate::{
    Board, Export, PlanChoice, Preview, Receipt, StationStatus,
    access::AuditLine,
    amateur_radio::Copied,
    bundles::Imported,
    mutual_aid::GuestCode,
    nearby::NearbyStatus,
    paperwork::{File, FormList},
    retention::Keeping,
    visits::{LeftBehind, Paired},
};

#[derive(Debug, Deserialize, TS)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Request {
    Act(Order),
    /// An order, and the board as it then stands: one trip between a tap and its result.
    Tap {
        order: Order,
        incident: Option<IncidentId>,
        since: Option<String>,
    },
    /// The app is in front again.
    Wake {},
    Scenarios {},
    Drill {
        incident: IncidentId,
    },
    DrillCards {
        scenario: String,
    },
    /// Returns when the station has changed since this count, or after a while.
    Wait {
        changes: u32,
    },
    Board {
        incident: Option<IncidentId>,
        since: Option<String>,
    },
    Incidents {},
    Plans {},
    LoadPlan {
        file: Vec<u8>,
    },
    Positions {},
    Search {
        incident: IncidentId,
        text: String,
    },
    Guide {
        incident: IncidentId,
        findings: Findings,
    },
    Care {
        incident: IncidentId,
        patient: PatientId,
    },
    CommandPost {
        incident: IncidentId,
    },
    Overview {
        incident: IncidentId,
    },
    Reconciliation {
        incident: IncidentId,
    },
    Morgue {
        incident: IncidentId,
    },
    Activity {
        incident: IncidentId,
        person: Option<String>,
    },
    /// The status page, or one incident's part of it.
    Stations {
        incident: Option<IncidentId>,
    },
    Proposals {
        incident: IncidentId,
    },
    ControlDesk {
        incident: IncidentId,
    },
    ControlLog {
        incident: IncidentId,
    },
    /// The hospitals of one plan, outside any incident.
    Network {
        plan: String,
    },
    /// The signed-in hospital's own view.
    Receiving {},
    /// How many patients these teams take.
    Worksheet {
        incident: IncidentId,
        teams: PerTarp,
    },
    Dispatch {
        plan: String,
        report: Report,
    },
    Situations {},
    Whereabouts {
        text: String,
    },
    Audit {},
    Find {
        incident: IncidentId,
        text: String,
    },
    History {
        incident: IncidentId,
        patient: PatientId,
    },
    Transport {
        incident: IncidentId,
    },
    Boarding {
        incident: IncidentId,
        patients: Vec<PatientId>,
        unit: Option<String>,
        hospital: Option<String>,
        eta_minutes: Option<u32>,
    },
    /// Drafts and choices that must outlast a restart. They may name patients, so they live in the encrypted journal.
    Notes {},
    Remember {
        name: String,
        value: Option<String>,
    },
    Enrol {
        code: String,
        /// Sets the switch for nearby sync too.
        nearby: Option<bool>,
    },
    Nearby {},
    SetNearby {
        on: bool,
    },
    /// Another tablet's address, or a guest's code.
    Pair {
        code: String,
        name: Option<String>,
    },
    GuestCode {
        incident: IncidentId,
        by: Option<String>,
    },
    Hosts {},
    LeftBehind {
        incident: IncidentId,
    },
    /// None goes back to this tablet's own records.
    Visit {
        host: Option<StationId>,
    },
    BringPatients {
        from: IncidentId,
        to: IncidentId,
        by: Option<String>,
    },
    ExportBundle {
        incident: Option<IncidentId>,
    },
    ImportBundle {
        file: String,
    },
    Frames {
        incident: IncidentId,
    },
    ImportFrames {
        frames: Vec<String>,
    },
    WriteRadio {
        incident: IncidentId,
        by: Option<String>,
    },
    CopyRadio {
        text: String,
    },
    Forms {
        incident: IncidentId,
        hospital: Option<String>,
    },
    Export(Export),
    DrillTags {
        first: String,
        count: u32,
    },
    Review {
        incident: IncidentId,
    },
    Replay {
        incident: IncidentId,
        at: Timestamp,
    },
    /// Without `apply` these only say what they would do.
    ImportSheet {
        incident: IncidentId,
        file: String,
        apply: bool,
        by: Option<String>,
    },
    ImportHave {
        file: String,
        apply: bool,
    },
    ReadDirectory {
        file: String,
    },
    AcceptHospitals {
        plan: String,
        hospitals: Vec<Hospital>,
    },
    Keeping {},
    KeepFor {
        days: Option<u32>,
    },
    FetchDropped {},
    InviteNeighbour {
        url: String,
    },
    /// `url` is where the neighbour and its tablets reach this facility.
    LinkNeighbour {
        code: String,
        url: String,
    },
    Tablets {},
    Invite {
        url: String,
        name: Option<String>,
    },
}

/// The reply to each request, by name. It exists to be turned into TypeScript.
#[derive(TS)]
pub struct Replies<'a> {
    pub act: Receipt,
    pub tap: (Receipt, Option<Board<'a>>),
    pub wake: (),
    pub scenarios: Vec<ScenarioChoice>,
    pub drill: Option<Drill>,
    pub drill_cards: File,
    pub wait: u32,
    pub board: Board<'a>,
    pub incidents: Vec<Summary>,
    pub plans: Vec<PlanChoice>,
    pub load_plan: (),
    pub positions: Vec<(Position, String)>,
    pub search: Vec<PatientId>,
    pub guide: Advice,
    pub care: Care,
    pub command_post: CommandPost,
    pub overview: Overview,
    pub reconciliation: Reconciliation,
    pub morgue: Vec<MorgueLine>,
    pub activity: Vec<HistoryLine>,
    pub stations: Vec<StationStatus>,
    pub proposals: Proposals,
    pub control_desk: ControlDesk,
    pub control_log: Vec<HistoryLine>,
    pub network: Network,
    pub receiving: Receiving<'a>,
    pub worksheet: PerTarp,
    pub dispatch: Dispatch,
    pub situations: Vec<Situation>,
    pub whereabouts: Vec<Whereabouts>,
    pub audit: Vec<AuditLine>,
    pub find: Found,
    pub history: Vec<HistoryLine>,
    pub transport: Transport,
    pub boarding: Boarding,
    pub notes: BTreeMap<String, String>,
    pub remember: (),
    pub enrol: String,
    pub nearby: NearbyStatus,
    pub set_nearby: (),
    pub pair: Paired,
    pub guest_code: GuestCode,
    pub hosts: Vec<(StationId, String)>,
    pub left_behind: Vec<LeftBehind>,
    pub visit: (),
    pub bring_patients: Receipt,
    pub export_bundle: String,
    pub import_bundle: Imported,
    pub frames: Vec<String>,
    pub import_frames: Option<Imported>,
    pub write_radio: Vec<String>,
    pub copy_radio: Vec<Copied>,
    pub forms: FormList,
    pub export: File,
    pub drill_tags: File,
    pub review: Review,
    pub replay: Option<Replay>,
    pub import_sheet: Preview,
    pub import_have: Preview,
    pub read_directory: Vec<Listing>,
    pub accept_hospitals: (),
    pub keeping: Keeping,
    pub keep_for: (),
    pub fetch_dropped: (),
    pub tablets: Vec<TabletInTouch>,
    pub invite: Invitation,
    pub invite_neighbour: Invitation,
    pub link_neighbour: String,
}

#[derive(Serialize, TS)]
pub struct TabletInTouch {
    #[serde(flatten)]
    pub(crate) tablet: Tablet,
    pub(crate) heard_at: Option<Timestamp>,
}

#[derive(Serialize, TS)]
pub struct Invitation {
    pub(crate) code: String,
    pub(crate) hours: u32,
}
