//! An incident as the Control Facility works it.

use serde::Serialize;
use ts_rs::TS;

use super::{
    bulletin::Bulletin,
    bulletins::{self, Escalated},
};
use crate::{
    hospital::{capacity, network::Poll, reports},
    incident::Incident,
    patient::tag::PatientId,
    picture::Picture,
    proposal::polling,
    time::Timestamp,
    triage::category::PerTarp,
};

#[derive(Clone, Debug, Serialize, TS)]
pub struct ControlDesk {
    /// The last capacity poll.
    pub poll: Option<Poll>,
    /// Whom a new poll would ask.
    pub to_poll: Vec<String>,
    /// Of the open hospitals that have reported, or have a preset.
    pub reported: PerTarp,
    /// On their way to a hospital that has not acknowledged the latest news of them.
    pub unacknowledged: Vec<PatientId>,
    pub bulletins: Vec<(Bulletin, Timestamp)>,
    pub escalations: Vec<Escalated>,
}

pub fn control_desk(picture: &Picture, incident: &Incident) -> ControlDesk {
    let rooms = capacity::hospitals(picture, incident);
    let unacknowledged = incident.by_priority_among(|patient| patient.next_trip().awaits_hospital());
    ControlDesk {
        poll: reports::capacity_poll(picture, incident),
        to_poll: polling::to_poll(picture, incident, &rooms),
        reported: rooms
            .iter()
            .filter(|room| !room.is_closed)
            .filter_map(|room| room.reported)
            .fold(PerTarp::default(), PerTarp::plus),
        unacknowledged: unacknowledged.iter().map(|patient| patient.id.clone()).collect(),
        bulletins: bulletins::bulletins(picture, incident),
        escalations: bulletins::escalations(picture, incident),
    }
}
