//! Admitting another agency's tablet to one incident, with no server, and being admitted.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use tarpline_domain::{IncidentId, Reach, StationId, Timestamp};
use tarpline_sync::{
    Line,
    pairing::{GuestSecret, Pairing, Side, proof},
    wire::{Greeting, Join, Welcome},
};
use ts_rs::TS;

use crate::{Error, Records, Station, exchange::EXCHANGE_TIMEOUT, nearby::greet_any, records::Control};

const INVITES: &str = "guest-invite";
/// Short, since the secret is short.
const CODE_MINUTES: u32 = 15;
const LISTENER_TRIES: u32 = 25;
const BETWEEN_TRIES: Duration = Duration::from_millis(200);

#[derive(Serialize, Deserialize)]
struct Invite {
    secret: GuestSecret,
    incident: IncidentId,
    made_at: Timestamp,
    by: Option<String>,
    /// Kept so that the same tablet can ask again when the reply is lost.
    spent_on: Option<StationId>,
}

#[derive(Serialize, TS)]
pub struct GuestCode {
    /// With every address that this tablet has.
    pub to_scan: String,
    /// With the likeliest alone.
    pub to_type: String,
    pub minutes: u32,
}

impl Records {
    /// Those that have not expired. The others are forgotten.
    fn guest_invites(&self) -> Result<Vec<(String, Invite)>, Error> {
        let is_fresh =
            |(_, invite): &(String, Invite)| self.now().0.abs_diff(invite.made_at.0) < u64::from(CODE_MINUTES) * 60_000;
        let (fresh, stale): (Vec<_>, Vec<_>) = self.journal.locals(INVITES)?.into_iter().partition(is_fresh);
        stale.iter().try_for_each(|(name, _)| self.journal.remove_local(&format!("{INVITES}/{name}")))?;
        Ok(fresh)
    }

    /// A secret that admits one tablet to this incident.
    pub fn invite_guest(&mut self, incident: IncidentId, by: Option<String>) -> Result<GuestSecret, Error> {
        self.must_be_tablet()?;
        self.picture.may_admit(self.id())?;
        let invite = Invite {
            secret: self.journal.random()?,
            incident: self.incident(incident).map(|_| incident)?,
            made_at: self.now(),
            by,
            spent_on: None,
        };
        let name = u64::from_le_bytes(self.journal.random()?);
        self.journal.set_local(&format!("{INVITES}/{name}"), &invite)?;
        Ok(invite.secret)
    }

    pub(crate) fn answer_join(&mut self, guest: StationId, join: &Join) -> Result<Welcome, Error> {
        let host = self.id();
        let invite = self.exclusively(|records| {
            let fits = |(_, invite): &(String, Invite)| proof(&invite.secret, Side::Guest, host, guest) == join.proof;
            let (name, mut invite) = records
                .guest_invites()?
                .into_iter()
                .find(fits)
                .ok_or(Error::Cannot("that code has expired, or is not one of this tablet's. Ask for a new one"))?;
            match invite.spent_on.replace(guest) {
                Some(earlier) if earlier != guest => {
                    return Err(Error::Cannot("that code has already been used. Ask for a new one"));
                }
                Some(_) => return Ok(invite),
                None => {}
            }
            let decision = records.picture.admit(invite.incident, guest, join.name.as_deref(), host)?;
            records.commit_apart(decision, invite.by.clone())?;
            records.journal.set_local(&format!("{INVITES}/{name}"), &invite)?;
            tracing::info!(tablet = guest.short(), "guest admitted");
            Ok(invite)
        })?;
        let proof = proof(&invite.secret, Side::Host, host, guest).into();
        Ok(Welcome { proof, incident: invite.incident, introduction: self.introduction_for(guest)? })
    }

    fn take_welcome(&mut self, host: Greeting, secret: &GuestSecret, welcome: Welcome) -> Result<IncidentId, Error> {
        if proof(secret, Side::Host, host.station, self.id()) != welcome.proof {
            return Err(Error::Cannot("the tablet that answered is not the one that showed the code"));
        }
        // A host that names a Control Facility gets no standing from saying so. Its papers must show it.
        self.become_visit(host.control.is_none().then_some(host.station))?;
        if let Some(key) = host.control.filter(|_| self.control.is_none()) {
            let address =
                welcome.introduction.control.clone().filter(|(own, _)| *own == key).map(|(_, address)| address);
            self.trust(Control { key, address })?;
        }
        self.take_introduction(host.station, welcome.introduction)?;
        match self.picture.reach(self.id()) {
            Some(Reach::Guest(_, incidents)) if incidents.contains(&welcome.incident) => Ok(welcome.incident),
            _ => Err(Error::Cannot("that tablet could not show that it may admit guests")),
        }
    }
}

impl Station {
    /// Turns nearby sync on, since the guest has to call.
    pub async fn guest_code(&self, incident: IncidentId, by: Option<String>) -> Result<GuestCode, Error> {
        let invited = self.work(move |records| {
            let secret = records.invite_guest(incident, by)?;
            records.set_nearby(true).map(|()| (Some(secret), records.id()))
        });
        let (secret, own) = invited.await?;
        for _ in 0..LISTENER_TRIES {
            let addresses = self.work(|records| Ok::<_, Error>(records.nearby.addresses())).await?;
            // A stored address outlives the station that listened at it.
            if greet_any(&addresses).await.is_ok_and(|(_, greeting)| greeting.station == own) {
                let to_type = Pairing { addresses: addresses[..1].to_vec(), secret }.to_string();
                return Ok(GuestCode {
                    to_scan: Pairing { addresses, secret }.to_string(),
                    to_type,
                    minutes: CODE_MINUTES,
                });
            }
            tokio::time::sleep(BETWEEN_TRIES).await;
        }
        Err(Error::Cannot("no guest could reach this tablet. Put it on a Wi-Fi or hotspot, with Tarpline running"))
    }

    /// Makes this station, which must be one kept for visits to that host, a guest in the code's incident.
    pub async fn be_admitted(
        &self,
        line: &impl Line,
        host: Greeting,
        secret: GuestSecret,
        name: Option<String>,
    ) -> Result<IncidentId, Error> {
        let own = self.work(|records| Ok::<_, Error>(records.id())).await?;
        let join = Join { proof: proof(&secret, Side::Guest, host.station, own).into(), name };
        let welcome = line.call(&join, EXCHANGE_TIMEOUT).await?;
        self.work(move |records| records.take_welcome(host, &secret, welcome)).await
    }
}
