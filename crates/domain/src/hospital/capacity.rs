//! A hospital's room left: its last report, minus each patient sent its way whom that report had not seen.

use foldhash::HashMap;
use serde::Serialize;
use ts_rs::TS;

use super::{
    network::{self, StatusReport},
    status::HospitalState,
};
use crate::{
    incident::Incident,
    log::{event::Event, fact::Fact, id::EntryId},
    names::{HospitalKey, HospitalName},
    patient::Patient,
    picture::{
        Picture,
        reports::{InSequence, Reports},
    },
    plan::Hospital,
    proposal::travel::{self, Travels},
    time::Timestamp,
    transport::destination::{Destination, Source},
    triage::category::PerTarp,
};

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

type ByHospital<'a> = HashMap<HospitalKey, Vec<&'a Patient>>;

/// Who is on the way to each hospital.
struct Inbound<'a> {
    patients: ByHospital<'a>,
    /// The places of those whom a given report had not seen.
    uncounted: HashMap<(HospitalKey, Option<EntryId>), PerTarp>,
}

impl HospitalRoom {
    /// Where higher teams take lower categories, an overrun in one comes out of the next above.
    pub(crate) fn usable(&self, steps_up: bool) -> Option<PerTarp> {
        let mut left = self.remaining?;
        if steps_up {
            let owed =
                left.minor.min(0).saturating_neg().min(left.delayed.max(0).saturating_add(left.immediate.max(0)));
            (left.minor, left.delayed) = (left.minor + owed, left.delayed.saturating_sub(owed));
            let owed = left.delayed.min(0).saturating_neg().min(left.immediate.max(0));
            (left.delayed, left.immediate) = (left.delayed + owed, left.immediate - owed);
        }
        Some(left)
    }
}

fn sendings<'a>(patient: &'a Patient, hospital: HospitalName<'a>) -> impl Iterator<Item = &'a Event> {
    let sends = move |event: &&Event| event.patient_fact().and_then(|fact| fact.sends_to()) == Some(hospital);
    patient.events.iter().map(AsRef::as_ref).filter(sends)
}

pub fn hospitals(picture: &Picture, incident: &Incident) -> Vec<HospitalRoom> {
    rooms_with(picture, incident, &mut inbound_to(picture, incident))
}

/// The same for each. Real incidents share their inbound patients, who are counted once for all.
pub(crate) fn hospitals_of_each(picture: &Picture, incidents: &[&Incident]) -> Vec<Vec<HospitalRoom>> {
    let mut real = None;
    let each = incidents.iter().map(|incident| match incident.drill {
        true => hospitals(picture, incident),
        false => rooms_with(picture, incident, real.get_or_insert_with(|| inbound_to(picture, incident))),
    });
    each.collect()
}

/// A transfer holds a place at both ends until it leaves.
fn by_hospital<'a>(patients: impl Iterator<Item = &'a Patient>, with_transfers: bool) -> ByHospital<'a> {
    // By spelling first, which spares making a key for each patient.
    let mut as_spelled: HashMap<&str, Vec<&Patient>> = HashMap::default();
    for patient in patients {
        let transfer = patient.transfer.as_deref().filter(|_| with_transfers);
        for hospital in transfer.into_iter().chain([&patient.destination]).filter_map(Destination::sent_to) {
            as_spelled.entry(hospital).or_default().push(patient);
        }
    }
    let mut all = ByHospital::default();
    for (hospital, patients) in as_spelled {
        all.entry(HospitalName::of(hospital).key()).or_default().extend(patients);
    }
    all
}

fn inbound_to<'a>(picture: &'a Picture, incident: &'a Incident) -> Inbound<'a> {
    let patients = by_hospital(sharing_hospitals(picture, incident).flat_map(Incident::patients), true);
    Inbound { patients, uncounted: HashMap::default() }
}

fn places_taken<'a>(patients: impl Iterator<Item = &'a &'a Patient>) -> PerTarp {
    let mut taken = PerTarp::default();
    patients.for_each(|patient| taken.add_one(patient.place_taken()));
    taken
}

fn rooms_with<'a>(picture: &Picture, incident: &'a Incident, inbound: &mut Inbound<'a>) -> Vec<HospitalRoom> {
    let sent = by_hospital(incident.patients(), false);
    // With no report to have seen them, outside ambulances count from when the first open incident began.
    let first_opening = sharing_hospitals(picture, incident).filter_map(|open| open.order).min();
    let room = |(hospital, travel): (&'a Hospital, Travels)| {
        let (name, key) = (hospital.id(), hospital.id().key());
        let report = last_report(picture, incident, name);
        let (reported, source) = match report.map(|event| (&event.fact, picture.ledger.by_control(event))) {
            Some((Fact::CapacityReported { capacity, .. }, true)) => (Some(*capacity), Some(Source::Control)),
            Some((Fact::CapacityReported { capacity, .. }, false)) => (Some(*capacity), Some(Source::Radio)),
            _ => (hospital.preset, hospital.preset.map(|_| Source::Plan)),
        };
        let mut used = *inbound.uncounted.entry((key.clone(), report.map(|report| report.id))).or_insert_with(|| {
            let patients = inbound.patients.get(&key).into_iter().flatten();
            places_taken(patients.filter(|one| !report.is_some_and(|report| has_counted(picture, report, one, name))))
        });
        let since = report.map(Event::sequence).or(first_opening);
        let is_news = |event: &&Event| since.is_some_and(|since| event.sequence() > since);
        for event in reports_about(picture, incident, name)
            .flat_map(|about| latest(picture, &about.outside_ambulances).take_while(is_news))
        {
            if let Fact::OutsideAmbulance { category, .. } = event.fact {
                used.add_one(category.area());
            }
        }
        // A drill is not told a real hospital's status.
        let status = network::status_of(picture, name).filter(|_| !incident.drill);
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
            sent: places_taken(sent.get(&key).into_iter().flatten()),
        }
    };
    incident.plan.hospitals.iter().zip(travel::travels(picture, incident)).map(room).collect()
}

/// Whether a report had seen that this patient was coming, if only by the radio's word.
pub(crate) fn has_counted(picture: &Picture, report: &Event, patient: &Patient, hospital: HospitalName) -> bool {
    let stands =
        |sending: &Event| picture.ledger.is_in_force(sending) || picture.ledger.radio_copies.has_lapsed(sending);
    sendings(patient, hospital).any(|sending| picture.ledger.saw(report.id, sending.id) && stands(sending))
}

/// What a new report must be known to have seen: the patients on their way, and the reports that it replaces.
pub(crate) fn bearing_on_report(picture: &Picture, incident: &Incident, hospital: HospitalName) -> Vec<EntryId> {
    let patients = sharing_hospitals(picture, incident).flat_map(Incident::patients);
    let inbound = patients.filter(|patient| patient.trip_to(hospital).is_some());
    let mut by_control: Vec<&Event> = reports_about(picture, incident, hospital)
        .flat_map(|about| latest(picture, &about.by_control).take(REPORTS_NAMED))
        .collect();
    by_control.sort_unstable_by_key(|event| std::cmp::Reverse(event.sequence()));
    by_control.truncate(REPORTS_NAMED);
    inbound.flat_map(|patient| sendings(patient, hospital)).chain(by_control).map(|event| event.id).collect()
}

/// All open incidents that are real, or one drill by itself.
fn sharing_hospitals<'a>(picture: &'a Picture, incident: &'a Incident) -> impl Iterator<Item = &'a Incident> {
    picture.open_incidents().filter(|other| if incident.drill { other.id == incident.id } else { !other.drill })
}

/// A drill's reports, and a guest's, are within their incident, and so never touch another's figures.
fn reports_about<'a>(
    picture: &'a Picture,
    incident: &Incident,
    hospital: HospitalName,
) -> impl Iterator<Item = &'a Reports> {
    let own = incident.members.iter().filter_map(|member| Some(&picture.entries.get(member)?.reports));
    own.chain((!incident.drill).then_some(&picture.network.reports)).filter_map(move |reports| reports.of(hospital))
}

/// Those that count, the latest first.
fn latest<'a>(picture: &'a Picture, events: &'a InSequence) -> impl Iterator<Item = &'a Event> {
    events.values().rev().map(AsRef::as_ref).filter(|event| picture.ledger.is_in_force(event))
}

pub(crate) fn reports_of<'a>(
    picture: &'a Picture,
    incident: &Incident,
    hospital: HospitalName,
) -> impl Iterator<Item = &'a Event> {
    reports_about(picture, incident, hospital)
        .flat_map(|about| latest(picture, &about.by_control).chain(latest(picture, &about.by_radio)))
}

/// A figure heard by radio replaces the Control Facility's own only if its writer had seen that one.
pub(crate) fn last_report<'a>(picture: &'a Picture, incident: &Incident, hospital: HospitalName) -> Option<&'a Event> {
    let last = |kind: fn(&Reports) -> &InSequence| {
        let each = reports_about(picture, incident, hospital).filter_map(|about| latest(picture, kind(about)).next());
        each.max_by_key(|event| event.sequence())
    };
    match (last(|about| &about.by_control), last(|about| &about.by_radio)) {
        (Some(control), Some(radio)) if picture.ledger.saw(radio.id, control.id) => Some(radio),
        (control, radio) => control.or(radio),
    }
}
