//! Background sync: while there is a link, news goes both ways at once; while there is none, try again soon.

use std::{
    convert::Infallible,
    time::{Duration, Instant},
};

use tarpline_domain::StationId;
use tarpline_sync::{
    Client, Line, LinkError,
    wire::{WATCH_SECONDS, Watch},
};
use tokio::task::JoinSet;

use crate::{Error, Station, delivery::Trouble, exchange::Round};

/// A watch that has not come back by then shows that the link has died in silence.
const WATCH_TIMEOUT: Duration = Duration::from_secs(WATCH_SECONDS + 5);
const RETRY: Duration = Duration::from_secs(1);
/// A refusal will not pass by itself in a second.
const RETRY_AFTER_REFUSAL: Duration = Duration::from_secs(5);

/// With jitter, so that a station coming back is not met by every tablet at once.
pub(crate) fn pause_after(error: &Error) -> Duration {
    let jitter = tarpline_journal::random().map_or(0, |[byte]| byte);
    (if error.is_out_of_reach() { RETRY } else { RETRY_AFTER_REFUSAL }) + Duration::from_millis(u64::from(jitter) * 3)
}

impl Error {
    pub(crate) fn is_out_of_reach(&self) -> bool {
        matches!(self, Self::Link(LinkError::Unreachable(_)))
    }
}

impl Station {
    pub(crate) async fn stay_linked(&self) {
        loop {
            let (control, client, wakings) = self
                .until(|records| Some((records.control.clone(), records.client(None).ok()?, records.wakings)))
                .await;
            // A link that was held while the app was suspended has most likely died in silence.
            let error = tokio::select! {
                Err(error) = self.hold_link(&client) => error,
                () = self.until(move |records| (records.wakings != wakings).then_some(())) => continue,
            };
            self.note_link(client.station(), Err(Some(error.sentence()).filter(|_| !error.is_out_of_reach()))).await;
            let enrolled_anew = self.until(move |records| (records.control != control).then_some(()));
            let _ = tokio::time::timeout(pause_after(&error), enrolled_anew).await;
        }
    }

    /// To a Control Facility, or to a nearby tablet.
    pub(crate) async fn hold_link(&self, client: &Client) -> Result<Infallible, Error> {
        self.meet(client).await?;
        let (station, mut changes) = (client.station(), self.changes.subscribe());
        // The watch has its own task and connection, so that sending news does not tear it down.
        let mut watch = JoinSet::new();
        let (mut level_at, mut roll_called) = (None, None::<Instant>);
        loop {
            changes.mark_unchanged();
            let state = self.glance(move |records| {
                let theirs = records
                    .peers
                    .get(&station)
                    .map(|peer| Watch { digest: peer.mirror.digest(), waiting: peer.waiting });
                (records.holdings(), theirs.unwrap_or_default(), records.picture.control() == Some(station))
            });
            let (ours, theirs, is_control) = state.await?;
            let is_level = level_at == Some(ours);
            let round = if is_level { None } else { Some(self.get_level(client, Round::default()).await?) };
            if !is_level {
                self.note_link(station, Ok(())).await;
            }
            if is_control && roll_called.is_none_or(|at| at.elapsed().as_secs() >= WATCH_SECONDS) {
                roll_called = Some(Instant::now());
                self.call_roll(client, Vec::new()).await?;
            }
            if let Some(round) = round {
                level_at = Some(round.level_at);
                if let Some(pause) = round.pause.filter(|_| round.synced.received > 0) {
                    (watch, level_at) = (JoinSet::new(), None);
                    self.keep_pace(client, pause).await?;
                }
                continue;
            }
            if watch.is_empty() {
                let client = client.clone();
                watch.spawn(async move { client.call(&theirs, WATCH_TIMEOUT).await });
            }
            tokio::select! {
                _ = changes.changed() => {}
                Some(answer) = watch.join_next() => {
                    if answer.map_err(|_| Error::Interrupted)?? == theirs {
                        self.work(move |records| records.tidy(station)).await?;
                    } else {
                        level_at = None;
                    }
                    self.note_link(station, Ok(())).await;
                }
            }
        }
    }

    pub(crate) async fn note_link(&self, station: StationId, outcome: Result<(), Trouble>) {
        let noted = self.work(move |records| {
            let is_control = records.picture.control() == Some(station);
            if outcome.is_ok() {
                records.hear_directly(station, None, None);
                records.delivery.reached_at = is_control.then(|| records.now()).or(records.delivery.reached_at);
            }
            records.delivery.failed_over.take_if(|_| is_control && outcome.is_ok());
            let before = match (is_control, records.picture.is_facility(station)) {
                (true, _) => records.delivery.outcome.replace(outcome.clone()),
                (_, true) => records.delivery.neighbours.insert(station, outcome.clone()),
                _ => records.nearby.outcomes.insert(station, outcome.clone()),
            };
            if before.as_ref() != Some(&outcome) {
                let (to, linked) = (station.short(), outcome.is_ok());
                tracing::info!(to, linked, trouble = outcome.err().flatten(), "link changed");
                records.changed();
            }
            Ok::<_, Error>(())
        });
        if let Err(error) = noted.await {
            tracing::warn!(%error, "the folder could not be read");
        }
    }
}
