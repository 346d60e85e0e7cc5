//! One-use links with which a hospital makes its own account. Only a hash of each is stored.

use data_encoding::HEXLOWER;
use serde::{Deserialize, Serialize};
use tarpline_domain::Timestamp;
use tarpline_station::{Account, AccountRole, Error, Writer, account, plans};

use crate::accounts::{self, Change, Hashed, Stored};

const INVITATIONS: &str = "hospital-invitation";
const VALID_MILLISECONDS: i64 = 7 * 24 * 3_600_000;

#[derive(Serialize, Deserialize)]
pub struct Invitation {
    hospital: String,
    by: String,
    until: Timestamp,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Errand {
    List {},
    /// In place of any that the hospital has.
    Invite {
        hospital: String,
    },
    Withdraw {
        hospital: String,
    },
}

fn stored_as(token: &str) -> String {
    format!("{INVITATIONS}/{}", blake3::hash(token.as_bytes()))
}

/// Those that can still be used.
pub fn open(writer: &Writer) -> Result<Vec<Invitation>, Error> {
    let all = writer.journal().locals::<Invitation>(INVITATIONS)?.into_iter().map(|(_, invitation)| invitation);
    Ok(all.filter(|invitation| invitation.until.0 > writer.view().now().0).collect())
}

/// Returns the token, if it made one.
pub fn run(writer: &mut Writer, errand: Errand, by: &str) -> Result<Option<String>, Error> {
    let (Errand::Invite { hospital } | Errand::Withdraw { hospital }) = &errand else { return Ok(None) };
    writer.exclusively(|writer| {
        let (hospital, now) = (plans::hospital(writer.view(), hospital)?.0.name, writer.view().now());
        for (name, old) in writer.journal().locals::<Invitation>(INVITATIONS)? {
            if old.hospital == hospital || old.until.0 <= now.0 {
                writer.journal().remove_local(&format!("{INVITATIONS}/{name}"))?;
            }
        }
        if matches!(errand, Errand::Withdraw { .. }) {
            return account::audit(writer, by, format!("Withdrew the invitation to {hospital}")).map(|()| None);
        }
        let (token, text) = (HEXLOWER.encode(&tarpline_journal::random::<16>()?), format!("Invited {hospital}"));
        let until = Timestamp(now.0.saturating_add(VALID_MILLISECONDS));
        writer.journal().set_local(&stored_as(&token), &Invitation { hospital, by: by.to_owned(), until })?;
        account::audit(writer, by, text).map(|()| Some(token))
    })
}

/// Makes the account and spends the link, both or neither. None for a link that is spent, lapsed or false.
pub fn accept(writer: &mut Writer, token: &str, name: &str, password: Hashed) -> Result<Option<Stored>, Error> {
    writer.exclusively(|writer| {
        let found = writer.journal().local::<Invitation>(&stored_as(token))?;
        let Some(Invitation { hospital, by, .. }) = found.filter(|found| found.until.0 > writer.view().now().0) else {
            return Ok(None);
        };
        let account = Account {
            name: name.to_owned(),
            role: AccountRole::Hospital,
            hospital: Some(hospital),
            reunification: false,
        };
        writer.journal().remove_local(&stored_as(token))?;
        accounts::change(writer, Change::Add(account), Some(password), &format!("an invitation from {by}"))?;
        accounts::find(writer.journal(), name)
    })
}
