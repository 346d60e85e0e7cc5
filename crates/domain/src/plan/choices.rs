//! The plans that a new incident can begin with.

use std::sync::Arc;

use super::Plan;
use crate::{
    command::draft::Decision,
    log::{fact::Fact, id::StationId},
    picture::Picture,
};

/// On the Control Facility this hands the plan to every tablet. On a tablet it is for that tablet alone.
pub fn publish(plan: Plan) -> Decision {
    Decision::of_network(Fact::PlanPublished(plan.into()), Vec::new())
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
