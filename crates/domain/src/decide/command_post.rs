//! Positions, the command board, resources, and calls to the Control Facility.

use super::{Desk, Refusal, limits};
use crate::{
    Call, Fact, PatientFact, Position, Posting, Resource,
    words::{comparable, quoted},
};

impl Desk<'_> {
    /// Makes these the positions held on this station, taking over or leaving as needed.
    pub(super) fn take_positions(&mut self, positions: &[Position]) -> Result<(), Refusal> {
        let (holders, station) = (self.picture.holders(self.incident), self.context.station);
        let person = self.context.person.map_or_else(|| self.picture.station_name(station), str::to_owned);
        let (mut taken, mut left) = (Vec::new(), Vec::new());
        for position in Position::ALL.iter().copied() {
            let relieved = |holder: &&crate::Holder| {
                holder.position == position && (!position.is_shared() || holder.station == station)
            };
            let (own, others): (Vec<_>, Vec<_>) = holders
                .iter()
                .filter(relieved)
                .partition(|holder| holder.station == station && holder.person == person);
            if !positions.contains(&position) {
                left.extend(
                    own.iter()
                        .chain(&others)
                        .any(|holder| holder.station == station)
                        .then_some(Fact::PositionLeft(position)),
                );
            } else if own.is_empty() || !others.is_empty() {
                taken.push(Fact::PositionTaken { position, from: others.last().map(|holder| holder.person.clone()) });
            }
        }
        let events = self.picture.scene_events(self.incident);
        let earlier: Vec<_> = events
            .iter()
            .filter(|event| matches!(event.fact, Fact::PositionTaken { .. }))
            .map(|event| event.id)
            .collect();
        taken.into_iter().chain(left).try_for_each(|fact| self.note(fact))?;
        self.drafts.iter_mut().for_each(|draft| draft.after.clone_from(&earlier));
        Ok(())
    }

    /// An empty value clears the line.
    pub(super) fn post(&mut self, kind: Posting, name: &str, value: &str) -> Result<(), Refusal> {
        let (name, value) = (limits::name("name", name)?, limits::text("entry", value, limits::NOTE_CHARACTERS)?);
        self.note(Fact::Posted { kind, name, value })
    }

    pub(super) fn check_task(&mut self, task: &str, done: bool) -> Result<(), Refusal> {
        let known = self.incident.plan.checklist.iter().find(|known| comparable(known) == comparable(task));
        let task = known.ok_or_else(|| Refusal::new(format!("The plan's checklist has no task {}.", quoted(task))))?;
        self.note(Fact::TaskChecked { task: task.clone(), done })
    }

    pub(super) fn resource(&mut self, kind: Resource, item: &str, quantity: u32, came: bool) -> Result<(), Refusal> {
        limits::within("quantity", Some(quantity), 1..=limits::QUANTITY)?;
        let item = limits::name("item", item)?;
        self.note(if came {
            Fact::ResourceReceived { kind, item, quantity }
        } else {
            Fact::ResourceRequested { kind, item, quantity }
        })
    }

    pub(super) fn log_note(&mut self, text: &str) -> Result<(), Refusal> {
        let text = limits::optional("note", Some(text), limits::NOTE_CHARACTERS)?;
        self.note(Fact::Noted(text.ok_or_else(|| Refusal::new("The note is empty."))?))
    }

    pub(super) fn advise(&mut self, call: Call, tags: &[String]) -> Result<(), Refusal> {
        match call {
            Call::Request | Call::Departure => self.about_each(&self.known_keys(tags)?, &PatientFact::Advised(call)),
            Call::Notification | Call::TriageComplete | Call::AllClear => self.note(Fact::Advised(call)),
        }
    }
}
