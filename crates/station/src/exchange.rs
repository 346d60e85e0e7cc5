//! Bringing this station level with its Control Facility, one bounded exchange at a time.

use std::{
    collections::HashMap,
    time::{Duration, Instant},
};

use tarpline_domain::{LogId, Scope, Timestamp};
use tarpline_journal::{Header, Journal};
use tarpline_sync::{
    Address, Budget, Client, LinkError, Mirror, Reflection, gather,
    wire::{Answer, Exchange, Held, Priority, Remind},
};

use crate::{Error, Records, Station, now};

/// A batch is sized to take a few seconds, so this long means that the link has died.
const EXCHANGE_TIMEOUT: Duration = Duration::from_secs(30);
/// Exchanges in a row that may move nothing before we call the other side faulty.
const MOST_IDLE_EXCHANGES: u32 = 4;
const ENROLMENTS: Priority = 0;

const HELD: &str = "held";
const SINCE: &str = "held-since";
const REACHED: &str = "reached";

/// What this station knows of its Control Facility.
#[derive(Default)]
pub(crate) struct Peer {
    pub mirror: Mirror,
    pub reached_at: Option<Timestamp>,
    /// None until it has been tried in this launch.
    pub outcome: Option<Result<(), Trouble>>,
}

/// Why there is no link. None when it is simply out of reach, which is normal.
pub(crate) type Trouble = Option<String>;

impl Peer {
    /// The mirror is stored so that "3 waiting" is still true after a restart with no link.
    pub fn reload(&mut self, journal: &Journal) -> Result<(), Error> {
        let heads = journal.locals::<Held>(HELD)?.into_iter().map(|(_, held)| held);
        self.mirror = Mirror::new(heads, journal.local(SINCE)?.unwrap_or(0));
        if self.outcome != Some(Ok(())) {
            self.reached_at = journal.local(REACHED)?;
        }
        Ok(())
    }
}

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
    /// Heads that were learnt, which is progress too on a link that keeps dying.
    heads_told: usize,
    budget: Budget,
    reflection: Option<Reflection>,
    /// Logs that one side refused. They are passed over, so that they hold up no other.
    refused: HashMap<LogId, String>,
}

impl Round {
    fn progress(&self) -> (Synced, usize, usize) {
        (self.synced, self.heads_told, self.refused.len())
    }
}

impl Records {
    pub(crate) fn priority(&self, header: &Header) -> Priority {
        match header.scope {
            _ if self.is_controls_own(header) => ENROLMENTS,
            Scope::Incident(id) if self.picture.incident(id).is_some_and(|incident| incident.closed) => 3,
            Scope::Incident(_) => 1,
            Scope::Network => 2,
        }
    }

    fn held(&self) -> impl Iterator<Item = Held> {
        self.journal.heads().iter().map(|(log, head)| Held::of(*log, head, self.priority(&head.header)))
    }

    /// How many of a log's entries the Control Facility is known to hold.
    pub(crate) fn delivered(&self, log: LogId) -> u32 {
        self.journal.heads().get(&log).map_or(0, |head| self.peer.mirror.holds(&Held::of(log, head, 0)))
    }

    /// Entries that the Control Facility is not known to hold.
    pub(crate) fn waiting(&self) -> u32 {
        self.journal.heads().iter().fold(0, |sum, (log, head)| sum.saturating_add(head.length - self.delivered(*log)))
    }

    /// None once there is nothing left to move.
    fn next_exchange(&self, round: &mut Round) -> Result<Option<Exchange>, Error> {
        let budget = u32::try_from(round.budget.bytes()).unwrap_or(u32::MAX);
        let mut exchange = Exchange { since: self.peer.mirror.since(), budget, ..Exchange::default() };
        if matches!(round.reflection, Some(Reflection::Partial | Reflection::False)) {
            return Ok(Some(exchange));
        }
        let mut plan = self.peer.mirror.plan(self.held());
        if round.reflection.is_some() {
            round.refused.extend(
                plan.forked.iter().map(|log| (*log, "the two sides hold different versions of them".to_owned())),
            );
        }
        if round.enrolments_only {
            plan.send.clear();
            plan.fetch.retain(|(log, _)| self.peer.mirror.priority(*log) == Some(ENROLMENTS));
        }
        for logs in [&mut plan.send, &mut plan.fetch] {
            logs.retain(|(log, _)| !round.refused.contains_key(log));
            logs.truncate(round.budget.heads());
        }
        if round.reflection.is_some() && plan.send.is_empty() && plan.fetch.is_empty() {
            return Ok(None);
        }
        (exchange.runs, exchange.wants) = (gather(&self.journal, &plan.send, round.budget)?, plan.fetch);
        Ok(Some(exchange))
    }

    fn absorb(&mut self, answer: Answer, offered: u32, round: &mut Round) -> Result<(), Error> {
        let (received, refused) = self.take_in(&answer.runs)?;
        let (since, waiting) = (self.peer.mirror.since(), self.waiting());
        let reflection = self.peer.mirror.absorb(&answer);
        self.peer.reached_at = Some(now());
        self.changed();
        self.journal.transaction(|journal| {
            if reflection == Reflection::False {
                journal.remove_locals(HELD)?;
            } else {
                answer.heads.iter().try_for_each(|held| journal.set_local(&format!("{HELD}/{}", held.log), held))?;
            }
            journal.set_local(SINCE, &self.peer.mirror.since())?;
            journal.set_local(REACHED, &self.peer.reached_at)
        })?;

        round.reflection = Some(reflection);
        round.synced.received += received;
        if reflection == Reflection::Partial && answer.since > since {
            round.heads_told += answer.heads.len();
        }
        if reflection == Reflection::False {
            // What was refused was planned from a false mirror.
            round.refused.clear();
        } else {
            round.synced.sent += waiting.saturating_sub(self.waiting()).min(offered);
            round.refused.extend(refused.into_iter().chain(answer.refused));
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

impl Station {
    /// Syncs both ways, and succeeds only when both sides are level. `address` overrides the address, never the key.
    pub async fn sync(&self, address: Option<Address>) -> Result<Synced, Error> {
        let client = self.work(|records| records.client(address)).await?;
        self.get_level(&client, Round::default()).await
    }

    /// Carries on across cuts in the link for as long as each attempt moves something.
    pub(crate) async fn get_level(&self, client: &Client, mut round: Round) -> Result<Synced, Error> {
        let (mut before_cut, mut idle, mut reminded) = (round.progress(), 0, false);
        while idle < MOST_IDLE_EXCHANGES {
            let exchange;
            (exchange, round) =
                self.work(move |records| Ok::<_, Error>((records.next_exchange(&mut round)?, round))).await?;
            let Some(exchange) = exchange else {
                return round.refused.into_values().min().map_or(Ok(round.synced), |cause| Err(Error::NotLevel(cause)));
            };
            let (before, started) = (round.progress(), Instant::now());
            match client.call(&exchange, EXCHANGE_TIMEOUT).await {
                Ok(answer) => {
                    let moved =
                        exchange.runs.iter().chain(&answer.runs).map(|run| run.entries.len() + 128).sum::<usize>();
                    round.budget = round.budget.after(moved + answer.heads.len() * 128, started.elapsed());
                    let offered =
                        exchange.runs.iter().filter_map(|run| u32::try_from(run.unpacked()?.len()).ok()).sum();
                    round =
                        self.work(move |records| records.absorb(answer, offered, &mut round).map(|()| round)).await?;
                    idle = if round.progress() == before { idle + 1 } else { 0 };
                }
                Err(LinkError::Unreachable(_)) if before != before_cut => {
                    (before_cut, round.budget) = (before, Budget::default())
                }
                Err(LinkError::Unenrolled) if !std::mem::replace(&mut reminded, true) => self.remind(client).await?,
                Err(error) => return Err(error.into()),
            }
        }
        Err(Error::NotLevel("it keeps answering without taking or sending them".to_owned()))
    }

    /// Shows a restored Control Facility the enrolments that it signed and has since forgotten.
    async fn remind(&self, client: &Client) -> Result<(), Error> {
        let logs = self.work(|records| {
            Ok::<Vec<Held>, Error>(records.held().filter(|held| held.priority == ENROLMENTS).collect())
        });
        for Held { log, length, .. } in logs.await? {
            let mut from = 0;
            while from < length {
                let runs = self
                    .work(move |records| Ok::<_, Error>(gather(&records.journal, &[(log, from)], Budget::default())?));
                let held = client.call(&Remind { log, runs: runs.await? }, EXCHANGE_TIMEOUT).await?.length;
                from = if held > from { held } else { length };
            }
        }
        Ok(())
    }
}
