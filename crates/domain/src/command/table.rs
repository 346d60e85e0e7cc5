//! What a person can ask for, and which feature carries it out. Wherever a `tag` is wanted, a patient's id serves too.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{draft::Decision, drafting::Deciding, undo};
use crate::{
    command_post::{
        checklist, declaring, holders, notes,
        position::{Position, Posting, Resource},
        postings, resources,
    },
    control::{
        assignments::{self, Assignment},
        bulletin::{Bulletin, Escalation},
        bulletins,
    },
    critique::{self, actions, diagnoses, diagnosis::Diagnosis, meeting},
    disaster::{self, damage, evacuation, fact::Condition, sites},
    dispatch::{self, asset::Asset, call, notifying},
    drill::start,
    hospital::{
        arrivals, door, notices, reports,
        status::{Bed, HospitalStatus, Outcome},
        transfers,
    },
    identity::{
        age::BirthDate,
        appearance::{Aspect, Flag},
        commands as identifying, photos, subject,
    },
    incident::{
        self,
        particulars::{Nature, Particulars},
    },
    log::id::{EntryId, PhotoId, StationId},
    message::sending,
    paper::answers,
    patient::{
        self,
        commands::first_look,
        details::{Contamination, Details, Sex},
        dispute::AlertCause,
    },
    radio::{call::Call, calls},
    readiness::{exercises, kits, liaisons, training},
    refusal::Refusal,
    resources::{commands as requesting, fact::Rest},
    stations::{enrollment, handover},
    time::{Timestamp, day::Day},
    transport::{self, commands::correction, loading, mode::Mode, requests, unit_names, units},
    treatment::{
        self,
        care::{CrewRecord, Disposition, Treatment, Vitals},
        tarps,
    },
    triage::{
        self,
        category::{Area, Category, PerTarp},
        guide::Findings,
    },
};

/// Each line is `Command { fields } => how it is decided;`. [`Deciding::within`] gives the incident that was named.
macro_rules! commands {
    ($order:ident {$(
        $(#[$doc:meta])* $name:ident { $($(#[$field_doc:meta])* $field:ident: $type:ty),* $(,)? } => $decision:expr;
    )*}) => {
        // Unknown fields are refused, since a misspelt one would lose a detail in silence.
        #[derive(Clone, Debug, Serialize, Deserialize, TS)]
        #[serde(rename_all = "snake_case", deny_unknown_fields)]
        pub enum Command {
            $($(#[$doc])* #[ts(optional_fields)] $name { $($(#[$field_doc])* $field: $type),* },)*
        }

        impl Command {
            pub(crate) fn decide(self, $order: Deciding) -> Result<Decision, Refusal> {
                match self {
                    $(Self::$name { $($field),* } => $decision,)*
                }
            }
        }
    };
}

commands!(order {
    OpenIncident {
        plan: String, nature: Option<Nature>, location: Option<String>, lat: Option<f64>, lon: Option<f64>,
        zone: Option<String>, drill: Option<bool>, pre_alert: Option<bool>, estimate: Option<u32>,
    } => {
        let name = order.incident.clone();
        let particulars = Particulars { name, nature, location, lat, lon, zone, estimate, pre_alert };
        incident::commands::open_incident(&order, &plan, particulars, drill.unwrap_or(false))
    };
    DescribeIncident {
        name: Option<String>, nature: Option<Nature>, location: Option<String>, estimate: Option<u32>,
        lat: Option<f64>, lon: Option<f64>, zone: Option<String>,
    } => {
        let particulars = Particulars { name, nature, location, estimate, lat, lon, zone, pre_alert: None };
        order.within(|it| incident::commands::describe_incident(it, particulars))
    };
    /// A neighbouring Control Facility, by its name or id.
    ShareIncident { with: String } => order.within(|it| handover::share(it, &with));
    HandOver { to: String } => order.within(|it| handover::pass_control(it, &to));
    TakeControl {} => order.within(|it| handover::pass_control(it, &order.context.station.to_string()));
    /// Opens a drill, in which the program plays every position that no person holds.
    StartDrill {
        scenario: String, plan: String,
        /// Those that this station takes.
        positions: Option<Vec<Position>>,
        /// Both are played unless this says not.
        plays_control: Option<bool>, plays_hospitals: Option<bool>,
    } => {
        let (positions, plays) = (positions.unwrap_or_default(), [plays_control, plays_hospitals]);
        let plays = plays.map(|plays| plays.unwrap_or(true));
        start::start_drill(&scenario, &plan, &positions, plays, &order)
    };
    CloseIncident {} => order.within(incident::commands::close);
    ReopenIncident {} => order.within(incident::commands::reopen);
    MergeIncident { with: String } => order.within(|it| incident::commands::merge_incident(it, &with));
    SeparateIncident { from: String } => order.within(|it| incident::commands::separate_incident(it, &from));

    Tag {
        tag: String, category: Category, age: Option<u32>, sex: Option<Sex>, name: Option<String>,
        injury: Option<String>, burn: Option<bool>, family: Option<String>, findings: Option<Findings>,
    } => {
        let details = Details { age, sex, name, injury, burn, family, ..Details::default() };
        order.within(|it| triage::commands::tag(it, &tag, category, findings, details))
    };
    /// As `tag`, for someone who is in front of the person tagging. It is refused if that tag has already left.
    TagOnScene { tag: String, category: Category, findings: Option<Findings> }
        => order.within(|it| triage::commands::tag_on_scene(it, &tag, category, findings));
    /// Counts a patient who has no tag yet.
    Ribbon {
        category: Category, age: Option<u32>, sex: Option<Sex>, injury: Option<String>, burn: Option<bool>,
        findings: Option<Findings>,
    } => {
        let details = Details { age, sex, injury, burn, ..Details::default() };
        order.within(|it| triage::commands::ribbon(it, category, findings, details))
    };
    Retriage { tag: String, category: Category, findings: Option<Findings> }
        => order.within(|it| triage::commands::triage(it, &it.known(&tag)?.0, category, findings));
    Describe {
        tag: String, age: Option<u32>, sex: Option<Sex>, name: Option<String>, injury: Option<String>,
        burn: Option<bool>, family: Option<String>, contamination: Option<Contamination>, trauma_step: Option<String>,
        criteria: Option<Vec<String>>, found_at: Option<String>,
    } => {
        let details = Details { age, sex, name, injury, burn, family, contamination, trauma_step, criteria, found_at };
        order.within(|it| patient::commands::describe(it, &it.known(&tag)?.0, details))
    };
    /// Adult or child, for someone whose age is not known.
    JudgeAge { tag: String, child: bool } => order.within(|it| first_look::judge_age(it, &tag, child));
    MarkInjury { tag: String, injury: String, present: bool }
        => order.within(|it| first_look::mark_injury(it, &tag, &injury, present));
    /// This station's last triage of the patient should have been `category`.
    CorrectCategory { tag: String, category: Category }
        => order.within(|it| triage::slips::correct_category(it, &tag, category));
    /// This station's last triage under `tag` was of the wearer of `right_tag`.
    CorrectTag { tag: String, right_tag: String } => order.within(|it| triage::slips::correct_tag(it, &tag, &right_tag));
    /// Counts someone whose category is not known.
    CountPatient { tag: String, age: Option<u32>, sex: Option<Sex> } =>
        order.within(|it| patient::commands::count(it, &tag, age, sex));
    /// Raises an alert about a patient, until someone has checked.
    Query { tag: String, text: String } => order.within(|it| patient::commands::query(it, &tag, &text));
    /// Moves records to the patient with `tag`, who is in the incident `to` if that is given.
    Refile { entries: Vec<EntryId>, tag: String, to: Option<String> } => {
        let order = Deciding { incident: to.or(order.incident), ..order };
        order.within(|it| undo::refile(it, &entries, &tag))
    };
    /// Gives two patients one family label.
    LinkFamily { tag: String, with: String } => order.within(|it| patient::commands::link_family(it, &tag, &with));
    ReplaceTag { tag: String, new_tag: String, category: Option<Category>, reason: Option<String> }
        => order.within(|it| patient::commands::replace_tag(it, &tag, &new_tag, category, reason));
    Merge { tag: String, with: String } => order.within(|it| patient::commands::merge(it, &tag, &with));
    KeepApart { tag: String, from: String } => order.within(|it| patient::commands::keep_apart(it, &tag, &from));
    Split { tag: String, station: StationId } => order.within(|it| patient::commands::split(it, &tag, station));
    Settle { tag: String, cause: AlertCause } => order.within(|it| patient::commands::settle(it, &tag, cause));

    Move { tag: String, area: Area } => order.within(|it| treatment::commands::move_to(it, &tag, area));
    MoveEach { tags: Vec<String>, area: Option<Area> }
        => order.within(|it| treatment::commands::move_each(it, &tags, area));
    Vitals { tag: String, vitals: Vitals } => order.within(|it| treatment::commands::vitals(it, &tag, vitals));
    Treat { tag: String, treatment: Treatment, note: Option<String> }
        => order.within(|it| treatment::commands::treat(it, &tag, treatment, note));
    CrewRecord { tag: String, record: CrewRecord }
        => order.within(|it| treatment::commands::crew_record(it, &tag, &record));
    /// Puts a ready patient at this place in the loading line, counted from one.
    Reorder { tag: String, place: u32 } => order.within(|it| loading::reorder(it, &tag, place));
    CountTarps { immediate: i32, delayed: i32, minor: i32 }
        => order.within(|it| tarps::count_heads(it, PerTarp { immediate, delayed, minor }));

    RequestDestination { tags: Vec<String>, unit: Option<String>, mode: Option<Mode> }
        => order.within(|it| requests::request(it, &tags, unit, mode));
    AssignDestination { tags: Vec<String>, hospital: String }
        => order.within(|it| assignments::assign(it, &tags, &hospital));
    ReportCapacity { hospital: String, immediate: i32, delayed: i32, minor: i32 }
        => order.within(|it| reports::report_capacity(it, &hospital, PerTarp { immediate, delayed, minor }));
    StageUnit { unit: String, mode: Option<Mode>, agency: Option<String>, kind: Option<String> }
        => order.within(|it| units::stage_unit(it, &unit, mode, agency, kind));
    LeaveStaging { unit: String } => order.within(|it| units::leave_staging(it, &unit));
    /// Says whether two names are one unit, which then goes by `with`.
    CompareUnits { unit: String, with: String, same: bool } =>
        order.within(|it| unit_names::compare(it, &unit, &with, same));
    Load { tags: Vec<String>, unit: String, hospital: Option<String>, mode: Option<Mode> }
        => order.within(|it| transport::commands::load(it, &tags, &unit, mode, hospital));
    Depart { tags: Vec<String>, unit: String, hospital: Option<String>, mode: Option<Mode>, eta_minutes: Option<u32> }
        => order.within(|it| transport::commands::depart(it, &tags, &unit, mode, hospital, eta_minutes));
    /// The departure of `logged` at `logged_at` should have been this one.
    CorrectDeparture {
        logged: Vec<String>, logged_at: Timestamp, tags: Vec<String>, unit: String, hospital: Option<String>,
        eta_minutes: Option<u32>,
    } => {
        let right = correction::Right { tags: &tags, unit: &unit, hospital, eta_minutes };
        order.within(|it| correction::correct(it, &logged, logged_at, right))
    };
    Divert { tags: Vec<String>, hospital: String, eta_minutes: Option<u32>, reason: Option<String> }
        => order.within(|it| transport::commands::divert(it, &tags, &hospital, eta_minutes, reason));
    Arrive { tag: String, hospital: String } => order.within(|it| arrivals::arrive(it, &tag, &hospital));
    Release { tag: String, disposition: Option<Disposition>, reason: Option<String>, record: Option<CrewRecord> }
        => order.within(|it| transport::commands::release(it, &tag, disposition, reason, record));

    /// All the positions now held at this station.
    TakePositions { positions: Vec<Position> } => order.within(|it| holders::take_positions(it, &positions));
    Post { kind: Posting, name: String, value: String } => order.within(|it| postings::post(it, kind, &name, &value));
    CheckTask { task: String, done: bool } => order.within(|it| checklist::check_task(it, &task, done));
    RequestResource { kind: Resource, item: String, quantity: u32 }
        => order.within(|it| resources::resource(it, kind, &item, quantity, false));
    ReceiveResource { kind: Resource, item: String, quantity: u32 }
        => order.within(|it| resources::resource(it, kind, &item, quantity, true));
    /// Marks "Control advised". A request or a departure names its patients.
    Advise { call: Call, tags: Option<Vec<String>> }
        => order.within(|it| calls::advise(it, call, &tags.unwrap_or_default()));
    Note { text: String } => order.within(|it| notes::log_note(it, &text));
    /// `to` is control, scene, a position or a hospital. `from` is the hospital that sends it, if one does.
    Message { to: String, text: String, from: Option<String> } => order.within(|it| sending::send(it, &to, &text, from));
    /// These have reached a screen, or have been read. `hospital` is the one that says so, if one does.
    ReceiveMessages { messages: Vec<EntryId>, hospital: Option<String>, read: bool }
        => order.within(|it| sending::receive(it, &messages, hospital, read));

    /// Refused if someone else has just sent any of these patients elsewhere.
    AssignEach { assignments: Vec<Assignment> } => order.within(|it| assignments::assign_each(it, &assignments));
    SeeRequests { tags: Vec<String> } => order.within(|it| assignments::see_requests(it, &tags));
    PollCapacity { hospitals: Vec<String> } => order.within(|it| reports::poll_capacity(it, &hospitals));
    /// A capacity in teams, as on the worksheet.
    ReportTeams { hospital: String, immediate: i32, delayed: i32, minor: i32 }
        => order.within(|it| reports::report_teams(it, &hospital, PerTarp { immediate, delayed, minor }));
    OutsideAmbulance { hospital: String, category: Category }
        => order.within(|it| reports::outside_ambulance(it, &hospital, category));
    SetTravel { hospital: String, mode: Option<Mode>, minutes: Option<u32> }
        => order.within(|it| reports::set_travel(it, &hospital, mode, minutes));
    AddSite { name: String, lat: Option<f64>, lon: Option<f64>, immediate: i32, delayed: i32, minor: i32 }
        => order.within(|it| reports::add_site(it, &name, lat, lon, PerTarp { immediate, delayed, minor }));
    Acknowledge { tags: Vec<String>, hospital: String }
        => order.within(|it| arrivals::acknowledge(it, &tags, &hospital));
    /// With no incident, the tag decides which.
    Receive { hospital: String, tag: Option<String>, category: Option<Category> } => {
        let asked = match order.incident {
            Some(_) => order.named_incident()?,
            None => door::likeliest_incident(order.picture, tag.as_deref(), &hospital, order.at)?,
        };
        let expecting = tag.as_ref().and_then(|tag| door::incident_at_door(order.picture, asked, tag, &hospital, order.at));
        order.within_this(expecting.unwrap_or(asked), |it| arrivals::receive(it, tag.as_deref(), &hospital, category))
    };
    /// A whole unit's patients, each of whom must be bound for `hospital`.
    ReceiveEach { hospital: String, tags: Vec<String> } => order.within(|it| arrivals::receive_each(it, &tags, &hospital));
    AtHospital {
        tag: String, hospital: String, category: Option<Category>, outcome: Option<Outcome>, name: Option<String>,
        age: Option<u32>, sex: Option<Sex>,
    } => {
        let details = Details { name, age, sex, ..Details::default() };
        order.within(|it| arrivals::at_hospital(it, tag, &hospital, category, outcome, details))
    };
    /// `hospital` asks for somewhere to send a patient who is there.
    RequestTransfer { tag: String, hospital: String, mode: Option<Mode> } =>
        order.within(|it| transfers::request(it, &tag, &hospital, mode));
    /// A patient leaves `hospital`, for the one assigned unless `to` says otherwise.
    Transfer { tag: String, hospital: String, unit: String, to: Option<String>, eta_minutes: Option<u32> } =>
        order.within(|it| transfers::send(it, &tag, &hospital, &unit, to, eta_minutes));
    SendBulletin { bulletin: Bulletin } => order.within(|it| bulletins::send_bulletin(it, bulletin));
    Escalate { to: Escalation, note: Option<String> } => order.within(|it| bulletins::escalate(it, to, note));
    ReportStatus { hospital: String, status: HospitalStatus }
        => notices::report_status(order.picture, &hospital, &status, order.context);
    PollBeds { hospitals: Vec<String> } => notices::poll_beds(order.picture, &hospitals, order.context);
    /// A form's questions, by id. Empty text clears one.
    Answer { form: String, hospital: Option<String>, answers: BTreeMap<String, String> }
        => order.within(|it| answers::answer_form(it, &form, hospital, answers));
    ReportBeds { hospital: String, beds: BTreeMap<Bed, u32> }
        => notices::report_beds(order.picture, &hospital, beds, order.context);
    Announce { hospitals: Vec<String>, text: String }
        => notices::announce(order.picture, &hospitals, &text, order.context);

    Undo { entries: Vec<EntryId> } => undo::correction(order.picture, &entries, true, order.context);
    Restore { entries: Vec<EntryId> } => undo::correction(order.picture, &entries, false, order.context);
    NameControl { name: String } => enrollment::name_control(&name);
    /// Revoking a revoked tablet accepts what has come from it since. It unlinks a neighbour likewise.
    Revoke { station: StationId } => enrollment::revoke(order.picture, station);

    /// One of the plan's levels, or "Not an MCI".
    DeclareLevel { level: String } => order.within(|it| declaring::declare(it, &level));

    /// Opens the incident as a pre-alert, or adds a further call to it.
    TakeCall {
        plan: String, problem: Option<String>, location: Option<String>, nature: Option<Nature>, victims: Option<u32>,
        mass_transport: Option<bool>, drill: Option<bool>,
    } => {
        let particulars = Particulars { location, nature, estimate: victims, ..Particulars::default() };
        let caller = call::Caller { problem, mass_transport: mass_transport.unwrap_or(false), particulars };
        call::take_call(&order, &plan, caller, drill.unwrap_or(false))
    };
    CancelCall {} => order.within(dispatch::sending::cancel_call);
    /// `units` has commas between several. `request` is the scene's, which they help to fill.
    SendUnits { units: String, kind: Asset, agency: Option<String>, eta_minutes: Option<u32>, request: Option<EntryId> } => {
        let sending = dispatch::sending::Sending { units, asset: kind, agency, eta_minutes, request };
        order.within(|it| dispatch::sending::send(it, sending))
    };
    CancelUnit { sent: EntryId } => order.within(|it| dispatch::sending::cancel(it, sent));
    UnitArrived { sent: EntryId } => order.within(|it| dispatch::sending::arrive(it, sent));
    MoveUp { unit: String, covering: String } => order.within(|it| dispatch::sending::move_up(it, &unit, &covering));
    Notify { who: String, note: Option<String> } => order.within(|it| notifying::notify(it, &who, note));

    /// A hospital's request, or else the desk's own. The scene's is `request_resource`.
    AskResource { hospital: Option<String>, kind: Resource, item: String, quantity: u32, note: Option<String> }
        => order.within(|it| requesting::ask(it, hospital, (kind, &item, quantity), note));
    /// `step` is the place in the plan's chain of whoever answers: dispatch is 0. A tablet records what it heard by radio.
    AnswerRequest { request: EntryId, step: u32, sent: u32, rest: Rest, note: Option<String> }
        => order.within(|it| requesting::answer(it, (request, step), sent, rest, note));
    ReceiveRequest { request: EntryId, hospital: Option<String> } => order.within(|it| requesting::receive(it, request, hospital));
    WithdrawRequest { request: EntryId, hospital: Option<String> } => order.within(|it| requesting::withdraw(it, request, hospital));

    PollDamage { hospitals: Vec<String> } => order.within(|it| damage::poll(it, &hospitals));
    AssessDamage { hospital: String, condition: Condition, problems: Option<Vec<String>>, surge: Option<bool>, note: Option<String> }
        => order.within(|it| damage::assess(it, &hospital, (condition, &problems.unwrap_or_default()), surge.unwrap_or(false), note));
    /// With no room, it is never proposed.
    OpenSite { name: String, kind: String, location: Option<String>, lat: Option<f64>, lon: Option<f64>, room: Option<PerTarp> }
        => order.within(|it| sites::open(it, sites::Opening { name, kind, location, place: (lat, lon), room }));
    CloseSite { name: String } => order.within(|it| sites::close(it, &name));
    /// Opens an incident of its own, and closes the hospital.
    Evacuate { hospital: String, reason: Option<String>, patients: Option<u32>, drill: Option<bool> }
        => evacuation::begin(&order, &hospital, reason, patients, drill.unwrap_or(false));
    CallOffEvacuation { hospital: String } => order.within(|it| evacuation::call_off(it, &hospital));
    ListEvacuee {
        hospital: String, tag: Option<String>, category: Category, name: Option<String>, age: Option<u32>, sex: Option<Sex>,
        injury: Option<String>, mode: Option<Mode>,
    } => {
        let details = Details { name, age, sex, injury, ..Details::default() };
        evacuation::list(&order, &hospital, evacuation::Evacuee { tag, category, mode, details })
    };
    /// With no text, it is the plan's notice of that title.
    GiveNotice { title: String, text: Option<String> } => order.within(|it| disaster::notices::give(it, &title, text));
    LiftNotice { title: String } => order.within(|it| disaster::notices::lift(it, &title));

    HoldReview { on: Day, minutes: Option<String> } => order.within(|it| meeting::hold(it, on, minutes));
    AddAttendee { name: String, agency: Option<String> } => order.within(|it| meeting::attend(it, &name, agency));
    AddFinding { text: String, went_well: Option<bool> } => order.within(|it| meeting::find(it, &text, went_well.unwrap_or(false)));
    AssignAction { text: String, owner: String, due: Day, finding: Option<EntryId> }
        => order.within(|it| actions::assign(it, &text, &owner, due, finding));
    ReassignAction { action: EntryId, owner: String, due: Day } => order.within(|it| actions::reassign(it, action, &owner, due));
    CloseAction { action: EntryId, note: Option<String> } => order.within(|it| actions::close(it, action, note));
    SendReport { report: String, hospital: Option<String> } => order.within(|it| critique::reports::send(it, &report, hospital));
    /// A patient's line of a hospital's critique. Empty text clears a box.
    Diagnose {
        tag: String, hospital: String, field_criteria: Option<String>, hospital_criteria: Option<String>, diagnosis: Option<String>,
    } => order.within(|it| diagnoses::diagnose(it, &tag, &hospital, Diagnosis { field_criteria, hospital_criteria, diagnosis }));

    HoldClass { plan: String, course: String, on: Day, instructor: Option<String>, place: Option<String> }
        => training::hold_class(&order, (&plan, &course), on, instructor, place);
    AddToRoster { class: EntryId, name: String, agency: Option<String> } => training::enroll(&order, class, &name, agency);
    /// One student's scores, from 1 to 5, in the order of the plan's questions.
    RateClass { plan: String, class: EntryId, scores: Vec<Option<u32>>, comment: Option<String> }
        => training::rate(&order, (&plan, class), &scores, comment);
    PersonLeft { name: String, agency: Option<String> } => training::leave(&name, agency);
    LogExercise { name: String, on: Day, participants: Option<Vec<String>>, note: Option<String> }
        => exercises::log(&order, &name, on, &participants.unwrap_or_default(), note);
    /// Enters a closed drill as an exercise.
    EnterDrill {} => exercises::enter_drill(&order);
    /// With no hospital, it is the Control Facility's supervisor.
    NameLiaison { hospital: Option<String>, name: String, phone: String, email: Option<String> }
        => liaisons::name(&order, hospital, &name, &phone, email);
    /// How many of each of the plan's items the kit has.
    CheckKit { plan: String, vehicle: String, found: BTreeMap<String, u32> } => kits::check(&order, &plan, &vehicle, &found);
    RetireKit { vehicle: String } => kits::retire(&order, &vehicle);

    /// `text` is the barcode's. In this and the next four, `hospital` is the one that speaks, if one does.
    ReadLicense {
        tag: String, text: String, hospital: Option<String>,
        /// A person has seen what it says, and how it fits.
        checked: Option<bool>,
    } => order.within(|it| identifying::read_license(it, subject::named(it, &tag, hospital)?, &text, checked.unwrap_or(false)));
    /// By one of `years`, `months` and `born`.
    GiveAge {
        tag: String, years: Option<u32>, months: Option<u32>, born: Option<BirthDate>, estimate: Option<bool>,
        hospital: Option<String>,
    } => {
        let age = identifying::Age { years, months, born, estimate: estimate.unwrap_or(false) };
        order.within(|it| identifying::give_age(it, subject::named(it, &tag, hospital)?, age))
    };
    /// Adds one thing to their description, or takes it off.
    MarkFeature { tag: String, aspect: Aspect, word: String, present: Option<bool>, hospital: Option<String> } => order.within(|it| {
        identifying::mark_feature(it, subject::named(it, &tag, hospital)?, (aspect, &word), present.unwrap_or(true))
    });
    Flag { tag: String, flag: Flag, on: Option<bool>, hospital: Option<String> }
        => order.within(|it| identifying::flag(it, subject::named(it, &tag, hospital)?, flag, on.unwrap_or(true)));
    /// Erases it wherever this reaches, for good.
    WithdrawPhoto { tag: String, photo: PhotoId, hospital: Option<String> }
        => order.within(|it| photos::withdraw(it, subject::named(it, &tag, hospital)?, photo));
});
