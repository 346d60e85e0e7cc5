//! A paper tracking sheet, typed into a spreadsheet afterwards.

use std::collections::HashMap;

use tarpline_domain::{Category, LocalTime, PaperLine, Sex, Tag, Timestamp, comparable, quoted};

use super::grid::{self, Column, Row, number};
use crate::Error;

const COLUMNS: [Column; 12] = [
    (
        "tag",
        &["tag", "tagnumber", "tagno", "triagetag", "triagetagnumber", "mettag", "tagid", "taglast4", "triagetaglast4"],
    ),
    (
        "category",
        &[
            "category",
            "triagecategory",
            "triagestatus",
            "patientstatus",
            "triage",
            "priority",
            "prioritycolor",
            "color",
            "colour",
            "status",
            "fieldtriage",
        ],
    ),
    ("age", &["age"]),
    ("sex", &["sex", "gender"]),
    ("name", &["name", "patientname"]),
    (
        "injury",
        &["injury", "injuries", "majorinjury", "primaryinjury", "primaryinjurytype", "injurytype", "chiefcomplaint"],
    ),
    ("unit", &["unit", "transportunit", "transunit", "transunitid", "unitid", "ambulance", "ambulanceid"]),
    ("hospital", &["hospital", "destination", "dest", "hospitaldestination"]),
    (
        "departed",
        &["departed", "departuretime", "departure", "transporttime", "transtime", "timeout", "depart", "time"],
    ),
    ("arrived", &["arrived", "arrivaltime", "arrival"]),
    ("triaged", &["triaged", "triagetime", "timetriaged"]),
    ("date", &["date"]),
];

pub struct TypedRow {
    pub place: String,
    pub line: Result<PaperLine, String>,
}

/// Every row, and the headings of the columns that were not used.
pub fn read_tracking_sheet(
    file: &[u8],
    clock: &LocalTime,
    now: Timestamp,
) -> Result<(Vec<TypedRow>, Vec<String>), Error> {
    let table = grid::read(file, &COLUMNS)?;
    let mut first_rows: HashMap<Tag, &str> = HashMap::new();
    let rows = table.rows.iter().map(|row| {
        let line = line(row, clock, now).and_then(|line| {
            let first =
                *first_rows.entry(Tag::parse(&line.tag).map_err(|refusal| refusal.to_string())?).or_insert(&row.place);
            if first == row.place {
                Ok(line)
            } else {
                Err(format!("{first} has the same tag. Put one patient on one row"))
            }
        });
        TypedRow { place: row.place.clone(), line }
    });
    Ok((rows.collect(), table.unused_headings))
}

fn line(row: &Row, clock: &LocalTime, now: Timestamp) -> Result<PaperLine, String> {
    row.fault.map_or(Ok(()), Err)?;
    let tag = row.get("tag").ok_or("it has no tag")?;
    if tag.contains(['.', ',']) && number(tag).is_some() || tag.to_lowercase().contains("e+") {
        return Err(format!(
            "the spreadsheet has turned the tag into the number {}. Make that column text, and type it again",
            quoted(tag)
        ));
    }
    let time = |column| row.get(column).map(|text| clock.read(text, row.get("date"), now)).transpose();
    let text = |column| row.get(column).map(str::to_owned);
    let is_unknown = |column| {
        row.get(column).is_some_and(|text| matches!(comparable(text).as_str(), "" | "unknown" | "unk" | "notassessed"))
    };
    let years =
        |text: &str| number(text).filter(|age| age.fract() == 0.0 && (0.0..1000.0).contains(age)).map(|age| age as u32);
    let line = PaperLine {
        tag: tag.to_owned(),
        category: text("category")
            .filter(|_| !is_unknown("category"))
            .map(|word| word.parse::<Category>())
            .transpose()?,
        age: if is_unknown("age") { None } else { row.read("age", "an age in whole years", years)? },
        sex: text("sex").filter(|_| !is_unknown("sex")).map(|word| word.parse::<Sex>()).transpose()?,
        name: text("name"),
        injury: text("injury"),
        unit: text("unit"),
        hospital: text("hospital"),
        triaged_at: time("triaged")?,
        departed_at: time("departed")?,
        arrived_at: time("arrived")?,
    };
    if line.departed_at.zip(line.arrived_at).is_some_and(|(left, arrived)| arrived.0 < left.0) {
        return Err("it arrives before it departs. If that is past midnight, give the arrival its date".to_owned());
    }
    Ok(line)
}
