//! A paper tracking sheet, typed into a spreadsheet afterwards.

use std::collections::HashMap;

use tarpline_domain::PaperRow;

use super::grid::{self, Column, Row};
use crate::Error;

/// Among the headings are those of the counties' worksheets and of HICS 254.
const COLUMNS: [Column; 17] = [
    (
        "tag",
        &[
            "tag",
            "tagnumber",
            "tagno",
            "triagetag",
            "triagetagnumber",
            "triagetagno",
            "mettag",
            "tagid",
            "taglast4",
            "triagetaglast4",
            "fieldtagnumber",
            "fieldtag",
            "fieldtagno",
            "last4",
            "last4digits",
            "last4oftag",
            "last4digitsoftag",
            "last4digitsoftriagetag",
            "triagetaglast4digits",
        ],
    ),
    (
        "category",
        &[
            "category",
            "triagecategory",
            "triagecategoryimmediatedelayedminorexpectantexpired",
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
    ("age", &["age", "dobage", "agedob", "approxage", "estimatedage"]),
    ("age and sex", &["agesex", "ageandsex"]),
    ("born", &["dob", "dateofbirth", "birthdate"]),
    ("sex", &["sex", "gender", "mf", "sexmf"]),
    ("name", &["name", "patientname", "namelastnamefirstname", "namelastfirst"]),
    ("first name", &["firstname"]),
    ("last name", &["lastname", "surname"]),
    (
        "injury",
        &["injury", "injuries", "majorinjury", "primaryinjury", "primaryinjurytype", "injurytype", "chiefcomplaint"],
    ),
    ("unit", &["unit", "transportunit", "transunit", "transunitid", "unitid", "ambulance", "ambulanceid"]),
    (
        "hospital",
        &[
            "hospital",
            "destination",
            "dest",
            "hospitaldestination",
            "destinationhospital",
            "receivinghospital",
            "receivingfacility",
            "facility",
        ],
    ),
    ("departed", &["departed", "departuretime", "departure", "transporttime", "transtime", "timeout", "depart"]),
    ("arrived", &["arrived", "arrivaltime", "arrival"]),
    ("triaged", &["triaged", "triagetime", "timetriaged"]),
    ("time", &["time"]),
    ("date", &["date"]),
];

pub struct TrackingSheet {
    /// Each with its place, such as "Row 7".
    pub rows: Vec<(String, PaperRow)>,
    pub unused_columns: Vec<String>,
}

pub fn read_tracking_rows(file: &[u8]) -> Result<TrackingSheet, Error> {
    let (table, mut seen) = (grid::read(file, &COLUMNS)?, HashMap::new());
    let rows = table.rows.into_iter().map(|row| {
        let mut cells = cells(&row);
        let repeats = seen.entry(cells.identity()).or_insert(0);
        cells.repeat = std::mem::replace(repeats, *repeats + 1);
        (row.place, cells)
    });
    Ok(TrackingSheet { rows: rows.collect(), unused_columns: table.unused_headings })
}

fn cells(row: &Row) -> PaperRow {
    let (text, mut cells) = (|column| row.get(column).map(str::to_owned), PaperRow::default());
    let names = Vec::from_iter(["last name", "first name"].into_iter().filter_map(text));
    cells.name = text("name").or((!names.is_empty()).then(|| names.join(", ")));
    (cells.tag, cells.category, cells.age, cells.sex) =
        (text("tag"), text("category"), text("age").or(text("born")), text("sex"));
    if let Some(both) = row.get("age and sex") {
        cells.take_age_and_sex(both);
    }
    (cells.injury, cells.unit, cells.hospital, cells.date) =
        (text("injury"), text("unit"), text("hospital"), text("date"));
    (cells.times, cells.fault) = (["triaged", "departed", "arrived"].map(text), row.fault);
    if let Some(time) = row.get("time") {
        cells.take_time(time);
    }
    cells
}
