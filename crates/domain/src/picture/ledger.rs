//! Every entry that the station holds, and the two questions that all rules ask of them:
//! does this one count, and had its author seen that one?

use std::{
    collections::{BTreeMap, BTreeSet, HashMap},
    sync::Arc,
};

use super::{Placed, stand_ins::StandIns};
use crate::{Entry, EntryId, Fact, LogId, PatientFact, PatientId, Scope, StationId, Timestamp};

/// The same on every station, and later than everything that the author held. No wall clock has a say in it.
pub(crate) type Turn = (u64, EntryId);

/// One false tick must not use up all the others, for every incident.
const LONGEST_LEAP: u64 = 1 << 32;

#[derive(Debug)]
pub(crate) struct Event {
    pub id: EntryId,
    pub author: StationId,
    pub scope: Scope,
    tick: u64,
    pub at: Timestamp,
    pub entered_late: bool,
    pub by: Option<String>,
    pub fact: Fact,
}

impl Event {
    pub fn turn(&self) -> Turn {
        (self.tick, self.id)
    }

    pub fn patient(&self) -> Option<(&PatientId, &PatientFact)> {
        match &self.fact {
            Fact::Patient(patient, fact) => Some((patient, fact)),
            _ => None,
        }
    }

    pub fn patient_fact(&self) -> Option<&PatientFact> {
        self.patient().map(|(_, fact)| fact)
    }
}

#[derive(Default)]
struct Log {
    events: Vec<Arc<Event>>,
    /// For each other log, the steps by which this one's author came to hold it: (from this position, this many).
    seen: HashMap<LogId, Vec<(u32, u32)>>,
    /// Entries that wait for a gap before them, since each leans on the `seen` of those before it.
    early: BTreeMap<u32, Placed>,
}

#[derive(Default)]
pub(crate) struct Ledger {
    control: Option<StationId>,
    /// A tablet that belongs without being enrolled: this one, or the one that it is a guest of.
    pub(super) founder: Option<StationId>,
    logs: HashMap<LogId, Log>,
    /// Undos and restores, by the entry that they name.
    corrections: HashMap<EntryId, Vec<Arc<Event>>>,
    /// The Control Facility's enrolments, links and revocations.
    pub standings: BTreeMap<StationId, Vec<Arc<Event>>>,
    pub neighbours: BTreeSet<StationId>,
    /// The neighbours' own. They bear only on those neighbours' stations.
    pub(super) their_standings: BTreeMap<StationId, Vec<Arc<Event>>>,
    /// Admissions of guests, whoever wrote them.
    pub(super) admitted: BTreeMap<StationId, Vec<Arc<Event>>>,
    /// Spares every entry a look-up while there are none.
    pub(super) has_revocations: bool,
    pub stand_ins: StandIns,
    pub last_tick: u64,
}

impl Ledger {
    pub fn new(control: Option<StationId>, founder: Option<StationId>) -> Self {
        Self { control, founder, ..Self::default() }
    }

    /// Returns the entries that this one makes readable: none, itself, or itself and those that waited for it.
    pub fn add(&mut self, placed: Placed) -> Vec<Arc<Event>> {
        let EntryId(log_id, position) = placed.id;
        let log = self.logs.entry(log_id).or_default();
        if position as usize > log.events.len() {
            log.early.insert(position, placed);
            return Vec::new();
        }
        let mut added = Vec::new();
        let mut next = (position as usize == log.events.len()).then_some(placed);
        while let Some(Placed { id, author, scope, entry }) = next {
            for (other, length) in entry.seen {
                let steps = log.seen.entry(other).or_default();
                if steps.last().is_none_or(|(_, known)| *known < length) {
                    steps.push((id.1, length));
                }
            }
            let (at, entered_late) = (entry.at.unwrap_or(entry.written), entry.at.is_some());
            let event = Arc::new(Event {
                id,
                author,
                scope,
                tick: entry.tick,
                at,
                entered_late,
                by: entry.by,
                fact: entry.fact,
            });
            log.events.push(event.clone());
            added.push(event);
            next = log.early.remove(&id.1.saturating_add(1));
        }
        added.iter().for_each(|event| self.index(event));
        added
    }

    fn index(&mut self, event: &Arc<Event>) {
        self.last_tick = event.tick.clamp(self.last_tick, self.last_tick.saturating_add(LONGEST_LEAP));
        self.stand_ins.index(event, self.is_facility(event.author));
        match &event.fact {
            Fact::Undone(target) | Fact::Restored(target) => {
                self.corrections.entry(*target).or_default().push(event.clone())
            }
            Fact::Enrolled { station, .. } | Fact::Linked { station, .. } | Fact::Revoked { station }
                if self.by_control(event) && event.scope == Scope::Network && *station != event.author =>
            {
                let is_own = self.by_own_control(event);
                self.has_revocations |= matches!(event.fact, Fact::Revoked { .. });
                self.neighbours.extend((is_own && matches!(event.fact, Fact::Linked { .. })).then_some(station));
                let standings = if is_own { &mut self.standings } else { &mut self.their_standings };
                standings.entry(*station).or_default().push(event.clone());
            }
            Fact::Admitted { station, .. } if event.scope != Scope::Network => {
                self.admitted.entry(*station).or_default().push(event.clone());
            }
            _ => {}
        }
    }

    /// For when a link arrives after its neighbour's entries, which then carry more weight. Returns them all.
    pub fn index_afresh(&mut self) -> Vec<Arc<Event>> {
        let (logs, neighbours) = (std::mem::take(&mut self.logs), std::mem::take(&mut self.neighbours));
        *self = Self { logs, neighbours, ..Self::new(self.control, self.founder) };
        let events: Vec<Arc<Event>> = self.logs.values().flat_map(|log| &log.events).cloned().collect();
        events.iter().for_each(|event| self.index(event));
        events
    }

    pub fn event(&self, id: EntryId) -> Option<&Arc<Event>> {
        self.events(id.0).get(id.1 as usize)
    }

    pub fn events(&self, log: LogId) -> &[Arc<Event>] {
        self.logs.get(&log).map_or(&[], |log| &log.events)
    }

    /// The entries in these scopes, as they came.
    pub fn entries(&self, is_wanted: impl Fn(Scope) -> bool) -> impl Iterator<Item = Placed> {
        let logs = self.logs.values().filter(move |log| log.events.first().is_some_and(|first| is_wanted(first.scope)));
        logs.flat_map(|log| {
            let mut seen: HashMap<u32, Vec<(LogId, u32)>> = HashMap::new();
            for (other, steps) in &log.seen {
                steps.iter().for_each(|(from, length)| seen.entry(*from).or_default().push((*other, *length)));
            }
            log.events.iter().map(move |event| {
                let (at, by, seen) = (
                    event.entered_late.then_some(event.at),
                    event.by.clone(),
                    seen.remove(&event.id.1).unwrap_or_default(),
                );
                let entry = Entry { tick: event.tick, written: event.at, at, by, seen, fact: event.fact.clone() };
                Placed { id: event.id, author: event.author, scope: event.scope, entry }
            })
        })
    }

    /// The last entry of each log that `station` wrote.
    pub fn heads_of(&self, station: StationId) -> impl Iterator<Item = &Arc<Event>> {
        self.logs.values().filter_map(|log| log.events.last()).filter(move |head| head.author == station)
    }

    pub fn control(&self) -> Option<StationId> {
        self.control
    }

    /// What it copies from a radio message is the scene's word, not its own.
    pub fn by_control(&self, event: &Event) -> bool {
        self.is_facility(event.author) && !self.stand_ins.is_one(event)
    }

    /// Not by a neighbour.
    pub fn by_own_control(&self, event: &Event) -> bool {
        Some(event.author) == self.control && self.by_control(event)
    }

    pub(super) fn counts_all_seen_by(&self, entry: EntryId) -> bool {
        let seen = self.logs.get(&entry.0).into_iter().flat_map(|log| &log.seen);
        let last_seen = seen.filter_map(|(other, steps)| {
            let (_, length) = steps.iter().rfind(|(from, _)| *from <= entry.1)?;
            Some(EntryId(*other, length.checked_sub(1)?))
        });
        last_seen.chain([entry]).all(|id| self.event(id).is_some_and(|event| !self.is_held(event)))
    }

    /// Whether the author of `later` held `earlier` when writing it.
    pub fn saw(&self, later: EntryId, earlier: EntryId) -> bool {
        if later.0 == earlier.0 {
            return later.1 > earlier.1;
        }
        let steps = self.logs.get(&later.0).and_then(|log| log.seen.get(&earlier.0));
        let step = steps.and_then(|steps| steps[..steps.partition_point(|(from, _)| *from <= later.1)].last());
        step.is_some_and(|(_, length)| *length > earlier.1)
    }

    /// Those of `events` that none of the others replaced, in turn. More than one means a race.
    pub fn unreplaced<'a>(&self, events: impl IntoIterator<Item = &'a Event>) -> Vec<&'a Event> {
        // The last from each log has seen all that the earlier ones had.
        let mut last: Vec<&Event> = events.into_iter().collect();
        last.sort_unstable_by_key(|event| std::cmp::Reverse(event.id));
        last.dedup_by_key(|event| event.id.0);
        let replaced = |event: &Event| last.iter().any(|other| self.saw(other.id, event.id));
        let mut standing: Vec<&Event> = last.iter().copied().filter(|event| !replaced(event)).collect();
        if standing.is_empty() {
            // Only a false `seen` can make a circle. It must not blank a patient.
            standing = last;
        }
        standing.sort_unstable_by_key(|event| event.turn());
        standing
    }

    pub fn counts(&self, event: &Event) -> bool {
        !self.is_held(event)
            && !self.is_undone(event)
            && !self.stand_ins.has_lapsed(event)
            && !self.is_beyond_a_guest(event, event.author)
    }

    fn is_beyond_a_guest(&self, event: &Event, station: StationId) -> bool {
        event.fact.is_for_members() && self.is_guest(station)
    }

    /// In a race between an undo and a restore the entry stays, since that way nobody is lost.
    pub fn is_undone(&self, event: &Event) -> bool {
        let valid = self.corrections(event.id).filter(|correction| {
            correction.scope == event.scope && self.may_correct(correction.author, event) && !self.is_held(correction)
        });
        let standing = self.unreplaced(valid);
        !standing.is_empty() && standing.iter().all(|correction| matches!(correction.fact, Fact::Undone(_)))
    }

    pub fn corrections(&self, target: EntryId) -> impl Iterator<Item = &Event> {
        self.corrections.get(&target).into_iter().flatten().map(Arc::as_ref)
    }

    pub fn may_correct(&self, station: StationId, event: &Event) -> bool {
        event.fact.can_be_undone()
            && (!self.by_control(event)
                || station == event.author
                || (self.is_facility(station) && event.scope != Scope::Network))
            && !self.is_beyond_a_guest(event, station)
    }
}
