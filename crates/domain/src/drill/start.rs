//! Beginning a drill with a script.

use super::scenario::Scenario;
use crate::{
    command::draft::{Decision, Draft},
    command::drafting::Deciding,
    command_post::position::Position,
    incident::{
        self,
        particulars::{Nature, Particulars},
    },
    log::{
        fact::Fact,
        id::{IncidentId, Scope},
    },
    refusal::Refusal,
    words::quoted,
};

pub(crate) fn start_drill(
    scenario: &str,
    plan: &str,

    positions: &[Position],
    [plays_control, plays_hospitals]: [bool; 2],
    order: &Deciding,
) -> Result<Decision, Refusal> {
    let (picture, context, name) = (order.picture, order.context, order.incident.clone());
    let (scenario, id) = (Scenario::find(scenario)?, IncidentId(context.random));
    // A name of its own, or two people practising at once would be shown as one incident.
    let name = name.unwrap_or_else(|| format!("{} {}", scenario.title, id.short()[..4].to_uppercase()));
    if picture.named(&name).iter().any(|incident| !incident.closed) {
        return Err(Refusal::new(format!("{} is already open. Choose another name.", quoted(&name))));
    }
    let particulars = Particulars { name: Some(name), nature: Some(Nature::Trauma), ..Particulars::default() };
    let mut decision = incident::commands::open_incident(order, plan, particulars, true)?;
    let script = Fact::Scripted { scenario: scenario.clone().into(), plays_control, plays_hospitals };
    let taken = Position::ALL.iter().filter(|position| positions.contains(position));
    let facts =
        [script].into_iter().chain(taken.map(|position| Fact::PositionTaken { position: *position, from: None }));
    decision.drafts.extend(facts.map(|fact| Draft::new(Scope::Incident(id), fact, Vec::new())));
    Ok(decision)
}
