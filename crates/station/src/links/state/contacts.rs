//! When each station was last heard, by which way, and how wrong its clock is. None of this is an entry, and none of it
//! decides anything.

use std::{
    collections::{BTreeSet, HashMap},
    sync::Mutex,
};

use serde::{Deserialize, Serialize};
use tarpline_domain::{StationId, Timestamp};
use tarpline_journal::{Journal, Purpose, Transaction};
use tarpline_sync::wire::{Sighting, WATCH_SECONDS};
use ts_rs::TS;

use crate::{error::Error, store::writer::Writer, threads::locked};

const CONTACTS: &str = "contact";
pub(crate) const MOST_STATIONS: usize = 1_000;
/// A link is heard at every watch, and a relay tells of it as often, so three missed is out of touch.
const IN_TOUCH_MILLISECONDS: i64 = 3_000 * WATCH_SECONDS as i64;
const SAVED_EVERY_MILLISECONDS: i64 = 60_000;
/// Often enough for another server on the same database to see that it is in touch.
const SHARED_EVERY_MILLISECONDS: i64 = IN_TOUCH_MILLISECONDS / 2;
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Way {
    /// The link between a tablet and the Control Facility.
    Link,
    Nearby,
    /// Another station was in touch with it.
    Relay,
    /// Its records came from another station, which may have had them a while.
    Carried,
    File,
    Camera,
    Radio,
    /// Being vouched for is not being heard.
    #[serde(skip)]
    Credentials,
}

impl Way {
    fn is_live(self) -> bool {
        matches!(self, Self::Link | Self::Nearby | Self::Relay)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Contact {
    pub at: Timestamp,
    pub way: Way,
    pub through: Option<StationId>,
    pub clock_ahead_seconds: Option<i64>,
    pub waiting: Option<u32>,
}

impl Contact {
    fn is_recent(&self, now: Timestamp) -> bool {
        (0..IN_TOUCH_MILLISECONDS).contains(&now.0.saturating_sub(self.at.0))
    }
}

/// Each with the time of its stored copy, which spares a write for every message.
#[derive(Default)]
pub(crate) struct Contacts(Mutex<HashMap<StationId, (Contact, Timestamp)>>);

impl Contacts {
    pub(super) fn reload(&self, journal: &Journal) -> Result<(), Error> {
        let all = journal.locals::<Contact>(CONTACTS)?;
        let mut contacts = locked(&self.0);
        for (station, stored) in all {
            if let Some(station) = StationId::parse(&station)
                && contacts.get(&station).is_none_or(|(_, saved_at)| *saved_at != stored.at)
            {
                contacts.insert(station, (stored, stored.at));
            }
        }
        Ok(())
    }

    pub fn of(&self, station: StationId) -> Option<Contact> {
        locked(&self.0).get(&station).map(|(contact, _)| *contact)
    }

    pub fn is_in_touch(&self, station: StationId, now: Timestamp) -> bool {
        self.of(station).is_some_and(|contact| contact.way.is_live() && contact.is_recent(now))
    }

    /// Those that have lately been heard in this way.
    pub fn heard_by(&self, way: Way, now: Timestamp) -> Vec<StationId> {
        let is_one = |contact: &Contact| contact.way == way && contact.is_recent(now);
        locked(&self.0).iter().filter(|(_, (contact, _))| is_one(contact)).map(|(station, _)| *station).collect()
    }

    /// What `contact` leaves out stands as it was last known.
    fn hear(&self, writer: &Writer, station: StationId, mut contact: Contact) {
        if station == writer.view().id() {
            return;
        }
        let before = locked(&self.0).get(&station).copied();
        contact.clock_ahead_seconds =
            contact.clock_ahead_seconds.or(before.and_then(|(known, _)| known.clock_ahead_seconds));
        if contact.way.is_live() {
            contact.waiting = contact.waiting.or(before.and_then(|(known, _)| known.waiting));
        }
        let in_minutes = |contact: &Contact| {
            (contact.way, contact.through, contact.waiting, contact.clock_ahead_seconds.map(|seconds| seconds / 60))
        };
        let every = if writer.view().is_shared() { SHARED_EVERY_MILLISECONDS } else { SAVED_EVERY_MILLISECONDS };
        let is_saved = |(known, saved_at): &(Contact, Timestamp)| {
            in_minutes(known) == in_minutes(&contact) && (0..every).contains(&contact.at.0.saturating_sub(saved_at.0))
        };
        let saved_at = before.filter(is_saved).map_or_else(
            || {
                // A full disk must not stop a sync that only reads.
                let _ = writer.journal.hint(|journal| journal.set_local(&format!("{CONTACTS}/{station}"), &contact));
                contact.at
            },
            |(_, saved_at)| saved_at,
        );
        locked(&self.0).insert(station, (contact, saved_at));
    }

    pub fn hear_directly(&self, writer: &Writer, station: StationId, clock: Option<Timestamp>, waiting: Option<u32>) {
        let view = writer.view();
        let (at, is_link) = (view.now(), view.is_control() || view.picture.is_facility(station));
        let ahead = clock.map(|clock| clock.0.saturating_sub(at.0) / 1000);
        let way = if is_link { Way::Link } else { Way::Nearby };
        self.hear(writer, station, Contact { at, way, through: None, clock_ahead_seconds: ahead, waiting });
    }

    /// Notes that something of `station`'s has come, unless there is better word of it.
    pub fn hear_of(&self, writer: &Writer, station: StationId, way: Way, bearer: StationId) {
        let at = writer.view().now();
        let is_idle_word = way == Way::Carried && (station == bearer || self.is_in_touch(station, at));
        if !is_idle_word && way != Way::Credentials {
            let through = Some(bearer).filter(|bearer| *bearer != station);
            self.hear(writer, station, Contact { at, way, through, clock_ahead_seconds: None, waiting: None });
        }
    }

    /// The same for the authors of a batch, in one write.
    pub fn hear_of_each(&self, writer: &Writer, stations: &BTreeSet<StationId>, way: Way, bearer: StationId) {
        let together = (stations.len() > 1).then(|| Transaction::begin(&writer.journal, Purpose::Hint));
        stations.iter().for_each(|station| self.hear_of(writer, *station, way, bearer));
        let _ = together.map(|together| together?.commit());
    }

    pub fn sighting(&self, station: StationId, now: Timestamp) -> Option<Sighting> {
        let Contact { at, clock_ahead_seconds, waiting, .. } =
            self.of(station).filter(|contact| contact.way.is_live())?;
        let seconds_ago = u32::try_from(now.0.saturating_sub(at.0) / 1000).ok()?;
        Some(Sighting { station, seconds_ago, clock_ahead_seconds, waiting })
    }

    pub fn take_sightings(&self, writer: &Writer, teller: StationId, sightings: &[Sighting]) {
        let tellers_clock = self.of(teller).and_then(|contact| contact.clock_ahead_seconds);
        for Sighting { station, seconds_ago, clock_ahead_seconds, waiting } in
            sightings.iter().take(MOST_STATIONS).copied()
        {
            let at = Timestamp(writer.view().now().0.saturating_sub(i64::from(seconds_ago) * 1000));
            let is_better = |known: Contact| match known.way {
                // While its own link holds it is heard at every watch, so a relay is never this much fresher.
                Way::Link | Way::Nearby => at.0.saturating_sub(known.at.0) > IN_TOUCH_MILLISECONDS / 2,
                Way::Carried => true,
                _ => at.0 > known.at.0,
            };
            if writer.view().reach_of(station).is_ok() && self.of(station).is_none_or(is_better) {
                let clock_ahead_seconds =
                    clock_ahead_seconds.zip(tellers_clock).map(|(one, other)| one.saturating_add(other));
                self.hear(
                    writer,
                    station,
                    Contact { at, way: Way::Relay, through: Some(teller), clock_ahead_seconds, waiting },
                );
            }
        }
    }
}
