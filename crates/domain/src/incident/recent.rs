//! The incidents that those behind the scene still work.

use super::Incident;
use crate::{
    picture::{Picture, in_order},
    time::{Span, Timestamp},
};

/// The open ones, and then those that have just closed: people are still to be told, and hospitals still have needs.
pub(crate) fn current(picture: &Picture, now: Timestamp) -> Vec<&Incident> {
    let has_just_closed = |incident: &Incident| {
        let mut closings = picture.entries_of(incident).flat_map(|entries| entries.closings(&picture.ledger));
        closings.any(|closing| closing.at.is_same_occasion(now))
    };
    let incidents = picture.incidents_during(|span| span.is_near(now));
    in_order(incidents.filter(|incident| !incident.closed || has_just_closed(incident)))
}

/// The others of its kind, real or drill, that were going on when it began, or began while it was going on.
pub(crate) fn alongside<'a>(picture: &'a Picture, incident: &'a Incident) -> impl Iterator<Item = &'a Incident> {
    let had_ended = |one: &Incident, other: &Incident| {
        let mut closings = picture.entries_of(one).flat_map(|entries| entries.closings(&picture.ledger));
        let is_long_before =
            |at: Timestamp| other.opened_at.is_none_or(|began| began.since(at) > 0 && !began.is_same_occasion(at));
        one.closed && closings.all(|closing| is_long_before(closing.at))
    };
    let closings = picture.entries_of(incident).flat_map(|entries| entries.closings(&picture.ledger));
    let end = closings.map(|closing| closing.at.0).max().filter(|_| incident.closed).unwrap_or(i64::MAX);
    let times = incident.opened_at.map(|first| Span { first, last: Timestamp(end) }.occasion());
    let incidents = picture.incidents_during(|span| times.as_ref().is_some_and(|times| span.overlaps(times)));
    let alike = incidents.filter(|other| other.id != incident.id && other.drill == incident.drill);
    alike.filter(move |other| !had_ended(other, incident) && !had_ended(incident, other))
}
