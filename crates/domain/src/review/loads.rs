//! How each hospital was loaded. It is judged by category, since a Minor's place is of no use to an Immediate.

use serde::Serialize;
use ts_rs::TS;

use super::milestones;
use crate::{
    hospital::{
        capacity::{self, places},
        periods,
    },
    incident::{Incident, overview},
    picture::Picture,
    plan::Hospital,
    time::Timestamp,
    triage::category::{Category, PerTarp},
};

/// All categories together.
#[derive(Clone, Debug, Serialize, TS)]
pub struct Load {
    pub hospital: String,
    /// At each step of `over_time`: patients sent so far, and the most that it had said that it could take.
    pub steps: Vec<(u32, Option<u32>)>,
}

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct HospitalLoad {
    pub hospital: String,
    /// Immediate, Delayed and Minor, at each step of the review's `over_time`.
    pub steps: Vec<[CategoryLoad; 3]>,
    /// The fullest that any category has been. A later report does not erase it.
    pub peak: CategoryLoad,
    pub first_over_at: Option<Timestamp>,
}

#[derive(Clone, Copy, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct CategoryLoad {
    pub category: Category,
    pub sent: u32,
    /// A higher team's place counts with the patient who took it.
    pub capacity: Option<u32>,
    pub is_over: bool,
}

impl CategoryLoad {
    /// None with no capacity to divide by.
    pub fn percent(self) -> Option<u32> {
        self.sent.saturating_mul(100).checked_div(self.capacity?)
    }
}

impl HospitalLoad {
    pub fn in_all(&self) -> Load {
        let sum = |step: &[CategoryLoad; 3]| {
            let capacity = step.iter().try_fold(0u32, |sum, one| Some(sum.saturating_add(one.capacity?)));
            (step.iter().map(|one| one.sent).sum(), capacity)
        };
        Load { hospital: self.hospital.clone(), steps: self.steps.iter().map(sum).collect() }
    }
}

fn by_category(sent: PerTarp, capacity: Option<PerTarp>, steps_up: bool) -> [CategoryLoad; 3] {
    let capacity = capacity.map(|capacity| capacity::usable(capacity.minus(sent), steps_up).plus(sent).each());
    [0, 1, 2].map(|tier| {
        let (category, sent) = sent.each()[tier];
        let (sent, capacity) = (sent.unsigned_abs(), capacity.map(|capacity| capacity[tier].1.max(0).unsigned_abs()));
        CategoryLoad { category, sent, capacity, is_over: capacity.is_some_and(|capacity| sent > capacity) }
    })
}

fn load(picture: &Picture, incident: &Incident, hospital: &Hospital, times: &[Timestamp]) -> HospitalLoad {
    let theirs = incident.patients().filter(|patient| patient.destination.is_bound_for(hospital.id()));
    let theirs = theirs.filter(|patient| !incident.is_inpatients(&patient.destination));
    let sent = Vec::from_iter(theirs.filter_map(|patient| {
        let place = places::place_held(&picture.ledger, patient, &patient.destination);
        Some((milestones::milestones(picture, patient).sent_at?, place))
    }));
    let periods = periods::periods(picture, incident, hospital);
    let as_at = |time: Option<Timestamp>| {
        let has_passed = |at: Timestamp| time.is_none_or(|time| at.0 <= time.0);
        // A report is of room beyond those already sent.
        let capacity = periods.iter().rposition(|period| period.at.is_none_or(has_passed)).and_then(|current| {
            Some(periods[..current].iter().map(|period| period.used).fold(periods[current].reported?, PerTarp::plus))
        });
        let sent = sent.iter().filter(|(at, _)| has_passed(*at)).map(|(_, place)| *place).collect();
        by_category(sent, capacity, incident.plan.destinations.higher_teams)
    };
    // The last step is the picture as it stands, whatever any clock said.
    let (now, earlier) = (as_at(None), &times[..times.len().saturating_sub(1)]);
    let mut moments = Vec::from_iter(sent.iter().map(|(at, _)| *at));
    moments.sort_unstable_by_key(|at| at.0);
    moments.dedup();
    let on_sending =
        Vec::from_iter(moments.iter().map(|at| (*at, as_at(Some(*at)))).chain(moments.last().map(|at| (*at, now))));
    let fullness =
        |one: &CategoryLoad| (one.is_over, one.percent().unwrap_or(if one.is_over { u32::MAX } else { 0 }), one.sent);
    HospitalLoad {
        hospital: hospital.name.clone(),
        steps: earlier.iter().map(|time| as_at(Some(*time))).chain([now]).collect(),
        peak: on_sending.iter().flat_map(|(_, each)| *each).rev().max_by_key(fullness).unwrap_or(now[0]),
        first_over_at: on_sending.iter().find(|(_, each)| each.iter().any(|one| one.is_over)).map(|(at, _)| *at),
    }
}

/// Of the hospitals that were sent anyone, or had said that they had room.
pub fn loads(picture: &Picture, incident: &Incident) -> Vec<HospitalLoad> {
    let (start, end) = milestones::times(picture, incident).span;
    let times = overview::steps_between(start, end);
    let took_part =
        |load: &HospitalLoad| load.steps.last().into_iter().flatten().any(|one| one.sent > 0 || one.capacity.is_some());
    incident.plan.hospitals.iter().map(|hospital| load(picture, incident, hospital, &times)).filter(took_part).collect()
}
