//! The one way that this station's own entries are written.

use serde::Serialize;
use tarpline_domain::{
    Authorship, Decision, EntryId, IncidentId, Order, PatientId, Scope, Timestamp,
    archive::putting::{self, REPORTS_IN_A_LOG},
    command::{entries, order, receipt},
    stations,
};
use tarpline_journal::Header;
use ts_rs::TS;

use super::writer::Writer;
use crate::error::Error;

pub(crate) const DAY_MILLISECONDS: i64 = 86_400_000;

/// Given only once the entries are durable.
#[derive(Clone, Debug, Serialize, TS)]
pub struct Receipt {
    pub incident: Option<IncidentId>,
    /// What to undo, to take the command back.
    pub entries: Vec<EntryId>,
    pub undoable: bool,
    pub patients: Vec<PatientId>,
    /// The first of them, in words, for a screen that has no board.
    pub called: Option<String>,
    pub text: String,
    pub at: Timestamp,
}

/// Carries out a command. `account` is the signed-in one, where there is one.
pub fn act(writer: &mut Writer, given: Order, account: Option<String>) -> Result<Receipt, Error> {
    let (at, by) = (given.at, given.person(account)?);
    writer.exclusively(|writer| {
        let random = writer.journal.random()?;
        let view = writer.view();
        let decision = order::decide(&view.picture, given, &view.context(random, by.as_deref()), view.now())?;
        commit(writer, decision, at, by)
    })
}

/// Commits to new logs that nothing else will be written to.
pub(crate) fn commit_apart(writer: &mut Writer, decision: Decision, by: Option<String>) -> Result<Receipt, Error> {
    let launch = writer.journal.random()?;
    commit_under(writer, launch, decision, None, by)
}

fn commit_under(
    writer: &mut Writer,
    launch: [u8; 16],
    decision: Decision,
    at: Option<Timestamp>,
    by: Option<String>,
) -> Result<Receipt, Error> {
    let usual = writer.journal.relaunch(launch);
    let receipt = commit_as_it_is(writer, decision, at, by);
    writer.journal.relaunch(usual);
    receipt
}

/// This launch's log for hospitals' reports of that time.
fn log_of_reports(writer: &Writer, at: Timestamp) -> Header {
    let (usual, day) = (writer.journal.own_log(Scope::Network), at.0.div_euclid(DAY_MILLISECONDS));
    let numbered = |number: u64| {
        let mark = (u128::from(day.cast_unsigned()) << 64) | u128::from(number);
        Header { launch: (u128::from_le_bytes(usual.launch) ^ mark).to_le_bytes(), ..usual }
    };
    let has_room = |log: &Header| writer.view().heads.get(log.id()).is_none_or(|head| head.length < REPORTS_IN_A_LOG);
    (1..u64::MAX).map(numbered).find(has_room).unwrap_or(usual)
}

pub(crate) fn commit(
    writer: &mut Writer,
    decision: Decision,
    at: Option<Timestamp>,
    by: Option<String>,
) -> Result<Receipt, Error> {
    if !putting::are_reports(&decision) {
        return commit_as_it_is(writer, decision, at, by);
    }
    writer.exclusively(|writer| {
        let log = log_of_reports(writer, at.unwrap_or_else(|| writer.view().now()));
        writer.archiving.writing = Some(log.id());
        commit_under(writer, log.launch, decision, at, by)
    })
}

fn commit_as_it_is(
    writer: &mut Writer,
    decision: Decision,
    at: Option<Timestamp>,
    by: Option<String>,
) -> Result<Receipt, Error> {
    writer.exclusively(|writer| {
        let (station, now) = (writer.view().id(), writer.view().now());
        stations::guests::may_record(&writer.view().picture, station, &decision)?;
        // Patients logged at one instant are one trip, so two commands never share an instant.
        let behind = writer.last_written.0.saturating_sub(now.0);
        writer.last_written = if (0..1000).contains(&behind) { Timestamp(writer.last_written.0 + 1) } else { now };
        let (picture, authorship) = (&writer.view().picture, Authorship { station, now: writer.last_written, at, by });
        let (incident, undoable) = (decision.incident, decision.can_be_undone());
        let (patients, text) =
            (receipt::patients_in(picture, &decision), receipt::decision_in_words(picture, &decision, station));
        let logged =
            entries::entries_for(picture, decision.drafts, &authorship, |scope| writer.journal.own_log(scope).id());
        let encoded: Result<Vec<_>, _> =
            logged.iter().map(|logged| logged.entry.encode().map(|bytes| (logged.scope, bytes))).collect();
        writer.journal.append(&encoded?)?;
        writer.attend_to(incident);
        Ok(Receipt {
            incident,
            entries: logged.iter().map(|logged| logged.id).collect(),
            undoable,
            called: patients.first().map(PatientId::called),
            patients,
            text,
            at: authorship.now,
        })
    })
}
