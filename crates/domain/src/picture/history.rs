//! Entries in the field's words: a patient's history, with what was undone still in it.

use serde::Serialize;
use ts_rs::TS;

use super::{AlertCause, Event, Patient, Picture};
use crate::{Category, Details, EntryId, Fact, PatientFact, PatientId, RadioPart, Scope, StationId, Timestamp};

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
        let events = patient.events.iter().rev().filter(|event| !self.ledger.stand_ins.has_lapsed(event));
        events.map(|event| self.line(event, Some(reader))).collect()
    }

    /// Whose word an entry is.
    pub(super) fn source_of(&self, event: &Event) -> String {
        if self.ledger.stand_ins.is_one(event) { "Amateur radio".to_owned() } else { self.station_name(event.author) }
    }

    pub(super) fn line(&self, event: &Event, reader: Option<StationId>) -> HistoryLine {
        let key = event.patient().map(|(key, _)| key);
        let incident = if let Scope::Incident(id) = event.scope { self.incident(id) } else { None };
        let patient = incident.zip(key).and_then(|(incident, key)| incident.patient(key));
        let text = match event.patient_fact() {
            Some(PatientFact::Described(details))
                if patient.is_some_and(|patient| patient.category != Some(Category::Deceased)) =>
            {
                details_in_words(details, true)
            }
            _ => self.in_words(&event.fact, self.ledger.by_control(event)),
        };
        HistoryLine {
            entry: event.id,
            patient: patient.map(|patient| patient.id.clone()).or(key.cloned()),
            text,
            at: event.at,
            station: self.source_of(event),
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
            Fact::PlanPublished(plan) => format!("Loaded the plan {}", plan.name),
            Fact::Opened { .. } => "Incident opened".to_owned(),
            Fact::Described(_) => "Incident details changed".to_owned(),
            Fact::Admitted { name, .. } => format!("Admitted {name} as a guest"),
            Fact::RadioWritten { message } => format!("Wrote radio message {}", message.to_string().to_uppercase()),
            Fact::RadioCopied(RadioPart { message, part, parts, .. }) => {
                format!("Copied part {part} of {parts} of radio message {}", message.to_string().to_uppercase())
            }
            Fact::Answered { form, .. } => format!("Answered the form {form}"),
            Fact::Linked { station, .. } => format!("Linked with {}", self.station_name(*station)),
            Fact::Shared { with } => format!("Shared with {}", self.station_name(*with)),
            Fact::ControlPassed { to } => format!("{} has control", self.station_name(*to)),
            Fact::Scripted { scenario, .. } => format!("Began the drill {}", scenario.title),
            Fact::Closed => "Incident closed".to_owned(),
            Fact::Joined { .. } => "Incidents merged".to_owned(),
            Fact::Separated { .. } => "Incidents kept apart".to_owned(),
            Fact::TarpsCounted(counted) => format!("Head count {counted}"),
            Fact::UnitStaged { unit, .. } => format!("{unit} in staging"),
            Fact::UnitLeftStaging { unit } => format!("{unit} out of staging"),
            Fact::LoadingOrdered(_) => "Loading order changed".to_owned(),
            Fact::PositionTaken { position, from: None } => format!("Took {}", position.word()),
            Fact::PositionTaken { position, from: Some(from) } => {
                format!("{} handed over from {from}", position.word())
            }
            Fact::PositionLeft(position) => format!("Left {}", position.word()),
            Fact::Posted { name, value, .. } => format!("{name}: {}", if value.is_empty() { "cleared" } else { value }),
            Fact::TaskChecked { task, done } => format!("{}: {task}", if *done { "Done" } else { "Not done" }),
            Fact::ResourceRequested { item, quantity, .. } => format!("Requested {quantity} × {item}"),
            Fact::ResourceReceived { item, quantity, .. } => format!("Received {quantity} × {item}"),
            Fact::Advised(call) => format!("Control advised: {}", call.word().to_lowercase()),
            Fact::Noted(text) => text.clone(),
            Fact::OutsideAmbulance { hospital, category } => {
                format!("An outside ambulance to {hospital}: {}", category.word())
            }
            Fact::StatusReported { hospital, status } => format!("{hospital}: {}", status.state.word()),
            Fact::BedsPolled { hospitals, .. } => format!("HAvBED poll of {}", hospitals.join(", ")),
            Fact::BedsReported { hospital, .. } => format!("{hospital} reported its beds"),
            Fact::Announced { text, .. } => format!("Announced: {text}"),
            Fact::CapacityPolled { hospitals } => format!("Capacity poll of {}", hospitals.join(", ")),
            Fact::TravelSet { hospital, minutes: Some(minutes), mode } => {
                format!("{hospital} is {minutes} min by {}", mode.word().to_lowercase())
            }
            Fact::TravelSet { hospital, minutes: None, .. } => format!("{hospital}'s travel time is estimated again"),
            Fact::SiteAdded(site) => format!("Field treatment site {} added", site.name),
            Fact::BulletinSent(bulletin) => format!("{} sent to the hospitals", bulletin.word()),
            Fact::Escalated { to, note } => {
                format!("{} told{}", to.word(), note.as_ref().map(|note| format!(": {note}")).unwrap_or_default())
            }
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

        match fact {
            PatientFact::Triaged(category) => format!("Triaged {}", category.word()),
            PatientFact::Assessed { findings, advised } => {
                format!(
                    "{}{}",
                    findings.in_words(),
                    after(". Advised ", &advised.map(|advised| advised.word().to_owned()))
                )
            }
            PatientFact::Vitals(vitals) => format!("Vitals: {}", vitals.in_words()),
            PatientFact::Treated { treatment, note } => format!("{}{}", treatment.word(), after(": ", note)),
            PatientFact::CrewRecorded(record) => format!("Crew's record written{}", after(" by ", &record.written_by)),
            PatientFact::Diverted { hospital, reason, .. } => format!("Diverted to {hospital}{}", after(": ", reason)),
            PatientFact::RequestSeen => "Request seen".to_owned(),
            PatientFact::Acknowledged { hospital } => format!("{hospital} acknowledged"),
            PatientFact::StoodDown { hospital } => format!("{hospital} knows that they are not coming"),
            PatientFact::HospitalTriaged(category) => format!("Triaged {} at the hospital", category.word()),
            PatientFact::Outcome(outcome) => outcome.word().to_owned(),
            PatientFact::Advised(call) => self.in_words(&Fact::Advised(*call), by_control),
            PatientFact::Described(details) => details_in_words(details, false),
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
            PatientFact::Released { disposition, reason } => format!("{}{}", disposition.word(), after(": ", reason)),
            PatientFact::Merged { with } => format!("Same person as {}", with.called()),
            PatientFact::Split { station } => {
                format!("Split from {}'s patient with this tag", self.station_name(*station))
            }
            PatientFact::Distinct { from } => format!("Not the same person as {}", from.called()),
            PatientFact::Settled(AlertCause::DestinationsDiffer) => "Destination confirmed".to_owned(),
            PatientFact::Settled(_) => "Confirmed as one person".to_owned(),
        }
    }
}

/// The name is given only of someone known to be living, since history is on shared screens.
fn details_in_words(details: &Details, named: bool) -> String {
    let text = |what: &str, text: &Option<String>| {
        text.as_ref().map(|text| if text.is_empty() { format!("{what} cleared") } else { format!("{what} {text}") })
    };
    let parts = [
        details.age.map(|age| format!("age {age}")),
        details.sex.map(|sex| sex.word().to_lowercase()),
        if named { text("name", &details.name) } else { details.name.as_ref().map(|_| "name".to_owned()) },
        text("injury", &details.injury),
        details.burn.map(|burn| if burn { "burn" } else { "no burn" }.to_owned()),
        text("family", &details.family),
        details.contamination.map(|state| state.word().to_owned()),
        text("trauma step", &details.trauma_step),
        text("criteria", &details.criteria.as_ref().map(|criteria| criteria.join(", "))),
        text("found at", &details.found_at),
    ];
    format!("Details: {}", parts.into_iter().flatten().collect::<Vec<_>>().join(", "))
}
