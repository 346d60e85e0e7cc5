//! All of an incident's alerts, and those about the incident itself.

use super::{Incident, grouping, shared_tags};
use crate::{
    alert::{Alert, AlertKind, alert, remedy},
    command::table::Command,
    hospital::{self, capacity::HospitalRoom},
    identity::stray_alerts,
    log::id::IncidentId,
    patient::{self, Patient},
    picture::Picture,
    radio::copying,
    stations, transport, treatment,
    words::counted,
};

pub(crate) fn alerts(picture: &Picture, incident: &Incident, hospitals: &[HospitalRoom]) -> Vec<Alert> {
    let is_flagged =
        |patient: &Patient| !patient.disputes.is_empty() || !patient.look_alikes.is_empty() || patient.was_parted;
    let flagged = incident.listed(("flagged", ()), is_flagged);
    let missing = copying::parts_missing(picture, incident).into_iter();
    let mut alerts = Vec::from_iter(missing.map(|text| alert(AlertKind::RadioPartMissing, &[], text, Vec::new())));
    alerts.extend(stations::alerts::two_controls(picture, incident));
    alerts.extend(flagged.iter().flat_map(|patient| patient::alerts::alerts(picture, patient)));
    alerts.extend(patient::look_alikes::alerts(picture, incident, &flagged));
    alerts.extend(stray_alerts::alerts(picture, incident));
    alerts.extend(shared_tags::alerts(picture, incident));
    alerts.extend(hospital::alerts::expected_elsewhere(picture, incident));
    alerts.extend(hospitals.iter().filter_map(|room| hospital::alerts::over_capacity(picture, incident, room)));
    alerts.extend(hospital::alerts::reports_differ(picture, incident, hospitals));
    alerts.extend(hospitals.iter().filter_map(|room| hospital::alerts::hospital_closed(incident, room)));
    alerts.extend(transport::alerts::units_bound_two_ways(picture, incident));
    alerts.extend(treatment::alerts::counts_differ(picture, incident));
    alerts.extend(transport::alerts::units_named_twice(picture, incident));
    alerts.extend(opened_twice(picture, incident));
    alerts.extend(after_closing(picture, incident).or_else(|| closed_on_requests(picture, incident)));
    alerts
}

fn opened_twice(picture: &Picture, incident: &Incident) -> Vec<Alert> {
    let ask = |other: IncidentId, text: String| {
        let remedies = vec![
            remedy("One incident", Command::MergeIncident { with: other.to_string() }),
            remedy("Two incidents", Command::SeparateIncident { from: other.to_string() }),
        ];
        alert(AlertKind::IncidentOpenedTwice, &[], text, remedies)
    };
    let namesake = format!("{} was opened on more than one station. It is shown as one incident.", incident.name());
    let mut alerts: Vec<Alert> = incident.unconfirmed.iter().map(|other| ask(*other, namesake.clone())).collect();

    let others =
        Vec::from_iter(picture.open_incidents().filter_map(|other| Some((other, may_be_one(incident, other)?))));
    if !others.is_empty() {
        let rulings = grouping::rulings(&picture.entries, &picture.ledger);
        for (other, why) in
            others.into_iter().filter(|(other, _)| !rulings.contains_key(&grouping::pair(incident.id, other.id)))
        {
            let patients = counted(other.census().count(|_| true), "patient", "patients");
            alerts.push(ask(other.id, format!("{}, with {patients}, {why}. Is it this incident?", other.name())));
        }
    }
    alerts
}

/// Why two incidents that are shown apart may be one.
fn may_be_one(incident: &Incident, other: &Incident) -> Option<&'static str> {
    if incident.closed || other.id == incident.id || other.plan.id != incident.plan.id || other.drill != incident.drill
    {
        return None;
    }
    match (&incident.particulars.name, &other.particulars.name) {
        (Some(one), Some(two)) => (grouping::name_key(one) == grouping::name_key(two)
            && !other.was_opened_with(incident))
        .then_some("is also open, from another day or by a wrong clock"),
        _ => Some("is also open"),
    }
}

fn closed_on_requests(picture: &Picture, incident: &Incident) -> Option<Alert> {
    let waiting = Some(picture.waiting_at_closing(incident)).filter(|waiting| !waiting.is_empty())?;
    let text = format!(
        "The incident was closed with {} waiting for a destination.",
        counted(waiting.len(), "patient", "patients")
    );
    let remedies = vec![remedy("Reviewed", Command::CloseIncident {}), remedy("Reopen", Command::ReopenIncident {})];
    Some(alert(AlertKind::AfterClosing, &waiting, text, remedies))
}

fn after_closing(picture: &Picture, incident: &Incident) -> Option<Alert> {
    if !incident.closed {
        return None;
    }
    let events =
        picture.entries_of(incident).flat_map(|entries| &entries.logs).flat_map(|log| picture.ledger.events(*log));
    let late = events.filter(|event| !picture.ledger.is_held(event) && picture.came_after_closing(event)).count();
    let patients =
        incident.in_sequence_among(|patient| patient.events.iter().any(|event| picture.came_after_closing(event)));
    let text =
        format!("{} came in after the incident was closed. Nothing was dropped.", counted(late, "record", "records"));
    (late > 0)
        .then(|| alert(AlertKind::AfterClosing, &patients, text, vec![remedy("Reviewed", Command::CloseIncident {})]))
}
