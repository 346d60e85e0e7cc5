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

/// The others of its kind, real or drill, that were going on when it began, or began while it was going on.
pub(crate) fn alongside<'a>(picture: &'a Picture, incident: &'a Incident) -> impl Iterator<Item = &'a Incident> {
    let had_ended = |one: &Incident, other: &Incident| {
        let mut closings = picture.entries_of(one).flat_map(|entries| entries.closings(&picture.ledger));
        let is_long_before =
            |at: Timestamp| other.opened_at.is_none_or(|began| began.since(at) > 0 && !began.is_same_occasion(at));
        one.closed && closings.all(|closing| is_long_before(closing.at))
    };
    let alike = picture.every_incident().filter(|other| other.id != incident.id && other.drill == incident.drill);
    alike.filter(move |other| !had_ended(other, incident) && !had_ended(incident, other))
}
