use serde_json::json;
use tarpline_domain::{
    AlertKind::{OverCapacity, ReportsDiffer},
    control::situations,
};

use crate::stations::*;

fn sends(station: &mut Station, tag: &str, hospital: &str) {
    station.tags(tag, "immediate");
    station.does("depart", json!({ "tags": [tag], "unit": "Medic 4", "hospital": hospital }));
}

#[test]
fn no_report_is_not_zero_and_a_preset_stands_in_for_one() {
    let (mut control, ..) = harbor();
    sends(&mut control, "1", "SVH");
    sends(&mut control, "2", "VCMC");
    assert_eq!((control.room("SVH"), control.room("VCMC"), control.alerts()), (None, Some([2, 4, 5]), vec![]));
}

#[test]
fn a_report_is_reduced_only_by_patients_that_it_had_not_seen() {
    let (mut control, mut triage, mut transport) = harbor();
    triage.tags("1", "immediate");
    control.hears(&triage);
    control.assigns("1", "SVH");
    sends(&mut transport, "2", "SVH");
    control.reports("SVH", [3, 1, 0]);
    assert_eq!(control.room("SVH"), Some([3, 1, 0]));

    // The first was promised before the report. The second left earlier by the clock, but nobody at Control knew.
    transport.hears(&control);
    transport.does("depart", json!({ "tags": ["1"], "unit": "Medic 5" }));
    sync(&mut control, &mut transport);
    assert_eq!(control.room("SVH"), Some([2, 1, 0]));
}

#[test]
fn a_patient_takes_one_place_from_assignment_to_arrival_and_gives_it_back_when_sent_elsewhere() {
    let (mut control, ..) = harbor();
    control.tags("1", "delayed");
    control.assigns("1", "LRHMC");
    control.assigns("1", "VCMC");
    control.does("depart", json!({ "tags": ["1"], "unit": "Medic 4" }));
    control.does("arrive", json!({ "tag": "1", "hospital": "VCMC" }));
    assert_eq!((control.room("VCMC"), control.room("LRHMC")), (Some([3, 3, 5]), Some([3, 4, 5])));
}

#[test]
fn room_is_shared_by_incidents_closed_or_not_and_may_go_below_zero() {
    let (mut control, mut pier, _) = harbor();
    control.reports("SVH", [1, 0, 0]);
    sends(&mut control, "1", "SVH");
    pier.incident = Some("Pier".to_owned());
    pier.does("open_incident", json!({ "plan": "ventura" }));
    sends(&mut pier, "1", "SVH");
    sync(&mut control, &mut pier);
    assert_eq!(
        (control.room("SVH"), control.alerts(), pier.alerts()),
        (Some([-1, 0, 0]), vec![OverCapacity], vec![OverCapacity])
    );

    pier.does("close_incident", json!({}));
    control.hears(&pier);
    assert_eq!((control.room("SVH"), control.alerts()), (Some([-1, 0, 0]), vec![OverCapacity]));
    control.reports("SVH", [0, 0, 0]);
    assert_eq!((control.room("SVH"), control.alerts()), (Some([0, 0, 0]), vec![]));
}

#[test]
fn a_walk_in_who_has_not_been_assessed_holds_an_immediates_place() {
    let (mut control, ..) = harbor();
    control.does("arrive", json!({ "tag": "W1", "hospital": "VCMC" }));
    assert_eq!(control.room("VCMC"), Some([2, 4, 5]));
    control.tags("W1", "minor");
    assert_eq!(control.room("VCMC"), Some([3, 4, 4]));
}

#[test]
fn a_drill_and_a_real_incident_never_touch_each_others_capacity() {
    let (mut control, mut drill, _) = harbor();
    control.reports("SVH", [5, 5, 5]);
    drill.hears(&control);
    drill.incident = Some("Exercise".to_owned());
    drill.does("open_incident", json!({ "plan": "ventura", "drill": true }));
    assert_eq!(drill.room("SVH"), None);
    assert!(drill.post().calls.iter().all(|call| call.words.contains("This is a drill.")));
    drill.reports("SVH", [1, 1, 1]);
    sends(&mut drill, "1", "SVH");
    sync(&mut control, &mut drill);
    assert_eq!((control.room("SVH"), drill.room("SVH")), (Some([5, 5, 5]), Some([0, 1, 1])));
}

#[test]
fn a_report_heard_by_radio_replaces_controls_only_after_seeing_it() {
    let (mut control, mut medcomm, _) = harbor();
    control.reports("SVH", [1, 1, 1]);
    medcomm.tags("1", "minor");
    medcomm.reports("SVH", [9, 9, 9]);
    sync(&mut control, &mut medcomm);
    assert_eq!((medcomm.room("SVH"), medcomm.alerts()), (Some([1, 1, 1]), vec![ReportsDiffer]));
    let slip = medcomm.reports("SVH", [2, 2, 2]);
    assert_eq!(medcomm.room("SVH"), Some([2, 2, 2]));
    medcomm.does("undo", json!({ "entries": slip }));
    assert_eq!(medcomm.room("SVH"), Some([1, 1, 1]));
}

#[test]
fn the_overview_gives_every_real_incident_the_same_room_and_a_drill_its_own() {
    let (mut control, ..) = harbor();
    control.reports("SVH", [5, 5, 5]);
    sends(&mut control, "1", "SVH");
    for (name, drill) in [("Pier", false), ("Exercise", true)] {
        control.incident = Some(name.to_owned());
        control.does("open_incident", json!({ "plan": "ventura", "drill": drill }));
        sends(&mut control, "1", "SVH");
    }
    let used = situations::situations(&control.picture).into_iter().map(|situation| {
        let room = situation.hospitals.into_iter().find(|room| room.hospital.name == "SVH").unwrap();
        (situation.summary.incident, room.used.immediate)
    });
    assert_eq!(Vec::from_iter(used), [("Exercise".into(), 1), ("Pier".into(), 2), ("Harbor".into(), 2)]);
}

#[test]
fn a_hospital_is_one_hospital_however_an_entry_spells_it() {
    use tarpline_domain::{Draft, Fact, PatientFact, Scope};
    let (mut control, ..) = harbor();
    control.reports("VCMC", [3, 4, 5]);
    control.tags("1", "immediate");
    let fact =
        Fact::Patient(control.patient("1").id.clone(), PatientFact::Assigned { hospital: "V.C.M.C.".to_owned() });
    control.write(vec![Draft::new(Scope::Incident(control.incident().id), fact, Vec::new())]);
    assert_eq!(control.room("VCMC"), Some([2, 4, 5]));
}
