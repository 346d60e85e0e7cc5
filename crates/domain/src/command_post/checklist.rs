//! The plan's checklist.

use foldhash::HashMap;
use serde::Serialize;
use ts_rs::TS;

use crate::{
    command::drafting::Drafting,
    incident::Incident,
    log::fact::Fact,
    picture::Picture,
    refusal::Refusal,
    time::Timestamp,
    words::{comparable, quoted},
};

#[derive(Clone, Debug, Serialize, TS)]
pub struct Task {
    pub text: String,
    pub done_at: Option<Timestamp>,
}

pub(crate) fn check_task(drafting: &mut Drafting, task: &str, done: bool) -> Result<(), Refusal> {
    let known = drafting.incident.plan.checklist.iter().find(|known| comparable(known) == comparable(task));
    let task = known.ok_or_else(|| Refusal::new(format!("The plan's checklist has no task {}.", quoted(task))))?;
    drafting.note(Fact::TaskChecked { task: task.clone(), done })
}

pub(crate) fn checklist(picture: &Picture, incident: &Incident) -> Vec<Task> {
    let mut done_at = HashMap::default();
    for event in picture.scene_events(incident) {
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
