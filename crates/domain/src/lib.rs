//! The rules of a multi-casualty incident. Nothing here reads a disk, a network, a clock or a random source,
//! so the same entries give the same [`Picture`] on every station.
//!
//! Types are named from here. Each feature's functions are in its own module, and take the picture as an argument.

pub mod alarm;
mod alert;
pub mod archive;
pub mod command;
pub mod command_post;
pub mod control;
pub mod critique;
pub mod disaster;
pub mod dispatch;
pub mod drill;
pub mod hospital;
pub mod identity;
pub mod incident;
mod log;
pub mod message;
mod names;
pub mod paper;
pub mod patient;
mod picture;
pub mod plan;
pub mod proposal;
pub mod radio;
pub mod readiness;
mod refusal;
mod released;
pub mod resources;
pub mod reunification;
pub mod review;
pub mod stations;
mod tag_reader;
mod time;
pub mod transport;
pub mod treatment;
pub mod triage;
mod vocabulary;
mod word_lists;
mod words;

pub use alarm::{
    notices::{Notice, NoticeKind},
    sounding::{Alarm, AlarmKind, Heard},
};
pub use alert::{Alert, AlertKind, Remedy};
pub use archive::{
    archived::Archived,
    card::IndexCard,
    window::{OldIncident, Window},
};
pub use command::{
    draft::{Context, Decision, Draft},
    entries::Authorship,
    order::Order,
    table::Command,
};
pub use command_post::{
    board::CommandPost,
    checklist::Task,
    declaring::Levels,
    holders::Holder,
    job_aids::JobAid,
    position::{Position, Posting, Resource},
    postings::Posted,
    resources::ResourceRequest,
};
pub use control::{
    assignments::Assignment,
    bulletin::{Bulletin, Escalation},
    bulletins::Escalated,
    contact::{HospitalContact, PollState},
    desk::ControlDesk,
    figures::Figures,
    requests::{Asking, RequestQueue},
    scene_news::SceneNews,
    situations::Situation,
    whereabouts::Whereabouts,
};
pub use critique::{
    actions::{ActionClosing, CorrectiveAction},
    diagnoses::Diagnosed,
    diagnosis::Diagnosis,
    fact::CritiqueFact,
    meeting::{Attendee, Meeting, ReviewFinding},
    reports::ReportDue,
};
pub use disaster::{
    board::{DisasterBoard, SiteCount},
    damage::{Assessment, Damage},
    evacuation::Evacuation,
    fact::{Condition, DisasterFact},
    notices::Directive,
    sites::Site,
};
pub use dispatch::{
    asset::Asset,
    board::{DispatchBoard, Tally},
    fact::DispatchFact,
    notifying::Notifying,
    sending::{Progress, SentUnit},
};
pub use drill::{
    parts::Part as DrillPart,
    scenario::{Card, Scenario, ScenarioChoice},
    score::Drill,
};
pub use hospital::{
    capacity::HospitalRoom,
    inbound::{Inbound, InboundPatient},
    network::{Announcement, BedPoll, HospitalLine, Network, Poll, StatusReport},
    periods::Period,
    receiving::{Expecting, Receiving},
    status::{Bed, HospitalState, HospitalStatus, Outcome},
};
pub use identity::{
    age::BirthDate,
    appearance::{Aspect, Feature, Flag, PhotoOf},
    fact::IdentityFact,
    known::{Identity, Photo},
    license::License,
};
pub use incident::{
    Incident,
    overview::Overview,
    particulars::{Nature, Particulars},
    reconciliation::{Gap, GapKind, Reconciliation, Verdict},
    scene::Scene,
    summary::{Status, Summary},
};
pub use log::{
    entry::{Entry, LoggedEntry, MAX_ENTRY_BYTES},
    fact::Fact,
    id::{EntryId, IncidentId, InviteId, LogId, MessageId, PhotoId, Scope, SenderId, StationId},
    on_disk::{Extent, LogReader},
    patient_fact::PatientFact,
};
pub use message::{
    correspondent::Correspondent,
    thread::{Message, Reader},
};
pub use names::{HospitalName, UnitName};
pub use paper::{
    answers::Answers,
    cells::{PaperLine, PaperRow},
    sheet::PaperNews,
};
pub use patient::{
    Patient,
    details::{Contamination, Details, Sex},
    dispute::AlertCause,
    next_step::NextStep,
    search::Found,
    tag::{PatientId, Tag},
};
pub use picture::Picture;
pub use plan::{
    Backup, CallSigns, Controller, DestinationRules, FollowUp, Hospital, Level, Plan, PollRules, RadioRules,
    TriageRules,
    annex::Annex,
    dispatch::{Dispatch, Report},
    fault::Fault,
    file::{BUILT_IN, MAX_PLAN_BYTES, PlanError, PlanFile},
    form::{Form, FormQuestion, Part, Rows, Slot},
    response::{DispatchRules, Response},
    support::{Moment, Notifier, SpecialUnit},
    upkeep::{CourseRule, Criteria, KitItem},
};
pub use proposal::{
    Proposal, Proposals,
    solver::{Party, Person, Puzzle, STEP_UP, UNPLACED, Vacancies},
    travel::{Travel, Travels},
};
pub use radio::{
    call::Call,
    ics213::Ics213,
    ics213::read::{MAX_RADIO_TEXT_BYTES, read_parts},
    part::RadioPart,
    phrases::RadioCall,
};
pub use readiness::{
    exercises::Exercise,
    fact::ReadinessFact,
    kits::Kit,
    liaisons::Liaison,
    overdue::Readiness,
    training::{Class, Score, Trained},
};
pub use refusal::Refusal;
#[allow(deprecated)]
pub use released::*;
pub use resources::{
    fact::{ResourceFact, Rest},
    needs::{Filling, Need},
};
pub use reunification::{
    candidates::{Candidate, Candidates},
    inquiry::{Considered, Inquirer, Inquiring, Inquiry, InquiryChange, InquiryLine, InquiryPage, Signed},
    sought::Sought,
};
pub use review::{
    after_action::{Measure, Review},
    history::HistoryLine,
    loads::{CategoryLoad, HospitalLoad, Load},
    milestones::{Milestones, Times},
    notable::Notable,
    replay::{Glimpse, Replay},
};
pub use stations::{neighbours::Neighbour, reach::Reach, sharing::Sharing, tablets::Tablet};
pub use tag_reader::{cleaning::read_tag, pattern::TagPattern};
pub use time::{Span, Timestamp, day::Day, local::LocalTime, typed::OtherTimes};
pub use transport::{
    boarding::Boarding,
    destination::{Destination, Source, Stage},
    mode::Mode,
    snags::Snag,
    trips::{Transport, Trip},
    unit_state::UnitState,
    units::{StagingTime, Unit},
};
pub use treatment::{
    care::{CrewRecord, Disposition, Mental, Treatment, Vitals},
    course::{Course, Sign, Trend},
    findings::TarpFinding,
    fold::Stay,
    morgue::MorgueLine,
    record::Care,
    tarps::{HeadCount, HeadCountLine, Tarps},
};
pub use triage::{
    category::{Area, Category, Counts, PerTarp},
    guide::{Advice, Avpu, Findings, Pace, Question},
    slips::LastTag,
};
pub use word_lists::{WordList, word_lists};
pub use words::{capitalised, comparable, counted, quoted};
