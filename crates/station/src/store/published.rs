//! What a store's writer shares with its readers. No lock here is ever held over a disk or a database.

use std::sync::{Arc, Mutex, RwLock};

use tarpline_domain::IncidentId;
use tokio::sync::watch;

use super::{freshness::Freshness, view::View};
use crate::threads::locked;

const MOST_IN_HAND: usize = 3;

#[derive(Default)]
pub(super) struct Published {
    /// None only after a panic in the middle of a change, until the writer has started over.
    pub view: RwLock<Option<Arc<View>>>,
    /// Counts every change that a screen might show.
    pub changes: watch::Sender<u32>,
    pub freshness: Freshness,
    /// The incidents that this tablet last worked in or showed, the latest first.
    in_hand: Mutex<Vec<IncidentId>>,
}

impl Published {
    pub fn attend_to(&self, incident: Option<IncidentId>) {
        let mut in_hand = locked(&self.in_hand);
        if let Some(incident) = incident.filter(|incident| in_hand.first() != Some(incident)) {
            in_hand.retain(|other| *other != incident);
            in_hand.insert(0, incident);
            in_hand.truncate(MOST_IN_HAND);
        }
    }

    pub fn in_hand(&self) -> Vec<IncidentId> {
        locked(&self.in_hand).clone()
    }
}
