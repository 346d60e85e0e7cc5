//! A hospital's reports over one incident, as the forms list them.

use super::capacity::{self, occasion::Occasion, places};
use crate::{
    incident::Incident, picture::Picture, plan::Hospital, time::Timestamp, transport::destination::Destination,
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

/// Oldest first, from the report of that day that stood when the incident opened.
pub fn periods(picture: &Picture, incident: &Incident, hospital: &Hospital) -> Vec<Period> {
    let (occasion, ledger) = (Occasion::of(picture, incident), &picture.ledger);
    let mut reports = capacity::reports_of(&occasion, hospital.id());
    reports.retain(|report| !occasion.had_closed_before(report.event));
    reports.sort_by_key(|report| (!occasion.began_after(report.event), occasion.time_of(report.event).0));
    let earlier = reports.partition_point(|report| occasion.began_after(report.event));
    reports.drain(..earlier.saturating_sub(1));

    let reported = reports.iter().map(|report| Period {
        at: Some(report.event.at),
        reported: Some(report.capacity),
        used: PerTarp::default(),
    });
    let mut periods: Vec<Period> =
        [Period { reported: hospital.preset, ..Period::default() }].into_iter().chain(reported).collect();
    let is_sent = |trip: &Destination| trip.is_bound_for(hospital.id()) && !incident.is_inpatients(trip);
    for patient in incident.patients().filter(|patient| is_sent(&patient.destination)) {
        let unseen =
            reports.iter().position(|report| places::has_counted(ledger, report.event, patient, hospital.id()));
        periods[unseen.unwrap_or(reports.len())].used.add_one(places::place_held(
            ledger,
            patient,
            &patient.destination,
        ));
    }
    let is_idle =
        periods[0].used == PerTarp::default() && (earlier > 0 || (hospital.preset.is_none() && !reports.is_empty()));
    periods.split_off(usize::from(is_idle))
}
