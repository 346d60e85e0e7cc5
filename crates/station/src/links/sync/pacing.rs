//! Every tablet holds every open incident, so a server's work grows as tablets times entries. A busy one therefore
//! asks each to keep for a while to the incidents in hand, and to catch up with the rest in batches.

use std::time::Duration;

use tarpline_domain::{IncidentId, LogId, archive::listing};
use tarpline_journal::Head;
use tarpline_sync::wire::Exchange;

use crate::{
    links::state::{Peers, contacts::Way},
    store::view::View,
};

/// With up to this many linked, each is told of everything at once.
const UNPACED_STATIONS: usize = 12;
const PAUSE_A_STATION: Duration = Duration::from_millis(150);
pub(crate) const LONGEST_PAUSE: Duration = Duration::from_secs(120);

/// A new incident is always told, so that a tablet hears of it before anyone opens it a second time.
pub(crate) fn is_in_focus(view: &View, log: LogId, head: &Head, exchange: &Exchange) -> bool {
    let both = exchange.focus.as_ref().zip(head.header.scope.incident());
    both.is_none_or(|(focus, incident)| focus.contains(&incident))
        || (head.born > exchange.since
            && listing::archived_with(&view.picture, log, head.header.scope).is_none()
            && view.picture.opens_an_incident(log))
}

/// In milliseconds. None while the server is not busy.
pub(crate) fn pause(view: &View, peers: &Peers) -> Option<u32> {
    let linked = peers.contacts.heard_by(Way::Link, view.now()).len();
    let over = u32::try_from(linked.checked_sub(UNPACED_STATIONS + 1)? + 1).ok()?;
    u32::try_from((PAUSE_A_STATION * over).min(LONGEST_PAUSE).as_millis()).ok()
}

pub(crate) fn focus(view: &View, in_hand: &[IncidentId]) -> Vec<IncidentId> {
    let shown = in_hand.iter().filter_map(|id| view.picture.incident(*id));
    let mut members = Vec::from_iter(shown.flat_map(|incident| incident.members.iter().copied()));
    members.sort_unstable();
    members.dedup();
    members
}
