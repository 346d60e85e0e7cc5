//! The plans that a new incident can begin with.

use std::sync::Arc;

use super::{Plan, file::PlanFile};
use crate::{
    command::draft::{Decision, Draft},
    log::{
        fact::Fact,
        id::{Scope, StationId},
    },
    picture::Picture,
    tag_reader::pattern::TagPattern,
};

/// On the Control Facility this hands the plan to every tablet. On a tablet it is for that tablet alone.
pub fn publish(plan: Plan) -> Decision {
    Decision::of_network(Fact::PlanPublished(plan.into()), Vec::new())
}

/// The same for all that a plan's file says.
pub fn publish_file(picture: &Picture, PlanFile { plan, tag_patterns: patterns }: PlanFile) -> Decision {
    let is_news = patterns != tag_patterns(picture, &plan.id);
    let patterned = is_news.then(|| Fact::TagsPatterned { plan: plan.id.clone(), patterns });
    let mut decision = publish(plan);
    decision.drafts.extend(patterned.map(|fact| Draft::new(Scope::Network, fact, Vec::new())));
    decision
}

/// Those last loaded with the plan. The Control Facility's outrank a tablet's.
pub(crate) fn tag_patterns<'a>(picture: &'a Picture, id: &str) -> &'a [TagPattern] {
    let ledger = &picture.ledger;
    let loaded = picture.network.plans.iter().filter_map(|event| match &event.fact {
        Fact::TagsPatterned { plan, patterns } if plan == id && !ledger.is_held(event) => Some((event, patterns)),
        _ => None,
    });
    loaded
        .max_by_key(|(event, _)| (ledger.by_own_control(event), event.sequence()))
        .map_or(&[], |(_, patterns)| patterns)
}

/// The agency's own first, each replacing any earlier one with its id. The Control Facility's count everywhere
/// and outrank a tablet's, which count only on that tablet.
pub fn plans(picture: &Picture, built_in: &[Arc<Plan>], station: StationId) -> Vec<Arc<Plan>> {
    let mut loaded: Vec<_> = picture
        .network
        .plans
        .iter()
        .filter(|event| picture.ledger.by_own_control(event) || event.author == station)
        .collect();
    loaded.sort_unstable_by_key(|event| std::cmp::Reverse((picture.ledger.by_own_control(event), event.sequence())));
    let loaded = loaded
        .into_iter()
        .filter_map(|event| if let Fact::PlanPublished(plan) = &event.fact { Some(plan) } else { None });
    let mut plans: Vec<Arc<Plan>> = Vec::new();
    for plan in loaded.chain(built_in) {
        if plans.iter().all(|other| other.id != plan.id) {
            plans.push(plan.clone());
        }
    }
    plans
}
