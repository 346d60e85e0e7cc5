//! Finding tablets on the same Wi-Fi by mDNS. What is found is only somewhere to try: TLS and credentials decide.

use std::net::{IpAddr, Ipv4Addr, SocketAddrV4};

use mdns_sd::{IfKind, Receiver, ServiceDaemon, ServiceEvent, ServiceInfo};
use tarpline_domain::StationId;

use crate::pairing::MOST_ADDRESSES;

const SERVICE: &str = "_tarpline._tcp.local.";

/// Announces this tablet until it is dropped.
pub struct Discovery {
    daemon: ServiceDaemon,
    events: Receiver<ServiceEvent>,
}

impl Discovery {
    pub fn start(station: StationId, listening: SocketAddrV4) -> Result<Self, mdns_sd::Error> {
        let daemon = ServiceDaemon::new()?;
        if listening.ip().is_unspecified() {
            daemon.disable_interface(IfKind::IPv6)?;
            daemon.disable_interface(IfKind::LoopbackV4)?;
        } else {
            daemon.disable_interface(IfKind::All)?;
            daemon.enable_interface(IpAddr::V4(*listening.ip()))?;
        }
        let discovery = Self { events: daemon.browse(SERVICE)?, daemon };
        let (name, key) = (format!("tarpline-{}", station.short()), station.to_string());
        let service =
            ServiceInfo::new(SERVICE, &name, &format!("{name}.local."), (), listening.port(), &[("key", key)][..])?;
        discovery.daemon.register(service.enable_addr_auto())?;
        Ok(discovery)
    }

    /// None if the search has stopped.
    pub async fn next(&self) -> Option<(StationId, Vec<SocketAddrV4>)> {
        loop {
            if let ServiceEvent::ServiceResolved(found) = self.events.recv_async().await.ok()?
                && let Some(station) = found.get_property_val_str("key").and_then(StationId::parse)
            {
                return Some((station, likeliest(found.get_addresses_v4(), found.get_port())));
            }
        }
    }
}

impl Drop for Discovery {
    fn drop(&mut self) {
        let _ = self.daemon.shutdown();
    }
}

/// Where others can reach a tablet that listens at `listening`. Empty when it is on no network.
pub fn own_addresses(listening: SocketAddrV4) -> Vec<SocketAddrV4> {
    if !listening.ip().is_unspecified() {
        return vec![listening];
    }
    let interfaces = if_addrs::get_if_addrs().unwrap_or_default().into_iter();
    let hosts = interfaces.filter(|interface| interface.is_oper_up() && !interface.is_loopback());
    likeliest(
        hosts.filter_map(|interface| if let IpAddr::V4(host) = interface.ip() { Some(host) } else { None }),
        listening.port(),
    )
}

/// Wi-Fi and hotspots mostly hand out 192.168 and 172 addresses, and mobile carriers 10 and 100.
fn likeliest(hosts: impl IntoIterator<Item = Ipv4Addr>, port: u16) -> Vec<SocketAddrV4> {
    let mut hosts = Vec::from_iter(hosts);
    hosts.sort_unstable_by_key(|host| std::cmp::Reverse((host.is_private(), *host)));
    hosts.into_iter().take(MOST_ADDRESSES).map(|host| SocketAddrV4::new(host, port)).collect()
}
