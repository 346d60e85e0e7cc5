//! Admitting another agency's tablet to one incident, with no server, and being admitted.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use tarpline_domain::{IncidentId, Reach, StationId, Timestamp, stations};
use tarpline_sync::{
    Line,
    pairing::{GuestSecret, NearbyCode, Side, proof},
    wire::{Greeting, Join, Welcome},
};
use ts_rs::TS;

use crate::{
    error::Error,
    links::{
        CALL_TIMEOUT, Links, pairing,
        state::Peers,
        sync::{credentials, days},
    },
    store::{
        commands,
        settings::{CONTROL, Control, VISIT, Visit},
        writer::Writer,
    },
    threads::locked,
};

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

/// Those that have not expired. The others are forgotten.
fn guest_invites(writer: &Writer) -> Result<Vec<(String, Invite)>, Error> {
    let is_fresh = |(_, invite): &(String, Invite)| {
        writer.view().now().0.abs_diff(invite.made_at.0) < u64::from(CODE_MINUTES) * 60_000
    };
    let (fresh, stale): (Vec<_>, Vec<_>) = writer.journal.locals(INVITES)?.into_iter().partition(is_fresh);
    stale.iter().try_for_each(|(name, _)| writer.journal.remove_local(&format!("{INVITES}/{name}")))?;
    Ok(fresh)
}

/// A secret that admits one tablet to this incident.
pub fn invite_guest(writer: &mut Writer, incident: IncidentId, by: Option<String>) -> Result<GuestSecret, Error> {
    writer.view().must_be_tablet()?;
    stations::guests::may_admit(&writer.view().picture, writer.view().id())?;
    let invite = Invite {
        secret: writer.journal.random()?,
        incident: writer.view().incident(incident).map(|_| incident)?,
        made_at: writer.view().now(),
        by,
        spent_on: None,
    };
    let name = u64::from_le_bytes(writer.journal.random()?);
    writer.journal.set_local(&format!("{INVITES}/{name}"), &invite)?;
    Ok(invite.secret)
}

pub(crate) fn answer_join(writer: &mut Writer, guest: StationId, join: &Join) -> Result<Welcome, Error> {
    let host = writer.view().id();
    let invite = writer.exclusively(|writer| {
        let fits = |(_, invite): &(String, Invite)| proof(&invite.secret, Side::Guest, host, guest) == join.proof;
        let (name, mut invite) = guest_invites(writer)?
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
        let decision =
            stations::guests::admit(&writer.view().picture, invite.incident, guest, join.name.as_deref(), host)?;
        commands::commit_apart(writer, decision, invite.by.clone())?;
        writer.journal.set_local(&format!("{INVITES}/{name}"), &invite)?;
        tracing::info!(tablet = guest.short(), "guest admitted");
        Ok(invite)
    })?;
    let proof = proof(&invite.secret, Side::Host, host, guest).into();
    Ok(Welcome { proof, incident: invite.incident, introduction: credentials::introduction_for(writer, guest)? })
}

fn take_welcome(
    writer: &mut Writer,
    peers: &Peers,
    host: Greeting,
    secret: &GuestSecret,
    welcome: Welcome,
) -> Result<IncidentId, Error> {
    if proof(secret, Side::Host, host.station, writer.view().id()) != welcome.proof {
        return Err(Error::Cannot("the tablet that answered is not the one that showed the code"));
    }
    // A host that names a Control Facility is not believed for saying so. Its credentials must show it.
    if !writer.view().is_visit() {
        days::begin(writer, credentials::time_of_entrance(writer.view().id(), &welcome.introduction))?;
        writer.set(VISIT, &Visit { founder: host.control.is_none().then_some(host.station) })?;
    }
    if let Some(key) = host.control.filter(|_| writer.view().settings.control.is_none()) {
        let address = welcome.introduction.control.clone().filter(|(own, _)| *own == key).map(|(_, address)| address);
        writer.set(CONTROL, &Control { key, address })?;
    }
    credentials::take_introduction(writer, peers, host.station, welcome.introduction)?;
    match writer.view().reach_of(writer.view().id()) {
        Ok(Reach::Guest(_, incidents)) if incidents.contains(&welcome.incident) => Ok(welcome.incident),
        _ => Err(Error::Cannot("that tablet could not show that it may admit guests")),
    }
}

/// Turns nearby sync on, since the guest has to call.
pub async fn guest_code(links: &Links, incident: IncidentId, by: Option<String>) -> Result<GuestCode, Error> {
    let invited = links.work(move |writer, peers| {
        let secret = invite_guest(writer, incident, by)?;
        pairing::set_nearby(writer, peers, true).map(|()| (Some(secret), writer.view().id()))
    });
    let (secret, own) = invited.await?;
    for _ in 0..LISTENER_TRIES {
        let addresses = links.work(|_, peers| Ok(locked(&peers.nearby).addresses())).await?;
        // A stored address outlives the station that listened at it.
        if pairing::greet_any(&addresses).await.is_ok_and(|(_, greeting)| greeting.station == own) {
            let to_type = NearbyCode { addresses: addresses[..1].to_vec(), secret }.to_string();
            return Ok(GuestCode {
                to_scan: NearbyCode { addresses, secret }.to_string(),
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
    links: &Links,
    line: &impl Line,
    host: Greeting,
    secret: GuestSecret,
    name: Option<String>,
) -> Result<IncidentId, Error> {
    let own = links.store.view()?.id();
    let join = Join { proof: proof(&secret, Side::Guest, host.station, own).into(), name };
    let welcome = line.call(&join, CALL_TIMEOUT).await?;
    links.work(move |writer, peers| take_welcome(writer, peers, host, &secret, welcome)).await
}
