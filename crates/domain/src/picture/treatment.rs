//! A patient's time on the tarps: where and for how long, what was done, and when to look again.

use serde::Serialize;
use ts_rs::TS;

use super::{Patient, Picture, patient::Chart};
use crate::{Area, Category, CrewRecord, PatientFact, Timestamp, Treatment, TriageRules};

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Stay {
    pub area: Area,
    pub on: Timestamp,
    pub off: Option<Timestamp>,
}

/// What a patient record holds beyond the patient's details. Each list is oldest first.
#[derive(Clone, Debug, Default, Serialize, TS)]
pub struct Care {
    pub vitals: Vec<(Timestamp, String)>,
    pub treatments: Vec<(Timestamp, String)>,
    pub record: Option<CrewRecord>,
}

impl Chart<'_> {
    pub fn stays(&self) -> Vec<Stay> {
        let mut stays: Vec<Stay> = Vec::new();
        let mut has_left = false;
        for event in &self.events {
            let next = match event.patient_fact() {
                Some(PatientFact::Moved(area)) => Some(*area),
                Some(PatientFact::Loaded { .. } | PatientFact::Departed { .. } | PatientFact::Released { .. }) => None,
                _ => continue,
            };
            has_left |= next.is_none();
            match stays.last_mut().filter(|stay| stay.off.is_none()) {
                Some(stay) if Some(stay.area) == next => continue,
                Some(stay) => stay.off = Some(event.at),
                None => {}
            }
            // A move that is logged after the patient has gone has no known end.
            stays.extend(next.map(|area| Stay { area, on: event.at, off: has_left.then_some(event.at) }));
        }
        stays
    }

    /// When the oldest tourniquet that is still on went on. Only someone who knew of one can have taken it off.
    pub fn tourniquet_at(&self) -> Option<Timestamp> {
        let of_kind = |wanted| {
            let is_kind = move |fact: &PatientFact| matches!(fact, PatientFact::Treated { treatment, .. } if *treatment == wanted);
            self.events.iter().filter(move |event| event.patient_fact().is_some_and(is_kind))
        };
        let still_on = of_kind(Treatment::Tourniquet)
            .filter(|on| !of_kind(Treatment::TourniquetsOff).any(|off| self.ledger.saw(off.id, on.id)));
        still_on.map(|on| on.at).min_by_key(|at| at.0)
    }

    /// Someone who has never been assessed is due at once.
    pub fn look_due_at(&self, category: Option<Category>, rules: &TriageRules) -> Option<Timestamp> {
        let is_look = |fact: &PatientFact| matches!(fact, PatientFact::Triaged(_) | PatientFact::Vitals(_));
        let last =
            self.events.iter().rev().find(|event| event.patient_fact().is_some_and(is_look)).or(self.events.first())?;
        let minutes = rules
            .recheck_minutes
            .each()
            .into_iter()
            .find(|(each, _)| Some(*each) == category)
            .map_or(0, |(_, minutes)| minutes);
        Some(Timestamp(last.at.0.saturating_add(i64::from(minutes) * 60_000)))
    }

    /// Whether the tag in use has been torn to a more urgent category than the patient now has. A strip cannot go back on.
    pub fn improved_on_this_tag(&self, now: Option<Category>) -> bool {
        let (mut latest, mut worst) = (None, None);
        for fact in self.events.iter().filter_map(|event| event.patient_fact()) {
            match fact {
                PatientFact::Triaged(category) => {
                    (latest, worst) = (Some(*category), Some(worst.unwrap_or(*category).min(*category)))
                }
                PatientFact::TagGiven { .. } => worst = latest,
                _ => {}
            }
        }
        worst.is_some() && worst < now && now != Some(Category::Deceased)
    }

    pub fn crew_record(&self) -> Option<&CrewRecord> {
        self.standing(|fact| if let PatientFact::CrewRecorded(record) = fact { Some(&**record) } else { None })
            .pop()
            .map(|(record, _)| record)
    }
}

impl Picture {
    pub fn care(&self, patient: &Patient) -> Care {
        let chart = Chart::new(&patient.events, &self.ledger);
        let mut care = Care { record: chart.crew_record().cloned(), ..Care::default() };
        for event in &chart.events {
            match event.patient_fact() {
                Some(PatientFact::Vitals(vitals)) => care.vitals.push((event.at, vitals.in_words())),
                Some(PatientFact::Treated { .. }) => {
                    care.treatments.push((event.at, self.in_words(&event.fact, false)))
                }
                _ => {}
            }
        }
        care
    }
}
