//! An incident's messages as one reader may see them, each with how far it has got.

use foldhash::HashMap;
use serde::Serialize;
use ts_rs::TS;

use super::correspondent::Correspondent;
use crate::{
    command_post::holders,
    incident::Incident,
    log::{
        event::Event,
        fact::Fact,
        id::{EntryId, StationId},
    },
    names::HospitalName,
    picture::Picture,
    plan::choices,
    time::Timestamp,
};

#[derive(Clone, Copy, Debug)]
pub enum Reader<'a> {
    /// It sees them all.
    Desk,
    /// It sees those to and from the scene.
    Tablet(StationId),
    /// It sees only its own.
    Hospital(&'a str),
}

impl<'a> Reader<'a> {
    /// `hospital` is the one that a signed-in account speaks for.
    pub fn at(picture: &Picture, station: StationId, hospital: Option<&'a str>) -> Self {
        let own = if picture.is_facility(station) { Self::Desk } else { Self::Tablet(station) };
        hospital.map_or(own, Self::Hospital)
    }

    fn is(self, party: &Correspondent) -> bool {
        match self {
            Self::Desk => *party == Correspondent::Control,
            Self::Tablet(_) => party.is_on_scene(),
            Self::Hospital(name) => party.is_hospital(HospitalName::of(name)),
        }
    }
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Message {
    pub id: EntryId,
    pub at: Timestamp,
    pub from: String,
    pub to: String,
    /// Where an answer goes.
    pub reply_to: String,
    /// The person, or their tablet.
    pub by: String,
    pub text: String,
    /// When it first reached a screen of those whom it is for.
    pub delivered_at: Option<Timestamp>,
    /// Who has said that they read it, and when.
    pub read_by: Vec<(String, Timestamp)>,
    /// It is for this reader, who has not said so.
    pub is_unread: bool,
}

/// Whether `receipt` is the word of someone whom `message` was for.
fn is_addressee(picture: &Picture, message: &Event, to: &Correspondent, receipt: &Event) -> bool {
    let Fact::MessageReceived { hospital, .. } = &receipt.fact else { return false };
    match (picture.ledger.by_control(receipt), hospital) {
        (true, Some(hospital)) => to.is_hospital(HospitalName::of(hospital)),
        (true, None) => *to == Correspondent::Control,
        (false, _) => to.is_on_scene() && receipt.author != message.author,
    }
}

fn is_reading(receipt: &&&Event) -> bool {
    matches!(receipt.fact, Fact::MessageReceived { read: true, .. })
}

/// Oldest first.
pub fn messages(picture: &Picture, incident: &Incident, reader: Reader) -> Vec<Message> {
    let events = picture.scene_events(incident);
    let mut receipts: HashMap<EntryId, Vec<&Event>> = HashMap::default();
    for event in &events {
        if let Fact::MessageReceived { message, .. } = event.fact {
            receipts.entry(message).or_default().push(event);
        }
    }
    let held = std::cell::LazyCell::new(|| holders::holders(picture, incident));
    let title = |position| choices::annex(picture, incident).title(position);
    let each = events.iter().filter_map(|event| {
        let Fact::MessageSent { from, to, text } = &event.fact else { return None };
        // A tablet cannot speak as Control, or as a hospital.
        let from = if from.is_on_scene() || picture.ledger.by_control(event) { from } else { &Correspondent::Scene };
        if !(matches!(reader, Reader::Desk) || reader.is(from) || reader.is(to)) {
            return None;
        }
        let mut receipts = receipts.remove(&event.id).unwrap_or_default();
        receipts.retain(|receipt| is_addressee(picture, event, to, receipt));
        let mut readings = receipts.iter().filter(is_reading);
        let read_by = readings.clone().map(|reading| (picture.person(reading), reading.at)).collect();
        let is_unread = reader.is(to)
            && match (reader, to) {
                (Reader::Tablet(station), _) if station == event.author => false,
                // News for the whole scene is news to each tablet.
                (Reader::Tablet(station), Correspondent::Scene) => !readings.any(|reading| reading.author == station),
                // One for a position that nobody else holds goes to everyone, so that it is not lost.
                (Reader::Tablet(station), Correspondent::Position(position)) => {
                    let mut own = held.iter().filter(|one| one.position == *position && one.station != event.author);
                    readings.next().is_none() && (own.clone().next().is_none() || own.any(|one| one.station == station))
                }
                _ => readings.next().is_none(),
            };
        Some(Message {
            id: event.id,
            at: event.at,
            from: from.called(title),
            to: to.called(title),
            reply_to: from.address().to_owned(),
            by: picture.person(event),
            text: text.clone(),
            delivered_at: receipts.first().map(|receipt| receipt.at),
            read_by,
            is_unread,
        })
    });
    each.collect()
}

/// Whom a message can go to, each as a command's `to` and in words: Control and the scene, the positions that someone
/// else holds, and the hospitals.
pub fn addressees(picture: &Picture, incident: &Incident, station: StationId) -> Vec<(String, String)> {
    let mut held = Vec::from_iter(
        holders::holders(picture, incident).into_iter().filter(|one| one.station != station).map(|one| one.position),
    );
    held.dedup();
    let control = (!picture.is_facility(station)).then_some(Correspondent::Control);
    let hospitals = incident.plan.hospitals.iter().map(|hospital| Correspondent::Hospital(hospital.name.clone()));
    let all = control
        .into_iter()
        .chain([Correspondent::Scene])
        .chain(held.into_iter().map(Correspondent::Position))
        .chain(hospitals);
    let title = |position| choices::annex(picture, incident).title(position);
    all.map(|one| (one.address().to_owned(), one.called(title))).collect()
}
