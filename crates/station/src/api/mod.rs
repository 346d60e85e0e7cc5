//! What screens can ask, the same over Tauri's IPC and over HTTP. Each request is a type with a [`Handler`], which says
//! who may make it and what it replies. The screens' TypeScript comes from those. Files go in base64.

pub mod archive;
pub mod carrying;
pub mod console;
pub mod desk;
pub mod forms;
pub mod handler;
pub mod identity;
pub mod incidents;
pub mod linking;
pub mod mutual_aid;
pub mod patients;
pub mod planning;
pub mod screens;
pub mod support;
pub mod transport;

use serde::Deserialize;
use serde_json::value::RawValue;
use tarpline_domain::Order;
use ts_rs::TS;

use self::handler::{AsyncHandler, Handler};
use crate::{account::Account, error::Error, files::exports::Export, station::Station};

/// Each line is `Name name: its type`.
macro_rules! requests {
    (
        handlers { $($name:ident $field:ident: $type:ty,)* }
        async_handlers { $($later:ident $later_field:ident: $later_type:ty,)* }
    ) => {
        #[derive(Debug, Deserialize, TS)]
        #[serde(rename_all = "snake_case")]
        pub enum Request {
            $($name(#[ts(inline)] $type),)*
            $($later(#[ts(inline)] $later_type),)*
        }

        /// The reply to each request, by name. It exists to be turned into TypeScript.
        #[derive(TS)]
        pub struct Replies<'a> {
            $(pub $field: <$type as Handler>::Reply<'a>,)*
            $(pub $later_field: <$later_type as AsyncHandler>::Reply,)*
        }

        /// Answers with JSON. `account` is the signed-in one, where there is one.
        pub async fn answer(
            station: &Station,
            request: Request,
            account: Option<Account>,
        ) -> Result<Box<RawValue>, Error> {
            match request {
                $(Request::$name(request) => handler::handle(request, station.clone(), account).await,)*
                $(Request::$later(request) => handler::handle_async(request, station.clone(), account).await,)*
            }
        }
    };
}

requests! {
    handlers {
        Act act: Order,
        Tap tap: screens::Tap,
        Board board: screens::GetBoard,
        Wake wake: screens::Wake,
        Notes notes: screens::GetNotes,
        Remember remember: screens::Remember,
        SecureNotes secure_notes: screens::SecureNotes,
        ReadTime read_time: screens::ReadTime,
        Find find: patients::Find,
        Search search: patients::Search,
        Guide guide: patients::Guide,
        Care care: patients::GetCare,
        PatientPage patient_page: patients::GetPatientPage,
        LastTags last_tags: patients::GetLastTags,
        History history: patients::GetHistory,
        Morgue morgue: patients::GetMorgue,
        Incidents incidents: incidents::GetIncidents,
        FindIncidents find_incidents: archive::FindIncidents,
        FetchOld fetch_old: archive::FetchOld,
        Positions positions: incidents::GetPositions,
        JobAids job_aids: incidents::GetJobAids,
        CommandPost command_post: incidents::GetCommandPost,
        TarpFindings tarp_findings: incidents::GetTarpFindings,
        Overview overview: incidents::GetOverview,
        Reconciliation reconciliation: incidents::GetReconciliation,
        Activity activity: incidents::GetActivity,
        Transport transport: transport::GetTransport,
        Boarding boarding: transport::GetBoarding,
        TripCheck trip_check: transport::GetTripCheck,
        UnitName unit_name: transport::GetUnitName,
        Review review: incidents::GetReview,
        Loads loads: incidents::GetLoads,
        Replay replay: incidents::GetReplay,
        Proposals proposals: desk::GetProposals,
        ControlDesk control_desk: console::incident::GetControlDesk,
        Requests requests: console::incident::GetRequests,
        Cautions cautions: console::incident::GetCautions,
        Addressees addressees: desk::GetAddressees,
        Messages messages: desk::GetMessages,
        ControlLog control_log: desk::GetControlLog,
        Network network: desk::GetNetwork,
        Receiving receiving: console::hospital::GetReceiving,
        Worksheet worksheet: desk::Worksheet,
        Dispatch dispatch: desk::GetDispatch,
        Situations situations: console::incident::GetSituations,
        Whereabouts whereabouts: desk::GetWhereabouts,
        Audit audit: desk::GetAudit,
        Alarms alarms: console::alarms::GetAlarms,
        AcknowledgeAlarm acknowledge_alarm: console::alarms::AcknowledgeAlarm,
        Callouts callouts: console::callouts::GetCallouts,
        SetUpCallouts set_up_callouts: console::callouts::SetUpCallouts,
        TestCallout test_callout: console::callouts::TestCallout,
        Fallback fallback: console::facility::GetFallback,
        ChoosePlan choose_plan: console::facility::ChoosePlan,
        DispatchBoards dispatch_boards: support::dispatch::GetDispatchBoards,
        SentUnits sent_units: support::dispatch::GetSentUnits,
        Needs needs: support::needs::GetNeeds,
        Disaster disaster: support::disaster::GetDisaster,
        Disasters disasters: support::disaster::GetDisasters,
        Sites sites: support::disaster::GetSites,
        Critique critique: support::critique::GetCritique,
        Diagnoses diagnoses: support::critique::GetDiagnoses,
        Due due: support::readiness::GetDue,
        Readiness readiness: support::readiness::GetReadiness,
        Liaisons liaisons: support::readiness::GetLiaisons,
        Plans plans: planning::GetPlans,
        LoadPlan load_plan: planning::LoadPlan,
        ReadDirectory read_directory: planning::ReadDirectory,
        ReadWholeDirectory read_whole_directory: planning::ReadWholeDirectory,
        AcceptHospitals accept_hospitals: planning::AcceptHospitals,
        Scenarios scenarios: planning::GetScenarios,
        Drill drill: planning::GetDrill,
        DrillCards drill_cards: planning::DrillCards,
        DrillTags drill_tags: planning::DrillTags,
        Forms forms: forms::GetForms,
        Export export: Export,
        ImportSheet import_sheet: forms::ImportSheet,
        ImportHave import_have: forms::ImportHave,
        Invite invite: linking::InviteTablet,
        InviteNeighbour invite_neighbour: linking::InviteNeighbour,
        Tablets tablets: linking::GetTablets,
        Keeping keeping: linking::GetKeeping,
        KeepFor keep_for: linking::KeepFor,
        FetchDropped fetch_dropped: linking::FetchDropped,
        Nearby nearby: mutual_aid::GetNearby,
        SetNearby set_nearby: mutual_aid::SetNearby,
        Hosts hosts: mutual_aid::GetHosts,
        LeftBehind left_behind: mutual_aid::GetLeftBehind,
        Visit visit: mutual_aid::GoVisit,
        BringPatients bring_patients: mutual_aid::BringPatients,
        ExportBundle export_bundle: carrying::ExportBundle,
        ImportBundle import_bundle: carrying::ImportBundle,
        Frames frames: carrying::GetFrames,
        ImportFrames import_frames: carrying::ImportFrames,
        WriteRadio write_radio: carrying::WriteRadio,
        CopyRadio copy_radio: carrying::CopyRadio,
        License license: identity::license::GetLicense,
        TakePhoto take_photo: identity::photos::TakePhoto,
        Photo photo: identity::photos::GetPhoto,
        Seek seek: identity::reunification::Seek,
        Inquiries inquiries: identity::reunification::GetInquiries,
        Inquiry inquiry: identity::reunification::GetInquiry,
        Inquire inquire: identity::reunification::Inquire,
        ChangeInquiry change_inquiry: identity::reunification::ChangeInquiry,
    }
    async_handlers {
        Wait wait: screens::Wait,
        Enrol enrol: linking::EnrolWithCode,
        MoveTablet move_tablet: linking::MoveTablet,
        LinkNeighbour link_neighbour: linking::LinkNeighbour,
        Stations stations: linking::GetStations,
        FindAtControl find_at_control: archive::FindAtControl,
        Pair pair: mutual_aid::Pair,
        GuestCode guest_code: mutual_aid::InviteGuest,
    }
}
