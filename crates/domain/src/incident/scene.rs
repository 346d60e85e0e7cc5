//! One incident at a glance: all that screens show of it, but for the patients themselves and the transport log.

use serde::Serialize;
use ts_rs::TS;

use super::{
    Incident, reminders,
    summary::{self, Summary},
};
use crate::{
    alert::Alert,
    command_post::postings,
    drill::script,
    hospital::capacity::{self, HospitalRoom},
    incident,
    patient::tag::PatientId,
    picture::Picture,
    plan::Level,
    radio::{calls, phrases::RadioCall},
    stations::sharing::{self, Sharing},
    transport::loading,
    treatment::tarps::{self, Tarps},
};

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

pub fn scene(picture: &Picture, incident: &Incident) -> Scene {
    let hospitals = capacity::hospitals(picture, incident);
    Scene {
        summary: summary::summary(incident),
        tarps: tarps::tarps(picture, incident),
        alerts: incident::alerts::alerts(picture, incident, &hospitals),
        reminders: reminders::reminders(picture, incident, &hospitals),
        hospitals,
        level: incident.level().cloned(),
        sharing: sharing::sharing(picture, incident),
        is_scripted: script::script_of(picture, incident).is_some(),
        ribbons_first: incident.plan.triage.ribbons_first,
        controller: postings::controller(picture, incident),
        request_call: calls::request_call(picture, incident),
        loading_order: loading::loading_order(picture, incident)
            .into_iter()
            .map(|patient| patient.id.clone())
            .collect(),
    }
}
