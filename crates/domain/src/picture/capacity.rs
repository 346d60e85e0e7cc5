//! A hospital's room left: its last report, minus each patient sent its way whom that report had not seen.

use std::collections::HashMap;

use serde::Serialize;
use ts_rs::TS;

use super::{Event, Incident, Patient, Picture, Source, StatusReport};
use crate::{Area, Category, EntryId, Fact, Hospital, HospitalState, PerTarp, Timestamp, Travels};

/// How many of the Control Facility's reports a new one names, so that it still stands if the last is undone.
const REPORTS_NAMED: usize = 3;

#[derive(Clone, Debug, Serialize, TS)]
pub struct HospitalRoom {
    #[serde(flatten)]
    pub hospital: Hospital,
    /// None without a report or a preset: no report is not zero.
    pub reported: Option<PerTarp>,
    pub reported_at: Option<Timestamp>,
    pub source: Option<Source>,
    /// Sent since that report, from every open incident.
    pub used: PerTarp,
    /// May be below zero.
    pub remaining: Option<PerTarp>,
    pub status: Option<StatusReport>,
    /// By its status, or else by the plan.
    pub is_closed: bool,
    pub travel: Travels,
    /// From this incident alone.
    pub sent: PerTarp,
}

impl Patient {
    /// A patient who has not been assessed holds an Immediate's place until someone looks.
    pub(crate) fn place_taken(&self) -> Area {
        self.category.unwrap_or(Category::Immediate).area()
    }

    fn sendings<'a>(&'a self, hospital: &'a str) -> impl Iterator<Item = &'a Event> {
        let sends = move |event: &&Event| event.patient_fact().and_then(|fact| fact.sends_to()) == Some(hospital);
        self.events.iter().map(AsRef::as_ref).filter(sends)
    }
}

fn is_report(event: &Event) -> bool {
    matches!(event.fact, Fact::CapacityReported { .. })
}

impl Picture {
    pub fn hospitals(&self, incident: &Incident) -> Vec<HospitalRoom> {
        let mut inbound: HashMap<&str, Vec<&Patient>> = HashMap::new();
        for patient in self.sharing_hospitals(incident).flat_map(Incident::patients) {
            if let Some(hospital) = patient.destination.sent_to() {
                inbound.entry(hospital).or_default().push(patient);
            }
        }
        let mut sent: HashMap<&str, PerTarp> = HashMap::new();
        for patient in incident.patients() {
            if let Some(hospital) = patient.destination.sent_to() {
                sent.entry(hospital).or_default().add_one(patient.place_taken());
            }
        }
        // With no report to have seen them, outside ambulances count from when the first open incident began.
        let first_opening = self.sharing_hospitals(incident).filter_map(|open| open.order).min();
        let room = |(hospital, travel): (&Hospital, Travels)| {
            let name = hospital.name.as_str();
            let report = self.last_report(incident, name);
            let (reported, source) = match report.map(|event| (&event.fact, self.ledger.by_control(event))) {
                Some((Fact::CapacityReported { capacity, .. }, true)) => (Some(*capacity), Some(Source::Control)),
                Some((Fact::CapacityReported { capacity, .. }, false)) => (Some(*capacity), Some(Source::Radio)),
                _ => (hospital.preset, hospital.preset.map(|_| Source::Plan)),
            };
            let mut used = PerTarp::default();
            for patient in inbound
                .get(name)
                .into_iter()
                .flatten()
                .filter(|patient| !report.is_some_and(|report| self.has_counted(report, patient, name)))
            {
                used.add_one(patient.place_taken());
            }
            let since = report.map(Event::turn).or(first_opening);
            for event in self.latest(incident, name, 1).filter(|event| since.is_some_and(|since| event.turn() > since))
            {
                if let Fact::OutsideAmbulance { category, .. } = event.fact {
                    used.add_one(category.area());
                }
            }
            // A drill is not told a real hospital's status.
            let status = self.status(name).filter(|_| !incident.drill);
            HospitalRoom {
                is_closed: status.as_ref().map_or(hospital.closed, |status| status.state == HospitalState::Closed),
                status,
                travel,
                hospital: hospital.clone(),
                reported,
                reported_at: report.map(|event| event.at),
                source,
                used,
                remaining: reported.map(|reported| reported.minus(used)),
                sent: sent.get(name).copied().unwrap_or_default(),
            }
        };
        incident.plan.hospitals.iter().zip(self.travels(incident)).map(room).collect()
    }

    /// Whether a report had seen that this patient was coming, if only by the radio's word.
    pub(super) fn has_counted(&self, report: &Event, patient: &Patient, hospital: &str) -> bool {
        let stands = |sending: &Event| self.ledger.counts(sending) || self.ledger.stand_ins.has_lapsed(sending);
        patient.sendings(hospital).any(|sending| self.ledger.saw(report.id, sending.id) && stands(sending))
    }

    /// What a new report must be known to have seen: the patients on their way, and the reports that it replaces.
    pub(crate) fn bearing_on_report(&self, incident: &Incident, hospital: &str) -> Vec<EntryId> {
        let patients = self.sharing_hospitals(incident).flat_map(Incident::patients);
        let inbound = patients.filter(|patient| patient.destination.sent_to() == Some(hospital));
        let mut by_control: Vec<&Event> = self
            .latest(incident, hospital, REPORTS_NAMED)
            .filter(|event| is_report(event) && self.ledger.by_control(event))
            .collect();
        by_control.sort_unstable_by_key(|event| std::cmp::Reverse(event.turn()));
        by_control.truncate(REPORTS_NAMED);
        inbound.flat_map(|patient| patient.sendings(hospital)).chain(by_control).map(|event| event.id).collect()
    }

    /// All open incidents that are real, or one drill by itself.
    fn sharing_hospitals<'a>(&'a self, incident: &'a Incident) -> impl Iterator<Item = &'a Incident> {
        self.open_incidents().filter(|other| if incident.drill { other.id == incident.id } else { !other.drill })
    }

    pub(super) fn reports(&self, incident: &Incident, hospital: &str) -> impl Iterator<Item = &Event> {
        self.latest(incident, hospital, usize::MAX).filter(|event| is_report(event))
    }

    /// Reports and outside ambulances, back to this many of the Control Facility's reports in each scope.
    fn latest(&self, incident: &Incident, hospital: &str, wanted: usize) -> impl Iterator<Item = &Event> {
        let scopes = incident.capacity_scopes().into_iter();
        scopes.filter_map(|scope| self.reports.get(&(scope, hospital.to_owned()))).flat_map(move |events| {
            let mut found = 0;
            let counted = events.values().rev().map(AsRef::as_ref).filter(|event| self.ledger.counts(event));
            counted.take_while(move |event| {
                let is_wanted = found < wanted;
                found += usize::from(is_report(event) && self.ledger.by_control(event));
                is_wanted
            })
        })
    }

    /// A figure heard by radio replaces the Control Facility's own only if its writer had seen that one.
    pub(super) fn last_report(&self, incident: &Incident, hospital: &str) -> Option<&Event> {
        let last_by = |control| {
            let reports = self
                .latest(incident, hospital, 1)
                .filter(|event| is_report(event) && self.ledger.by_control(event) == control);
            reports.max_by_key(|event| event.turn())
        };
        match (last_by(true), last_by(false)) {
            (Some(control), Some(radio)) if self.ledger.saw(radio.id, control.id) => Some(radio),
            (control, radio) => control.or(radio),
        }
    }
}
