//! What the scene has said of itself, apart from its patients.

use serde::Serialize;
use ts_rs::TS;

use crate::{
    command_post::{
        postings,
        resources::{self, ResourceRequest},
    },
    incident::Incident,
    log::{event::Event, fact::Fact},
    picture::Picture,
    review::{history::HistoryLine, logs},
};

#[derive(Clone, Debug, Serialize, TS)]
pub struct SceneNews {
    pub hazards: Option<String>,
    /// What it has asked for, and not had.
    pub wanted: Vec<ResourceRequest>,
    /// Its estimates, notes, head counts, postings and requests, oldest first.
    pub lines: Vec<HistoryLine>,
}

pub fn scene_news(picture: &Picture, incident: &Incident) -> SceneNews {
    let estimate = |event: &Event| if let Fact::Described(about) = &event.fact { about.estimate } else { None };
    let is_news = |event: &Event| {
        let is_said = matches!(event.fact, Fact::Noted(_) | Fact::Posted { .. } | Fact::TarpsCounted(_));
        let is_resource = matches!(event.fact, Fact::ResourceRequested { .. } | Fact::ResourceReceived { .. });
        !picture.ledger.by_control(event) && (is_said || is_resource || estimate(event).is_some())
    };
    let mut lines = logs::log_of(picture, incident, None, is_news);
    for line in &mut lines {
        if let Some(patients) = picture.ledger.event(line.entry).and_then(|event| estimate(event)) {
            line.text = format!("Estimates {patients} patients");
        }
    }
    let mut wanted = resources::resource_requests(picture, incident);
    wanted.retain(|request| request.outstanding > 0);
    SceneNews { hazards: postings::hazards(picture, incident), wanted, lines }
}
