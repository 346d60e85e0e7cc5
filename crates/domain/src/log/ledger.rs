//! Every entry that the station holds, and the two questions that all rules ask of them: is this one in force, and had
//! its author seen that one?

use std::{collections::BTreeSet, sync::Arc};

use super::{
    entry::LoggedEntry,
    event::Event,
    fact::Fact,
    id::{EntryId, LogId, MessageId, Scope, StationId},
    logs::Logs,
    members::Members,
    radio_copies::RadioCopies,
    rules::BearsOn,
};
use crate::radio::part::RadioPart;

/// One false tick must not use up all the others, for every incident.
const LONGEST_LEAP: u64 = 1 << 32;

#[derive(Clone, Default)]
pub(crate) struct Ledger {
    pub logs: Logs,
    pub members: Arc<Members>,
    pub radio_copies: Arc<RadioCopies>,
    pub last_tick: u64,
}

impl Ledger {
    pub fn new(control: Option<StationId>, founder: Option<StationId>) -> Self {
        Self { members: Arc::new(Members::new(control, founder, BTreeSet::new())), ..Self::default() }
    }

    /// Returns the entries that this one makes readable.
    pub fn add(&mut self, logged: LoggedEntry) -> Vec<Arc<Event>> {
        let added = self.logs.in_memory.add(logged);
        added.iter().for_each(|event| self.index(event));
        added
    }

    pub fn count_to(&mut self, tick: u64) {
        self.last_tick = tick.clamp(self.last_tick, self.last_tick.saturating_add(LONGEST_LEAP));
    }

    pub fn index(&mut self, event: &Arc<Event>) {
        self.count_to(event.tick);
        if event.fact.bears_on() == BearsOn::RadioCopies {
            Arc::make_mut(&mut self.radio_copies).index(event, self.members.is_facility(event.author));
        } else if event.fact.bears_on() == BearsOn::Membership {
            let is_by_control = self.by_control(event);
            Arc::make_mut(&mut self.members).index(event, is_by_control);
        }
    }

    /// For when a link arrives after its neighbor's entries, which then carry more weight. Returns those in memory.
    pub fn index_afresh(&mut self) -> Vec<Arc<Event>> {
        let members = Members::new(self.members.control, self.members.founder, self.members.neighbours.clone());
        *self = Self { logs: std::mem::take(&mut self.logs), members: Arc::new(members), ..Self::default() };
        let events = Vec::from_iter(self.logs.in_memory.all().flat_map(|log| &log.events).cloned());
        events.iter().for_each(|event| self.index(event));
        events
    }

    pub fn event(&self, id: EntryId) -> Option<&Arc<Event>> {
        self.events(id.0).get(id.1 as usize)
    }

    pub fn events(&self, log: LogId) -> &[Arc<Event>] {
        self.logs.events(log)
    }

    /// Whether the author of `later` held `earlier` when writing it.
    pub fn saw(&self, later: EntryId, earlier: EntryId) -> bool {
        self.logs.saw(later, earlier)
    }

    /// What it copies from a radio message is the scene's word, not its own.
    pub fn by_control(&self, event: &Event) -> bool {
        self.members.is_facility(event.author) && !self.radio_copies.is_copy(event)
    }

    /// Not by a neighbour.
    pub fn by_own_control(&self, event: &Event) -> bool {
        Some(event.author) == self.members.control && self.by_control(event)
    }

    pub fn is_in_force(&self, event: &Event) -> bool {
        !self.is_held(event)
            && !self.is_undone(event)
            && !self.radio_copies.has_lapsed(event)
            && self.members.may_write(event.author, &event.fact)
    }

    pub fn is_revoked(&self, station: StationId) -> bool {
        !self.members.revocations(station, &self.logs).is_empty()
    }

    /// Held apart for review: written by a revoked station, and not seen by whoever revoked it, or by a guest whom
    /// only a revoked station let in.
    pub fn is_held(&self, event: &Event) -> bool {
        self.holds_apart(event.author, event.scope, event.id)
    }

    pub fn holds_apart(&self, author: StationId, scope: Scope, entry: EntryId) -> bool {
        let lines = self.members.revocations(author, &self.logs);
        if lines.is_empty() {
            return self.members.is_guest(author)
                && !self.sound_admissions(author).any(|admission| admission.scope == scope);
        }
        lines.iter().any(|line| !line.iter().any(|revocation| self.saw(revocation.id, entry)))
    }

    /// Without those that a tablet gave after it was revoked.
    pub fn sound_admissions(&self, station: StationId) -> impl Iterator<Item = &Event> {
        self.members.admissions(station).filter(|admission| !self.is_held(admission))
    }

    /// In a race between an undo and a restore the entry stays, since that way nobody is lost.
    pub fn is_undone(&self, event: &Event) -> bool {
        let corrections = self.logs.corrections(event);
        if corrections.is_empty() {
            return false;
        }
        let is_valid = |correction: &&Event| self.may_correct(correction.author, event) && !self.is_held(correction);
        let last = self.logs.unreplaced(corrections.iter().map(Arc::as_ref).filter(is_valid));
        !last.is_empty() && last.iter().all(|correction| matches!(correction.fact, Fact::Undone(_)))
    }

    pub fn may_correct(&self, station: StationId, event: &Event) -> bool {
        event.fact.can_be_undone()
            && (!self.by_control(event)
                || station == event.author
                || (self.members.is_facility(station) && event.scope != Scope::Network))
            && self.members.may_write(station, &event.fact)
    }

    /// Whether the scene's own records of all that a message tells are here, and count: a revoked tablet's do not.
    pub fn has_originals(&self, scope: Scope, message: MessageId) -> bool {
        let is_here = |id| self.event(id).is_some_and(|event| !self.is_held(event));
        let mut written = self.radio_copies.written(scope, message).iter().copied();
        written.any(|entry| self.logs.last_seen_by(entry).chain([entry]).all(is_here))
    }

    /// Whether `copy` is the radio's word of something that its sender knew by `original`.
    pub fn was_told_from(&self, copy: &Event, original: &Event) -> bool {
        self.radio_copies.sources_of(copy).iter().any(|id| self.saw(*id, original.id))
    }

    /// Whether the same tablet has since sent a message that is here whole.
    pub fn is_outdated(&self, scope: Scope, earlier: &RadioPart) -> bool {
        self.radio_copies.later_than(scope, *earlier).any(|later| {
            self.radio_copies.parts_copied(scope, later.message).len() >= later.parts as usize
                || self.has_originals(scope, later.message)
        })
    }

    /// Returns whether any have lapsed. Only a change in who belongs can bring one back, and then `afresh` is set.
    pub fn review_radio_copies(&mut self, afresh: bool) -> bool {
        // Nothing can have changed for those that are still archived.
        let is_archived = |log: &LogId| self.logs.extent_on_disk(*log).is_some();
        if afresh {
            Arc::make_mut(&mut self.radio_copies).lapsed.retain(is_archived);
        }
        let is_over =
            |scope, part: &RadioPart| self.has_originals(scope, part.message) || self.is_outdated(scope, part);
        let over = self.radio_copies.current().filter(|(log, scope, part)| !is_archived(log) && is_over(*scope, part));
        let over: Vec<LogId> = over.map(|(log, ..)| log).collect();
        if !over.is_empty() {
            Arc::make_mut(&mut self.radio_copies).lapsed.extend(&over);
        }
        !over.is_empty()
    }
}
