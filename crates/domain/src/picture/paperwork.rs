//! What the forms ask for beyond the picture as it stands.

use std::collections::{BTreeMap, BTreeSet};

use super::{Event, HistoryLine, Incident, Patient, Picture, patient::Chart};
use crate::{Area, Call, Category, Fact, Hospital, PatientFact, PerTarp, Position, Timestamp, Vitals};

/// A time this far from most of the others comes from a wrong clock.
const MOST_STRAY_MILLISECONDS: u64 = 48 * 3_600_000;

#[derive(Clone, Debug, Default)]
pub struct Milestones {
    pub first_triage: Option<(Category, Timestamp)>,
    /// When the category that stands was given.
    pub triaged_at: Option<Timestamp>,
    pub ready_at: Option<Timestamp>,
    /// The first request for a destination, and the first answer after it.
    pub asked_and_answered: Option<(Timestamp, Timestamp)>,
    /// When they were first sent to the hospital that they are bound for.
    pub sent_at: Option<Timestamp>,
    /// The latest of each.
    pub vitals: Vitals,
}

/// One capacity report, and the patients of this incident who were sent against it.
#[derive(Clone, Debug, Default)]
pub struct Period {
    /// None before the first report.
    pub at: Option<Timestamp>,
    pub reported: Option<PerTarp>,
    pub used: PerTarp,
}

/// When the things that happen once happened.
#[derive(Clone, Copy, Debug)]
pub struct Times {
    /// From the opening or the first patient, to the last patient's last move.
    pub span: (Timestamp, Timestamp),
    pub notified: Option<Timestamp>,
    pub polled: Option<Timestamp>,
    pub closed: Option<Timestamp>,
}

/// By form and hospital, then by question.
pub type Answers = BTreeMap<(String, Option<String>), BTreeMap<String, String>>;

impl Picture {
    pub fn milestones(&self, patient: &Patient) -> Milestones {
        let (mut found, mut asked) = (Milestones::default(), None);
        for event in Chart::new(&patient.events, &self.ledger).events {
            let Some(fact) = event.patient_fact() else { continue };
            if fact.sends_to().is_some() && fact.sends_to() == patient.destination.sent_to() {
                found.sent_at.get_or_insert(event.at);
            }
            match fact {
                PatientFact::Triaged(category) => {
                    found.first_triage.get_or_insert((*category, event.at));
                    found.triaged_at = (Some(*category) == patient.category).then_some(event.at).or(found.triaged_at);
                }
                PatientFact::Moved(Area::Loading) => drop(found.ready_at.get_or_insert(event.at)),
                PatientFact::Requested { .. } => drop(asked.get_or_insert(event.at)),
                PatientFact::Assigned { .. } => {
                    found.asked_and_answered = found.asked_and_answered.or(asked.map(|asked| (asked, event.at)))
                }
                PatientFact::Vitals(vitals) => found.vitals = vitals.over(found.vitals),
                _ => {}
            }
        }
        found
    }

    pub fn times(&self, incident: &Incident) -> Times {
        let of_patient = |patient: &Patient| {
            let going = &patient.destination;
            [Some(patient.first_seen_at), going.departed_at, going.arrived_at, going.released_at]
        };
        let mut times: Vec<i64> =
            incident.patients().flat_map(of_patient).chain([incident.opened_at]).flatten().map(|at| at.0).collect();
        times.sort_unstable();
        let middle = times.get(times.len() / 2).copied().unwrap_or(0);
        times.retain(|at| at.abs_diff(middle) < MOST_STRAY_MILLISECONDS);
        let [start, end] = [times.first(), times.last()].map(|at| Timestamp(at.copied().unwrap_or(0)));
        let closings = self.files(incident).flat_map(|filed| filed.closings(&self.ledger));
        Times {
            span: (start, end),
            notified: self.advised_at(incident, Call::Notification),
            polled: self
                .controls_own(incident)
                .find(|event| matches!(event.fact, Fact::CapacityPolled { .. }))
                .map(|event| event.at),
            closed: closings.filter(|_| incident.closed).min_by_key(|closing| closing.turn()).map(|closing| closing.at),
        }
    }

    /// Oldest first, from the report that stood when the incident opened.
    pub fn periods(&self, incident: &Incident, hospital: &Hospital) -> Vec<Period> {
        let closed = self.files(incident).flat_map(|filed| filed.closings(&self.ledger)).map(Event::turn).max();
        let mut reports: Vec<&Event> = self.reports(incident, &hospital.name).collect();
        reports.retain(|report| !incident.closed || Some(report.turn()) < closed);
        reports.sort_unstable_by_key(|report| report.turn());
        let earlier = reports.partition_point(|report| Some(report.turn()) < incident.order);
        reports.drain(..earlier.saturating_sub(1));

        let reported = reports.iter().map(|report| Period {
            at: Some(report.at),
            reported: if let Fact::CapacityReported { capacity, .. } = report.fact { Some(capacity) } else { None },
            used: PerTarp::default(),
        });
        let mut periods: Vec<Period> =
            [Period { reported: hospital.preset, ..Period::default() }].into_iter().chain(reported).collect();
        for patient in incident.patients().filter(|patient| patient.destination.sent_to() == Some(&hospital.name)) {
            let unseen = reports.iter().position(|report| self.has_counted(report, patient, &hospital.name));
            periods[unseen.unwrap_or(reports.len())].used.add_one(patient.place_taken());
        }
        let is_idle = periods[0].used == PerTarp::default()
            && (earlier > 0 || (hospital.preset.is_none() && !reports.is_empty()));
        periods.split_off(usize::from(is_idle))
    }

    /// Everyone who has held each position, whether or not they still do.
    pub fn ever_held(&self, incident: &Incident) -> BTreeSet<(Position, String)> {
        let taken = self.scene_events(incident).into_iter();
        taken
            .filter_map(|event| {
                if let Fact::PositionTaken { position, .. } = event.fact {
                    Some((position, self.person(event)))
                } else {
                    None
                }
            })
            .collect()
    }

    /// All that was recorded away from the Control Facility, oldest first.
    pub fn field_log(&self, incident: &Incident) -> Vec<HistoryLine> {
        self.log_of(incident, None, |event| !self.ledger.by_control(event))
    }

    pub fn answers(&self, incident: &Incident) -> Answers {
        let mut all = Answers::new();
        for event in self.scene_events(incident) {
            if let Fact::Answered { form, hospital, answers } = &event.fact {
                all.entry((form.clone(), hospital.clone())).or_default().extend(answers.clone());
            }
        }
        all
    }
}
