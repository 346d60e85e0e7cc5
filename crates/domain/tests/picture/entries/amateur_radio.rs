use serde_json::{Value, json};
use tarpline_domain::{radio::copying, radio::ics213, review::history, *};

use crate::stations::*;

fn context(station: &Station) -> Context<'static> {
    Context { station: station.id, random: [station.entries.len() as u8; 16], plans: &PLANS, person: None }
}

fn writes(tablet: &mut Station) -> Vec<String> {
    let (parts, decision) =
        ics213::write::write_ics213(&tablet.picture, tablet.incident(), &context(tablet), Timestamp(tablet.clock));
    tablet.write(decision.drafts);
    parts
}

fn pastes(control: &mut Station, text: &str) -> String {
    let parts = read_parts(text).unwrap().into_iter().map(|part| {
        let part = part.unwrap();
        let words = copying::copy_in_words(&control.picture, &part);
        control.write_apart(copying::copy_ics213(&control.picture, &part, &context(control)).unwrap().drafts);
        words
    });
    Vec::from_iter(parts).join(" ")
}

fn crowd(tablet: &mut Station, patients: usize) {
    for number in 0..patients {
        tablet.tags(&format!("CA{}", 10_000 + number), ["immediate", "delayed", "minor"][number % 3]);
    }
}

fn patients(station: &Station) -> Value {
    json!(station.incident().by_priority())
}

#[test]
fn a_message_carries_the_scene_without_names_and_gives_way_to_the_scenes_own_records() {
    let (mut control, mut tablet) = (Station::new(1), Station::new(2));
    tablet.does("open_incident", json!({ "plan": "ventura", "lat": 34.27, "lon": -119.29 }));
    tablet.does("tag", json!({ "tag": "CA1001", "category": "immediate", "name": "Zoë Sample", "injury": "Crush", "age": 7, "burn": true }));
    tablet.does(
        "depart",
        json!({ "tags": ["CA1001", "Ü_9=%"], "unit": "Medic 4", "hospital": "VCMC", "eta_minutes": 12 }),
    );
    tablet.does("ribbon", json!({ "category": "delayed" }));
    tablet.tags("CA1002", "minor");
    tablet.does("replace_tag", json!({ "tag": "CA1002", "new_tag": "CA1003" }));
    tablet.does("request_destination", json!({ "tags": ["CA1003"], "mode": "air" }));
    tablet.tags("CA1004", "minor");
    tablet.does("release", json!({ "tag": "CA1004" }));
    tablet.tags("CA1005", "deceased");
    let message = writes(&mut tablet).concat();
    assert!(message.is_ascii() && !message.contains("SAMPLE") && !message.contains("CRUSH"), "{message}");

    assert_eq!(pastes(&mut control, &message), "Part 1 of 1 copied: 6 patients.");
    assert_eq!((control.scene().summary.counts, control.alerts()), (tablet.scene().summary.counts, vec![]));
    assert_eq!(control.room("VCMC"), Some([1, 4, 5]));
    let (child, waiting) = (control.patient("CA1001"), control.patient("CA1002"));
    assert_eq!((child.details.age, child.details.burn, child.destination.eta_minutes), (Some(7), Some(true), Some(12)));
    assert_eq!(
        (waiting.label.as_str(), waiting.awaiting_answer, waiting.destination.requested_mode),
        ("1003", true, Some(Mode::Air))
    );
    assert_eq!(control.patient("CA1004").destination.stage, Stage::Released);
    assert_eq!(history::history(&control.picture, control.patient("Ü_9=%"), CONTROL)[0].station, "Amateur radio");

    // The scene moves on. Had the copy stayed, it would win the race and keep the undone patient.
    tablet.does("retriage", json!({ "tag": "CA1001", "category": "delayed" }));
    let mistake = history::history(&tablet.picture, tablet.patient("CA1005"), tablet.id)[0].entry;
    tablet.does("undo", json!({ "entries": [mistake] }));
    let before = patients(&tablet);
    sync(&mut control, &mut tablet);
    assert_eq!((patients(&control), control.alerts(), control.picture.incidents().len()), (before, vec![], 1));
    assert_eq!(control.incident().name(), "Harbor");
    assert!(pastes(&mut control, &message).contains("own records are already here"));
}

#[test]
fn what_control_did_on_the_radios_word_stands_and_room_is_used_once() {
    let (mut control, mut tablet, _) = harbor();
    tablet.tags("1", "immediate");
    tablet.tags("2", "immediate");
    tablet.does("request_destination", json!({ "tags": ["1"] }));
    tablet.does("depart", json!({ "tags": ["2"], "unit": "Medic 4", "hospital": "SVH" }));
    pastes(&mut control, &writes(&mut tablet).concat());
    control.assigns("1", "VCMC");
    control.reports("SVH", [2, 0, 0]);
    sync(&mut control, &mut tablet);
    assert_eq!((tablet.patient("1").destination.sent_to(), tablet.patient("1").awaiting_answer), (Some("VCMC"), false));
    assert_eq!((control.room("SVH"), control.room("VCMC"), control.total()), (Some([2, 0, 0]), Some([2, 4, 5]), 2));
}

#[test]
fn a_copy_stands_until_every_tablets_records_behind_it_have_come() {
    let (mut control, mut writer, mut other) = harbor();
    other.tags("1", "minor");
    writer.hears(&other);
    pastes(&mut control, &writes(&mut writer).concat());
    control.take(&writer.entries[writer.entries.len() - 1..]);
    assert_eq!(control.total(), 1);
    control.hears(&other);
    assert_eq!((control.total(), history::history(&control.picture, control.patient("1"), CONTROL).len()), (1, 1));
}

#[test]
fn parts_are_about_2_kb_come_in_any_order_and_a_missing_one_is_an_alert() {
    let (mut control, mut tablet, _) = harbor();
    crowd(&mut tablet, 110);
    let parts = writes(&mut tablet);
    assert!(
        parts.len() == 4 && parts.iter().all(|part| part.len() <= 2_000),
        "{:?}",
        Vec::from_iter(parts.iter().map(String::len))
    );
    assert!(!parts[0].contains("CAT=MINOR"), "the most urgent go first");
    pastes(&mut control, &[parts[3].as_str(), &parts[0]].concat());
    assert!(control.scene().alerts[0].text.contains("lacks parts 2 and 3 of 4"));
    assert!(pastes(&mut control, &parts.concat()).contains("Part 1 of 4 changes nothing: it was pasted before"));
    assert_eq!((control.total(), control.alerts()), (110, vec![]));
}

#[test]
fn a_later_message_replaces_an_earlier_one_whichever_is_pasted_first() {
    let (_, mut tablet, _) = harbor();
    tablet.tags("1", "immediate");
    let mistake = tablet.tags("2", "minor");
    let first = writes(&mut tablet).concat();
    tablet.tags("1", "minor");
    tablet.does("undo", json!({ "entries": mistake }));
    let second = writes(&mut tablet).concat();
    for order in [[&first, &second], [&second, &first]] {
        let (mut control, ..) = harbor();
        order.into_iter().for_each(|message| drop(pastes(&mut control, message)));
        assert_eq!(
            (control.total(), control.patient("1").category, control.alerts()),
            (1, Some(Category::Minor), vec![])
        );
    }
}

#[test]
fn mail_may_rewrap_quote_and_recase_a_message_but_no_changed_word_gets_through() {
    let (_, mut tablet, _) = harbor();
    crowd(&mut tablet, 3);
    let message = writes(&mut tablet).concat();
    let clean = read_parts(&message).unwrap();
    let mailed = format!(
        "From: a radio club\r\n\r\n> {}\r\n73",
        message.to_lowercase().replace(' ', "\r\n>> ").replace('\n', "\u{a0}\n")
    );
    assert_eq!(read_parts(&mailed).unwrap(), clean);

    let fault = |text: &str| read_parts(text).and_then(|mut parts| parts.remove(0)).unwrap_err().to_string();
    assert!(fault(&message.replace("CA10001", "CA10007")).contains("Part 1 is garbled at \"PT=2\""));
    assert!(
        fault(&String::from_iter(message.split_inclusive('\n').filter(|line| !line.starts_with("PT=3"))))
            .contains("a line is missing")
    );
    assert!(fault(&message[..message.len() - 60]).contains("cut short"));
    assert!(fault("Three red, two yellow").contains("not a Tarpline radio message"));
    assert!(fault(&"A ".repeat(MAX_RADIO_TEXT_BYTES)).contains("at most"));
    for place in message.find("TARPLINE").unwrap()..message.find("\n8.").unwrap() {
        let mut garbled = message.clone().into_bytes();
        garbled[place] = if garbled[place] == b'Q' { b'Z' } else { b'Q' };
        fault(&String::from_utf8(garbled).unwrap());
    }
}

#[test]
fn only_the_control_facility_can_copy_a_message() {
    let (mut control, mut tablet, mut rogue) = harbor();
    tablet.tags("1", "minor");
    let part = read_parts(&writes(&mut tablet).concat()).unwrap().remove(0).unwrap();
    assert!(copying::copy_ics213(&rogue.picture, &part, &context(&rogue)).is_err());
    rogue.write_apart(copying::copy_ics213(&control.picture, &part, &context(&control)).unwrap().drafts);
    control.hears(&rogue);
    assert_eq!(history::history(&control.picture, control.patient("1"), CONTROL)[0].station, "Tablet 2");
}

#[test]
fn what_control_changed_on_the_radios_word_is_not_undone_by_a_repeat_or_by_the_originals() {
    let (mut control, mut tablet, _) = harbor();
    tablet.tags("1", "immediate");
    tablet.does("depart", json!({ "tags": ["1"], "unit": "Medic 4", "hospital": "SVH" }));
    pastes(&mut control, &writes(&mut tablet).concat());
    control.does("divert", json!({ "tags": ["1"], "hospital": "VCMC" }));
    control.does("retriage", json!({ "tag": "1", "category": "minor" }));
    let stands = |station: &Station| {
        let patient = station.patient("1");
        (patient.category, patient.destination.stage, patient.destination.hospital.clone().unwrap(), station.alerts())
    };
    let changed = (Some(Category::Minor), Stage::Departed, "VCMC".to_owned(), vec![]);
    for _ in 0..2 {
        tablet.clock += 300_000;
        pastes(&mut control, &writes(&mut tablet).concat());
        assert_eq!(stands(&control), changed);
    }
    sync(&mut control, &mut tablet);
    assert_eq!(stands(&control), changed);

    // The same category again is news, when it is a new look.
    tablet.tags("1", "immediate");
    pastes(&mut control, &writes(&mut tablet).concat());
    assert_eq!(control.patient("1").category, Some(Category::Immediate));
}

#[test]
fn incidents_merged_on_scene_are_one_at_control_too() {
    let (mut control, mut tablet, _) = harbor();
    tablet.tags("1", "minor");
    tablet.incident = Some("Pier".to_owned());
    tablet.does("open_incident", json!({ "plan": "ventura" }));
    tablet.tags("2", "minor");
    sync(&mut control, &mut tablet);
    tablet.does("merge_incident", json!({ "with": "Harbor" }));
    tablet.incident = Some(tablet.picture.incidents()[0].id.to_string());
    pastes(&mut control, &writes(&mut tablet).concat());
    assert_eq!(Vec::from_iter(control.picture.incidents().iter().map(|incident| incident.patients().count())), [2]);
}

#[test]
fn a_copy_stands_while_its_originals_are_held_apart() {
    let (mut control, mut tablet, _) = harbor();
    control.does("revoke", json!({ "station": tablet.id }));
    tablet.tags("1", "minor");
    pastes(&mut control, &writes(&mut tablet).concat());
    control.hears(&tablet);
    let mut reader = Station::new(5);
    control.entries.iter().rev().for_each(|entry| reader.take(std::slice::from_ref(entry)));
    assert_eq!((control.total(), everything(&reader.picture)), (1, everything(&control.picture)));
    control.does("revoke", json!({ "station": tablet.id }));
    assert_eq!(history::history(&control.picture, control.patient("1"), CONTROL)[0].station, "Tablet 1");
}

#[test]
fn messages_of_two_days_give_one_room_in_any_order() {
    let (mut control, mut tablet, mut other) = (Station::new(1), Station::new(2), Station::new(3));
    tablet.does("open_incident", json!({ "plan": "ventura" }));
    pastes(&mut control, &writes(&mut tablet)[0]);
    control.incident.clone_from(&tablet.incident);
    control.reports("SVH", [1, 2, 3]);
    tablet.clock += 48 * HOUR;
    control.clock += 48 * HOUR;
    tablet.tags("1001", "minor");
    pastes(&mut control, &writes(&mut tablet)[0]);
    other.take(&Vec::from_iter(control.entries.iter().rev().cloned()));
    other.incident.clone_from(&control.incident);
    let reported = |station: &Station| station.scene().hospitals.into_iter().find(|room| room.hospital.name == "SVH");
    assert_eq!([&control, &other].map(|station| reported(station).unwrap().reported), [None, None]);
}
