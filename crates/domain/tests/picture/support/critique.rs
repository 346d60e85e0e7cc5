use serde_json::json;
use tarpline_domain::{
    Day, LocalTime, Timestamp,
    critique::{actions, meeting, reports},
};

use crate::stations::*;

fn closed(plan: &str, patients: u32) -> (Station, Station) {
    let (mut control, mut tablet, _) = harbor_under(plan);
    (1001..1001 + patients).for_each(|tag| drop(control.tags(&tag.to_string(), "deceased")));
    control.does("close_incident", json!({}));
    sync(&mut control, &mut tablet);
    (control, tablet)
}

/// Each with whether it is overdue.
fn reminded(station: &Station, after: i64) -> Vec<(String, bool)> {
    let all = reports::reminders(&station.picture, Timestamp(station.clock + after));
    all.into_iter().map(|one| (one.report, one.is_overdue)).collect()
}

#[test]
fn venturas_records_are_due_in_a_day_and_its_report_only_after_a_review() {
    let (mut control, _) = closed("ventura", 15);
    let records = "Patient and non-transport paperwork".to_owned();
    assert_eq!(reminded(&control, 23 * HOUR), [(records.clone(), false)]);
    assert_eq!(reminded(&control, 25 * HOUR), [(records.clone(), true)]);
    assert_eq!(reminded(&control, 5 * WEEK), []);
    control.does("send_report", json!({ "report": records }));
    control.does("hold_review", json!({ "on": "2026-06-04" }));
    assert_eq!(reminded(&control, HOUR), []);
    assert_eq!(reminded(&control, 2 * WEEK), [("Written after-action report".to_owned(), false)]);
    assert_eq!(reminded(&closed("ventura", 14).0, HOUR), [("Base hospital review".to_owned(), false)]);
}

#[test]
fn minutes_written_on_two_stations_are_both_kept_and_nothing_of_a_critique_is_late_news() {
    let (mut control, mut tablet) = closed("north-coast", 3);
    for (station, minutes) in [(&mut control, "One"), (&mut tablet, "Two")] {
        station.does("hold_review", json!({ "on": "2026-05-29", "minutes": minutes }));
        station.does("add_attendee", json!({ "name": "Sample Chief" }));
    }
    tablet.refuses("hold_review", json!({ "on": "1999-01-01" }), "is before the incident");
    let slip = tablet.does("add_finding", json!({ "text": "A slip" }));
    tablet.does("undo", json!({ "entries": slip }));
    sync(&mut control, &mut tablet);
    let meeting = meeting::meeting(&control.picture, control.incident());
    let mut minutes = Vec::from_iter(meeting.minutes.as_deref().unwrap().lines());
    minutes.sort_unstable();
    assert_eq!((minutes, meeting.attendees.len(), meeting.findings.len()), (vec!["One", "Two"], 1, 0));
    assert_eq!(control.alerts(), []);
}

#[test]
fn an_action_is_in_view_years_later_until_it_is_closed() {
    let (mut control, _) = closed("north-coast", 3);
    let action =
        control.does("assign_action", json!({ "text": "Restock", "owner": "Sample Chief", "due": "2026-07-01" }))[0];
    control.clock += 200 * WEEK;
    let today = Day::of(Timestamp(control.clock), &LocalTime::new([], Timestamp(control.clock)));
    assert!(actions::open_actions(&control.picture, today)[0].is_overdue);
    let closing = control.does("close_action", json!({ "action": action }));
    assert!(actions::open_actions(&control.picture, today).is_empty());
    control.does("undo", json!({ "entries": closing }));
    assert_eq!(actions::open_actions(&control.picture, today).len(), 1);
}
