//! Messages between the scene, the desk and a hospital.

use serde_json::json;
use tarpline_domain::{Correspondent, Draft, Fact, Message, Reader, Scope, message::thread};

use crate::stations::{Station, harbor, sync};

fn as_read_by(station: &Station, hospital: Option<&str>) -> Vec<Message> {
    thread::messages(&station.picture, station.incident(), Reader::at(&station.picture, station.id, hospital))
}

fn texts(station: &Station, hospital: Option<&str>) -> Vec<String> {
    as_read_by(station, hospital).into_iter().map(|one| format!("{} to {}: {}", one.from, one.to, one.text)).collect()
}

fn unread(station: &Station) -> Vec<String> {
    as_read_by(station, None).into_iter().filter(|one| one.is_unread).map(|one| one.text).collect()
}

#[test]
fn a_hospital_sees_only_its_own_and_the_scene_only_the_scene_s() {
    let (mut control, mut tablet, _) = harbor();
    tablet.does("take_positions", json!({ "positions": ["medcomm"] }));
    tablet.does("message", json!({ "to": "Control", "text": "Wind has shifted" }));
    tablet.does("message", json!({ "to": "svh", "text": "Use the north door?" }));
    sync(&mut control, &mut tablet);
    control.does("message", json!({ "to": "VCMC", "text": "One more?" }));
    control.does("message", json!({ "to": "control", "text": "CT is down", "from": "VCMC" }));
    sync(&mut control, &mut tablet);
    assert_eq!(texts(&control, None).len(), 4);
    assert_eq!(texts(&control, Some("VCMC")), ["Control to VCMC: One more?", "VCMC to Control: CT is down"]);
    assert_eq!(texts(&control, Some("SVH")), ["MEDCOMM to SVH: Use the north door?"]);
    assert_eq!(texts(&tablet, None), ["MEDCOMM to Control: Wind has shifted", "MEDCOMM to SVH: Use the north door?"]);
}

#[test]
fn a_message_is_delivered_and_read_only_on_its_addressee_s_word() {
    let (mut control, mut tablet, mut other) = harbor();
    let messages = tablet.does("message", json!({ "to": "VCMC", "text": "Two are coming" }));
    sync(&mut control, &mut tablet);
    other.hears(&tablet);
    let state =
        |station: &Station| as_read_by(station, None).pop().map(|one| (one.delivered_at.is_some(), one.read_by.len()));

    for hospital in [None, Some("SVH")] {
        assert_eq!(
            control.does("receive_messages", json!({ "messages": messages, "hospital": hospital, "read": true })),
            []
        );
    }
    other.refuses(
        "receive_messages",
        json!({ "messages": messages, "hospital": "VCMC", "read": true }),
        "Only the Control",
    );
    let forged = Fact::MessageReceived { message: messages[0], hospital: Some("VCMC".to_owned()), read: true };
    other.write(vec![Draft::new(Scope::Incident(other.incident().id), forged, Vec::new())]);
    tablet.hears(&other);
    assert_eq!(state(&tablet), Some((false, 0)));

    for (read, written, then) in
        [(false, 1, (true, 0)), (false, 0, (true, 0)), (true, 1, (true, 1)), (true, 0, (true, 1))]
    {
        let entries =
            control.does("receive_messages", json!({ "messages": messages, "hospital": "VCMC", "read": read }));
        sync(&mut control, &mut tablet);
        assert_eq!((entries.len(), state(&tablet)), (written, Some(then)));
    }
}

#[test]
fn a_tablet_cannot_speak_as_control_or_a_hospital() {
    let (mut control, mut tablet, _) = harbor();
    tablet.refuses("message", json!({ "to": "control", "text": "We are closed", "from": "VCMC" }), "Only the Control");
    let from = Correspondent::Hospital("VCMC".to_owned());
    let forged = Fact::MessageSent { from, to: Correspondent::Control, text: "We are closed".to_owned() };
    tablet.write(vec![Draft::new(Scope::Incident(tablet.incident().id), forged, Vec::new())]);
    control.hears(&tablet);
    assert_eq!(
        (texts(&control, None), texts(&control, Some("VCMC")).len()),
        (vec!["Scene to Control: We are closed".to_owned()], 0)
    );
}

#[test]
fn news_for_the_scene_is_unread_on_each_tablet_and_a_position_s_is_never_lost() {
    let (mut control, mut one, mut other) = harbor();
    one.does("take_positions", json!({ "positions": ["triage"] }));
    let all = control.does("message", json!({ "to": "scene", "text": "To all" }));
    control.does("message", json!({ "to": "triage", "text": "To triage" }));
    control.does("message", json!({ "to": "staging", "text": "To nobody yet" }));
    sync(&mut control, &mut one);
    one.does("receive_messages", json!({ "messages": all, "read": true }));
    sync(&mut one, &mut other);
    assert_eq!([unread(&one), unread(&other)], [["To triage", "To nobody yet"], ["To all", "To nobody yet"]]);
}

#[test]
fn a_message_that_raced_the_closing_is_flagged_and_its_receipt_is_not() {
    let (mut control, mut tablet, _) = harbor();
    let messages = control.does("message", json!({ "to": "scene", "text": "Closing now" }));
    control.does("close_incident", json!({}));
    sync(&mut control, &mut tablet);
    tablet.does("receive_messages", json!({ "messages": messages, "read": true }));
    control.hears(&tablet);
    assert!(control.picture.is_over(control.incident()));
    tablet.does("message", json!({ "to": "control", "text": "We found another" }));
    control.hears(&tablet);
    assert!(!control.picture.is_over(control.incident()));
}

#[test]
fn a_bad_message_is_refused_with_its_cause_and_a_sent_one_cannot_be_unsaid() {
    let (_, mut tablet, _) = harbor();
    tablet.refuses("message", json!({ "to": "Mercy", "text": "Hello" }), "control, scene, a position or a hospital");
    tablet.refuses("message", json!({ "to": "control", "text": " " }), "The message is empty");
    tablet.refuses("message", json!({ "to": "control", "text": "é".repeat(501) }), "at most 500");
    let entries = tablet.does("message", json!({ "to": "control", "text": "é".repeat(500) }));
    tablet.refuses("undo", json!({ "entries": entries }), "cannot be undone");
}
