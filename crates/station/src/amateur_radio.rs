//! Writing the patient list for a radio operator, and copying it in at the Control Facility.

use serde::Serialize;
use tarpline_domain::{IncidentId, SenderId, read_parts};
use ts_rs::TS;

use crate::{Error, Records, contacts::Way};

/// What became of one part.
#[derive(Serialize, TS)]
pub struct Copied {
    pub ok: bool,
    pub text: String,
    pub incident: Option<IncidentId>,
}

impl Records {
    pub fn write_radio(&mut self, incident: IncidentId, by: Option<String>) -> Result<Vec<String>, Error> {
        self.must_be_tablet()?;
        self.exclusively(|records| {
            let random = records.journal.random()?;
            let context = records.context(random, by.as_deref());
            let (parts, decision) = records.picture.write_ics213(records.incident(incident)?, &context, records.now());
            records.commit(decision, None, by).map(|_| parts)
        })
    }

    /// A faulty part holds up no other.
    pub fn copy_radio(&mut self, text: &str, by: Option<String>) -> Result<Vec<Copied>, Error> {
        if !self.is_control() {
            return Err(Error::Cannot("radio messages are pasted in at the Control Facility"));
        }
        let mut results = Vec::new();
        for part in read_parts(text)? {
            let copied = part.map_err(Error::from).and_then(|part| {
                self.exclusively(|records| {
                    let decision = records.picture.copy_ics213(&part, &records.context([0; 16], by.as_deref()))?;
                    let text = records.picture.copy_in_words(&part);
                    records.commit_apart(decision, by.clone())?;
                    let mut tablets = records.picture.tablets().into_iter().map(|tablet| tablet.id);
                    if let Some(sender) = tablets.find(|tablet| SenderId::of(*tablet) == part.number.sender) {
                        records.hear_of(sender, Way::Radio, sender);
                    }
                    Ok(Copied { ok: true, text, incident: Some(part.incident) })
                })
            });
            results.push(match copied {
                Err(Error::Refused(refusal)) => Copied { ok: false, text: refusal.to_string(), incident: None },
                other => other?,
            });
        }
        Ok(results)
    }
}
