//! Open incidents, as those above the Control Facility see them.

use serde::Serialize;
use ts_rs::TS;

use super::bulletins::{self, Escalated};
use crate::{
    hospital::{
        self,
        capacity::{self, HospitalRoom},
    },
    incident::{
        Incident,
        summary::{self, Summary},
    },
    picture::{Picture, in_order},
};

/// For the EMS agency, the MHOAC and the region: numbers, and no patient.
#[derive(Clone, Debug, Serialize, TS)]
pub struct Situation {
    #[serde(flatten)]
    pub summary: Summary,
    pub level: Option<String>,
    pub hospitals: Vec<HospitalRoom>,
    /// Hospitals that have closed with patients still to reach them.
    pub closed_ahead: Vec<String>,
    pub escalations: Vec<Escalated>,
}

fn without_names(mut room: HospitalRoom) -> HospitalRoom {
    if let Some(report) = &mut room.status {
        (report.by, report.status.surgeon, report.status.comment) = (None, None, None);
    }
    room
}

pub fn situations(picture: &Picture) -> Vec<Situation> {
    let situation = |(incident, rooms): (&&Incident, Vec<HospitalRoom>)| Situation {
        closed_ahead: rooms
            .iter()
            .filter_map(|room| hospital::alerts::hospital_closed(incident, room)?.hospital)
            .collect(),
        summary: Summary { unseen: Vec::new(), ..summary::summary(incident) },
        level: incident.level().map(|level| level.name.clone()),
        hospitals: rooms.into_iter().map(without_names).collect(),
        escalations: bulletins::escalations(picture, incident),
    };
    let open = in_order(picture.open_incidents());
    open.iter().map(|incident| (incident, capacity::hospitals(picture, incident))).map(situation).collect()
}
