//! What screens can ask, the same over Tauri's IPC and over HTTP.

use std::{collections::BTreeMap, time::Duration};

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use tarpline_domain::{
    Boarding, HistoryLine, Incident, IncidentId, Order, PatientId, Summary, Tablet, Tag, Timestamp, Transport,
};
use ts_rs::TS;

use crate::{Board, Error, Receipt, Records, Station, enrolment::CODE_HOURS};

/// How long `wait` is held when nothing changes.
const WAIT: Duration = Duration::from_secs(10);
const NOTES: &str = "note";
const MAX_NOTE_BYTES: usize = 64 * 1024;

#[derive(Debug, Deserialize, TS)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Request {
    Act(Order),
    /// Returns when the station has changed since this count, or after a while.
    Wait {
        changes: u32,
    },
    Board {
        incident: Option<IncidentId>,
        since: Option<String>,
    },
    Incidents {},
    Plans {},
    Find {
        incident: IncidentId,
        text: String,
    },
    History {
        incident: IncidentId,
        patient: PatientId,
    },
    Transport {
        incident: IncidentId,
    },
    Boarding {
        incident: IncidentId,
        patients: Vec<PatientId>,
        unit: Option<String>,
        hospital: Option<String>,
        eta_minutes: Option<u32>,
    },
    /// Drafts and choices that must outlast a restart. They may name patients, so they live in the encrypted journal.
    Notes {},
    Remember {
        name: String,
        value: Option<String>,
    },
    Enrol {
        code: String,
    },
    Tablets {},
    Invite {
        url: String,
        name: Option<String>,
    },
}

/// The reply to each request, by name. It exists to be turned into TypeScript.
#[derive(TS)]
pub struct Replies<'a> {
    pub act: Receipt,
    pub wait: u32,
    pub board: Board<'a>,
    pub incidents: Vec<Summary>,
    pub plans: Vec<PlanChoice>,
    pub find: Found,
    pub history: Vec<HistoryLine>,
    pub transport: Transport,
    pub boarding: Boarding,
    pub notes: BTreeMap<String, String>,
    pub remember: (),
    pub enrol: String,
    pub tablets: Vec<TabletInTouch>,
    pub invite: Invitation,
}

#[derive(Serialize, TS)]
pub struct PlanChoice {
    id: String,
    name: String,
    source: String,
    dated: String,
}

#[derive(Default, Serialize, TS)]
pub struct Found {
    /// Who wears exactly this tag.
    wearer: Option<PatientId>,
    /// Who wears a longer tag that ends with it.
    similar: Vec<PatientId>,
}

#[derive(Serialize, TS)]
pub struct TabletInTouch {
    #[serde(flatten)]
    tablet: Tablet,
    heard_at: Option<Timestamp>,
}

#[derive(Serialize, TS)]
pub struct Invitation {
    code: String,
    hours: u32,
}

fn json(reply: impl Serialize) -> Result<Box<RawValue>, Error> {
    serde_json::value::to_raw_value(&reply).map_err(|_| Error::Cannot("the reply could not be written"))
}

impl Station {
    /// Answers with JSON, of the type that [`Replies`] gives. `by` is the signed-in account, where there is one.
    pub async fn ask(&self, request: Request, by: Option<String>) -> Result<Box<RawValue>, Error> {
        match request {
            Request::Wait { changes } => {
                let mut watched = self.changes.subscribe();
                let _ =
                    tokio::time::timeout(WAIT, async { watched.wait_for(|now| *now != changes).await.is_ok() }).await;
                json(*self.changes.borrow())
            }
            Request::Enrol { code } => json(self.enrol(&code).await?),
            request => self.work(|records| records.reply(request, by)).await,
        }
    }
}

impl Records {
    fn reply(&mut self, request: Request, by: Option<String>) -> Result<Box<RawValue>, Error> {
        let notes = by.as_ref().map_or(NOTES.to_owned(), |account| format!("{NOTES}-{account}"));
        match request {
            Request::Act(order) => json(self.act(order, by)?),
            Request::Board { incident, since } => json(self.board(incident, since.as_deref())?),
            Request::Incidents {} => json(Vec::from_iter(self.picture.incidents().into_iter().map(Incident::summary))),
            Request::Plans {} => json(Vec::from_iter(self.plans.iter().map(|plan| PlanChoice {
                id: plan.id.clone(),
                name: plan.name.clone(),
                source: plan.source.clone(),
                dated: plan.dated.clone(),
            }))),
            Request::Find { incident, text } => json(find(self.incident(incident)?, &text)),
            Request::History { incident, patient } => {
                let patient = self.incident(incident)?.patient(&patient);
                json(patient.map(|patient| self.picture.history(patient, self.id())).unwrap_or_default())
            }
            Request::Transport { incident } => json(self.picture.transport(self.incident(incident)?)),
            Request::Boarding { incident, patients, unit, hospital, eta_minutes } => {
                json(self.picture.boarding(self.incident(incident)?, &patients, unit.as_deref(), hospital, eta_minutes))
            }
            Request::Notes {} => json(BTreeMap::from_iter(self.journal.locals::<String>(&notes)?)),
            Request::Remember { name, value: None } => json(self.journal.remove_local(&format!("{notes}/{name}"))?),
            Request::Remember { name, value: Some(value) } if name.len() + value.len() <= MAX_NOTE_BYTES => {
                json(self.journal.set_local(&format!("{notes}/{name}"), &value)?)
            }
            Request::Remember { .. } => Err(Error::Cannot("that draft is too long to keep. Shorten it")),
            Request::Tablets {} => json(Vec::from_iter(
                self.picture
                    .tablets()
                    .into_iter()
                    .map(|tablet| TabletInTouch { heard_at: self.heard.get(&tablet.id).copied(), tablet }),
            )),
            Request::Invite { url, name } => json(Invitation {
                code: self.invite(url.parse()?, name.as_deref(), CODE_HOURS)?.to_string(),
                hours: CODE_HOURS,
            }),
            Request::Wait { .. } | Request::Enrol { .. } => {
                Err(Error::Cannot("that request cannot be answered at once"))
            }
        }
    }

    fn incident(&self, id: IncidentId) -> Result<&Incident, Error> {
        self.picture.incident(id).ok_or(Error::Cannot("that incident is not on this station"))
    }
}

fn find(incident: &Incident, text: &str) -> Found {
    let Ok(tag) = Tag::parse(text) else { return Found::default() };
    let wearer = incident.patient(&(&tag).into()).filter(|patient| !patient.undone).map(|patient| patient.id.clone());
    let similar = incident.ending_in(&tag).into_iter().map(|patient| patient.id.clone());
    Found { similar: similar.filter(|id| Some(id) != wearer.as_ref()).collect(), wearer }
}
