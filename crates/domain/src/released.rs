//! The names that format 1's release exported, each a forward to where its work is done now. Nothing is added here.
#![allow(deprecated)]

use std::{collections::BTreeSet, sync::Arc};

use crate::{archive, *};

#[doc(hidden)]
#[deprecated = "use LoggedEntry"]
pub type Placed = LoggedEntry;
#[doc(hidden)]
#[deprecated = "use Authorship"]
pub type Writing = Authorship;
#[doc(hidden)]
#[deprecated = "use StagingTime"]
pub type Visit = StagingTime;
#[doc(hidden)]
#[deprecated = "use HospitalLine"]
pub type Standing = HospitalLine;
#[doc(hidden)]
#[deprecated = "use Vacancies"]
pub type Place = Vacancies;

#[doc(hidden)]
#[deprecated = "use the function in its feature's module"]
impl Picture {
    pub fn boarding(
        &self,
        incident: &Incident,
        patients: &[PatientId],
        unit: Option<&str>,
        chosen: Option<String>,
        eta_minutes: Option<u32>,
    ) -> Boarding {
        transport::boarding::boarding(self, incident, patients, unit, chosen, eta_minutes)
    }

    pub fn publish(plan: Plan) -> Decision {
        plan::choices::publish(plan)
    }

    pub fn tablet_name(name: Option<&str>) -> Result<Option<String>, Refusal> {
        stations::enrollment::tablet_name(name)
    }

    pub fn enrol(
        &self,
        station: StationId,
        name: Option<String>,
        invite: InviteId,
        author: StationId,
    ) -> Result<Decision, Refusal> {
        stations::enrollment::enrol(self, station, name, invite, author)
    }

    pub fn patients_in(&self, decision: &Decision) -> Vec<PatientId> {
        command::receipt::patients_in(self, decision)
    }

    pub fn decision_in_words(&self, decision: &Decision, station: StationId) -> String {
        command::receipt::decision_in_words(self, decision, station)
    }

    pub fn may_admit(&self, sponsor: StationId) -> Result<(), Refusal> {
        stations::guests::may_admit(self, sponsor)
    }

    pub fn admit(
        &self,
        own: IncidentId,
        guest: StationId,
        name: Option<&str>,
        sponsor: StationId,
    ) -> Result<Decision, Refusal> {
        stations::guests::admit(self, own, guest, name, sponsor)
    }

    pub fn may_record(&self, station: StationId, decision: &Decision) -> Result<(), Refusal> {
        stations::guests::may_record(self, station, decision)
    }

    pub fn patient_facts(&self, incident: &Incident) -> Vec<(Timestamp, Fact)> {
        stations::bringing::patient_facts(self, incident)
    }

    pub fn bring_in(
        &self,
        incident: &Incident,
        facts: Vec<(Timestamp, Fact)>,
        from_drill: bool,
        guest: StationId,
    ) -> Result<Decision, Refusal> {
        stations::bringing::bring_in(incident, facts, from_drill, guest)
    }

    pub fn any_hospital(&self, name: &str, context: &Context) -> Result<(Hospital, std::sync::Arc<Plan>), Refusal> {
        hospital::notices::any_hospital(self, name, context)
    }

    pub fn copy_ics213(&self, part: &Ics213, context: &Context) -> Result<Decision, Refusal> {
        radio::copying::copy_ics213(self, part, context)
    }

    pub fn copy_in_words(&self, part: &Ics213) -> String {
        radio::copying::copy_in_words(self, part)
    }

    pub fn link(
        &self,
        station: StationId,
        address: String,
        invite: InviteId,
        author: StationId,
    ) -> Result<Decision, Refusal> {
        stations::neighbours::link(self, station, address, invite, author)
    }

    pub fn find_facility(&self, name_or_id: &str) -> Result<StationId, Refusal> {
        stations::neighbours::find_facility(self, name_or_id)
    }

    pub fn fail_over(&self, tablet: StationId, to: StationId, is_owed: impl Fn(crate::LogId) -> bool) -> Decision {
        stations::neighbours::fail_over(self, tablet, to, is_owed)
    }

    pub fn write(
        &self,
        drafts: Vec<Draft>,
        writing: &Authorship,
        log_for: impl FnMut(Scope) -> LogId,
    ) -> Vec<LoggedEntry> {
        command::entries::entries_for(self, drafts, writing, log_for)
    }

    pub fn plays(&self, incident: &Incident, part: DrillPart) -> bool {
        drill::parts::plays(self, incident, part)
    }

    pub fn is_playing(&self, incident: &Incident, station: StationId) -> bool {
        drill::parts::is_playing(self, incident, station)
    }

    pub fn moves(&self, incident: &Incident, now: Timestamp, dwell: u64) -> Vec<(DrillPart, Command)> {
        drill::play::moves(self, incident, now, dwell)
    }

    pub fn drill(&self, incident: &Incident) -> Option<Drill> {
        drill::score::drill(self, incident)
    }

    pub fn write_ics213(&self, incident: &Incident, context: &Context, now: Timestamp) -> (Vec<String>, Decision) {
        radio::ics213::write::write_ics213(self, incident, context, now)
    }

    pub fn hospitals(&self, incident: &Incident) -> Vec<HospitalRoom> {
        hospital::capacity::hospitals(self, incident)
    }

    pub fn command_post(&self, incident: &Incident) -> CommandPost {
        command_post::board::command_post(self, incident)
    }

    pub fn control_desk(&self, incident: &Incident) -> ControlDesk {
        control::desk::control_desk(self, incident)
    }

    pub fn control_log(&self, incident: &Incident) -> Vec<HistoryLine> {
        review::logs::control_log(self, incident)
    }

    pub fn situations(&self) -> Vec<Situation> {
        control::situations::situations(self)
    }

    pub fn whereabouts(&self, text: &str) -> Result<Vec<Whereabouts>, crate::Refusal> {
        control::whereabouts::whereabouts(self, text)
    }

    pub fn reach(&self, station: StationId) -> Option<Reach> {
        stations::reach::reach(self, station)
    }

    pub fn may_write(&self, author: StationId, scope: Scope) -> bool {
        stations::reach::may_write(self, author, scope)
    }

    pub fn papers(&self, station: StationId) -> Vec<EntryId> {
        stations::credentials::credentials(self, station)
    }

    pub fn is_an_enrolment(&self, log: LogId) -> bool {
        stations::credentials::is_an_enrolment(self, log)
    }

    pub fn history(&self, patient: &Patient, reader: StationId) -> Vec<HistoryLine> {
        review::history::history(self, patient, reader)
    }

    pub fn network(&self, plan: &Plan, now: Timestamp) -> Network {
        hospital::network::network(self, plan, now)
    }

    pub fn status(&self, hospital: &str) -> Option<StatusReport> {
        hospital::network::status_of(self, HospitalName::of(hospital))
    }

    pub fn bed_poll(&self) -> Option<BedPoll> {
        hospital::network::bed_poll(self)
    }

    pub fn overview(&self, incident: &Incident, now: Timestamp) -> Overview {
        incident::overview::overview(self, incident, now)
    }

    pub fn contributors(&self, incident: &Incident) -> BTreeSet<StationId> {
        stations::tablets::contributors(self, incident)
    }

    pub fn milestones(&self, patient: &Patient) -> Milestones {
        review::milestones::milestones(self, patient)
    }

    pub fn times(&self, incident: &Incident) -> Times {
        review::milestones::times(self, incident)
    }

    pub fn periods(&self, incident: &Incident, hospital: &Hospital) -> Vec<Period> {
        hospital::periods::periods(self, incident, hospital)
    }

    pub fn ever_held(&self, incident: &Incident) -> BTreeSet<(Position, String)> {
        command_post::holders::ever_held(self, incident)
    }

    pub fn field_log(&self, incident: &Incident) -> Vec<HistoryLine> {
        review::logs::field_log(self, incident)
    }

    pub fn answers(&self, incident: &Incident) -> Answers {
        paper::answers::answers(self, incident)
    }

    pub fn plans(&self, built_in: &[Arc<Plan>], station: StationId) -> Vec<Arc<Plan>> {
        plan::choices::plans(self, built_in, station)
    }

    pub fn holders(&self, incident: &Incident) -> Vec<Holder> {
        command_post::holders::holders(self, incident)
    }

    pub fn activity(&self, incident: &Incident, station: StationId, person: Option<&str>) -> Vec<HistoryLine> {
        review::logs::activity(self, incident, station, person)
    }

    pub fn receiving(&self, hospital: &Hospital, now: Timestamp, prompted_at: Timestamp) -> Receiving<'_> {
        hospital::receiving::receiving(self, hospital, now, prompted_at, |_| None)
    }

    pub fn reconciliation(&self, incident: &Incident) -> Reconciliation {
        incident::reconciliation::reconciliation(self, incident)
    }

    pub fn neighbours(&self) -> Vec<Neighbour> {
        stations::neighbours::neighbours(self)
    }

    pub fn in_control(&self, incident: &Incident) -> Option<StationId> {
        stations::sharing::in_control(self, incident)
    }

    pub fn sharing(&self, incident: &Incident) -> Option<Sharing> {
        stations::sharing::sharing(self, incident)
    }

    pub fn review(&self, incident: &Incident) -> Review {
        review::after_action::review(self, incident)
    }

    pub fn replay(&self, incident: &Incident, moment: Timestamp) -> Option<Replay> {
        review::replay::replay(self, incident, moment)
    }

    pub fn scene(&self, incident: &Incident) -> Scene {
        incident::scene::scene(self, incident)
    }

    pub fn requests_ahead(&self, incident: &Incident, holds: impl Fn(LogId) -> u32) -> BTreeSet<PatientId> {
        transport::requests::requests_ahead(self, incident, holds)
    }

    pub fn invited_by(&self, code: InviteId) -> Option<StationId> {
        stations::enrollment::invited_by(self, code)
    }

    pub fn tablets(&self) -> Vec<Tablet> {
        stations::tablets::tablets(self)
    }

    pub fn tarps(&self, incident: &Incident) -> Tarps {
        treatment::tarps::tarps(self, incident)
    }

    pub fn transport(&self, incident: &Incident) -> Transport {
        transport::trips::transport(self, incident)
    }

    pub fn care(&self, patient: &Patient) -> Care {
        treatment::record::care(self, patient)
    }

    pub fn units(&self, incident: &Incident) -> Vec<Unit> {
        transport::units::units(self, incident)
    }

    pub fn propose(&self, incident: &Incident) -> Result<Proposals, Refusal> {
        proposal::propose(self, incident)
    }

    pub fn controller(&self, incident: &Incident) -> String {
        command_post::postings::controller(self, incident)
    }

    pub fn calls(&self, incident: &Incident) -> Vec<RadioCall> {
        radio::calls::calls(self, incident)
    }

    pub fn decide(&self, order: Order, context: &Context) -> Result<Decision, Refusal> {
        // It was given no clock, so the last opening serves for the present.
        let now = archive::listing::summaries(self)
            .into_iter()
            .filter_map(|incident| incident.opened_at)
            .max_by_key(|at| at.0);
        command::order::decide(self, order, context, now.unwrap_or_default())
    }
}

#[doc(hidden)]
#[deprecated = "use the function in its feature's module"]
impl Incident {
    pub fn news_in(&self, line: PaperLine) -> Result<PaperNews, Refusal> {
        paper::sheet::news_in(self, line)
    }

    pub fn morgue(&self) -> Vec<MorgueLine> {
        treatment::morgue::morgue(self)
    }

    pub fn summary(&self) -> Summary {
        incident::summary::summary(self)
    }

    pub fn find_tag(&self, text: &str) -> Found {
        patient::search::found(self, self.key(text))
    }

    pub fn search(&self, text: &str) -> Vec<&PatientId> {
        patient::search::search(self, text)
    }

    pub fn in_turn(&self) -> Vec<&Patient> {
        self.in_sequence()
    }
}

#[doc(hidden)]
#[deprecated = "use the function in its feature's module"]
impl PerTarp {
    pub fn patients_for(self, each: Self) -> Result<Self, Refusal> {
        hospital::reports::patients_for(self, each)
    }
}

// A panic while an index is worked out, or an archived incident is read, leaves that undone and nothing half done.
impl std::panic::UnwindSafe for Picture {}
impl std::panic::RefUnwindSafe for Picture {}
