//! The two servers: a Control Facility, and a field station shown in a browser.

mod attempts;
mod certificate;
mod guard;
mod json;
mod reading;
mod screens;
mod sessions;
mod sign_in;

use std::{net::SocketAddr, sync::Arc};

use tarpline_domain::{Command, Order};
use tarpline_station::{
    Error, KeyStorage, Station,
    door::{
        self,
        listener::{self, Doors},
        problem,
    },
};
use tokio::{net::TcpListener, sync::watch};

use crate::{Failure, arguments::Site, say};
use attempts::Attempts;
use sessions::Secret;

/// What every request handler shares.
struct Server {
    station: Station,
    gate: Gate,
    secure: bool,
    hosts: Vec<String>,
    /// Browsers share cookies among a host's ports, so each station names its own.
    cookie: String,
    attempts: Attempts,
    stopping: watch::Sender<bool>,
}

/// How a browser gets in.
enum Gate {
    /// With an account. The first is made with the set-up link.
    Accounts { setup: Secret },
    /// With the link that the station prints: the field has no accounts.
    Link(Secret),
}

pub async fn control(
    site: Site,
    name: Option<String>,
    open: impl Fn() -> Result<Station, Failure>,
) -> Result<(), Failure> {
    let (listener, agency) = (bind(site.listen).await?, certificate::from_files(&site)?);
    let station = open()?;
    let has_accounts = station.with(|records| {
        records.become_control()?;
        if let Some(name) = name.filter(|name| Some(name.as_str()) != records.picture().control_name()) {
            records.act(Order::new(Command::NameControl { name }), None)?;
        }
        crate::accounts::has_administrator(records)
    })?;
    let setup = station.with(sessions::setup_key)?;
    let link = (!has_accounts).then(|| ("set up the first account at", format!("#setup={setup}")));
    let server = Server::new(station, Gate::Accounts { setup }, &site, true)?;
    let doors = Doors {
        browser_tls: Some(certificate::for_browsers(agency, &server.station, &site)?),
        screens: Some(screens::routes(server.clone())),
        tablets: Some(door::for_tablets(&server.station, server.stopping.subscribe())?),
    };
    server.serve(listener, doors, link).await
}

pub async fn field(site: Site, open: impl Fn() -> Result<Station, Failure>) -> Result<(), Failure> {
    let (listener, agency) = (bind(site.listen).await?, certificate::from_files(&site)?);
    let station = open()?;
    station.with(|records| records.must_be_tablet())?;
    let key = station.with(sessions::link_key)?;
    // Browsers trust plain HTTP on loopback, which spares a certificate warning. Anywhere else it would leak patients.
    let secure = agency.is_some() || !site.listen.ip().is_loopback();
    let link = Some(("open the screens at", format!("#key={key}")));
    let server = Server::new(station, Gate::Link(key), &site, secure)?;
    let browser_tls = secure.then(|| certificate::for_browsers(agency, &server.station, &site)).transpose()?;
    server
        .serve(listener, Doors { browser_tls, screens: Some(screens::routes(server.clone())), tablets: None }, link)
        .await
}

async fn bind(address: SocketAddr) -> Result<TcpListener, Failure> {
    tracing_subscriber::fmt()
        .json()
        .flatten_event(true)
        .with_target(false)
        .with_writer(std::io::stderr)
        .log_internal_errors(false)
        .try_init()?;
    TcpListener::bind(address).await.map_err(|error| format!("cannot listen on {address}: {error}").into())
}

impl Server {
    fn new(station: Station, gate: Gate, site: &Site, secure: bool) -> Result<Arc<Self>, Error> {
        let (id, key_storage) =
            station.with(|records| Ok::<_, Error>((records.id(), records.journal().key_storage())))?;
        if key_storage == Some(KeyStorage::File) {
            tracing::warn!("the journal's key is in an owner-only file in its folder, not in a system key store");
        }
        Ok(Arc::new(Self {
            station,
            gate,
            secure,
            hosts: site.hosts.clone(),
            cookie: format!("{}tarpline-{}", if secure { "__Host-" } else { "" }, id.short()),
            attempts: Attempts::default(),
            stopping: watch::Sender::new(false),
        }))
    }

    fn scheme(&self) -> &'static str {
        if self.secure { "https" } else { "http" }
    }

    async fn serve(&self, listener: TcpListener, doors: Doors, link: Option<(&str, String)>) -> Result<(), Failure> {
        let stop = listener::stop_signal()?;
        let address = listener.local_addr()?;
        let mut ready = format!("listening on {}://{address}", self.scheme());
        if let Some((purpose, fragment)) = link {
            let place = match self.hosts.first() {
                Some(host) => format!("{host}:{}", address.port()),
                None if address.ip().is_unspecified() => format!("localhost:{}", address.port()),
                None => address.to_string(),
            };
            ready = format!("{ready}\n{purpose} {}://{place}/{fragment}", self.scheme());
        }
        // A server carries on when nobody reads its output.
        let _ = say(ready);
        tracing::info!(%address, version = env!("CARGO_PKG_VERSION"), "started");
        let background = tokio::spawn(self.station.clone().run());
        let stop = async {
            stop.await;
            self.stopping.send_replace(true);
        };
        listener::serve(listener, doors, stop).await;
        background.abort();
        tracing::info!("stopped");
        Ok(())
    }
}
