use serde_json::json;
use tarpline_domain::{DispatchBoard, Progress, Timestamp, dispatch::board};

use crate::stations::*;

fn board_at(station: &Station) -> DispatchBoard {
    board::board(&station.picture, station.incident())
}

fn progress(station: &Station) -> Vec<Progress> {
    board_at(station).units.iter().map(|unit| unit.progress).collect()
}

fn called() -> (Station, Station) {
    let (mut dispatch, mut scene, _) = harbor_under("central-california");
    (dispatch.incident, scene.incident) = (Some("Elm".to_owned()), Some("Elm".to_owned()));
    dispatch.does("take_call", json!({ "plan": "central-california", "victims": 20 }));
    scene.hears(&dispatch);
    (dispatch, scene)
}

#[test]
fn the_response_goes_by_the_caller_until_triage_is_complete_and_a_later_caller_never_overrules_the_scene() {
    let (mut dispatch, mut scene) = called();
    assert_eq!(board_at(&dispatch).response.unwrap().ambulances, 5);
    (1001..1008).for_each(|tag| drop(scene.tags(&tag.to_string(), "minor")));
    scene.does("describe_incident", json!({ "estimate": 12 }));
    sync(&mut dispatch, &mut scene);
    dispatch.does("take_call", json!({ "plan": "central-california", "victims": 50 }));
    assert_eq!(board_at(&dispatch).response.unwrap().ambulances, 3);
    scene.does("advise", json!({ "call": "triage_complete" }));
    sync(&mut dispatch, &mut scene);
    assert_eq!(board_at(&dispatch).response.unwrap().ambulances, 2);
}

#[test]
fn a_unit_that_arrives_as_it_is_canceled_is_there() {
    let (mut dispatch, mut scene) = called();
    let sent = dispatch.does("send_units", json!({ "units": "Medic 1, medic 1, Medic 2", "kind": "ambulance" }));
    dispatch.refuses("send_units", json!({ "units": "Medic 2", "kind": "ambulance" }), "already on the way");
    sent.iter().for_each(|sent| drop(dispatch.does("cancel_unit", json!({ "sent": sent }))));
    scene.does("stage_unit", json!({ "unit": "medic 1" }));
    sync(&mut dispatch, &mut scene);
    assert_eq!(progress(&dispatch), [Progress::Arrived, Progress::Canceled]);
}

#[test]
fn a_unit_that_is_sent_back_after_its_trip_is_on_the_way_again() {
    let (mut dispatch, mut scene) = called();
    dispatch.does("send_units", json!({ "units": "Medic 1", "kind": "ambulance" }));
    scene.tags("1001", "immediate");
    scene.departs("1001", "Medic 1", "RMC");
    sync(&mut dispatch, &mut scene);
    dispatch.clock += HOUR;
    dispatch.does("send_units", json!({ "units": "Medic 1", "kind": "ambulance" }));
    assert_eq!(progress(&dispatch), [Progress::Arrived, Progress::OnTheWay]);
}

#[test]
fn a_call_that_is_canceled_as_a_crew_tags_loses_no_patient() {
    let (mut dispatch, mut scene) = called();
    scene.tags("1001", "immediate");
    dispatch.does("cancel_call", json!({}));
    sync(&mut dispatch, &mut scene);
    assert_eq!((dispatch.total(), dispatch.alerts().len()), (1, 1));
    dispatch.refuses("cancel_call", json!({}), "A crew is working this incident");
}

#[test]
fn a_call_under_last_months_name_starts_a_new_incident() {
    let (mut dispatch, _) = called();
    dispatch.does("send_units", json!({ "units": "Medic 1", "kind": "ambulance" }));
    dispatch.does("cancel_call", json!({}));
    dispatch.clock += 5 * WEEK;
    dispatch.does("take_call", json!({ "plan": "central-california" }));
    let boards = board::boards(&dispatch.picture, Timestamp(dispatch.clock));
    let elm = Vec::from_iter(boards.iter().filter(|board| board.name == "Elm"));
    assert_eq!((elm.len(), elm[0].units.len(), elm[0].basis.as_str()), (1, 0, "Number not known"));
}

#[test]
fn a_second_caller_adds_to_the_first_and_a_canceled_call_takes_back_its_units() {
    let (mut dispatch, _) = called();
    for (problem, location, victims) in [("bus crash", "Elm and 5th", 26), ("car on fire", "near the bank", 3)] {
        let call =
            json!({ "plan": "central-california", "problem": problem, "location": location, "victims": victims });
        dispatch.does("take_call", call);
    }
    let board = board_at(&dispatch);
    assert!(
        board.words.contains("bus crash; car on fire, 26 victims") && board.words.contains("Elm and 5th"),
        "{}",
        board.words
    );
    assert_eq!(board.log[2].1, "Call taken: car on fire, 3 reported, at near the bank");
    dispatch.does("send_units", json!({ "units": "Medic 1", "kind": "ambulance" }));
    dispatch.does("cancel_call", json!({}));
    assert_eq!((progress(&dispatch), dispatch.alerts()), (vec![Progress::Canceled], vec![]));
}
