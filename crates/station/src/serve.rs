//! The Control Facility's side of sync. `caller` is the key that the connection proved.

use std::time::Duration;

use tarpline_domain::StationId;
use tarpline_sync::{
    Budget, LinkError, gather, heads_since,
    wire::{Answer, Exchange, Remind, Reminded, WATCH_SECONDS, Watch},
};

use crate::{Error, Records, Station, now};

impl Records {
    /// Asked for every request, so that a revocation takes hold on open connections too.
    pub fn admit(&mut self, caller: StationId) -> Result<(), Error> {
        if self.picture.is_revoked(caller) {
            return Err(LinkError::Revoked.into());
        }
        if !self.picture.knows(caller) {
            return Err(LinkError::Unenrolled.into());
        }
        self.heard.insert(caller, now());
        Ok(())
    }

    pub fn answer(&mut self, caller: StationId, exchange: &Exchange) -> Result<Answer, Error> {
        self.admit(caller)?;
        let (stored, refused) = self.take_in(&exchange.runs)?;
        let budget = Budget::asked(exchange.budget);
        let runs = gather(&self.journal, &exchange.wants, budget)?;
        let (heads, since, all) = heads_since(&self.journal, exchange.since, budget, |header| self.priority(header));
        if stored > 0 {
            tracing::info!(tablet = caller.short(), entries = stored, "entries stored");
        }
        Ok(Answer { runs, refused, heads, since, digest: all.then_some(self.digest) })
    }

    /// Open to any caller, since it takes only what this Control Facility itself signed, and gives nothing.
    pub fn be_reminded(&mut self, mut remind: Remind) -> Result<Reminded, Error> {
        remind.runs.retain(|run| self.is_controls_own(&run.header));
        self.take_in(&remind.runs)?;
        let head = self.journal.heads().get(&remind.log).filter(|head| self.is_controls_own(&head.header));
        Ok(Reminded { length: head.map_or(0, |head| head.length) })
    }
}

impl Station {
    pub async fn answer_watch(&self, caller: StationId, watch: Watch) -> Result<Watch, Error> {
        let mut changes = self.changes.subscribe();
        let deadline = tokio::time::Instant::now() + Duration::from_secs(WATCH_SECONDS);
        loop {
            let digest = self.work(move |records| records.admit(caller).map(|()| records.digest)).await?;
            if digest != watch.digest || tokio::time::timeout_at(deadline, changes.changed()).await.is_err() {
                return Ok(Watch { digest });
            }
        }
    }
}
