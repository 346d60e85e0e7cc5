//! What needs a person, each with the commands that would settle it.

mod going;
mod two_controls;
mod who;

pub(super) use going::hospital_closed;
use going::{destinations_differ, over_capacity};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{HospitalRoom, Incident, Patient, Picture, incident, patient::Chart};
use crate::{Command, PatientId, Tag, words::counted};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum AlertKind {
    CategoryConflict,
    DestinationConflict,
    /// A tag may be on two people, or a person may be under two tags.
    PossibleDuplicate,
    OverCapacity,
    IncidentOpenedTwice,
    AfterClosing,
    HospitalClosed,
    RadioPartMissing,
    TwoControls,
    // The rest are reminders.
    CallInDue,
    NewTagDue,
    TagDue,
    TraumaStepDue,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum AlertCause {
    CategoriesRaced,
    OneTagTwoPeople,
    DestinationsDiffer,
    TagsRaced,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Alert {
    pub kind: AlertKind,
    pub tags: Vec<Tag>,
    pub patients: Vec<PatientId>,
    pub hospital: Option<String>,
    pub text: String,
    pub remedies: Vec<Remedy>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Remedy {
    pub label: String,
    pub command: Command,
}

pub(super) fn remedy(label: impl Into<String>, command: Command) -> Remedy {
    Remedy { label: label.into(), command }
}

pub(super) fn alert(kind: AlertKind, patients: &[&Patient], text: String, remedies: Vec<Remedy>) -> Alert {
    let tags = patients.iter().flat_map(|patient| patient.tags.clone()).collect();
    Alert {
        kind,
        tags,
        patients: patients.iter().map(|patient| patient.id.clone()).collect(),
        hospital: None,
        text,
        remedies,
    }
}

impl Picture {
    pub(super) fn alerts(&self, incident: &Incident, hospitals: &[HospitalRoom]) -> Vec<Alert> {
        let flagged =
            incident.by_priority_among(|patient| !patient.disputes.is_empty() || !patient.look_alikes.is_empty());
        let missing = self.parts_missing(incident).into_iter();
        let mut alerts = Vec::from_iter(missing.map(|text| alert(AlertKind::RadioPartMissing, &[], text, Vec::new())));
        alerts.extend(self.two_controls(incident));
        for patient in flagged {
            let chart = Chart::new(&patient.events, &self.ledger);
            alerts.extend(patient.disputes.iter().map(|cause| match cause {
                AlertCause::CategoriesRaced => self.categories_raced(patient, &chart),
                AlertCause::OneTagTwoPeople => self.one_tag_two_people(patient, &chart),
                AlertCause::TagsRaced => self.tags_raced(patient, &chart),
                AlertCause::DestinationsDiffer => destinations_differ(self, patient, &chart),
            }));
            let others = patient.look_alikes.iter().filter_map(|id| incident.patient(id));
            alerts.extend(others.filter_map(|other| self.look_alike(incident, patient, other)));
        }
        alerts.extend(hospitals.iter().filter_map(|room| over_capacity(incident, room)));
        alerts.extend(hospitals.iter().filter_map(|room| hospital_closed(incident, room)));
        alerts.extend(self.units_bound_two_ways(incident));
        alerts.extend(self.opened_twice(incident));
        alerts.extend(self.after_closing(incident));
        alerts
    }

    fn opened_twice(&self, incident: &Incident) -> Vec<Alert> {
        let ask = |other: crate::IncidentId, text: String| {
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
            self.open_incidents().filter(|other| other.id != incident.id && !incident.closed).filter(alike).collect();
        if !others.is_empty() {
            let rulings = incident::rulings(&self.filed, &self.ledger);
            for other in
                others.into_iter().filter(|other| !rulings.contains_key(&incident::pair(incident.id, other.id)))
            {
                let patients = counted(other.patients().count(), "patient", "patients");
                alerts.push(ask(
                    other.id,
                    format!("{}, with {patients}, is also open. Is it this incident?", other.name()),
                ));
            }
        }
        alerts
    }

    fn after_closing(&self, incident: &Incident) -> Option<Alert> {
        if !incident.closed {
            return None;
        }
        let events = self.files(incident).flat_map(|filed| &filed.logs).flat_map(|log| self.ledger.events(*log));
        let late = events.filter(|event| !self.ledger.is_held(event) && self.came_after_closing(event)).count();
        let patients =
            incident.in_turn_among(|patient| patient.events.iter().any(|event| self.came_after_closing(event)));
        let text = format!(
            "{} came in after the incident was closed. Nothing was dropped.",
            counted(late, "record", "records")
        );
        (late > 0).then(|| {
            alert(AlertKind::AfterClosing, &patients, text, vec![remedy("Reviewed", Command::CloseIncident {})])
        })
    }
}
