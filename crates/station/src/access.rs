//! What each signed-in account may ask. Every request passes through here, and the match has no default,
//! so a new request does not compile until someone has decided who may make it.

use serde::{Deserialize, Serialize};
use tarpline_domain::{Command, Timestamp};
use ts_rs::TS;

use crate::{Error, Export, Records, Request, now};

const AUDIT: &str = "audit";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum AccountRole {
    Administrator,
    Control,
    Hospital,
    Dispatch,
    Observer,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Account {
    pub name: String,
    pub role: AccountRole,
    /// The one hospital that a hospital account speaks for.
    pub hospital: Option<String>,
    /// May look up who went where. No role has this by itself.
    pub reunification: bool,
}

impl Account {
    /// A crew hands the scene's records in at a hospital's door. The hospital still sees only its own patients.
    pub fn may_hand_in_files(account: Option<&Self>) -> bool {
        use AccountRole::{Administrator, Control, Hospital};
        account.is_none_or(|account| matches!(account.role, Administrator | Control | Hospital))
    }
}

/// Look-ups and changes to accounts. They stay on this station, since a look-up names a person.
#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct AuditLine {
    pub at: Timestamp,
    pub by: String,
    pub text: String,
}

impl Records {
    /// `account` is None on a field station, whose one user holds the whole journal anyway.
    pub(crate) fn permit(&self, request: &Request, account: Option<&Account>) -> Result<(), Error> {
        use AccountRole::{Administrator, Control, Dispatch, Hospital};
        let Some(account) = account else {
            let needs_account =
                matches!(request, Request::Whereabouts { .. } | Request::Audit {} | Request::Receiving {});
            return if needs_account { Err(Error::Forbidden) } else { Ok(()) };
        };
        let (is_administrator, controls) =
            (account.role == Administrator, matches!(account.role, Administrator | Control));
        let is_allowed = match request {
            Request::Wait { .. } | Request::Notes {} | Request::Remember { .. } => true,
            Request::Whereabouts { .. } => account.reunification,
            Request::Receiving {} => account.role == Hospital,
            Request::Worksheet { .. } => controls || account.role == Hospital,
            Request::Situations {} => account.role != Hospital,
            Request::Plans {} | Request::Dispatch { .. } => controls || account.role == Dispatch,
            Request::ReadDirectory { .. }
            | Request::AcceptHospitals { .. }
            | Request::Invite { .. }
            | Request::InviteNeighbour { .. }
            | Request::LinkNeighbour { .. }
            | Request::LoadPlan { .. }
            | Request::Audit {} => is_administrator,
            // These belong to a tablet.
            Request::Enrol { .. }
            | Request::Tap { .. }
            | Request::Wake {}
            | Request::Nearby {}
            | Request::SetNearby { .. }
            | Request::Pair { .. }
            | Request::GuestCode { .. }
            | Request::Hosts {}
            | Request::LeftBehind { .. }
            | Request::Visit { .. }
            | Request::BringPatients { .. }
            | Request::WriteRadio { .. }
            | Request::Keeping {}
            | Request::KeepFor { .. }
            | Request::FetchDropped {} => false,
            Request::ImportBundle { .. } | Request::ImportFrames { .. } => Account::may_hand_in_files(Some(account)),
            Request::Forms { hospital, .. } | Request::Export(Export { hospital, .. }) => {
                controls || (hospital.is_some() && *hospital == account.hospital)
            }
            Request::Act(order) => match &order.command {
                Command::Revoke { .. } | Command::NameControl { .. } => is_administrator,
                Command::StartDrill { .. } => false,
                _ if controls => true,
                _ if account.role != Hospital => false,
                Command::Undo { entries } | Command::Restore { entries } => {
                    entries.iter().all(|entry| self.picture.account_behind(*entry) == Some(&account.name))
                }
                command => command.speaks_for().is_some_and(|hospital| Some(hospital) == account.hospital.as_deref()),
            },
            Request::Board { .. }
            | Request::Incidents {}
            | Request::Positions {}
            | Request::Find { .. }
            | Request::Search { .. }
            | Request::Guide { .. }
            | Request::Care { .. }
            | Request::History { .. }
            | Request::CommandPost { .. }
            | Request::Overview { .. }
            | Request::Reconciliation { .. }
            | Request::Activity { .. }
            | Request::Stations { .. }
            | Request::ExportBundle { .. }
            | Request::Frames { .. }
            | Request::CopyRadio { .. }
            | Request::DrillTags { .. }
            | Request::DrillCards { .. }
            | Request::Scenarios {}
            | Request::Drill { .. }
            | Request::Review { .. }
            | Request::Replay { .. }
            | Request::ImportSheet { .. }
            | Request::ImportHave { .. }
            | Request::Transport { .. }
            | Request::Boarding { .. }
            | Request::Proposals { .. }
            | Request::ControlDesk { .. }
            | Request::ControlLog { .. }
            | Request::Network { .. }
            | Request::Tablets {} => controls,
            // The names of the dead are for the Morgue Manager's tablet.
            Request::Morgue { .. } => false,
        };
        if is_allowed { Ok(()) } else { Err(Error::Forbidden) }
    }

    pub fn audit(&mut self, by: &str, text: String) -> Result<(), Error> {
        let line = AuditLine { at: now(), by: by.to_owned(), text };
        self.exclusively(|records| {
            // Numbered, so that the order holds whatever the clock does.
            let number = records.journal.local::<u64>("audit-count")?.unwrap_or(0) + 1;
            records.journal.set_local("audit-count", &number)?;
            records.changed();
            Ok(records.journal.set_local(&format!("{AUDIT}/{number:020}"), &line)?)
        })
    }

    /// The latest first.
    pub fn audit_log(&self) -> Result<Vec<AuditLine>, Error> {
        let mut lines = self.journal.locals::<AuditLine>(AUDIT)?;
        lines.sort_by(|one, other| other.0.cmp(&one.0));
        Ok(lines.into_iter().map(|(_, line)| line).collect())
    }
}
