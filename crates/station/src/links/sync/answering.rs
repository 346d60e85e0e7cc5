//! The answering side of sync. `caller` is the key that the connection proved.

use std::{collections::BTreeSet, time::Duration};

use tarpline_domain::{LogId, Reach, StationId, Window};
use tarpline_sync::{
    Budget, gather, heads_after,
    window::Within,
    wire::{Answer, Exchange, WATCH_SECONDS, Watch},
};

use super::{credentials, days, heads, intake, pacing};
use crate::{
    error::Error,
    links::{
        Links,
        state::{Peers, contacts::Way},
    },
    store::{view::View, writer::Writer},
    threads::locked,
};

fn state_for(view: &View, peers: &Peers, reach: &Reach, days: Option<&Window>) -> Watch {
    Watch { digest: days::digest(view, peers, reach, days), waiting: locked(&peers.delivery).waiting(view) }
}

pub(crate) fn answer_exchange(
    writer: &mut Writer,
    peers: &Peers,
    caller: StationId,
    Within { call: exchange, days }: &Within<Exchange>,
) -> Result<Answer, Error> {
    writer.view().reach_of(caller)?;
    let mut taken = intake::take_in(writer, peers, &exchange.runs, Way::Carried, caller)?;
    peers.contacts.hear_directly(writer, caller, exchange.clock, Some(exchange.waiting));
    let view = writer.view();
    // What was just taken in may have revoked the caller, or widened its reach.
    let (reach, budget) = (view.reach_of(caller)?, Budget::asked(exchange.budget));
    // It will never be told that these are held, so it must be told to stop sending them.
    let beyond = exchange.runs.iter().map(|run| run.header).filter(|log| !reach.covers_log(log.author, log.scope));
    taken.declined.extend(BTreeSet::from_iter(beyond.filter_map(|log| log.scope.incident())));
    let runs = gather(&writer.journal, &reach, &exchange.wants, budget)?;
    let (moved, since, all) = heads_after(&writer.journal, exchange.since, budget, |log, head| {
        reach.covers_log(head.header.author, head.header.scope)
            && !days::leaves_out(view, days.as_ref(), log, head.header.scope)
            && pacing::is_in_focus(view, log, head, exchange)
    });
    let may_know = |log: &&LogId| {
        view.heads.get(**log).is_some_and(|head| reach.covers_log(head.header.author, head.header.scope))
    };
    let mut told = BTreeSet::from_iter(moved.into_iter().map(|(log, _)| log));
    if exchange.focus.is_some() {
        let named = exchange.runs.iter().chain(&runs).map(|run| run.header.id());
        told.extend(named.filter(|log| may_know(&log)));
    }
    let delivered =
        locked(&peers.delivery).receipts(view, exchange.receipts.iter().take(budget.heads()).filter(may_know).copied());
    if taken.stored > 0 {
        tracing::info!(tablet = caller.short(), entries = taken.stored, "entries stored");
    }
    let Watch { digest, waiting } = state_for(view, peers, &reach, days.as_ref());
    Ok(Answer {
        runs,
        refused: taken.refused,
        declined: taken.declined,
        delivered,
        clock: Some(view.now()),
        waiting,
        heads: told.into_iter().filter_map(|log| heads::held(view, log)).collect(),
        pause: pacing::pause(view, peers),
        since,
        digest: (all && exchange.focus.is_none()).then_some(digest),
    })
}

pub(crate) async fn answer_watch(
    links: &Links,
    caller: StationId,
    Within { call: watch, days }: Within<Watch>,
) -> Result<Watch, Error> {
    let mut changes = links.store.changes();
    let deadline = tokio::time::Instant::now() + Duration::from_secs(WATCH_SECONDS);
    links.work(move |writer, peers| credentials::admit(writer, peers, caller)).await?;
    loop {
        let state = links
            .read(|view, peers| view.reach_of(caller).map(|reach| state_for(view, peers, &reach, days.as_ref())))??;
        if state != watch || tokio::time::timeout_at(deadline, changes.changed()).await.is_err() {
            return Ok(state);
        }
    }
}
