//! What dispatch sends to a report of many victims, and the words that it sends them with.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Plan, response::Response};
use crate::refusal::Refusal;

/// What the caller said, and what the dispatcher has chosen.
#[derive(Clone, Debug, Default, Deserialize, TS)]
#[serde(default)]
#[ts(optional_fields)]
pub struct Report {
    pub victims: Option<u32>,
    pub mass_transport: Option<bool>,
    pub units: Option<String>,
    pub problem: Option<String>,
    pub location: Option<String>,
    pub incident: Option<String>,
    pub response_channel: Option<String>,
    pub tactical_channel: Option<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Dispatch {
    /// None below the plan's smallest incident.
    pub response: Option<Response>,
    pub words: Option<String>,
    pub notify: Vec<String>,
    pub channels: Vec<(String, Vec<String>)>,
}

impl Plan {
    pub fn dispatch(&self, report: &Report) -> Result<Dispatch, Refusal> {
        let rules = self
            .dispatch
            .as_ref()
            .ok_or_else(|| Refusal::new(format!("The {} plan has no response table.", self.name)))?;
        // A known number governs, even for mass transport.
        let response = match report.victims {
            Some(victims) => rules.by_victims.iter().rev().find(|row| row.from_victims <= victims),
            None => {
                rules.mass_transport.as_ref().filter(|_| report.mass_transport == Some(true)).or(rules.unknown.as_ref())
            }
        };
        let or = |text: &Option<String>, blank: &str| {
            text.as_deref()
                .map(str::trim)
                .filter(|text| !text.is_empty())
                .map_or_else(|| format!("[{blank}]"), str::to_owned)
        };
        let words = response.map(|response| {
            let victims = report.victims.map(|victims| format!(", {victims} victims reported")).unwrap_or_default();
            let first = format!(
                "Priority 1, {}, {}{victims}, {}.",
                or(&report.units, "units"),
                or(&report.problem, "problem"),
                or(&report.location, "location")
            );
            if response.ambulances < rules.named_from_ambulances {
                return first;
            }
            let (name, tactical) = (or(&report.incident, "name"), or(&report.tactical_channel, "tactical channel"));
            let contact = self.call_signs.field.replace("{incident}", &name);
            let channel = or(&report.response_channel, "response channel");
            format!(
                "{first} The incident is named {name}. Respond on {channel}. On arrival, call {contact} on {tactical}."
            )
        });
        Ok(Dispatch {
            response: response.cloned(),
            words,
            notify: if response.is_some() { rules.notify.clone() } else { Vec::new() },
            channels: self.radio.channels.clone().into_iter().collect(),
        })
    }
}
