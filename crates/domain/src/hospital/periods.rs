//! A hospital's reports over one incident, as the forms list them.

use super::capacity;
use crate::{
    incident::Incident,
    log::{event::Event, fact::Fact},
    picture::Picture,
    plan::Hospital,
    time::Timestamp,
    triage::category::PerTarp,
};

/// One capacity report, and the patients of this incident who were sent against it.
#[derive(Clone, Debug, Default)]
pub struct Period {
    /// None before the first report.
    pub at: Option<Timestamp>,
    pub reported: Option<PerTarp>,
    pub used: PerTarp,
}

/// Oldest first, from the report that stood when the incident opened.
pub fn periods(picture: &Picture, incident: &Incident, hospital: &Hospital) -> Vec<Period> {
    let closed =
        picture.entries_of(incident).flat_map(|entries| entries.closings(&picture.ledger)).map(Event::sequence).max();
    let mut reports: Vec<&Event> = capacity::reports_of(picture, incident, hospital.id()).collect();
    reports.retain(|report| !incident.closed || Some(report.sequence()) < closed);
    reports.sort_unstable_by_key(|report| report.sequence());
    let earlier = reports.partition_point(|report| Some(report.sequence()) < incident.order);
    reports.drain(..earlier.saturating_sub(1));

    let reported = reports.iter().map(|report| Period {
        at: Some(report.at),
        reported: if let Fact::CapacityReported { capacity, .. } = report.fact { Some(capacity) } else { None },
        used: PerTarp::default(),
    });
    let mut periods: Vec<Period> =
        [Period { reported: hospital.preset, ..Period::default() }].into_iter().chain(reported).collect();
    for patient in incident.patients().filter(|patient| patient.destination.is_bound_for(hospital.id())) {
        let unseen = reports.iter().position(|report| capacity::has_counted(picture, report, patient, hospital.id()));
        periods[unseen.unwrap_or(reports.len())].used.add_one(patient.place_taken());
    }
    let is_idle =
        periods[0].used == PerTarp::default() && (earlier > 0 || (hospital.preset.is_none() && !reports.is_empty()));
    periods.split_off(usize::from(is_idle))
}
