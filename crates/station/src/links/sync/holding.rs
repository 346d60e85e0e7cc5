//! Background sync: while there is a link, news goes both ways at once; while there is none, try again soon.

use std::{convert::Infallible, time::Duration};

use tarpline_domain::StationId;
use tarpline_sync::{
    Client, Line,
    window::Within,
    wire::{WATCH_SECONDS, Watch},
};
use tokio::{task::JoinSet, time::Instant};

use super::{
    credentials,
    exchange::{self, Round},
    heads, roll_call,
};
use crate::{
    error::Error,
    links::{
        self, Links,
        photos::carrier::Carrier,
        retention,
        state::delivery::{Peer, Trouble},
    },
    store::view::View,
    threads::locked,
};

/// A watch that has not come back by then shows that the link has died in silence.
const WATCH_TIMEOUT: Duration = Duration::from_secs(WATCH_SECONDS + 5);
const RETRY: Duration = Duration::from_secs(1);
/// A refusal will not pass by itself in a second.
const RETRY_AFTER_REFUSAL: Duration = Duration::from_secs(5);

/// How often, in one pause, a tablet asks about the incidents in hand.
const LOOKS: u32 = 30;
const SHORTEST_LOOK: Duration = Duration::from_millis(250);

/// With jitter, so that a station coming back is not met by every tablet at once.
pub(crate) fn pause_after(error: &Error) -> Duration {
    let jitter = tarpline_journal::random().map_or(0, |[byte]| byte);
    (if error.is_out_of_reach() { RETRY } else { RETRY_AFTER_REFUSAL }) + Duration::from_millis(u64::from(jitter) * 3)
}

pub(crate) async fn stay_linked(links: &Links) {
    loop {
        let enrolled = |view: &View| Some((view.settings.control.clone(), links::control_client(view, None).ok()?));
        let ((control, client), mut woken) = (links.store.until(enrolled).await, links.peers.wakings.subscribe());
        // A link that was held while the app was suspended has most likely died in silence.
        let error = tokio::select! {
            Err(error) = hold_link(links, &client) => error,
            _ = woken.changed() => continue,
        };
        note_link(links, client.station(), Err(Some(error.sentence()).filter(|_| !error.is_out_of_reach()))).await;
        let enrolled_anew = links.store.until(|view| (view.settings.control != control).then_some(()));
        let _ = tokio::time::timeout(pause_after(&error), enrolled_anew).await;
    }
}

/// To a Control Facility, or to a nearby tablet.
pub(crate) async fn hold_link(links: &Links, client: &Client) -> Result<Infallible, Error> {
    credentials::meet(links, client).await?;
    let (station, mut changes) = (client.station(), links.store.changes());
    // The watch has its own task and connection, so that sending news does not tear it down.
    let mut watch = JoinSet::new();
    let (mut level_at, mut roll_called) = (None, None::<Instant>);
    let mut carrier = Carrier::default();
    loop {
        changes.mark_unchanged();
        let (ours, is_control) =
            links.read(|view, _| (heads::holdings(view), view.picture.control() == Some(station)))?;
        let state_of = |peer: &Peer| Watch { digest: peer.mirror.digest(), waiting: peer.waiting };
        let theirs = locked(&links.peers.delivery).peers.get(&station).map(state_of).unwrap_or_default();
        let is_level = level_at.as_ref() == Some(&ours);
        let round = if is_level { None } else { Some(exchange::get_level(links, client, Round::default()).await?) };
        if !is_level {
            note_link(links, station, Ok(())).await;
        }
        if is_control && roll_called.is_none_or(|at| at.elapsed().as_secs() >= WATCH_SECONDS) {
            roll_called = Some(Instant::now());
            roll_call::call_roll(links, client, Vec::new()).await?;
        }
        if let Some(round) = round {
            level_at = Some(round.level_at);
            if let Some(pause) = round.pause.filter(|_| round.synced.received > 0) {
                (watch, level_at) = (JoinSet::new(), None);
                keep_pace(links, client, pause, &mut carrier).await?;
            }
            continue;
        }
        if watch.is_empty() {
            let (client, (.., days)) = (client.clone(), ours);
            watch.spawn(async move { client.call(&Within { call: theirs, days }, WATCH_TIMEOUT).await });
        }
        let news = async {
            tokio::select! {
                _ = changes.changed() => None,
                Some(answer) = watch.join_next() => Some(answer),
            }
        };
        if let Some(answer) = carrier.meanwhile(links, client, news).await {
            if answer.map_err(|_| Error::Interrupted)?? == theirs {
                retention::drop_expired(links, client).await?;
            } else {
                level_at = None;
            }
            note_link(links, station, Ok(())).await;
        }
    }
}

/// Keeps to the incidents in hand for as long as a busy server has asked. This tablet's own news still goes at once.
async fn keep_pace(links: &Links, client: &Client, pause: Duration, carrier: &mut Carrier) -> Result<(), Error> {
    // Tablets that linked together must not all catch up together.
    let [jitter] = tarpline_journal::random()?;
    let end = Instant::now() + pause.mul_f32(0.5 + f32::from(jitter) / 255.0);
    // A Control Facility has every incident in hand.
    if links.read(|view, _| view.is_control())? {
        carrier.meanwhile(links, client, tokio::time::sleep(SHORTEST_LOOK)).await;
        return Ok(());
    }
    while Instant::now() < end {
        let level_at = exchange::get_level(links, client, Round::focused()).await?.level_at;
        let has_news = links.store.until(|view| (heads::holdings(view) != level_at).then_some(()));
        let next = Instant::now() + (pause / LOOKS).max(SHORTEST_LOOK);
        let _ = carrier.meanwhile(links, client, tokio::time::timeout_at(next.min(end), has_news)).await;
    }
    Ok(())
}

pub(crate) async fn note_link(links: &Links, station: StationId, outcome: Result<(), Trouble>) {
    let noted = links.work(move |writer, peers| {
        if outcome.is_ok() {
            peers.contacts.hear_directly(writer, station, None, None);
        }
        let (view, mut delivery) = (writer.view(), locked(&peers.delivery));
        let is_control = view.picture.control() == Some(station);
        if is_control && outcome.is_ok() {
            (delivery.reached_at, delivery.failed_over) = (Some(view.now()), None);
        }
        let before = match (is_control, view.picture.is_facility(station)) {
            (true, _) => delivery.outcome.replace(outcome.clone()),
            (_, true) => delivery.neighbours.insert(station, outcome.clone()),
            _ => locked(&peers.nearby).outcomes.insert(station, outcome.clone()),
        };
        drop(delivery);
        if before.as_ref() != Some(&outcome) {
            let (to, linked) = (station.short(), outcome.is_ok());
            tracing::info!(to, linked, trouble = outcome.err().flatten(), "link changed");
            writer.changed();
        }
        Ok(())
    });
    if let Err(error) = noted.await {
        tracing::warn!(%error, "the folder could not be read");
    }
}
