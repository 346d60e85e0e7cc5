//! What every screen asks: the board, its changes, commands, and drafts.

use std::{collections::BTreeMap, time::Duration};

use serde::Deserialize;
use tarpline_domain::{Command, IncidentId, Order, Timestamp};
use tarpline_journal::{Journal, Locals};
use ts_rs::TS;

use super::handler::{Asked, AsyncHandler, Handler, Who};
use crate::{
    account::{Account, AccountRole},
    board::Board,
    error::Error,
    files::typed_times,
    links::waking,
    presence,
    store::{
        commands::{self, Receipt},
        settings::NOTES,
        view::View,
    },
};

/// How long `wait` is held when nothing changes. It bounds how long a screen can take to notice a silent loss.
const WAIT: Duration = Duration::from_secs(4);
/// A console that is already behind waits this long, so that on a busy server it takes news in batches.
const BUSY_WAIT: Duration = Duration::from_millis(40);
const SECURED: &str = "drafts-secured";
const MAX_NOTE_BYTES: usize = 64 * 1024;

impl Handler for Order {
    const WHO: &[Who] = Who::WORKERS;
    const SAVES_FIRST: bool = true;
    type Reply<'a> = Receipt;

    fn allows(&self, account: &Account, view: &View) -> bool {
        may_order(account, &self.command, view)
    }

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        asked.write(|writer| commands::act(writer, self, asked.by()))
    }
}

/// An order, and the board as it then stands: one trip between a tap and its result.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Tap {
    pub order: Order,
    pub incident: Option<IncidentId>,
    pub since: Option<String>,
}

impl Handler for Tap {
    const WHO: &[Who] = &[Who::Tablet];
    const SAVES_FIRST: bool = true;
    type Reply<'a> = (Receipt, Option<Board<'a>>);

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let receipt = asked.write(|writer| commands::act(writer, self.order, None))?;
        Ok((receipt, asked.board(self.incident, self.since.as_deref()).ok()))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetBoard {
    pub incident: Option<IncidentId>,
    pub since: Option<String>,
}

impl Handler for GetBoard {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Board<'a>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        asked.here.store.attend_to(self.incident);
        asked.board(self.incident, self.since.as_deref())
    }
}

/// Returns when the station has changed since this count, or after a while.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Wait {
    pub changes: u32,
}

impl AsyncHandler for Wait {
    const WHO: &[Who] = Who::EVERYONE;
    type Reply = u32;

    async fn answer(self, asked: Asked) -> Result<Self::Reply, Error> {
        let mut changes = asked.here.store.changes();
        asked.account.iter().for_each(|account| presence::note(&asked.here.store, account));
        if asked.account.is_some() && *changes.borrow() != self.changes {
            tokio::time::sleep(BUSY_WAIT).await;
        }
        let _ = tokio::time::timeout(WAIT, async { changes.wait_for(|now| *now != self.changes).await.is_ok() }).await;
        Ok(*changes.borrow())
    }
}

/// The app is in front again.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Wake {}

impl Handler for Wake {
    const WHO: &[Who] = &[Who::Tablet];
    type Reply<'a> = ();

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        waking::wake(asked.home.links());
        asked.home.visits().all_opened().iter().for_each(waking::wake);
        Ok(())
    }
}

/// Drafts and choices that must outlast a restart.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetNotes {}

impl Handler for GetNotes {
    const WHO: &[Who] = Who::EVERYONE;
    type Reply<'a> = BTreeMap<String, String>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(BTreeMap::from_iter(asked.view()?.locals().locals(&notes_of(asked))?))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Remember {
    pub name: String,
    pub value: Option<String>,
}

impl Handler for Remember {
    const WHO: &[Who] = Who::EVERYONE;
    type Reply<'a> = ();

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        if self.value.as_ref().is_some_and(|value| self.name.len() + value.len() > MAX_NOTE_BYTES) {
            return Err(Error::Cannot("that draft is too long to keep. Shorten it"));
        }
        let name = format!("{}/{}", notes_of(asked), self.name);
        let keep = |journal: &Journal| {
            self.value.map_or_else(|| journal.remove_local(&name), |value| journal.set_local(&name, &value))
        };
        // A draft is written at every key, and the next tap must not wait behind it for the disk.
        asked.write(|writer| Ok(writer.journal.hint(keep)?))
    }
}

/// Waits for the disk, so that every draft written so far outlasts a power cut. The screens ask when typing pauses.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct SecureNotes {}

impl Handler for SecureNotes {
    const WHO: &[Who] = &[Who::Tablet];
    type Reply<'a> = ();

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        // SQLite's log is written in order, so one durable change carries all that came before it.
        asked
            .write(|writer| writer.exclusively(|writer| Ok(writer.journal.set_local(SECURED, &writer.view().now())?)))
    }
}

/// The last time that it was "1407", in the zone that the screen shows times in.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct ReadTime {
    pub text: String,
    pub zone: Option<String>,
}

impl Handler for ReadTime {
    const WHO: &[Who] = Who::EVERYONE;
    type Reply<'a> = Timestamp;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        typed_times::read_recent_time(&self.text, self.zone.as_deref(), asked.view()?.now()).map_err(Error::Faulty)
    }
}

fn notes_of(asked: &Asked) -> String {
    asked.by().map_or(NOTES.to_owned(), |account| format!("{NOTES}-{account}"))
}

fn may_order(account: &Account, command: &Command, view: &View) -> bool {
    match command {
        Command::Revoke { .. } | Command::NameControl { .. } => account.role == AccountRole::Administrator,
        Command::StartDrill { .. } => false,
        _ if matches!(account.role, AccountRole::Administrator | AccountRole::Control) => true,
        Command::Undo { entries } | Command::Restore { entries } => {
            entries.iter().all(|entry| view.picture.account_behind(*entry) == Some(&account.name))
        }
        command => match account.role {
            AccountRole::Dispatch => command.is_dispatchs(),
            AccountRole::Coordinator => command.is_coordinators(),
            _ => command.speaks_for().is_some_and(|hospital| Some(hospital) == account.hospital.as_deref()),
        },
    }
}
