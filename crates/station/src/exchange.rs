//! Bringing this station level with another, one bounded exchange at a time.

use std::{
    collections::{BTreeMap, HashSet},
    time::{Duration, Instant},
};

use tarpline_domain::{IncidentId, LogId, Reach, Scope, StationId};
use tarpline_journal::Header;
use tarpline_sync::{
    Address, Budget, Client, Line, LinkError, Mirror, Reflection, gather,
    wire::{Answer, Digest, Exchange, Held, Priority},
};

use crate::{Error, Records, Station, contacts::Way, pace::LONGEST_PAUSE};

/// A batch is sized to take a few seconds, so this long means that the link has died.
pub(crate) const EXCHANGE_TIMEOUT: Duration = Duration::from_secs(30);
/// Exchanges in a row that may move nothing before we call the other side faulty.
const MOST_IDLE_EXCHANGES: u32 = 4;
const ENROLMENTS: Priority = 0;

/// What this station knows of one that it calls.
#[derive(Default)]
pub(crate) struct Peer {
    pub mirror: Mirror,
    /// What it has yet to deliver to the Control Facility.
    pub waiting: u32,
    declined: HashSet<IncidentId>,
    /// The focus that it was last asked about, and its cursor.
    focused: (Vec<IncidentId>, u64),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Synced {
    pub sent: u32,
    pub received: u32,
}

/// Changes whenever this station may have something new to send or to want.
pub(crate) type Holdings = (Digest, usize);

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
    /// What had moved when those were last tried.
    retried_at: Synced,
}

impl Round {
    fn progress(&self) -> (Synced, usize, usize) {
        (self.synced, self.told, self.refused.len())
    }
}

impl Records {
    pub(crate) fn priority(&self, header: &Header) -> Priority {
        match header.scope {
            Scope::Network if self.picture.is_facility(header.author) => ENROLMENTS,
            Scope::Incident(id) if self.picture.incident(id).is_some_and(|incident| incident.closed) => 3,
            Scope::Incident(_) => 1,
            Scope::Network => 2,
        }
    }

    pub(crate) fn held(&self, log: LogId) -> Option<Held> {
        self.journal.heads().get(&log).map(|head| Held::of(log, head, self.priority(&head.header)))
    }

    pub(crate) fn holdings(&self) -> Holdings {
        (self.marks.digest(&self.journal, &Reach::Everything), self.retention.dropped())
    }

    /// None once there is nothing left to move.
    fn next_exchange(&mut self, station: StationId, round: &mut Round) -> Result<Option<Exchange>, Error> {
        self.fail_over_to(station)?;
        let reach = self.reach_of(station)?;
        self.peers.entry(station).or_default().mirror.compare(&self.journal);
        let peer = &self.peers[&station];
        let is_control = self.picture.is_facility(station);
        let focus = round.is_focused.then(|| self.incidents_in_hand());
        let cursor = if focus.as_ref() == Some(&peer.focused.0) { peer.focused.1 } else { 0 };
        let mut exchange = Exchange {
            since: peer.mirror.since().max(cursor),
            focus,
            budget: u32::try_from(round.budget.bytes()).unwrap_or(u32::MAX),
            clock: Some(self.now()),
            waiting: self.waiting(),
            ..Exchange::default()
        };
        if matches!(round.reflection, Some(Reflection::Partial | Reflection::False)) {
            return Ok(Some(exchange));
        }
        let heads = self.journal.heads();
        let mut plan = peer.mirror.plan(peer.mirror.unsettled(&self.journal).filter_map(|log| self.held(log)));
        if round.reflection.is_some() {
            round.refused.extend(
                plan.forked.iter().map(|log| (*log, "the two sides hold different versions of them".to_owned())),
            );
        }
        plan.send.retain(|(log, _)| {
            let is_wanted = |Header { author, scope, .. }: Header| {
                let is_guests_own = self.visit.is_some() && author == self.id();
                reach.covers_log(author, scope)
                    && (is_guests_own || scope.incident().is_none_or(|id| !peer.declined.contains(&id)))
            };
            !round.enrolments_only && heads.get(log).is_some_and(|head| is_wanted(head.header))
        });
        plan.fetch.retain(|(log, _)| {
            peer.mirror.head(*log).is_some_and(|held| {
                held.incident.is_none_or(|id| !self.retention.has_dropped(id))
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
            logs.truncate(round.budget.heads());
        }
        if round.reflection.is_some() && !round.more_receipts && plan.send.is_empty() && plan.fetch.is_empty() {
            round.level_at = self.holdings();
            return Ok(None);
        }
        (exchange.runs, exchange.wants) = (gather(&self.journal, &reach, &plan.send, round.budget)?, plan.fetch);
        if is_control {
            exchange.waiting = exchange.waiting.saturating_sub(entries_in(&exchange));
        } else if self.picture.control().is_some() {
            let may_know = |log: &LogId| heads.get(log).is_some_and(|head| reach.covers(head.header.scope));
            exchange.receipts = self
                .undelivered()
                .map(|(log, ..)| log)
                .chain(exchange.wants.iter().map(|(log, _)| *log))
                .filter(|log| may_know(log) || !heads.contains_key(log))
                .collect();
            exchange.receipts.sort_unstable();
            exchange.receipts.dedup();
            exchange.receipts.truncate(round.budget.heads());
        }
        Ok(Some(exchange))
    }

    fn absorb(
        &mut self,
        station: StationId,
        exchange: &Exchange,
        answer: Answer,
        round: &mut Round,
    ) -> Result<(), Error> {
        let taken = self.take_in(&answer.runs, Way::Carried, station)?;
        self.hear_directly(station, answer.clock, Some(answer.waiting));
        let offered: HashSet<LogId> = exchange.runs.iter().map(|run| run.header.id()).collect();
        let held = |records: &Self| offered.iter().map(|log| u64::from(records.held_by(station, *log))).sum::<u64>();
        let before = held(self);
        let peer = self.peers.entry(station).or_default();
        let since = peer.mirror.since();
        let reflection = if let Some(focus) = &exchange.focus {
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
        }
        let declined = peer.declined.len();
        peer.declined.extend(&answer.declined);
        round.told += (peer.declined.len() - declined) * usize::from(reflection != Reflection::False);
        peer.waiting = answer.waiting;
        if reflection != Reflection::Focused || !answer.heads.is_empty() {
            self.changed();
        }
        let had_receipts = self.note_delivery(station, &answer, reflection)?;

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
            let sent = u32::try_from(held(self).saturating_sub(before)).unwrap_or(u32::MAX).min(entries_in(exchange));
            round.synced.sent = round.synced.sent.saturating_add(sent);
            round.refused.extend(taken.refused.into_iter().chain(answer.refused));
        }
        Ok(())
    }

    pub(crate) fn client(&self, address: Option<Address>) -> Result<Client, Error> {
        match &self.control {
            None => {
                Err(Error::Cannot("this station is not enrolled. Get a code from the Control Facility and enrol first"))
            }
            Some(control) => match address.or(control.address.clone()).filter(|_| control.key != self.id()) {
                Some(address) => Ok(Client::new(self.journal.identity(), address, control.key)?),
                None => Err(Error::Cannot("this is the Control Facility: tablets sync to it")),
            },
        }
    }
}

fn entries_in(exchange: &Exchange) -> u32 {
    exchange.runs.iter().filter_map(|run| u32::try_from(run.unpacked()?.len()).ok()).sum()
}

impl Station {
    /// Syncs both ways, and succeeds only when both sides are level. `address` overrides the address, never the key.
    pub async fn sync(&self, address: Option<Address>) -> Result<Synced, Error> {
        let client = self.work(|records| records.client(address)).await?;
        self.sync_over(&client).await
    }

    /// The same with any station, over any line.
    pub async fn sync_over(&self, line: &impl Line) -> Result<Synced, Error> {
        self.meet(line).await?;
        Ok(self.get_level(line, Round::default()).await?.synced)
    }

    /// Carries on across cuts in the link for as long as each attempt moves something.
    pub(crate) async fn get_level(&self, line: &impl Line, mut round: Round) -> Result<Round, Error> {
        let is_whole = !round.enrolments_only && !round.is_focused;
        let (station, mut before_cut, mut idle, mut introduced) = (line.station(), round.progress(), 0, false);
        while idle < MOST_IDLE_EXCHANGES {
            let exchange;
            (exchange, round) =
                self.work(move |records| Ok::<_, Error>((records.next_exchange(station, &mut round)?, round))).await?;
            let Some(exchange) = exchange else {
                if let Some(cause) = round.refused.values().min() {
                    return Err(Error::NotLevel(cause.clone()));
                }
                if is_whole {
                    self.work(move |records| records.tidy(station)).await?;
                }
                return Ok(round);
            };
            let (before, started) = (round.progress(), Instant::now());
            match line.call(&exchange, EXCHANGE_TIMEOUT).await {
                Ok(answer) => {
                    let moved =
                        exchange.runs.iter().chain(&answer.runs).map(|run| run.entries.len() + 128).sum::<usize>();
                    round.budget = round.budget.after(moved + answer.heads.len() * 128, started.elapsed());
                    round = self
                        .work(move |records| records.absorb(station, &exchange, answer, &mut round).map(|()| round))
                        .await?;
                    idle = if round.progress() == before { idle + 1 } else { 0 };
                }
                Err(LinkError::Unreachable(_)) if before != before_cut => {
                    (before_cut, round.budget) = (before, Budget::default())
                }
                // It was restored from before this station's enrolment, or has not yet heard of this guest.
                Err(LinkError::Unenrolled) if !std::mem::replace(&mut introduced, true) => self.introduce(line).await?,
                Err(error) => return Err(error.into()),
            }
        }
        Err(Error::NotLevel("it keeps answering without taking or sending them".to_owned()))
    }
}
