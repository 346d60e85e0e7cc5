use serde_json::json;
use tarpline_domain::{Stage::*, Timestamp, hospital::receiving};

use crate::stations::*;

/// An Immediate who has reached SPH, which had room for one.
fn at_first_hospital() -> (Station, Station) {
    let (mut control, mut north, _) = harbor();
    control.reports("SPH", [1, 0, 0]);
    north.tags("1001", "immediate");
    north.departs("1001", "Medic 4", "SPH");
    sync(&mut control, &mut north);
    control.receives("1001", "SPH");
    (control, north)
}

/// How many a hospital lists, and how many of those it has to acknowledge.
fn page(control: &Station, name: &str) -> [usize; 2] {
    let (hospital, now) = (control.incident().plan.hospital(name).unwrap(), Timestamp(control.clock));
    let page = receiving::receiving(&control.picture, hospital, now, now, |_| None);
    [page.incidents[0].patients.len(), page.incidents[0].unacknowledged.len()]
}

fn is_transferred(station: &Station) {
    assert_eq!(station.trips(), ["Medic 4 to SPH", "Medic 9 to VCMC"]);
    assert_eq!(
        (station.stages(), station.patient("1001").destination.sent_to(), station.alerts()),
        (vec![Arrived], Some("VCMC"), vec![])
    );
    assert_eq!([station.room("SPH"), station.room("VCMC")], [Some([1, 0, 0]), Some([2, 4, 5])]);
    assert_eq!(station.patient("1001").destination.outcome, None);
}

#[test]
fn a_transfer_has_its_own_request_destination_notice_and_arrival() {
    let (mut control, _) = at_first_hospital();
    control.refuses("request_transfer", json!({ "tag": "1001", "hospital": "VCMC" }), "not at VCMC");
    control.does("request_transfer", json!({ "tag": "1001", "hospital": "SPH" }));
    assert_eq!(
        (control.scene().summary.unseen.len(), control.stages(), control.scene().request_call),
        (1, vec![Arrived], None)
    );
    control.refuses("assign_each", json!({ "assignments": [{ "tag": "1001", "hospital": "SPH" }] }), "is at SPH now");
    control.does("assign_each", json!({ "assignments": [{ "tag": "1001", "hospital": "VCMC" }] }));
    assert_eq!(
        (control.patient("1001").awaiting_answer, page(&control, "SPH"), page(&control, "VCMC")),
        (false, [1, 0], [1, 1])
    );
    assert_eq!([control.room("SPH"), control.room("VCMC")], [Some([0, 0, 0]), Some([2, 4, 5])]);
    control.does("acknowledge", json!({ "tags": ["1001"], "hospital": "VCMC" }));
    assert_eq!(page(&control, "VCMC"), [1, 0]);

    let left = control.does("transfer", json!({ "tag": "1001", "hospital": "SPH", "unit": "Medic 9" }));
    assert_eq!((control.stages(), page(&control, "SPH"), page(&control, "VCMC")), (vec![Departed], [0, 0], [1, 1]));
    control.does("undo", json!({ "entries": left }));
    assert_eq!((control.stages(), control.trips().len()), (vec![Arrived], 1));
    control.does("restore", json!({ "entries": left }));
    control.receives("1001", "VCMC");
    is_transferred(&control);
}

#[test]
fn it_is_one_transfer_whoever_logs_it_and_whatever_they_had_heard() {
    for (is_marked, has_heard, arrives_first) in (0..8).map(|bits| (bits & 1 > 0, bits & 2 > 0, bits & 4 > 0)) {
        let (mut control, mut north) = at_first_hospital();
        if has_heard {
            north.hears(&control);
        }
        if is_marked {
            control.does("at_hospital", json!({ "tag": "1001", "hospital": "SPH", "outcome": "transferred" }));
        }
        north.clock += HOUR;
        north.departs("1001", "Medic 9", "VCMC");
        control.clock += 2 * HOUR;
        if !(is_marked && arrives_first) {
            control.hears(&north);
        }
        control.receives("1001", "VCMC");
        sync(&mut control, &mut north);
        is_transferred(&control);
    }
}

#[test]
fn a_late_record_of_the_first_trip_is_no_transfer_and_a_patient_can_come_back() {
    let (mut control, ..) = harbor();
    control.receives("1001", "SPH");
    control.does("at_hospital", json!({ "tag": "1001", "hospital": "SPH", "outcome": "transferred" }));
    control.departs("1001", "Medic 4", "SPH");
    assert_eq!((control.stages(), control.patient("1001").earlier_trips.len()), (vec![Arrived], 0));
    for (from, to, unit) in [("SPH", "VCMC", "Medic 9"), ("VCMC", "SPH", "Medic 7")] {
        control.does("transfer", json!({ "tag": "1001", "hospital": from, "unit": unit, "to": to }));
        control.receives("1001", to);
    }
    assert_eq!(control.trips(), ["Medic 4 to SPH", "Medic 9 to VCMC", "Medic 7 to SPH"]);
    assert_eq!(
        (control.stages(), control.patient("1001").destination.sent_to(), control.alerts()),
        (vec![Arrived], Some("SPH"), vec![])
    );
}

#[test]
fn a_scan_on_the_way_out_is_no_arrival_but_a_unit_that_turns_back_is_received() {
    for is_diverted in [true, false] {
        let (mut control, _) = at_first_hospital();
        control.does("transfer", json!({ "tag": "1001", "hospital": "SPH", "unit": "Medic 9", "to": "VCMC" }));
        control.refuses("receive", json!({ "tag": "1001", "hospital": "SPH" }), "just been transferred from here");
        assert_eq!((control.stages(), page(&control, "VCMC")), (vec![Departed], [1, 1]));
        if is_diverted {
            let back = json!({ "tag": "1001", "hospital": "SPH", "was": "VCMC" });
            control.does("assign_each", json!({ "assignments": [back] }));
        } else {
            control.clock += HOUR;
        }
        control.receives("1001", "SPH");
        assert_eq!((control.stages(), control.patient("1001").destination.sent_to()), (vec![Arrived], Some("SPH")));
    }
}

#[test]
fn a_death_ends_a_request_for_a_transfer() {
    let (mut control, _) = at_first_hospital();
    control.does("request_transfer", json!({ "tag": "1001", "hospital": "SPH" }));
    control.assigns("1001", "VCMC");
    control.does("at_hospital", json!({ "tag": "1001", "hospital": "SPH", "outcome": "died" }));
    assert_eq!((control.room("VCMC"), page(&control, "VCMC")), (Some([3, 4, 5]), [0, 1]));
}

#[test]
fn someone_who_worsened_at_the_first_hospital_is_sent_on_as_they_are_now() {
    let (mut control, ..) = harbor();
    control.tags("1001", "minor");
    control.departs("1001", "Medic 4", "SPH");
    control.does("receive", json!({ "tag": "1001", "hospital": "SPH", "category": "immediate" }));
    assert_eq!(control.scene().summary.counts.minor, 1);
    control.does("transfer", json!({ "tag": "1001", "hospital": "SPH", "unit": "Medic 9", "to": "VCMC" }));
    assert_eq!((control.scene().summary.counts.immediate, control.room("VCMC")), (1, Some([2, 4, 5])));
    control.does("retriage", json!({ "tag": "1001", "category": "delayed" }));
    assert_eq!((control.room("VCMC"), control.alerts()), (Some([3, 3, 5]), vec![]));
}

#[test]
fn the_first_trips_paper_can_be_typed_up_after_a_transfer() {
    let (mut control, _) = at_first_hospital();
    control.clock += HOUR;
    control.does("transfer", json!({ "tag": "1001", "hospital": "SPH", "unit": "Medic 9", "to": "VCMC" }));
    control.late(59, "arrive", json!({ "tag": "1001", "hospital": "SPH" }));
    assert_eq!(control.stages(), [Departed]);
    control.receives("1001", "VCMC");
    control.late(62, "assign_destination", json!({ "tags": ["1001"], "hospital": "SPH" }));
    control.late(61, "depart", json!({ "tags": ["1001"], "unit": "Medic 4", "hospital": "SPH" }));
    assert_eq!(
        (control.trips().len(), control.patient("1001").destination.sent_to(), control.alerts()),
        (2, Some("VCMC"), vec![])
    );
}

#[test]
fn a_departure_under_a_tag_that_has_arrived_is_questioned_if_it_could_be_a_slip() {
    for (has_died, has_others, stage, alerts) in
        [(false, false, Departed, 0), (false, true, Departed, 1), (true, false, Arrived, 1)]
    {
        let (mut control, _) = at_first_hospital();
        if has_died {
            control.does("at_hospital", json!({ "tag": "1001", "hospital": "SPH", "outcome": "died" }));
        }
        if has_others {
            control.tags("1010", "minor");
        }
        control.departs("1001", "Medic 4", "VCMC");
        let patient = control.patient("1001");
        assert_eq!((patient.destination.stage, patient.has_died(), control.alerts().len()), (stage, has_died, alerts));
    }
}

#[test]
fn a_discharge_that_races_a_transfer_is_asked_about_and_the_next_hospitals_outcome_is_its_own() {
    let (mut control, mut north) = at_first_hospital();
    north.hears(&control);
    control.does("request_transfer", json!({ "tag": "1001", "hospital": "SPH" }));
    north.does("at_hospital", json!({ "tag": "1001", "hospital": "SPH", "outcome": "discharged" }));
    control.hears(&north);
    assert_eq!((control.patient("1001").awaiting_answer, control.alerts().len()), (true, 1));
    control.settles("They are");
    control.assigns("1001", "VCMC");
    control.does("at_hospital", json!({ "tag": "1001", "hospital": "VCMC", "outcome": "died" }));
    let patient = control.patient("1001");
    assert_eq!((patient.has_died(), patient.destination.sent_to(), control.alerts()), (true, Some("VCMC"), vec![]));
}
