//! An incident in figures, for the desk's heading, its map and the wall board. There is no patient in it.

use serde::Serialize;
use ts_rs::TS;

use crate::{
    command_post::postings,
    hospital::capacity::{self, HospitalRoom},
    incident::Incident,
    patient::Patient,
    picture::Picture,
    transport::destination::Stage,
    triage::category::{Counts, PerTarp},
};

#[derive(Clone, Debug, Serialize, TS)]
pub struct Figures {
    pub on_scene: Counts,
    pub on_the_way: usize,
    pub arrived: usize,
    pub released: usize,
    /// What the open hospitals can still take. One that is over its capacity takes nothing from the others.
    pub room_left: PerTarp,
    /// The hospitals that were sent patients, and have acknowledged every one.
    pub told: Vec<String>,
    /// Latitude and longitude.
    pub point: Option<(f64, f64)>,
    /// The town or area that `point` is of, where the scene has no coordinates.
    pub point_of: Option<String>,
}

pub fn figures(picture: &Picture, incident: &Incident, rooms: &[HospitalRoom]) -> Figures {
    let census = incident.census();
    let at = |stage| census.count(|(_, own)| *own == stage);
    let left = rooms.iter().filter(|room| !room.is_closed).filter_map(|room| room.remaining).map(|left| {
        let PerTarp { immediate, delayed, minor } = capacity::usable(left, incident.plan.destinations.higher_teams);
        PerTarp { immediate: immediate.max(0), delayed: delayed.max(0), minor: minor.max(0) }
    });
    let is_told = |room: &&HospitalRoom| {
        let awaits = |one: &Patient| one.trip_to(room.hospital.id()).filter(|trip| trip.awaits_hospital()).map(drop);
        room.sent != PerTarp::default()
            && incident.tally(("unacknowledged", room.hospital.name.clone()), awaits).count(|()| true) == 0
    };
    let on_scene = census.each().filter(|((_, stage), _)| *stage == Stage::OnScene);
    let locality = postings::locality(picture, incident);
    Figures {
        on_scene: Counts::of_each(on_scene.map(|((category, _), count)| (*category, count))),
        on_the_way: at(Stage::Departed),
        arrived: at(Stage::Arrived),
        released: at(Stage::Released),
        room_left: left.fold(PerTarp::default(), PerTarp::plus),
        told: rooms.iter().filter(is_told).map(|room| room.hospital.name.clone()).collect(),
        point: locality.point,
        point_of: locality.stand_in.map(str::to_owned),
    }
}
