//! Whether this tablet syncs with nearby ones, and where they and it were last found.

use std::{
    collections::{BTreeMap, HashMap},
    net::SocketAddrV4,
    sync::Mutex,
};

use serde::{Deserialize, Serialize};
use tarpline_domain::{StationId, Timestamp};
use tarpline_journal::Journal;
use tarpline_sync::{own_addresses, pairing::MOST_ADDRESSES};

use super::delivery::Trouble;
use crate::{error::Error, store::writer::Writer, threads::locked};

const SWITCH: &str = "nearby";
const LISTENING: &str = "nearby-listening";
const TABLETS: &str = "nearby-tablet";
/// Of those remembered, and again of those found. Any others are reached through these.
pub(crate) const MOST_TABLETS: usize = 40;
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Remembered {
    pub addresses: Vec<SocketAddrV4>,
    met_at: Timestamp,
}

#[derive(Default)]
pub(crate) struct NearbyTablets {
    pub is_on: bool,
    /// Stored, so that a command can tell others where the running station is.
    pub listening: Option<SocketAddrV4>,
    pub remembered: BTreeMap<StationId, Remembered>,
    pub outcomes: HashMap<StationId, Result<(), Trouble>>,
    pub trouble: Trouble,
}

impl NearbyTablets {
    pub fn port(&self) -> Option<u16> {
        self.listening.filter(|_| self.is_on).map(|address| address.port())
    }

    pub fn addresses(&self) -> Vec<SocketAddrV4> {
        self.listening.filter(|_| self.is_on).map(own_addresses).unwrap_or_default()
    }

    pub fn linked(&self) -> impl Iterator<Item = StationId> {
        self.outcomes.iter().filter(|(_, outcome)| self.is_on && outcome.is_ok()).map(|(station, _)| *station)
    }
}

pub(super) fn reload(nearby: &Mutex<NearbyTablets>, journal: &Journal) -> Result<(), Error> {
    let (is_on, listening) = (journal.local(SWITCH)?.unwrap_or(false), journal.local(LISTENING)?);
    let remembered = journal.locals(TABLETS)?.into_iter();
    let remembered = remembered.filter_map(|(station, tablet)| Some((StationId::parse(&station)?, tablet))).collect();
    let mut nearby = locked(nearby);
    (nearby.is_on, nearby.listening, nearby.remembered) = (is_on, listening, remembered);
    Ok(())
}

pub(crate) fn switch(writer: &mut Writer, nearby: &Mutex<NearbyTablets>, is_on: bool) -> Result<(), Error> {
    writer.view().must_be_tablet()?;
    writer.journal.set_local(SWITCH, &is_on)?;
    locked(nearby).is_on = is_on;
    writer.changed();
    Ok(())
}

/// Only for a station that has shown that it belongs.
pub(crate) fn remember(
    writer: &mut Writer,
    nearby: &Mutex<NearbyTablets>,
    station: StationId,
    address: SocketAddrV4,
) -> Result<(), Error> {
    let (view, mut remembered) = (writer.view(), locked(nearby).remembered.clone());
    let mut addresses = remembered.remove(&station).map(|tablet| tablet.addresses).unwrap_or_default();
    if addresses.contains(&address) || view.is_control() || station == view.id() || view.picture.is_facility(station) {
        return Ok(());
    }
    addresses.insert(0, address);
    addresses.truncate(MOST_ADDRESSES / 2);
    let tablet = Remembered { addresses, met_at: view.now() };
    writer.journal.set_local(&format!("{TABLETS}/{station}"), &tablet)?;
    if remembered.len() >= MOST_TABLETS
        && let Some(oldest) = remembered.iter().min_by_key(|(_, tablet)| tablet.met_at.0).map(|(station, _)| *station)
    {
        writer.journal.remove_local(&format!("{TABLETS}/{oldest}"))?;
        remembered.remove(&oldest);
    }
    remembered.insert(station, tablet);
    locked(nearby).remembered = remembered;
    writer.changed();
    Ok(())
}

pub(crate) fn note_listening(
    writer: &mut Writer,
    nearby: &Mutex<NearbyTablets>,
    listening: Option<SocketAddrV4>,
    trouble: Trouble,
) {
    let before = std::mem::replace(&mut locked(nearby).listening, listening);
    locked(nearby).trouble = trouble;
    if listening != before {
        // Tablets can still find this one when its disk is full.
        let _ = listening.map_or_else(
            || writer.journal.remove_local(LISTENING),
            |address| writer.journal.set_local(LISTENING, &address),
        );
    }
    writer.changed();
}
