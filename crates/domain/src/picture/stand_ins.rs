//! What the Control Facility copies from an amateur radio message stands in for the scene's own records, and lapses
//! once those have arrived. So the copy can never double a patient, or outvote a later correction.

use std::{
    collections::{BTreeSet, HashMap, HashSet},
    sync::Arc,
};

use super::{Event, Ledger};
use crate::{EntryId, Fact, LogId, MessageId, RadioPart, Scope};

#[derive(Default)]
pub(crate) struct StandIns {
    /// The entry with which the scene wrote each message. It had seen all that the message tells.
    written: HashMap<(Scope, MessageId), Vec<EntryId>>,
    /// Each part is copied into a log of its own, which begins by saying so.
    copies: HashMap<LogId, (Scope, RadioPart)>,
    lapsed: HashSet<LogId>,
}

impl StandIns {
    pub(super) fn index(&mut self, event: &Arc<Event>, is_controls: bool) {
        match &event.fact {
            Fact::RadioWritten { message } => self.written.entry((event.scope, *message)).or_default().push(event.id),
            Fact::RadioCopied(part) if is_controls && event.id.1 == 0 => {
                self.copies.insert(event.id.0, (event.scope, *part));
            }
            _ => {}
        }
    }

    pub fn is_one(&self, event: &Event) -> bool {
        event.id.1 > 0 && self.copies.contains_key(&event.id.0)
    }

    pub fn has_lapsed(&self, event: &Event) -> bool {
        event.id.1 > 0 && self.lapsed.contains(&event.id.0)
    }

    /// Which parts of a message have been copied.
    pub fn parts_copied(&self, scope: Scope, message: MessageId) -> BTreeSet<u32> {
        let copies = self.copies.values().filter(|(own, part)| *own == scope && part.message == message);
        copies.map(|(_, part)| part.part).collect()
    }

    /// The parts that still stand in, each with its log.
    pub fn standing(&self) -> impl Iterator<Item = (LogId, Scope, &RadioPart)> {
        let standing = self.copies.iter().filter(|(log, _)| !self.lapsed.contains(log));
        standing.map(|(log, (scope, part))| (*log, *scope, part))
    }
}

impl Ledger {
    /// Whether the scene's own records of all that a message tells are here, and count: a revoked tablet's do not.
    pub fn has_originals(&self, scope: Scope, message: MessageId) -> bool {
        self.stand_ins.written.get(&(scope, message)).into_iter().flatten().any(|id| self.counts_all_seen_by(*id))
    }

    /// Whether `copy` is the radio's word of something that its sender knew by `original`.
    pub fn was_told_from(&self, copy: &Event, original: &Event) -> bool {
        let written = self
            .stand_ins
            .copies
            .get(&copy.id.0)
            .and_then(|(scope, part)| self.stand_ins.written.get(&(*scope, part.message)));
        written.into_iter().flatten().any(|id| self.saw(*id, original.id))
    }

    /// Whether the same tablet has since sent a message that is here whole.
    pub fn is_outdated(&self, scope: Scope, earlier: &RadioPart) -> bool {
        self.stand_ins.copies.values().any(|(own, later)| {
            (*own, later.sender) == (scope, earlier.sender)
                && later.tick > earlier.tick
                && (self.stand_ins.parts_copied(scope, later.message).len() >= later.parts as usize
                    || self.has_originals(scope, later.message))
        })
    }

    /// Returns whether any have lapsed. Only a change in who belongs can bring one back, and then `afresh` is set.
    pub(super) fn review_stand_ins(&mut self, afresh: bool) -> bool {
        if afresh {
            self.stand_ins.lapsed.clear();
        }
        let is_over =
            |scope, part: &RadioPart| self.has_originals(scope, part.message) || self.is_outdated(scope, part);
        let over = self.stand_ins.standing().filter(|(_, scope, part)| is_over(*scope, part));
        let over: Vec<LogId> = over.map(|(log, ..)| log).collect();
        self.stand_ins.lapsed.extend(&over);
        !over.is_empty()
    }
}
