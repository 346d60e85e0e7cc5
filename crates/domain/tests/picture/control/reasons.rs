//! What a proposal says for itself.

use serde_json::{Value, json};

use super::proposals::{FRESNO, OXNARD, REDDING, control_at};
use crate::stations::Station;

fn reason(control: &Station, tag: &str) -> String {
    let mut all = control.proposals().proposals.into_iter();
    let [reason] = all.find(|one| one.tags[0].as_str() == tag).unwrap().reasons.try_into().unwrap();
    reason
}

#[test]
fn it_names_the_runner_up_when_that_is_nearer() {
    let mut control = control_at("ventura", OXNARD, &[("SJRMC", [2, 4, 6])]);
    control.wants("1", "immediate", Value::Null);
    control.wants("2", "minor", Value::Null);
    assert_eq!(
        reason(&control, "1"),
        "VCMC is a Level II trauma center with room, about 15 minutes by ground; SJRMC is 12 minutes nearer but is not a trauma center"
    );
    assert_eq!(reason(&control, "2"), "SJRMC is the nearest hospital with room, about 3 minutes by ground");
}

#[test]
fn it_names_those_for_whom_a_place_is_held() {
    let mut control = control_at("region-3", REDDING, &[("Mercy Redding", [1, 0, 0])]);
    control.tags("1001", "delayed");
    control.asks(&["1001"], Some("Medic 1"));
    control.tags("1002", "immediate");
    assert_eq!(
        reason(&control, "1001"),
        "Others need the room that is left; Mercy Redding's room is held for Immediate 1002"
    );
    control.reports("St. Elizabeth", [0, 1, 0]);
    assert_eq!(
        reason(&control, "1001"),
        "St. Elizabeth is the nearest hospital with room, about 51 minutes by ground; Mercy Redding's room is held for Immediate 1002"
    );
}

#[test]
fn it_says_what_the_hospital_lacks_and_whom_to_poll() {
    let mut control = control_at("ventura", OXNARD, &[("SJRMC", [2, 0, 0]), ("VCMC", [0, 0, 0]), ("LRHMC", [0, 0, 0])]);
    control.wants("1", "immediate", Value::Null);
    assert_eq!(
        reason(&control, "1"),
        "SJRMC is the nearest hospital with room, about 3 minutes by ground, though it is not a trauma center; \
         VCMC has no room; poll Northridge first"
    );
    control.reports("Northridge", [0, 0, 0]);
    control.reports("Holy Cross", [1, 0, 0]);
    assert_eq!(
        reason(&control, "1").rsplit("; ").next(),
        Some("the trauma center at Holy Cross is 66 minutes farther")
    );
}

#[test]
fn it_says_why_the_nearest_hospital_could_not_be_chosen() {
    let mut control = control_at("central-california", FRESNO, &[("RMC", [0, 0, 4])]);
    control.wants("1", "minor", Value::Null);
    assert!(reason(&control, "1").ends_with("; St. Agnes is nearer but has not reported"));
    control.hears_status("St. Agnes", "closed");
    assert!(reason(&control, "1").ends_with("; St. Agnes is closed"));
}

#[test]
fn it_says_what_to_do_about_a_unit() {
    let mut control = control_at("ventura", OXNARD, &[("OVCH", [0, 0, 1])]);
    for (tag, category) in [("1", "minor"), ("2", "immediate")] {
        control.tags(tag, category);
    }
    control.asks(&["1", "2"], Some("Medic 4"));
    assert!(reason(&control, "2").starts_with("VCMC is a Level II trauma center with room for both in Medic 4, "));
    control.does("assign_destination", json!({ "tags": ["1"], "hospital": "OVCH" }));
    assert_eq!(
        reason(&control, "2"),
        "Medic 4 is going to OVCH, which has no room for this Immediate, so use another unit"
    );
}

#[test]
fn room_that_is_only_hours_away_is_a_shortage() {
    let mut control =
        control_at("north-coast", (40.1, -123.79), &[("Jerold Phelps", [0, 0, 0]), ("Sutter Coast", [1, 0, 0])]);
    control.wants("1", "immediate", Value::Null);
    assert!(reason(&control, "1").ends_with("; Jerold Phelps has no room; ask Jerold Phelps for room first"));
    let proposals = control.proposals();
    assert_eq!(
        proposals.shortage.unwrap(),
        "For want of room, 1 patient would go over 90 minutes past the nearest hospital."
    );
    assert_eq!(proposals.ways_out[0], "Poll the 5 hospitals with no report");
}

#[test]
fn it_says_when_a_split_would_get_an_immediate_to_a_trauma_center() {
    let mut control = control_at("ventura", OXNARD, &[("VCMC", [3, 0, 0]), ("LRHMC", [0, 0, 0])]);
    for (tag, category) in [("1", "immediate"), ("2", "minor")] {
        control.tags(tag, category);
    }
    control.asks(&["1", "2"], Some("Medic 4"));
    let advice = "; VCMC can take this Immediate if the load is split";
    assert_eq!(reason(&control, "1"), format!("No one hospital has room for both in Medic 4{advice}"));
    control.reports("OVCH", [1, 1, 1]);
    assert!(reason(&control, "1").starts_with("OVCH") && reason(&control, "1").ends_with(advice));
}
