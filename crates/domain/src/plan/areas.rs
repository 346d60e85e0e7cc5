//! A plan's zones and control areas, and which of them a scene is in.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{
    Hospital,
    fault::{Fault, require, require_on_earth},
};
use crate::{
    incident::particulars::{Nature, Particulars},
    words::comparable,
};

const EARTH_RADIUS_MILES: f64 = 3958.8;
/// A road is named for where it leads, and not for where it is.
const ROADS: &str =
    "avenue ave boulevard blvd drive dr freeway fwy highway hwy lane ln parkway pkwy road rd street st way";

/// Latitude and longitude.
pub(crate) type Point = (f64, f64);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct PlanArea {
    pub name: String,
    /// It stands for a scene that has no coordinates.
    pub lat: f64,
    pub lon: f64,
    /// Who gives destinations there. A zone has nobody of its own.
    #[serde(default)]
    pub control: Option<String>,
    #[serde(default)]
    pub from_patients: u32,
    #[serde(default)]
    pub trauma_only: bool,
    /// A scene is in the area of the town that is nearest to it.
    #[serde(default)]
    pub towns: BTreeMap<String, Point>,
}

/// Where a scene is, as well as that is known.
#[derive(Clone, Debug, Default)]
pub(crate) struct Locality<'a> {
    pub point: Option<Point>,
    /// The town or area that `point` is of, where the scene has no coordinates.
    pub stand_in: Option<&'a str>,
    /// One that some hospital serves.
    pub zone: Option<&'a str>,
    pub control_area: Option<&'a PlanArea>,
}

impl PlanArea {
    fn point(&self) -> Point {
        (self.lat, self.lon)
    }

    fn is_called(&self, name: &str) -> bool {
        [Some(&self.name), self.control.as_ref()].into_iter().flatten().any(|own| is_same_zone(own, name))
    }

    /// Whom the scene calls, if this area's rule applies to it.
    pub fn control_for(&self, nature: Option<Nature>, patients: u32) -> Option<&str> {
        let applies = self.from_patients <= patients && (!self.trauma_only || nature == Some(Nature::Trauma));
        self.control.as_deref().filter(|_| applies)
    }

    pub(super) fn check(&self, earlier: &[Self]) -> Result<(), Fault> {
        require(!zone_key(&self.name).is_empty(), "name", "this area has no name")?;
        require(
            !earlier.iter().any(|other| is_same_zone(&other.name, &self.name)),
            "name",
            "two areas have this name",
        )?;
        require(self.control.as_ref().is_none_or(|name| !name.trim().is_empty()), "control", "the name is empty")?;
        require_on_earth(Some(self.lat), Some(self.lon), ["lat", "lon"])?;
        self.towns.iter().try_for_each(|(town, (lat, lon))| {
            let path = format!("towns.{town}");
            require(!comparable(town).is_empty(), &path, "this town has no name")?;
            require_on_earth(Some(*lat), Some(*lon), [&path, &path])
        })
    }
}

fn words_of(text: &str) -> Vec<String> {
    let words = text.split(|letter: char| !letter.is_alphanumeric()).map(comparable).filter(|word| !word.is_empty());
    words.map(|word| if word == "mt" { "mount".to_owned() } else { word }).collect()
}

/// "Zone 2" and "2" are one zone, and so are "Yuba County" and "Yuba Control".
fn zone_key(name: &str) -> String {
    let words = words_of(name).into_iter().filter(|word| !["area", "control", "county"].contains(&word.as_str()));
    String::from_iter(words).trim_start_matches("zone").to_owned()
}

fn is_same_zone(one: &str, other: &str) -> bool {
    zone_key(one) == zone_key(other)
}

pub(crate) fn serves(hospital: &Hospital, zone: &str) -> bool {
    hospital.zones.iter().any(|own| is_same_zone(own, zone))
}

/// The town that ends a part of an address, as in "Highway 70 near Marysville, CA". "Marysville Road" names none.
fn town_in<'a>(areas: &'a [PlanArea], address: &str) -> Option<(&'a str, Point)> {
    address.rsplit(',').find_map(|part| {
        let mut words = words_of(part);
        while words
            .pop_if(|last| ["ca", "california"].contains(&last.as_str()) || last.parse::<u32>().is_ok())
            .is_some()
        {}
        let towns = areas.iter().flat_map(|area| &area.towns).filter(|(town, _)| words.ends_with(&words_of(town)));
        towns.max_by_key(|(town, _)| town.len()).map(|(town, point)| (town.as_str(), *point))
    })
}

/// A town anywhere in an address that names no road, as in "Oroville Dam".
fn town_among<'a>(areas: &'a [PlanArea], address: &str) -> Option<(&'a str, Point)> {
    let words =
        Some(words_of(address)).filter(|words| !words.iter().any(|word| ROADS.split(' ').any(|road| road == word)))?;
    let mut towns = areas.iter().flat_map(|area| &area.towns);
    towns.find(|(town, _)| holds(&words, town)).map(|(town, point)| (town.as_str(), *point))
}

fn holds(words: &[String], name: &str) -> bool {
    let name = words_of(name);
    !name.is_empty() && words.windows(name.len()).any(|some| some == name)
}

/// For a zone or a county that the plan gives no point.
fn middle_of(hospitals: &[Hospital], is_in_it: impl Fn(&Hospital) -> bool) -> Option<Point> {
    let own = hospitals.iter().filter(|hospital| is_in_it(hospital) && !hospital.out_of_area);
    let (count, lat, lon) = own
        .filter_map(|hospital| hospital.lat.zip(hospital.lon))
        .fold((0.0, 0.0, 0.0), |(count, lat, lon), point| (count + 1.0, lat + point.0, lon + point.1));
    (count > 0.0).then(|| (lat / count, lon / count))
}

/// By its coordinates, else the town in its location, else its zone or county, else the Control Facility that it calls.
pub(crate) fn locality<'a>(
    areas: &'a [PlanArea],
    hospitals: &[Hospital],
    scene: &'a Particulars,
    controller: Option<&str>,
) -> Locality<'a> {
    let called = |name: &str| areas.iter().find(|area| area.is_called(name));
    let of_area = |area: &'a PlanArea| {
        let town = areas.iter().flat_map(|any| &any.towns).find(|(_, point)| **point == area.point());
        (town.map_or(area.name.as_str(), |(town, _)| town), area.point())
    };
    let (zone, entered) = (scene.zone.as_deref(), scene.zone.as_deref().and_then(called));
    let own = scene.lat.zip(scene.lon);
    let stand_in = || {
        (scene.location.as_deref().and_then(|location| town_in(areas, location)))
            .or(entered.map(of_area))
            .or_else(|| town_in(areas, zone?))
            .or_else(|| {
                Some((
                    "the middle of the zone",
                    middle_of(hospitals, |one| zone.is_some_and(|zone| serves(one, zone)))?,
                ))
            })
            .or_else(|| {
                let words = words_of(&format!(
                    "{} county {}",
                    zone.unwrap_or_default(),
                    scene.location.as_deref().unwrap_or_default()
                ));
                let is_named =
                    |one: &Hospital| !one.county.is_empty() && holds(&words, &format!("{} county", one.county));
                Some(("the middle of the county", middle_of(hospitals, is_named)?))
            })
            .or_else(|| called(controller?).map(of_area))
            .or_else(|| town_among(areas, scene.location.as_deref()?))
    };
    let stand_in = own.is_none().then(stand_in).flatten();
    let point = own.or(stand_in.map(|(_, point)| point));

    let nearest = |point: Point| {
        let marks = areas.iter().filter(|area| area.control.is_some()).flat_map(|area| {
            area.towns.values().copied().chain([area.point()]).map(move |mark| (miles_between(point, mark), area))
        });
        marks.min_by(|one, other| one.0.total_cmp(&other.0)).map(|(_, area)| area)
    };
    let control_area = entered.filter(|area| area.control.is_some()).or_else(|| nearest(point?));
    let zones = [zone, control_area.map(|area| area.name.as_str())];
    let zone = zones.into_iter().flatten().find(|zone| hospitals.iter().any(|hospital| serves(hospital, zone)));
    Locality { point, stand_in: stand_in.map(|(name, _)| name), zone, control_area }
}

pub(crate) fn miles_between((lat, lon): Point, (other_lat, other_lon): Point) -> f64 {
    let half_versine = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
    let haversine = half_versine(other_lat - lat)
        + lat.to_radians().cos() * other_lat.to_radians().cos() * half_versine(other_lon - lon);
    2.0 * EARTH_RADIUS_MILES * haversine.sqrt().min(1.0).asin()
}
