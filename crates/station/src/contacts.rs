//! The status page: when each station was last heard, by which way, how wrong its clock is, and what it has yet to
//! deliver. None of this is an entry, and none of it decides anything.

use std::{
    collections::{BTreeSet, HashMap},
    time::Duration,
};

use serde::{Deserialize, Serialize};
use tarpline_domain::{IncidentId, StationId, Timestamp};
use tarpline_sync::{
    Line,
    wire::{Heard, RollCall, Sighting, WATCH_SECONDS},
};
use ts_rs::TS;

use crate::{Error, LinkState, Records, Station};

const CONTACTS: &str = "contact";
const ROLL_CALL_TIMEOUT: Duration = Duration::from_secs(8);
const MOST_STATIONS: usize = 1_000;
/// A link is heard at every watch, and a relay tells of it as often, so three missed is out of touch.
const IN_TOUCH_MILLISECONDS: i64 = 3_000 * WATCH_SECONDS as i64;
/// Less than this may be only the time that a message took.
const LEAST_CLOCK_ERROR_SECONDS: i64 = 45;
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
    Papers,
}

impl Way {
    fn is_live(self) -> bool {
        matches!(self, Self::Link | Self::Nearby | Self::Relay)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Contact {
    pub at: Timestamp,
    way: Way,
    through: Option<StationId>,
    clock_ahead_seconds: Option<i64>,
    waiting: Option<u32>,
}

/// Each with the time of its stored copy, which spares a write for every message.
pub(crate) type Contacts = HashMap<StationId, (Contact, Timestamp)>;

#[derive(Clone, Debug, Serialize, TS)]
pub struct StationStatus {
    pub station: StationId,
    pub name: String,
    pub is_this_one: bool,
    pub is_control: bool,
    pub guest_of: Option<String>,
    pub revoked: bool,
    pub in_touch: bool,
    pub heard_at: Option<Timestamp>,
    /// How it was heard, in words.
    pub way: Option<String>,
    /// Of this station's. Zero when they agree, and None when it has not been measured.
    #[ts(type = "number | null")]
    pub clock_ahead_seconds: Option<i64>,
    /// Records on it that had not reached the Control Facility when it was last heard.
    pub waiting: Option<u32>,
    /// Records by it that this tablet holds, and the Control Facility is not known to.
    pub waiting_here: u32,
}

impl Records {
    pub(crate) fn reload_contacts(&mut self) -> Result<(), Error> {
        for (station, stored) in self.journal.locals::<Contact>(CONTACTS)? {
            if let Some(station) = StationId::parse(&station)
                && self.contacts.get(&station).is_none_or(|(_, saved_at)| *saved_at != stored.at)
            {
                self.contacts.insert(station, (stored, stored.at));
            }
        }
        Ok(())
    }

    pub(crate) fn contact(&self, station: StationId) -> Option<Contact> {
        self.contacts.get(&station).map(|(contact, _)| *contact)
    }

    fn is_recent(&self, at: Timestamp) -> bool {
        (0..IN_TOUCH_MILLISECONDS).contains(&self.now().0.saturating_sub(at.0))
    }

    pub(crate) fn is_in_touch(&self, station: StationId) -> bool {
        self.contact(station).is_some_and(|contact| contact.way.is_live() && self.is_recent(contact.at))
    }

    pub(crate) fn linked_stations(&self) -> usize {
        let now = self.now().0;
        let is_linked = |contact: &Contact| {
            contact.way == Way::Link && (0..IN_TOUCH_MILLISECONDS).contains(&now.saturating_sub(contact.at.0))
        };
        self.contacts.values().filter(|(contact, _)| is_linked(contact)).count()
    }

    pub(crate) fn is_nearby(&self, station: StationId) -> bool {
        self.contact(station).is_some_and(|contact| contact.way == Way::Nearby && self.is_recent(contact.at))
    }

    /// What `contact` leaves out stands as it was last known.
    fn hear(&mut self, station: StationId, mut contact: Contact) {
        if station == self.id() {
            return;
        }
        let before = self.contacts.get(&station).copied();
        contact.clock_ahead_seconds =
            contact.clock_ahead_seconds.or(before.and_then(|(known, _)| known.clock_ahead_seconds));
        if contact.way.is_live() {
            contact.waiting = contact.waiting.or(before.and_then(|(known, _)| known.waiting));
        }
        let in_minutes = |contact: &Contact| {
            (contact.way, contact.through, contact.waiting, contact.clock_ahead_seconds.map(|seconds| seconds / 60))
        };
        let every = if self.is_shared { SHARED_EVERY_MILLISECONDS } else { SAVED_EVERY_MILLISECONDS };
        let is_saved = |(known, saved_at): &(Contact, Timestamp)| {
            in_minutes(known) == in_minutes(&contact) && (0..every).contains(&contact.at.0.saturating_sub(saved_at.0))
        };
        let saved_at = before.filter(is_saved).map_or_else(
            || {
                // A full disk must not stop a sync that only reads.
                let _ = self.journal.hint(|journal| journal.set_local(&format!("{CONTACTS}/{station}"), &contact));
                contact.at
            },
            |(_, saved_at)| saved_at,
        );
        self.contacts.insert(station, (contact, saved_at));
    }

    pub(crate) fn hear_directly(&mut self, station: StationId, clock: Option<Timestamp>, waiting: Option<u32>) {
        let (at, is_link) = (self.now(), self.is_control() || self.picture.is_facility(station));
        let ahead = clock.map(|clock| clock.0.saturating_sub(at.0) / 1000);
        let way = if is_link { Way::Link } else { Way::Nearby };
        self.hear(station, Contact { at, way, through: None, clock_ahead_seconds: ahead, waiting });
    }

    /// Notes that something of `station`'s has come, unless there is better word of it.
    pub(crate) fn hear_of(&mut self, station: StationId, way: Way, bearer: StationId) {
        let is_idle_word = way == Way::Carried && (station == bearer || self.is_in_touch(station));
        if !is_idle_word && way != Way::Papers {
            let through = Some(bearer).filter(|bearer| *bearer != station);
            self.hear(station, Contact { at: self.now(), way, through, clock_ahead_seconds: None, waiting: None });
        }
    }

    fn sighting(&self, station: StationId) -> Option<Sighting> {
        let Contact { at, clock_ahead_seconds, waiting, .. } =
            self.contact(station).filter(|contact| contact.way.is_live())?;
        let seconds_ago = u32::try_from(self.now().0.saturating_sub(at.0) / 1000).ok()?;
        Some(Sighting { station, seconds_ago, clock_ahead_seconds, waiting })
    }

    fn take_sightings(&mut self, teller: StationId, sightings: &[Sighting]) {
        let tellers_clock = self.contact(teller).and_then(|contact| contact.clock_ahead_seconds);
        for Sighting { station, seconds_ago, clock_ahead_seconds, waiting } in
            sightings.iter().take(MOST_STATIONS).copied()
        {
            let at = Timestamp(self.now().0.saturating_sub(i64::from(seconds_ago) * 1000));
            let is_better = |known: Contact| match known.way {
                // While its own link holds it is heard at every watch, so a relay is never this much fresher.
                Way::Link | Way::Nearby => at.0.saturating_sub(known.at.0) > IN_TOUCH_MILLISECONDS / 2,
                Way::Carried => true,
                _ => at.0 > known.at.0,
            };
            if self.picture.reach(station).is_some() && self.contact(station).is_none_or(is_better) {
                let clock_ahead_seconds =
                    clock_ahead_seconds.zip(tellers_clock).map(|(one, other)| one.saturating_add(other));
                self.hear(
                    station,
                    Contact { at, way: Way::Relay, through: Some(teller), clock_ahead_seconds, waiting },
                );
            }
        }
    }

    /// The tablets that this one is in touch with by itself.
    pub(crate) fn sightings_nearby(&self) -> Vec<Sighting> {
        self.contacts
            .keys()
            .filter(|station| self.is_nearby(**station))
            .filter_map(|station| self.sighting(*station))
            .collect()
    }

    pub(crate) fn answer_roll_call(&mut self, caller: StationId, call: &RollCall) -> Result<Heard, Error> {
        self.admit(caller)?;
        self.take_sightings(caller, &call.heard);
        let asked = call.stations.iter().take(MOST_STATIONS);
        // Its own word must not come back to it as news.
        let asked =
            asked.filter(|station| self.contact(**station).is_some_and(|contact| contact.through != Some(caller)));
        Ok(Heard { heard: asked.filter_map(|station| self.sighting(*station)).collect() })
    }

    /// Those at work in `incident`. Without one: every tablet at the Control Facility, and on a tablet those at work in
    /// any open incident, nearby, or with records waiting here.
    fn stations_of(&self, incident: Option<IncidentId>) -> Result<BTreeSet<StationId>, Error> {
        let at_work = |incident| self.picture.contributors(incident);
        if let Some(incident) = incident {
            return Ok(at_work(self.incident(incident)?));
        }
        if self.is_control() {
            let neighbours = self.linked_neighbours().into_iter().map(|(station, _)| station);
            return Ok(self.picture.tablets().into_iter().map(|tablet| tablet.id).chain(neighbours).collect());
        }
        let near = self.contacts.keys().copied().filter(|station| self.is_nearby(*station));
        let others = near.chain(self.undelivered().map(|(_, author, _)| author));
        let working = self.picture.current_incidents().into_iter().flat_map(at_work);
        Ok(working.chain(others).chain(self.picture.control()).chain([self.id()]).collect())
    }

    /// This one first, then the Control Facility, then by name.
    pub fn statuses(&self, incident: Option<IncidentId>) -> Result<Vec<StationStatus>, Error> {
        let mut waiting_here: HashMap<StationId, u32> = HashMap::new();
        self.undelivered().for_each(|(_, author, count)| *waiting_here.entry(author).or_default() += count);
        let guests: HashMap<_, _> =
            self.picture.tablets().into_iter().map(|tablet| (tablet.id, tablet.guest_of)).collect();
        let status = |station| {
            let (contact, is_this_one) = (self.contact(station), station == self.id());
            let error = contact.and_then(|contact| contact.clock_ahead_seconds);
            StationStatus {
                station,
                name: self.picture.station_name(station),
                is_this_one,
                is_control: self.picture.is_facility(station),
                guest_of: guests.get(&station).cloned().flatten(),
                revoked: self.picture.is_revoked(station),
                in_touch: self.is_in_touch(station),
                heard_at: contact.map(|contact| contact.at),
                way: contact.map(|contact| self.way_in_words(contact)),
                clock_ahead_seconds: error
                    .map(|seconds| if seconds.saturating_abs() < LEAST_CLOCK_ERROR_SECONDS { 0 } else { seconds }),
                waiting: if is_this_one { Some(self.waiting()) } else { contact.and_then(|contact| contact.waiting) },
                waiting_here: waiting_here.get(&station).copied().unwrap_or(0),
            }
        };
        let mut statuses: Vec<StationStatus> = self.stations_of(incident)?.into_iter().map(status).collect();
        statuses.sort_by_cached_key(|status| {
            (!status.is_this_one, !status.is_control, status.name.len(), status.name.clone())
        });
        Ok(statuses)
    }

    fn way_in_words(&self, Contact { way, through, .. }: Contact) -> String {
        let how = match way {
            Way::Link => "by its link",
            Way::Nearby => "tablet to tablet",
            Way::Relay | Way::Papers => "relayed",
            Way::Carried => "by its records alone",
            Way::File => "by file",
            Way::Camera => "by camera",
            Way::Radio => "by amateur radio",
        };
        through.map_or(how.to_owned(), |bearer| format!("{how}, through {}", self.picture.station_name(bearer)))
    }
}

impl Station {
    /// Tells the other end who is nearby, and asks it about `stations`.
    pub(crate) async fn call_roll(&self, line: &impl Line, stations: Vec<StationId>) -> Result<(), Error> {
        let heard = self.work(|records| Ok::<_, Error>(records.sightings_nearby())).await?;
        if heard.is_empty() && stations.is_empty() {
            return Ok(());
        }
        let (teller, answer) = (line.station(), line.call(&RollCall { heard, stations }, ROLL_CALL_TIMEOUT).await?);
        self.work(move |records| {
            records.take_sightings(teller, &answer.heard);
            Ok(())
        })
        .await
    }

    /// With the Control Facility's word on those out of this tablet's reach, when there is a link to it.
    pub(crate) async fn statuses(&self, incident: Option<IncidentId>) -> Result<Vec<StationStatus>, Error> {
        let known = self.work(move |records| {
            let client = records.client(None).ok().filter(|_| records.link().state == LinkState::Linked);
            Ok::<_, Error>((records.stations_of(incident)?, client))
        });
        if let (stations, Some(client)) = known.await? {
            // With no answer, what was last learnt stands, and ages.
            let _ = self.call_roll(&client, Vec::from_iter(stations)).await;
        }
        self.work(move |records| records.statuses(incident)).await
    }
}
