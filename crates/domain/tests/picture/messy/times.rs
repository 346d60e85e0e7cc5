use serde_json::json;
use tarpline_domain::{LocalTime, Timestamp, incident::other_times};

use crate::stations::*;

fn at(text: &str) -> i64 {
    LocalTime::read_exact(&format!("2026-{text}")).unwrap().0
}

/// What `typed` means for a patient who was tagged at `tagged`, or for a new one.
fn read(opened: &str, tagged: Option<&str>, now: &str, typed: &str) -> Result<String, String> {
    let mut station = Station::new(2);
    station.clock = at(opened);
    station.does("open_incident", json!({ "plan": "ventura" }));
    if let Some(tagged) = tagged {
        station.clock = at(tagged);
        station.tags("1001", "minor");
    }
    let (clock, now) = (LocalTime::new(["America/Los_Angeles"], Timestamp(at(opened))), Timestamp(at(now)));
    let others = other_times::of_entry(&station.picture, station.incident(), Some("1001"), now);
    clock.read_among(typed, None, &others, now).map(|read| clock.exact(read)[5..].to_owned())
}

#[test]
fn a_time_with_no_date_fits_the_patients_other_times_and_the_present() {
    let (day_one, day_two) = ("10-29T13:00:00-07:00", "10-30T14:10:00-07:00");
    let cases = [
        (day_one, Some(day_two), day_two, "1407", "10-30T14:07:00-07:00"),
        (day_one, None, "10-30T17:00:00-07:00", "1407", "10-30T14:07:00-07:00"),
        (day_one, Some("10-29T14:00:00-07:00"), day_two, "1407", "10-30T14:07:00-07:00"),
        (day_one, Some("10-29T14:00:00-07:00"), "10-30T17:00:00-07:00", "1407", "10-29T14:07:00-07:00"),
        (day_one, None, "12-01T14:10:00-08:00", "1407", "10-29T14:07:00-07:00"),
        (day_one, Some("10-29T23:52:00-07:00"), "10-30T09:00:00-07:00", "0005", "10-30T00:05:00-07:00"),
        (day_one, Some("10-30T00:05:00-07:00"), "10-30T00:06:00-07:00", "2355", "10-29T23:55:00-07:00"),
        (day_one, Some(day_two), "10-31T00:10:00-07:00", "2400", "10-31T00:00:00-07:00"),
        // Opened by a clock that is fast.
        ("11-20T13:00:00-08:00", None, day_two, "1407", "10-30T14:07:00-07:00"),
    ];
    for (opened, tagged, now, typed, meant) in cases {
        assert_eq!(read(opened, tagged, now, typed).as_deref(), Ok(meant), "{tagged:?} {now}");
    }
    assert!(read(day_one, None, "10-29T14:10:00-07:00", "1500").unwrap_err().contains("has not come yet"));
}

#[test]
fn in_the_hour_that_repeats_the_others_decide_or_it_is_asked() {
    let (opened, later) = ("10-31T23:30:00-07:00", "12-01T12:00:00-08:00");
    let cases = [
        (None, "11-01T01:35:00-07:00", "0130", "11-01T01:30:00-07:00"),
        (None, "11-01T01:35:00-08:00", "0130", "11-01T01:30:00-08:00"),
        (Some("11-01T01:50:00-07:00"), later, "0110", "11-01T01:10:00-08:00"),
        (Some("11-01T01:05:00-07:00"), later, "0110", "11-01T01:10:00-07:00"),
    ];
    for (tagged, now, typed, meant) in cases {
        assert_eq!(read(opened, tagged, now, typed).as_deref(), Ok(meant));
    }
    assert!(read(opened, None, later, "0130").unwrap_err().contains("came twice on 2026-11-01"));
}

#[test]
fn on_day_two_a_time_follows_what_was_last_recorded_of_someone_still_here() {
    let mut station = Station::new(2);
    station.clock = at("10-01T14:00:00-07:00");
    station.does("open_incident", json!({ "plan": "ventura" }));
    station.tags("1001", "minor");
    station.clock = at("10-01T20:00:00-07:00");
    station.tags("1001", "delayed");
    let (clock, now) = (
        LocalTime::new(["America/Los_Angeles"], station.incident().opened_at.unwrap()),
        Timestamp(at("10-02T15:30:00-07:00")),
    );
    let others = other_times::of_entry(&station.picture, station.incident(), Some("1001"), now);
    assert_eq!(clock.read_among("1410", None, &others, now), Ok(Timestamp(at("10-02T14:10:00-07:00"))));

    // A row of a new patient fits both days.
    let others = other_times::of_incident(&station.picture, station.incident(), Timestamp(now.0 - HOUR));
    assert!(clock.read_among("1410", None, &others, now).unwrap_err().contains("could be on 2026-10-02 or 2026-10-01"));
}
