//! A call, which starts the incident.

use super::fact::DispatchFact;
use crate::{
    command::{
        draft::{Decision, Draft},
        drafting::{Deciding, Drafting},
        limits,
    },
    incident::{self, Incident, particulars::Particulars},
    log::{event::Event, fact::Fact, id::Scope},
    picture::Picture,
    refusal::Refusal,
};

pub(crate) struct Caller {
    pub problem: Option<String>,
    pub mass_transport: bool,
    /// With the victims reported as its estimate.
    pub particulars: Particulars,
}

/// In sequence.
pub(crate) fn facts<'a>(picture: &'a Picture, incident: &'a Incident) -> Vec<(&'a Event, &'a DispatchFact)> {
    let events = picture.scene_events(incident).into_iter();
    events.filter_map(|event| if let Fact::Dispatch(fact) = &event.fact { Some((event, fact)) } else { None }).collect()
}

pub(crate) fn calls<'a>(picture: &'a Picture, incident: &'a Incident) -> impl Iterator<Item = &'a Event> {
    let facts = facts(picture, incident).into_iter();
    facts.filter(|(_, fact)| matches!(fact, DispatchFact::CallTaken { .. })).map(|(event, _)| event)
}

/// The most that any caller gave. None where none gave a number.
pub(crate) fn victims_reported(picture: &Picture, incident: &Incident) -> Option<u32> {
    let each = facts(picture, incident).into_iter().filter_map(|(_, fact)| match fact {
        DispatchFact::CallTaken { victims, .. } => *victims,
        _ => None,
    });
    each.max()
}

/// Whether anyone but a Control Facility has written to it, or it has a patient.
pub(crate) fn has_word_from_scene(picture: &Picture, incident: &Incident) -> bool {
    incident.patients().next().is_some()
        || picture.last_of_each_log(incident).any(|last| !picture.ledger.by_control(last))
}

/// A further call under an open incident's name is added to it. It fills what the first left blank and may raise the
/// number, and never overrules the scene.
pub(crate) fn take_call(order: &Deciding, plan: &str, caller: Caller, drill: bool) -> Result<Decision, Refusal> {
    let Caller { problem, mass_transport, particulars } = caller;
    let problem = limits::optional("problem", problem.as_deref(), limits::NOTE_CHARACTERS)?;
    let location = limits::optional("location", particulars.location.as_deref(), limits::NOTE_CHARACTERS)?;
    let call =
        Fact::Dispatch(DispatchFact::CallTaken { problem, location, victims: particulars.estimate, mass_transport });
    let name = order.incident.clone().ok_or_else(|| Refusal::new("Give the incident a name, such as its street."))?;
    let particulars = Particulars { name: Some(name), pre_alert: Some(true), ..particulars };
    let mut decision = incident::commands::open_incident(order, plan, particulars.clone(), drill)?;
    let known = decision.incident.and_then(|id| order.picture.incident(id));
    if let Some(known) = known {
        let held = &known.particulars;
        let news = Particulars {
            location: particulars.location.filter(|_| held.location.is_none()),
            nature: particulars.nature.filter(|_| held.nature.is_none()),
            estimate: particulars.estimate.filter(|estimate| Some(*estimate) > held.estimate),
            ..Particulars::default()
        };
        decision = match has_word_from_scene(order.picture, known) {
            true => Decision { drafts: Vec::new(), ..decision },
            false => order.within_this(known, |it| incident::commands::describe_incident(it, news))?,
        };
    }
    let call = decision.incident.map(|id| Draft::new(Scope::Incident(id), call, Vec::new()));
    // The receipt tells of the first, and an opening must begin its log.
    let place = if known.is_some() { 0 } else { decision.drafts.len() };
    decision.drafts.splice(place..place, call);
    Ok(decision)
}

/// Only while it is no more than a call.
pub(super) fn close(drafting: &mut Drafting) -> Result<(), Refusal> {
    if has_word_from_scene(drafting.picture, drafting.incident) {
        return Err(Refusal::new("A crew is working this incident. The scene or Control closes it."));
    }
    if calls(drafting.picture, drafting.incident).next().is_none() {
        return Err(Refusal::new("No call started this incident. Control closes it."));
    }
    incident::commands::close(drafting)
}
