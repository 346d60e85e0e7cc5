//! Moving a tablet to another Control Facility. All that it held is set aside, as a visit to the former one, and it
//! starts afresh under a new identity. So the new facility could not accept a record of the old one's if it were sent.

use std::{sync::Arc, time::Duration};

use tarpline_domain::StationId;
use tarpline_journal::Identity;
use tarpline_sync::{Client, Code, Line, LinkError, wire::Enrol};

use super::visits::Visits;
use crate::{
    error::Error,
    links::{
        Links,
        enrollment::{self, ENROL_TIMEOUT},
        state::{Peers, nearby_tablets::SWITCH},
        sync::{days, exchange},
    },
    store::{
        photos,
        settings::{DROPS, FORMER, KEEP_DAYS, VISITED, VISITING},
        view::View,
        writer::Writer,
    },
    threads::{blocking, locked},
};

/// The identity that a move will take. It is kept, so that the same code works again when its reply is lost.
const NEXT_IDENTITY: &str = "next-identity";
/// What belongs to the device and not to an agency. The last three let a browser station's user stay in.
const KEPT: [&str; 7] = [DROPS, KEEP_DAYS, SWITCH, VISITED, "certificate", "link-key", "session"];
const BETWEEN_LOOKS: Duration = Duration::from_secs(2);

/// The same as enrolling, for a tablet that has no other Control Facility. A code that fails changes nothing.
pub async fn move_tablet(home: &Links, visits: &Arc<Visits>, code: &str) -> Result<String, Error> {
    let Code { address, key, secret } = code.parse()?;
    let next = home.work(move |writer, _| writer.exclusively(|writer| next_identity(writer, key))).await?;
    let Some(seed) = next else { return enrollment::enrol(home, code).await };
    let client = Client::new(&Identity::from_seed(&seed), address.clone(), key)?;
    let enrolled = client.call(&Enrol { secret }, ENROL_TIMEOUT).await?;
    let (name, visits) = (enrolled.name.clone(), visits.clone());
    let moved = home.work(move |writer, peers| {
        let moved = writer.exclusively(|writer| {
            if next_identity(writer, key)? != Some(seed) {
                return Err(Error::Cannot("this tablet has just been moved. Look at its link"));
            }
            set_aside(writer, &visits, &seed)?;
            enrollment::take_enrolment(writer, peers, key, address, enrolled.introduction)
        });
        writer.reload().and(moved)?;
        Ok(writer.journal.scrub()?)
    });
    moved.await?;
    enrollment::fetch_enrolments(home, &client).await;
    Ok(name)
}

/// None where there is no other Control Facility to leave.
fn next_identity(writer: &mut Writer, to: StationId) -> Result<Option<[u8; 32]>, Error> {
    let view = writer.view();
    view.must_be_tablet()?;
    if view.settings.visiting.is_some() {
        return Err(enrollment::IS_A_GUEST);
    }
    if view.picture.control().is_none_or(|own| own == to) {
        return Ok(None);
    }
    let name = format!("{NEXT_IDENTITY}/{to}");
    let seed = writer.journal.local(&name)?.map_or_else(|| writer.journal.random(), Ok)?;
    writer.journal.set_local(&name, &seed)?;
    Ok(Some(seed))
}

/// The copy is whole and checked before anything is removed, and counts for nothing until this transaction lists it.
fn set_aside(writer: &mut Writer, visits: &Visits, seed: &[u8; 32]) -> Result<(), Error> {
    let (former, view) = (writer.view().id(), writer.view());
    let name = format!("{} (before the move)", view.picture.control_name().unwrap_or("Control"));
    let (folder, key_storage) = visits.folder_of(former)?;
    writer.journal.remove_locals(NEXT_IDENTITY)?;
    writer.journal.remove_local(VISITING)?;
    writer.journal.set_local(FORMER, &true)?;
    writer.journal.copy_to_folder(&folder, key_storage)?;
    start_afresh(writer, seed, &KEPT)?;
    Ok(writer.journal.set_local(&format!("{VISITED}/{former}"), &name)?)
}

fn start_afresh(writer: &mut Writer, seed: &[u8; 32], kept: &[&str]) -> Result<(), Error> {
    let drops = writer.view().settings.drops + 1;
    writer.journal.start_afresh(seed, kept)?;
    Ok(writer.journal.set_local(DROPS, &drops)?)
}

fn is_all_held(view: &View, peers: &Peers) -> bool {
    let delivery = locked(&peers.delivery);
    let holds = |control, log, length| delivery.held_by(view, control, log) == length || days::is_left_over(view, log);
    photos::owed(view).is_empty()
        && view
            .heads
            .iter()
            .all(|(log, head)| view.picture.control().is_some_and(|control| holds(control, *log, head.length)))
}

/// Syncs what was set aside, and erases it if its Control Facility has it all. Returns whether it is gone.
pub(crate) async fn hand_back(home: &Links, host: StationId, former: &Links) -> Result<bool, Error> {
    // With none, an erasure was cut short before it was unlisted.
    if former.read(|view, _| view.settings.control.is_some())? {
        match exchange::sync(former, None).await {
            // One that has revoked the tablet will say no more, so its last word stands.
            Ok(_) | Err(Error::Link(LinkError::Revoked)) => {}
            Err(error) => return Err(error),
        }
    }
    let (home, former) = (home.clone(), former.clone());
    let erase = move |writer: &mut Writer, peers: &Peers| {
        let is_due = writer.exclusively(|writer| {
            let (is_due, seed) = (is_all_held(writer.view(), peers), writer.journal.random()?);
            is_due.then(|| start_afresh(writer, &seed, &[FORMER])).transpose().map(|_| is_due)
        })?;
        writer.reload()?;
        Ok(writer.journal.scrub().map(|()| is_due)?)
    };
    let unlist = move |writer: &mut Writer| {
        let is_gone = writer.view().settings.visiting != Some(host) && former.write(erase)?;
        is_gone.then(|| writer.journal.remove_local(&format!("{VISITED}/{host}"))).transpose()?;
        writer.changed();
        Ok(is_gone)
    };
    blocking(move || home.store.write(|writer| writer.exclusively(unlist))).await
}

/// Returns once the records that were set aside have been delivered and erased.
pub(crate) async fn erase_when_delivered(home: &Links, host: StationId, former: &Links) {
    loop {
        let is_due = former.read(|view, peers| {
            let has_answered = matches!(locked(&peers.delivery).outcome, Some(Ok(()) | Err(Some(_))));
            (has_answered || view.settings.control.is_none()) && is_all_held(view, peers)
        });
        if is_due.unwrap_or(false) && hand_back(home, host, former).await.unwrap_or(false) {
            return;
        }
        tokio::time::sleep(BETWEEN_LOOKS).await;
    }
}
