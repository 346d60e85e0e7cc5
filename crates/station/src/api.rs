//! What screens can ask, the same over Tauri's IPC and over HTTP.

use std::{
    collections::BTreeMap,
    ops::ControlFlow::{self, Break, Continue},
    time::Duration,
};

use data_encoding::BASE64;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use tarpline_domain::{
    Advice, Boarding, Care, CommandPost, ControlDesk, Dispatch, Findings, Found, HistoryLine, Incident, IncidentId,
    MorgueLine, Network, Order, Overview, PatientId, PerTarp, Position, Proposals, Receiving, Reconciliation, Report,
    Situation, StationId, Summary, Tablet, Timestamp, Transport, Whereabouts,
};
use tarpline_sync::BundleError;
use ts_rs::TS;

use crate::{
    Account, Board, Error, PlanChoice, Receipt, Records, Station, StationStatus,
    access::AuditLine,
    amateur_radio::Copied,
    bundles::Imported,
    enrolment::CODE_HOURS,
    mutual_aid::GuestCode,
    nearby::NearbyStatus,
    now, read_plan,
    retention::Keeping,
    visits::{LeftBehind, Paired},
};

/// How long `wait` is held when nothing changes. It bounds how long a screen can take to notice a silent loss.
const WAIT: Duration = Duration::from_secs(4);
const MOST_LOGGED_CHARACTERS: usize = 200;
pub(crate) const NOTES: &str = "note";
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
    LoadPlan {
        file: Vec<u8>,
    },
    Positions {},
    Search {
        incident: IncidentId,
        text: String,
    },
    Guide {
        incident: IncidentId,
        findings: Findings,
    },
    Care {
        incident: IncidentId,
        patient: PatientId,
    },
    CommandPost {
        incident: IncidentId,
    },
    Overview {
        incident: IncidentId,
    },
    Reconciliation {
        incident: IncidentId,
    },
    Morgue {
        incident: IncidentId,
    },
    Activity {
        incident: IncidentId,
        person: Option<String>,
    },
    /// The status page, or one incident's part of it.
    Stations {
        incident: Option<IncidentId>,
    },
    Proposals {
        incident: IncidentId,
    },
    ControlDesk {
        incident: IncidentId,
    },
    ControlLog {
        incident: IncidentId,
    },
    /// The hospitals of one plan, outside any incident.
    Network {
        plan: String,
    },
    /// The signed-in hospital's own view.
    Receiving {},
    /// How many patients these teams take.
    Worksheet {
        incident: IncidentId,
        teams: PerTarp,
    },
    Dispatch {
        plan: String,
        report: Report,
    },
    Situations {},
    Whereabouts {
        text: String,
    },
    Audit {},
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
        /// Sets the switch for nearby sync too.
        nearby: Option<bool>,
    },
    Nearby {},
    SetNearby {
        on: bool,
    },
    /// Another tablet's address, or a guest's code.
    Pair {
        code: String,
        name: Option<String>,
    },
    GuestCode {
        incident: IncidentId,
        by: Option<String>,
    },
    Hosts {},
    LeftBehind {
        incident: IncidentId,
    },
    /// None goes back to this tablet's own records.
    Visit {
        host: Option<StationId>,
    },
    BringPatients {
        from: IncidentId,
        to: IncidentId,
        by: Option<String>,
    },
    /// Bundles are in base64.
    ExportBundle {
        incident: Option<IncidentId>,
    },
    ImportBundle {
        file: String,
    },
    Frames {
        incident: IncidentId,
    },
    ImportFrames {
        frames: Vec<String>,
    },
    WriteRadio {
        incident: IncidentId,
        by: Option<String>,
    },
    CopyRadio {
        text: String,
    },
    Keeping {},
    KeepFor {
        days: Option<u32>,
    },
    FetchDropped {},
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
    pub load_plan: (),
    pub positions: Vec<(Position, String)>,
    pub search: Vec<PatientId>,
    pub guide: Advice,
    pub care: Care,
    pub command_post: CommandPost,
    pub overview: Overview,
    pub reconciliation: Reconciliation,
    pub morgue: Vec<MorgueLine>,
    pub activity: Vec<HistoryLine>,
    pub stations: Vec<StationStatus>,
    pub proposals: Proposals,
    pub control_desk: ControlDesk,
    pub control_log: Vec<HistoryLine>,
    pub network: Network,
    pub receiving: Receiving<'a>,
    pub worksheet: PerTarp,
    pub dispatch: Dispatch,
    pub situations: Vec<Situation>,
    pub whereabouts: Vec<Whereabouts>,
    pub audit: Vec<AuditLine>,
    pub find: Found,
    pub history: Vec<HistoryLine>,
    pub transport: Transport,
    pub boarding: Boarding,
    pub notes: BTreeMap<String, String>,
    pub remember: (),
    pub enrol: String,
    pub nearby: NearbyStatus,
    pub set_nearby: (),
    pub pair: Paired,
    pub guest_code: GuestCode,
    pub hosts: Vec<(StationId, String)>,
    pub left_behind: Vec<LeftBehind>,
    pub visit: (),
    pub bring_patients: Receipt,
    pub export_bundle: String,
    pub import_bundle: Imported,
    pub frames: Vec<String>,
    pub import_frames: Option<Imported>,
    pub write_radio: Vec<String>,
    pub copy_radio: Vec<Copied>,
    pub keeping: Keeping,
    pub keep_for: (),
    pub fetch_dropped: (),
    pub tablets: Vec<TabletInTouch>,
    pub invite: Invitation,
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
    /// Answers with JSON, of the type that [`Replies`] gives. `account` is the signed-in one, where there is one.
    pub async fn ask(&self, request: Request, account: Option<Account>) -> Result<Box<RawValue>, Error> {
        let asked = self.blocking(move |home| {
            let here = home.current()?;
            let reply = here.with(|records| {
                records.permit(&request, account.as_ref()).and_then(|()| records.reply(request, account))
            })?;
            Ok((here, reply))
        });
        let (here, request) = match asked.await? {
            (_, Break(reply)) => return Ok(reply),
            (here, Continue(request)) => (here, request),
        };
        match request {
            Request::Wait { changes } => {
                let mut watched = here.changes.subscribe();
                let _ =
                    tokio::time::timeout(WAIT, async { watched.wait_for(|now| *now != changes).await.is_ok() }).await;
                json(*here.changes.borrow())
            }
            Request::Enrol { code, nearby } => {
                let name = here.enrol(&code).await?;
                here.work(move |records| nearby.map_or(Ok(()), |is_on| records.set_nearby(is_on))).await?;
                json(name)
            }
            Request::Stations { incident } => json(here.statuses(incident).await?),
            Request::Pair { code, name } => json(self.pair(&code, name).await?),
            Request::GuestCode { incident, by } => json(here.guest_code(incident, person(by)?).await?),
            Request::Hosts {} => json(self.work(|records| records.hosts()).await?),
            Request::LeftBehind { incident } => json(self.blocking(move |home| home.left_behind(incident)).await?),
            Request::Visit { host } => json(self.work(move |records| records.set_visiting(host)).await?),
            Request::BringPatients { from, to, by } => {
                json(self.blocking(move |home| home.bring_patients(from, to, person(by)?)).await?)
            }
            _ => Err(Error::Interrupted),
        }
    }
}

fn person(name: Option<String>) -> Result<Option<String>, Error> {
    Ok(Order::checked_name(name.as_deref())?)
}

impl Records {
    /// Hands back a request that needs more than these records.
    fn reply(
        &mut self,
        request: Request,
        account: Option<Account>,
    ) -> Result<ControlFlow<Box<RawValue>, Request>, Error> {
        let (by, hospital) = account.map(|account| (account.name, account.hospital)).unzip();
        let notes = by.as_ref().map_or(NOTES.to_owned(), |account| format!("{NOTES}-{account}"));
        let reply = match request {
            Request::Act(order) => json(self.act(order, by)?),
            Request::Board { incident, since } => json(self.board(incident, since.as_deref())?),
            Request::Incidents {} => json(Vec::from_iter(self.picture.incidents().into_iter().map(Incident::summary))),
            Request::Plans {} => json(self.plan_choices()),
            Request::LoadPlan { file } => json(self.load_plan(read_plan(&file)?, by)?),
            Request::Positions {} => {
                json(Vec::from_iter(Position::ALL.iter().map(|position| (position, position.word()))))
            }
            Request::Find { incident, text } => json(self.incident(incident)?.find_tag(&text)),
            Request::Search { incident, text } => json(self.incident(incident)?.search(&text)),
            Request::Guide { incident, findings } => json(findings.advice(&self.incident(incident)?.plan.triage)?),
            Request::Care { incident, patient } => json(
                self.incident(incident)?
                    .patient(&patient)
                    .map(|patient| self.picture.care(patient))
                    .unwrap_or_default(),
            ),
            Request::CommandPost { incident } => json(self.picture.command_post(self.incident(incident)?)),
            Request::Overview { incident } => json(self.picture.overview(self.incident(incident)?, now())),
            Request::Reconciliation { incident } => json(self.picture.reconciliation(self.incident(incident)?)),
            Request::Proposals { incident } => json(self.picture.propose(self.incident(incident)?)?),
            Request::ControlDesk { incident } => json(self.picture.control_desk(self.incident(incident)?)),
            Request::ControlLog { incident } => json(self.picture.control_log(self.incident(incident)?)),
            Request::Network { plan } => json(self.picture.network(&*self.plan(&plan)?, now())),
            Request::Receiving {} => json(self.receiving(&hospital.flatten().ok_or(Error::Forbidden)?)?),
            Request::Worksheet { incident, teams } => {
                json(teams.patients_for(self.incident(incident)?.plan.polls.teams)?)
            }
            Request::Dispatch { plan, report } => json(self.plan(&plan)?.dispatch(&report)?),
            Request::Situations {} => json(self.picture.situations()),
            Request::Whereabouts { text } => {
                let found = self.picture.whereabouts(&text)?;
                // If the look-up cannot be logged, it is not answered.
                let text: String = text.chars().take(MOST_LOGGED_CHARACTERS).collect();
                self.audit(&by.ok_or(Error::Forbidden)?, format!("Looked up {text:?}, and found {}", found.len()))?;
                json(found)
            }
            Request::Audit {} => json(self.audit_log()?),
            Request::Morgue { incident } => json(self.incident(incident)?.morgue()),
            Request::Activity { incident, person } => {
                let person = by.or(person.map(|name| name.split_whitespace().collect::<Vec<_>>().join(" ")));
                json(self.picture.activity(self.incident(incident)?, self.id(), person.as_deref()))
            }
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
            Request::Tablets {} => {
                json(Vec::from_iter(self.picture.tablets().into_iter().map(|tablet| TabletInTouch {
                    heard_at: self.contact(tablet.id).map(|contact| contact.at),
                    tablet,
                })))
            }
            Request::Invite { url, name } => json(Invitation {
                code: self.invite(url.parse()?, name.as_deref(), CODE_HOURS, by)?.to_string(),
                hours: CODE_HOURS,
            }),
            Request::Nearby {} => json(self.nearby_status()),
            Request::SetNearby { on } => json(self.set_nearby(on)?),
            Request::ExportBundle { incident } => json(BASE64.encode(&self.export_bundle(incident)?)),
            Request::ImportBundle { file } => json(
                self.import_bundle(BASE64.decode(file.as_bytes()).map_err(|_| BundleError::NotABundle)?.as_slice())?,
            ),
            Request::Frames { incident } => json(self.frames(incident)?),
            Request::ImportFrames { frames } => json(self.import_frames(&frames)?),
            Request::WriteRadio { incident, by } => json(self.write_radio(incident, person(by)?)?),
            Request::CopyRadio { text } => json(self.copy_radio(&text, by)?),
            Request::Keeping {} => json(self.keeping()),
            Request::KeepFor { days } => json(self.keep_for(days)?),
            Request::FetchDropped {} => json(self.fetch_dropped()?),
            later @ (Request::Wait { .. }
            | Request::Enrol { .. }
            | Request::Stations { .. }
            | Request::Pair { .. }
            | Request::GuestCode { .. }
            | Request::Hosts {}
            | Request::LeftBehind { .. }
            | Request::Visit { .. }
            | Request::BringPatients { .. }) => return Ok(Continue(later)),
        };
        reply.map(Break)
    }

    pub(crate) fn incident(&self, id: IncidentId) -> Result<&Incident, Error> {
        self.picture.incident(id).ok_or(Error::Cannot("that incident is not on this station"))
    }
}
