//! `tarpline control` and `tarpline station`.

use tarpline_station::Station;

use crate::{
    arguments::Site,
    terminal::{Failure, block_on, say},
};

pub fn control(site: Site, name: Option<String>, open: impl Fn() -> Result<Station, Failure>) -> Result<(), Failure> {
    block_on(tarpline_server::control(prepare(site)?, name, open, announce))
}

pub fn field(site: Site, open: impl Fn() -> Result<Station, Failure>) -> Result<(), Failure> {
    block_on(tarpline_server::field(prepare(site)?, open, announce))
}

fn prepare(Site { listen, hosts, certificate, private_key }: Site) -> Result<tarpline_server::Site, Failure> {
    let log = tracing_subscriber::fmt().json().flatten_event(true).with_target(false);
    log.with_writer(std::io::stderr).log_internal_errors(false).try_init()?;
    Ok(tarpline_server::Site { listen, hosts, certificate: certificate.zip(private_key) })
}

/// A server carries on when nobody reads its output.
fn announce(ready: String) {
    let _ = say(ready);
}
