//! Travel times. Without a map they are estimates from coordinates, and are always labelled so.

use serde::Serialize;
use ts_rs::TS;

use crate::{
    command_post::postings, incident::Incident, log::fact::Fact, picture::Picture, plan::areas::miles_between,
    transport::mode::Mode,
};

/// Roads are this much longer than the straight line.
const WINDING: f64 = 1.3;
const GROUND_MILES_AN_HOUR: f64 = 45.0;
const AIR_MILES_AN_HOUR: f64 = 130.0;
const LIFT_AND_LAND_MINUTES: f64 = 5.0;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
pub struct Travel {
    pub minutes: u32,
    /// None when a person gave the time, which then stands alone.
    pub miles: Option<u32>,
}

#[derive(Clone, Copy, Debug, Default, Serialize, TS)]
pub struct Travels {
    pub ground: Option<Travel>,
    pub air: Option<Travel>,
}

impl Travels {
    pub(crate) fn by(self, mode: Mode) -> Option<Travel> {
        if mode == Mode::Air { self.air } else { self.ground }
    }
}

/// To each of the incident's hospitals, in their order.
pub(crate) fn travels(picture: &Picture, incident: &Incident) -> Vec<Travels> {
    let scene = postings::locality(picture, incident).point;
    let estimated = |miles: f64| {
        let travel = |miles: f64, minutes: f64| {
            Some(Travel { minutes: minutes.ceil().max(1.0) as u32, miles: Some(miles.round() as u32) })
        };
        Travels {
            ground: travel(miles * WINDING, miles * WINDING / GROUND_MILES_AN_HOUR * 60.0),
            air: travel(miles, miles / AIR_MILES_AN_HOUR * 60.0 + LIFT_AND_LAND_MINUTES),
        }
    };
    let events = picture.scene_events(incident);
    let each = incident.plan.hospitals.iter().map(|hospital| {
        let estimate = scene
            .zip(hospital.lat.zip(hospital.lon))
            .map(|(from, to)| estimated(miles_between(from, to)))
            .unwrap_or_default();
        let given = |wanted: Mode| {
            let last = events.iter().rev().find_map(|event| match &event.fact {
                Fact::TravelSet { hospital: name, mode, minutes } if hospital.id().is(name) && *mode == wanted => {
                    Some(*minutes)
                }
                _ => None,
            });
            last.flatten().map(|minutes| Travel { minutes, miles: None })
        };
        Travels { ground: given(Mode::Ground).or(estimate.ground), air: given(Mode::Air).or(estimate.air) }
    });
    each.collect()
}
