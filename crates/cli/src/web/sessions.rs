//! Signed-in browsers. Only a hash of each cookie is stored.

use std::fmt;

use data_encoding::HEXLOWER;
use serde::{Deserialize, Serialize};
use tarpline_domain::Timestamp;
use tarpline_station::{Account, Error, Records, now};

use crate::accounts::{self, Hashed, Stored};

const SESSIONS: &str = "session";
const LINK_KEY: &str = "link-key";
const SETUP_KEY: &str = "setup-key";
const DAY_MILLISECONDS: i64 = 24 * 3_600_000;
/// A session in use is renewed, so that nobody is signed out in the middle of an incident.
const IDLE_DAYS: i64 = 7;

#[derive(Serialize, Deserialize)]
pub struct Secret(String);

fn secret() -> Result<Secret, Error> {
    Ok(Secret(HEXLOWER.encode(&tarpline_journal::random::<16>()?)))
}

impl Secret {
    /// Hashes compare in constant time.
    pub fn is(&self, offered: &str) -> bool {
        blake3::hash(self.0.as_bytes()) == blake3::hash(offered.as_bytes())
    }
}

impl fmt::Display for Secret {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

/// The key in a field station's link. It is kept, so that a bookmark works after a restart.
pub fn link_key(records: &mut Records) -> Result<Secret, Error> {
    kept(records, LINK_KEY)
}

/// New at each start, unless servers share a database: the link that one prints may lead to another.
pub fn setup_key(records: &mut Records) -> Result<Secret, Error> {
    if records.journal().versions()?.shared.is_some() { kept(records, SETUP_KEY) } else { secret() }
}

fn kept(records: &mut Records, name: &str) -> Result<Secret, Error> {
    records.exclusively(|records| {
        if let Some(key) = records.journal().local(name)? {
            return Ok(key);
        }
        let key = secret()?;
        records.journal().set_local(name, &key)?;
        Ok(key)
    })
}

#[derive(Serialize, Deserialize)]
struct Session {
    /// None on a field station. The password is here so that a new one ends the session.
    account: Option<(String, Hashed)>,
    used: Timestamp,
}

impl Session {
    fn idle_days(&self) -> i64 {
        now().0.saturating_sub(self.used.0) / DAY_MILLISECONDS
    }

    /// A field station's never lapses: its clock may jump, and the field must not wait for a sign-in.
    fn has_lapsed(&self) -> bool {
        self.account.is_some() && self.idle_days() >= IDLE_DAYS
    }
}

fn stored_as(cookie: &str) -> String {
    format!("{SESSIONS}/{}", blake3::hash(cookie.as_bytes()))
}

/// The account as it stands now, or None on a field station.
pub struct SignedIn(pub Option<Account>);

pub fn begin(records: &Records, stored: Option<Stored>) -> Result<Secret, Error> {
    let account = stored.map(|stored| (stored.account.name, stored.password));
    let journal = records.journal();
    for (name, _) in journal.locals::<Session>(SESSIONS)?.into_iter().filter(|(_, session)| session.has_lapsed()) {
        journal.remove_local(&format!("{SESSIONS}/{name}"))?;
    }
    let cookie = secret()?;
    journal.set_local(&stored_as(&cookie.0), &Session { account, used: now() })?;
    Ok(cookie)
}

pub fn find(records: &Records, cookie: &str) -> Result<Option<SignedIn>, Error> {
    let mut session = records.journal().local::<Session>(&stored_as(cookie))?.filter(|session| !session.has_lapsed());
    if let Some(session) = session.as_mut().filter(|session| session.idle_days() > 0) {
        session.used = now();
        // Reading must still work on a full disk.
        let _ = records.journal().set_local(&stored_as(cookie), session);
    }
    let Some(session) = session else { return Ok(None) };
    let Some((name, password)) = session.account else { return Ok(Some(SignedIn(None))) };
    let stored = accounts::find(records, &name)?.filter(|stored| stored.password == password);
    Ok(stored.map(|stored| SignedIn(Some(stored.account))))
}

pub fn end(records: &Records, cookie: &str) -> Result<(), Error> {
    Ok(records.journal().remove_local(&stored_as(cookie))?)
}
