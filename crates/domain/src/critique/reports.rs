//! What the plan wants sent or held once an incident is over, and by when.

use serde::Serialize;
use ts_rs::TS;

use super::{fact::CritiqueFact, meeting};
use crate::{
    archive::card::IncidentCard,
    command::drafting::Drafting,
    hospital::reports,
    incident::Incident,
    log::id::IncidentId,
    names::HospitalName,
    picture::Picture,
    plan::{choices, upkeep::ReportRule},
    refusal::Refusal,
    review::milestones,
    time::{HOUR, Span, Timestamp, day::Day, local::LocalTime},
    words::{comparable, quoted},
};

/// A report is reminded for this long after it fell due, so that old incidents do not bury today's.
const REMINDED: i64 = 30 * 24 * HOUR;

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct ReportDue {
    pub incident: IncidentId,
    pub incident_name: String,
    pub report: String,
    /// The hospital that owes it, if one does.
    pub hospital: Option<String>,
    /// It is met by holding the review, and not by sending anything.
    pub is_review: bool,
    /// None with no deadline, and until the incident is closed.
    pub due_at: Option<Timestamp>,
    pub is_overdue: bool,
    /// When it was recorded as done, and by whom.
    pub done: Option<(Timestamp, String)>,
}

/// The closing; or the last patient's last move, where the incident was left open until another day.
fn ended_at(picture: &Picture, incident: &Incident) -> Option<Timestamp> {
    let times = milestones::times(picture, incident);
    times.closed.map(|closed| if closed.is_same_occasion(times.span.1) { closed } else { times.span.1 })
}

/// Those that were polled, or sent a patient.
pub(crate) fn hospitals_in(picture: &Picture, incident: &Incident) -> Vec<String> {
    let polled = reports::ever_polled(picture, incident);
    let took_part = |name: HospitalName| {
        name.is_among(&polled) || incident.patients().any(|one| one.trips().any(|trip| trip.is_bound_for(name)))
    };
    incident.plan.hospitals.iter().filter(|one| took_part(one.id())).map(|one| one.name.clone()).collect()
}

/// A drill owes none, and neither does a call that found no patient. A review that is only set for a day to come has
/// not been held.
pub fn reports(picture: &Picture, incident: &Incident, now: Timestamp) -> Vec<ReportDue> {
    if incident.drill || incident.patients().next().is_none() {
        return Vec::new();
    }
    let (facts, ended) = (meeting::facts(picture, incident), ended_at(picture, incident));
    let today = Day::of(now, &LocalTime::new(incident.plan.time_zone.as_deref(), now));
    let is_held = meeting::meeting(picture, incident).on.is_some_and(|on| on <= today);
    let line = |rule: &ReportRule, hospital: Option<String>| {
        let done = facts.iter().find(|(_, fact)| match fact {
            CritiqueFact::Held { .. } => rule.review && is_held,
            CritiqueFact::ReportSent { report, hospital: own } => *report == rule.name && *own == hospital,
            _ => false,
        });
        let due_at = ended.zip(rule.hours).map(|(end, hours)| Timestamp(end.0.saturating_add(i64::from(hours) * HOUR)));
        ReportDue {
            incident: incident.id,
            incident_name: incident.name().to_owned(),
            report: rule.name.clone(),
            hospital,
            is_review: rule.review,
            due_at,
            is_overdue: done.is_none() && due_at.is_some_and(|due| now.since(due) > 0),
            done: done.map(|(event, _)| (event.at, picture.person(event))),
        }
    };
    let rules = choices::annex(picture, incident).reports.iter();
    let rules = rules.filter(|rule| rule.covers(incident.size()) && (is_held || !rule.after_review));
    let each = rules.flat_map(|rule| match rule.each_hospital {
        true => Vec::from_iter(hospitals_in(picture, incident).into_iter().map(|name| line(rule, Some(name)))),
        false => vec![line(rule, None)],
    });
    each.collect()
}

pub(crate) fn longest_hours(picture: &Picture, incident: &Incident) -> u32 {
    choices::annex(picture, incident).reports.iter().filter_map(|rule| rule.hours).max().unwrap_or(0)
}

/// Of every closed incident, those not yet done, the soonest due first.
pub fn reminders(picture: &Picture, now: Timestamp) -> Vec<ReportDue> {
    let mut due = Vec::new();
    let may_be_owed = |span: Span, card: &IncidentCard| {
        !card.summary.drill && now.since(span.last) <= REMINDED + i64::from(card.report_hours) * HOUR
    };
    for incident in picture.incidents_whose(may_be_owed).filter(|incident| incident.closed && !incident.drill) {
        let closings = picture.entries_of(incident).flat_map(|entries| entries.closings(&picture.ledger));
        let Some(closed) = closings.map(|closing| closing.at).max_by_key(|at| at.0) else { continue };
        if now.since(closed) <= REMINDED + i64::from(longest_hours(picture, incident)) * HOUR {
            let is_reminded =
                |one: &ReportDue| one.done.is_none() && now.since(one.due_at.unwrap_or(closed)) <= REMINDED;
            due.extend(reports(picture, incident, now).into_iter().filter(is_reminded));
        }
    }
    due.sort_by_key(|one| one.due_at.map_or(i64::MAX, |at| at.0));
    due
}

pub(crate) fn send(drafting: &mut Drafting, report: &str, hospital: Option<String>) -> Result<(), Refusal> {
    let (hospital, all) =
        (drafting.optional_hospital(hospital)?, reports(drafting.picture, drafting.incident, drafting.at));
    let owed = all.into_iter().find(|one| comparable(&one.report) == comparable(report) && one.hospital == hospital);
    match owed.ok_or_else(|| Refusal::new(format!("No report {} is owed. Look at the list again.", quoted(report))))? {
        ReportDue { done: Some(_), .. } => Ok(()),
        ReportDue { report, .. } => meeting::record(drafting, CritiqueFact::ReportSent { report, hospital }),
    }
}
