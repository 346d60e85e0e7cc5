//! What a station knows of the others. Each part has a lock of its own, which is never held over a disk or a database.

pub mod contacts;
pub(crate) mod delivery;
pub(crate) mod left_out;
pub(crate) mod nearby_tablets;

use std::sync::Mutex;

use tarpline_journal::Journal;
use tokio::sync::watch;

use self::{contacts::Contacts, delivery::Delivery, left_out::LeftOut, nearby_tablets::NearbyTablets};
use crate::{
    error::Error,
    store::{view::View, writer::Follower},
    threads::locked,
};

#[derive(Default)]
pub struct Peers {
    pub(crate) contacts: Contacts,
    pub(crate) delivery: Mutex<Delivery>,
    pub(crate) left_out: Mutex<LeftOut>,
    pub(crate) nearby: Mutex<NearbyTablets>,
    /// Changes whenever every socket should be made anew.
    pub(crate) wakings: watch::Sender<u32>,
}

impl Follower for Peers {
    fn reload(&self, journal: &Journal, view: &View, has_started_over: bool) -> Result<(), Error> {
        if locked(&self.delivery).forget_unless_of(view.id()) {
            self.wakings.send_modify(|count| *count = count.wrapping_add(1));
        }
        if has_started_over {
            locked(&self.delivery).peers.values_mut().for_each(|peer| peer.mirror.compare_afresh());
        }
        delivery::reload(&self.delivery, journal, view)?;
        nearby_tablets::reload(&self.nearby, journal)?;
        self.contacts.reload(journal)
    }
}
