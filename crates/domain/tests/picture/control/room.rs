//! Room that is really there: reports that are old, late or racing, and places that stay taken.

use serde_json::json;
use tarpline_domain::{
    AlertKind::ReportsDiffer,
    Category, Source,
    control::desk,
    hospital::periods,
    review::{loads, logs},
};

use crate::stations::*;

const PRESET: Option<[i32; 3]> = Some([3, 4, 5]);
const MINUTE: i64 = HOUR / 60;

fn opens(station: &mut Station, name: &str) {
    station.incident = Some(name.to_owned());
    station.does("open_incident", json!({ "plan": "ventura" }));
}

fn sends(station: &mut Station, tag: &str, category: &str, hospital: &str) {
    station.tags(tag, category);
    station.departs(tag, &format!("Medic {tag}"), hospital);
}

fn reported_ago(station: &mut Station, minutes: i64, immediate: i32) {
    station.late(
        minutes,
        "report_capacity",
        json!({ "hospital": "SVH", "immediate": immediate, "delayed": 0, "minor": 0 }),
    );
}

#[test]
fn last_months_reports_patients_and_ambulances_say_nothing_of_today() {
    for is_closed in [true, false] {
        let (mut control, mut tablet, _) = harbor();
        control.reports("VCMC", [0, 0, 0]);
        control.reports("SVH", [9, 9, 9]);
        sends(&mut control, "1", "immediate", "VCMC");
        control.does("outside_ambulance", json!({ "hospital": "VCMC", "category": "minor" }));
        if is_closed {
            control.does("close_incident", json!({}));
        }
        tablet.clock += 4 * WEEK;
        opens(&mut tablet, "Pier");
        tablet.hears(&control);
        assert_eq!([tablet.room("VCMC"), tablet.room("SVH")], [PRESET, None]);
        let vcmc = tablet.scene().hospitals.remove(0);
        assert_eq!((vcmc.source, vcmc.reported_at), (Some(Source::Plan), None));
        assert!(
            periods::periods(&tablet.picture, tablet.incident(), &vcmc.hospital)
                .iter()
                .all(|period| period.at.is_none())
        );
        assert!(
            logs::control_log(&tablet.picture, tablet.incident()).iter().all(|line| !line.text.contains("can take"))
        );

        tablet.reports("SVH", [1, 0, 0]);
        control.hears(&tablet);
        assert_eq!((tablet.room("SVH"), tablet.alerts()), (Some([1, 0, 0]), vec![]));
        if is_closed {
            assert_eq!([control.room("VCMC"), control.room("SVH")], [Some([-1, 0, -1]), Some([9, 9, 9])]);
        }
    }
}

#[test]
fn this_mornings_report_and_patients_bear_on_this_afternoons_incident() {
    let (mut control, ..) = harbor();
    control.reports("SVH", [2, 0, 0]);
    sends(&mut control, "1", "immediate", "SVH");
    sends(&mut control, "2", "immediate", "VCMC");
    control.does("close_incident", json!({}));
    control.clock += 5 * HOUR;
    opens(&mut control, "Pier");
    assert_eq!([control.room("SVH"), control.room("VCMC")], [Some([1, 0, 0]), Some([2, 4, 5])]);
}

#[test]
fn a_report_lapses_when_the_work_goes_on_into_another_day() {
    let (mut control, ..) = harbor();
    sends(&mut control, "1", "immediate", "VCMC");
    control.reports("VCMC", [1, 0, 0]);
    control.reports("SVH", [5, 5, 5]);
    control.clock += 11 * HOUR;
    sends(&mut control, "2", "immediate", "VCMC");
    assert_eq!([control.room("VCMC"), control.room("SVH")], [Some([0, 0, 0]), Some([5, 5, 5])]);
    control.clock += 9 * HOUR;
    control.tags("3", "minor");
    assert_eq!([control.room("VCMC"), control.room("SVH")], [Some([2, 4, 5]), None]);
}

#[test]
fn a_wrong_clock_voids_no_report_and_its_own_still_counts() {
    for error in [-4 * WEEK, 4 * WEEK, -1_779_000_000_000] {
        let (mut control, mut tablet, _) = harbor();
        control.reports("VCMC", [0, 0, 0]);
        tablet.hears(&control);
        tablet.clock += error;
        tablet.reports("LRHMC", [0, 0, 0]);
        sync(&mut control, &mut tablet);
        assert_eq!(control.room("LRHMC"), Some([0, 0, 0]), "{error}");
        tablet.tags("1", "minor");
        control.tags("2", "minor");
        sync(&mut control, &mut tablet);
        assert_eq!([control.room("VCMC"), control.room("LRHMC")], [Some([0, 0, 0]); 2], "{error}");
        control.reports("LRHMC", [2, 0, 0]);
        assert_eq!((control.room("LRHMC"), control.alerts()), (Some([2, 0, 0]), vec![]), "{error}");
    }
}

#[test]
fn of_reports_that_raced_the_clearly_later_stands_or_else_the_more_cautious() {
    for (minutes_later, expected) in [(20, [0, 6, 1]), (2, [0, 5, 1]), (-2, [0, 5, 1]), (-20, [5, 5, 5])] {
        for (is_control, is_busier) in [(true, true), (true, false), (false, true), (false, false)] {
            let (mut control, mut one, mut other) = harbor();
            let one = if is_control { &mut control } else { &mut one };
            let busier = if is_busier { &mut *one } else { &mut other };
            (0..9).for_each(|tag| drop(busier.tags(&tag.to_string(), "minor")));
            one.clock += HOUR;
            other.clock += HOUR + minutes_later * MINUTE;
            one.reports("SVH", [5, 5, 5]);
            other.reports("SVH", [0, 6, 1]);
            sync(one, &mut other);
            assert_eq!((one.room("SVH"), one.alerts()), (Some(expected), vec![ReportsDiffer]), "{minutes_later}");
            one.reports("SVH", [7, 7, 7]);
            assert_eq!((one.room("SVH"), one.alerts()), (Some([7, 7, 7]), vec![]));
        }
    }
}

#[test]
fn reports_that_raced_and_agree_raise_nothing_and_count_whom_either_missed() {
    let (mut control, mut tablet, _) = harbor();
    sends(&mut tablet, "1", "immediate", "SVH");
    tablet.reports("SVH", [2, 0, 0]);
    control.reports("SVH", [2, 0, 0]);
    sync(&mut control, &mut tablet);
    assert_eq!((control.room("SVH"), control.alerts()), (Some([1, 0, 0]), vec![]));
}

#[test]
fn a_report_entered_late_replaces_nothing_newer_and_had_counted_nobody_sent_since() {
    let (mut control, ..) = harbor();
    control.clock += HOUR;
    reported_ago(&mut control, 4 * WEEK / MINUTE, 9);
    assert_eq!(control.room("SVH"), None);
    sends(&mut control, "1", "immediate", "SVH");
    reported_ago(&mut control, 20, 3);
    assert_eq!(control.room("SVH"), Some([2, 0, 0]));
    control.reports("SVH", [0, 0, 0]);
    reported_ago(&mut control, 10, 5);
    assert_eq!((control.room("SVH"), control.alerts()), (Some([0, 0, 0]), vec![]));
}

#[test]
fn a_status_entered_late_does_not_reopen_a_hospital() {
    let (mut control, ..) = harbor();
    control.hears_status("VCMC", "closed");
    control.late(30, "report_status", json!({ "hospital": "VCMC", "status": { "state": "open" } }));
    assert!(control.scene().hospitals[0].is_closed);
    control.hears_status("VCMC", "open");
    assert!(!control.scene().hospitals[0].is_closed);
}

#[test]
fn a_busier_tablets_earlier_report_answers_no_poll_and_counts_no_later_ambulance() {
    let (mut control, mut tablet, _) = harbor();
    (0..9).for_each(|tag| drop(tablet.tags(&tag.to_string(), "minor")));
    tablet.reports("SVH", [2, 0, 0]);
    control.clock += HOUR;
    control.does("outside_ambulance", json!({ "hospital": "SVH", "category": "immediate" }));
    control.does("poll_capacity", json!({ "hospitals": ["SVH"] }));
    control.hears(&tablet);
    assert_eq!(control.room("SVH"), Some([1, 0, 0]));
    assert_eq!(desk::control_desk(&control.picture, control.incident()).poll.unwrap().silent, ["SVH"]);
}

#[test]
fn a_patient_who_is_turned_back_takes_a_place_unless_the_report_had_kept_one() {
    for (is_reported_first, expected) in [(true, 1), (false, 0)] {
        let (mut control, mut tablet, _) = harbor();
        sends(&mut control, "1", "immediate", "SVH");
        if is_reported_first {
            control.reports("SVH", [1, 0, 0]);
        }
        tablet.hears(&control);
        tablet.does("divert", json!({ "tags": ["1"], "hospital": "VCMC" }));
        control.hears(&tablet);
        if !is_reported_first {
            control.reports("SVH", [1, 0, 0]);
        }
        assert_eq!([control.room("SVH"), control.room("VCMC")], [Some([1, 0, 0]), Some([2, 4, 5])]);
        control.does("divert", json!({ "tags": ["1"], "hospital": "SVH" }));
        assert_eq!([control.room("SVH"), control.room("VCMC")], [Some([expected, 0, 0]), PRESET]);
    }
}

#[test]
fn a_patient_who_worsens_after_a_report_takes_the_higher_place_until_the_next() {
    let (mut control, mut tablet, _) = harbor();
    sends(&mut control, "1", "minor", "SVH");
    sends(&mut control, "2", "immediate", "SVH");
    sends(&mut control, "3", "minor", "SVH");
    control.reports("SVH", [2, 2, 2]);
    tablet.hears(&control);
    tablet.tags("1", "immediate");
    tablet.tags("2", "minor");
    control.hears(&tablet);
    assert_eq!(control.room("SVH"), Some([1, 2, 2]));
    control.receives("3", "SVH");
    control.does("at_hospital", json!({ "tag": "3", "hospital": "SVH", "category": "delayed" }));
    assert_eq!(control.room("SVH"), Some([1, 1, 2]));
    control.reports("SVH", [2, 2, 2]);
    assert_eq!(control.room("SVH"), Some([2, 2, 2]));
}

#[test]
fn a_death_frees_a_place_only_at_the_scene() {
    let (mut control, ..) = harbor();
    sends(&mut control, "1", "immediate", "VCMC");
    control.tags("2", "immediate");
    control.assigns("2", "VCMC");
    control.tags("1", "deceased");
    control.tags("2", "deceased");
    assert_eq!(control.room("VCMC"), Some([2, 4, 5]));
}

#[test]
fn the_review_judges_a_hospitals_load_by_category_and_keeps_its_peak() {
    let fullest = |plan, hospital, category| {
        let (mut control, ..) = harbor_under(plan);
        control.reports(hospital, [3, 4, 5]);
        (0..7).for_each(|tag| sends(&mut control, &tag.to_string(), category, hospital));
        control.clock += HOUR;
        control.reports(hospital, [9, 9, 9]);
        let load = loads::loads(&control.picture, control.incident()).remove(0);
        (load.peak.category, load.peak.percent(), load.first_over_at.is_some())
    };
    assert_eq!(fullest("ventura", "VCMC", "immediate"), (Category::Immediate, Some(233), true));
    assert_eq!(fullest("ventura", "VCMC", "delayed"), (Category::Delayed, Some(175), true));
    assert_eq!(fullest("region-3", "Enloe", "delayed"), (Category::Delayed, Some(100), false));
}

#[test]
fn paper_that_is_typed_up_later_keeps_its_own_days_reports() {
    let (mut control, ..) = harbor();
    reported_ago(&mut control, WEEK / MINUTE, 2);
    control.late(WEEK / MINUTE - 5, "depart", json!({ "tags": ["1"], "unit": "Medic 1", "hospital": "SVH" }));
    assert_eq!(control.room("SVH"), Some([1, 0, 0]));
}

#[test]
fn a_closed_incidents_places_follow_each_later_record_and_report() {
    let (mut control, mut tablet, _) = harbor();
    sends(&mut control, "1", "immediate", "SVH");
    sends(&mut tablet, "2", "minor", "SVH");
    control.does("close_incident", json!({}));
    opens(&mut control, "Pier");
    control.reports("SVH", [2, 2, 2]);
    assert_eq!(control.room("SVH"), Some([2, 2, 2]));
    control.hears(&tablet);
    assert_eq!(control.room("SVH"), Some([2, 2, 1]));
    tablet.does("divert", json!({ "tags": ["2"], "hospital": "VCMC" }));
    control.hears(&tablet);
    assert_eq!([control.room("SVH"), control.room("VCMC")], [Some([2, 2, 2]), Some([3, 4, 4])]);
    control.reports("VCMC", [1, 1, 1]);
    assert_eq!(control.room("VCMC"), Some([1, 1, 1]));
}
