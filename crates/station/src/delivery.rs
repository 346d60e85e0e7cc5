//! How far this tablet's records have got: here only, to another tablet, or to the Control Facility. It is kept across
//! restarts so that the screen stays true. What to send is decided from mirrors alone.

use std::collections::HashMap;

use tarpline_domain::{LogId, Reach, StationId, Timestamp};
use tarpline_journal::Journal;
use tarpline_sync::{
    Mirror, Reflection,
    wire::{Answer, Held},
};

use crate::{Error, Records};

const HELD: &str = "held";
const SINCE: &str = "held-since";
const REACHED: &str = "reached";
const RELAYED: &str = "relayed";
const SHARED: &str = "shared";

#[derive(Default)]
pub(crate) struct Delivery {
    pub reached_at: Option<Timestamp>,
    /// None until the link to the Control Facility has been tried in this launch.
    pub outcome: Option<Result<(), Trouble>>,
    /// The links to neighbouring Control Facilities, likewise.
    pub neighbours: HashMap<StationId, Result<(), Trouble>>,
    /// The neighbour that answered when this tablet's own Control Facility did not.
    pub failed_over: Option<StationId>,
    /// For each host whose guest this tablet has been: how many of its records for them are nowhere else.
    pub owed_to_hosts: HashMap<StationId, u32>,
    /// What the Control Facility holds, on another station's word.
    relayed: HashMap<LogId, u32>,
    /// What other tablets hold of this one's own logs.
    shared: HashMap<LogId, u32>,
}

/// Why there is no link. None when it is simply out of reach, which is normal.
pub(crate) type Trouble = Option<String>;

fn lengths(journal: &Journal, folder: &str) -> Result<HashMap<LogId, u32>, Error> {
    Ok(journal.locals(folder)?.into_iter().filter_map(|(log, length)| Some((LogId::parse(&log)?, length))).collect())
}

/// Returns whether any rose.
fn raise(
    journal: &Journal,
    folder: &str,
    known: &mut HashMap<LogId, u32>,
    mut news: Vec<(LogId, u32)>,
) -> Result<bool, Error> {
    news.retain(|(log, length)| *length > known.get(log).copied().unwrap_or(0));
    if !news.is_empty() {
        journal.hint(|journal| {
            news.iter().try_for_each(|(log, length)| journal.set_local(&format!("{folder}/{log}"), length))
        })?;
        known.extend(news.iter().copied());
    }
    Ok(!news.is_empty())
}

impl Records {
    pub(crate) fn reload_delivery(&mut self) -> Result<(), Error> {
        let Some(control) = self.picture.control().filter(|_| !self.is_control()) else {
            self.delivery.shared = lengths(&self.journal, SHARED)?;
            return Ok(());
        };
        let heads = self.journal.locals::<Held>(HELD)?.into_iter().map(|(_, held)| held);
        self.peers.entry(control).or_default().mirror = Mirror::new(heads, self.journal.local(SINCE)?.unwrap_or(0));
        (self.delivery.relayed, self.delivery.shared) =
            (lengths(&self.journal, RELAYED)?, lengths(&self.journal, SHARED)?);
        if self.delivery.outcome != Some(Ok(())) {
            self.delivery.reached_at = self.journal.local(REACHED)?;
        }
        Ok(())
    }

    /// How many of a log's entries `station` itself has said that it holds.
    pub(crate) fn held_by(&self, station: StationId, log: LogId) -> u32 {
        let both = self.peers.get(&station).zip(self.journal.heads().get(&log));
        both.map_or(0, |(peer, head)| peer.mirror.holds(&Held::of(log, head, 0)))
    }

    /// How many of a log's entries the Control Facility, or a neighbour that stood in for it, is known to hold.
    pub fn delivered(&self, log: LogId) -> u32 {
        let (Some(control), Some(head)) = (self.picture.control(), self.journal.heads().get(&log)) else { return 0 };
        if self.is_control() || self.picture.is_facility(head.header.author) {
            return head.length;
        }
        let facilities = self.delivery.neighbours.keys().chain([&control]);
        let held =
            facilities.map(|facility| self.held_by(*facility, log)).chain(self.delivery.relayed.get(&log).copied());
        held.max().unwrap_or(0).min(head.length)
    }

    /// Each log that the Control Facility is not known to hold whole, with its author and how much is lacking.
    pub(crate) fn undelivered(&self) -> impl Iterator<Item = (LogId, StationId, u32)> {
        let mirror = self.picture.control().and_then(|control| self.peers.get(&control)).map(|peer| &peer.mirror);
        let everything = (mirror.is_none() && !self.is_control()).then(|| self.journal.heads().keys().copied());
        let logs = mirror
            .map(|mirror| mirror.unsettled(&self.journal))
            .into_iter()
            .flatten()
            .chain(everything.into_iter().flatten());
        let heads = logs.filter_map(|log| self.journal.heads().get_key_value(&log));
        // A guest is not told what has become of an incident that was separated from its own.
        let reach = self.visit.and_then(|_| self.picture.reach(self.id())).unwrap_or(Reach::Everything);
        heads
            .filter(move |(_, head)| reach.covers_log(head.header.author, head.header.scope))
            .map(|(log, head)| (*log, head.header.author, head.length - self.delivered(*log)))
            .filter(|(.., count)| *count > 0)
    }

    pub(crate) fn waiting(&self) -> u32 {
        self.undelivered().fold(0, |sum, (.., count)| sum.saturating_add(count))
    }

    /// Entries that would be lost with this tablet.
    pub(crate) fn only_here(&self) -> u32 {
        let own = self.undelivered().filter(|(_, author, _)| *author == self.id());
        own.fold(0, |sum, (log, _, waiting)| {
            let length = self.journal.heads().get(&log).map_or(0, |head| head.length);
            sum.saturating_add(waiting.min(length.saturating_sub(self.delivery.shared.get(&log).copied().unwrap_or(0))))
        })
    }

    /// Whether anything that this station wrote has further to go.
    pub(crate) fn has_work_to_deliver(&self) -> bool {
        if self.control.is_some() {
            self.undelivered().any(|(_, author, _)| author == self.id())
        } else {
            self.only_here() > 0
        }
    }

    pub(crate) fn receipts(&self, logs: impl Iterator<Item = LogId>) -> Vec<(LogId, u32)> {
        logs.map(|log| (log, self.delivered(log))).filter(|(_, length)| *length > 0).collect()
    }

    /// Returns whether any was news. The Control Facility's own word, while there is a link to it, outranks these.
    pub(crate) fn take_receipts(&mut self, receipts: &[(LogId, u32)]) -> Result<bool, Error> {
        if self.delivery.outcome == Some(Ok(())) {
            return Ok(false);
        }
        let here = receipts
            .iter()
            .filter_map(|(log, length)| Some((*log, self.journal.heads().get(log)?.length.min(*length))));
        let news = here.filter(|(log, length)| *length > self.delivered(*log)).collect();
        self.changed();
        raise(&self.journal, RELAYED, &mut self.delivery.relayed, news)
    }

    /// Returns whether the answer brought receipts that were news.
    pub(crate) fn note_delivery(
        &mut self,
        station: StationId,
        answer: &Answer,
        reflection: Reflection,
    ) -> Result<bool, Error> {
        if self.picture.control() != Some(station) {
            if self.is_control() {
                return Ok(false);
            }
            if self.picture.is_facility(station) {
                self.delivery.neighbours.entry(station).or_insert(Err(None));
            }
            let own = self.undelivered().filter(|(_, author, _)| *author == self.id());
            let shared = own.map(|(log, ..)| (log, self.held_by(station, log))).collect();
            raise(&self.journal, SHARED, &mut self.delivery.shared, shared)?;
            return self.take_receipts(&answer.delivered);
        }
        let (since, now) = (self.peers.entry(station).or_default().mirror.since(), self.now());
        self.delivery.reached_at = Some(now);
        if reflection == Reflection::Focused && answer.heads.is_empty() {
            return Ok(false);
        }
        let is_true = reflection == Reflection::True;
        if is_true {
            self.delivery.relayed.clear();
        }
        let is_level = is_true && self.waiting() == 0;
        if is_level {
            self.delivery.shared.clear();
        }
        self.journal.hint(|journal| {
            if reflection == Reflection::False {
                journal.remove_locals(HELD)?;
            } else {
                answer.heads.iter().try_for_each(|held| journal.set_local(&format!("{HELD}/{}", held.log), held))?;
            }
            for (folder, _) in [(RELAYED, is_true), (SHARED, is_level)].into_iter().filter(|(_, is_spent)| *is_spent) {
                journal.remove_locals(folder)?;
            }
            journal.set_local(SINCE, &since)?;
            journal.set_local(REACHED, &now)
        })?;
        Ok(false)
    }
}
