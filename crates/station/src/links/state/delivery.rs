//! How far this tablet's records have got: here only, to another tablet, or to the Control Facility. It is kept across
//! restarts so that the screen stays true. What to send is decided from mirrors alone.

use std::{
    collections::{HashMap, HashSet},
    sync::Mutex,
};

use tarpline_domain::{IncidentId, LogId, Reach, StationId, Timestamp};
use tarpline_journal::{Head, Journal};
use tarpline_sync::{
    Mirror, Reflection, Rotation,
    wire::{Answer, Held},
};

use crate::{
    error::Error,
    store::{photos, view::View},
    threads::locked,
};

const HELD: &str = "held";
const SINCE: &str = "held-since";
const REACHED: &str = "reached";
const RELAYED: &str = "relayed";
const SHARED: &str = "shared";

/// What this station knows of one that it calls.
#[derive(Default)]
pub(crate) struct Peer {
    pub mirror: Mirror,
    /// What it has yet to deliver to the Control Facility.
    pub waiting: u32,
    pub declined: HashSet<IncidentId>,
    /// How much of each log of those a neighboring facility has been handed all the same.
    pub handed: HashMap<LogId, u32>,
    /// The focus that it was last asked about, and its cursor.
    pub focused: (Vec<IncidentId>, u64),
}

#[derive(Default)]
pub(crate) struct Delivery {
    pub peers: HashMap<StationId, Peer>,
    pub reached_at: Option<Timestamp>,
    /// None until the link to the Control Facility has been tried in this launch.
    pub outcome: Option<Result<(), Trouble>>,
    /// The links to neighbouring Control Facilities, likewise.
    pub neighbours: HashMap<StationId, Result<(), Trouble>>,
    /// The neighbour that answered when this tablet's own Control Facility did not.
    pub failed_over: Option<StationId>,
    /// For each host whose guest this tablet has been: how many of its records for them are nowhere else.
    pub owed_to_hosts: HashMap<StationId, u32>,
    /// The bundle key that each station was last asked for, and how far this one then reached.
    pub asked_for_keys: HashMap<StationId, (Rotation, Option<Reach>)>,
    /// The identity that all this was learnt under.
    own: Option<StationId>,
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

/// What has been learnt, to be stored once the lock is let go. All of it can be learnt again.
#[must_use]
#[derive(Default)]
pub(crate) struct Learnt {
    spent: Vec<&'static str>,
    heads: Vec<Held>,
    relayed: Vec<(LogId, u32)>,
    shared: Vec<(LogId, u32)>,
    reached: Option<(u64, Timestamp)>,
}

impl Learnt {
    pub fn has_receipts(&self) -> bool {
        !self.relayed.is_empty()
    }

    pub fn store(&self, journal: &Journal) -> Result<(), Error> {
        if self.relayed.is_empty() && self.shared.is_empty() && self.reached.is_none() {
            return Ok(());
        }
        Ok(journal.hint(|journal| {
            self.spent.iter().try_for_each(|folder| journal.remove_locals(folder))?;
            self.heads.iter().try_for_each(|held| journal.set_local(&format!("{HELD}/{}", held.log), held))?;
            for (folder, news) in [(RELAYED, &self.relayed), (SHARED, &self.shared)] {
                news.iter().try_for_each(|(log, length)| journal.set_local(&format!("{folder}/{log}"), length))?;
            }
            self.reached.map_or(Ok(()), |(since, at)| {
                journal.set_local(SINCE, &since).and_then(|()| journal.set_local(REACHED, &at))
            })
        })?)
    }
}

/// Returns those that rose.
fn raise(known: &mut HashMap<LogId, u32>, mut news: Vec<(LogId, u32)>) -> Vec<(LogId, u32)> {
    news.retain(|(log, length)| *length > known.get(log).copied().unwrap_or(0));
    known.extend(news.iter().copied());
    news
}

pub(super) fn reload(delivery: &Mutex<Delivery>, journal: &Journal, view: &View) -> Result<(), Error> {
    let shared = lengths(journal, SHARED)?;
    let Some(control) = view.picture.control().filter(|_| !view.is_control()) else {
        locked(delivery).shared = shared;
        return Ok(());
    };
    let heads = journal.locals::<Held>(HELD)?.into_iter().map(|(_, held)| held);
    let mirror = Mirror::new(heads, journal.local(SINCE)?.unwrap_or(0));
    let (relayed, reached_at) = (lengths(journal, RELAYED)?, journal.local(REACHED)?);
    let mut delivery = locked(delivery);
    (delivery.peers.entry(control).or_default().mirror, delivery.relayed, delivery.shared) = (mirror, relayed, shared);
    if delivery.outcome != Some(Ok(())) {
        delivery.reached_at = reached_at;
    }
    Ok(())
}

impl Delivery {
    /// Returns whether the tablet has a new identity, as after a move to another Control Facility.
    pub fn forget_unless_of(&mut self, own: StationId) -> bool {
        let has_moved = self.own.replace(own).is_some_and(|before| before != own);
        if has_moved {
            *self = Self { own: self.own, owed_to_hosts: std::mem::take(&mut self.owed_to_hosts), ..Self::default() };
        }
        has_moved
    }

    /// How many of a log's entries `station` itself has said that it holds.
    pub fn held_by(&self, view: &View, station: StationId, log: LogId) -> u32 {
        let both = self.peers.get(&station).zip(view.heads.get(log));
        both.map_or(0, |(peer, head)| peer.mirror.holds(&Held::of(log, head, 0)))
    }

    /// How many of a log's entries the Control Facility, or a neighbour that it failed over to, is known to hold.
    pub fn delivered(&self, view: &View, log: LogId) -> u32 {
        view.heads.get(log).map_or(0, |head| self.delivered_of(view, log, head))
    }

    fn delivered_of(&self, view: &View, log: LogId, head: &Head) -> u32 {
        let Some(control) = view.picture.control() else { return 0 };
        if view.is_control() || view.picture.is_facility(head.header.author) {
            return head.length;
        }
        let facilities = self.neighbours.keys().chain([&control]);
        let held = facilities.map(|facility| self.held_by(view, *facility, log)).chain(self.relayed.get(&log).copied());
        held.max().unwrap_or(0).min(head.length)
    }

    /// Each log that the Control Facility is not known to hold whole, and how much is lacking.
    pub fn undelivered<'a>(&'a self, view: &'a View) -> impl Iterator<Item = (LogId, &'a Head, u32)> {
        let mirror = view.picture.control().and_then(|control| self.peers.get(&control)).map(|peer| &peer.mirror);
        let everything = (mirror.is_none() && !view.is_control()).then(|| view.heads.iter());
        let unsettled = mirror.into_iter().flat_map(|mirror| mirror.unsettled_among(&view.heads));
        // A guest is not told what has become of an incident that was separated from its own.
        let reach = view.settings.visit.and_then(|_| view.reach_of(view.id()).ok()).unwrap_or(Reach::Everything);
        (unsettled.filter_map(|log| Some((log, view.heads.get(log)?))))
            .chain(everything.into_iter().flatten().map(|(log, head)| (*log, head)))
            .filter(move |(_, head)| reach.covers_log(head.header.author, head.header.scope))
            .map(|(log, head)| (log, head, head.length - self.delivered_of(view, log, head)))
            .filter(|(.., count)| *count > 0)
    }

    fn own_undelivered<'a>(&'a self, view: &'a View) -> impl Iterator<Item = (LogId, &'a Head, u32)> {
        let own = view.id();
        self.undelivered(view).filter(move |(_, head, _)| head.header.author == own)
    }

    pub fn waiting(&self, view: &View) -> u32 {
        self.undelivered(view).fold(0, |sum, (.., count)| sum.saturating_add(count))
    }

    /// Entries that would be lost with this tablet.
    pub fn only_here(&self, view: &View) -> u32 {
        self.own_undelivered(view).fold(0, |sum, (log, head, waiting)| {
            sum.saturating_add(waiting.min(head.length.saturating_sub(self.shared.get(&log).copied().unwrap_or(0))))
        })
    }

    /// Whether anything that this station wrote has further to go.
    pub fn has_work(&self, view: &View) -> bool {
        if view.settings.control.is_some() {
            self.own_undelivered(view).next().is_some() || !photos::owed(view).is_empty()
        } else {
            self.only_here(view) > 0
        }
    }

    pub fn has_lost_control_facility(&self, view: &View) -> bool {
        matches!(self.outcome, Some(Err(_))) && !view.picture.is_revoked(view.id())
    }

    pub fn is_linked_with(&self, neighbour: StationId) -> bool {
        self.neighbours.get(&neighbour) == Some(&Ok(()))
    }

    pub fn receipts(&self, view: &View, logs: impl Iterator<Item = LogId>) -> Vec<(LogId, u32)> {
        logs.map(|log| (log, self.delivered(view, log))).filter(|(_, length)| *length > 0).collect()
    }

    /// The Control Facility's own word, while there is a link to it, outranks these.
    pub fn take_receipts(&mut self, view: &View, receipts: &[(LogId, u32)]) -> Learnt {
        if self.outcome == Some(Ok(())) {
            return Learnt::default();
        }
        let here = receipts.iter().filter_map(|(log, length)| Some((*log, view.heads.get(*log)?.length.min(*length))));
        let news = here.filter(|(log, length)| *length > self.delivered(view, *log)).collect();
        Learnt { relayed: raise(&mut self.relayed, news), ..Learnt::default() }
    }

    pub fn take_answer(&mut self, view: &View, station: StationId, answer: &Answer, reflection: Reflection) -> Learnt {
        if view.picture.control() != Some(station) {
            if view.is_control() {
                return Learnt::default();
            }
            if view.picture.is_facility(station) {
                self.neighbours.entry(station).or_insert(Err(None));
            }
            let shared = self.own_undelivered(view).map(|(log, ..)| (log, self.held_by(view, station, log))).collect();
            return Learnt { shared: raise(&mut self.shared, shared), ..self.take_receipts(view, &answer.delivered) };
        }
        let (since, now) = (self.peers.entry(station).or_default().mirror.since(), view.now());
        self.reached_at = Some(now);
        if reflection == Reflection::Focused && answer.heads.is_empty() {
            return Learnt::default();
        }
        let mut learnt = Learnt { reached: Some((since, now)), ..Learnt::default() };
        if reflection == Reflection::False {
            learnt.spent.push(HELD);
        } else {
            learnt.heads.clone_from(&answer.heads);
        }
        if reflection == Reflection::True {
            self.relayed.clear();
            learnt.spent.push(RELAYED);
            if self.waiting(view) == 0 {
                self.shared.clear();
                learnt.spent.push(SHARED);
            }
        }
        learnt
    }
}
