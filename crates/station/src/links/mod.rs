//! How a station's entries reach the others: its Control Facility, nearby tablets, neighbours and hosts.

pub mod carry;
pub mod enrollment;
pub mod guests;
pub mod listener;
pub(crate) mod nearby;
pub mod neighbours;
pub mod old_incidents;
pub mod pairing;
pub(crate) mod photos;
pub mod retention;
pub(crate) mod running;
pub mod state;
pub mod status;
pub mod sync;
pub mod waking;

use std::{net::SocketAddr, sync::Arc, time::Duration};

use tarpline_domain::StationId;
use tarpline_journal::Journal;
use tarpline_sync::{Address, Client};

use self::state::Peers;
use crate::{
    environment::Clock,
    error::Error,
    store::{Store, view::View, writer::Writer},
    threads::blocking,
};

/// A batch is sized to take a few seconds, so this long means that the link has died.
pub(crate) const CALL_TIMEOUT: Duration = Duration::from_secs(30);

/// A store, with what it knows of other stations. Clones share both.
#[derive(Clone)]
pub struct Links {
    pub store: Store,
    pub peers: Arc<Peers>,
}

impl Links {
    pub(crate) fn open(journal: Journal, clock: Clock) -> Result<Self, Error> {
        let peers = Arc::new(Peers::default());
        Ok(Self { store: Store::open(journal, clock, peers.clone())?, peers })
    }

    /// See [`Store::write`].
    pub fn write<T>(&self, work: impl FnOnce(&mut Writer, &Peers) -> Result<T, Error>) -> Result<T, Error> {
        self.store.write(|writer| work(writer, &self.peers))
    }

    pub(crate) async fn work<T: Send + 'static>(
        &self,
        work: impl FnOnce(&mut Writer, &Peers) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        let links = self.clone();
        blocking(move || links.write(work)).await
    }

    /// For a quick look: the view is let go at once.
    pub fn read<T>(&self, question: impl FnOnce(&View, &Peers) -> T) -> Result<T, Error> {
        Ok(question(&*self.store.view()?, &self.peers))
    }

    pub(crate) fn client(&self, address: Address, station: StationId) -> Result<Client, Error> {
        Ok(Client::new(&self.store.view()?.identity, address, station)?)
    }

    pub(crate) fn nearby_client(&self, address: SocketAddr, station: StationId) -> Result<Client, Error> {
        Ok(Client::nearby(&self.store.view()?.identity, address, station)?)
    }

    pub(crate) fn name_of(&self, station: StationId) -> Result<String, Error> {
        self.read(|view, _| view.picture.station_name(station))
    }
}

/// To this tablet's Control Facility. `address` overrides the address, never the key.
pub(crate) fn control_client(view: &View, address: Option<Address>) -> Result<Client, Error> {
    let unenrolled = "this station is not enrolled. Get a code from the Control Facility and enroll first";
    let control = view.settings.control.as_ref().ok_or(Error::Cannot(unenrolled))?;
    match address.or(control.address.clone()).filter(|_| control.key != view.id()) {
        Some(address) => Ok(Client::new(&view.identity, address, control.key)?),
        None => Err(Error::Cannot("this is the Control Facility: tablets sync to it")),
    }
}
