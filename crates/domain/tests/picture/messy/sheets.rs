use serde_json::json;
use tarpline_domain::{
    AlertKind,
    Category::*,
    LocalTime, OtherTimes, PaperRow, Stage, Timestamp,
    paper::sheet::{self, Sheet},
};

use crate::stations::*;

const ZONE: [&str; 1] = ["America/Los_Angeles"];

fn at(text: &str) -> Timestamp {
    LocalTime::read_exact(text).unwrap()
}

/// Tag, category, age, unit, hospital, date, and the three times.
fn row(cells: &str) -> PaperRow {
    let (mut cells, mut row) =
        (cells.split('|').map(|cell| Some(cell.to_owned()).filter(|cell| !cell.is_empty())), PaperRow::default());
    let mut next = || cells.next().flatten();
    (row.tag, row.category, row.age, row.unit, row.hospital, row.date) =
        (next(), next(), next(), next(), next(), next());
    row.times = [next(), next(), next()];
    row
}

/// Returns what was in doubt. The same row again must add nothing.
fn takes_in(station: &mut Station, cells: &str) -> String {
    let news = |station: &Station| {
        let (now, incident) = (Timestamp(station.clock), station.incident());
        let clock = LocalTime::new(ZONE, incident.opened_at.unwrap());
        let sheet = Sheet::new(&station.picture, incident, [&row(cells)], clock, now);
        sheet::news_in_row(&station.picture, incident, &row(cells), &sheet).unwrap()
    };
    let (first, doubts) = news(station);
    for (command, at) in first.commands {
        station.at = at;
        station.command(command).unwrap();
    }
    station.at = None;
    assert!(news(station).0.commands.is_empty(), "{cells} adds {:?} again", news(station).0.commands);
    doubts.join("; ")
}

fn read(cells: &str) -> (tarpline_domain::PaperLine, Vec<String>) {
    let start = at("2026-10-01T23:45:00-07:00");
    row(cells).read(&LocalTime::new(ZONE, start), &OtherTimes::default(), Timestamp(start.0 + WEEK))
}

#[test]
fn ages_are_read_as_people_write_them() {
    let ages = [
        ("6 mo", 0),
        ("18 months", 1),
        ("3 wks", 0),
        ("10 days", 0),
        ("~40", 40),
        ("35 y/o", 35),
        ("approx. 70 yrs", 70),
        ("40s", 40),
        ("30-40", 35),
        ("2,5", 2),
        ("<1", 0),
        ("Infant", 0),
        ("52M", 52),
        ("３４", 34),
        ("10/2/1990", 35),
        ("1990-10-01 00:00:00", 36),
        ("3/14/60", 66),
        ("Mar 14, 1990", 36),
        ("14-Mar-90", 36),
    ];
    for (text, age) in ages {
        assert_eq!(
            (read(&format!("1|red|{text}")).0.age, read(&format!("1|red|{text}")).1.len()),
            (Some(age), 0),
            "{text}"
        );
    }
    for (text, doubts) in [
        ("Adult", 0),
        ("unk", 0),
        ("?", 0),
        ("child", 1),
        ("6m", 1),
        ("300", 1),
        ("-4", 1),
        ("#DIV/0!", 1),
        ("bed 4", 1),
        ("1/1/2090", 1),
    ] {
        assert_eq!(
            (read(&format!("1|red|{text}")).0.age, read(&format!("1|red|{text}")).1.len()),
            (None, doubts),
            "{text}"
        );
    }
}

#[test]
fn categories_are_read_as_people_write_them_and_nobody_is_deceased_on_a_doubt() {
    let sure = [
        ("R", Immediate),
        ("Immediate (Red)", Immediate),
        ("P1", Immediate),
        ("Y", Delayed),
        ("Priority 2", Delayed),
        ("Minimal", Minor),
        ("walking wounded", Minor),
        ("Expired", Deceased),
        ("DOA", Deceased),
    ];
    let unsure = [
        ("Yellow -> Red", Some(Immediate)),
        ("red?", Some(Immediate)),
        ("Red/Black", Some(Immediate)),
        ("not dead", None),
        ("non-ambulatory", None),
        ("dead?", None),
        ("0", None),
        ("Black/Expectant", None),
        ("Gray", None),
    ];
    for (text, category, doubts) in
        sure.map(|(text, one)| (text, Some(one), 0)).into_iter().chain(unsure.map(|(text, one)| (text, one, 1)))
    {
        let (line, found) = read(&format!("1|{text}"));
        assert_eq!((line.category, found.len()), (category, doubts), "{text}");
    }
}

#[test]
fn a_rows_times_cross_midnight_with_or_without_its_date() {
    let [left, arrived] = ["2026-10-02T00:05:00-07:00", "2026-10-02T00:20:00-07:00"].map(|text| Some(at(text)));
    for cells in [
        "1|||||10/1/2026|2352|0005|0020",
        "1|||||10/1/2026||0005|0020",
        "1|||||10/2/2026||0005|0020",
        "1||||||2352|0005|0020",
        "1|||||Oct 1, 2026|2352|0005|0020",
        "1|||||2-Oct-26||0005|0020",
        "1|||||2 October 2026||0005|0020",
    ] {
        let (line, doubts) = read(cells);
        assert_eq!((line.departed_at, line.arrived_at, doubts.len()), (left, arrived, 0), "{cells}");
    }
    assert!(read("1|||||10/2/2026||1407|1405").1[0].contains("before the time"));
}

#[test]
fn one_awkward_cell_never_loses_its_row() {
    let (mut control, ..) = harbor();
    let rows = [
        ("A1|orange", "not a category"),
        ("A2|red|forty", "not an age"),
        ("A3|red||Medic 1|SVH|||25:99", "is not a time"),
        ("A4|red||Medic 1|Nowhere", "no hospital"),
        ("A5|red||Medic 1|SVH|yesterday||1300", "not a date"),
        ("|red|40", "no tag"),
        ("1.23E+11|red", "into the number"),
        ("https://maker.example.org|red", "a web address"),
        ("A9|Expectant", "triage them again"),
        ("A10", ""),
    ];
    for (number, (cells, doubt)) in rows.into_iter().enumerate() {
        assert!(takes_in(&mut control, cells).contains(doubt), "{cells}");
        assert_eq!(control.total(), number + 1, "{cells}");
    }
    assert_eq!((control.scene().summary.transported, control.scene().summary.counts.not_assessed), (3, 3));
    assert_eq!((control.patient("A9").transportable, control.alerts()), (true, vec![AlertKind::Query]));
}

#[test]
fn the_end_of_a_tag_or_one_without_its_zeros_finds_the_one_patient_whom_the_row_could_describe() {
    let (mut control, ..) = harbor();
    for (tag, age) in [("CA001234", 40), ("NV771234", 7), ("000012", 40), ("CA005678", 40), ("NV775678", 40)] {
        control.does("tag", json!({ "tag": tag, "category": "delayed", "age": age }));
    }
    takes_in(&mut control, "1234|yellow|8|Medic 4|SVH");
    takes_in(&mut control, "12|yellow||Medic 4|SVH");
    assert_eq!(
        (control.stages()[..3].to_vec(), control.total(), control.alerts()),
        (vec![Stage::OnScene, Stage::Departed, Stage::Departed], 5, vec![])
    );
    takes_in(&mut control, "5678|yellow");
    assert_eq!((control.total(), control.alerts()), (6, vec![AlertKind::PossibleDuplicate; 2]));
}

#[test]
fn a_row_about_someone_else_or_someone_worse_is_not_swallowed_by_the_known_patient() {
    let (mut control, ..) = harbor();
    control.does("tag", json!({ "tag": "1001", "category": "minor", "age": 60 }));
    takes_in(&mut control, "1001|red|60");
    assert_eq!((control.patient("1001").category, control.alerts()), (Some(Minor), vec![AlertKind::Query]));
    assert!(takes_in(&mut control, "1001|red|8|Medic 4|SVH").contains("counted twice"));
    assert_eq!(
        (control.patient("1001-2").category, control.stages()),
        (Some(Immediate), vec![Stage::OnScene, Stage::Departed])
    );
}

/// With a Minor who was tagged an hour ago, and the time now as paper would have it.
fn with_a_minor() -> (Station, String) {
    let (mut control, ..) = harbor();
    control.tags("CA1001", "minor");
    control.clock += HOUR;
    let now = LocalTime::new(ZONE, Timestamp(0)).exact(Timestamp(control.clock));
    (control, now)
}

#[test]
fn a_trip_on_paper_goes_where_the_paper_says_and_a_difference_is_an_alert() {
    let rows = [
        (false, "CA1001|||Medic 4|SVH|||NOW", Stage::Departed, "SVH"),
        (true, "CA1001||||SVH||||NOW", Stage::Arrived, "SVH"),
        (true, "CA1001||||Nowhere||||NOW", Stage::Departed, "VCMC"),
        (true, "CA1001|||Medic 4|SVH|||NOW", Stage::Departed, "VCMC"),
    ];
    for (has_left, cells, stage, hospital) in rows {
        let (mut control, now) = with_a_minor();
        drop(if has_left { control.departs("CA1001", "Medic 4", "VCMC") } else { control.assigns("CA1001", "VCMC") });
        takes_in(&mut control, &cells.replace("NOW", &now));
        let trip = &control.patient("CA1001").destination;
        assert_eq!((trip.stage, trip.sent_to(), control.alerts().len()), (stage, Some(hospital), 1), "{cells}");
    }
}

#[test]
fn only_a_time_a_yes_or_a_unit_takes_someone_off_the_scene() {
    let rows = [
        ("||SVH|||No|No", Stage::OnScene),
        ("|Medic 4|SVH|||not yet", Stage::OnScene),
        ("|none", Stage::OnScene),
        ("|TBD", Stage::OnScene),
        ("|refused", Stage::OnScene),
        ("|Medic 4|SVH||||pending", Stage::Departed),
        ("||SVH|||x|yes", Stage::Arrived),
    ];
    for (cells, stage) in rows {
        let (mut control, _) = with_a_minor();
        takes_in(&mut control, &format!("CA1001||{cells}"));
        assert_eq!(control.stages(), [stage], "{cells}");
    }
}

#[test]
fn a_higher_category_on_paper_is_an_alert_wherever_the_patient_is() {
    let left = ("depart", json!({ "tags": ["CA1001"], "unit": "Medic 4", "hospital": "SVH" }));
    let died = ("retriage", json!({ "tag": "CA1001", "category": "deceased" }));
    for (action, fields) in [left, died, ("release", json!({ "tag": "CA1001" }))] {
        let (mut control, _) = with_a_minor();
        control.does(action, fields);
        takes_in(&mut control, "CA1001|red");
        assert_eq!(control.alerts(), [AlertKind::Query], "{action}");
    }
}

#[test]
fn last_weeks_row_does_not_move_todays_patient() {
    let (mut control, _) = with_a_minor();
    let day = LocalTime::new(ZONE, Timestamp(0)).date(Timestamp(control.clock - WEEK));
    for times in ["|1407|1430", ""] {
        assert!(
            takes_in(&mut control, &format!("CA1001|green||Medic 4|SVH|{day}|{times}"))
                .contains("before this incident")
        );
        assert_eq!((control.stages(), control.alerts()), (vec![Stage::OnScene], vec![AlertKind::Query]));
    }
}

#[test]
fn rows_that_only_look_alike_are_different_people() {
    let (mut control, _) = with_a_minor();
    control.departs("CA1001", "Medic 1", "SVH");
    for (number, cells) in
        ["1001|red||Medic 9|VCMC", "none|red|30", "none|red|31", "|red|||SVH", "|red|||VCMC"].into_iter().enumerate()
    {
        takes_in(&mut control, cells);
        assert_eq!(control.total(), number + 2, "{cells}");
    }
    control.tags("CA010345", "delayed");
    takes_in(&mut control, "345|yellow||M4|SVH");
    assert_eq!(control.patient("CA010345").destination.stage, Stage::Departed);
}

#[test]
fn a_row_with_no_tag_that_is_put_right_and_taken_in_again_is_asked_about() {
    let edits = [
        ("|red|30|Medic 4|SVHH", "|red|30|Medic 4|SVH", true),
        ("|rde|30|Medic 4|SVH", "|red|30|Medic 4|SVH", true),
        ("1.23457E+11|red|30", "123456789012|red|30", true),
        ("|red|30", "|red|31", false),
        ("|red|30|Medic 4|SVH", "|red|8|Medic 4|SVH", false),
    ];
    for (first, second, is_asked) in edits {
        let (mut control, ..) = harbor();
        takes_in(&mut control, first);
        let label = control.incident().in_sequence()[0].label.clone();
        takes_in(&mut control, second);
        let names_first = control.scene().alerts.iter().any(|alert| alert.text.contains(&format!("may be {label}")));
        assert_eq!((control.total(), names_first), (2, is_asked), "{first}, then {second}");
    }
}

#[test]
fn a_query_raised_next_week_does_not_put_a_rows_day_in_doubt() {
    let (mut control, ..) = harbor();
    control.clock = at("2026-10-01T13:50:00-07:00").0;
    control.incident = Some("Pier".to_owned());
    control.does("open_incident", json!({ "plan": "ventura" }));
    control.tags("CA005678", "delayed");
    control.clock = at("2026-10-08T14:30:00-07:00").0;
    for _ in 0..2 {
        assert_eq!(takes_in(&mut control, "CA005678|red||Medic 4|VCMC|||14:07"), "");
    }
    assert_eq!(control.patient("CA005678").destination.departed_at, Some(at("2026-10-01T14:07:00-07:00")));
}
