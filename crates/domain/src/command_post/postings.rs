//! Places, channels and contacts on the command board.

use std::collections::BTreeMap;

use serde::Serialize;
use ts_rs::TS;

use super::position::Posting;
use crate::{
    command::{drafting::Drafting, limits},
    incident::Incident,
    log::fact::Fact,
    picture::Picture,
    plan::{
        areas::{self, Locality},
        choices,
    },
    refusal::Refusal,
    stations::sharing,
    words::comparable,
};

/// A location that is added like any other, so that an older tablet shows it too.
pub(crate) const HAZARDS: &str = "Hazards";
const USUAL_LOCATIONS: [&str; 6] =
    ["Command post", "Staging", "Treatment area", "Loading", "Morgue", "Route in and out"];
const USUAL_CHANNELS: [&str; 3] = ["Command", "Tactical", "Hospital"];
/// The board's name for whoever gives destinations now.
const CONTROL_CONTACT: &str = "Destinations from";

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Posted {
    pub kind: Posting,
    pub name: String,
    /// Empty until someone fills it in.
    pub value: String,
    /// What the plan offers for it.
    pub choices: Vec<String>,
}

/// An empty value clears the line.
pub(crate) fn post(drafting: &mut Drafting, kind: Posting, name: &str, value: &str) -> Result<(), Refusal> {
    let (name, value) = (limits::name("name", name)?, limits::text("text", value, limits::NOTE_CHARACTERS)?);
    drafting.note(Fact::Posted { kind, name, value })
}

/// What has been filled in, and not cleared.
pub(crate) fn postings(picture: &Picture, incident: &Incident) -> Vec<Posted> {
    let mut last = BTreeMap::new();
    for event in picture.scene_events(incident) {
        if let Fact::Posted { kind, name, value } = &event.fact {
            last.insert(
                (*kind, comparable(name)),
                Posted { kind: *kind, name: name.clone(), value: value.clone(), choices: Vec::new() },
            );
        }
    }
    last.into_values().filter(|posted| !posted.value.is_empty()).collect()
}

pub(crate) fn hazards(picture: &Picture, incident: &Incident) -> Option<String> {
    let is_it = |posted: &Posted| posted.kind == Posting::Location && comparable(&posted.name) == comparable(HAZARDS);
    postings(picture, incident).into_iter().find(is_it).map(|posted| posted.value)
}

pub(crate) fn board_lines(picture: &Picture, incident: &Incident) -> Vec<Posted> {
    let blank = |kind, name: &str, choices| Posted { kind, name: name.to_owned(), value: String::new(), choices };
    let (plan, controller) = (&incident.plan, controller(picture, incident));
    let controllers = plan.call_signs.control.iter().map(|one| one.name.clone()).collect();
    let mut lines = vec![Posted { value: controller, ..blank(Posting::Contact, CONTROL_CONTACT, controllers) }];

    lines.extend(USUAL_LOCATIONS.map(|name| blank(Posting::Location, name, Vec::new())));
    lines.extend(plan.radio.channels.iter().map(|(name, choices)| blank(Posting::Channel, name, choices.clone())));
    if plan.radio.channels.is_empty() {
        lines.extend(USUAL_CHANNELS.map(|name| blank(Posting::Channel, name, Vec::new())));
    }
    for posted in postings(picture, incident) {
        match lines
            .iter_mut()
            .find(|line| line.kind == posted.kind && comparable(&line.name) == comparable(&posted.name))
        {
            Some(line) => line.value = posted.value,
            None => lines.push(posted),
        }
    }
    lines
}

/// A call sign or a duty, with the incident's name in it.
pub(crate) fn named(incident: &Incident, pattern: &str) -> String {
    pattern.replace("{incident}", incident.particulars.name.as_deref().unwrap_or_default()).trim().to_owned()
}

fn posted_controller(picture: &Picture, incident: &Incident) -> Option<String> {
    let is_it = |posted: &Posted| posted.kind == Posting::Contact && posted.name == CONTROL_CONTACT;
    postings(picture, incident).into_iter().find(is_it).map(|posted| posted.value)
}

fn facility_in_control<'a>(picture: &'a Picture, incident: &Incident) -> Option<&'a str> {
    picture.facility_name(sharing::in_control(picture, incident)?)
}

pub(crate) fn locality<'a>(picture: &'a Picture, incident: &'a Incident) -> Locality<'a> {
    let posted = posted_controller(picture, incident);
    let controller = posted.as_deref().or(facility_in_control(picture, incident));
    let areas = &choices::annex(picture, incident).areas;
    areas::locality(areas, &incident.plan.hospitals, &incident.particulars, controller)
}

/// Whom the scene calls: the one on the board, else its area's until control is passed, else the one that the plan's
/// numbers call for, else the Control Facility that has control, else the plan's first.
pub fn controller(picture: &Picture, incident: &Incident) -> String {
    let (controllers, expected) = (&incident.plan.call_signs.control, incident.expected());
    let area = locality(picture, incident).control_area;
    let area = area.filter(|_| sharing::control_passes(picture, incident).next().is_none());
    let by_numbers = controllers.iter().filter(|one| one.from_patients.is_some_and(|from| from <= expected));
    let usual = (area.and_then(|area| area.control_for(incident.particulars.nature, expected)))
        .or(by_numbers.max_by_key(|one| one.from_patients).map(|one| one.name.as_str()))
        .or(facility_in_control(picture, incident))
        .or(controllers.first().map(|one| one.name.as_str()));
    posted_controller(picture, incident).unwrap_or_else(|| usual.unwrap_or("Control").to_owned())
}
