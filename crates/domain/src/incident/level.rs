//! The level that has been declared, and how it stands against the count.

use crate::{
    log::{event::Event, fact::Fact, id::EntryId, ledger::Ledger},
    plan::{Level, Plan},
};

#[derive(Clone)]
pub(crate) struct Declared {
    /// None is "not an MCI".
    pub level: Option<Level>,
    /// The rank that the count suggested then. Whoever declared had weighed that much.
    pub weighed: usize,
    /// More than one did not see each other. The last stands.
    pub entries: Vec<EntryId>,
}

/// Zero is no MCI. A name that the plan's levels lack is its disaster, above them all.
pub(crate) fn rank(plan: &Plan, level: Option<&str>) -> usize {
    level.map_or(0, |name| 1 + plan.levels.iter().position(|own| own.name == name).unwrap_or(plan.levels.len()))
}

/// Of declarations that raced, the highest stands.
pub(super) fn declared(plan: &Plan, events: &[&Event], ledger: &Ledger) -> Option<Declared> {
    let is_history = |event: &Event| event.entered_late && events.iter().any(|other| other.at.since(event.at) > 0);
    let standing = ledger.logs.unreplaced(events.iter().copied().filter(|event| !is_history(event)));
    let mut standing = Vec::from_iter(standing.into_iter().filter_map(|event| match &event.fact {
        Fact::LevelDeclared { level, suggested } => Some((level.as_deref(), suggested.as_deref(), event.id)),
        _ => None,
    }));
    standing.sort_by_key(|(level, ..)| rank(plan, *level));
    let (name, suggested, _) = *standing.last()?;
    let level = name.map(|name| {
        let rules = plan.levels.iter().find(|own| own.name == name).or(plan.levels.last());
        Level { name: name.to_owned(), ..rules.cloned().unwrap_or_default() }
    });
    Some(Declared { level, weighed: rank(plan, suggested), entries: standing.iter().map(|(.., id)| *id).collect() })
}

impl Declared {
    pub fn rank(&self, plan: &Plan) -> usize {
        rank(plan, self.level.as_ref().map(|level| level.name.as_str()))
    }

    /// Whether the count has since risen past it.
    pub fn is_outgrown(&self, plan: &Plan, suggested: Option<&Level>) -> bool {
        rank(plan, suggested.map(|level| level.name.as_str())) > self.rank(plan).max(self.weighed)
    }

    /// `patients`, brought within the level's numbers.
    pub fn bound(&self, plan: &Plan, patients: u32) -> u32 {
        let is_higher = |other: &&Level| rank(plan, Some(&other.name)) > self.rank(plan);
        let next = plan.levels.iter().find(is_higher).map_or(u32::MAX, |next| next.from_patients.saturating_sub(1));
        patients.min(next).max(self.level.as_ref().map_or(0, |level| level.from_patients))
    }
}
