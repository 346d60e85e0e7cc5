//! Tablet to tablet: while the switch is on, this one listens, announces itself, and keeps a link to each that it knows
//! of. A link carries everyone's entries, so any chain of tablets is enough.

use std::{
    collections::{BTreeMap, HashMap},
    net::{Ipv4Addr, SocketAddr, SocketAddrV4},
    time::Duration,
};

use serde::{Deserialize, Serialize};
use tarpline_domain::{StationId, Timestamp};
use tarpline_sync::{
    Client, Discovery, LinkError, greet, own_addresses,
    pairing::{MOST_ADDRESSES, NEARBY_PORT, Pairing},
    wire::Greeting,
};
use tokio::{
    net::TcpListener,
    sync::watch,
    task::{AbortHandle, JoinSet},
};
use ts_rs::TS;

use crate::{
    Error, Records, Station, Synced,
    delivery::Trouble,
    door::{self, listener},
    link::pause_after,
};

const SWITCH: &str = "nearby";
const LISTENING: &str = "nearby-listening";
const TABLETS: &str = "nearby-tablet";
/// Of those remembered, and again of those found. Any others are reached through these.
const MOST_TABLETS: usize = 40;
/// A second station on one machine takes the next port, so that it too can be remembered.
const PORTS_TRIED: u16 = 8;
const RETRY_LISTENING: Duration = Duration::from_secs(5);
/// The pause between tries grows to this, for a tablet that has long been out of reach.
const LONGEST_PAUSE_FACTOR: u32 = 6;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Remembered {
    addresses: Vec<SocketAddrV4>,
    met_at: Timestamp,
}

#[derive(Default)]
pub(crate) struct Nearby {
    pub is_on: bool,
    /// Stored, so that a command can tell others where the running station is.
    listening: Option<SocketAddrV4>,
    remembered: BTreeMap<StationId, Remembered>,
    pub outcomes: HashMap<StationId, Result<(), Trouble>>,
    trouble: Trouble,
}

#[derive(Serialize, TS)]
pub struct NearbyStatus {
    pub is_on: bool,
    /// For another tablet to scan or type. None while this one is on no network.
    pub address: Option<String>,
    pub linked: Vec<String>,
    pub troubles: Vec<String>,
}

impl Nearby {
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

impl Records {
    pub(crate) fn reload_nearby(&mut self) -> Result<(), Error> {
        (self.nearby.is_on, self.nearby.listening) =
            (self.journal.local(SWITCH)?.unwrap_or(false), self.journal.local(LISTENING)?);
        let remembered = self.journal.locals(TABLETS)?.into_iter();
        self.nearby.remembered =
            remembered.filter_map(|(station, tablet)| Some((StationId::parse(&station)?, tablet))).collect();
        Ok(())
    }

    pub fn set_nearby(&mut self, is_on: bool) -> Result<(), Error> {
        self.must_be_tablet()?;
        self.journal.set_local(SWITCH, &is_on)?;
        self.nearby.is_on = is_on;
        self.changed();
        Ok(())
    }

    pub fn nearby_status(&self) -> NearbyStatus {
        let addresses = self.nearby.addresses();
        let mut linked: Vec<String> = self.nearby.linked().map(|station| self.picture.station_name(station)).collect();
        linked.sort();
        // Another agency's tablets refuse this one all day, and that is no fault.
        let known = self.nearby.outcomes.iter().filter(|(station, _)| self.picture.reach(**station).is_some());
        let faults = known.filter_map(|(station, outcome)| {
            Some(format!("{}: {}", self.picture.station_name(*station), outcome.clone().err()??))
        });
        NearbyStatus {
            is_on: self.nearby.is_on,
            address: (!addresses.is_empty()).then(|| Pairing { addresses, secret: None }.to_string()),
            linked,
            troubles: self.nearby.trouble.clone().into_iter().chain(faults).filter(|_| self.nearby.is_on).collect(),
        }
    }

    /// Only for a station that has shown that it belongs.
    pub(crate) fn remember_tablet(&mut self, station: StationId, address: SocketAddrV4) -> Result<(), Error> {
        let mut addresses =
            self.nearby.remembered.get(&station).map(|tablet| tablet.addresses.clone()).unwrap_or_default();
        if addresses.contains(&address)
            || self.is_control()
            || station == self.id()
            || self.picture.is_facility(station)
        {
            return Ok(());
        }
        addresses.insert(0, address);
        addresses.truncate(MOST_ADDRESSES / 2);
        let tablet = Remembered { addresses, met_at: self.now() };
        self.journal.set_local(&format!("{TABLETS}/{station}"), &tablet)?;
        let remembered = &mut self.nearby.remembered;
        if remembered.len() >= MOST_TABLETS
            && !remembered.contains_key(&station)
            && let Some(oldest) =
                remembered.iter().min_by_key(|(_, tablet)| tablet.met_at.0).map(|(station, _)| *station)
        {
            self.journal.remove_local(&format!("{TABLETS}/{oldest}"))?;
            remembered.remove(&oldest);
        }
        remembered.insert(station, tablet);
        self.changed();
        Ok(())
    }

    fn note_listening(&mut self, listening: Option<SocketAddrV4>, trouble: Trouble) -> Result<(), Error> {
        if listening != self.nearby.listening {
            // Tablets can still find this one when its disk is full.
            let _ = listening.map_or_else(
                || self.journal.remove_local(LISTENING),
                |address| self.journal.set_local(LISTENING, &address),
            );
        }
        (self.nearby.listening, self.nearby.trouble) = (listening, trouble);
        self.changed();
        Ok(())
    }
}

/// Every network that the tablet is on, unless `TARPLINE_NEARBY` names one address.
async fn listen() -> Result<(TcpListener, SocketAddrV4), String> {
    let wanted = match std::env::var("TARPLINE_NEARBY") {
        Ok(text) => {
            text.parse().map_err(|_| "TARPLINE_NEARBY is not an IPv4 address and port, such as 192.168.1.5:8441.")?
        }
        Err(_) => SocketAddrV4::new(Ipv4Addr::UNSPECIFIED, NEARBY_PORT),
    };
    let mut bound = TcpListener::bind(wanted).await;
    for next in 1..PORTS_TRIED {
        if bound.is_err() {
            bound = TcpListener::bind((*wanted.ip(), wanted.port().saturating_add(next))).await;
        }
    }
    match bound.and_then(|listener| Ok((listener.local_addr()?, listener))) {
        Ok((SocketAddr::V4(address), listener)) => Ok((listener, address)),
        Ok(_) => Err("Other tablets cannot call this one: it has no IPv4 address.".to_owned()),
        Err(error) => Err(format!("Other tablets cannot call this one at {wanted}: {error}.")),
    }
}

/// Whichever answers first.
pub(crate) async fn greet_any(addresses: &[SocketAddrV4]) -> Result<(SocketAddrV4, Greeting), Error> {
    let calls =
        addresses.iter().copied().map(async |address| greet(address.into()).await.map(|greeting| (address, greeting)));
    let (mut calls, mut failure) = (JoinSet::from_iter(calls), Error::Interrupted);
    while let Some(Ok(answer)) = calls.join_next().await {
        match answer {
            Ok(found) => return Ok(found),
            Err(error) => failure = Error::from(error).of_tablet(),
        }
    }
    Err(failure)
}

impl Station {
    /// Syncs once with the tablet at any of these addresses, and remembers it. Returns its name too.
    pub async fn sync_nearby(&self, addresses: &[SocketAddrV4]) -> Result<(String, Synced), Error> {
        let (address, Greeting { station, .. }) = greet_any(addresses).await?;
        let client = self.work(move |records| {
            records.must_be_tablet()?;
            if station == records.id() {
                return Err(Error::Cannot("that is this tablet's own address. Give the other tablet's"));
            }
            Ok(Client::new(records.journal.identity(), address.into(), station)?)
        });
        let synced = self.sync_over(&client.await?).await.map_err(Error::of_tablet)?;
        self.work(move |records| {
            records.remember_tablet(station, address).map(|()| (records.picture.station_name(station), synced))
        })
        .await
    }

    pub(crate) async fn stay_nearby(&self) {
        loop {
            let own = self.until(|records| records.nearby.is_on.then(|| records.id())).await;
            let (found, finds) = watch::channel(BTreeMap::new());
            let stopping = watch::Sender::new(false);
            let switched_off = async {
                self.until(|records| (!records.nearby.is_on).then_some(())).await;
                stopping.send_replace(true);
            };
            tokio::select! {
                _ = async { tokio::join!(self.be_callable(own, found, stopping.subscribe()), switched_off) } => {}
                () = self.call_all(finds) => {}
            }
            let _ = self.work(|records| (records.nearby.outcomes.clear(), records.note_listening(None, None)).1).await;
        }
    }

    async fn be_callable(&self, own: StationId, found: watch::Sender<Finds>, mut stopping: watch::Receiver<bool>) {
        let (listener, address, tablets) = loop {
            let tablets = door::for_tablets(self, stopping.clone()).map_err(|error| error.sentence());
            match listen().await.and_then(|(listener, address)| Ok((listener, address, tablets?))) {
                Ok(ready) => break ready,
                Err(trouble) => drop(self.work(|records| records.note_listening(None, Some(trouble))).await),
            }
            if tokio::time::timeout(RETRY_LISTENING, stopping.wait_for(|stopping| *stopping)).await.is_ok() {
                return;
            }
        };
        // Nobody else could reach a loopback address, so it is not announced.
        let discovery = (!address.ip().is_loopback()).then(|| Discovery::start(own, address)).transpose();
        let trouble = discovery
            .as_ref()
            .err()
            .map(|error| format!("Tablets are not found by themselves ({error}). Scan their addresses."));
        let _ = self.work(move |records| records.note_listening(Some(address), trouble)).await;
        tracing::info!(%address, "listening for nearby tablets");
        let search = async {
            while let Ok(Some(discovery)) = &discovery
                && let Some((station, addresses)) = discovery.next().await
            {
                found.send_if_modified(|found| {
                    if found.len() >= MOST_TABLETS && !found.contains_key(&station) {
                        found.pop_first();
                    }
                    station != own && found.insert(station, addresses.clone()).as_ref() != Some(&addresses)
                });
            }
            std::future::pending().await
        };
        let doors = listener::Doors { browser_tls: None, screens: None, tablets: Some(tablets) };
        tokio::select! {
            () = listener::serve(listener, doors, async { drop(stopping.wait_for(|stopping| *stopping).await) }) => {}
            () = search => {}
        }
    }

    /// Keeps one task calling each tablet that is remembered or found.
    async fn call_all(&self, mut finds: watch::Receiver<Finds>) {
        let (mut tasks, mut changes) = (JoinSet::new(), self.changes.subscribe());
        let mut calling: HashMap<StationId, (watch::Sender<Vec<SocketAddrV4>>, AbortHandle)> = HashMap::new();
        loop {
            changes.mark_unchanged();
            let mut all = finds.borrow_and_update().clone();
            let remembered = self.work(|records| Ok::<_, Error>(records.nearby.remembered.clone())).await;
            for (station, tablet) in remembered.unwrap_or_default() {
                let addresses = all.entry(station).or_default();
                let others: Vec<_> =
                    tablet.addresses.into_iter().filter(|address| !addresses.contains(address)).collect();
                addresses.extend(others);
            }
            for (station, (_, task)) in Vec::from_iter(calling.extract_if(|station, _| !all.contains_key(station))) {
                task.abort();
                self.note_link(station, Err(None)).await;
            }
            for (station, addresses) in all {
                let (known, _) = calling.entry(station).or_insert_with(|| {
                    let (sender, receiver) = watch::channel(addresses.clone());
                    (sender, tasks.spawn(self.clone().keep_calling(station, receiver)))
                });
                known.send_if_modified(|known| std::mem::replace(known, addresses.clone()) != addresses);
            }
            while tasks.try_join_next().is_some() {}
            tokio::select! {
                _ = changes.changed() => {}
                Ok(()) = finds.changed() => {}
            }
        }
    }

    async fn keep_calling(self, station: StationId, mut addresses: watch::Receiver<Vec<SocketAddrV4>>) {
        let mut misses = 0;
        loop {
            let mut last = Error::Link(LinkError::Unreachable("no address".to_owned()));
            let to_try = addresses.borrow_and_update().clone();
            for address in to_try {
                let attempt = async {
                    let client = self
                        .work(move |records| {
                            Ok::<_, Error>(Client::new(records.journal.identity(), address.into(), station)?)
                        })
                        .await?;
                    self.meet(&client).await?;
                    misses = 0;
                    self.work(move |records| records.remember_tablet(station, address)).await?;
                    self.hold_link(&client).await
                };
                let Err(error) = attempt.await;
                // Addresses are handed out afresh on each network, so another station at this one is no fault.
                if !error.is_out_of_reach()
                    && !matches!(error, Error::Link(LinkError::WrongKey | LinkError::NotTarpline(_)))
                {
                    last = error;
                }
                self.note_link(
                    station,
                    Err(Some(&last).filter(|last| !last.is_out_of_reach()).map(Error::tablet_sentence)),
                )
                .await;
            }
            misses = LONGEST_PAUSE_FACTOR.min(misses + 1);
            let called = async {
                tokio::time::sleep(pause_after(&last)).await;
                self.until(move |records| records.is_nearby(station).then_some(())).await;
            };
            // One that has moved, or has called this one, is worth trying sooner.
            tokio::select! {
                () = tokio::time::sleep(pause_after(&last) * misses) => {}
                () = called => {}
                Ok(()) = addresses.changed() => {}
            }
        }
    }
}

/// Where mDNS says that each tablet is.
type Finds = BTreeMap<StationId, Vec<SocketAddrV4>>;
