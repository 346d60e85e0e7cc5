//! The command board, whole.

use serde::Serialize;
use ts_rs::TS;

use super::{
    checklist::{self, Task},
    holders::{self, Holder},
    postings::{self, Posted},
    resources::{self, ResourceRequest},
};
use crate::{
    incident::Incident,
    picture::Picture,
    radio::{calls, phrases::RadioCall},
    treatment::tarps::{self, HeadCountLine},
};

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

pub fn command_post(picture: &Picture, incident: &Incident) -> CommandPost {
    CommandPost {
        holders: holders::holders(picture, incident),
        postings: postings::board_lines(picture, incident),
        checklist: checklist::checklist(picture, incident),
        calls: calls::calls(picture, incident),
        requests: resources::resource_requests(picture, incident),
        head_counts: tarps::head_counts(picture, incident),
    }
}
