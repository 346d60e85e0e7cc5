//! Corrective actions. Each stays in view, however old its incident, until someone closes it.

use serde::Serialize;
use ts_rs::TS;

use super::{fact::CritiqueFact, meeting};
use crate::{
    command::{drafting::Drafting, limits},
    incident::Incident,
    log::id::{EntryId, IncidentId},
    picture::Picture,
    refusal::Refusal,
    time::{Timestamp, day::Day},
};

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct CorrectiveAction {
    pub id: EntryId,
    pub incident: IncidentId,
    pub incident_name: String,
    pub text: String,
    /// The finding that it answers.
    pub finding: Option<String>,
    pub owner: String,
    pub due: Day,
    pub is_overdue: bool,
    pub closing: Option<ActionClosing>,
}

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct ActionClosing {
    /// Undo these to open it again.
    pub entries: Vec<EntryId>,
    pub at: Timestamp,
    pub by: String,
    pub note: Option<String>,
}

/// In the order assigned.
pub fn actions(picture: &Picture, incident: &Incident, today: Day) -> Vec<CorrectiveAction> {
    let (facts, mut all) = (meeting::facts(picture, incident), Vec::<CorrectiveAction>::new());
    let found = |id| {
        facts.iter().find_map(|(event, fact)| match fact {
            CritiqueFact::Found { text, .. } if event.id == id => Some(text.clone()),
            _ => None,
        })
    };
    for (event, fact) in &facts {
        match (*fact).clone() {
            CritiqueFact::ActionAssigned { text, owner, due, finding } => all.push(CorrectiveAction {
                id: event.id,
                incident: incident.id,
                incident_name: incident.name().to_owned(),
                text,
                finding: finding.and_then(found),
                owner,
                due,
                is_overdue: false,
                closing: None,
            }),
            CritiqueFact::ActionMoved { action, owner, due } => {
                if let Some(own) = all.iter_mut().find(|own| own.id == action) {
                    (own.owner, own.due) = (owner, due);
                }
            }
            CritiqueFact::ActionClosed { action, note } => {
                if let Some(own) = all.iter_mut().find(|own| own.id == action) {
                    let first = || ActionClosing { entries: Vec::new(), at: event.at, by: picture.person(event), note };
                    own.closing.get_or_insert_with(first).entries.push(event.id);
                }
            }
            _ => {}
        }
    }
    all.iter_mut().for_each(|own| own.is_overdue = own.closing.is_none() && own.due < today);
    all
}

pub(crate) fn has_any_open(picture: &Picture, incident: &Incident) -> bool {
    let facts = meeting::facts(picture, incident);
    let any_day = facts.iter().find_map(|(_, fact)| match fact {
        CritiqueFact::ActionAssigned { due, .. } => Some(*due),
        _ => None,
    });
    any_day.is_some_and(|day| actions(picture, incident, day).iter().any(|action| action.closing.is_none()))
}

/// Of every incident, the soonest due first.
pub fn open_actions(picture: &Picture, today: Day) -> Vec<CorrectiveAction> {
    let all =
        picture.incidents_whose(|_, card| card.is_unfinished).flat_map(|incident| actions(picture, incident, today));
    let mut open = Vec::from_iter(all.filter(|action| action.closing.is_none()));
    open.sort_by_key(|action| action.due);
    open
}

fn must_have(drafting: &Drafting, id: EntryId, what: &str, is_kind: fn(&CritiqueFact) -> bool) -> Result<(), Refusal> {
    let facts = meeting::facts(drafting.picture, drafting.incident);
    let found = facts.iter().find(|(event, fact)| event.id == id && is_kind(fact));
    found.map(drop).ok_or_else(|| Refusal::new(format!("This incident has no such {what}. Look at the list again.")))
}

fn is_action(fact: &CritiqueFact) -> bool {
    matches!(fact, CritiqueFact::ActionAssigned { .. })
}

pub(crate) fn assign(
    drafting: &mut Drafting,
    text: &str,
    owner: &str,
    due: Day,
    finding: Option<EntryId>,
) -> Result<(), Refusal> {
    finding
        .map_or(Ok(()), |id| must_have(drafting, id, "finding", |fact| matches!(fact, CritiqueFact::Found { .. })))?;
    let (text, owner) = (limits::note("action", text)?, limits::name("owner", owner)?);
    meeting::record(drafting, CritiqueFact::ActionAssigned { text, owner, due, finding })
}

pub(crate) fn reassign(drafting: &mut Drafting, action: EntryId, owner: &str, due: Day) -> Result<(), Refusal> {
    must_have(drafting, action, "action", is_action)?;
    meeting::record(drafting, CritiqueFact::ActionMoved { action, owner: limits::name("owner", owner)?, due })
}

pub(crate) fn close(drafting: &mut Drafting, action: EntryId, note: Option<String>) -> Result<(), Refusal> {
    must_have(drafting, action, "action", is_action)?;
    let note = limits::optional("note", note.as_deref(), limits::NOTE_CHARACTERS)?;
    meeting::record(drafting, CritiqueFact::ActionClosed { action, note })
}
