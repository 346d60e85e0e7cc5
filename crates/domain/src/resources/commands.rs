//! Asking, answering, and saying that something has come.

use super::{
    fact::{ResourceFact, Rest},
    needs::{self, Need},
};
use crate::{
    command::{drafting::Drafting, limits},
    command_post::position::Resource,
    log::{event::Event, fact::Fact, id::EntryId},
    refusal::Refusal,
};

pub(crate) fn ask(
    drafting: &mut Drafting,
    hospital: Option<String>,
    (kind, item, quantity): (Resource, &str, u32),
    note: Option<String>,
) -> Result<(), Refusal> {
    limits::within("quantity", Some(quantity), 1..=limits::QUANTITY)?;
    drafting.note(Fact::Resource(ResourceFact::Asked {
        hospital: drafting.optional_hospital(hospital)?,
        kind,
        item: limits::name("item", item)?,
        quantity,
        note: limits::optional("note", note.as_deref(), limits::MESSAGE_CHARACTERS)?,
    }))
}

/// With `hospital`, only one of its own.
fn need(drafting: &Drafting, request: EntryId, hospital: Option<String>) -> Result<Need, Refusal> {
    let hospital = drafting.optional_hospital(hospital)?;
    let found = needs::needs(drafting.picture, drafting.incident).into_iter().find(|need| need.id == request);
    let found = found.filter(|need| hospital.is_none() || need.hospital == hospital);
    found.ok_or_else(|| Refusal::new("There is no such request. Look at the list again."))
}

/// `step` is whom the answer is from. It is refused if someone else has just answered.
pub(crate) fn answer(
    drafting: &mut Drafting,
    (request, step): (EntryId, u32),
    sent: u32,
    rest: Rest,
    note: Option<String>,
) -> Result<(), Refusal> {
    let Need { item, with, next, to_find, words, step: held_by, .. } = need(drafting, request, None)?;
    let note = limits::optional("note", note.as_deref(), limits::MESSAGE_CHARACTERS)?;
    if to_find == 0 || step != held_by {
        return Err(Refusal::new(format!("That request has moved on. {words}.")));
    }
    limits::within("number sent", Some(sent), 0..=to_find)?;
    // The number is of what was still to find, so it adds to every answer and unit that is known here.
    let is_earlier = |event: &&Event| matches!(event.fact, Fact::Resource(_) | Fact::Dispatch(_));
    let earlier = drafting.picture.scene_events(drafting.incident).into_iter().filter(is_earlier);
    drafting.also_seen.extend(earlier.map(|event| event.id));
    let rest = if sent == to_find { Rest::Kept } else { rest };
    match rest {
        Rest::PassedUp if next.is_none() => Err(Refusal::new(format!("The plan has nobody above {with}."))),
        Rest::Kept if sent == 0 && note.is_none() => Err(Refusal::new("Give the number sent, or a note.")),
        _ => {
            drafting.note(Fact::Resource(ResourceFact::Answered { request, item, step, from: with, sent, rest, note }))
        }
    }
}

/// All that was sent; or, where nobody has said, all that was asked for.
pub(crate) fn receive(drafting: &mut Drafting, request: EntryId, hospital: Option<String>) -> Result<(), Refusal> {
    let Need { kind, item, sent, came, to_come, is_scenes, .. } = need(drafting, request, hospital)?;
    match Some(sent.saturating_sub(came).min(to_come)).filter(|sent| *sent > 0).unwrap_or(to_come) {
        0 => Err(Refusal::new("Nothing more is to come for that request.")),
        quantity if is_scenes => drafting.note(Fact::ResourceReceived { kind, item, quantity }),
        quantity => drafting.note(Fact::Resource(ResourceFact::Came { request, item, quantity })),
    }
}

pub(crate) fn withdraw(drafting: &mut Drafting, request: EntryId, hospital: Option<String>) -> Result<(), Refusal> {
    let item = need(drafting, request, hospital)?.item;
    drafting.note(Fact::Resource(ResourceFact::Withdrawn { request, item }))
}
