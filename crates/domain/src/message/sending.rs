//! Sending a message, and saying that one has come.

use super::{
    correspondent::Correspondent,
    thread::{self, Reader},
};
use crate::{
    command::{drafting::Drafting, limits},
    command_post::holders,
    log::{fact::Fact, id::EntryId},
    refusal::Refusal,
    words::{comparable, quoted},
};

/// A hospital has no station of its own, so only a Control Facility speaks for one.
fn hospital_speaking(drafting: &Drafting, hospital: Option<String>) -> Result<Option<String>, Refusal> {
    let hospital = drafting.optional_hospital(hospital)?;
    if hospital.is_some() {
        drafting.picture.must_be_control(drafting.context.station)?;
    }
    Ok(hospital)
}

fn addressee(drafting: &Drafting, to: &str) -> Result<Correspondent, Refusal> {
    match comparable(to).as_str() {
        "control" => Ok(Correspondent::Control),
        "scene" => Ok(Correspondent::Scene),
        _ => drafting.hospital(to).map(Correspondent::Hospital).or_else(|no_hospital| {
            to.parse().map(Correspondent::Position).map_err(|_| {
                let to = quoted(to);
                Refusal::new(format!(
                    "A message goes to control, scene, a position or a hospital, not {to}. {no_hospital}"
                ))
            })
        }),
    }
}

pub(crate) fn send(drafting: &mut Drafting, to: &str, text: &str, from: Option<String>) -> Result<(), Refusal> {
    let (to, station) = (addressee(drafting, to)?, drafting.context.station);
    let text = limits::optional("message", Some(text), limits::MESSAGE_CHARACTERS)?;
    let text = text.ok_or_else(|| Refusal::new("The message is empty."))?;
    let from = match hospital_speaking(drafting, from)? {
        Some(hospital) => Correspondent::Hospital(hospital),
        None if drafting.picture.is_facility(station) => Correspondent::Control,
        None => {
            let own =
                holders::holders(drafting.picture, drafting.incident).into_iter().find(|one| one.station == station);
            own.map_or(Correspondent::Scene, |own| Correspondent::Position(own.position))
        }
    };
    drafting.note(Fact::MessageSent { from, to, text })
}

/// Says nothing twice, and nothing of a message that is someone else's.
pub(crate) fn receive(
    drafting: &mut Drafting,
    messages: &[EntryId],
    hospital: Option<String>,
    read: bool,
) -> Result<(), Refusal> {
    limits::within("number of messages", u32::try_from(messages.len()).ok(), 1..=limits::PATIENTS_AT_ONCE as u32)?;
    let hospital = hospital_speaking(drafting, hospital)?;
    let reader = Reader::at(drafting.picture, drafting.context.station, hospital.as_deref());
    let all = thread::messages(drafting.picture, drafting.incident, reader);
    let due =
        all.iter().filter(|one| one.is_unread && (read || one.delivered_at.is_none()) && messages.contains(&one.id));
    for message in due {
        drafting.note(Fact::MessageReceived { message: message.id, hospital: hospital.clone(), read })?;
    }
    Ok(())
}
