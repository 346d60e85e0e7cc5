//! A hospital's room left: its last report, minus each patient sent its way whom that report had not seen.

use std::{
    collections::{BTreeMap, HashMap},
    sync::Arc,
};

use serde::Serialize;
use ts_rs::TS;

use super::{Event, Incident, Patient, Picture, Source, StatusReport, ledger::Turn};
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

type InTurn = BTreeMap<Turn, Arc<Event>>;

/// What has been said of one hospital's room. The kinds are apart, so that the last of each is found without reading
/// years of the others.
#[derive(Default)]
pub(super) struct Reports {
    by_control: InTurn,
    by_radio: InTurn,
    outside_ambulances: InTurn,
}

impl Reports {
    pub fn file(&mut self, event: &Arc<Event>, is_controls: bool) {
        let kind = match event.fact {
            Fact::OutsideAmbulance { .. } => &mut self.outside_ambulances,
            _ if is_controls => &mut self.by_control,
            _ => &mut self.by_radio,
        };
        kind.insert(event.turn(), event.clone());
    }

    pub fn all(&self) -> impl Iterator<Item = &Event> {
        [&self.by_control, &self.by_radio, &self.outside_ambulances]
            .into_iter()
            .flat_map(InTurn::values)
            .map(AsRef::as_ref)
    }
}

/// Who is on the way to each hospital.
#[derive(Default)]
struct Inbound<'a> {
    patients: HashMap<&'a str, Vec<&'a Patient>>,
    /// The places of those whom a given report had not seen.
    uncounted: HashMap<(&'a str, Option<EntryId>), PerTarp>,
}

impl Picture {
    pub fn hospitals(&self, incident: &Incident) -> Vec<HospitalRoom> {
        self.rooms(incident, &mut self.inbound(incident))
    }

    /// The same for each. Real incidents share their inbound patients, who are counted once for all.
    pub(super) fn hospitals_of_each(&self, incidents: &[&Incident]) -> Vec<Vec<HospitalRoom>> {
        let mut real = None;
        let each = incidents.iter().map(|incident| match incident.drill {
            true => self.hospitals(incident),
            false => self.rooms(incident, real.get_or_insert_with(|| self.inbound(incident))),
        });
        each.collect()
    }

    fn inbound<'a>(&'a self, incident: &'a Incident) -> Inbound<'a> {
        let mut inbound = Inbound::default();
        for patient in self.sharing_hospitals(incident).flat_map(Incident::patients) {
            if let Some(hospital) = patient.destination.sent_to() {
                inbound.patients.entry(hospital).or_default().push(patient);
            }
        }
        inbound
    }

    fn rooms<'a>(&self, incident: &'a Incident, inbound: &mut Inbound<'a>) -> Vec<HospitalRoom> {
        let mut sent: HashMap<&str, PerTarp> = HashMap::new();
        for patient in incident.patients() {
            if let Some(hospital) = patient.destination.sent_to() {
                sent.entry(hospital).or_default().add_one(patient.place_taken());
            }
        }
        // With no report to have seen them, outside ambulances count from when the first open incident began.
        let first_opening = self.sharing_hospitals(incident).filter_map(|open| open.order).min();
        let room = |(hospital, travel): (&'a Hospital, Travels)| {
            let name = hospital.name.as_str();
            let report = self.last_report(incident, name);
            let (reported, source) = match report.map(|event| (&event.fact, self.ledger.by_control(event))) {
                Some((Fact::CapacityReported { capacity, .. }, true)) => (Some(*capacity), Some(Source::Control)),
                Some((Fact::CapacityReported { capacity, .. }, false)) => (Some(*capacity), Some(Source::Radio)),
                _ => (hospital.preset, hospital.preset.map(|_| Source::Plan)),
            };
            let mut used = *inbound.uncounted.entry((name, report.map(|report| report.id))).or_insert_with(|| {
                let mut used = PerTarp::default();
                let patients = inbound.patients.get(name).into_iter().flatten();
                for patient in patients.filter(|one| !report.is_some_and(|report| self.has_counted(report, one, name)))
                {
                    used.add_one(patient.place_taken());
                }
                used
            });
            let since = report.map(Event::turn).or(first_opening);
            let is_news = |event: &&Event| since.is_some_and(|since| event.turn() > since);
            for event in
                self.about(incident, name).flat_map(|about| self.latest(&about.outside_ambulances).take_while(is_news))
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
            .about(incident, hospital)
            .flat_map(|about| self.latest(&about.by_control).take(REPORTS_NAMED))
            .collect();
        by_control.sort_unstable_by_key(|event| std::cmp::Reverse(event.turn()));
        by_control.truncate(REPORTS_NAMED);
        inbound.flat_map(|patient| patient.sendings(hospital)).chain(by_control).map(|event| event.id).collect()
    }

    /// All open incidents that are real, or one drill by itself.
    fn sharing_hospitals<'a>(&'a self, incident: &'a Incident) -> impl Iterator<Item = &'a Incident> {
        self.open_incidents().filter(|other| if incident.drill { other.id == incident.id } else { !other.drill })
    }

    fn about(&self, incident: &Incident, hospital: &str) -> impl Iterator<Item = &Reports> {
        incident.capacity_scopes().into_iter().filter_map(|scope| self.reports.get(&(scope, hospital.to_owned())))
    }

    /// Those that count, the latest first.
    fn latest<'a>(&'a self, events: &'a InTurn) -> impl Iterator<Item = &'a Event> {
        events.values().rev().map(AsRef::as_ref).filter(|event| self.ledger.counts(event))
    }

    pub(super) fn reports(&self, incident: &Incident, hospital: &str) -> impl Iterator<Item = &Event> {
        self.about(incident, hospital)
            .flat_map(|about| self.latest(&about.by_control).chain(self.latest(&about.by_radio)))
    }

    /// A figure heard by radio replaces the Control Facility's own only if its writer had seen that one.
    pub(super) fn last_report(&self, incident: &Incident, hospital: &str) -> Option<&Event> {
        let last = |kind: fn(&Reports) -> &InTurn| {
            let each = self.about(incident, hospital).filter_map(|about| self.latest(kind(about)).next());
            each.max_by_key(|event| event.turn())
        };
        match (last(|about| &about.by_control), last(|about| &about.by_radio)) {
            (Some(control), Some(radio)) if self.ledger.saw(radio.id, control.id) => Some(radio),
            (control, radio) => control.or(radio),
        }
    }
}
