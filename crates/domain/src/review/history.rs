//! Entries in the field's words: a patient's history, with what was undone still in it.

use serde::Serialize;
use ts_rs::TS;

use crate::{
    command_post::position::Position,
    log::{
        event::Event,
        fact::Fact,
        id::{EntryId, Scope, StationId},
        patient_fact::PatientFact,
        rules::Wording,
    },
    patient::{Patient, details::details_in_words, tag::PatientId},
    picture::Picture,
    plan::choices,
    time::Timestamp,
    triage::category::Category,
};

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

/// Newest first.
pub fn history(picture: &Picture, patient: &Patient, reader: StationId) -> Vec<HistoryLine> {
    let events = patient.events.iter().rev().filter(|event| !picture.ledger.radio_copies.has_lapsed(event));
    events.map(|event| history_line(picture, event, Some(reader))).collect()
}

pub(crate) fn history_line(picture: &Picture, event: &Event, reader: Option<StationId>) -> HistoryLine {
    let key = event.patient().map(|(key, _)| key);
    let incident = if let Scope::Incident(id) = event.scope { picture.incident(id) } else { None };
    let patient = incident.zip(key).and_then(|(incident, key)| incident.patient(key));
    let text = match event.patient_fact() {
        Some(PatientFact::Described(details))
            if patient.is_some_and(|patient| patient.category != Some(Category::Deceased)) =>
        {
            details_in_words(details, true)
        }
        _ => in_words(picture, event.scope, &event.fact, picture.ledger.by_control(event)),
    };
    HistoryLine {
        entry: event.id,
        patient: patient.map(|patient| patient.id.clone()).or(key.cloned()),
        text,
        at: event.at,
        station: picture.source_of(event),
        by: event.by.clone(),
        entered_late: event.entered_late,
        after_closing: picture.came_after_closing(event),
        undone: picture.ledger.is_undone(event),
        correctable: reader.is_some_and(|reader| picture.ledger.may_correct(reader, event)),
    }
}

pub(crate) fn in_words(picture: &Picture, scope: Scope, fact: &Fact, by_control: bool) -> String {
    fact.in_words(&AsKnown { picture, scope, by_control })
}

/// Such as "Triaged Immediate (Tablet 2); Released at the scene (Tablet 1)".
pub(crate) fn attributed<'a>(picture: &Picture, events: impl IntoIterator<Item = &'a Event>) -> String {
    let each = events.into_iter().map(|event| {
        format!(
            "{} ({})",
            in_words(picture, event.scope, &event.fact, picture.ledger.by_control(event)),
            picture.source_of(event)
        )
    });
    Vec::from_iter(each).join("; ")
}

struct AsKnown<'a> {
    picture: &'a Picture,
    scope: Scope,
    by_control: bool,
}

impl Wording for AsKnown<'_> {
    fn station(&self, station: StationId) -> String {
        self.picture.station_name(station)
    }

    fn entry(&self, entry: EntryId) -> Option<String> {
        let event = self.picture.ledger.event(entry).filter(|event| event.fact.can_be_undone())?;
        Some(in_words(self.picture, event.scope, &event.fact, self.picture.ledger.by_control(event)))
    }

    fn is_by_control(&self) -> bool {
        self.by_control
    }

    fn title(&self, position: Position) -> &str {
        let incident = self.scope.incident().and_then(|id| self.picture.incident(id));
        incident.map_or(position.word(), |incident| choices::annex(self.picture, incident).title(position))
    }
}
