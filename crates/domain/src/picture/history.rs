//! Entries in the field's words: a patient's history, with what was undone still in it.

use serde::Serialize;
use ts_rs::TS;

use super::{AlertCause, Event, Patient, Picture};
use crate::{Details, EntryId, Fact, PatientFact, PatientId, StationId, Timestamp};

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct HistoryLine {
    pub entry: EntryId,
    pub patient: Option<PatientId>,
    pub text: String,
    pub at: Timestamp,
    pub station: String,
    pub by: Option<String>,
    pub entered_late: bool,
    pub after_closing: bool,
    pub undone: bool,
    /// Whether the station that asks may undo or restore it.
    pub correctable: bool,
}

impl Picture {
    /// Newest first.
    pub fn history(&self, patient: &Patient, reader: StationId) -> Vec<HistoryLine> {
        patient.events.iter().rev().map(|event| self.line(event, Some(reader))).collect()
    }

    pub(super) fn line(&self, event: &Event, reader: Option<StationId>) -> HistoryLine {
        HistoryLine {
            entry: event.id,
            patient: event.patient().map(|(patient, _)| patient.clone()),
            text: self.in_words(&event.fact, self.ledger.by_control(event)),
            at: event.at,
            station: self.station_name(event.author),
            by: event.by.clone(),
            entered_late: event.entered_late,
            after_closing: self.came_after_closing(event),
            undone: self.ledger.is_undone(event),
            correctable: reader.is_some_and(|reader| self.ledger.may_correct(reader, event)),
        }
    }

    pub(crate) fn in_words(&self, fact: &Fact, by_control: bool) -> String {
        match fact {
            Fact::ControlNamed { name } => format!("Named {name}"),
            Fact::Enrolled { name, .. } => format!("Enrolled {name}"),
            Fact::Revoked { station } => format!("Revoked {}", self.station_name(*station)),
            Fact::CapacityReported { hospital, capacity } => format!("{hospital} can take {capacity}"),
            Fact::Opened { .. } => "Incident opened".to_owned(),
            Fact::Described(_) => "Incident details changed".to_owned(),
            Fact::Closed => "Incident closed".to_owned(),
            Fact::Joined { .. } => "Incidents merged".to_owned(),
            Fact::Separated { .. } => "Incidents kept apart".to_owned(),
            Fact::TarpsCounted(counted) => format!("Head count {counted}"),
            Fact::UnitStaged { unit, .. } => format!("{unit} on scene"),
            Fact::Patient(_, fact) => self.patient_fact_in_words(fact, by_control),
            Fact::Undone(target) | Fact::Restored(target) => {
                let verb = if matches!(fact, Fact::Undone(_)) { "Undone" } else { "Restored" };
                match self.ledger.event(*target).filter(|target| target.fact.can_be_undone()) {
                    Some(target) => format!("{verb}: {}", self.in_words(&target.fact, self.ledger.by_control(target))),
                    None => verb.to_owned(),
                }
            }
            Fact::Unknown => "A record from a newer version of Tarpline".to_owned(),
        }
    }

    fn patient_fact_in_words(&self, fact: &PatientFact, by_control: bool) -> String {
        let after =
            |lead: &str, text: &Option<String>| text.as_ref().map(|text| format!("{lead}{text}")).unwrap_or_default();
        let called = |patient: &PatientId| patient.tag().map_or_else(|| patient.nickname(), |tag| tag.to_string());
        match fact {
            PatientFact::Triaged(category) => format!("Triaged {}", category.word()),
            PatientFact::Described(details) => format!("Details: {}", details_in_words(details)),
            PatientFact::TagGiven { tag, reason } => format!("Given tag {tag}{}", after(": ", reason)),
            PatientFact::Moved(area) => format!("Moved to {}", area.place()),
            PatientFact::Requested { unit, .. } => format!("Destination requested{}", after(" for ", unit)),
            PatientFact::Assigned { hospital } if by_control => format!("Assigned to {hospital}"),
            PatientFact::Assigned { hospital } => format!("Assigned to {hospital}, heard by radio"),
            PatientFact::Loaded { unit, hospital, .. } => format!("Loaded in {unit}{}", after(" for ", hospital)),
            PatientFact::Departed { unit, hospital, eta_minutes, .. } => {
                let eta = eta_minutes.map(|minutes| format!(", ETA {minutes} min")).unwrap_or_default();
                format!("Departed in {unit}{}{eta}", after(" to ", hospital))
            }
            PatientFact::Arrived { hospital } => format!("Arrived at {hospital}"),
            PatientFact::Released { reason } => format!("Released at the scene{}", after(": ", reason)),
            PatientFact::Merged { with } => format!("Same person as {}", called(with)),
            PatientFact::Split { station } => {
                format!("Split from {}'s patient with this tag", self.station_name(*station))
            }
            PatientFact::Distinct { from } => format!("Not the same person as {}", called(from)),
            PatientFact::Settled(AlertCause::DestinationsDiffer) => "Destination confirmed".to_owned(),
            PatientFact::Settled(_) => "Confirmed as one person".to_owned(),
        }
    }
}

fn details_in_words(details: &Details) -> String {
    let text = |what: &str, text: &Option<String>| {
        text.as_ref().map(|text| if text.is_empty() { format!("{what} cleared") } else { format!("{what} {text}") })
    };
    let parts = [
        details.age.map(|age| format!("age {age}")),
        details.sex.map(|sex| sex.word().to_lowercase()),
        text("name", &details.name),
        text("injury", &details.injury),
        details.burn.map(|burn| if burn { "burn" } else { "no burn" }.to_owned()),
        text("family", &details.family),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}
