//! How this station stands with the others, for its screens.

use std::collections::{BTreeSet, HashMap};

use serde::Serialize;
use tarpline_domain::{
    IncidentId, LogId, Neighbour, StationId, Timestamp,
    stations::{self, tablets},
};
use tarpline_sync::pairing::NearbyCode;
use ts_rs::TS;

use super::{
    Links, neighbours,
    state::{
        Peers,
        contacts::{Contact, Way},
    },
    sync::roll_call,
};
use crate::{error::Error, links, store::view::View, threads::locked};

/// Less than this may be only the time that a message took.
const LEAST_CLOCK_ERROR_SECONDS: i64 = 45;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum LinkState {
    Unenrolled,
    Unlinked,
    Linked,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Link {
    pub state: LinkState,
    /// Records on this tablet that the Control Facility is not known to hold.
    pub waiting: u32,
    /// Those of them that no other tablet is known to hold either.
    pub only_here: u32,
    /// Records made as another agency's guest, which are still on this tablet alone.
    pub for_hosts: u32,
    /// How many tablets this one is linked with just now.
    pub nearby: usize,
    pub reached_at: Option<Timestamp>,
    /// Why there is no link, when it is more than being out of reach.
    pub trouble: Option<String>,
    pub address: Option<String>,
    /// The neighbouring Control Facility that this tablet has failed over to, while its own is out of reach.
    pub stand_in: Option<String>,
}

#[derive(Serialize, TS)]
pub struct NearbyStatus {
    pub is_on: bool,
    /// For another tablet to scan or type. None while this one is on no network.
    pub address: Option<String>,
    pub linked: Vec<String>,
    pub troubles: Vec<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct NeighbourInTouch {
    #[serde(flatten)]
    pub neighbour: Neighbour,
    pub in_touch: bool,
    pub trouble: Option<String>,
}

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

pub fn link(view: &View, peers: &Peers) -> Link {
    let nearby = locked(&peers.nearby).linked().count();
    let delivery = locked(&peers.delivery);
    let failed_over =
        delivery.failed_over.filter(|to| delivery.is_linked_with(*to) && delivery.has_lost_control_facility(view));
    let state = match (&view.settings.control, &delivery.outcome) {
        (None, _) => LinkState::Unenrolled,
        (_, Some(Ok(()))) => LinkState::Linked,
        _ if failed_over.is_some() => LinkState::Linked,
        _ => LinkState::Unlinked,
    };
    Link {
        state,
        stand_in: failed_over.map(|neighbour| view.picture.station_name(neighbour)),
        waiting: delivery.waiting(view),
        only_here: delivery.only_here(view),
        for_hosts: delivery.owed_to_hosts.values().fold(0, |sum, count| sum.saturating_add(*count)),
        nearby,
        reached_at: delivery.reached_at,
        trouble: delivery.outcome.clone().and_then(Result::err).flatten(),
        address: view.settings.control.as_ref().and_then(|control| Some(control.address.as_ref()?.to_string())),
    }
}

/// How many of a log's entries the Control Facility is known to hold.
pub fn delivered(view: &View, peers: &Peers, log: LogId) -> u32 {
    locked(&peers.delivery).delivered(view, log)
}

pub fn nearby_status(view: &View, peers: &Peers) -> NearbyStatus {
    let nearby = locked(&peers.nearby);
    let addresses = nearby.addresses();
    let mut linked: Vec<String> = nearby.linked().map(|station| view.picture.station_name(station)).collect();
    linked.sort();
    // Another agency's tablets refuse this one all day, and that is no fault.
    let known = nearby.outcomes.iter().filter(|(station, _)| view.reach_of(**station).is_ok());
    let faults = known.filter_map(|(station, outcome)| {
        Some(format!("{}: {}", view.picture.station_name(*station), outcome.clone().err()??))
    });
    NearbyStatus {
        is_on: nearby.is_on,
        address: (!addresses.is_empty()).then(|| NearbyCode { addresses, secret: None }.to_string()),
        linked,
        troubles: nearby.trouble.clone().into_iter().chain(faults).filter(|_| nearby.is_on).collect(),
    }
}

pub fn neighbours_in_touch(view: &View, peers: &Peers) -> Vec<NeighbourInTouch> {
    let each = stations::neighbours::neighbours(&view.picture).into_iter().map(|neighbour| {
        let outcome =
            locked(&peers.delivery).neighbours.get(&neighbour.station).filter(|_| !neighbour.unlinked).cloned();
        let is_heard = peers.contacts.is_in_touch(neighbour.station, view.now());
        let in_touch = !neighbour.unlinked && outcome.as_ref().map_or(is_heard, Result::is_ok);
        NeighbourInTouch { neighbour, in_touch, trouble: outcome.and_then(Result::err).flatten() }
    });
    each.collect()
}

/// Those at work in `incident`. Without one: every tablet at the Control Facility, and on a tablet those at work in any
/// open incident, nearby, or with records waiting here.
fn stations_of(view: &View, peers: &Peers, incident: Option<IncidentId>) -> Result<BTreeSet<StationId>, Error> {
    let at_work = |incident| tablets::contributors(&view.picture, incident);
    if let Some(incident) = incident {
        return Ok(at_work(view.incident(incident)?));
    }
    if view.is_control() {
        let linked = neighbours::linked_neighbours(view).into_iter().map(|(station, _)| station);
        return Ok(tablets::tablets(&view.picture).into_iter().map(|tablet| tablet.id).chain(linked).collect());
    }
    let mut others = peers.contacts.heard_by(Way::Nearby, view.now());
    others.extend(locked(&peers.delivery).undelivered(view).map(|(_, head, _)| head.header.author));
    let working = view.picture.current_incidents().into_iter().flat_map(at_work);
    Ok(working.chain(others).chain(view.picture.control()).chain([view.id()]).collect())
}

/// This one first, then the Control Facility, then by name.
pub fn statuses(view: &View, peers: &Peers, incident: Option<IncidentId>) -> Result<Vec<StationStatus>, Error> {
    let mut waiting_here: HashMap<StationId, u32> = HashMap::new();
    locked(&peers.delivery)
        .undelivered(view)
        .for_each(|(_, head, count)| *waiting_here.entry(head.header.author).or_default() += count);
    let guests: HashMap<_, _> =
        tablets::tablets(&view.picture).into_iter().map(|tablet| (tablet.id, tablet.guest_of)).collect();
    let status = |station| {
        let (contact, is_this_one) = (peers.contacts.of(station), station == view.id());
        let error = contact.and_then(|contact| contact.clock_ahead_seconds);
        StationStatus {
            station,
            name: view.picture.station_name(station),
            is_this_one,
            is_control: view.picture.is_facility(station),
            guest_of: guests.get(&station).cloned().flatten(),
            revoked: view.picture.is_revoked(station),
            in_touch: peers.contacts.is_in_touch(station, view.now()),
            heard_at: contact.map(|contact| contact.at),
            way: contact.map(|contact| way_in_words(view, contact)),
            clock_ahead_seconds: error
                .map(|seconds| if seconds.saturating_abs() < LEAST_CLOCK_ERROR_SECONDS { 0 } else { seconds }),
            waiting: if is_this_one {
                Some(locked(&peers.delivery).waiting(view))
            } else {
                contact.and_then(|contact| contact.waiting)
            },
            waiting_here: waiting_here.get(&station).copied().unwrap_or(0),
        }
    };
    let mut statuses: Vec<StationStatus> = stations_of(view, peers, incident)?.into_iter().map(status).collect();
    statuses
        .sort_by_cached_key(|status| (!status.is_this_one, !status.is_control, status.name.len(), status.name.clone()));
    Ok(statuses)
}

/// With the Control Facility's word on those out of this tablet's reach, when there is a link to it.
pub(crate) async fn latest_statuses(links: &Links, incident: Option<IncidentId>) -> Result<Vec<StationStatus>, Error> {
    let (stations, client) = links.read(|view, peers| {
        let client = links::control_client(view, None).ok().filter(|_| link(view, peers).state == LinkState::Linked);
        (stations_of(view, peers, incident), client)
    })?;
    if let Some(client) = client {
        // With no answer, what was last learnt stands, and ages.
        let _ = roll_call::call_roll(links, &client, Vec::from_iter(stations?)).await;
    }
    links.read(|view, peers| statuses(view, peers, incident))?
}

fn way_in_words(view: &View, Contact { way, through, .. }: Contact) -> String {
    let how = match way {
        Way::Link => "by its link",
        Way::Nearby => "tablet to tablet",
        Way::Relay | Way::Credentials => "relayed",
        Way::Carried => "by its records alone",
        Way::File => "by file",
        Way::Camera => "by camera",
        Way::Radio => "by amateur radio",
    };
    through.map_or(how.to_owned(), |bearer| format!("{how}, through {}", view.picture.station_name(bearer)))
}
