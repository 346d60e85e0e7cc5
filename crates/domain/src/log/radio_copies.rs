//! What the Control Facility copies from an amateur radio message serves for the scene's own records, and lapses once
//! those have arrived. So the copy can never double a patient, or outvote a later correction.

use std::collections::BTreeSet;

use foldhash::{HashMap, HashSet};

use super::{
    event::Event,
    fact::Fact,
    id::{EntryId, LogId, MessageId, Scope},
};
use crate::radio::part::RadioPart;

#[derive(Clone, Default)]
pub(crate) struct RadioCopies {
    /// The entry with which the scene wrote each message. It had seen all that the message tells.
    written: HashMap<(Scope, MessageId), Vec<EntryId>>,
    /// Each part is copied into a log of its own, which begins by saying so.
    copies: HashMap<LogId, (Scope, RadioPart)>,
    pub lapsed: HashSet<LogId>,
}

impl RadioCopies {
    pub fn index(&mut self, event: &Event, is_controls: bool) {
        match &event.fact {
            Fact::RadioWritten { message } => self.written.entry((event.scope, *message)).or_default().push(event.id),
            Fact::RadioCopied(part) if is_controls && event.id.1 == 0 => {
                self.copies.insert(event.id.0, (event.scope, *part));
            }
            _ => {}
        }
    }

    pub fn is_copy(&self, event: &Event) -> bool {
        event.id.1 > 0 && self.copies.contains_key(&event.id.0)
    }

    pub fn has_lapsed(&self, event: &Event) -> bool {
        event.id.1 > 0 && self.lapsed.contains(&event.id.0)
    }

    pub fn written(&self, scope: Scope, message: MessageId) -> &[EntryId] {
        self.written.get(&(scope, message)).map_or(&[], Vec::as_slice)
    }

    /// The entries with which the scene wrote the message that `copy` is from.
    pub fn sources_of(&self, copy: &Event) -> &[EntryId] {
        self.copies.get(&copy.id.0).map_or(&[], |(scope, part)| self.written(*scope, part.message))
    }

    /// Which parts of a message have been copied.
    pub fn parts_copied(&self, scope: Scope, message: MessageId) -> BTreeSet<u32> {
        let copies = self.copies.values().filter(|(own, part)| *own == scope && part.message == message);
        copies.map(|(_, part)| part.part).collect()
    }

    /// Parts of the messages that the same tablet has sent since.
    pub fn later_than(&self, scope: Scope, earlier: RadioPart) -> impl Iterator<Item = &RadioPart> {
        let alike = self.copies.values().filter(move |(own, part)| (*own, part.sender) == (scope, earlier.sender));
        alike.map(|(_, part)| part).filter(move |part| part.tick > earlier.tick)
    }

    /// The parts that have not lapsed, each with its log.
    pub fn current(&self) -> impl Iterator<Item = (LogId, Scope, &RadioPart)> {
        let current = self.copies.iter().filter(|(log, _)| !self.lapsed.contains(log));
        current.map(|(log, (scope, part))| (*log, *scope, part))
    }
}
