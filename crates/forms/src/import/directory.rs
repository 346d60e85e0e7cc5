//! Hospital directories: HIFLD, HCAI, CMS, CDPH, or an agency's own sheet. What is read is a draft, since directories
//! get trauma levels wrong.

use serde::Serialize;
use tarpline_domain::comparable;
use ts_rs::TS;

use super::grid::{self, Column, Row, number};
use crate::Error;

const COLUMNS: [Column; 13] = [
    ("name", &["facilityname", "facname", "hospitalname", "name", "hospital", "facility", "receivinghospital"]),
    ("short", &["shortname", "abbreviation", "callsign", "radioname"]),
    // Never X and Y, which are metres in some editions.
    ("lat", &["latitude", "lat"]),
    ("lon", &["longitude", "lon", "long", "lng"]),
    (
        "trauma",
        &[
            "traumalevel",
            "trauma",
            "traumactr",
            "traumacenter",
            "traumacentre",
            "traumacenterlevel",
            "adulttraumalevel",
            "adulttrauma",
            "traumadesignation",
        ],
    ),
    (
        "pediatric",
        &[
            "pediatrictraumalevel",
            "traumapedctr",
            "pediatrictrauma",
            "paediatrictraumalevel",
            "paediatrictrauma",
            "pedstrauma",
            "pedstraumalevel",
            "pedtrauma",
        ],
    ),
    ("helipad", &["helipad", "heliport", "helistop", "hashelipad"]),
    ("status", &["status", "facilitystatusdesc", "facstatustypecode", "facilitystatus", "open", "isopen"]),
    ("county", &["countyname", "county", "countyparish"]),
    ("city", &["city", "dbacity", "citytown", "town"]),
    ("phone", &["telephone", "telephonenumber", "phone", "phonenumber", "contactphonenumber"]),
    ("kind", &["type", "licensecategorydesc", "hospitaltype", "facfdr", "facilitytype"]),
    ("emergency", &["erserviceleveldesc", "emergencyservices", "emergencydepartment", "ed", "er"]),
];

/// None is what the file does not say.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Listing {
    pub name: String,
    pub lat: Option<f64>,
    pub lon: Option<f64>,
    pub trauma_level: Option<u8>,
    pub pediatric_trauma_level: Option<u8>,
    pub helipad: Option<bool>,
    pub open: Option<bool>,
    pub short_name: Option<String>,
    pub county: Option<String>,
    pub city: Option<String>,
    pub phone: Option<String>,
    pub kind: Option<String>,
    pub emergency: Option<bool>,
    /// Values that could not be read, each naming its row.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[ts(as = "Option<Vec<String>>", optional)]
    pub doubts: Vec<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct Directory {
    /// One for every row.
    pub listings: Vec<Listing>,
    pub unused_columns: Vec<String>,
}

pub fn read_whole_directory(file: &[u8]) -> Result<Directory, Error> {
    let table = grid::read(file, &COLUMNS)?;
    Ok(Directory { listings: table.rows.iter().map(listing).collect(), unused_columns: table.unused_headings })
}

pub fn read_directory(file: &[u8]) -> Result<Vec<Listing>, Error> {
    Ok(read_whole_directory(file)?.listings)
}

fn listing(row: &Row) -> Listing {
    let mut doubts = Vec::from_iter(row.fault.map(str::to_owned));
    doubts.extend(row.get("name").is_none().then(|| "it has no name".to_owned()));
    // A row whose cells have slipped gives nothing but its name.
    macro_rules! read {
        ($column:literal, $what:literal, $parse:expr) => {
            row.read($column, $what, $parse)
                .unwrap_or_else(|doubt| (doubts.push(doubt), None).1)
                .filter(|_| row.fault.is_none())
        };
    }
    let degrees = |most: f64| move |text: &str| number(text).filter(|degrees| degrees.abs() <= most);
    let place = read!("lat", "a latitude", degrees(90.0))
        .zip(read!("lon", "a longitude", degrees(180.0)))
        .filter(|place| *place != (0.0, 0.0));
    let (adult, child) = read!("trauma", "a trauma level", levels).unwrap_or_default();
    let pediatric = read!("pediatric", "a trauma level", levels).and_then(|(plain, child)| child.or(plain));
    let (helipad, open, emergency) = (
        read!("helipad", "yes or no", yes),
        read!("status", "open or closed", is_open),
        read!("emergency", "yes or no", has_emergency),
    );
    doubts.extend(
        (row.get("lat").is_some() != row.get("lon").is_some())
            .then(|| "it has only one of latitude and longitude".to_owned()),
    );
    let text = |column| row.get(column).map(str::to_owned);
    Listing {
        name: text("name").unwrap_or_default(),
        lat: place.map(|(lat, _)| lat),
        lon: place.map(|(_, lon)| lon),
        trauma_level: adult,
        pediatric_trauma_level: pediatric.or(child),
        helipad,
        open,
        short_name: text("short"),
        county: text("county"),
        city: text("city"),
        phone: text("phone"),
        kind: text("kind"),
        emergency,
        doubts: doubts.into_iter().map(|doubt| format!("{}: {doubt}", row.place)).collect(),
    }
}

fn yes(text: &str) -> Option<bool> {
    match comparable(text).as_str() {
        "y" | "yes" | "true" | "t" | "1" | "x" => Some(true),
        "n" | "no" | "false" | "f" | "0" | "none" => Some(false),
        _ => None,
    }
}

/// A licence in suspense takes no patients.
fn is_open(text: &str) -> Option<bool> {
    match comparable(text).as_str() {
        "open" | "active" | "operating" => Some(true),
        "closed" | "inactive" | "suspense" | "suspended" => Some(false),
        _ => yes(text),
    }
}

fn has_emergency(text: &str) -> Option<bool> {
    let word = comparable(text);
    ["emergency", "standby", "basic", "comprehensive"]
        .iter()
        .any(|kind| word.starts_with(kind))
        .then_some(true)
        .or_else(|| yes(text))
}

/// Adult and paediatric, from such as "2", "Level II" or "LEVEL I ADULT, LEVEL II PEDIATRIC".
fn levels(text: &str) -> Option<(Option<u8>, Option<u8>)> {
    let level = |word: &str| {
        (1..)
            .zip([["i", "1"], ["ii", "2"], ["iii", "3"], ["iv", "4"], ["v", "5"]])
            .find(|(_, names)| names.contains(&word))
            .map(|(level, _)| level)
    };
    let text = text.to_lowercase();
    if matches!(text.as_str(), "0" | "no" | "n" | "none" | "false" | "not designated") {
        return Some((None, None));
    }
    let (mut adult, mut child) = (None, None);
    for phrase in text.trim_end_matches(".0").trim_end_matches(",0").replace(" and ", ",").split([',', ';', '/', '&']) {
        let words = Vec::from_iter(
            phrase.split(|letter: char| !letter.is_alphanumeric()).map(|word| word.trim_start_matches("level")),
        );
        // Directories list other designations in the same cell, each with its own levels.
        if words.iter().any(|word| {
            ["rehab", "stroke", "cardiac", "stemi", "nicu", "neonat", "perinat", "burn"]
                .iter()
                .any(|other| word.starts_with(other))
        }) {
            continue;
        }
        let [found] = Vec::from_iter(words.iter().filter_map(|word| level(word)))[..] else { return None };
        let slot = if words.iter().any(|word| word.starts_with("ped") || word.starts_with("paed")) {
            &mut child
        } else {
            &mut adult
        };
        if slot.replace(found).is_some() {
            return None;
        }
    }
    Some((adult, child))
}
