//! Which hospitals to poll.

use super::rules::Rules;
use crate::{hospital::capacity::HospitalRoom, incident::Incident, triage::category::PerTarp};

/// Whom to ask for capacity: the zone's or the area's hospitals, or where the plan says so, the nearest few that
/// have not reported, until there is room for everyone.
pub(crate) fn to_poll(incident: &Incident, rooms: &[HospitalRoom]) -> Vec<String> {
    const AT_A_TIME: usize = 3;
    let rules = Rules { incident, rooms };
    let is_near =
        |room: &&HospitalRoom| if rules.has_zone() { rules.is_in_zone(room) } else { !room.hospital.out_of_area };
    let mut near: Vec<&HospitalRoom> = rooms.iter().filter(|room| !room.is_closed).filter(is_near).collect();
    if incident.plan.destinations.poll_nearest {
        let known: i64 = rooms
            .iter()
            .filter_map(|room| room.reported)
            .flat_map(PerTarp::each)
            .map(|(_, room)| i64::from(room))
            .sum();
        near.retain(|room| room.reported.is_none() && known < i64::from(incident.expected().max(1)));
        near.sort_by_key(|room| room.travel.ground.map_or(u32::MAX, |travel| travel.minutes));
        near.truncate(AT_A_TIME);
    }
    near.into_iter().map(|room| room.hospital.name.clone()).collect()
}
