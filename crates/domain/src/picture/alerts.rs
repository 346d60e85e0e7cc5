//! What needs a person, each with the commands that would settle it.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Event, HospitalRoom, Incident, Patient, Picture, Source, incident, patient::Chart};
use crate::{
    Category, Command, PatientFact, PatientId, Tag,
    words::{counted, listed},
};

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
        let mut flagged: Vec<&Patient> = incident
            .patients()
            .filter(|patient| !patient.disputes.is_empty() || !patient.look_alikes.is_empty())
            .collect();
        flagged.sort_unstable_by_key(|patient| patient.priority());
        let mut alerts = Vec::new();
        for patient in flagged {
            let chart = Chart::new(&patient.events, &self.ledger);
            alerts.extend(patient.disputes.iter().map(|cause| match cause {
                AlertCause::CategoriesRaced => self.categories_raced(patient, &chart),
                AlertCause::OneTagTwoPeople => self.one_tag_two_people(patient, &chart),
                AlertCause::DestinationsDiffer => destinations_differ(patient, &chart),
            }));
            let others = patient.look_alikes.iter().filter_map(|id| incident.patient(id));
            alerts.extend(others.filter_map(|other| self.look_alike(incident, patient, other)));
        }
        alerts.extend(hospitals.iter().filter_map(|room| over_capacity(incident, room)));
        alerts.extend(self.opened_twice(incident));
        alerts.extend(self.after_closing(incident));
        alerts
    }

    fn categories_raced(&self, patient: &Patient, chart: &Chart) -> Alert {
        let mut claims = chart.categories();
        claims.sort_by_key(|(category, _)| *category);
        let said = claims
            .iter()
            .map(|(category, event)| format!("{} by {}", category.word(), self.station_name(event.author)));
        let text = format!("{} was triaged {}. Which is right?", patient.label, listed(said));
        claims.dedup_by_key(|(category, _)| *category);
        let settle = |category: Category| {
            remedy(category.word(), Command::Retriage { tag: patient.id.as_str().to_owned(), category, findings: None })
        };
        alert(AlertKind::CategoryConflict, &[patient], text, claims.into_iter().map(|claim| settle(claim.0)).collect())
    }

    fn one_tag_two_people(&self, patient: &Patient, chart: &Chart) -> Alert {
        let ages = chart.detail(|details| details.age).into_iter().map(|(age, event)| (format!("age {age}"), event));
        let sexes = chart.known_sexes().into_iter().map(|(sex, event)| (sex.word().to_lowercase(), event));
        let mut claims: Vec<(String, &Event)> = ages.chain(sexes).collect();
        claims.sort_by_key(|(_, event)| event.turn());
        let by_station = claims.chunk_by(|one, next| one.1.author == next.1.author);
        let said = by_station.filter_map(|claims| {
            let words: Vec<&str> = claims.iter().map(|(words, _)| words.as_str()).collect();
            Some(format!("{} has {}", self.station_name(claims.first()?.1.author), words.join(", ")))
        });
        let text = format!("Tag {} may be on two people: {}.", patient.label, said.collect::<Vec<_>>().join("; "));
        let tag = patient.id.as_str().to_owned();
        let mut remedies =
            vec![remedy("One person", Command::Settle { tag: tag.clone(), cause: AlertCause::OneTagTwoPeople })];
        if let (Some((_, first)), Some((_, last))) = (claims.first(), claims.last())
            && first.author != last.author
        {
            remedies.push(remedy("Two people", Command::Split { tag, station: last.author }));
        }
        alert(AlertKind::PossibleDuplicate, &[patient], text, remedies)
    }

    fn look_alike(&self, incident: &Incident, patient: &Patient, other: &Patient) -> Option<Alert> {
        let says_distinct = |one: &Patient, two: &Patient| {
            one.events.iter().any(|event| match event.patient_fact() {
                Some(PatientFact::Distinct { from }) => {
                    incident.patient(from).is_some_and(|from| from.id == two.id) && self.ledger.counts(event)
                }
                _ => false,
            })
        };
        if says_distinct(patient, other) || says_distinct(other, patient) {
            return None;
        }
        let text = format!(
            "Tag {} may be only the end of tag {}. Are they one person?",
            patient.tags.last()?,
            other.tags.last()?
        );
        let (tag, with) = (patient.id.as_str().to_owned(), other.id.as_str().to_owned());
        let remedies = vec![
            remedy("One person", Command::Merge { tag: tag.clone(), with: with.clone() }),
            remedy("Two people", Command::KeepApart { tag, from: with }),
        ];
        Some(alert(AlertKind::PossibleDuplicate, &[patient, other], text, remedies))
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
        let mut patients = incident.in_turn();
        patients.retain(|patient| patient.events.iter().any(|event| self.came_after_closing(event)));
        let text = format!(
            "{} came in after the incident was closed. Nothing was dropped.",
            counted(late, "record", "records")
        );
        (late > 0).then(|| {
            alert(AlertKind::AfterClosing, &patients, text, vec![remedy("Reviewed", Command::CloseIncident {})])
        })
    }
}

fn destinations_differ(patient: &Patient, chart: &Chart) -> Alert {
    let said = chart.hospitals().into_iter().rev().map(|((hospital, source), _)| match source {
        Source::Arrival => format!("arrived at {hospital}"),
        Source::Departure => format!("left for {hospital}"),
        Source::Radio => format!("assigned {hospital} by radio"),
        Source::Control | Source::Plan => format!("assigned {hospital} by Control"),
    });
    let mut said: Vec<String> = said.collect();
    let units: Vec<&str> = chart.departures().into_iter().map(|(unit, _)| unit).collect();
    if units.len() > 1 {
        said.push(format!("logged in {}", listed(units)));
    }
    said.dedup();
    let going = patient.destination.hospital.as_deref().or(patient.destination.unit.as_deref()).unwrap_or_default();
    let settle = Command::Settle { tag: patient.id.as_str().to_owned(), cause: AlertCause::DestinationsDiffer };
    let text = format!("{}: {}.", patient.label, said.join("; "));
    alert(AlertKind::DestinationConflict, &[patient], text, vec![remedy(format!("{going} is right"), settle)])
}

fn over_capacity(incident: &Incident, room: &HospitalRoom) -> Option<Alert> {
    let name = &room.hospital.name;
    let over: Vec<(Category, i32)> = room.remaining?.each().into_iter().filter(|(_, left)| *left < 0).collect();
    if over.is_empty() || incident.closed {
        return None;
    }
    let mut patients = incident.in_turn();
    patients.retain(|patient| {
        patient.destination.sent_to() == Some(name)
            && over.iter().any(|(category, _)| category.area() == patient.place_taken())
    });
    let by = listed(over.iter().map(|(category, left)| format!("{} {}", left.unsigned_abs(), category.word())));
    let text = format!("{name} is over its capacity by {by}. Ask it for a new report, or send someone elsewhere.");
    Some(Alert { hospital: Some(name.clone()), ..alert(AlertKind::OverCapacity, &patients, text, Vec::new()) })
}
