//! The command board: positions, places and channels, the checklist, radio calls, and what has been asked for.

use std::collections::{BTreeMap, HashMap};

use serde::Serialize;
use ts_rs::TS;

use super::{HeadCountLine, Holder, Incident, Picture};
use crate::{EntryId, Fact, Posting, RadioCall, Resource, Timestamp, radio::CONTROL_CONTACT, words::comparable};

const USUAL_LOCATIONS: [&str; 6] =
    ["Command post", "Staging", "Treatment area", "Loading", "Morgue", "Route in and out"];
const USUAL_CHANNELS: [&str; 3] = ["Command", "Tactical", "Hospital"];

#[derive(Clone, Debug, Serialize, TS)]
pub struct CommandPost {
    pub holders: Vec<Holder>,
    /// The usual lines, filled in or not, and then any others.
    pub postings: Vec<Posted>,
    pub checklist: Vec<Task>,
    pub calls: Vec<RadioCall>,
    pub requests: Vec<ResourceRequest>,
    pub head_counts: Vec<HeadCountLine>,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Posted {
    pub kind: Posting,
    pub name: String,
    /// Empty until someone fills it in.
    pub value: String,
    /// What the plan offers for it.
    pub choices: Vec<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Task {
    pub text: String,
    pub done_at: Option<Timestamp>,
}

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

impl Picture {
    pub fn command_post(&self, incident: &Incident) -> CommandPost {
        CommandPost {
            holders: self.holders(incident),
            postings: self.board_lines(incident),
            checklist: self.checklist(incident),
            calls: self.calls(incident),
            requests: self.resource_requests(incident),
            head_counts: self.head_counts(incident),
        }
    }

    /// What has been filled in, and not cleared.
    pub(crate) fn postings(&self, incident: &Incident) -> Vec<Posted> {
        let mut last = BTreeMap::new();
        for event in self.scene_events(incident) {
            if let Fact::Posted { kind, name, value } = &event.fact {
                last.insert(
                    (*kind, comparable(name)),
                    Posted { kind: *kind, name: name.clone(), value: value.clone(), choices: Vec::new() },
                );
            }
        }
        last.into_values().filter(|posted| !posted.value.is_empty()).collect()
    }

    fn board_lines(&self, incident: &Incident) -> Vec<Posted> {
        let blank = |kind, name: &str, choices| Posted { kind, name: name.to_owned(), value: String::new(), choices };
        let (plan, controller) = (&incident.plan, self.controller(incident));
        let controllers = plan.call_signs.control.iter().map(|one| one.name.clone()).collect();
        let mut lines = vec![Posted { value: controller, ..blank(Posting::Contact, CONTROL_CONTACT, controllers) }];
        lines.extend(USUAL_LOCATIONS.map(|name| blank(Posting::Location, name, Vec::new())));
        lines.extend(plan.radio.channels.iter().map(|(name, choices)| blank(Posting::Channel, name, choices.clone())));
        if plan.radio.channels.is_empty() {
            lines.extend(USUAL_CHANNELS.map(|name| blank(Posting::Channel, name, Vec::new())));
        }
        for posted in self.postings(incident) {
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

    fn checklist(&self, incident: &Incident) -> Vec<Task> {
        let mut done_at = HashMap::new();
        for event in self.scene_events(incident) {
            if let Fact::TaskChecked { task, done } = &event.fact {
                done_at.insert(task, done.then_some(event.at));
            }
        }
        incident
            .plan
            .checklist
            .iter()
            .map(|text| Task { text: text.clone(), done_at: done_at.get(text).copied().flatten() })
            .collect()
    }

    /// A delivery fills the oldest requests for that item first. Any more than was asked for has a line of its own.
    pub(crate) fn resource_requests(&self, incident: &Incident) -> Vec<ResourceRequest> {
        let mut requests: Vec<ResourceRequest> = Vec::new();
        for event in self.scene_events(incident) {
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
                    for request in
                        requests.iter_mut().filter(|request| request.kind == *kind && request.outstanding > 0)
                    {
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
}
