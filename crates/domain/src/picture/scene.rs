//! One incident at a glance: all that screens show of it, but for the patients themselves and the transport log.

use std::collections::BTreeSet;

use serde::Serialize;
use ts_rs::TS;

use super::{Alert, HospitalRoom, Incident, Picture, Sharing, Stage, Tarps};
use crate::{Counts, IncidentId, Level, LogId, Particulars, PatientFact, PatientId, RadioCall, Timestamp};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Open,
    Closed,
}

#[derive(Clone, Debug, Serialize, TS)]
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

#[derive(Clone, Debug, Serialize, TS)]
pub struct Scene {
    #[serde(flatten)]
    pub summary: Summary,
    pub tarps: Tarps,
    pub hospitals: Vec<HospitalRoom>,
    pub alerts: Vec<Alert>,
    /// What the plan asks for, and has not had.
    pub reminders: Vec<Alert>,
    pub level: Option<Level>,
    pub ribbons_first: bool,
    /// Whom the scene calls for destinations.
    pub controller: String,
    /// The words that ask for the destinations still owed.
    pub request_call: Option<RadioCall>,
    pub loading_order: Vec<PatientId>,
    pub sharing: Option<Sharing>,
    /// A drill with patient cards.
    pub is_scripted: bool,
}

impl Incident {
    pub fn summary(&self) -> Summary {
        let at = |stage| self.patients().filter(|patient| patient.destination.stage == stage).count();
        let unseen = self.by_priority_among(|one| one.awaiting_answer && !one.destination.request_seen);
        Summary {
            id: self.id,
            incident: self.name().to_owned(),
            status: if self.closed { Status::Closed } else { Status::Open },
            drill: self.drill,
            plan: self.plan.id.clone(),
            opened_at: self.opened_at,
            particulars: self.particulars.clone(),
            merged: self.members.iter().copied().filter(|member| *member != self.id).collect(),
            counts: self.counts(),
            unseen: unseen.into_iter().map(|patient| patient.id.clone()).collect(),
            pre_alert: self.is_pre_alert(),
            total: self.patients().count(),
            on_scene: at(Stage::OnScene),
            transported: at(Stage::Departed) + at(Stage::Arrived),
            awaiting_answer: self.patients().filter(|patient| patient.awaiting_answer).count(),
        }
    }

    /// Patients of whom everything was undone, the latest first.
    pub fn undone_patients(&self) -> Vec<PatientId> {
        let mut undone: Vec<_> = self.roster.patients().filter(|patient| patient.undone).collect();
        undone.sort_unstable_by_key(|patient| std::cmp::Reverse(patient.turn));
        undone.into_iter().map(|patient| patient.id.clone()).collect()
    }
}

impl Picture {
    pub fn scene(&self, incident: &Incident) -> Scene {
        let hospitals = self.hospitals(incident);
        Scene {
            summary: incident.summary(),
            tarps: self.tarps(incident),
            alerts: self.alerts(incident, &hospitals),
            hospitals,
            reminders: self.reminders(incident),
            level: incident.level().cloned(),
            sharing: self.sharing(incident),
            is_scripted: self.script(incident).is_some(),
            ribbons_first: incident.plan.triage.ribbons_first,
            controller: self.controller(incident),
            request_call: self.request_call(incident),
            loading_order: self.loading_order(incident).into_iter().map(|patient| patient.id.clone()).collect(),
        }
    }

    /// Patients whose request for a destination another station lacks, given how much of each log it `holds`.
    pub fn requests_ahead(&self, incident: &Incident, holds: impl Fn(LogId) -> u32) -> BTreeSet<PatientId> {
        let logs = self.files(incident).flat_map(|filed| &filed.logs);
        let news = logs.flat_map(|log| self.ledger.events(*log).iter().skip(holds(*log) as usize));
        let asks = |(_, fact): &(_, &PatientFact)| {
            matches!(fact, PatientFact::Requested { .. } | PatientFact::Departed { hospital: None, .. })
        };
        let about = news.filter_map(|event| event.patient()).filter(asks);
        about.filter_map(|(key, _)| incident.patient(key)).map(|patient| patient.id.clone()).collect()
    }
}
