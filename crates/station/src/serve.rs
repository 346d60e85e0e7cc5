//! The answering side of sync. `caller` is the key that the connection proved.

use std::{collections::BTreeSet, net::IpAddr, time::Duration};

use tarpline_domain::{Reach, StationId};
use tarpline_sync::{
    Budget, LinkError, gather, heads_since,
    wire::{
        self, Answer, Call, Enrol, Exchange, Greeting, Hello, Introduction, Join, LinkUp, RollCall, WATCH_SECONDS,
        Watch,
    },
};

use crate::{Error, Records, Station, contacts::Way};

impl Records {
    /// What another station may be given. Asked for every message, so that a revocation takes hold on open links too.
    pub(crate) fn reach_of(&self, station: StationId) -> Result<Reach, Error> {
        let refusal = if self.picture.is_revoked(station) { LinkError::Revoked } else { LinkError::Unenrolled };
        Ok(self.picture.reach(station).ok_or(refusal)?)
    }

    pub(crate) fn admit(&mut self, caller: StationId) -> Result<Reach, Error> {
        let reach = self.reach_of(caller)?;
        self.hear_directly(caller, None, None);
        Ok(reach)
    }

    fn state_for(&self, reach: &Reach) -> Watch {
        Watch { digest: self.marks.digest(&self.journal, reach), waiting: self.waiting() }
    }

    fn answer(&mut self, caller: StationId, exchange: &Exchange) -> Result<Answer, Error> {
        self.reach_of(caller)?;
        let mut taken = self.take_in(&exchange.runs, Way::Carried, caller)?;
        self.hear_directly(caller, exchange.clock, Some(exchange.waiting));
        // What was just taken in may have revoked the caller, or widened its reach.
        let (reach, budget) = (self.reach_of(caller)?, Budget::asked(exchange.budget));
        // It will never be told that these are held, so it must be told to stop sending them.
        let beyond = exchange.runs.iter().map(|run| run.header).filter(|log| !reach.covers_log(log.author, log.scope));
        taken.declined.extend(BTreeSet::from_iter(beyond.filter_map(|log| log.scope.incident())));
        let runs = gather(&self.journal, &reach, &exchange.wants, budget)?;
        let (moved, since, all) = heads_since(&self.journal, exchange.since, budget, |head| {
            reach.covers_log(head.header.author, head.header.scope) && self.is_in_focus(head, exchange)
        });
        let may_know = |log: &&_| {
            self.journal.heads().get(*log).is_some_and(|head| reach.covers_log(head.header.author, head.header.scope))
        };
        let mut told = BTreeSet::from_iter(moved.into_iter().map(|(log, _)| log));
        if exchange.focus.is_some() {
            let named = exchange.runs.iter().chain(&runs).map(|run| run.header.id());
            told.extend(named.filter(|log| may_know(&log)));
        }
        let delivered = self.receipts(exchange.receipts.iter().take(budget.heads()).filter(may_know).copied());
        if taken.stored > 0 {
            tracing::info!(tablet = caller.short(), entries = taken.stored, "entries stored");
        }
        let Watch { digest, waiting } = self.state_for(&reach);
        Ok(Answer {
            runs,
            refused: taken.refused,
            declined: taken.declined,
            delivered,
            clock: Some(self.now()),
            waiting,
            heads: told.into_iter().filter_map(|log| self.held(log)).collect(),
            pause: self.pause(),
            since,
            digest: (all && exchange.focus.is_none()).then_some(digest),
        })
    }
}

impl Station {
    pub(crate) async fn knows(&self, caller: StationId) -> Result<(), Error> {
        // Another process may have enrolled it just now.
        if self.glance(move |records| records.reach_of(caller)).await?.is_err() {
            self.work(move |records| records.reach_of(caller)).await?;
        }
        Ok(())
    }

    /// Answers one packed call, however it came.
    pub async fn answer_call(
        &self,
        caller: StationId,
        from: Option<IpAddr>,
        path: &str,
        body: &[u8],
    ) -> Result<Vec<u8>, Error> {
        match path {
            Exchange::PATH => self.answer(body, move |records, call: Exchange| records.answer(caller, &call)).await,
            Enrol::PATH => self.answer(body, move |records, call: Enrol| records.answer_enrol(caller, &call)).await,
            LinkUp::PATH => self.answer(body, move |records, call: LinkUp| records.answer_link_up(caller, &call)).await,
            Join::PATH => self.answer(body, move |records, call: Join| records.answer_join(caller, &call)).await,
            RollCall::PATH => {
                self.answer(body, move |records, call: RollCall| records.answer_roll_call(caller, &call)).await
            }
            Introduction::PATH => {
                self.answer(body, move |records, call: Introduction| records.answer_introduction(caller, from, &call))
                    .await
            }
            Hello::PATH => {
                self.answer(body, |records, _: Hello| {
                    Ok(Greeting { station: records.id(), control: records.picture.control() })
                })
                .await
            }
            Watch::PATH => Ok(wire::pack(&self.answer_watch(caller, wire::unpack(body)?).await?)?),
            _ => Err(Error::UnknownCall),
        }
    }

    async fn answer<C: Call<Reply: Send> + Send + 'static>(
        &self,
        body: &[u8],
        work: impl FnOnce(&mut Records, C) -> Result<C::Reply, Error> + Send + 'static,
    ) -> Result<Vec<u8>, Error> {
        let call = wire::unpack(body)?;
        Ok(wire::pack(&self.work(|records| work(records, call)).await?)?)
    }

    async fn answer_watch(&self, caller: StationId, watch: Watch) -> Result<Watch, Error> {
        let mut changes = self.changes.subscribe();
        let deadline = tokio::time::Instant::now() + Duration::from_secs(WATCH_SECONDS);
        self.work(move |records| records.admit(caller)).await?;
        loop {
            let state =
                self.glance(move |records| records.reach_of(caller).map(|reach| records.state_for(&reach))).await??;
            if state != watch || tokio::time::timeout_at(deadline, changes.changed()).await.is_err() {
                return Ok(state);
            }
        }
    }
}
