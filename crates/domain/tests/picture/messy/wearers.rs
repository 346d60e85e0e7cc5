//! One tag on two people, and two tags on one.

use serde_json::json;
use tarpline_domain::{AlertKind::*, Category::*, Stage::*, patient::search, *};

use super::tags_aged;
use crate::stations::*;

#[test]
fn a_second_person_under_a_known_tag_is_counted_and_overwrites_nobody() {
    let (mut control, ..) = harbor();
    tags_aged(&mut control, "1001", "minor", 60);
    tags_aged(&mut control, "1001", "minor", 55);
    control.departs("1001", "Medic 1", "SVH");
    tags_aged(&mut control, "1001", "immediate", 8);
    tags_aged(&mut control, "1001", "delayed", 8);
    let people = Vec::from_iter(
        control.incident().in_sequence().into_iter().map(|one| (one.label.as_str(), one.details.age, one.category)),
    );
    assert_eq!(people, [("1001", Some(55), Some(Minor)), ("1001-2", Some(8), Some(Delayed))]);
    assert_eq!((control.stages(), control.alerts()), (vec![Departed, OnScene], vec![PossibleDuplicate]));
    control.settles("Two people");

    // The tag now names the one who is still here, and at each door the one who was sent there.
    control.departs("1001", "Medic 2", "CMH");
    control.receives("1001", "CMH");
    assert_eq!((control.stages(), control.alerts()), (vec![Departed, Arrived], vec![]));
}

#[test]
fn a_mistyped_age_is_mended_with_one_tap() {
    let (mut control, ..) = harbor();
    tags_aged(&mut control, "1001", "immediate", 52);
    tags_aged(&mut control, "1001", "minor", 25);
    control.settles("One person");
    assert_eq!((control.total(), control.patient("1001").category, control.alerts()), (1, Some(Immediate), vec![]));
}

#[test]
fn a_tag_that_is_given_again_after_its_wearer_left_is_asked_about() {
    let (_, mut north, _) = harbor();
    north.tags("1001", "minor");
    north.departs("1001", "Medic 1", "SVH");
    north.tags("1001", "immediate");
    assert_eq!(north.alerts(), [Query]);
    north.settles("Checked");
    assert_eq!(north.alerts(), []);
}

#[test]
fn a_third_description_does_not_make_two_people_one() {
    let (mut control, mut north, mut south) = harbor();
    tags_aged(&mut north, "1001", "minor", 60);
    tags_aged(&mut south, "1001", "minor", 8);
    control.hears(&north);
    control.hears(&south);
    control.does("describe", json!({ "tag": "1001", "age": 61 }));
    assert_eq!(control.alerts(), [PossibleDuplicate]);
}

#[test]
fn what_a_third_station_recorded_before_a_split_is_asked_about_and_can_be_moved() {
    let (mut control, mut north, mut south) = harbor();
    tags_aged(&mut north, "1001", "minor", 60);
    south.does("note", json!({ "text": "Wind" }));
    tags_aged(&mut south, "1001", "minor", 8);
    control.departs("1001", "Medic 1", "SVH");
    north.hears(&south);
    north.settles("Two people");
    control.hears(&north);
    assert!(control.scene().alerts.iter().any(|alert| alert.text.contains("Departed in Medic 1")));
    control.settles("1001-2");
    assert_eq!(
        (control.patient("1001").destination.stage, control.patient("1001-2").destination.stage),
        (OnScene, Departed)
    );
    assert_eq!(control.alerts(), []);
}

#[test]
fn a_merge_keeps_both_trips_and_a_worsening_that_it_did_not_know_of() {
    let (_, mut north, mut south) = harbor();
    ["1001", "1002"].into_iter().for_each(|tag| drop(north.tags(tag, "minor")));
    south.hears(&north);
    south.tags("1001", "immediate");
    south.tags("1002", "minor");
    north.does("merge", json!({ "tag": "1001", "with": "1002" }));
    sync(&mut north, &mut south);
    assert_eq!(
        (north.total(), north.patient("1002").category, north.alerts()),
        (1, Some(Immediate), vec![CategoryConflict])
    );

    let (_, mut north, _) = harbor();
    north.departs("1001", "Medic 1", "VCMC");
    north.departs("1002", "Medic 2", "SVH");
    north.does("merge", json!({ "tag": "1001", "with": "1002" }));
    assert_eq!(
        (north.trips(), north.alerts()),
        (["Medic 1 to VCMC", "Medic 2 to SVH"].map(String::from).into(), vec![DestinationConflict])
    );
}

#[test]
fn one_new_tag_that_is_given_to_two_ribbons_is_asked_about() {
    let (_, mut north, mut south) = harbor();
    for station in [&mut north, &mut south] {
        station.does("ribbon", json!({ "category": "minor" }));
        let label = station.incident().in_sequence()[0].label.clone();
        station.does("replace_tag", json!({ "tag": label, "new_tag": "3001" }));
    }
    sync(&mut north, &mut south);
    assert_eq!((north.total(), north.alerts()), (1, vec![PossibleDuplicate]));
    north.settles("Two people");
    assert_eq!((north.total(), north.alerts()), (2, vec![]));
}

#[test]
fn undoing_a_new_tag_that_was_used_is_asked_about_and_one_that_was_not_frees_it() {
    for is_used_first in [true, false] {
        let (_, mut north, mut south) = harbor();
        north.tags("CA1001", "minor");
        let given = north.does("replace_tag", json!({ "tag": "CA1001", "new_tag": "CA2002" }));
        if is_used_first {
            north.departs("CA2002", "Medic 1", "SVH");
        }
        north.does("undo", json!({ "entries": given }));
        south.hears(&north);
        south.does("tag", json!({ "tag": "CA2002", "category": "minor" }));
        assert_eq!((south.total(), south.alerts().contains(&PossibleDuplicate)), (2, is_used_first));
    }
}

#[test]
fn a_tag_that_is_given_back_is_the_one_to_go_by() {
    let (_, mut north, _) = harbor();
    north.tags("CA1001", "minor");
    north.does("replace_tag", json!({ "tag": "CA1001", "new_tag": "CA2002" }));
    north.does("replace_tag", json!({ "tag": "CA2002", "new_tag": "CA1001" }));
    assert_eq!(
        json!([north.patient("CA2002").tags, north.patient("CA2002").label]),
        json!([["CA2002", "CA1001"], "1001"])
    );
}

#[test]
fn no_two_patients_share_a_label_and_each_label_finds_its_patient() {
    let (_, mut north, _) = harbor();
    for key in ["-ABCD00000001", "-ABCD10000002", "-ABCD10000003", "-123400000000"] {
        north.tags(key, "minor");
    }
    ["CA001234", "NV771234", "10012"].into_iter().for_each(|tag| drop(north.tags(tag, "minor")));
    [60, 8].into_iter().for_each(|age| tags_aged(&mut north, "1001", "minor", age));
    let patients =
        Vec::from_iter(north.incident().in_sequence().into_iter().map(|one| (one.label.clone(), one.id.clone())));
    let labels = Vec::from_iter(patients.iter().map(|(label, _)| label.as_str()));
    assert_eq!(
        labels,
        ["#ABCD0", "#ABCD10000002", "#ABCD10000003", "#1234", "01234", "71234", "0012", "1001", "1001-2"]
    );
    for (label, id) in &patients {
        assert_eq!(search::search(north.incident(), &label.to_lowercase())[0], id);
        north.departs(label, "Bus 1", "SVH");
        assert_eq!(north.incident().patient(id).unwrap().destination.stage, Departed, "{label}");
    }
    assert_eq!(north.total(), patients.len());
    north.refuses("depart", json!({ "tags": ["#ABCD"], "unit": "Bus 1" }), "names no one patient");
}

fn tags_named(station: &mut Station, name: &str) {
    station.does("tag", json!({ "tag": "1001", "category": "immediate", "name": name }));
}

#[test]
fn another_name_under_a_tag_that_has_left_is_another_person_and_in_a_race_is_asked_about() {
    for (name, total, alerts) in [("Sam Example", 2, 1), ("Sample, P.", 1, 0), ("Jane Doe", 1, 0)] {
        let (_, mut north, mut south) = harbor();
        tags_named(&mut north, "Pat Sample");
        north.departs("1001", "Medic 1", "SVH");
        tags_named(&mut south, name);
        south.hears(&north);
        tags_named(&mut north, name);
        assert_eq!((north.total(), north.alerts().len(), south.alerts().len()), (total, alerts, alerts), "{name}");
        assert!(south.scene().alerts.iter().all(|alert| alert.text.ends_with("gave different names.")), "{name}");
    }
}

#[test]
fn a_tag_that_comes_round_again_within_one_incident_is_asked_about() {
    let left = ("depart", json!({ "tags": ["1001"], "unit": "Medic 1", "hospital": "SVH" }));
    let (released, at_door) =
        (("release", json!({ "tag": "1001" })), ("receive", json!({ "tag": "1001", "hospital": "SVH" })));
    let again = |action| (action, json!({ "tag": "1001", "category": "minor" }));
    let stories = [
        (vec![left.clone()], 1, again("tag")),
        (vec![released.clone()], 48, again("tag")),
        (vec![released], 48, again("tag_on_scene")),
        (vec![left, at_door.clone()], 48, at_door),
    ];
    for (first, hours, (action, fields)) in stories {
        let (mut control, ..) = harbor();
        control.tags("1001", "minor");
        first.into_iter().for_each(|(action, fields)| drop(control.does(action, fields)));
        control.clock += hours * HOUR;
        control.does(action, fields);
        assert_eq!(control.alerts(), [Query], "{action} {hours}");
    }
}

#[test]
fn care_under_a_tag_with_two_wearers_does_not_pass_over_the_one_who_is_here() {
    let (mut control, ..) = harbor();
    tags_aged(&mut control, "1001", "minor", 60);
    control.departs("1001", "Medic 1", "SVH");
    tags_aged(&mut control, "1001", "delayed", 8);
    control.settles("Two people");
    control.does("request_destination", json!({ "tags": ["1001"] }));
    control.assigns("1001", "VCMC");
    assert_eq!((control.patient("1001-2").destination.sent_to(), control.alerts()), (Some("VCMC"), vec![]));
    control.does("retriage", json!({ "tag": "1001", "category": "immediate" }));
    assert!(control.scene().alerts[0].text.starts_with("1001-2: Something was recorded for the other person"));

    // A label that was read out before a new tag still finds them.
    control.does("replace_tag", json!({ "tag": "1001-2", "new_tag": "5005" }));
    control.departs("1001-2", "Medic 2", "VCMC");
    assert_eq!(control.stages(), [Departed; 2]);
}

#[test]
fn a_new_tag_that_another_station_had_already_put_on_someone_is_asked_about() {
    let (_, mut north, mut south) = harbor();
    south.tags("2002", "minor");
    north.clock += HOUR;
    north.tags("1001", "minor");
    north.does("replace_tag", json!({ "tag": "1001", "new_tag": "2002" }));
    north.hears(&south);
    assert_eq!((north.total(), north.alerts()), (1, vec![PossibleDuplicate]));
    north.settles("Two people");
    assert_eq!(north.total(), 2);
}

#[test]
fn a_first_wearer_who_has_died_or_was_released_can_still_be_named() {
    let (mut control, ..) = harbor();
    tags_aged(&mut control, "1001", "deceased", 60);
    tags_aged(&mut control, "1001", "minor", 8);
    control.settles("Two people");
    control.does("move", json!({ "tag": "1001", "area": "morgue" }));
    assert_eq!((control.patient("1001").area, control.alerts()), (Some(Area::Morgue), vec![]));

    let (mut control, ..) = harbor();
    [60, 8].into_iter().for_each(|age| tags_aged(&mut control, "1001", "minor", age));
    control.settles("Two people");
    for (action, fields) in
        [("release", json!({ "tag": "1001" })), ("request_destination", json!({ "tags": ["1001"] }))]
    {
        control.does(action, fields);
        assert_eq!(control.alerts(), [Query], "{action}");
        control.settles("Checked");
    }
    assert!(control.patient("1001").awaiting_answer);
}

#[test]
fn a_departure_that_a_station_logged_before_it_tagged_anyone_is_asked_about_after_a_split() {
    let (_, mut north, mut south) = harbor();
    tags_aged(&mut north, "1001", "minor", 60);
    south.departs("1001", "Medic 1", "SVH");
    tags_aged(&mut south, "1001", "minor", 8);
    north.hears(&south);
    north.settles("Two people");
    assert!(north.scene().alerts.iter().any(|alert| alert.text.contains("Departed in Medic 1")));
}

#[test]
fn a_label_finds_its_own_patient_first_though_a_ribbons_has_the_same_digits() {
    for [ribbon, tag] in [["immediate", "minor"], ["minor", "immediate"]] {
        let (_, mut north, _) = harbor();
        north.does("ribbon", json!({ "category": ribbon }));
        let digits = north.incident().in_sequence()[0].label[1..].to_owned();
        north.tags(&format!("CA9{digits}"), tag);
        for patient in north.incident().in_sequence() {
            assert_eq!(search::search(north.incident(), &patient.label)[0], &patient.id, "{}", patient.label);
        }
    }
}
