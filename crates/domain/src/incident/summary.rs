//! An incident in one line of a list.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Incident, particulars::Particulars};
use crate::{
    log::id::IncidentId, patient::tag::PatientId, time::Timestamp, transport::destination::Stage,
    triage::category::Counts,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Open,
    Closed,
}

impl Status {
    pub(crate) const ALL: [Self; 2] = [Self::Open, Self::Closed];

    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Open => "Open",
            Self::Closed => "Closed",
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct Summary {
    pub id: IncidentId,
    /// The name to show.
    pub incident: String,
    pub status: Status,
    pub drill: bool,
    pub plan: String,
    pub opened_at: Option<Timestamp>,
    pub particulars: Particulars,
    /// Incidents that are shown as part of this one.
    pub merged: Vec<IncidentId>,
    /// Every patient of the incident, wherever they are now.
    pub counts: Counts,
    pub total: usize,
    pub on_scene: usize,
    pub transported: usize,
    pub awaiting_answer: usize,
    /// Requests that nobody at the Control Facility has seen.
    pub unseen: Vec<PatientId>,
    pub pre_alert: bool,
}

pub fn summary(incident: &Incident) -> Summary {
    let (census, waiting) = (incident.census(), incident.awaiting_answer());
    let unseen = waiting.iter().filter(|one| !one.next_trip().request_seen);
    Summary {
        id: incident.id,
        incident: incident.name().to_owned(),
        status: if incident.closed { Status::Closed } else { Status::Open },
        drill: incident.drill,
        plan: incident.plan.id.clone(),
        opened_at: incident.opened_at,
        particulars: incident.particulars.clone(),
        merged: incident.members.iter().copied().filter(|member| *member != incident.id).collect(),
        counts: incident.counts(),
        unseen: unseen.map(|patient| patient.id.clone()).collect(),
        pre_alert: incident.is_pre_alert(),
        total: census.count(|_| true),
        on_scene: census.count(|(_, stage)| *stage == Stage::OnScene),
        transported: census.count(|(_, stage)| stage.has_left()),
        awaiting_answer: waiting.len(),
    }
}
