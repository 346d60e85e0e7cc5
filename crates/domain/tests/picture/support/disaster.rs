use serde_json::json;
use tarpline_domain::{
    Category, Condition, DisasterBoard, HospitalState, control::figures, disaster::board, incident::reconciliation,
};

use crate::stations::*;

fn board_at(station: &Station) -> DisasterBoard {
    board::board(&station.picture, station.incident())
}

fn verdict(station: &Station) -> String {
    reconciliation::verdict(&reconciliation::reconciliation(&station.picture, station.incident())).verdict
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

#[test]
fn a_scenes_patient_who_is_evacuated_takes_the_hospitals_word_and_is_followed_out_of_the_building() {
    let (mut control, ..) = harbor();
    control.does("tag", json!({ "tag": "1001", "category": "delayed", "injury": "leg" }));
    control.departs("1001", "Medic 1", "SPH");
    control.does("evacuate", json!({ "hospital": "SPH" }));
    let [harbor, evacuation] = ["Harbor", "SPH evacuation"].map(|name| Some(name.to_owned()));
    control.incident.clone_from(&evacuation);
    let worse = json!({ "hospital": "SPH", "tag": "1001", "category": "immediate", "name": "Sample One", "injury": "ventilator" });
    control.does("list_evacuee", worse);
    assert_eq!((control.total(), verdict(&control).as_str()), (0, "1 patient still in the building."));

    control.incident = harbor;
    let patient = control.patient("1001");
    assert_eq!(
        (patient.category, patient.details.name.as_deref(), patient.details.injury.as_deref(), patient.awaiting_answer),
        (Some(Category::Immediate), Some("Sample One"), Some("leg, ventilator"), true)
    );
    control.does("transfer", json!({ "tag": "1001", "hospital": "SPH", "unit": "Medic 9", "to": "VCMC" }));
    control.incident = evacuation;
    assert_eq!(
        board_at(&control).evacuation.unwrap().words,
        "0 still in the building, 1 on the way, 0 arrived elsewhere."
    );
}

#[test]
fn an_inpatient_who_has_not_left_is_not_counted_as_arrived() {
    let (mut control, ..) = harbor();
    control.does("evacuate", json!({ "hospital": "SPH" }));
    control.incident = Some("SPH evacuation".to_owned());
    control.does("list_evacuee", json!({ "hospital": "SPH", "category": "immediate" }));
    let (figures, summary) = (figures::figures(&control.picture, control.incident(), &[]), control.scene().summary);
    assert_eq!((figures.on_scene.immediate, figures.arrived, summary.on_scene, summary.transported), (1, 0, 1, 0));
    assert_eq!(verdict(&control), "1 patient still in the building.");
    control.refuses("call_off_evacuation", json!({ "hospital": "SPH" }), "Patients are listed");
}

#[test]
fn an_evacuation_that_is_called_off_opens_the_hospital_again() {
    let (mut control, ..) = harbor();
    control.does("evacuate", json!({ "hospital": "SPH" }));
    control.refuses("call_off_evacuation", json!({ "hospital": "SPH" }), "not an open evacuation");
    control.incident = Some("SPH evacuation".to_owned());
    control.does("call_off_evacuation", json!({ "hospital": "SPH" }));
    assert_eq!((control.incident().closed, state(&control, "SPH")), (true, Some(HospitalState::Open)));
}

#[test]
fn closing_names_those_who_are_still_at_an_aid_station() {
    let (_, mut scene, _) = harbor();
    scene.does("open_site", json!({ "name": "Gym", "kind": "Medical aid station" }));
    scene.tags("1001", "immediate");
    scene.departs("1001", "Bus 1", "Gym");
    scene.does("arrive", json!({ "tag": "1001", "hospital": "Gym" }));
    assert_eq!(verdict(&scene), "1 patient still at an aid station.");
}

#[test]
fn a_hospitals_latest_assessment_stands_in_every_incident_of_the_day_and_not_in_next_months() {
    let (mut control, ..) = harbor();
    let condition = |station: &Station| Some(board_at(station).damage.pop()?.assessment?.condition);
    control.does("assess_damage", json!({ "hospital": "SPH", "condition": "out" }));
    control.incident = Some("Pier".to_owned());
    control.does("open_incident", json!({ "plan": "ventura" }));
    assert_eq!(condition(&control), Some(Condition::Out));
    control.does("assess_damage", json!({ "hospital": "SPH", "condition": "limited" }));
    control.does("close_incident", json!({}));
    control.incident = Some("Harbor".to_owned());
    assert_eq!(condition(&control), Some(Condition::Limited));
    control.does("close_incident", json!({}));
    control.clock += 5 * WEEK;
    control.incident = Some("Quarry".to_owned());
    control.does("open_incident", json!({ "plan": "ventura" }));
    assert_eq!(condition(&control), None);
}
