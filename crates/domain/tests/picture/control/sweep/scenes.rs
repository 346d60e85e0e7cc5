//! The sweep's scenes, for its test and its benchmark. The towns' coordinates are from GeoNames (CC BY 4.0).

use serde_json::json;
use tarpline_domain::{HospitalRoom, Proposal, Travel, proposal};

use crate::stations::{Station, harbor_under};

type Town = (&'static str, f64, f64);

pub const AREAS: [(&str, [Town; 10]); 4] = [
    (
        "region-3",
        [
            ("Redding", 40.587, -122.392),
            ("Red Bluff", 40.178, -122.236),
            ("Chico", 39.728, -121.837),
            ("Oroville", 39.514, -121.558),
            ("Marysville", 39.146, -121.591),
            ("Willows", 39.524, -122.194),
            ("Yreka", 41.735, -122.634),
            ("Susanville", 40.416, -120.653),
            ("Alturas", 41.487, -120.543),
            ("Weaverville", 40.731, -122.942),
        ],
    ),
    (
        "ventura",
        [
            ("Ventura", 34.278, -119.293),
            ("Oxnard", 34.197, -119.177),
            ("Port Hueneme", 34.148, -119.195),
            ("Ojai", 34.448, -119.243),
            ("Santa Paula", 34.354, -119.059),
            ("Fillmore", 34.399, -118.918),
            ("Camarillo", 34.216, -119.038),
            ("Thousand Oaks", 34.171, -118.838),
            ("Simi Valley", 34.269, -118.781),
            ("Moorpark", 34.286, -118.882),
        ],
    ),
    (
        "central-california",
        [
            ("Fresno", 36.748, -119.772),
            ("Madera", 36.961, -120.061),
            ("Oakhurst", 37.328, -119.649),
            ("Mendota", 36.754, -120.382),
            ("Coalinga", 36.14, -120.36),
            ("Hanford", 36.327, -119.646),
            ("Selma", 36.571, -119.612),
            ("Visalia", 36.33, -119.292),
            ("Porterville", 36.065, -119.017),
            ("Avenal", 36.004, -120.129),
        ],
    ),
    (
        "north-coast",
        [
            ("Eureka", 40.802, -124.164),
            ("Arcata", 40.867, -124.083),
            ("Fortuna", 40.598, -124.157),
            ("Garberville", 40.1, -123.795),
            ("Willow Creek", 40.94, -123.631),
            ("Rio Dell", 40.499, -124.106),
            ("Crescent City", 41.756, -124.202),
            ("Klamath", 41.527, -124.038),
            ("Lakeport", 39.043, -122.916),
            ("Clearlake", 38.958, -122.626),
        ],
    ),
];
const CATEGORIES: [&str; 3] = ["immediate", "delayed", "minor"];
const EMPTY: [u32; 3] = [4, 8, 16];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fill {
    Empty,
    /// Each has from none to all of its room.
    Half,
    /// One in four has a last place in each category.
    Full,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Casualty {
    pub tier: usize,
    /// No two in a scene have the same.
    pub age: u32,
    pub by_air: bool,
    pub is_asked_for: bool,
    pub unit: Option<u32>,
    pub family: Option<u32>,
    pub burn: bool,
    pub has_step: bool,
    pub has_criteria: bool,
}

#[derive(Debug)]
pub struct Scene {
    pub plan: &'static str,
    pub town: Town,
    pub fill: Fill,
    seed: u64,
    pub casualties: Vec<Casualty>,
}

/// A scene once it is recorded. The proposals are in the order of its casualties.
pub struct Played {
    pub rooms: Vec<HospitalRoom>,
    pub proposals: Vec<Proposal>,
}

fn casualties(random: &mut fastrand::Rng, plan: &str, count: usize, has_aircraft: bool) -> Vec<Casualty> {
    let mut ages = Vec::from_iter(1..=90);
    random.shuffle(&mut ages);
    let mut all: Vec<Casualty> = Vec::new();
    for (number, age) in (0..).zip(ages).take(count) {
        // A quarter are Immediate, and the first always is.
        let tier = if number == 0 { 0 } else { [0, 1, 2, 2][random.usize(..4)] };
        let by_air = has_aircraft && (number == 0 || (tier < 2 && random.bool()));
        let shares_unit = all.last().filter(|last| !by_air && last.unit == Some(number - 1) && random.bool());
        let is_asked_for = by_air || shares_unit.is_some() || random.u8(..4) == 0;
        let unit = shares_unit.map_or((is_asked_for && !by_air).then_some(number), |last| last.unit);
        let family = (random.u8(..6) == 0).then(|| random.u32(..3));
        let (burn, is_flagged) = (random.u8(..15) == 0, plan == "ventura" && random.u8(..4) == 0);
        let (has_step, has_criteria) = (is_flagged && tier > 0, is_flagged && tier == 0);
        all.push(Casualty { tier, age, by_air, is_asked_for, unit, family, burn, has_step, has_criteria });
    }
    all
}

/// For each town: three sizes, by ground and with aircraft, and three fills.
pub fn scenes(plan: &str) -> Vec<Scene> {
    let (mut random, mut scenes) = (fastrand::Rng::with_seed(630), Vec::new());
    let (plan, towns) = AREAS.into_iter().find(|(own, _)| *own == plan).unwrap();
    for town in towns {
        for (count, has_aircraft) in [5, 20, 80].into_iter().flat_map(|count| [(count, false), (count, true)]) {
            for fill in [Fill::Empty, Fill::Half, Fill::Full] {
                let casualties = casualties(&mut random, plan, count, has_aircraft);
                scenes.push(Scene { plan, town, fill, seed: random.u64(..), casualties });
            }
        }
    }
    scenes
}

impl Casualty {
    pub fn is_child(&self) -> bool {
        self.age < 15
    }

    /// None where they cannot go, or should not while there is anywhere else.
    pub fn minutes_to(&self, room: &HospitalRoom) -> Option<u32> {
        let is_fit = !room.is_closed && (self.is_child() || !room.hospital.children_only);
        self.travel_to(room).filter(|_| is_fit).map(|travel| travel.minutes)
    }

    pub fn travel_to(&self, room: &HospitalRoom) -> Option<Travel> {
        if self.by_air { room.travel.air.filter(|_| room.hospital.helipad == Some(true)) } else { room.travel.ground }
    }

    /// Nine for a hospital that is no trauma center.
    pub fn trauma_level_of(&self, room: &HospitalRoom) -> u8 {
        let for_child = room.hospital.pediatric_trauma_level.filter(|_| self.is_child());
        room.hospital.trauma_level.into_iter().chain(for_child).min().unwrap_or(9)
    }
}

impl Scene {
    /// `paperwork` decides the tags, and the order of entry.
    pub fn play(&self, paperwork: u64) -> Played {
        let (mut control, ..) = harbor_under(self.plan);
        control.does("describe_incident", json!({ "lat": self.town.1, "lon": self.town.2, "nature": "trauma" }));
        let mut random = fastrand::Rng::with_seed(self.seed);
        for hospital in control.incident().plan.hospitals.clone() {
            let room = EMPTY.map(|all| match self.fill {
                Fill::Empty => all,
                Fill::Half => random.u32(..=all),
                Fill::Full => u32::from(random.u8(..4) == 0),
            });
            control.reports(&hospital.name, room.map(u32::cast_signed));
        }
        let mut random = fastrand::Rng::with_seed(paperwork);
        let (mut numbers, mut order) = (Vec::from_iter(1000..1100), Vec::from_iter(0..self.casualties.len()));
        random.shuffle(&mut numbers);
        random.shuffle(&mut order);
        order.into_iter().for_each(|one| record(&mut control, &self.casualties[one], &format!("CA{}", numbers[one])));

        let all = proposal::propose(&control.picture, control.incident()).unwrap().proposals;
        let own = |number| all.iter().find(|one| one.tags[0].as_str() == format!("CA{number}")).unwrap().clone();
        Played { rooms: control.scene().hospitals, proposals: numbers[..all.len()].iter().map(own).collect() }
    }

    /// Everyone in their unit, or else just them.
    pub fn aboard_with<'a>(&'a self, one: &'a Casualty) -> Vec<&'a Casualty> {
        self.casualties.iter().filter(|other| *other == one || (one.unit.is_some() && other.unit == one.unit)).collect()
    }

    /// Whether a hospital could take these as well.
    pub fn fits<'a>(&self, room: &HospitalRoom, all: impl IntoIterator<Item = &'a Casualty>) -> bool {
        let reported = room.reported.unwrap();
        let mut left = [reported.immediate, reported.delayed, reported.minor];
        all.into_iter().for_each(|one| left[one.tier] -= 1);
        match self.plan {
            "region-3" => (1..=3).all(|tiers| left[..tiers].iter().sum::<i32>() >= 0),
            _ => left.iter().all(|left| *left >= 0),
        }
    }

    /// Those whom `places` sends to one hospital.
    pub fn sent_to<'a>(&'a self, places: &'a [Option<usize>], place: usize) -> impl Iterator<Item = &'a Casualty> {
        self.casualties.iter().zip(places).filter(move |(_, own)| **own == Some(place)).map(|(one, _)| one)
    }
}

impl Played {
    pub fn places(&self) -> Vec<Option<usize>> {
        let place =
            |one: &Proposal| self.rooms.iter().position(|room| Some(&room.hospital.name) == one.hospital.as_ref());
        self.proposals.iter().map(place).collect()
    }
}

fn record(control: &mut Station, one: &Casualty, tag: &str) {
    let family = one.family.map(|family| format!("Family {family}"));
    control.does(
        "tag",
        json!({ "tag": tag, "category": CATEGORIES[one.tier], "age": one.age, "burn": one.burn, "family": family }),
    );
    if one.has_step || one.has_criteria {
        let (step, criteria) = (one.has_step.then_some("2"), one.has_criteria.then_some(["Shock"]));
        control.does("describe", json!({ "tag": tag, "trauma_step": step, "criteria": criteria }));
    }
    if one.is_asked_for {
        let (unit, mode) = (one.unit.map(|unit| format!("Medic {unit}")), if one.by_air { "air" } else { "ground" });
        control.does("request_destination", json!({ "tags": [tag], "unit": unit, "mode": mode }));
    }
}
