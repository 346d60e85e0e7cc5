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
    resources::needs::{self, Need},
    time::Timestamp,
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

/// The scene's own.
pub(crate) fn resource_requests(picture: &Picture, incident: &Incident) -> Vec<ResourceRequest> {
    let line = |Need { id, kind, item, asked, at, came, came_at, to_come, .. }| ResourceRequest {
        id,
        kind,
        item,
        asked,
        at,
        came,
        came_at,
        outstanding: to_come,
    };
    needs::needs(picture, incident).into_iter().filter(|need| need.is_scenes).map(line).collect()
}
