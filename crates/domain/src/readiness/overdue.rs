//! All of an agency's readiness under one plan, and what is overdue.

use serde::Serialize;
use ts_rs::TS;

use super::{
    exercises::{self, Exercise},
    kits::{self, Kit},
    liaisons::{self, Liaison},
    training::{self, Class, Trained},
};
use crate::{
    log::id::StationId,
    picture::Picture,
    plan::{
        Plan, choices,
        upkeep::{CourseRule, KitItem, ReadinessRules},
    },
    time::{Timestamp, day::Day, local::LocalTime},
    words::{comparable, listed},
};

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct Readiness {
    pub plan: String,
    pub today: Day,
    pub overdue: Vec<String>,
    pub courses: Vec<CourseRule>,
    pub evaluation: Vec<String>,
    pub classes: Vec<Class>,
    pub trained: Vec<Trained>,
    pub exercises: Vec<Exercise>,
    pub liaisons: Vec<Liaison>,
    pub kit: Vec<KitItem>,
    pub kits: Vec<Kit>,
}

impl Readiness {
    fn exercises_overdue(&self, rules: &ReadinessRules) -> Option<String> {
        let months = rules.exercise_months?;
        let recent = Vec::from_iter(self.exercises.iter().filter(|one| one.on.plus_months(months) >= self.today));
        if recent.is_empty() {
            return Some(format!("No exercise is recorded in the last {months} months."));
        }
        let took_part = |hospital: &str| {
            recent.iter().flat_map(|one| &one.participants).any(|own| comparable(own) == comparable(hospital))
        };
        let hospitals = self.liaisons.iter().filter_map(|one| one.hospital.as_deref()).filter(|_| rules.liaisons);
        let idle = Some(listed(hospitals.filter(|hospital| !took_part(hospital)))).filter(|idle| !idle.is_empty())?;
        Some(format!("In no exercise of the last {months} months: {idle}."))
    }

    fn all_overdue(&self, rules: &ReadinessRules) -> Vec<String> {
        let lapsed = self.trained.iter().filter(|one| one.is_overdue);
        let lapsed =
            lapsed.filter_map(|one| Some(format!("{}'s {} lapsed on {}.", one.name, one.course, one.valid_until?)));
        let short = self.kits.iter().filter(|kit| !kit.short.is_empty()).map(|kit| {
            let items = Vec::from_iter(kit.short.iter().map(|(item, count)| format!("{count} × {item}")));
            format!("{}'s kit lacks {}.", kit.vehicle, items.join("; "))
        });
        let unchecked = self.kits.iter().filter(|kit| kit.is_overdue);
        let unchecked =
            unchecked.filter_map(|kit| Some(format!("{}'s kit was due a check on {}.", kit.vehicle, kit.next_due?)));
        let unnamed =
            listed(self.liaisons.iter().filter(|one| rules.liaisons && one.name.is_none()).map(|one| &one.facility));
        let unnamed = (!unnamed.is_empty()).then(|| format!("No liaison is named for {unnamed}."));
        lapsed.chain(short).chain(unchecked).chain(self.exercises_overdue(rules)).chain(unnamed).collect()
    }
}

pub fn readiness(picture: &Picture, plan: &Plan, station: StationId, clock: &LocalTime, now: Timestamp) -> Readiness {
    let (rules, today) = (&choices::annex_of_plan(picture, &plan.id, station).readiness, Day::of(now, clock));
    let classes = training::classes(picture, rules);
    let readiness = Readiness {
        plan: plan.id.clone(),
        today,
        overdue: Vec::new(),
        courses: rules.courses.clone(),
        evaluation: rules.evaluation.clone(),
        trained: training::trained(picture, &classes, rules, today),
        classes,
        exercises: exercises::exercises(picture),
        liaisons: liaisons::liaisons(picture, plan),
        kit: rules.kit.clone(),
        kits: kits::kits(picture, rules, clock, today),
    };
    Readiness { overdue: readiness.all_overdue(rules), ..readiness }
}
