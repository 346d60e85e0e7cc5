//! A hospital's room left: its last report of the day, minus each patient sent its way whom that report had not seen.

pub(crate) mod occasion;
pub(crate) mod places;
pub(crate) mod standing;

use std::sync::Arc;

use serde::Serialize;
use ts_rs::TS;

use self::{occasion::Occasion, standing::Report};
use super::{
    network::{self, StatusReport},
    status::HospitalState,
};
use crate::{
    incident::Incident,
    log::{event::Event, fact::Fact, id::EntryId},
    names::{HospitalKey, HospitalName},
    patient::{Patient, roster::indexes::Tally},
    picture::Picture,
    plan::Hospital,
    proposal::travel::{self, Travels},
    time::Timestamp,
    transport::destination::{Destination, Source},
    triage::category::{Area, Category, PerTarp},
    words::listed,
};

#[derive(Clone, Debug, Serialize, TS)]
pub struct HospitalRoom {
    #[serde(flatten)]
    pub hospital: Hospital,
    /// None without a report or a preset: no report is not zero.
    pub reported: Option<PerTarp>,
    pub reported_at: Option<Timestamp>,
    pub source: Option<Source>,
    /// Sent since that report, from every incident of the day.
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

/// Where higher teams take lower categories, an overrun in one comes out of the next above.
pub(crate) fn usable(mut left: PerTarp, steps_up: bool) -> PerTarp {
    if steps_up {
        let owed = left.minor.min(0).saturating_neg().min(left.delayed.max(0).saturating_add(left.immediate.max(0)));
        (left.minor, left.delayed) = (left.minor + owed, left.delayed.saturating_sub(owed));
        let owed = left.delayed.min(0).saturating_neg().min(left.immediate.max(0));
        (left.delayed, left.immediate) = (left.delayed + owed, left.immediate - owed);
    }
    left
}

/// The categories in which a hospital has been sent more than it can take, each below zero, and the same in words.
pub(crate) fn overrun(incident: &Incident, room: &HospitalRoom) -> Option<(Vec<(Category, i32)>, String)> {
    let left = usable(room.remaining?, incident.plan.destinations.higher_teams).each();
    let over = Vec::from_iter(left.into_iter().filter(|(_, left)| *left < 0));
    let by = listed(over.iter().map(|(category, left)| format!("{} {}", left.unsigned_abs(), category.word())));
    (!over.is_empty() && !incident.closed).then_some((over, by))
}

/// A transfer holds a place at both ends until it leaves.
fn trips_holding_places<'a>(incident: &Incident, patient: &'a Patient) -> [Option<&'a Destination>; 2] {
    [Some(&patient.destination), patient.transfer.as_deref()]
        .map(|trip| trip.filter(|trip| !incident.is_inpatients(trip)))
}

/// The key is shared, since a desk copies these for each pair of the day's incidents.
type Place = (Arc<HospitalKey>, Area);

/// Where an incident's patients are bound, and the place that each holds there.
struct Sent(Tally<[Option<Place>; 2]>);

impl Sent {
    fn of(picture: &Picture, incident: &Incident) -> Self {
        Self(incident.tally(("sent", incident.evacuating.clone()), |patient| {
            let place = |trip: &Destination| {
                let hospital = Arc::new(HospitalName::of(trip.sent_to()?).key());
                Some((hospital, places::place_held(&picture.ledger, patient, trip)))
            };
            Some(trips_holding_places(incident, patient).map(|trip| place(trip?))).filter(|both| *both != [None, None])
        }))
    }

    /// With one trip, it is without the transfers that have yet to leave.
    fn to(&self, hospital: &HospitalKey, trips: usize) -> PerTarp {
        let each =
            self.0.each().flat_map(|(both, count)| both.iter().take(trips).flatten().map(move |one| (one, count)));
        PerTarp::of_each(each.filter(|((own, _), _)| **own == *hospital).map(|((_, place), count)| (*place, count)))
    }
}

/// The places that an incident's patients take out of a report's figures.
fn taken(
    picture: &Picture,
    (incident, sent): &(&Incident, Sent),
    (hospital, key): (&Hospital, &HospitalKey),
    report: Option<&Event>,
) -> PerTarp {
    let all = sent.to(key, 2);
    let Some(report) = report.filter(|_| all != PerTarp::default()) else { return all };
    let taken = incident.tally(("taken", (report.id, incident.evacuating.clone())), |patient| {
        let place = |trip: &Destination| places::place_against(&picture.ledger, report, patient, trip);
        let trips =
            trips_holding_places(incident, patient).map(|trip| trip.filter(|trip| trip.is_bound_for(hospital.id())));
        Some(trips.map(|trip| place(trip?))).filter(|both| *both != [None, None])
    });
    PerTarp::of_each(taken.each().flat_map(|(both, count)| both.iter().flatten().map(move |place| (*place, count))))
}

/// Of reports that did not see each other, each category is from the one that leaves the least.
fn most_cautious<'a>(reports: &[(Report<'a>, PerTarp)]) -> Option<(Report<'a>, PerTarp)> {
    let left = |(report, used): &&(Report, PerTarp)| report.capacity.minus(*used).each().map(|(_, left)| left);
    let (shown, _) = reports.iter().min_by_key(left)?;
    let [immediate, delayed, minor] =
        [0, 1, 2].map(|tier| reports.iter().min_by_key(|one| (left(one)[tier], left(one))));
    let each = |part: fn(&(Report, PerTarp)) -> PerTarp| {
        Some(PerTarp {
            immediate: part(immediate?).immediate,
            delayed: part(delayed?).delayed,
            minor: part(minor?).minor,
        })
    };
    Some((Report { capacity: each(|one| one.0.capacity)?, ..*shown }, each(|one| one.1)?))
}

pub fn hospitals(picture: &Picture, incident: &Incident) -> Vec<HospitalRoom> {
    let (occasion, ledger) = (Occasion::of(picture, incident), &picture.ledger);
    let incidents = Vec::from_iter(occasion.incidents().into_iter().map(|one| (one, Sent::of(picture, one))));
    let sent = Sent::of(picture, incident);
    let room = |(hospital, travel): (&Hospital, Travels)| {
        let (entries, key) = (standing::entries_about(&occasion, hospital.id()), hospital.id().key());
        let used_since = |report: Option<&Event>| {
            let outside = entries.iter().filter_map(|event| match event.fact {
                Fact::OutsideAmbulance { category, .. } if standing::is_current(&occasion, event) => report
                    .is_none_or(|report| !places::has_counted_ambulance(ledger, report, event))
                    .then(|| category.area()),
                _ => None,
            });
            incidents
                .iter()
                .fold(PerTarp::from_iter(outside), |used, one| used.plus(taken(picture, one, (hospital, &key), report)))
        };
        let last = standing::latest(&occasion, &standing::unreplaced(&occasion, &entries));
        let current = last.iter().filter(|report| standing::is_current(&occasion, report.event));
        let current = most_cautious(&Vec::from_iter(current.map(|report| (*report, used_since(Some(report.event))))));
        // Yesterday's report gives no room, but those whom it had counted are not counted again.
        let used = current.map_or_else(|| used_since(last.first().map(|report| report.event)), |(_, used)| used);
        let report = current.map(|(report, _)| report);
        let reported = report.map(|report| report.capacity).or(hospital.preset);
        let source = |report: Report| if ledger.by_control(report.event) { Source::Control } else { Source::Radio };

        // A drill is not told a real hospital's status.
        let status = network::status_of(picture, hospital.id()).filter(|_| !incident.drill);
        let says_closed = status.as_ref().is_some_and(|status| status.state == HospitalState::Closed);
        HospitalRoom {
            is_closed: says_closed || (hospital.closed && occasion.fresh(&status).is_none()),
            status,
            travel,
            hospital: hospital.clone(),
            reported,
            reported_at: report.map(|report| report.event.at),
            source: report.map(source).or(hospital.preset.map(|_| Source::Plan)),
            used,
            remaining: reported.map(|reported| reported.minus(used)),
            sent: sent.to(&key, 1),
        }
    };
    incident.plan.hospitals.iter().zip(travel::travels(picture, incident)).map(room).collect()
}

/// All of the occasion's, in sequence.
pub(crate) fn reports_of<'a>(occasion: &Occasion<'a>, hospital: HospitalName) -> Vec<Report<'a>> {
    standing::reports_among(&standing::entries_about(occasion, hospital)).collect()
}

/// The day's reports that none has replaced. More than one did not see each other.
pub(crate) fn unreplaced_reports<'a>(occasion: &Occasion<'a>, hospital: HospitalName) -> Vec<Report<'a>> {
    let mut reports = standing::unreplaced(occasion, &standing::entries_about(occasion, hospital));
    reports.retain(|report| standing::is_current(occasion, report.event));
    reports
}

/// Whether what a hospital said at that time is of this incident's day.
pub fn is_of_the_day(picture: &Picture, incident: &Incident, at: Timestamp) -> bool {
    Occasion::of(picture, incident).is_current(at)
}

/// What a new report must be known to have seen: the incidents that it is for, their patients, and what it replaces.
pub(crate) fn bearing_on_report(picture: &Picture, incident: &Incident, hospital: HospitalName) -> Vec<EntryId> {
    let occasion = Occasion::of(picture, incident);
    let incidents = occasion.incidents();
    let openings = incidents.iter().filter_map(|one| Some(one.order?.1));
    let patients = incidents.iter().flat_map(|one| one.patients());
    let earlier = standing::entries_about(&occasion, hospital).into_iter().map(|event| event.id);
    patients.flat_map(|patient| places::bearing_on_report(patient, hospital)).chain(openings).chain(earlier).collect()
}
