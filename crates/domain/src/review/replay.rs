//! The picture as it stood at any moment.

use std::collections::BTreeSet;

use serde::Serialize;
use ts_rs::TS;

use super::{history::HistoryLine, logs, milestones};
use crate::{
    hospital::capacity::{self, HospitalRoom, occasion::Occasion},
    incident::{
        Incident,
        summary::{self, Summary},
    },
    log::{entry::LoggedEntry, fact::Fact, id::Scope, in_memory::Log, patient_fact::PatientFact, rules::BearsOn},
    patient::{Patient, tag::PatientId},
    picture::Picture,
    time::Timestamp,
    transport::destination::Stage,
    triage::category::{Category, PerTarp},
};

const LINES_SHOWN: usize = 12;

/// The picture at one moment, without names.
#[derive(Clone, Debug, Serialize, TS)]
pub struct Replay {
    pub summary: Summary,
    pub patients: Vec<Glimpse>,
    pub hospitals: Vec<HospitalRoom>,
    /// The latest first.
    pub lines: Vec<(Option<String>, HistoryLine)>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Glimpse {
    pub id: PatientId,
    pub label: String,
    pub category: Option<Category>,
    pub stage: Stage,
    pub hospital: Option<String>,
}

/// What had happened by `moment`, as since corrected: a slip that was undone never shows.
pub fn replay(picture: &Picture, incident: &Incident, moment: Timestamp) -> Option<Replay> {
    let is_over = moment.0 >= milestones::times(picture, incident).span.1.0;
    let occasion = Occasion::of(picture, incident);
    let reports = occasion.among(occasion.networks_reports().iter().flat_map(|reports| reports.all()));
    let reports = BTreeSet::from_iter(reports.into_iter().map(|report| report.id));
    let network = picture.ledger.logs.in_memory.within(Scope::Network).map(|(log, _)| log);
    let own = picture.entries_of(incident).flat_map(|entries| &entries.logs).copied();
    let logs = BTreeSet::from_iter(own.chain(network).chain(reports.iter().map(|report| report.0)));
    let entries = logs.into_iter().filter_map(|log| picture.ledger.logs.log(log)).flat_map(Log::entries);
    let as_then = entries.map(|mut logged: LoggedEntry| {
        let is_another_days = logged.scope == Scope::Network
            && logged.entry.fact.bears_on() == BearsOn::Capacity
            && !reports.contains(&logged.id);
        let entry = &mut logged.entry;
        let is_timed = matches!(entry.fact, Fact::Patient(..) | Fact::CapacityReported { .. })
            || (logged.scope != Scope::Network && is_scene_work(&entry.fact));
        // Each keeps its place in its log. Left open, the incident's patients still take up room.
        let is_to_come = is_timed && !is_over && entry.at.unwrap_or(entry.written).0 > moment.0;
        if entry.fact == Fact::Closed || is_to_come || is_another_days {
            entry.fact = Fact::Unknown;
        }
        logged
    });
    let mut then = Picture::founded(picture.control(), picture.founder());
    then.apply(as_then);
    let incident = then.incident(incident.id)?;

    let mut lines = logs::log_of(&then, incident, None, |event| {
        event.fact != Fact::Unknown && !matches!(event.patient_fact(), Some(PatientFact::Described(_)))
    });
    lines.sort_by_key(|line| line.at.0);
    let label = |line: &HistoryLine| Some(incident.patient(line.patient.as_ref()?)?.label.clone());
    let glimpse = |patient: &Patient| Glimpse {
        id: patient.id.clone(),
        label: patient.label.clone(),
        category: patient.category,
        stage: patient.destination.stage,
        hospital: patient.destination.sent_to().map(str::to_owned),
    };
    Some(Replay {
        summary: summary::summary(incident),
        patients: incident.by_priority().into_iter().map(glimpse).collect(),
        hospitals: capacity::hospitals(&then, incident)
            .into_iter()
            .filter(|room| room.reported.is_some() || room.sent != PerTarp::default())
            .collect(),
        lines: lines.into_iter().rev().take(LINES_SHOWN).map(|line| (label(&line), line)).collect(),
    })
}

/// What happens at the scene, as against what says which incident it is and whose entries count.
fn is_scene_work(fact: &Fact) -> bool {
    fact.can_be_undone() && ![BearsOn::Incident, BearsOn::Sharing].contains(&fact.bears_on())
}
