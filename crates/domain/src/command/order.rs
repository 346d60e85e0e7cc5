//! A command with its circumstances, and the way from there to the facts that it records or to a refusal.

use serde::Deserialize;
use ts_rs::TS;

use super::{
    draft::{Context, Decision},
    drafting::Deciding,
    limits,
    table::Command,
};
use crate::{picture::Picture, refusal::Refusal, time::Timestamp};

#[derive(Clone, Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
#[ts(optional_fields)]
pub struct Order {
    /// A name or an id. Only `open_incident` and the Control Facility's commands about tablets can do without.
    pub incident: Option<String>,
    /// When it happened, for something entered late.
    pub at: Option<Timestamp>,
    /// The person at a tablet, as they named themselves. A signed-in account overrides it.
    pub by: Option<String>,
    pub command: Command,
}

impl Order {
    pub fn new(command: Command) -> Self {
        Self { incident: None, at: None, by: None, command }
    }

    /// Who is acting: the signed-in account, or else the name given, checked.
    pub fn person(&self, account: Option<String>) -> Result<Option<String>, Refusal> {
        account.map_or_else(|| Self::checked_name(self.by.as_deref()), |account| Ok(Some(account)))
    }

    pub fn checked_name(name: Option<&str>) -> Result<Option<String>, Refusal> {
        limits::optional("name", name, limits::NAME_CHARACTERS)
    }
}

pub fn decide(picture: &Picture, order: Order, context: &Context, now: Timestamp) -> Result<Decision, Refusal> {
    let (at, is_late) = (order.at.unwrap_or(now), order.at.is_some());
    let decision = order.command.decide(Deciding { picture, context, incident: order.incident, at, is_late })?;
    decision.must_be_allowed(picture, context.station)
}
