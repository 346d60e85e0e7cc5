//! The Control Facility's figures and dispatch's table, against the plans' own.

use serde_json::json;
use tarpline_domain::{
    GapKind, PerTarp, Report, Timestamp, control::desk, hospital::network, hospital::receiving,
    incident::reconciliation,
};

use crate::stations::{PLANS, Station, harbor_under};

#[test]
fn region_three_s_sample_status_table_gives_its_printed_totals() {
    let (mut control, ..) = harbor_under("region-3");
    control.does("poll_capacity", json!({ "hospitals": ["Mercy Redding", "Shasta Regional", "St. Elizabeth"] }));
    control.reports("Mercy Redding", [2, 1, 10]);
    control.reports("Shasta Regional", [1, 0, 10]);
    let desk = desk::control_desk(&control.picture, control.incident());
    let poll = desk.poll.unwrap();
    assert_eq!(desk.reported, PerTarp { immediate: 3, delayed: 1, minor: 20 });
    assert_eq!((poll.silent, control.room("St. Elizabeth")), (vec!["St. Elizabeth".to_owned()], None));
    assert_eq!(poll.due_at.0 - poll.asked_at.0, 5 * 60_000);
}

#[test]
fn outside_ambulances_walk_ins_and_other_incidents_use_a_hospital_s_room() {
    let (mut control, ..) = harbor_under("region-3");
    control.reports("Enloe", [3, 3, 3]);
    control.does("outside_ambulance", json!({ "hospital": "Enloe", "category": "immediate" }));
    control.does("receive", json!({ "hospital": "Enloe", "category": "minor" }));
    control.incident = Some("Elm".to_owned());
    control.does("open_incident", json!({ "plan": "region-3" }));
    control.tags("1", "delayed");
    control.assigns("1", "Enloe");
    control.incident = Some("Harbor".to_owned());
    assert_eq!((control.room("Enloe"), control.total()), (Some([2, 2, 2]), 1));
}

#[test]
fn a_status_goes_stale_after_a_day() {
    let (mut control, ..) = harbor_under("region-3");
    control.does("report_status", json!({ "hospital": "Mercy Redding", "status": { "state": "open" } }));
    let is_stale = |hours: i64| {
        let now = Timestamp(control.clock + hours * 3_600_000);
        network::network(&control.picture, &control.incident().plan, now).hospitals[0].is_stale
    };
    assert_eq!([is_stale(23), is_stale(25)], [false, true]);
}

#[test]
fn every_row_of_the_dispatch_table_holds_at_its_edges() {
    let plan = PLANS.iter().find(|plan| plan.id == "central-california").unwrap();
    let sent = |victims, mass_transport| {
        let report = Report { victims, mass_transport: Some(mass_transport), ..Report::default() };
        let response = plan.dispatch(&report).unwrap().response;
        response.map(|row| [row.ambulances, row.helicopters, row.supervisors, row.agency_staff, row.disaster_units])
    };
    for (edges, row) in [
        ([0, 5], None),
        ([6, 9], Some([2, 1, 1, 0, 0])),
        ([10, 15], Some([3, 1, 1, 1, 0])),
        ([16, 25], Some([5, 2, 1, 1, 0])),
        ([26, u32::MAX], Some([5, 2, 2, 2, 1])),
    ] {
        assert_eq!(edges.map(|victims| sent(Some(victims), false)), [row, row], "{edges:?}");
    }
    assert_eq!(sent(None, false), Some([2, 1, 1, 0, 0]));
    assert_eq!(sent(None, true), Some([2, 1, 1, 1, 0]));
    assert_eq!(sent(Some(16), true), sent(Some(16), false));
}

impl Station {
    /// The labels on a hospital's page: unacknowledged, no longer coming, and not expected.
    fn news_at(&self, name: &str) -> [Vec<String>; 3] {
        let hospital = self.incident().plan.hospitals.iter().find(|one| one.name == name).unwrap();
        let page = receiving::receiving(&self.picture, hospital, Timestamp(self.clock), Timestamp(0), |_| None);
        let ours = page.incidents.iter().find(|one| one.name == "Harbor").unwrap();
        let waiting = ours
            .patients
            .iter()
            .filter(|one| one.destination.acknowledged_at.is_none() && one.destination.arrived_at.is_none());
        [
            waiting.map(|one| one.label.clone()).collect(),
            ours.withdrawn.iter().map(|(_, label)| (*label).to_owned()).collect(),
            ours.unannounced.iter().map(|(id, _)| self.incident().patient(id).unwrap().label.clone()).collect(),
        ]
    }
}

#[test]
fn a_hospital_hears_of_a_new_category_and_of_a_patient_who_is_no_longer_coming() {
    let (mut control, ..) = harbor_under("region-3");
    let acknowledges = |control: &mut Station| {
        control.does("acknowledge", json!({ "hospital": "Enloe", "tags": ["1"] }));
        assert!(control.news_at("Enloe").concat().is_empty());
    };
    control.tags("1", "minor");
    let entries = control.assigns("1", "Enloe");
    acknowledges(&mut control);
    control.does("retriage", json!({ "tag": "1", "category": "immediate" }));
    assert_eq!(control.news_at("Enloe")[0], ["1"]);
    acknowledges(&mut control);
    control.does("undo", json!({ "entries": entries }));
    assert_eq!(control.news_at("Enloe")[1], ["1"]);
    acknowledges(&mut control);
    control.refuses("acknowledge", json!({ "hospital": "Enloe", "tags": ["1"] }), "not bound for Enloe");
    control.assigns("1", "Enloe");
    control.assigns("1", "Rideout");
    assert_eq!(control.news_at("Enloe")[1], ["1"]);
}

#[test]
fn control_turns_a_unit_that_has_left_but_not_a_patient_who_has_arrived() {
    let (mut control, ..) = harbor_under("region-3");
    control.tags("1", "immediate");
    control.does("depart", json!({ "tags": ["1"], "unit": "Medic 1", "hospital": "Enloe" }));
    control.does("assign_each", json!({ "assignments": [{ "tag": "1", "hospital": "Rideout", "was": "Enloe" }] }));
    assert_eq!((control.patient("1").destination.sent_to(), control.alerts()), (Some("Rideout"), vec![]));
    control.does("receive", json!({ "hospital": "Rideout", "tag": "1" }));
    let back = json!({ "assignments": [{ "tag": "1", "hospital": "Enloe", "was": "Rideout" }] });
    control.refuses("assign_each", back, "already arrived at Rideout");
}

#[test]
fn a_tag_at_the_door_finds_its_own_incident() {
    let (mut control, ..) = harbor_under("region-3");
    for tag in ["CA551001", "CA551002", "CA551003"] {
        control.tags(tag, "immediate");
    }
    control.does("depart", json!({ "tags": ["CA551001", "CA551002"], "unit": "Medic 1", "hospital": "Enloe" }));
    for (other, drill, tags) in [("Elm", false, ["1001", "CA551003"]), ("Practice", true, ["CA551002", "1002"])] {
        control.incident = Some(other.to_owned());
        control.does("open_incident", json!({ "plan": "region-3", "drill": drill }));
        for tag in tags {
            control.does("receive", json!({ "hospital": "Enloe", "tag": tag }));
        }
        assert_eq!(control.total(), 0);
    }
    control.incident = Some("Harbor".to_owned());
    assert!(control.incident().patients().all(|patient| patient.destination.arrived_at.is_some()));

    // The third was never sent, so the tag may have been mistyped.
    assert_eq!(control.news_at("Enloe")[2], ["1003"]);
    let gaps = reconciliation::reconciliation(&control.picture, control.incident()).gaps;
    assert_eq!(
        gaps.iter().map(|gap| (gap.kind, gap.patients.len())).collect::<Vec<_>>(),
        [(GapKind::DepartureUnlogged, 1)]
    );
}

#[test]
fn too_few_digits_at_the_door_are_refused_and_make_no_second_patient() {
    let (mut control, ..) = harbor_under("ventura");
    for tag in ["1004", "27"] {
        control.tags(tag, "immediate");
        control.assigns(tag, "VCMC");
    }
    control.incident = Some("Elm".to_owned());
    control.does("open_incident", json!({ "plan": "ventura" }));
    for incident in ["Elm", "Harbor"] {
        control.incident = Some(incident.to_owned());
        for tag in ["4", "04", "004"] {
            control.refuses("receive", json!({ "hospital": "VCMC", "tag": tag }), "could be 1004");
        }
    }
    // Short tags are typed whole, and another hospital is not told who is expected here.
    control.does("receive", json!({ "hospital": "VCMC", "tag": "7" }));
    control.does("receive", json!({ "hospital": "SVH", "tag": "04" }));
    assert_eq!(control.total(), 4);
}
