//! What a station knows of the others. Each part has a lock of its own, which is never held over a disk or a database.

pub mod contacts;
pub(crate) mod delivery;
pub(crate) mod nearby_tablets;

use std::sync::{Mutex, atomic::AtomicU32};

use tarpline_journal::Journal;

use self::{contacts::Contacts, delivery::Delivery, nearby_tablets::NearbyTablets};
use crate::{
    error::Error,
    store::{view::View, writer::Follower},
    threads::locked,
};

#[derive(Default)]
pub struct Peers {
    pub(crate) contacts: Contacts,
    pub(crate) delivery: Mutex<Delivery>,
    pub(crate) nearby: Mutex<NearbyTablets>,
    /// How many times the app has come back to the front.
    pub(crate) wakings: AtomicU32,
}

impl Follower for Peers {
    fn reload(&self, journal: &Journal, view: &View, has_started_over: bool) -> Result<(), Error> {
        if has_started_over {
            locked(&self.delivery).peers.values_mut().for_each(|peer| peer.mirror.compare_afresh());
        }
        delivery::reload(&self.delivery, journal, view)?;
        nearby_tablets::reload(&self.nearby, journal)?;
        self.contacts.reload(journal)
    }
}
