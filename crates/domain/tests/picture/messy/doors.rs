//! Whom a hospital's door takes a tag for.

use serde_json::json;
use tarpline_domain::{AlertKind::*, Stage::*};

use super::{opens, tags_aged};
use crate::stations::*;

#[test]
fn a_door_files_nobody_under_last_month_or_takes_a_drills_tag_for_a_real_one() {
    for is_closed in [true, false] {
        let (mut control, ..) = harbor();
        control.tags("1001", "minor");
        control.departs("1001", "Medic 1", "SVH");
        if is_closed {
            control.does("close_incident", json!({}));
        }
        control.clock += 4 * WEEK;
        opens(&mut control, "Elm", json!({ "plan": "ventura" }));
        control.receives("1001", "SVH");
        control.tags("1002", "minor");
        opens(&mut control, "Practice", json!({ "plan": "ventura", "drill": true }));
        control.receives("1002", "SVH");
        let mut stages = |name: &str| (control.incident = Some(name.to_owned()), control.stages()).1;
        assert_eq!(
            [stages("Harbor"), stages("Elm"), stages("Practice")],
            [vec![Departed], vec![Arrived, OnScene], vec![Arrived]]
        );
    }
}

#[test]
fn an_arrival_that_outran_its_own_incidents_records_is_asked_about_and_moved() {
    let (mut control, mut north, _) = harbor();
    opens(&mut north, "Elm", json!({ "plan": "ventura" }));
    north.departs("CA1001", "Medic 1", "SVH");
    control.receives("CA1001", "SVH");
    control.hears(&north);
    assert_eq!(control.alerts(), [PossibleDuplicate]);
    control.settles("One person");
    assert_eq!((control.total(), control.alerts()), (0, vec![]));
    north.hears(&control);
    assert_eq!(north.stages(), [Arrived]);
}

#[test]
fn a_doors_stranger_does_not_swallow_someone_who_is_tagged_at_the_scene_afterward() {
    let (mut control, mut north, _) = harbor();
    control.does("receive", json!({ "tag": "1001", "hospital": "SVH", "category": "immediate" }));
    assert_eq!(control.alerts(), []);
    north.hears(&control);
    north.tags("1001", "immediate");
    assert_eq!(north.alerts(), [PlaceConflict]);
}

#[test]
fn a_scan_into_last_weeks_box_goes_to_today_or_is_asked_about() {
    let (mut control, ..) = harbor();
    control.departs("1001", "Medic 1", "SVH");
    control.departs("1002", "Medic 2", "CMH");
    control.clock += WEEK;
    opens(&mut control, "Elm", json!({ "plan": "ventura" }));
    control.incident = Some("Harbor".to_owned());
    control.receives("1002", "SVH");
    assert_eq!(
        (control.stages(), control.picture.find_incident("Elm").unwrap().patients().count()),
        (vec![Departed; 2], 1)
    );
    control.receives("1001", "SVH");
    assert_eq!((control.stages(), control.alerts()), (vec![Arrived, Departed], vec![Query]));
}

#[test]
fn another_incidents_patient_who_awaits_a_transfer_is_not_taken_for_a_stranger_with_their_number() {
    let (mut control, ..) = harbor();
    control.receives("1001", "SVH");
    control.does("request_transfer", json!({ "tag": "1001", "hospital": "SVH" }));
    opens(&mut control, "Elm", json!({ "plan": "ventura" }));
    control.receives("1001", "CMH");
    assert_eq!(control.stages(), [Arrived]);
}

#[test]
fn an_arrival_that_takes_another_incidents_patient_off_the_scene_is_asked_about() {
    let (mut control, mut north, _) = harbor();
    north.departs("1001", "Medic 1", "SVH");
    opens(&mut control, "East", json!({ "plan": "ventura" }));
    control.tags("1001", "immediate");
    control.assigns("1001", "SVH");
    control.receives("1001", "SVH");
    control.hears(&north);
    control.settles("One person");
    north.hears(&control);
    assert_eq!((control.stages(), north.stages(), control.alerts()), (vec![OnScene], vec![Arrived], vec![]));
}

#[test]
fn the_arrival_of_someone_released_is_asked_about_while_another_incident_is_open() {
    let (mut control, ..) = harbor();
    control.tags("1001", "minor");
    control.does("release", json!({ "tag": "1001" }));
    opens(&mut control, "Elm", json!({ "plan": "ventura" }));
    control.receives("1001", "SVH");
    control.incident = Some("Harbor".to_owned());
    assert_eq!((control.stages(), control.alerts()), (vec![Arrived], vec![Query]));
}

#[test]
fn a_release_explains_no_arrival_once_they_have_come_back_to_the_scene() {
    let came_back = [
        ("retriage", json!({ "tag": "1001", "category": "minor" })),
        ("move", json!({ "tag": "1001", "area": "delayed" })),
        ("request_destination", json!({ "tags": ["1001"] })),
    ];
    for (action, fields) in came_back {
        let (mut control, ..) = harbor();
        control.tags("1001", "minor");
        control.does("release", json!({ "tag": "1001" }));
        control.does(action, fields);
        control.receives("1001", "SVH");
        assert_eq!((control.stages(), control.alerts()), (vec![Arrived], vec![PlaceConflict]), "{action}");
    }
}

#[test]
fn the_arrival_of_someone_released_is_asked_about_though_the_doors_clock_is_a_day_slow() {
    let (mut control, mut north, _) = harbor();
    north.incident = None;
    opens(&mut north, "Elm", json!({ "plan": "ventura" }));
    control.hears(&north);
    control.clock -= 24 * HOUR;
    control.tags("1001", "minor");
    control.does("release", json!({ "tag": "1001" }));
    control.receives("1001", "SVH");
    assert_eq!((control.stages(), control.alerts()), (vec![Arrived], vec![Query]));
}

#[test]
fn a_stranger_in_last_weeks_box_or_a_transfer_that_nobody_sent_is_asked_about() {
    for (tag, pause) in [("2002", WEEK), ("1001", 0)] {
        let (mut control, ..) = harbor();
        control.receives("1001", "SVH");
        control.does("request_transfer", json!({ "tag": "1001", "hospital": "SVH" }));
        control.clock += pause;
        opens(&mut control, "Elm", json!({ "plan": "ventura" }));
        control.incident = Some("Harbor".to_owned());
        control.receives(tag, "CMH");
        assert_eq!(control.alerts(), [Query], "{tag}");
    }
}

#[test]
fn the_arrival_of_one_of_two_wearers_is_asked_about_if_they_were_only_assigned() {
    let (mut control, ..) = harbor();
    [60, 8].into_iter().for_each(|age| tags_aged(&mut control, "1001", "minor", age));
    control.settles("Two people");
    control.assigns("1001-2", "SVH");
    control.receives("1001", "SVH");
    assert_eq!((control.stages(), control.alerts()), (vec![OnScene, Arrived], vec![Query]));
}
