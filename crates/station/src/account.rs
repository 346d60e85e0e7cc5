//! Who is signed in, and the log of what they have looked up and changed.

use serde::{Deserialize, Serialize};
use tarpline_domain::Timestamp;
use tarpline_journal::Journal;
use ts_rs::TS;

use crate::{error::Error, store::writer::Writer};

const AUDIT: &str = "audit";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum AccountRole {
    Administrator,
    Control,
    Hospital,
    Dispatch,
    Observer,
    /// The EMS agency's duty officer, the MHOAC or the region. They answer requests, and see no patient.
    Coordinator,
    /// Of the office that the plan names, such as the coroner. An observer, but for being shown the inquiries after the
    /// dead and those who are not to be disclosed.
    NextOfKin,
}

impl AccountRole {
    /// Those of format 1. The length is part of the released type.
    pub const ALL: [Self; 5] = [Self::Control, Self::Hospital, Self::Dispatch, Self::Observer, Self::Administrator];
    /// Every role, in the order to offer them.
    pub const OFFERED: &[Self] = &[
        Self::Control,
        Self::Hospital,
        Self::Dispatch,
        Self::Coordinator,
        Self::NextOfKin,
        Self::Observer,
        Self::Administrator,
    ];

    pub fn word(self) -> &'static str {
        match self {
            Self::Administrator => "Administrator",
            Self::Control => "Control",
            Self::Hospital => "Hospital",
            Self::Dispatch => "Dispatch",
            Self::Observer => "Observer",
            Self::Coordinator => "Coordinator",
            Self::NextOfKin => "Next-of-kin officer",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Account {
    pub name: String,
    pub role: AccountRole,
    /// The one hospital that a hospital account speaks for.
    pub hospital: Option<String>,
    /// May look up who went where, and see photos. No role has this by itself.
    pub reunification: bool,
}

impl Account {
    /// A crew hands the scene's records in at a hospital's door. The hospital still sees only its own patients.
    pub fn may_hand_in_files(account: Option<&Self>) -> bool {
        account.is_none_or(|account| {
            matches!(account.role, AccountRole::Administrator | AccountRole::Control | AccountRole::Hospital)
        })
    }
}

/// Look-ups and changes to accounts. They stay on this station, since a look-up names a person.
#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct AuditLine {
    pub at: Timestamp,
    pub by: String,
    pub text: String,
}

pub fn audit(writer: &mut Writer, by: &str, text: String) -> Result<(), Error> {
    let line = AuditLine { at: writer.view().now(), by: by.to_owned(), text };
    writer.exclusively(|writer| {
        // Numbered, so that the order holds whatever the clock does.
        let number = writer.journal.local::<u64>("audit-count")?.unwrap_or(0) + 1;
        writer.journal.set_local("audit-count", &number)?;
        writer.changed();
        Ok(writer.journal.set_local(&format!("{AUDIT}/{number:020}"), &line)?)
    })
}

/// The latest first. It grows without end, so it is not kept in memory.
pub fn audit_log(journal: &Journal) -> Result<Vec<AuditLine>, Error> {
    Ok(journal.locals(AUDIT)?.into_iter().rev().map(|(_, line)| line).collect())
}
