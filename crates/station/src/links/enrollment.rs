//! Becoming a Control Facility, inviting tablets, and joining one.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use tarpline_domain::{StationId, Timestamp, stations};
use tarpline_sync::{
    Address, Code, Line,
    wire::{Enrol, Enrolled, Introduction},
};

use super::{
    Links,
    state::Peers,
    sync::{
        credentials, days,
        exchange::{self, Round},
    },
};
use crate::{
    error::Error,
    store::{
        commands,
        settings::{CONTROL, Control},
        view::View,
        writer::Writer,
    },
};

pub const CODE_HOURS: u32 = 24;
pub(crate) const ENROL_TIMEOUT: Duration = Duration::from_secs(20);
pub(crate) const IS_A_GUEST: Error =
    Error::Cannot("this tablet is a guest just now. Go back to its own records, and then enroll");
const INVITES: &str = "invite";
#[derive(Serialize, Deserialize)]
pub(crate) struct Invite {
    name: Option<String>,
    expires: Timestamp,
    /// The account that made the code, which the enrolment is recorded under.
    by: Option<String>,
    /// It links a Control Facility, and enrols no tablet.
    #[serde(default)]
    for_neighbour: bool,
}

/// Does nothing on a station that already is one.
pub fn become_control(writer: &mut Writer) -> Result<(), Error> {
    match &writer.view().settings.control {
        None => writer.set(CONTROL, &Control { key: writer.view().id(), address: None }),
        Some(_) if writer.view().is_control() => Ok(()),
        Some(_) => {
            Err(Error::Cannot("this folder is an enrolled tablet's. Give the Control Facility a folder of its own"))
        }
    }
}

/// A code for one tablet, good for `hours` by this station's clock.
pub fn invite(
    writer: &mut Writer,
    address: Address,
    name: Option<&str>,
    hours: u32,
    by: Option<String>,
) -> Result<Code, Error> {
    make_code(writer, address, hours, stations::enrollment::tablet_name(name)?, by, false)
}

pub fn invite_neighbour(writer: &mut Writer, address: Address, by: Option<String>) -> Result<Code, Error> {
    make_code(writer, address, CODE_HOURS, None, by, true)
}

fn make_code(
    writer: &mut Writer,
    address: Address,
    hours: u32,
    name: Option<String>,
    by: Option<String>,
    for_neighbour: bool,
) -> Result<Code, Error> {
    if !writer.view().is_control() {
        return Err(Error::Cannot("only the Control Facility can enroll tablets"));
    }
    let secret = writer.journal.random()?;
    let expires = Timestamp(writer.view().now().0.saturating_add(i64::from(hours) * 3_600_000));
    let invite = Invite { name, expires, by, for_neighbour };
    writer.journal.set_local(&format!("{INVITES}/{}", Code::invite(&secret)), &invite)?;
    Ok(Code { address, key: writer.view().id(), secret })
}

pub(crate) fn answer_enrol(writer: &mut Writer, caller: StationId, enrol: &Enrol) -> Result<Enrolled, Error> {
    spend_code(writer, caller, &enrol.secret, None)?;
    let introduction = credentials::introduction_for(writer, caller)?;
    Ok(Enrolled { name: writer.view().picture.station_name(caller), introduction })
}

/// `neighbour` is the address of a caller that is a Control Facility.
pub(crate) fn spend_code(
    writer: &mut Writer,
    caller: StationId,
    secret: &[u8; 16],
    neighbour: Option<Address>,
) -> Result<(), Error> {
    let id = Code::invite(secret);
    let stored_as = format!("{INVITES}/{id}");
    writer.exclusively(|writer| {
        let view = writer.view();
        // A code is spent by the signed enrolment, so it stays spent when a restored server is refilled.
        match stations::enrollment::invited_by(&view.picture, id) {
            // The first reply was lost.
            Some(holder) if holder == caller && !view.picture.is_revoked(caller) => return Ok(()),
            Some(_) => return Err(Error::Cannot("that enrollment code has already been used. Ask for a new one")),
            None => {}
        }
        let invite: Option<Invite> = writer.journal.local(&stored_as)?;
        let invite = invite.ok_or(Error::Cannot("that enrollment code is not known here. Ask for a new one"))?;
        if view.now().0 >= invite.expires.0 {
            return Err(Error::Cannot("that enrollment code has expired. Ask for a new one"));
        }
        let decision = match (neighbour, invite.for_neighbour) {
            (None, false) => stations::enrollment::enrol(&view.picture, caller, invite.name, id, view.id())?,
            (Some(address), true) => {
                stations::neighbours::link(&view.picture, caller, address.to_string(), id, view.id())?
            }
            (None, true) => return Err(Error::Cannot("that code links a Control Facility. Ask for a tablet's")),
            (Some(_), false) => return Err(Error::Cannot("that code enrolls a tablet. Ask for a neighbor's")),
        };
        commands::commit_apart(writer, decision, invite.by)?;
        let event = if invite.for_neighbour { "neighbour linked" } else { "tablet enrolled" };
        tracing::info!(station = caller.short(), "{event}");
        Ok(writer.journal.remove_local(&stored_as)?)
    })
}

fn may_join(view: &View, key: StationId) -> Result<(), Error> {
    view.must_be_tablet()?;
    match view.picture.control() {
        _ if view.is_visit() => Err(IS_A_GUEST),
        // Its patients must not be handed to another agency by one wrong scan.
        Some(trusted) if trusted != key => Err(Error::Cannot(
            "this tablet is enrolled with another Control Facility. To leave that one, move the tablet",
        )),
        _ => Ok(()),
    }
}

/// Spends a code, and returns the name that this tablet goes by. What it recorded before is kept.
pub async fn enrol(links: &Links, code: &str) -> Result<String, Error> {
    let code: Code = code.parse()?;
    enrol_over(links, &links.client(code.address.clone(), code.key)?, code).await
}

pub async fn enrol_over(links: &Links, line: &impl Line, Code { address, key, secret }: Code) -> Result<String, Error> {
    links.work(move |writer, _| may_join(writer.view(), key)).await?;
    let Enrolled { name, introduction } = line.call(&Enrol { secret }, ENROL_TIMEOUT).await?;
    let enrolled = links.work(move |writer, peers| {
        may_join(writer.view(), key)?;
        let enrolled = writer.exclusively(|writer| take_enrolment(writer, peers, key, address, introduction));
        writer.reload().and(enrolled)
    });
    enrolled.await?;
    fetch_enrolments(links, line).await;
    Ok(name)
}

/// For one transaction, since a tablet without its credentials and key could reach no other.
pub(crate) fn take_enrolment(
    writer: &mut Writer,
    peers: &Peers,
    key: StationId,
    address: Address,
    introduction: Introduction,
) -> Result<(), Error> {
    let is_new = writer.view().settings.control.is_none();
    writer.set(CONTROL, &Control { key, address: Some(address) })?;
    let enrolled = credentials::time_of_entrance(writer.view().id(), &introduction);
    credentials::take_introduction(writer, peers, key, introduction)?;
    if is_new { days::begin(writer, enrolled) } else { Ok(()) }
}

/// For the other tablets' names, and revocations. If this fails, sync fetches them.
pub(crate) async fn fetch_enrolments(links: &Links, line: &impl Line) {
    if let Err(error) = exchange::get_level(links, line, Round::of_enrolments()).await {
        tracing::warn!(%error, "enrolments not fetched yet");
    }
}
