//! Every tablet holds every incident, so a server's work grows as tablets times entries. A busy one therefore asks
//! each to keep for a while to the incidents in hand, and to catch up with the rest in batches.

use std::time::Duration;

use tarpline_domain::IncidentId;
use tarpline_journal::Head;
use tarpline_sync::{Client, wire::Exchange};
use tokio::time::Instant;

use crate::{Error, Records, Station, exchange::Round};

/// With up to this many linked, each is told of everything at once.
const UNPACED_STATIONS: usize = 12;
const PAUSE_A_STATION: Duration = Duration::from_millis(150);
pub(crate) const LONGEST_PAUSE: Duration = Duration::from_secs(120);
/// How often, in one pause, a tablet asks about the incidents in hand.
const LOOKS: u32 = 30;
const SHORTEST_LOOK: Duration = Duration::from_millis(250);
const MOST_IN_HAND: usize = 3;

impl Records {
    /// A new incident is always told, so that a tablet hears of it before anyone opens it a second time.
    pub(crate) fn is_in_focus(&self, head: &Head, exchange: &Exchange) -> bool {
        let both = exchange.focus.as_ref().zip(head.header.scope.incident());
        both.is_none_or(|(focus, incident)| focus.contains(&incident))
            || (head.born > exchange.since && self.picture.opens_an_incident(head.header.id()))
    }

    pub(crate) fn pause(&self) -> Option<u32> {
        let over = u32::try_from(self.linked_stations().checked_sub(UNPACED_STATIONS + 1)? + 1).ok()?;
        u32::try_from((PAUSE_A_STATION * over).min(LONGEST_PAUSE).as_millis()).ok()
    }

    pub(crate) fn attend_to(&mut self, incident: Option<IncidentId>) {
        if let Some(incident) = incident.filter(|incident| self.focus.first() != Some(incident)) {
            self.focus.retain(|other| *other != incident);
            self.focus.insert(0, incident);
            self.focus.truncate(MOST_IN_HAND);
        }
    }

    pub(crate) fn incidents_in_hand(&self) -> Vec<IncidentId> {
        let shown = self.focus.iter().filter_map(|id| self.picture.incident(*id));
        let mut members = Vec::from_iter(shown.flat_map(|incident| incident.members.iter().copied()));
        members.sort_unstable();
        members.dedup();
        members
    }
}

impl Station {
    /// This tablet's own news still goes at once.
    pub(crate) async fn keep_pace(&self, client: &Client, pause: Duration) -> Result<(), Error> {
        // Tablets that linked together must not all catch up together.
        let [jitter] = tarpline_journal::random()?;
        let end = Instant::now() + pause.mul_f32(0.5 + f32::from(jitter) / 255.0);
        // A Control Facility has every incident in hand.
        if self.glance(Records::is_control).await? {
            tokio::time::sleep(SHORTEST_LOOK).await;
            return Ok(());
        }
        while Instant::now() < end {
            let mut round = Round::default();
            round.is_focused = true;
            let level_at = self.get_level(client, round).await?.level_at;
            let has_news = self.until(move |records| (records.holdings() != level_at).then_some(()));
            let next = Instant::now() + (pause / LOOKS).max(SHORTEST_LOOK);
            let _ = tokio::time::timeout_at(next.min(end), has_news).await;
        }
        Ok(())
    }
}
