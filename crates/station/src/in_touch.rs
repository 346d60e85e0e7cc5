//! Which of an incident's stations are in touch. Only the Control Facility knows, so a linked tablet asks it.

use std::time::Duration;

use serde::Serialize;
use tarpline_domain::{Contributor, IncidentId, StationId, Timestamp};
use tarpline_sync::wire::{Heard, RollCall, WATCH_SECONDS};
use ts_rs::TS;

use crate::{Error, LinkState, Records, Station, now};

const ROLL_CALL_TIMEOUT: Duration = Duration::from_secs(8);
const MOST_STATIONS: usize = 1_000;
/// A linked tablet is heard at every watch, so three missed is out of touch.
const IN_TOUCH_MILLISECONDS: i64 = 3_000 * WATCH_SECONDS as i64;

#[derive(Serialize, TS)]
pub struct InTouch {
    #[serde(flatten)]
    contributor: Contributor,
    is_this_one: bool,
    /// With the Control Facility, as far as this station knows.
    in_touch: bool,
    heard_at: Option<Timestamp>,
}

impl Records {
    pub fn answer_roll_call(&mut self, caller: StationId, call: &RollCall) -> Result<Heard, Error> {
        self.admit(caller)?;
        // Ages and not times, since no two clocks agree.
        let seconds_ago =
            |station| u32::try_from(now().0.saturating_sub(self.heard.get(station)?.0).max(0) / 1000).ok();
        Ok(Heard { seconds_ago: call.stations.iter().take(MOST_STATIONS).map(seconds_ago).collect() })
    }
}

impl Station {
    pub(crate) async fn in_touch(&self, incident: IncidentId) -> Result<Vec<InTouch>, Error> {
        let known = self.work(move |records| {
            let client = records.client(None).ok().filter(|_| records.link().state == LinkState::Linked);
            Ok::<_, Error>((records.picture.contributors(records.incident(incident)?), client))
        });
        let (contributors, client) = known.await?;
        let call = RollCall { stations: contributors.iter().map(|contributor| contributor.station).collect() };
        // With no answer, what was last learnt stands, and ages.
        let answer = match client {
            Some(client) => client.call(&call, ROLL_CALL_TIMEOUT).await.ok(),
            None => None,
        };
        self.work(move |records| {
            for (station, seconds) in
                call.stations.into_iter().zip(answer.into_iter().flat_map(|answer| answer.seconds_ago))
            {
                records.heard.extend(
                    seconds.map(|seconds| (station, Timestamp(now().0.saturating_sub(i64::from(seconds) * 1000)))),
                );
            }
            let standing = |contributor: Contributor| {
                let is_control = records.picture.control() == Some(contributor.station);
                let heard_at =
                    if is_control { records.peer.reached_at } else { records.heard.get(&contributor.station).copied() };
                let in_touch = heard_at.is_some_and(|at| now().0.saturating_sub(at.0) < IN_TOUCH_MILLISECONDS);
                InTouch { is_this_one: contributor.station == records.id(), in_touch, heard_at, contributor }
            };
            Ok(contributors.into_iter().map(standing).collect())
        })
        .await
    }
}
