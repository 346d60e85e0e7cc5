//! Enrolling, syncing, and mutual aid.

use tarpline_domain::counted;
use tarpline_station::{
    Station,
    links::{
        enrollment,
        guests::{admission, delivering, moving, visits},
        neighbours, pairing,
        sync::exchange,
    },
    store::photos,
};
use tarpline_sync::{Address, Code, pairing::NearbyCode};

use crate::{
    progress,
    terminal::{Failure, block_on, say, tell},
};

pub fn invite(station: &Station, url: Address, name: Option<&str>, hours: u32) -> Result<(), Failure> {
    say(station.store().write(|writer| {
        enrollment::become_control(writer)?;
        enrollment::invite(writer, url, name, hours, None)
    })?)
}

pub fn enroll(
    code: &str,
    nearby: bool,
    moves: bool,
    open: impl Fn() -> Result<Station, Failure>,
) -> Result<(), Failure> {
    // A faulty code must not make a folder.
    code.parse::<Code>()?;
    let station = open()?;
    let name = block_on(async {
        let (links, visits) = (station.links(), station.visits());
        Ok(if moves { moving::move_tablet(links, visits, code).await } else { enrollment::enrol(links, code).await }?)
    })?;
    if nearby {
        station.links().write(|writer, peers| pairing::set_nearby(writer, peers, true))?;
    }
    say(format_args!("enrolled as {name}"))
}

pub fn sync(home: &Station, url: Option<Address>, nearby: Option<NearbyCode>) -> Result<(), Failure> {
    let (name, synced) = block_on(async {
        tokio::spawn(progress::of_sync(home.links().clone()));
        if nearby.is_none() {
            for incident in delivering::sync_left_visits(home.links(), home.visits()).await? {
                tell(format_args!("Records made as a guest in {incident} are still on this tablet only."));
            }
        }
        let here = home.current()?;
        Ok(match nearby {
            Some(tablet) => pairing::sync_nearby(here.links(), &tablet.addresses).await?,
            None if url.is_some() => ("the Control Facility".to_owned(), exchange::sync(here.links(), url).await?),
            None => neighbours::sync_with_any(here.links()).await?,
        })
    })?;
    let owed = photos::owed(&*home.current()?.store().view()?).len();
    if owed > 0 {
        tell(format_args!(
            "{} not reached this tablet's Control Facility. An older Tarpline there takes none.",
            counted(owed, "photo has", "photos have")
        ));
    }
    say(format_args!("level with {name}: {} sent, {} received", synced.sent, synced.received))
}

pub fn admit(station: &Station, incident: &str) -> Result<(), Failure> {
    let incident = station.store().view()?.picture().find_incident(incident)?.id;
    say(block_on(async { Ok(admission::guest_code(station.links(), incident, None).await?) })?.to_scan)
}

pub fn pair(home: &Station, code: &str, name: Option<String>) -> Result<(), Failure> {
    say(block_on(async { Ok(visits::pair(home.links(), home.visits(), code, name).await?) })?.text)
}

pub fn leave(home: &Station) -> Result<(), Failure> {
    home.store().write(|writer| visits::set_visiting(writer, None))?;
    say("back on this tablet's own records")
}
