//! The after-action review: how long things took, and how the hospitals were loaded. Its times are the stations' own
//! clocks, so a wrong clock makes a wrong figure.

use serde::Serialize;
use ts_rs::TS;

use super::{
    loads::{self, HospitalLoad, Load},
    milestones::{self, Milestones},
};
use crate::{
    hospital::walk_ins,
    incident::{Incident, overview},
    patient::Patient,
    picture::Picture,
    plan::choices,
    radio::{call::Call, calls},
    time::Timestamp,
    triage::category::{Category, Counts},
    words::counted,
};

#[derive(Clone, Debug, Serialize, TS)]
pub struct Review {
    /// Patients on scene, at even steps from the start to the end.
    pub over_time: Vec<(Timestamp, Counts)>,
    pub measures: Vec<Measure>,
    pub loads: Vec<Load>,
    /// For each category given in the field, what the hospitals made of those patients.
    pub triage: Vec<(Category, Counts)>,
    pub triage_in_words: String,
    pub verdict: String,
    pub is_called_for: bool,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Measure {
    pub name: &'static str,
    /// None where it has not happened, or the clocks make nonsense of it.
    pub seconds: Option<u32>,
    pub time: String,
    pub note: String,
}

fn seconds(from: Timestamp, to: Timestamp) -> Option<u32> {
    u32::try_from(to.0.checked_sub(from.0)?.div_euclid(1000)).ok()
}

fn measure(name: &'static str, seconds: Option<u32>, note: impl Into<String>) -> Measure {
    let time = seconds.map_or("Not known".to_owned(), |seconds| match seconds {
        0..60 => format!("{seconds} s"),
        60..3600 => format!("{} min {} s", seconds / 60, seconds % 60),
        _ => format!("{} h {} min", seconds / 3600, seconds % 3600 / 60),
    });
    Measure { name, seconds, time, note: note.into() }
}

pub fn review(picture: &Picture, incident: &Incident) -> Review {
    let (start, end) = milestones::times(picture, incident).span;
    let patients: Vec<(&Patient, Milestones)> =
        incident.patients().map(|patient| (patient, milestones::milestones(picture, patient))).collect();
    let over_time = overview::on_scene_between(picture, incident, start, end);

    let both = |(patient, _): &(&Patient, _)| {
        walk_ins::field_category(picture, patient).zip(patient.first_trip().hospital_category)
    };
    let compared = Vec::from_iter(patients.iter().filter_map(both));
    let of_field = |field| compared.iter().filter(|(own, _)| *own == field).map(|(_, theirs)| Some(*theirs)).collect();
    let count = |order| compared.iter().filter(|(field, theirs)| field.cmp(theirs) == order).count();
    // Someone who died at the hospital sorts as less urgent, which is not over-triage.
    let died = compared.iter().filter(|(field, theirs)| *theirs == Category::Deceased && field != theirs).count();
    let triage_in_words = match compared.len() {
        0 => "No hospital has recorded its own triage.".to_owned(),
        all => format!(
            "Of {} triaged in both places: {} agreed, {} more urgent in the field, {} more urgent at the hospital, and {died} had died.",
            counted(all, "patient", "patients"),
            count(std::cmp::Ordering::Equal),
            count(std::cmp::Ordering::Less) - died,
            count(std::cmp::Ordering::Greater),
        ),
    };

    let rule = incident.plan.follow_up.iter().find(|item| item.review);
    let due = rule.filter(|rule| rule.from_patients as usize <= patients.len());
    let owed = choices::annex(picture, incident).reports.iter().find(|one| one.review && one.covers(incident.size()));
    Review {
        measures: measures(picture, incident, &patients, (start, end)),
        loads: loads::loads(picture, incident).iter().map(HospitalLoad::in_all).collect(),
        over_time,
        triage: Category::ALL[..3].iter().map(|field| (*field, of_field(*field))).collect(),
        triage_in_words,
        verdict: match (due, owed, rule) {
            (Some(due), ..) => due.text.clone(),
            (None, Some(owed), _) => format!("The plan calls for this: {}.", owed.name),
            (None, None, Some(rule)) => format!(
                "The plan calls for a review from {} patients. This had {}.",
                rule.from_patients,
                patients.len()
            ),
            (None, None, None) => "The plan does not require a review of this incident.".to_owned(),
        },
        is_called_for: due.is_some() || owed.is_some(),
    }
}

fn measures(
    picture: &Picture,
    incident: &Incident,
    patients: &[(&Patient, Milestones)],
    (start, end): (Timestamp, Timestamp),
) -> Vec<Measure> {
    let since_start = |at: Timestamp| seconds(start, at).filter(|_| at.0 <= end.0);
    let at_scene = Vec::from_iter(patients.iter().filter(|(patient, _)| !walk_ins::is_walk_in(picture, patient)));
    let triaged = || at_scene.iter().filter_map(|(_, course)| since_start(course.first_triage?.1));
    let called = calls::called_at(picture, incident, Call::TriageComplete).and_then(|at| seconds(start, at));
    let mut waits: Vec<u32> = patients
        .iter()
        .filter_map(|(_, course)| course.asked_and_answered)
        .filter_map(|(asked, answered)| seconds(asked, answered))
        .collect();
    waits.sort_unstable();
    let median = waits
        .get(waits.len() / 2)
        .zip(waits.get(waits.len().saturating_sub(1) / 2))
        .map(|(one, other)| one.midpoint(*other));
    let immediates =
        || at_scene.iter().map(|(patient, _)| *patient).filter(|patient| patient.category == Some(Category::Immediate));
    let staying = immediates().filter(|patient| patient.transportable).count();
    let last_left = immediates().filter_map(|patient| since_start(patient.first_trip().departed_at?)).max();
    vec![
        measure("To first triage", triaged().min(), "From the incident's start"),
        match called {
            Some(_) => measure("To triage complete", called, "When Control was told"),
            None => measure(
                "To triage complete",
                triaged().max(),
                "The last patient's first triage; the call was not logged",
            ),
        },
        measure("Request to answer, median", median, counted(waits.len(), "patient's request", "patients' requests")),
        measure("Request to answer, longest", waits.last().copied(), ""),
        match staying {
            0 => measure(
                "To the last Immediate's departure",
                last_left,
                counted(immediates().count(), "Immediate", "Immediates"),
            ),
            _ => measure("To the last Immediate's departure", None, format!("{staying} still on scene")),
        },
    ]
}
