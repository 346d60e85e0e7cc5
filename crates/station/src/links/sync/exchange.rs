//! Bringing this station level with another, one bounded exchange at a time.

use std::{
    collections::{BTreeMap, BTreeSet, HashSet},
    time::Duration,
};

use tarpline_domain::{IncidentId, LogId, Reach, StationId};
use tarpline_journal::{Head, Header, Run};
use tarpline_sync::{
    Address, Budget, Line, LinkError, Reflection, gather,
    window::Within,
    wire::{Answer, Exchange},
};
use tokio::time::Instant;

use super::{
    credentials, days,
    heads::{self, ENROLMENTS, Holdings},
    intake, keys,
    pacing::{self, LONGEST_PAUSE},
};
use crate::{
    error::Error,
    links::{
        self, CALL_TIMEOUT, Links,
        photos::carrier::Carrier,
        retention,
        state::{Peers, contacts::Way, delivery::Delivery},
    },
    store::{commands, view::View, writer::Writer},
    threads::locked,
};

/// Exchanges in a row that may move nothing before we call the other side faulty.
const MOST_IDLE_EXCHANGES: u32 = 4;
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Synced {
    pub sent: u32,
    pub received: u32,
}

/// One attempt to get level.
#[derive(Default)]
pub(crate) struct Round {
    pub synced: Synced,
    /// Fetch who belongs, and nothing else.
    pub enrolments_only: bool,
    /// Ask only about the incidents in hand.
    pub is_focused: bool,
    /// What a busy server has asked for.
    pub pause: Option<Duration>,
    /// What this station held when it found nothing left to move.
    pub level_at: Holdings,
    /// Heads and receipts that were learnt, which is progress too on a link that keeps dying.
    told: usize,
    more_receipts: bool,
    budget: Budget,
    reflection: Option<Reflection>,
    /// Logs that one side refused. They are passed over, so that they hold up no other.
    refused: BTreeMap<LogId, String>,
    /// Logs that the other side has taken, and then not told of.
    untold: HashSet<LogId>,
    /// What had moved when those were last tried.
    retried_at: Synced,
}

impl Round {
    pub fn of_enrolments() -> Self {
        Self { enrolments_only: true, ..Self::default() }
    }

    pub fn focused() -> Self {
        Self { is_focused: true, ..Self::default() }
    }

    fn progress(&self) -> (Synced, usize, usize) {
        (self.synced, self.told, self.refused.len())
    }
}

/// Shares the incidents in hand with the neighbour that this tablet has failed over to.
pub(crate) fn fail_over_to(writer: &mut Writer, peers: &Peers, station: StationId) -> Result<(), Error> {
    let decision = {
        let (view, delivery) = (writer.view(), locked(&peers.delivery));
        if delivery.failed_over != Some(station) || delivery.outcome == Some(Ok(())) {
            return Ok(());
        }
        let is_owed = |log| view.heads.get(log).is_some_and(|head| delivery.delivered(view, log) < head.length);
        tarpline_domain::stations::neighbours::fail_over(&view.picture, view.id(), station, is_owed)
    };
    if decision.drafts.is_empty() { Ok(()) } else { commands::commit(writer, decision, None, None).map(drop) }
}

/// What to send and fetch next, without what is refused or not wanted.
fn plan_for(
    view: &View,
    delivery: &Delivery,
    station: StationId,
    reach: &Reach,
    round: &mut Round,
) -> tarpline_sync::Plan {
    let peer = &delivery.peers[&station];
    let mut plan = peer.mirror.plan(peer.mirror.unsettled_among(&view.heads).filter_map(|log| heads::held(view, log)));
    if round.reflection.is_some() {
        round
            .refused
            .extend(plan.forked.iter().map(|log| (*log, "the two sides hold different versions of them".to_owned())));
    }
    // A facility that was restored from before it shared an incident declines it, until it has its own record of that.
    let is_between_facilities = view.is_control();
    plan.send.retain_mut(|(log, from)| {
        *from = peer.handed.get(log).map_or(*from, |handed| *handed.max(from));
        let is_wanted = |Header { author, scope, .. }: Header| {
            let is_guests_own = view.is_visit() && author == view.id();
            reach.covers_log(author, scope)
                && (is_guests_own
                    || is_between_facilities
                    || scope.incident().is_none_or(|id| !peer.declined.contains(&id)))
        };
        let is_spare = |length| {
            days::is_left_over(view, *log)
                || (!view.picture.is_facility(station)
                    && days::is_old_and_strange(view, &peer.mirror, *log)
                    && delivery.delivered(view, *log) == length)
        };
        let is_due = |head: &Head| *from < head.length && is_wanted(head.header) && !is_spare(head.length);
        !round.enrolments_only && view.heads.get(*log).is_some_and(is_due)
    });
    plan.fetch.retain(|(log, _)| {
        peer.mirror.head(*log).is_some_and(|held| {
            held.incident.is_none_or(|id| !view.settings.dropped.contains(&id))
                && (held.priority == ENROLMENTS || !round.enrolments_only)
        })
    });
    let is_spent = plan.send.iter().chain(&plan.fetch).all(|(log, _)| round.refused.contains_key(log));
    if is_spent && std::mem::replace(&mut round.retried_at, round.synced) != round.synced {
        // What has moved since may have admitted their authors.
        round.refused.retain(|log, _| plan.forked.contains(log));
    }
    for logs in [&mut plan.send, &mut plan.fetch] {
        logs.retain(|(log, _)| !round.refused.contains_key(log));
    }
    plan
}

/// None once there is nothing left to move.
fn next_exchange(
    writer: &mut Writer,
    peers: &Peers,
    station: StationId,
    in_hand: &[IncidentId],
    round: &mut Round,
) -> Result<Option<Exchange>, Error> {
    fail_over_to(writer, peers, station)?;
    let (view, reach) = (writer.view(), writer.view().reach_of(station)?);
    let mut delivery = locked(&peers.delivery);
    delivery.peers.entry(station).or_default().mirror.compare(&writer.journal);
    let (peer, focus) = (&delivery.peers[&station], round.is_focused.then(|| pacing::focus(view, in_hand)));
    let cursor = if focus.as_ref() == Some(&peer.focused.0) { peer.focused.1 } else { 0 };
    let mut exchange = Exchange {
        since: peer.mirror.since().max(cursor),
        focus,
        budget: u32::try_from(round.budget.bytes()).unwrap_or(u32::MAX),
        clock: Some(view.now()),
        waiting: delivery.waiting(view),
        ..Exchange::default()
    };
    if matches!(round.reflection, Some(Reflection::Partial | Reflection::False)) {
        return Ok(Some(exchange));
    }
    let mut plan = plan_for(view, &delivery, station, &reach, round);
    drop(delivery);
    if days::widen(writer, plan.send.iter().map(|(log, _)| *log), &round.untold)? {
        round.told += 1;
        return Ok(Some(Exchange { focus: None, since: 0, ..exchange }));
    }
    let view = writer.view();
    [&mut plan.send, &mut plan.fetch].into_iter().for_each(|logs| logs.truncate(round.budget.heads()));
    if round.reflection.is_some() && !round.more_receipts && plan.send.is_empty() && plan.fetch.is_empty() {
        round.level_at = heads::holdings(view);
        return Ok(None);
    }
    (exchange.runs, exchange.wants) = (gather(&writer.journal, &reach, &plan.send, round.budget)?, plan.fetch);
    if view.picture.is_facility(station) {
        exchange.waiting = exchange.waiting.saturating_sub(entries_in(&exchange));
    } else if view.picture.control().is_some() {
        let may_know = |log: &LogId| view.heads.get(*log).is_none_or(|head| reach.covers(head.header.scope));
        let undelivered = Vec::from_iter(locked(&peers.delivery).undelivered(view).map(|(log, ..)| log));
        let asked = undelivered.into_iter().chain(exchange.wants.iter().map(|(log, _)| *log));
        exchange.receipts =
            BTreeSet::from_iter(asked.filter(may_know)).into_iter().take(round.budget.heads()).collect();
    }
    Ok(Some(exchange))
}

fn absorb(
    writer: &mut Writer,
    peers: &Peers,
    station: StationId,
    exchange: &Exchange,
    mut answer: Answer,
    round: &mut Round,
) -> Result<(), Error> {
    let taken = intake::take_in(writer, peers, &answer.runs, Way::Carried, station)?;
    peers.contacts.hear_directly(writer, station, answer.clock, Some(answer.waiting));
    let (view, mut delivery) = (writer.view(), locked(&peers.delivery));
    let offered: HashSet<LogId> = exchange.runs.iter().map(|run| run.header.id()).collect();
    let held =
        |delivery: &Delivery| offered.iter().map(|log| u64::from(delivery.held_by(view, station, *log))).sum::<u64>();
    let before = held(&delivery);
    let peer = delivery.peers.entry(station).or_default();
    let since = peer.mirror.since();
    let reflection = if let Some(focus) = &exchange.focus {
        // What is told again need not be stored again.
        answer.heads.retain(|held| peer.mirror.head(held.log) != Some(held));
        peer.mirror.learn(answer.heads.iter().copied());
        peer.focused = (focus.clone(), answer.since);
        Reflection::Focused
    } else {
        peer.focused = Default::default();
        peer.mirror.absorb(&answer)
    };
    // On a busy server there is always more, so being level is being level with what it first told.
    round.pause = answer.pause.map(|milliseconds| Duration::from_millis(milliseconds.into()).min(LONGEST_PAUSE));
    round.is_focused |= round.pause.is_some() && reflection == Reflection::True;
    if reflection == Reflection::False {
        // So it is when this guest's reach has changed.
        peer.declined.clear();
        peer.handed.clear();
    }
    let declined = peer.declined.len();
    peer.declined.extend(&answer.declined);
    round.told += (peer.declined.len() - declined) * usize::from(reflection != Reflection::False);
    let is_handed = |run: &&Run| {
        run.header.scope.incident().is_some_and(|id| answer.declined.contains(&id))
            && answer.refused.iter().all(|(log, _)| *log != run.header.id())
    };
    for run in exchange.runs.iter().filter(|_| view.is_control() && reflection != Reflection::False).filter(is_handed) {
        peer.handed.insert(run.header.id(), run.first.saturating_add(entries_of(run)));
        round.told += 1;
    }
    peer.waiting = answer.waiting;
    if reflection == Reflection::True {
        let is_untold =
            |log: &&LogId| peer.mirror.head(**log).is_none() && answer.refused.iter().all(|(own, _)| own != *log);
        round.untold.extend(offered.iter().filter(is_untold));
    }
    let (learnt, after) = (delivery.take_answer(view, station, &answer, reflection), held(&delivery));
    drop(delivery);
    if reflection != Reflection::Focused || !answer.heads.is_empty() || learnt.has_receipts() {
        writer.changed();
    }
    learnt.store(&writer.journal)?;
    let had_receipts = learnt.has_receipts();
    round.more_receipts = had_receipts && exchange.receipts.len() >= Budget::asked(exchange.budget).heads();
    round.told += usize::from(had_receipts);
    round.reflection = Some(reflection);
    round.synced.received = round.synced.received.saturating_add(taken.stored);
    if reflection == Reflection::Partial && answer.since > since {
        round.told += answer.heads.len();
    }
    if reflection == Reflection::False {
        // What was refused was planned from a false mirror.
        round.refused.clear();
    } else {
        let sent = u32::try_from(after.saturating_sub(before)).unwrap_or(u32::MAX).min(entries_in(exchange));
        round.synced.sent = round.synced.sent.saturating_add(sent);
        round.refused.extend(taken.refused.into_iter().chain(answer.refused));
    }
    Ok(())
}

fn entries_in(exchange: &Exchange) -> u32 {
    exchange.runs.iter().map(entries_of).sum()
}

fn entries_of(run: &Run) -> u32 {
    run.unpacked().and_then(|entries| u32::try_from(entries.len()).ok()).unwrap_or(0)
}

/// Syncs both ways with the Control Facility, photos last, and succeeds only when both sides are level. `address`
/// overrides the address, never the key.
pub async fn sync(links: &Links, address: Option<Address>) -> Result<Synced, Error> {
    let client = links.work(|writer, _| links::control_client(writer.view(), address)).await?;
    sync_with_photos(links, &client).await
}

/// The same with any station, over any line. What is recorded meanwhile goes ahead of the next piece of a photo.
pub async fn sync_with_photos(links: &Links, line: &impl Line) -> Result<Synced, Error> {
    credentials::meet(links, line).await?;
    let (mut round, mut carrier) = (get_level(links, line, Round::default()).await?, Carrier::default());
    let mut moved_before_cut = 0;
    loop {
        if links.work(|writer, _| Ok(heads::holdings(writer.view()))).await? != round.level_at {
            round = get_level(links, line, Round { synced: round.synced, ..Round::default() }).await?;
        }
        match carrier.step(links, line).await {
            Ok(true) => {}
            Ok(false) => break,
            Err(error) if error.is_out_of_reach() && carrier.moved_bytes > moved_before_cut => {
                moved_before_cut = carrier.moved_bytes;
            }
            Err(error) => return Err(Error::Faulty(format!("the records are level, but not the photos: {error}"))),
        }
    }
    if carrier.moved_bytes > 0 {
        retention::drop_expired(links, line).await?;
    }
    Ok(round.synced)
}

/// The same for the entries alone.
pub async fn sync_over(links: &Links, line: &impl Line) -> Result<Synced, Error> {
    credentials::meet(links, line).await?;
    Ok(get_level(links, line, Round::default()).await?.synced)
}

/// The same for the incidents in hand, as when a busy server has asked for a pause.
pub async fn sync_in_hand(links: &Links, line: &impl Line) -> Result<Synced, Error> {
    Ok(get_level(links, line, Round::focused()).await?.synced)
}

/// Carries on across cuts in the link for as long as each attempt moves something.
pub(crate) async fn get_level(links: &Links, line: &impl Line, mut round: Round) -> Result<Round, Error> {
    let is_whole = !round.enrolments_only && !round.is_focused;
    let (station, mut before_cut, mut idle, mut introduced) = (line.station(), round.progress(), 0, false);
    while idle < MOST_IDLE_EXCHANGES {
        let in_hand = links.store.in_hand();
        let exchange;
        (exchange, round) = links
            .work(move |writer, peers| {
                let next = next_exchange(writer, peers, station, &in_hand, &mut round)?;
                Ok((next.map(|call| Within { call, days: writer.view().settings.days.clone() }), round))
            })
            .await?;
        let Some(exchange) = exchange else {
            keys::fetch(links, line).await?;
            if let Some(cause) = round.refused.values().min() {
                return Err(Error::NotLevel(cause.clone()));
            }
            if is_whole {
                retention::drop_expired(links, line).await?;
            }
            return Ok(round);
        };
        let (before, started) = (round.progress(), Instant::now());
        match line.call(&exchange, CALL_TIMEOUT).await {
            Ok(answer) => {
                let exchange = exchange.call;
                let moved = exchange.runs.iter().chain(&answer.runs).map(|run| run.entries.len() + 128).sum::<usize>();
                round.budget = round.budget.after(moved + answer.heads.len() * 128, started.elapsed());
                round = links
                    .work(move |writer, peers| {
                        absorb(writer, peers, station, &exchange, answer, &mut round).map(|()| round)
                    })
                    .await?;
                idle = if round.progress() == before { idle + 1 } else { 0 };
            }
            Err(LinkError::Unreachable(_)) if before != before_cut => {
                (before_cut, round.budget) = (before, Budget::default())
            }
            // It was restored from before this station's enrolment, or has not yet heard of this guest.
            Err(LinkError::Unenrolled) if !std::mem::replace(&mut introduced, true) => {
                credentials::introduce(links, line).await?
            }
            Err(error) => return Err(error.into()),
        }
    }
    Err(Error::NotLevel("it keeps answering without taking or sending them".to_owned()))
}
