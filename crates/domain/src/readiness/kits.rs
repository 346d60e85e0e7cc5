//! Each vehicle's MCI kit, as it was last checked.

use std::collections::BTreeMap;

use serde::Serialize;
use ts_rs::TS;

use super::{fact::ReadinessFact, records};
use crate::{
    command::{draft::Decision, drafting::Deciding, limits},
    log::event::Event,
    names::UnitName,
    picture::Picture,
    plan::upkeep::ReadinessRules,
    refusal::Refusal,
    time::{Timestamp, day::Day, local::LocalTime},
    words::{comparable, quoted},
};

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct Kit {
    pub vehicle: String,
    pub checked_at: Timestamp,
    pub by: String,
    /// How many are missing of each item.
    pub short: BTreeMap<String, u32>,
    pub next_due: Option<Day>,
    pub is_overdue: bool,
}

fn vehicle_of(fact: &ReadinessFact) -> Option<UnitName<'_>> {
    match fact {
        ReadinessFact::KitChecked { vehicle, .. } | ReadinessFact::KitRetired { vehicle } => {
            Some(UnitName::of(vehicle))
        }
        _ => None,
    }
}

/// A check that syncs weeks late does not replace a newer one, so one that had not seen the other goes by its time.
pub(super) fn kits(picture: &Picture, rules: &ReadinessRules, clock: &LocalTime, today: Day) -> Vec<Kit> {
    let mut last: BTreeMap<_, (&Event, &ReadinessFact)> = BTreeMap::new();
    for (event, fact) in records::facts(picture) {
        let Some(vehicle) = vehicle_of(fact) else { continue };
        let held = last.entry(vehicle.key()).or_insert((event, fact));
        if event.at.since(held.0.at) >= 0 || (!event.entered_late && picture.ledger.saw(event.id, held.0.id)) {
            *held = (event, fact);
        }
    }
    let each = last.into_values().filter_map(|(event, fact)| {
        let ReadinessFact::KitChecked { vehicle, short } = fact.clone() else { return None };
        let next_due = rules.kit_days.map(|days| Day::of(event.at, clock).plus_days(days));
        let is_overdue = next_due.is_some_and(|due| due < today);
        Some(Kit { vehicle, checked_at: event.at, by: picture.person(event), short, next_due, is_overdue })
    });
    each.collect()
}

fn record(order: &Deciding, fact: ReadinessFact) -> Result<Decision, Refusal> {
    let earlier = records::facts(order.picture).filter(|(_, other)| vehicle_of(other) == vehicle_of(&fact));
    let earlier = Vec::from_iter(earlier.map(|(event, _)| event.id));
    let mut decision = records::record(fact)?;
    decision.drafts.iter_mut().for_each(|draft| draft.after.clone_from(&earlier));
    Ok(decision)
}

/// `found` has how many there are of each item. One that it leaves out is missing.
pub(crate) fn check(
    order: &Deciding,
    plan: &str,
    vehicle: &str,
    found: &BTreeMap<String, u32>,
) -> Result<Decision, Refusal> {
    let kit = &records::rules(order, plan)?.kit;
    if kit.is_empty() {
        return Err(Refusal::new("The plan lists no MCI kit. Add one to its file, under readiness.kit."));
    }
    if let Some(stray) = found.keys().find(|item| kit.iter().all(|own| comparable(&own.item) != comparable(item))) {
        return Err(Refusal::new(format!("The plan's kit has no item {}.", quoted(stray))));
    }
    let short = kit.iter().filter_map(|own| {
        let has =
            found.iter().find(|(item, _)| comparable(item) == comparable(&own.item)).map_or(0, |(_, count)| *count);
        (has < own.quantity).then(|| (own.item.clone(), own.quantity - has))
    });
    record(order, ReadinessFact::KitChecked { vehicle: limits::name("vehicle", vehicle)?, short: short.collect() })
}

pub(crate) fn retire(order: &Deciding, vehicle: &str) -> Result<Decision, Refusal> {
    record(order, ReadinessFact::KitRetired { vehicle: limits::name("vehicle", vehicle)? })
}
