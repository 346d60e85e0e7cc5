//! The names that format 1's release exported, each a forward to where its work is done now. Nothing is added here.
#![allow(deprecated)]

use std::{
    fmt,
    net::{SocketAddr, SocketAddrV4},
    str::FromStr,
};

use tarpline_domain::{LogId, Reach, StationId};
use tarpline_journal::{Head, Journal};

use crate::{
    Budget, CodeError, Discovery, Marks, Mirror, heads_after,
    nearby_code::{GuestSecret, NearbyCode},
    reachable_at,
    wire::Digest,
};

#[doc(hidden)]
#[deprecated = "use unsettled_among"]
impl Mirror {
    pub fn unsettled<'a>(&'a self, journal: &'a Journal) -> impl Iterator<Item = LogId> {
        self.unsettled_among(journal.held())
    }
}

#[doc(hidden)]
#[deprecated = "use digest_of"]
impl Marks {
    pub fn digest(&self, journal: &Journal, reach: &Reach) -> Digest {
        self.digest_of(journal.held(), reach)
    }
}

#[doc(hidden)]
#[deprecated = "use heads_after"]
pub fn heads_since(
    journal: &Journal,
    since: u64,
    budget: Budget,
    is_told: impl Fn(&Head) -> bool,
) -> (Vec<(LogId, &Head)>, u64, bool) {
    heads_after(journal, since, budget, |_, head| is_told(head))
}

fn ipv4_among(addresses: Vec<SocketAddr>) -> Vec<SocketAddrV4> {
    addresses
        .into_iter()
        .filter_map(|address| if let SocketAddr::V4(one) = address { Some(one) } else { None })
        .collect()
}

#[doc(hidden)]
#[deprecated = "use reachable_at"]
pub fn own_addresses(listening: SocketAddrV4) -> Vec<SocketAddrV4> {
    ipv4_among(reachable_at(listening.into()))
}

#[doc(hidden)]
#[deprecated = "use announce and find"]
impl Discovery {
    pub fn start(station: StationId, listening: SocketAddrV4) -> Result<Self, mdns_sd::Error> {
        Self::announce(station, listening.into())
    }

    pub async fn next(&self) -> Option<(StationId, Vec<SocketAddrV4>)> {
        self.find().await.map(|(station, addresses)| (station, ipv4_among(addresses)))
    }
}

#[doc(hidden)]
#[deprecated = "use NearbyCode"]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pairing {
    pub addresses: Vec<SocketAddrV4>,
    pub secret: Option<GuestSecret>,
}

impl fmt::Display for Pairing {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let addresses = self.addresses.iter().copied().map(SocketAddr::from).collect();
        NearbyCode { addresses, secret: self.secret }.fmt(formatter)
    }
}

impl FromStr for Pairing {
    type Err = CodeError;

    fn from_str(text: &str) -> Result<Self, CodeError> {
        let NearbyCode { addresses, secret } = text.parse()?;
        let addresses = Some(ipv4_among(addresses)).filter(|addresses| !addresses.is_empty());
        Ok(Self { addresses: addresses.ok_or(CodeError::NotAPairing)?, secret })
    }
}
