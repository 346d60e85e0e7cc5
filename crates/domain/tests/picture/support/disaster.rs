use serde_json::json;
use tarpline_domain::{Condition, DisasterBoard, HospitalState, disaster::board};

use crate::stations::*;

fn board_at(station: &Station) -> DisasterBoard {
    board::board(&station.picture, station.incident())
}

fn state(station: &Station, hospital: &str) -> Option<HospitalState> {
    let room = station.scene().hospitals.into_iter().find(|room| room.hospital.name == hospital).unwrap();
    room.status.map(|status| status.state)
}

#[test]
fn an_assessment_closes_a_hospital_and_reopens_only_one_that_it_closed() {
    let (mut control, ..) = harbor();
    control.does("report_status", json!({ "hospital": "CMH", "status": { "state": "closed" } }));
    let out = control.does("assess_damage", json!({ "hospital": "SPH", "condition": "out" }));
    control.late(30, "assess_damage", json!({ "hospital": "SPH", "condition": "working" }));
    assert_eq!(state(&control, "SPH"), Some(HospitalState::Closed));
    assert_eq!(board_at(&control).damage[0].assessment.as_ref().unwrap().condition, Condition::Out);
    control.does("undo", json!({ "entries": out }));
    assert_ne!(state(&control, "SPH"), Some(HospitalState::Closed));

    for (hospital, condition) in [("SPH", "out"), ("SPH", "working"), ("CMH", "working")] {
        control.does("assess_damage", json!({ "hospital": hospital, "condition": condition }));
    }
    assert_eq!(
        [state(&control, "SPH"), state(&control, "CMH")],
        [HospitalState::Open, HospitalState::Closed].map(Some)
    );
}

#[test]
fn a_drill_closes_no_real_hospital() {
    let (mut control, ..) = harbor();
    control.incident = Some("Practice".to_owned());
    control.does("open_incident", json!({ "plan": "ventura", "drill": true }));
    control.does("assess_damage", json!({ "hospital": "SPH", "condition": "out" }));
    control.does("evacuate", json!({ "hospital": "CMH", "drill": true }));
    control.incident = Some("Harbor".to_owned());
    assert_eq!([state(&control, "SPH"), state(&control, "CMH")], [None, None]);
}

#[test]
fn a_patient_who_is_sent_to_a_site_as_it_closes_is_still_shown_as_coming() {
    let (mut control, mut scene, _) = harbor();
    scene.does("open_site", json!({ "name": "Gym", "kind": "medical aid station" }));
    sync(&mut control, &mut scene);
    control.does("close_site", json!({ "name": "Gym" }));
    scene.tags("1001", "minor");
    scene.departs("1001", "Bus 1", "Gym");
    sync(&mut control, &mut scene);
    let site = board_at(&control).sites.remove(0);
    assert_eq!((site.is_closed, site.coming, control.total()), (true, 1, 1));
}

#[test]
fn a_notice_that_is_given_again_as_it_is_lifted_stays_in_force() {
    let (mut control, mut scene, _) = harbor_under("north-coast");
    control.does("lift_notice", json!({ "title": "standing orders" }));
    assert!(!board_at(&control).notices[0].is_in_force);
    scene.does("give_notice", json!({ "title": "Standing orders" }));
    sync(&mut control, &mut scene);
    assert!(board_at(&control).notices[0].is_in_force);
}

#[test]
fn an_evacuation_counts_its_inpatients_apart_and_a_scenes_patient_once() {
    let (mut control, ..) = harbor();
    control.tags("1001", "immediate");
    control.receives("1001", "SPH");
    control.does("evacuate", json!({ "hospital": "SPH" }));
    control.refuses("evacuate", json!({ "hospital": "SPH" }), "already evacuating");
    control.incident = Some("SPH evacuation".to_owned());
    let evacuee = |tag| json!({ "hospital": "SPH", "tag": tag, "category": "delayed" });
    control.does("list_evacuee", evacuee("W1"));
    control.refuses("list_evacuee", evacuee("W1"), "already on the list");
    let before = board_at(&control).evacuation.unwrap();
    control.does("list_evacuee", evacuee("1001"));
    let after = board_at(&control).evacuation.unwrap();
    assert_eq!([(before.waiting, before.unlisted), (after.waiting, after.unlisted)], [(2, 1), (2, 0)]);
    assert_eq!(control.total(), 1);
    control.incident = Some("Harbor".to_owned());
    assert_eq!((control.total(), control.scene().summary.awaiting_answer), (1, 1));
}
