//! Signed-in browsers. Only a hash of each cookie is stored.

use std::fmt;

use data_encoding::HEXLOWER;
use serde::{Deserialize, Serialize};
use tarpline_domain::Timestamp;
use tarpline_journal::Locals;
use tarpline_station::{Account, Error, Store, View, Writer};

use crate::accounts::{self, Hashed, Stored};

pub(crate) const SESSIONS: &str = "session";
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
pub fn link_key(writer: &mut Writer) -> Result<Secret, Error> {
    kept(writer, LINK_KEY)
}

/// New at each start, unless servers share a database: the link that one prints may lead to another.
pub fn setup_key(writer: &mut Writer) -> Result<Secret, Error> {
    if writer.view().is_shared() { kept(writer, SETUP_KEY) } else { secret() }
}

fn kept(writer: &mut Writer, name: &str) -> Result<Secret, Error> {
    writer.exclusively(|writer| {
        if let Some(key) = writer.journal().local(name)? {
            return Ok(key);
        }
        let key = secret()?;
        writer.journal().set_local(name, &key)?;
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
    fn idle_days(&self, now: Timestamp) -> i64 {
        now.0.saturating_sub(self.used.0) / DAY_MILLISECONDS
    }

    /// A field station's never lapses: its clock may jump, and the field must not wait for a sign-in.
    fn has_lapsed(&self, now: Timestamp) -> bool {
        self.account.is_some() && self.idle_days(now) >= IDLE_DAYS
    }
}

fn stored_as(cookie: &str) -> String {
    format!("{SESSIONS}/{}", blake3::hash(cookie.as_bytes()))
}

/// The account as it stands now, or None on a field station.
pub struct SignedIn(pub Option<Account>);

pub fn begin(writer: &Writer, stored: Option<Stored>) -> Result<Secret, Error> {
    let account = stored.map(|stored| (stored.account.name, stored.password));
    let (journal, now) = (writer.journal(), writer.view().now());
    for (name, _) in journal.locals::<Session>(SESSIONS)?.into_iter().filter(|(_, session)| session.has_lapsed(now)) {
        journal.remove_local(&format!("{SESSIONS}/{name}"))?;
    }
    let cookie = secret()?;
    journal.set_local(&stored_as(&cookie.0), &Session { account, used: now })?;
    Ok(cookie)
}

/// From memory. A session that is due to be renewed is, without waiting for it.
pub fn find(store: &Store, view: &View, cookie: &str) -> Result<Option<SignedIn>, Error> {
    let name = stored_as(cookie);
    let session = view.locals().local::<Session>(&name)?.filter(|session| !session.has_lapsed(view.now()));
    let Some(session) = session else { return Ok(None) };
    if session.idle_days(view.now()) > 0 {
        let store = store.clone();
        tokio::task::spawn_blocking(move || store.write(|writer| writer.exclusively(|writer| renew(writer, &name))));
    }
    let Some((name, password)) = session.account else { return Ok(Some(SignedIn(None))) };
    let stored = accounts::find(view.locals(), &name)?.filter(|stored| stored.password == password);
    Ok(stored.map(|stored| SignedIn(Some(stored.account))))
}

/// It is read again, since it may have been signed out meanwhile.
fn renew(writer: &Writer, name: &str) -> Result<(), Error> {
    let Some(session) = writer.journal().local::<Session>(name)? else { return Ok(()) };
    Ok(writer.journal().set_local(name, &Session { used: writer.view().now(), ..session })?)
}

pub fn end(writer: &Writer, cookie: &str) -> Result<(), Error> {
    Ok(writer.journal().remove_local(&stored_as(cookie))?)
}
