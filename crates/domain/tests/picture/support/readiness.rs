use serde_json::json;
use tarpline_domain::{LocalTime, Readiness, Timestamp, readiness::overdue};

use crate::stations::*;

fn under(station: &Station, plan: &str) -> Readiness {
    let (plan, now) = (PLANS.iter().find(|one| one.id == plan).unwrap(), Timestamp(station.clock));
    overdue::readiness(&station.picture, plan, station.id, &LocalTime::new([], now), now)
}

fn attends(station: &mut Station, course: &str, on: &str) {
    let class = station.does("hold_class", json!({ "plan": "ventura", "course": course, "on": on }))[0];
    station.does("add_to_roster", json!({ "class": class, "name": "Sample Medic" }));
}

#[test]
fn training_goes_by_the_latest_class_whenever_it_was_entered() {
    let (mut control, ..) = harbor();
    attends(&mut control, "Basic MCI refresher", "2024-06-30");
    attends(&mut control, "Basic MCI", "2022-07-01");
    assert_eq!(under(&control, "ventura").overdue, [""; 0]);
    control.clock += 5 * WEEK;
    assert_eq!(under(&control, "ventura").overdue, ["Sample Medic's Basic MCI lapsed on 2026-06-30."]);
    control.does("person_left", json!({ "name": "sample medic" }));
    assert_eq!(under(&control, "ventura").overdue, [""; 0]);
    let mistyped = json!({ "plan": "ventura", "course": "Basic MCI", "on": "2062-01-01" });
    control.refuses("hold_class", mistyped, "has not come yet");
}

#[test]
fn a_kit_check_that_syncs_weeks_late_does_not_replace_a_newer_one() {
    let (_, mut drawer, mut carried) = harbor_under("north-coast");
    let all = under(&drawer, "north-coast").kit.into_iter().map(|one| (one.item, json!(one.quantity)));
    let check = |found| json!({ "plan": "north-coast", "vehicle": "Engine 1", "found": found });
    (0..5).for_each(|_| drop(drawer.does("check_kit", check(serde_json::Map::new()))));
    carried.clock += 3 * WEEK;
    carried.does("check_kit", check(all.collect()));
    sync(&mut carried, &mut drawer);
    assert_eq!(under(&carried, "north-coast").overdue, [""; 0]);
    carried.clock += 5 * WEEK;
    assert_eq!(under(&carried, "north-coast").overdue, ["Engine 1's kit was due a check on 2026-07-18."]);
}

#[test]
fn only_a_finished_drill_is_an_exercise_and_two_stations_enter_it_once() {
    let (mut control, mut tablet, _) = harbor_under("region-3");
    control.refuses("enter_drill", json!({}), "a real incident");
    (control.incident, tablet.incident) = (Some("Practice".to_owned()), Some("Practice".to_owned()));
    control.does("open_incident", json!({ "plan": "region-3", "drill": true }));
    control.refuses("enter_drill", json!({}), "Close it first");
    control.does("close_incident", json!({}));
    tablet.hears(&control);
    control.does("enter_drill", json!({}));
    tablet.does("enter_drill", json!({}));
    sync(&mut control, &mut tablet);
    assert_eq!(under(&control, "region-3").exercises.len(), 1);
}
