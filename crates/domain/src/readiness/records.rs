//! Reading and writing an agency's own records of readiness.

use super::fact::ReadinessFact;
use crate::{
    command::{draft::Decision, drafting::Deciding},
    log::{event::Event, fact::Fact},
    picture::Picture,
    plan::{choices, upkeep::ReadinessRules},
    refusal::Refusal,
    time::{day::Day, local::LocalTime},
};

/// In sequence. A neighbor's records reach this station too, and are not its own.
pub(super) fn facts(picture: &Picture) -> impl DoubleEndedIterator<Item = (&Event, &ReadinessFact)> + Clone {
    let ledger = &picture.ledger;
    picture.network.readiness.values().filter_map(|event| match &event.fact {
        Fact::Readiness(fact) if ledger.is_in_force(event) && ledger.members.neighbour_of(event.author).is_none() => {
            Some((event.as_ref(), fact))
        }
        _ => None,
    })
}

pub(super) fn record(fact: ReadinessFact) -> Result<Decision, Refusal> {
    Ok(Decision::of_network(Fact::Readiness(fact), Vec::new()))
}

pub(super) fn rules<'a>(order: &Deciding<'a>, plan: &str) -> Result<&'a ReadinessRules, Refusal> {
    let plan = choices::plan_named(order.picture, plan, order.context)?;
    Ok(&choices::annex_of_plan(order.picture, &plan.id, order.context.station).readiness)
}

/// A mistyped year would keep something from ever falling due. A day's grace covers every time zone.
pub(super) fn past(order: &Deciding, on: Day) -> Result<Day, Refusal> {
    let latest = Day::of(order.at, &LocalTime::new([], order.at)).plus_days(1);
    if on <= latest {
        Ok(on)
    } else {
        Err(Refusal::new(format!("{on} has not come yet. Enter it once it has been held.")))
    }
}
