//! The proposals beside "the nearest hospital with room", on the sweep's scenes. Run by `make bench`.
#![cfg(test)]

#[expect(dead_code, reason = "only a few of the tests' helpers are needed")]
#[path = "../tests/picture/stations.rs"]
mod stations;

#[path = "../tests/picture/control/sweep/scenes.rs"]
mod scenes;

use scenes::{AREAS, Casualty, Played, Scene, scenes};
use tarpline_domain::HospitalRoom;

/// Between arriving at a hospital that is not capable and leaving it again. It is an assumption, so 0 is given too.
const STOPS: [u32; 2] = [0, 60];
const LONGEST_SHOWN: usize = 2;

#[derive(Default)]
struct Tally {
    immediates: u32,
    straight_there: u32,
    to_first: u32,
    /// With each of `STOPS`.
    to_capable: [u32; 2],
    /// For each scene, the greatest share of any hospital's room that was taken.
    worst_loads: Vec<f64>,
}

/// Units stay whole, and the most urgent go first.
fn nearest_with_room(scene: &Scene, rooms: &[HospitalRoom]) -> Vec<Option<usize>> {
    let (mut places, mut order) = (vec![None; scene.casualties.len()], Vec::from_iter(0..scene.casualties.len()));
    order.sort_by_key(|one| (scene.casualties[*one].tier, !scene.casualties[*one].is_asked_for));
    for first in order {
        let (one, aboard) = (&scene.casualties[first], scene.aboard_with(&scene.casualties[first]));
        let open = (0..rooms.len()).filter(|place| {
            aboard.iter().all(|other| other.minutes_to(&rooms[*place]).is_some())
                && scene.fits(&rooms[*place], scene.sent_to(&places, *place).chain(aboard.iter().copied()))
        });
        let nearest = places[first].or(open.min_by_key(|place| one.minutes_to(&rooms[*place])));
        scene
            .casualties
            .iter()
            .zip(&mut places)
            .filter(|(other, _)| aboard.contains(other))
            .for_each(|(_, own)| *own = nearest);
    }
    places
}

fn is_capable(one: &Casualty, room: &HospitalRoom) -> bool {
    one.trauma_level_of(room) <= 3
}

/// To the nearest capable hospital, full or not, by the same estimate as from a scene.
fn onward(scene: &Scene, one: &Casualty, from: &HospitalRoom) -> u32 {
    let (mut control, ..) = stations::harbor_under(scene.plan);
    control.does("describe_incident", serde_json::json!({ "lat": from.hospital.lat, "lon": from.hospital.lon }));
    let rooms = control.scene().hospitals;
    rooms.iter().filter(|room| is_capable(one, room)).filter_map(|room| one.minutes_to(room)).min().unwrap()
}

impl Tally {
    fn add(&mut self, scene: &Scene, rooms: &[HospitalRoom], places: &[Option<usize>]) {
        let placed = scene.casualties.iter().zip(places).filter_map(|(one, place)| Some((one, &rooms[(*place)?])));
        for (one, room) in placed.filter(|(one, _)| one.tier == 0) {
            let minutes = one.travel_to(room).unwrap().minutes;
            let onward = (!is_capable(one, room)).then(|| onward(scene, one, room));
            (self.immediates, self.to_first) = (self.immediates + 1, self.to_first + minutes);
            self.straight_there += u32::from(onward.is_none());
            for (sum, stop) in self.to_capable.iter_mut().zip(STOPS) {
                *sum += minutes + onward.map_or(0, |onward| stop + onward);
            }
        }
        let load = |(place, room): (usize, &HospitalRoom)| {
            let all = room.reported.map(|room| room.immediate + room.delayed + room.minor).filter(|all| *all > 0)?;
            Some(scene.sent_to(places, place).count() as f64 / f64::from(all))
        };
        self.worst_loads.extend(rooms.iter().enumerate().filter_map(load).reduce(f64::max));
    }

    fn print(&self, plan: &str, way: &str) {
        let each = |sum: u32| f64::from(sum) / f64::from(self.immediates);
        println!(
            "{plan}, {way}: {} Immediates placed, {:.0}% straight to a Level I to III. Mean minutes: {:.1} to the first \
             hospital, {:.1} to a capable one, {:.1} with a stop of {}. Worst hospital's load {:.0}%",
            self.immediates,
            100.0 * each(self.straight_there),
            each(self.to_first),
            each(self.to_capable[0]),
            each(self.to_capable[1]),
            STOPS[1],
            100.0 * self.worst_loads.iter().sum::<f64>() / self.worst_loads.len() as f64,
        );
    }
}

/// Each trip's minutes, its minutes beyond the nearest hospital that was left with room, and its reason.
fn trips(scene: &Scene, played: &Played) -> Vec<([u32; 2], usize, String)> {
    let (places, rooms) = (played.places(), &played.rooms);
    let each = scene.casualties.iter().zip(&places).zip(&played.proposals).filter_map(|((one, place), proposal)| {
        let minutes = one.travel_to(&rooms[(*place)?])?.minutes;
        let has_room =
            |other: &usize| scene.fits(&rooms[*other], scene.sent_to(&places, *other).chain(scene.aboard_with(one)));
        let nearest = (0..rooms.len()).filter(has_room).filter_map(|other| one.minutes_to(&rooms[other])).min();
        let (category, size) = (["Immediate", "Delayed", "Minor"][one.tier], scene.casualties.len());
        let words = format!("{category} of {size} at {}, {:?}: {}", scene.town.0, scene.fill, proposal.reasons[0]);
        Some(([minutes, minutes.saturating_sub(nearest.unwrap_or(minutes))], one.tier, words))
    });
    each.collect()
}

fn main() {
    for (plan, _) in AREAS {
        let (mut proposed, mut nearest, mut all) = (Tally::default(), Tally::default(), Vec::new());
        for scene in scenes(plan) {
            let played = scene.play(0);
            proposed.add(&scene, &played.rooms, &played.places());
            nearest.add(&scene, &played.rooms, &nearest_with_room(&scene, &played.rooms));
            all.extend(trips(&scene, &played));
        }
        proposed.print(plan, "proposed");
        nearest.print(plan, "nearest with room");
        for (measure, title) in ["Longest", "Farthest past room"].into_iter().enumerate() {
            all.sort_by_key(|(minutes, ..)| std::cmp::Reverse(minutes[measure]));
            for is_immediate in [true, false] {
                let own = all.iter().filter(|(minutes, tier, _)| (*tier == 0) == is_immediate && minutes[measure] > 0);
                own.take(LONGEST_SHOWN)
                    .for_each(|(minutes, _, words)| println!("  {title}, {} min. {words}", minutes[measure]));
            }
        }
    }
}
