//! Units and supplies that have been asked for, and have come.

use serde::Serialize;
use ts_rs::TS;

use super::position::Resource;
use crate::{
    command::{drafting::Drafting, limits},
    incident::Incident,
    log::{fact::Fact, id::EntryId},
    picture::Picture,
    refusal::Refusal,
    time::Timestamp,
    words::comparable,
};

pub(crate) const UNITS_TO_REQUEST: [&str; 4] = ["ALS ambulance", "BLS ambulance", "Air ambulance", "Bus"];
pub(crate) const SUPPLIES_TO_REQUEST: [&str; 9] = [
    "Triage tags",
    "Tourniquets",
    "Dressings",
    "Oxygen",
    "IV sets",
    "Backboards",
    "Blankets",
    "Burn kits",
    "Supply cache",
];

#[derive(Clone, Debug, Serialize, TS)]
pub struct ResourceRequest {
    pub id: EntryId,
    pub kind: Resource,
    pub item: String,
    /// Zero for something that came unasked.
    pub asked: u32,
    pub at: Timestamp,
    pub came: u32,
    pub came_at: Option<Timestamp>,
    pub outstanding: u32,
}

pub(crate) fn resource(
    drafting: &mut Drafting,
    kind: Resource,
    item: &str,
    quantity: u32,
    came: bool,
) -> Result<(), Refusal> {
    limits::within("quantity", Some(quantity), 1..=limits::QUANTITY)?;
    let item = limits::name("item", item)?;
    drafting.note(if came {
        Fact::ResourceReceived { kind, item, quantity }
    } else {
        Fact::ResourceRequested { kind, item, quantity }
    })
}

/// A delivery fills the oldest requests for that item first. Any more than was asked for has a line of its own.
pub(crate) fn resource_requests(picture: &Picture, incident: &Incident) -> Vec<ResourceRequest> {
    let mut requests: Vec<ResourceRequest> = Vec::new();
    for event in picture.scene_events(incident) {
        let line = |kind: &Resource, item: &String, asked, came| ResourceRequest {
            id: event.id,
            kind: *kind,
            item: item.clone(),
            asked,
            at: event.at,
            came,
            came_at: (came > 0).then_some(event.at),
            outstanding: asked,
        };
        match &event.fact {
            Fact::ResourceRequested { kind, item, quantity } => requests.push(line(kind, item, *quantity, 0)),
            Fact::ResourceReceived { kind, item, quantity } => {
                let (mut left, wanted) = (*quantity, comparable(item));
                for request in requests.iter_mut().filter(|request| request.kind == *kind && request.outstanding > 0) {
                    let share = if comparable(&request.item) == wanted { left.min(request.outstanding) } else { 0 };
                    if share > 0 {
                        (request.came, request.came_at) = (request.came + share, Some(event.at));
                        (request.outstanding, left) = (request.outstanding - share, left - share);
                    }
                }
                requests.extend((left > 0).then(|| line(kind, item, 0, left)));
            }
            _ => {}
        }
    }
    requests
}
