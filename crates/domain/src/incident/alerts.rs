//! All of an incident's alerts, and those about the incident itself.

use super::{Incident, grouping};
use crate::{
    alert::{Alert, AlertKind, alert, remedy},
    command::table::Command,
    hospital::{self, capacity::HospitalRoom},
    log::id::IncidentId,
    patient::{self, chart::Chart, dispute::AlertCause},
    picture::Picture,
    radio::copying,
    stations, transport,
    words::counted,
};

pub(crate) fn alerts(picture: &Picture, incident: &Incident, hospitals: &[HospitalRoom]) -> Vec<Alert> {
    let flagged = incident.by_priority_among(|patient| !patient.disputes.is_empty() || !patient.look_alikes.is_empty());
    let missing = copying::parts_missing(picture, incident).into_iter();
    let mut alerts = Vec::from_iter(missing.map(|text| alert(AlertKind::RadioPartMissing, &[], text, Vec::new())));
    alerts.extend(stations::alerts::two_controls(picture, incident));
    for patient in flagged {
        let chart = Chart::new(&patient.events, &picture.ledger);
        alerts.extend(patient.disputes.iter().map(|cause| match cause {
            AlertCause::CategoriesRaced => patient::alerts::categories_raced(picture, patient, &chart),
            AlertCause::OneTagTwoPeople => patient::alerts::one_tag_two_people(picture, patient, &chart),
            AlertCause::TagsRaced => patient::alerts::tags_raced(picture, patient, &chart),
            AlertCause::DestinationsDiffer => transport::alerts::destinations_differ(picture, patient, &chart),
        }));
        let others = patient.look_alikes.iter().filter_map(|id| incident.patient(id));
        alerts.extend(others.filter_map(|other| patient::alerts::look_alike(picture, incident, patient, other)));
    }
    alerts.extend(hospitals.iter().filter_map(|room| hospital::alerts::over_capacity(incident, room)));
    alerts.extend(hospitals.iter().filter_map(|room| hospital::alerts::hospital_closed(incident, room)));
    alerts.extend(transport::alerts::units_bound_two_ways(picture, incident));
    alerts.extend(opened_twice(picture, incident));
    alerts.extend(after_closing(picture, incident));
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

    let unnamed = |other: &Incident| incident.particulars.name.is_none() || other.particulars.name.is_none();
    let alike =
        |other: &&Incident| other.plan.id == incident.plan.id && other.drill == incident.drill && unnamed(other);
    let others: Vec<&Incident> =
        picture.open_incidents().filter(|other| other.id != incident.id && !incident.closed).filter(alike).collect();
    if !others.is_empty() {
        let rulings = grouping::rulings(&picture.entries, &picture.ledger);
        for other in others.into_iter().filter(|other| !rulings.contains_key(&grouping::pair(incident.id, other.id))) {
            let patients = counted(other.patients().count(), "patient", "patients");
            alerts
                .push(ask(other.id, format!("{}, with {patients}, is also open. Is it this incident?", other.name())));
        }
    }
    alerts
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
