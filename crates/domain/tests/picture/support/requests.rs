use serde_json::{Value, json};
use tarpline_domain::{EntryId, Need, Timestamp, resources::needs};

use crate::stations::*;

fn need(station: &Station) -> Need {
    needs::needs(&station.picture, station.incident()).remove(0)
}

fn answer(request: EntryId, step: u32, sent: u32, rest: &str) -> Value {
    json!({ "request": request, "step": step, "sent": sent, "rest": rest })
}

fn asked() -> (Station, Station, EntryId) {
    let (mut control, mut scene, _) = harbor_under("north-coast");
    let request = scene.does("request_resource", json!({ "kind": "supplies", "item": "Oxygen", "quantity": 6 }))[0];
    sync(&mut control, &mut scene);
    (control, scene, request)
}

#[test]
fn an_answer_heard_by_radio_and_the_same_answer_by_link_count_once() {
    let (mut control, mut scene, request) = asked();
    control.does("answer_request", answer(request, 0, 2, "passed_up"));
    scene.does("answer_request", answer(request, 0, 2, "passed_up"));
    sync(&mut control, &mut scene);
    assert_eq!(need(&scene).words, "Partly filled: 2 of 6. The rest is with MHOAC");
    control.refuses("answer_request", answer(request, 0, 1, "kept"), "has moved on");
    control.does("answer_request", answer(request, 1, 0, "passed_up"));
    control.refuses("answer_request", answer(request, 2, 0, "passed_up"), "nobody above RDMHC");
}

#[test]
fn a_request_that_is_passed_up_as_it_is_refused_stays_in_view() {
    let (mut control, mut scene, request) = asked();
    control.does("answer_request", answer(request, 0, 0, "passed_up"));
    scene.does("answer_request", answer(request, 0, 0, "refused"));
    sync(&mut control, &mut scene);
    assert_eq!(need(&control).words, "Waiting for MHOAC");
}

#[test]
fn undoing_an_answer_gives_the_request_back() {
    let (mut control, _, request) = asked();
    let refusal = control.does("answer_request", answer(request, 0, 0, "refused"));
    assert_eq!((need(&control).words.as_str(), need(&control).to_come), ("Refused by EMS Dispatch", 0));
    control.does("undo", json!({ "entries": refusal }));
    assert_eq!((need(&control).words.as_str(), need(&control).to_come), ("Waiting for EMS Dispatch", 6));
}

#[test]
fn a_delivery_goes_to_the_request_that_still_waits_and_not_to_a_refused_one() {
    let (_, mut scene, request) = asked();
    scene.does("answer_request", answer(request, 0, 0, "refused"));
    for action in ["request_resource", "receive_resource"] {
        scene.does(action, json!({ "kind": "supplies", "item": "oxygen", "quantity": 2 }));
    }
    assert_eq!(Vec::from_iter(scene.post().requests.iter().map(|one| (one.came, one.outstanding))), [(0, 0), (2, 0)]);
}

#[test]
fn a_hospitals_request_outlasts_the_scenes_closing_and_the_scenes_own_does_not() {
    let (mut control, ..) = asked();
    control.does("close_incident", json!({}));
    control
        .does("ask_resource", json!({ "hospital": "Mad River", "kind": "supplies", "item": "Blood", "quantity": 8 }));
    let current = needs::current_needs(&control.picture, Timestamp(control.clock + WEEK));
    assert_eq!(Vec::from_iter(current.iter().map(|need| need.item.as_str())), ["Blood"]);
    assert_eq!((need(&control).words.as_str(), control.alerts()), ("No longer needed", vec![]));
}

#[test]
fn an_answer_that_saw_the_one_by_radio_adds_to_it_and_naming_the_same_units_does_not() {
    let (mut control, mut scene, request) = asked();
    scene.does("answer_request", answer(request, 0, 2, "kept"));
    sync(&mut control, &mut scene);
    control.does("send_units", json!({ "units": "Van 1, Van 2", "kind": "cache", "request": request }));
    assert_eq!(need(&control).sent, 2);
    control.does("answer_request", answer(request, 0, 3, "kept"));
    sync(&mut control, &mut scene);
    scene.does("answer_request", answer(request, 0, 1, "kept"));
    assert_eq!(need(&scene).words, "Filled: 6 sent");
}

#[test]
fn what_was_refused_and_comes_all_the_same_shows_on_its_request() {
    let (_, mut scene, request) = asked();
    scene.does("answer_request", answer(request, 0, 0, "refused"));
    scene.does("receive_resource", json!({ "kind": "supplies", "item": "Oxygen", "quantity": 2 }));
    assert_eq!((scene.post().requests.len(), need(&scene).came), (1, 2));
}
