//! Becoming a Control Facility, inviting tablets, and joining one.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use tarpline_domain::{Picture, StationId, Timestamp};
use tarpline_sync::{
    Address, Client, Code, Line,
    wire::{Enrol, Enrolled},
};

use crate::{Error, Records, Station, exchange::Round, records::Control};

pub const CODE_HOURS: u32 = 24;
pub(crate) const ENROL_TIMEOUT: Duration = Duration::from_secs(20);
const INVITES: &str = "invite";

#[derive(Serialize, Deserialize)]
struct Invite {
    name: Option<String>,
    expires: Timestamp,
    /// The account that made the code, which the enrolment is recorded under.
    by: Option<String>,
    /// It links a Control Facility, and enrols no tablet.
    #[serde(default)]
    for_neighbour: bool,
}

impl Records {
    pub fn is_control(&self) -> bool {
        self.picture.control() == Some(self.id())
    }

    /// Field screens on a Control Facility's folder would speak as Control with nobody signed in.
    pub fn must_be_tablet(&self) -> Result<(), Error> {
        if self.is_control() {
            return Err(Error::Cannot("this folder is a Control Facility's. Give the tablet a folder of its own"));
        }
        Ok(())
    }

    /// Does nothing on a station that already is one.
    pub fn become_control(&mut self) -> Result<(), Error> {
        match &self.control {
            None => self.trust(Control { key: self.id(), address: None }),
            Some(_) if self.is_control() => Ok(()),
            Some(_) => {
                Err(Error::Cannot("this folder is an enrolled tablet's. Give the Control Facility a folder of its own"))
            }
        }
    }

    /// A code for one tablet, good for `hours` by this station's clock.
    pub fn invite(
        &mut self,
        address: Address,
        name: Option<&str>,
        hours: u32,
        by: Option<String>,
    ) -> Result<Code, Error> {
        self.make_code(address, hours, Picture::tablet_name(name)?, by, false)
    }

    pub fn invite_neighbour(&mut self, address: Address, by: Option<String>) -> Result<Code, Error> {
        self.make_code(address, CODE_HOURS, None, by, true)
    }

    fn make_code(
        &mut self,
        address: Address,
        hours: u32,
        name: Option<String>,
        by: Option<String>,
        for_neighbour: bool,
    ) -> Result<Code, Error> {
        if !self.is_control() {
            return Err(Error::Cannot("only the Control Facility can enrol tablets"));
        }
        let secret = self.journal.random()?;
        let expires = Timestamp(self.now().0.saturating_add(i64::from(hours) * 3_600_000));
        self.journal
            .set_local(&format!("{INVITES}/{}", Code::invite(&secret)), &Invite { name, expires, by, for_neighbour })?;
        Ok(Code { address, key: self.id(), secret })
    }

    pub(crate) fn answer_enrol(&mut self, caller: StationId, enrol: &Enrol) -> Result<Enrolled, Error> {
        self.spend_code(caller, &enrol.secret, None)?;
        Ok(Enrolled { name: self.picture.station_name(caller), introduction: self.introduction_for(caller)? })
    }

    /// `neighbour` is the address of a caller that is a Control Facility.
    pub(crate) fn spend_code(
        &mut self,
        caller: StationId,
        secret: &[u8; 16],
        neighbour: Option<Address>,
    ) -> Result<(), Error> {
        let id = Code::invite(secret);
        let stored_as = format!("{INVITES}/{id}");
        self.exclusively(|records| {
            // A code is spent by the signed enrolment, so it stays spent when a restored server is refilled.
            match records.picture.invited_by(id) {
                // The first reply was lost.
                Some(holder) if holder == caller && !records.picture.is_revoked(caller) => return Ok(()),
                Some(_) => return Err(Error::Cannot("that enrolment code has already been used. Ask for a new one")),
                None => {}
            }
            let invite: Option<Invite> = records.journal.local(&stored_as)?;
            let invite = invite.ok_or(Error::Cannot("that enrolment code is not known here. Ask for a new one"))?;
            if records.now().0 >= invite.expires.0 {
                return Err(Error::Cannot("that enrolment code has expired. Ask for a new one"));
            }
            let decision = match (neighbour, invite.for_neighbour) {
                (None, false) => records.picture.enrol(caller, invite.name, id, records.id())?,
                (Some(address), true) => records.picture.link(caller, address.to_string(), id, records.id())?,
                (None, true) => return Err(Error::Cannot("that code links a Control Facility. Ask for a tablet's")),
                (Some(_), false) => return Err(Error::Cannot("that code enrols a tablet. Ask for a neighbour's")),
            };
            records.commit_apart(decision, invite.by)?;
            let event = if invite.for_neighbour { "neighbour linked" } else { "tablet enrolled" };
            tracing::info!(station = caller.short(), "{event}");
            Ok(records.journal.remove_local(&stored_as)?)
        })
    }

    fn may_join(&self, key: StationId) -> Result<(), Error> {
        self.must_be_tablet()?;
        match self.picture.control() {
            _ if self.visit.is_some() => {
                Err(Error::Cannot("this tablet is a guest just now. Go back to its own records, and then enrol"))
            }
            // Its patients must not be handed to another agency by one wrong scan.
            Some(trusted) if trusted != key => {
                Err(Error::Cannot("this tablet is enrolled with another Control Facility, and stays with that one"))
            }
            _ => Ok(()),
        }
    }
}

impl Station {
    /// Spends a code, and returns the name that this tablet goes by. What it recorded before is kept.
    pub async fn enrol(&self, code: &str) -> Result<String, Error> {
        let code: Code = code.parse()?;
        let (address, key) = (code.address.clone(), code.key);
        let client = self.work(move |records| Ok::<_, Error>(Client::new(records.journal.identity(), address, key)?));
        self.enrol_over(&client.await?, code).await
    }

    pub async fn enrol_over(&self, line: &impl Line, Code { address, key, secret }: Code) -> Result<String, Error> {
        self.work(move |records| records.may_join(key)).await?;
        let Enrolled { name, introduction } = line.call(&Enrol { secret }, ENROL_TIMEOUT).await?;
        self.work(move |records| {
            records.may_join(key)?;
            // As one, since a tablet without its papers and key could reach no other.
            let enrolled = records.exclusively(|records| {
                records.trust(Control { key, address: Some(address) })?;
                records.take_introduction(key, introduction)
            });
            records.reload().and(enrolled)
        })
        .await?;
        // For the other tablets' names, and revocations. If this fails, sync fetches them.
        let mut round = Round::default();
        round.enrolments_only = true;
        if let Err(error) = self.get_level(line, round).await {
            tracing::warn!(%error, "enrolments not fetched yet");
        }
        Ok(name)
    }
}
