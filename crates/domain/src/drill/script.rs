//! A drill's scenario, set beside its incident.

use std::sync::Arc;

use super::scenario::{Card, Scenario};
use crate::{
    incident::Incident,
    log::{fact::Fact, id::StationId},
    patient::Patient,
    picture::Picture,
    triage::{category::Category, guide::Advice},
};

/// By the incident's own plan, with the reason.
pub(crate) fn right_answer(card: &Card, incident: &Incident) -> Option<(Category, String)> {
    match card.findings.advice(&incident.plan.triage).ok()? {
        Advice::Triage { category, reason } => Some((category, reason)),
        Advice::Ask(_) => None,
    }
}

pub(crate) fn patient_for<'a>(card: &Card, incident: &'a Incident) -> Option<&'a Patient> {
    incident.patient(&incident.key(&card.tag).ok()?).filter(|patient| !patient.undone)
}

pub(crate) struct Script<'a> {
    pub scenario: &'a Arc<Scenario>,
    pub player: StationId,
    pub plays_control: bool,
    pub plays_hospitals: bool,
}

/// Never of a real incident, whatever was written to it.
pub(crate) fn script_of<'a>(picture: &'a Picture, incident: &'a Incident) -> Option<Script<'a>> {
    let events = incident.drill.then(|| picture.scene_events(incident))?;
    events.into_iter().find_map(|event| match event.fact {
        Fact::Scripted { ref scenario, plays_control, plays_hospitals } => {
            Some(Script { scenario, player: event.author, plays_control, plays_hospitals })
        }
        _ => None,
    })
}
