//! Passing on who has been heard, for the status page.

use std::time::Duration;

use tarpline_domain::StationId;
use tarpline_sync::{
    Line,
    wire::{Heard, RollCall},
};

use super::credentials;
use crate::{
    error::Error,
    links::{
        Links,
        state::{
            Peers,
            contacts::{MOST_STATIONS, Way},
        },
    },
    store::writer::Writer,
};

const ROLL_CALL_TIMEOUT: Duration = Duration::from_secs(8);

pub(crate) fn answer_roll_call(
    writer: &Writer,
    peers: &Peers,
    caller: StationId,
    call: &RollCall,
) -> Result<Heard, Error> {
    credentials::admit(writer, peers, caller)?;
    peers.contacts.take_sightings(writer, caller, &call.heard);
    let asked = call.stations.iter().take(MOST_STATIONS).copied();
    // Its own word must not come back to it as news.
    let asked =
        asked.filter(|station| peers.contacts.of(*station).is_some_and(|contact| contact.through != Some(caller)));
    Ok(Heard { heard: asked.filter_map(|station| peers.contacts.sighting(station, writer.view().now())).collect() })
}

/// Tells the other end which tablets this one is in touch with by itself, and asks it about `stations`.
pub(crate) async fn call_roll(links: &Links, line: &impl Line, stations: Vec<StationId>) -> Result<(), Error> {
    let (now, contacts) = (links.store.view()?.now(), &links.peers.contacts);
    let heard =
        Vec::from_iter(contacts.heard_by(Way::Nearby, now).into_iter().filter_map(|one| contacts.sighting(one, now)));
    if heard.is_empty() && stations.is_empty() {
        return Ok(());
    }
    let (teller, answer) = (line.station(), line.call(&RollCall { heard, stations }, ROLL_CALL_TIMEOUT).await?);
    links
        .work(move |writer, peers| {
            peers.contacts.take_sightings(writer, teller, &answer.heard);
            Ok(())
        })
        .await
}
