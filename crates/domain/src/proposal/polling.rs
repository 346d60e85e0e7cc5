//! Which hospitals to poll.

use super::{needs::Needs, queue, rules::Rules};
use crate::{
    hospital::capacity::{self, HospitalRoom},
    incident::Incident,
    picture::Picture,
    transport::mode::Mode,
    triage::category::PerTarp,
};

const AT_A_TIME: usize = 3;

fn nearest(rules: &Rules, mut places: Vec<usize>) -> Vec<usize> {
    places.sort_by_key(|place| rules.minutes(Mode::Ground, *place));
    places.truncate(AT_A_TIME);
    places
}

/// Whom to ask for capacity: the zone's hospitals and any within an Immediate's reach, or else the area's. Where the
/// plan says so, it is the nearest few that have not reported, until there is room for everyone.
pub(crate) fn to_poll(picture: &Picture, incident: &Incident, rooms: &[HospitalRoom]) -> Vec<String> {
    let (rules, plan) = (Rules::of(picture, incident, rooms), &incident.plan.destinations);
    let is_near = |place: usize| match rules.locality.zone {
        Some(_) => {
            rules.is_in_zone(place)
                || plan.immediate_within.is_some_and(|limit| rules.is_within(limit, Mode::Ground, place))
        }
        None => !rooms[place].hospital.out_of_area,
    };
    let mut near = Vec::from_iter((0..rooms.len()).filter(|place| !rooms[*place].is_closed && is_near(*place)));
    if plan.poll_nearest {
        let known = rooms
            .iter()
            .filter(|room| !room.is_closed)
            .filter_map(|room| room.reported)
            .fold(PerTarp::default(), PerTarp::plus);
        near.retain(|place| {
            rooms[*place].reported.is_none() && known.total().unsigned_abs() < incident.expected().max(1)
        });
        near = nearest(&rules, near);
    }
    let mut names = Vec::from_iter(near.into_iter().map(|place| rooms[place].hospital.name.as_str()));
    for center in trauma_centers_to_poll(&rules) {
        names.extend((!names.contains(&center)).then_some(center));
    }
    names.into_iter().map(str::to_owned).collect()
}

/// The nearest that have not reported, of those that are worth the trip, once the others cannot take all the trauma that is waiting.
pub(crate) fn trauma_centers_to_poll<'a>(rules: &Rules<'a>) -> Vec<&'a str> {
    if !rules.annex.trauma.poll_neighbors {
        return Vec::new();
    }
    let (incident, annex) = (rules.incident, rules.annex);
    let waiting =
        incident.tally(("trauma waiting", (incident.particulars.nature, annex.trauma.steps.clone())), |one| {
            let is_waiting = one.destination.sent_to().is_none() && queue::is_waiting(rules, one);
            is_waiting.then(|| Needs::of(one, incident, annex)).filter(|needs| needs.trauma.is_some())
        });
    let wanted = PerTarp::of_each(waiting.each().map(|(needs, count)| (needs.category.area(), count)));
    let needs = Vec::from_iter(waiting.each().map(|(needs, _)| needs));

    let minutes = |place: usize| rules.minutes(Mode::Ground, place);
    let has_room = |room: &HospitalRoom| !room.is_closed && room.remaining.is_some_and(|left| left.immediate > 0);
    let nearest_room = (0..rules.rooms.len()).filter(|place| has_room(&rules.rooms[*place])).map(minutes).min();
    let is_worth_it = |place: &usize| {
        let worth = needs.iter().filter_map(|needs| rules.trauma_center(needs, *place)).map(|(_, worth)| worth).max();
        let is_in_reach =
            |worth: u32| nearest_room.is_none_or(|nearest| minutes(*place) < nearest.saturating_add(worth));
        !rules.rooms[*place].is_closed && worth.is_some_and(is_in_reach)
    };
    let (silent, known): (Vec<usize>, Vec<_>) =
        (0..rules.rooms.len()).filter(is_worth_it).partition(|place| rules.rooms[*place].remaining.is_none());
    let steps_up = rules.incident.plan.destinations.higher_teams;
    let known = Vec::from_iter(known.into_iter().filter_map(|place| rules.rooms[place].remaining));
    let room = |tier: usize| {
        known.iter().map(|left| i64::from(capacity::usable(*left, steps_up).each()[tier].1.max(0))).sum::<i64>()
    };
    let is_short = (0..3).any(|tier| i64::from(wanted.each()[tier].1) > room(tier));
    nearest(rules, silent)
        .into_iter()
        .filter(|_| is_short)
        .map(|place| rules.rooms[place].hospital.name.as_str())
        .collect()
}
