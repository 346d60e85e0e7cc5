//! Bulletins to the hospitals, and word to those above the Control Facility.

use serde::Serialize;
use ts_rs::TS;

use super::bulletin::{Bulletin, Escalation};
use crate::{
    command::{drafting::Drafting, limits},
    incident::Incident,
    log::fact::Fact,
    picture::Picture,
    refusal::Refusal,
    time::Timestamp,
};

#[derive(Clone, Debug, Serialize, TS)]
pub struct Escalated {
    pub to: &'static str,
    pub at: Timestamp,
    pub note: Option<String>,
}

pub(crate) fn send_bulletin(drafting: &mut Drafting, bulletin: Bulletin) -> Result<(), Refusal> {
    drafting.note(Fact::BulletinSent(bulletin))
}

pub(crate) fn escalate(drafting: &mut Drafting, to: Escalation, note: Option<String>) -> Result<(), Refusal> {
    drafting.note(Fact::Escalated { to, note: limits::optional("note", note.as_deref(), limits::NOTE_CHARACTERS)? })
}

pub(crate) fn bulletins(picture: &Picture, incident: &Incident) -> Vec<(Bulletin, Timestamp)> {
    picture
        .controls_own(incident)
        .filter_map(|event| if let Fact::BulletinSent(sent) = event.fact { Some((sent, event.at)) } else { None })
        .collect()
}

pub(crate) fn escalations(picture: &Picture, incident: &Incident) -> Vec<Escalated> {
    let each = picture.controls_own(incident).filter_map(|event| match &event.fact {
        Fact::Escalated { to, note } => Some(Escalated { to: Escalation::word(*to), at: event.at, note: note.clone() }),
        _ => None,
    });
    each.collect()
}

/// Quick enough to ask of every incident that a station has ever had.
pub(crate) fn has_any_near(picture: &Picture, incident: &Incident, now: Timestamp) -> bool {
    let mut events = picture.entries_of(incident).flat_map(|entries| &entries.scene);
    events.any(|event| matches!(event.fact, Fact::BulletinSent(_)) && event.at.is_same_occasion(now))
}
