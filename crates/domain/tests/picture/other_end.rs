//! The Control Facility's figures and dispatch's table, against the plans' own.

use serde_json::json;
use tarpline_domain::{PerTarp, Report, Timestamp};

use crate::stations::{PLANS, harbor_under};

#[test]
fn region_three_s_sample_status_table_gives_its_printed_totals() {
    let (mut control, ..) = harbor_under("region-3");
    control.does("poll_capacity", json!({ "hospitals": ["Mercy Redding", "Shasta Regional", "St. Elizabeth"] }));
    control.reports("Mercy Redding", [2, 1, 10]);
    control.reports("Shasta Regional", [1, 0, 10]);
    let desk = control.picture.control_desk(control.incident());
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
        control.picture.network(&control.incident().plan, now).hospitals[0].is_stale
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
