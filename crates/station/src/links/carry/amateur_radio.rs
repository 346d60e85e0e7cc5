//! Writing the patient list for a radio operator, and copying it in at the Control Facility.

use serde::Serialize;
use tarpline_domain::{
    Ics213, IncidentId, SenderId,
    radio::{copying, ics213},
    read_parts,
    stations::tablets,
};
use ts_rs::TS;

use crate::{
    error::Error,
    links::state::{Peers, contacts::Way},
    store::{commands, writer::Writer},
};

/// What became of one part.
#[derive(Serialize, TS)]
pub struct Copied {
    pub ok: bool,
    pub text: String,
    pub incident: Option<IncidentId>,
}

pub fn write_radio(writer: &mut Writer, incident: IncidentId, by: Option<String>) -> Result<Vec<String>, Error> {
    writer.view().must_be_tablet()?;
    writer.exclusively(|writer| {
        let (random, view) = (writer.journal.random()?, writer.view());
        let context = view.context(random, by.as_deref());
        let (parts, decision) =
            ics213::write::write_ics213(&view.picture, view.incident(incident)?, &context, view.now());
        commands::commit(writer, decision, None, by).map(|_| parts)
    })
}

fn copy_part(writer: &mut Writer, peers: &Peers, part: &Ics213, by: Option<String>) -> Result<Copied, Error> {
    let text = writer.exclusively(|writer| {
        let view = writer.view();
        let decision = copying::copy_ics213(&view.picture, part, &view.context([0; 16], by.as_deref()))?;
        let text = copying::copy_in_words(&view.picture, part);
        commands::commit_apart(writer, decision, by).map(|_| text)
    })?;
    let mut all = tablets::tablets(&writer.view().picture).into_iter().map(|tablet| tablet.id);
    if let Some(sender) = all.find(|tablet| SenderId::of(*tablet) == part.number.sender) {
        peers.contacts.hear_of(writer, sender, Way::Radio, sender);
    }
    Ok(Copied { ok: true, text, incident: Some(part.incident) })
}

/// A faulty part holds up no other.
pub fn copy_radio(writer: &mut Writer, peers: &Peers, text: &str, by: Option<String>) -> Result<Vec<Copied>, Error> {
    if !writer.view().is_control() {
        return Err(Error::Cannot("radio messages are pasted in at the Control Facility"));
    }
    let each = read_parts(text)?.into_iter().map(|part| {
        match part.map_err(Error::from).and_then(|part| copy_part(writer, peers, &part, by.clone())) {
            Err(Error::Refused(refusal)) => Ok(Copied { ok: false, text: refusal.to_string(), incident: None }),
            copied => copied,
        }
    });
    each.collect()
}
