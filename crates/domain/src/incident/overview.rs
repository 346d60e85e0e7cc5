//! The scene at a glance: where everyone is, and how that has changed.

use serde::Serialize;
use ts_rs::TS;

use super::Incident;
use crate::{
    log::patient_fact::PatientFact,
    patient::{Patient, chart::Chart},
    picture::Picture,
    time::Timestamp,
    transport::destination::Stage,
    triage::category::{Area, Category, Counts},
};

const CHART_STEPS: i64 = 60;
const LEAST_SPAN_MILLISECONDS: i64 = 10 * 60_000;
/// Times further than this before the opening come from a wrong clock, and must not stretch the chart.
const MOST_EARLY_MILLISECONDS: i64 = 12 * 3_600_000;

#[derive(Clone, Debug, Serialize, TS)]
pub struct Overview {
    pub definition: String,
    pub by_stage: Vec<(&'static str, Counts)>,
    /// Patients on scene, at even steps of time.
    pub over_time: Vec<(Timestamp, Counts)>,
}

const STAGES: [&str; 6] = ["Not on a tarp", "Tarp or morgue", "Ready to load", "On the way", "Arrived", "Released"];

fn stage_of(patient: &Patient) -> &'static str {
    STAGES[match (patient.destination.stage, patient.area) {
        (Stage::OnScene, _) if patient.ready => 2,
        (Stage::OnScene, None | Some(Area::Loading)) => 0,
        (Stage::OnScene, Some(_)) => 1,
        (Stage::Departed, _) => 3,
        (Stage::Arrived, _) => 4,
        (Stage::Released, _) => 5,
    }]
}

/// `now` is only where the chart of an open incident ends.
pub fn overview(picture: &Picture, incident: &Incident, now: Timestamp) -> Overview {
    let counts = |stage| {
        incident.patients().filter(|patient| stage_of(patient) == stage).map(|patient| patient.category).collect()
    };
    Overview {
        definition: incident.plan.definition.clone(),
        by_stage: STAGES.into_iter().map(|stage| (stage, counts(stage))).collect(),
        over_time: over_time(picture, incident, now),
    }
}

fn over_time(picture: &Picture, incident: &Incident, now: Timestamp) -> Vec<(Timestamp, Counts)> {
    let closing = picture
        .entries_of(incident)
        .flat_map(|entries| entries.closings(&picture.ledger))
        .max_by_key(|closing| closing.sequence());
    let end = closing.filter(|_| incident.closed).map_or(now, |closing| closing.at).0;
    let opened = incident.opened_at.unwrap_or(now).0.min(end);
    let first_seen = incident.patients().map(|patient| patient.first_seen_at.0);
    let start = first_seen.filter(|at| opened.saturating_sub(*at) < MOST_EARLY_MILLISECONDS).fold(opened, i64::min);
    on_scene_between(picture, incident, Timestamp(start), Timestamp(end))
}

pub(crate) fn steps_between(start: Timestamp, end: Timestamp) -> Vec<Timestamp> {
    let step = end.since(start).max(LEAST_SPAN_MILLISECONDS) / CHART_STEPS;
    (0..=CHART_STEPS).rev().map(|back| Timestamp(end.0.saturating_sub(back * step))).collect()
}

pub(crate) fn on_scene_between(
    picture: &Picture,
    incident: &Incident,
    start: Timestamp,
    end: Timestamp,
) -> Vec<(Timestamp, Counts)> {
    let courses: Vec<_> = incident.patients().map(|patient| course_of(picture, patient)).collect();
    let at_step = |time: Timestamp| {
        // The last step is the picture as it stands, whatever any clock said.
        let passed = |at: &Timestamp| time == end || at.0.max(start.0) <= time.0;
        let on_scene = courses.iter().filter_map(|course| course.iter().rev().find(|(at, _)| passed(at))?.1);
        (time, on_scene.collect())
    };
    steps_between(start, end).into_iter().map(at_step).collect()
}

/// From each time on: the patient's category, or None once they are not on scene.
fn course_of(picture: &Picture, patient: &Patient) -> Vec<(Timestamp, Option<Option<Category>>)> {
    let mut course = vec![(patient.first_seen_at, Some(None))];
    for event in Chart::new(&patient.events, &picture.ledger).events {
        if let Some(PatientFact::Triaged(category)) = event.patient_fact() {
            course.push((event.at, Some(Some(*category))));
        }
    }
    // After a race the last category given need not be the one that stands.
    course.last_mut().into_iter().for_each(|last| last.1 = Some(patient.category));
    let going = patient.first_trip();
    course.extend(going.departed_at.or(going.released_at).or(going.arrived_at).map(|left| (left, None)));
    course
}
