//! The incidents that those behind the scene still work.

use super::Incident;
use crate::{
    picture::{Picture, in_order},
    time::Timestamp,
};

/// The open ones, and then those that have just closed: people are still to be told, and hospitals still have needs.
pub(crate) fn current(picture: &Picture, now: Timestamp) -> Vec<&Incident> {
    let has_just_closed = |incident: &Incident| {
        let mut closings = picture.entries_of(incident).flat_map(|entries| entries.closings(&picture.ledger));
        closings.any(|closing| closing.at.is_same_occasion(now))
    };
    in_order(picture.every_incident().filter(|incident| !incident.closed || has_just_closed(incident)))
}
