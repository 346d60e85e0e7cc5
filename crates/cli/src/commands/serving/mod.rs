//! `tarpline control` and `tarpline station`.

#[cfg(windows)]
pub mod service;

use tarpline_station::Station;
use tracing_subscriber::fmt::MakeWriter;

use crate::{
    arguments::{ControlArguments, Site},
    storage::{NOT_ENCRYPTED, Storage},
    terminal::{Failure, block_on, say},
};

pub fn control(arguments: ControlArguments, storage: &Storage) -> Result<(), Failure> {
    log_to(std::io::stderr)?;
    control_until(std::future::pending(), arguments, storage, announce)
}

pub fn control_until(
    stop: impl Future<Output = ()>,
    ControlArguments { site, name, proxies }: ControlArguments,
    storage: &Storage,
    announce: impl FnOnce(String),
) -> Result<(), Failure> {
    let open = || {
        let station = storage.open()?;
        storage.is_a_plain_database().then(|| tracing::warn!("{NOT_ENCRYPTED}"));
        Ok(station)
    };
    block_on(tarpline_server::control(tarpline_server::Site { proxies, ..site.into() }, name, open, announce, stop))
}

pub fn field(site: Site, open: impl Fn() -> Result<Station, Failure>) -> Result<(), Failure> {
    log_to(std::io::stderr)?;
    block_on(tarpline_server::field(site.into(), open, announce))
}

pub fn log_to(place: impl for<'a> MakeWriter<'a> + Send + Sync + 'static) -> Result<(), Failure> {
    let log = tracing_subscriber::fmt().json().flatten_event(true).with_target(false);
    log.with_writer(place).log_internal_errors(false).try_init()
}

impl From<Site> for tarpline_server::Site {
    fn from(Site { listen, hosts, certificate, private_key }: Site) -> Self {
        Self { listen, hosts, certificate: certificate.zip(private_key), proxies: Vec::new() }
    }
}

/// A server carries on when nobody reads its output.
fn announce(ready: String) {
    let _ = say(ready);
}
