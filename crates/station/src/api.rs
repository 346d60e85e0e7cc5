//! Answering what screens ask.

use std::{
    collections::BTreeMap,
    ops::ControlFlow::{self, Break, Continue},
    time::Duration,
};

use data_encoding::BASE64;
use serde::Serialize;
use serde_json::value::RawValue;
use tarpline_domain::{Incident, IncidentId, Order, Position, Scenario};
use tarpline_forms::{drill_cards, drill_tags, read_directory};

use crate::{
    Account, Error, Records, Request, Station,
    enrolment::CODE_HOURS,
    now,
    paperwork::File,
    read_plan,
    request::{Invitation, TabletInTouch},
};

/// How long `wait` is held when nothing changes. It bounds how long a screen can take to notice a silent loss.
const WAIT: Duration = Duration::from_secs(4);
/// A console that is already behind waits this long, so that on a busy server it takes news in batches.
const BUSY_WAIT: Duration = Duration::from_millis(40);
const MOST_LOGGED_CHARACTERS: usize = 200;
pub(crate) const NOTES: &str = "note";
const MAX_NOTE_BYTES: usize = 64 * 1024;

fn json(reply: impl Serialize) -> Result<Box<RawValue>, Error> {
    serde_json::value::to_raw_value(&reply).map_err(|_| Error::Cannot("the reply could not be written"))
}

impl Station {
    /// Answers with JSON, of the type that [`crate::Replies`] gives. `account` is the signed-in one, where there is one.
    pub async fn ask(&self, request: Request, account: Option<Account>) -> Result<Box<RawValue>, Error> {
        let signed_in = account.as_ref().map(|account| account.name.clone());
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
                if signed_in.is_some() && *watched.borrow() != changes {
                    tokio::time::sleep(BUSY_WAIT).await;
                }
                let _ =
                    tokio::time::timeout(WAIT, async { watched.wait_for(|now| *now != changes).await.is_ok() }).await;
                json(*here.changes.borrow())
            }
            Request::Enrol { code, nearby } => {
                let name = here.enrol(&code).await?;
                here.work(move |records| nearby.map_or(Ok(()), |is_on| records.set_nearby(is_on))).await?;
                json(name)
            }
            Request::LinkNeighbour { code, url } => json(here.link_neighbour(&code, url.parse()?, signed_in).await?),
            Request::Stations { incident } => json(here.statuses(incident).await?),
            Request::Pair { code, name } => json(self.pair(&code, name).await?),
            Request::GuestCode { incident, by } => json(here.guest_code(incident, person(by)?).await?),
            Request::Hosts {} => json(self.work(|records| records.hosts()).await?),
            Request::LeftBehind { incident } => json(self.blocking(move |home| home.left_behind(incident)).await?),
            Request::Visit { host } => json(self.work(move |records| records.set_visiting(host)).await?),
            Request::BringPatients { from, to, by } => {
                json(self.blocking(move |home| home.bring_patients(from, to, person(by)?)).await?)
            }
            request => here.blocking(move |here| here.work_on_file(request, signed_in)).await,
        }
    }

    /// These take a while, so they hold the records for only a part of it.
    fn work_on_file(&self, request: Request, account: Option<String>) -> Result<Box<RawValue>, Error> {
        match request {
            Request::Export(export) => json(self.export(export)?),
            Request::DrillTags { first, count } => {
                json(File { name: "Drill-tags.pdf".to_owned(), file: drill_tags(&first, count)? })
            }
            Request::DrillCards { scenario } => {
                let scenario = Scenario::find(&scenario)?;
                json(File { name: format!("Drill-cards-{}.pdf", scenario.id), file: drill_cards(scenario)? })
            }
            Request::ImportSheet { incident, file, apply, by } => {
                json(self.import_sheet(incident, &bytes(&file)?, apply, account.or(person(by)?))?)
            }
            Request::ImportHave { file, apply } => json(self.import_have(&bytes(&file)?, apply, account)?),
            Request::ReadDirectory { file } => json(read_directory(&bytes(&file)?)?),
            _ => Err(Error::Interrupted),
        }
    }
}

fn bytes(file: &str) -> Result<Vec<u8>, Error> {
    BASE64.decode(file.as_bytes()).map_err(|_| Error::Cannot("the file did not arrive whole. Choose it again"))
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
            Request::Tap { order, incident, since } => {
                json((self.act(order, by)?, self.board(incident, since.as_deref()).ok()))
            }
            Request::Wake {} => {
                self.wake();
                json(())
            }
            Request::Scenarios {} => json(Vec::from_iter(Scenario::built_in().iter().map(Scenario::choice))),
            Request::Drill { incident } => json(self.picture.drill(self.incident(incident)?)),
            Request::Board { incident, since } => {
                self.attend_to(incident);
                json(self.board(incident, since.as_deref())?)
            }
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
            // A draft is written at every key, and the next tap must not wait behind it for the disk.
            Request::Remember { name, value: None } => {
                json(self.journal.hint(|journal| journal.remove_local(&format!("{notes}/{name}")))?)
            }
            Request::Remember { name, value: Some(value) } if name.len() + value.len() <= MAX_NOTE_BYTES => {
                json(self.journal.hint(|journal| journal.set_local(&format!("{notes}/{name}"), &value))?)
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
            Request::InviteNeighbour { url } => {
                json(Invitation { code: self.invite_neighbour(url.parse()?, by)?.to_string(), hours: CODE_HOURS })
            }
            Request::Nearby {} => json(self.nearby_status()),
            Request::SetNearby { on } => json(self.set_nearby(on)?),
            Request::ExportBundle { incident } => json(BASE64.encode(&self.export_bundle(incident)?)),
            Request::ImportBundle { file } => json(self.import_bundle(bytes(&file)?.as_slice())?),
            Request::Frames { incident } => json(self.frames(incident)?),
            Request::ImportFrames { frames } => json(self.import_frames(&frames)?),
            Request::WriteRadio { incident, by } => json(self.write_radio(incident, person(by)?)?),
            Request::CopyRadio { text } => json(self.copy_radio(&text, by)?),
            Request::Forms { incident, hospital } => json(self.form_list(incident, hospital.as_deref())?),
            Request::Review { incident } => json(self.picture.review(self.incident(incident)?)),
            Request::Replay { incident, at } => json(self.picture.replay(self.incident(incident)?, at)),
            Request::AcceptHospitals { plan, hospitals } => json(self.accept_hospitals(&plan, hospitals, by)?),
            Request::Keeping {} => json(self.keeping()),
            Request::KeepFor { days } => json(self.keep_for(days)?),
            Request::FetchDropped {} => json(self.fetch_dropped()?),
            later @ (Request::Export(_)
            | Request::DrillTags { .. }
            | Request::DrillCards { .. }
            | Request::ImportSheet { .. }
            | Request::ImportHave { .. }
            | Request::ReadDirectory { .. }
            | Request::Wait { .. }
            | Request::Enrol { .. }
            | Request::LinkNeighbour { .. }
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
