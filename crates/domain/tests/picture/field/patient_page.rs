use serde_json::json;
use tarpline_domain::{
    Category, NextStep, Trend, proposal,
    treatment::{course, findings},
};

use crate::stations::*;

#[test]
fn each_stage_has_one_next_step() {
    let (_, mut tablet, _) = harbor();
    let steps = [
        ("count_patient", json!({ "tag": "1" }), Some(NextStep::Triage)),
        ("retriage", json!({ "tag": "1", "category": "delayed" }), Some(NextStep::Move)),
        ("move", json!({ "tag": "1", "area": "delayed" }), Some(NextStep::Ready)),
        ("retriage", json!({ "tag": "1", "category": "deceased" }), Some(NextStep::Move)),
        ("move", json!({ "tag": "1", "area": "morgue" }), None),
        ("retriage", json!({ "tag": "1", "category": "immediate" }), Some(NextStep::Move)),
        ("move_each", json!({ "tags": ["1"], "area": "loading" }), Some(NextStep::Request)),
        ("request_destination", json!({ "tags": ["1"] }), Some(NextStep::Depart)),
        ("depart", json!({ "tags": ["1"], "unit": "Medic 4" }), Some(NextStep::CrewRecord)),
        ("crew_record", json!({ "tag": "1", "record": {} }), None),
    ];
    for (action, fields, step) in steps {
        tablet.does(action, fields);
        assert_eq!(tablet.patient("1").next_step, step, "after {action}");
    }
}

#[test]
fn each_vital_sign_stands_beside_the_one_taken_before_it() {
    let (_, mut tarp, _) = harbor();
    tarp.tags("1", "delayed");
    tarp.clock += 20 * 60_000;
    let vitals = |vitals| json!({ "tag": "1", "vitals": vitals });
    tarp.does("vitals", vitals(json!({ "pulse": 128, "systolic": 88, "gcs": 14, "skin": "pale" })));
    tarp.late(10, "vitals", vitals(json!({ "pulse": 104, "systolic": 110, "diastolic": 70, "gcs": 14, "spo2": 97 })));
    let slip = tarp.does("vitals", vitals(json!({ "pulse": 12 })));
    tarp.does("undo", json!({ "entries": slip }));
    tarp.tags("1", "immediate");
    let worsened = tarp.clock;
    tarp.tags("1", "immediate");

    let course = course::course(&tarp.picture, tarp.patient("1"));
    let signs = course.signs.iter().map(|sign| {
        (sign.name, sign.value.as_str(), sign.before.as_ref().map(|(trend, value)| (*trend, value.as_str())))
    });
    let expected = [
        ("Pulse", "128", Some((Trend::Up, "104"))),
        ("BP", "88/P", Some((Trend::Down, "110/70"))),
        ("SpO2", "97", None),
        ("GCS", "14", Some((Trend::Steady, "14"))),
    ];
    assert_eq!(Vec::from_iter(signs), expected);
    assert_eq!(course.findings.map(|(_, words)| words).as_deref(), Some("skin pale"));
    assert_eq!(course.was.map(|(category, until)| (category, until.0)), Some((Category::Delayed, worsened)));
}

#[test]
fn a_child_by_look_is_a_child_until_an_age_is_known_and_wins_a_race() {
    let (_, mut triage, mut tarp) = harbor();
    triage.tags("1", "immediate");
    tarp.hears(&triage);
    triage.does("judge_age", json!({ "tag": "1", "child": true }));
    tarp.does("judge_age", json!({ "tag": "1", "child": false }));
    sync(&mut triage, &mut tarp);
    tarp.does("treat", json!({ "tag": "1", "treatment": "tourniquet" }));
    tarp.does("request_destination", json!({ "tags": ["1"] }));
    assert!(tarp.scene().request_call.unwrap().words.contains("Immediate, child, tourniquet on, tag 1"));

    tarp.does("judge_age", json!({ "tag": "1", "child": false }));
    assert_eq!(tarp.patient("1").is_child(15), Some(false));
    tarp.does("describe", json!({ "tag": "1", "age": 9 }));
    assert_eq!(tarp.patient("1").is_child(15), Some(true));
    tarp.refuses("judge_age", json!({ "tag": "1", "child": false }), "recorded as age 9");
}

#[test]
fn a_child_by_look_is_proposed_what_a_child_by_age_is() {
    let proposed = |action: &str, fields| {
        let (_, mut tablet, _) = harbor_under("central-california");
        tablet.reports("Valley Children's", [1, 1, 1]);
        tablet.tags("1", "delayed");
        tablet.does(action, fields);
        proposal::propose(&tablet.picture, tablet.incident()).unwrap().proposals.remove(0).reasons
    };
    let by_look = proposed("judge_age", json!({ "tag": "1", "child": true }));
    assert_eq!(by_look, proposed("describe", json!({ "tag": "1", "age": 6 })));
    assert_ne!(by_look, proposed("judge_age", json!({ "tag": "1", "child": false })));
}

#[test]
fn an_injury_is_added_or_taken_off_and_the_rest_are_kept() {
    let (_, mut triage, mut tarp) = harbor();
    triage.tags("1", "immediate");
    tarp.hears(&triage);
    let mark = |injury, present| json!({ "tag": "1", "injury": injury, "present": present });
    triage.does("mark_injury", mark("head", true));
    tarp.does("describe", json!({ "tag": "1", "injury": "open femur, Chest" }));
    sync(&mut triage, &mut tarp);
    assert_eq!(triage.does("mark_injury", mark("chest", true)), []);
    triage.does("mark_injury", mark("head", false));
    triage.does("mark_injury", mark("arm", true));
    assert_eq!(triage.patient("1").details.injury.as_deref(), Some("open femur, Chest, arm"));
}

#[test]
fn a_head_count_remembers_who_had_not_reached_their_tarp() {
    let (_, mut tarp, _) = harbor();
    for (tag, category) in [("1", "immediate"), ("2", "immediate"), ("3", "minor"), ("4", "minor")] {
        tarp.tags(tag, category);
    }
    tarp.does("move_each", json!({ "tags": ["1", "3"] }));
    tarp.departs("4", "Medic 4", "CMH");
    tarp.does("count_tarps", json!({ "immediate": 1, "delayed": 0, "minor": 1 }));
    tarp.does("move_each", json!({ "tags": ["2"] }));
    tarp.tags("5", "delayed");
    let found =
        Vec::from_iter(findings::of_last_count(&tarp.picture, tarp.incident()).into_iter().map(|one| one.words));
    assert_eq!(found, ["1 had not come", "it matched", "it matched"]);
    assert_eq!(tarp.scene().tarps.head_count.unwrap().difference.immediate, -1);
}

#[test]
fn vitals_from_before_the_last_look_do_not_make_a_patient_overdue() {
    let (_, mut tarp, _) = harbor();
    tarp.tags("1", "immediate");
    let looked_at = tarp.patient("1").looked_at;
    tarp.late(3, "vitals", json!({ "tag": "1", "vitals": { "pulse": 120 } }));
    assert_eq!(tarp.patient("1").looked_at, looked_at);
}
