//! Finding a nearby tablet at the addresses that it shows, and syncing with it once.

use std::net::SocketAddr;

use tarpline_sync::{greet_nearby, ways_to, wire::Greeting};
use tokio::task::JoinSet;

use super::{
    Links,
    state::{Peers, nearby_tablets},
    sync::exchange::{self, Synced},
};
use crate::{error::Error, store::writer::Writer};

/// Whichever answers first.
pub(crate) async fn greet_any(addresses: &[SocketAddr]) -> Result<(SocketAddr, Greeting), Error> {
    let ways = addresses.iter().copied().flat_map(ways_to);
    let calls = ways.map(async |address| greet_nearby(address).await.map(|greeting| (address, greeting)));
    let (mut calls, mut failure) = (JoinSet::from_iter(calls), Error::Cannot("this tablet is on no network"));
    while let Some(Ok(answer)) = calls.join_next().await {
        match answer {
            Ok(found) => return Ok(found),
            Err(error) => failure = Error::from(error).of_tablet(),
        }
    }
    Err(failure)
}

pub fn set_nearby(writer: &mut Writer, peers: &Peers, is_on: bool) -> Result<(), Error> {
    nearby_tablets::switch(writer, &peers.nearby, is_on)
}

/// Syncs once with the tablet at any of these addresses, and remembers it. Returns its name too.
pub async fn sync_nearby(links: &Links, addresses: &[SocketAddr]) -> Result<(String, Synced), Error> {
    let (address, Greeting { station, .. }) = greet_any(addresses).await?;
    if station == links.read(|view, _| view.must_be_tablet().map(|()| view.id()))?? {
        return Err(Error::Cannot("that is this tablet's own address. Give the other tablet's"));
    }
    let synced =
        exchange::sync_with_photos(links, &links.nearby_client(address, station)?).await.map_err(Error::of_tablet)?;
    links.work(move |writer, peers| nearby_tablets::remember(writer, &peers.nearby, station, address)).await?;
    Ok((links.name_of(station)?, synced))
}
