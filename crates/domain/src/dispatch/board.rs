//! An incident as dispatch works it: the plan's response beside what was sent, and the scene's directions. It holds no
//! patient.

use serde::Serialize;
use ts_rs::TS;

use super::{
    asset::Asset,
    call,
    fact::DispatchFact,
    notifying::{self, Notifying},
    sending::{self, Progress, SentUnit},
};
use crate::{
    command_post::{
        holders,
        position::{Position, Posting},
        postings::{self, Posted},
    },
    incident::{Incident, recent},
    log::{event::Event, id::IncidentId},
    names::UnitName,
    picture::Picture,
    plan::{choices, dispatch::Report, response::Response, support::SpecialUnit},
    radio::{call::Call, calls},
    review::history,
    time::Timestamp,
    words::{comparable, counted, led_by, listed},
};

/// The board's lines that units on the way need, each with the words that pass it on.
const DIRECTIONS: [(&str, &str); 4] = [
    ("Staging", "Stage at"),
    ("Route in and out", "Route:"),
    ("Command post", "The command post is at"),
    (postings::HAZARDS, "Hazards:"),
];
const REPORTED_TO: [Position; 3] = [Position::IncidentCommander, Position::GroupSupervisor, Position::Staging];

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct DispatchBoard {
    pub id: IncidentId,
    pub name: String,
    pub drill: bool,
    pub closed: bool,
    pub location: Option<String>,
    pub level: Option<String>,
    /// The number that the response goes by, and whose it is.
    pub basis: String,
    /// The row of the plan's table for that number.
    pub response: Option<Response>,
    pub tally: Vec<Tally>,
    pub units: Vec<SentUnit>,
    /// The plan's disaster units, trailers and caches that have not been sent.
    pub offered: Vec<SpecialUnit>,
    pub directions: Vec<Posted>,
    pub channels: Vec<Posted>,
    /// Each title, with who holds it.
    pub contacts: Vec<(String, String)>,
    pub words: String,
    pub notifications: Vec<Notifying>,
    /// The plan's rule, once it applies and until a unit has been moved up.
    pub move_up_due: Option<String>,
    /// All that dispatch has recorded, the oldest first: when, what and who.
    pub log: Vec<(Timestamp, String, String)>,
    pub can_be_canceled: bool,
}

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct Tally {
    pub asset: Asset,
    pub planned: u32,
    pub sent: u32,
    pub short: u32,
}

/// An estimate serves until the tags pass it, or the scene says that triage is complete.
fn victims(picture: &Picture, incident: &Incident) -> (Option<u32>, String) {
    let count = u32::try_from(incident.patients().count()).unwrap_or(u32::MAX);
    let is_counted = calls::called_at(picture, incident, Call::TriageComplete).is_some();
    let patients = |number: u32| counted(number as usize, "patient", "patients");
    match incident.expected() {
        _ if is_counted => (Some(count), format!("{}, with triage complete", patients(count))),
        0 => (None, "Number not known".to_owned()),
        expected if expected > count => {
            (Some(expected), format!("About {}, {count} counted so far", patients(expected)))
        }
        _ => (Some(count), format!("{} counted so far", patients(count))),
    }
}

/// Where the table's row for that many victims begins.
pub(crate) fn row_for(incident: &Incident, victims: u32) -> Option<u32> {
    let report = Report { victims: Some(victims), ..Report::default() };
    Some(incident.plan.dispatch(&report).ok()?.response?.from_victims)
}

fn planned(response: &Response, asset: Asset) -> u32 {
    match asset {
        Asset::Ambulance => response.ambulances,
        Asset::Helicopter => response.helicopters,
        Asset::Supervisor => response.supervisors,
        Asset::AgencyStaff => response.agency_staff,
        Asset::DisasterUnit => response.disaster_units,
        Asset::Trailer | Asset::Cache | Asset::Bus => 0,
    }
}

/// For a plan with no table, or a number below it.
fn plain_words(incident: &Incident, report: &Report, channels: &[Posted]) -> String {
    let victims = report.victims.map(|victims| counted(victims as usize, "patient", "patients"));
    let call = [report.units.clone(), report.problem.clone(), victims, report.location.clone()];
    let channels = channels.iter().filter(|one| !one.value.is_empty());
    let channels = String::from_iter(channels.map(|one| format!(" {} channel: {}.", one.name, one.value)));
    let call = Some(Vec::from_iter(call.into_iter().flatten()).join(", ")).filter(|call| !call.is_empty());
    format!("{}The incident is named {}.{channels}", call.map(|call| call + ". ").unwrap_or_default(), incident.name())
}

pub fn board(picture: &Picture, incident: &Incident) -> DispatchBoard {
    let (facts, annex) = (call::facts(picture, incident), choices::annex(picture, incident));
    let (units, lines) = (sending::sent_units(picture, incident), postings::board_lines(picture, incident));
    let going = || units.iter().filter(|unit| unit.progress != Progress::Canceled);
    let posted = |name: &str| lines.iter().find(|line| comparable(&line.name) == comparable(name));
    let value = |name: &str| posted(name).map(|line| line.value.clone()).filter(|value| !value.is_empty());
    let calls = Vec::from_iter(facts.iter().filter_map(|(_, fact)| match fact {
        DispatchFact::CallTaken { problem, mass_transport, .. } => Some((problem.as_deref(), *mass_transport)),
        _ => None,
    }));
    let mut problems = Vec::from_iter(calls.iter().filter_map(|(problem, _)| *problem));
    problems.dedup_by_key(|problem| comparable(problem));
    let (victims, basis) = victims(picture, incident);
    let on_the_way = going().filter(|unit| unit.progress == Progress::OnTheWay);
    let report = Report {
        victims,
        mass_transport: calls.iter().map(|(_, is_so)| *is_so).max(),
        units: Some(listed(on_the_way.map(|unit| &unit.unit))).filter(|units| !units.is_empty()),
        problem: Some(problems.join("; ")).filter(|problems| !problems.is_empty()),
        location: incident.particulars.location.clone(),
        incident: Some(incident.name().to_owned()),
        response_channel: value("Response").or_else(|| value("Command")),
        tactical_channel: value("Tactical"),
    };
    let (response, words) = incident.plan.dispatch(&report).map(|one| (one.response, one.words)).unwrap_or_default();
    let channels = Vec::from_iter(lines.iter().filter(|line| line.kind == Posting::Channel).cloned());
    let onward = DIRECTIONS.map(|(name, lead)| led_by(&format!(" {lead} "), &value(name).map(|value| value + ".")));
    let tally = Asset::ALL.iter().map(|&asset| {
        let planned = response.as_ref().map_or(0, |response| planned(response, asset));
        let sent = u32::try_from(going().filter(|unit| unit.asset == asset).count()).unwrap_or(u32::MAX);
        Tally { asset, planned, sent, short: if incident.closed { 0 } else { planned.saturating_sub(sent) } }
    });
    let ambulances = going().filter(|unit| unit.asset == Asset::Ambulance).count();
    let needs_cover = ambulances >= annex.fleet.move_up_from_ambulances.max(1) as usize
        && !incident.closed
        && !facts.iter().any(|(_, fact)| matches!(fact, DispatchFact::MovedUp { .. }));
    let is_direction = |line: &&Posted| {
        line.kind == Posting::Helispot || DIRECTIONS.iter().any(|(name, _)| comparable(name) == comparable(&line.name))
    };
    let holders = holders::holders(picture, incident).into_iter().filter(|one| REPORTED_TO.contains(&one.position));
    let in_words = |event: &Event| history::in_words(picture, event.scope, &event.fact, true);
    DispatchBoard {
        id: incident.id,
        name: incident.name().to_owned(),
        drill: incident.drill,
        closed: incident.closed,
        location: incident.particulars.location.clone(),
        level: incident.level().map(|level| level.name.clone()),
        basis,
        tally: tally.filter(|one| one.planned + one.sent > 0).collect(),
        response,
        offered: (annex.fleet.units.iter())
            .filter(|own| !going().any(|unit| UnitName::of(&unit.unit) == UnitName::of(&own.name)))
            .cloned()
            .collect(),
        directions: lines.iter().filter(is_direction).cloned().collect(),
        contacts: holders.map(|one| (annex.title(one.position).to_owned(), one.person)).collect(),
        words: words.unwrap_or_else(|| plain_words(incident, &report, &channels)) + &onward.concat(),
        channels,
        notifications: notifying::notifications(picture, incident),
        move_up_due: annex.fleet.move_up.clone().filter(|_| needs_cover),
        log: facts.iter().map(|(event, _)| (event.at, in_words(event), picture.person(event))).collect(),
        can_be_canceled: !incident.closed
            && call::calls(picture, incident).next().is_some()
            && !call::has_word_from_scene(picture, incident),
        units,
    }
}

/// The open ones, and those that dispatch worked and that have just closed: providers are still to be told.
pub(crate) fn worked(picture: &Picture, now: Timestamp) -> Vec<&Incident> {
    let is_worked = |incident: &&Incident| !incident.closed || !call::facts(picture, incident).is_empty();
    recent::current(picture, now).into_iter().filter(is_worked).collect()
}

pub fn boards(picture: &Picture, now: Timestamp) -> Vec<DispatchBoard> {
    worked(picture, now).into_iter().map(|incident| board(picture, incident)).collect()
}
