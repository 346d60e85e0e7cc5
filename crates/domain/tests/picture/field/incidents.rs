use serde_json::json;
use tarpline_domain::{AlertKind::*, Status, review::history};

use crate::stations::*;

/// Two tablets that each open an incident and tag a patient of their own and one in common.
fn opened_twice(name: Option<&str>) -> (Station, Station) {
    let [mut north, mut south] = [2, 3].map(|number| {
        let mut station = Station::new(number);
        station.incident = name.map(str::to_owned);
        station.does("open_incident", json!({ "plan": "ventura" }));
        station.incident = Some(station.picture.incidents()[0].id.to_string());
        station.tags(&number.to_string(), "minor");
        station.tags("BOTH", "minor");
        station
    });
    sync(&mut north, &mut south);
    (north, south)
}

#[test]
fn unnamed_incidents_are_merged_by_a_person_and_can_be_unmerged() {
    let (mut north, mut south) = opened_twice(None);
    assert_eq!((north.total(), north.alerts()), (2, vec![IncidentOpenedTwice]));
    let merged = north.settles("One incident");
    sync(&mut north, &mut south);
    south.tags("4", "minor");
    assert_eq!((south.total(), south.alerts(), south.picture.incidents().len()), (4, vec![], 1));

    south.does("undo", json!({ "entries": merged }));
    sync(&mut north, &mut south);
    assert_eq!((north.total(), south.total()), (2, 3));
}

#[test]
fn open_namesakes_are_one_incident_until_a_person_separates_them() {
    let (mut north, mut south) = opened_twice(Some("Harbor"));
    assert_eq!((north.total(), north.alerts()), (3, vec![IncidentOpenedTwice]));
    north.settles("Two incidents");
    sync(&mut north, &mut south);
    assert_eq!((north.total(), south.total(), north.alerts()), (2, 2, vec![]));
    assert!(north.picture.find_incident("Harbor").is_err_and(|refusal| refusal.to_string().contains("More than one")));
}

#[test]
fn namesakes_stay_one_when_renamed_and_when_closed() {
    let (mut north, _) = opened_twice(Some("Harbor"));
    north.does("describe_incident", json!({ "name": "Harbor Boulevard" }));
    assert_eq!(north.total(), 3);
    north.does("close_incident", json!({}));
    assert_eq!((north.total(), north.scene().summary.status, north.alerts()), (3, Status::Closed, vec![]));
}

#[test]
fn a_closed_incidents_name_can_be_used_again() {
    let (mut control, ..) = harbor();
    control.tags("1", "minor");
    assert_eq!(control.does("open_incident", json!({ "plan": "ventura" })), []);
    control.refuses("open_incident", json!({ "plan": "ventura", "drill": true }), "already open as a real incident");
    control.does("close_incident", json!({}));
    control.does("open_incident", json!({ "plan": "ventura" }));
    assert_eq!((control.total(), control.picture.incidents().len()), (0, 2));
}

#[test]
fn what_arrives_after_closing_is_kept_and_flagged() {
    let (mut control, mut triage, _) = harbor();
    triage.tags("1", "minor");
    control.hears(&triage);
    control.does("close_incident", json!({}));
    assert_eq!(control.alerts(), []);
    triage.tags("2", "immediate");
    sync(&mut control, &mut triage);
    triage.tags("3", "delayed");
    sync(&mut control, &mut triage);

    let flagged = |tag| history::history(&control.picture, control.patient(tag), CONTROL)[0].after_closing;
    assert_eq!(
        (control.total(), control.alerts(), ["1", "2", "3"].map(flagged)),
        (3, vec![AfterClosing], [false, true, true])
    );
    assert_eq!(control.picture.current_incidents().len(), 1);
    control.settles("Reviewed");
    assert_eq!((control.alerts(), control.picture.current_incidents().len()), (vec![], 0));
    control.does("reopen_incident", json!({}));
    assert_eq!(control.scene().summary.status, Status::Open);
}
