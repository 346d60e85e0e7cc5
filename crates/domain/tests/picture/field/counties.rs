//! What is special to each built-in plan.

use serde_json::json;
use tarpline_domain::{AlertKind::*, GapKind, incident::reconciliation, transport::boarding};

use crate::stations::*;

/// Tags Minors until there are this many patients.
fn fill(station: &mut Station, total: usize) {
    (station.total()..total).for_each(|number| drop(station.tags(&format!("F{number}"), "minor")));
}

fn level_at(station: &mut Station, total: usize) -> Option<String> {
    fill(station, total);
    station.scene().level.map(|level| level.name)
}

fn hail(station: &Station) -> String {
    station.post().calls[0].words.split_inclusive('.').next().unwrap().to_owned()
}

fn caution(station: &Station, tag: &str) -> Option<String> {
    boarding::boarding(
        &station.picture,
        station.incident(),
        &[station.patient(tag).id.clone()],
        Some("Medic 9"),
        None,
        None,
    )
    .caution
}

#[test]
fn region_3_calls_one_of_three_controls_and_wants_a_review_above_ten_patients() {
    let (_, mut medcomm, _) = harbor_under("region-3");
    assert_eq!(hail(&medcomm), "Shasta Control, Harbor Medical.");
    let line = medcomm.post().postings.remove(0);
    assert_eq!(line.choices, ["Shasta Control", "Butte Control", "Yuba Control", "Renown"]);
    medcomm.does("post", json!({ "kind": "contact", "name": line.name, "value": "Yuba Control" }));
    assert_eq!(hail(&medcomm), "Yuba Control, Harbor Medical.");

    let mut wants_review = |total| {
        assert_eq!(level_at(&mut medcomm, total), None);
        reconciliation::reconciliation(&medcomm.picture, medcomm.incident())
            .follow_up
            .iter()
            .any(|text| text.contains("review"))
    };
    assert_eq!([wants_review(10), wants_review(11)], [false, true]);
}

#[test]
fn ventura_has_three_levels_and_level_two_starts_at_fifteen() {
    let (_, mut triage, _) = harbor();
    let levels = [2, 3, 14, 15, 49, 50].map(|total| level_at(&mut triage, total).unwrap_or_default());
    assert_eq!(levels, ["", "Level I", "Level I", "Level II", "Level II", "Level III"]);
}

#[test]
fn ventura_wants_a_trauma_step_at_level_one_and_criteria_and_records_above_it() {
    let (_, mut medcomm, _) = harbor();
    medcomm.readies("1001", "immediate");
    medcomm.does("describe", json!({ "tag": "1001", "injury": "chest", "age": 52, "sex": "m" }));
    fill(&mut medcomm, 3);
    assert_eq!(medcomm.reminders(), [TraumaStepDue]);
    medcomm.does("describe", json!({ "tag": "1001", "trauma_step": "1" }));
    medcomm.does("request_destination", json!({ "tags": ["1001"] }));
    let words =
        "Base Hospital, MEDCOMM. Requesting destinations for Immediate chest, age 52, male, trauma step 1, tag 1001.";
    assert_eq!((medcomm.reminders(), medcomm.scene().request_call.unwrap().words.as_str()), (vec![], words));

    medcomm.does("depart", json!({ "tags": ["1001"], "unit": "Medic 4", "hospital": "VCMC" }));
    let wants_record = |station: &Station| {
        reconciliation::reconciliation(&station.picture, station.incident())
            .gaps
            .iter()
            .any(|gap| gap.kind == GapKind::NoPatientRecord)
    };
    assert!(!wants_record(&medcomm));
    medcomm.does("describe_incident", json!({ "estimate": 15 }));
    assert!(wants_record(&medcomm) && medcomm.scene().level.unwrap().trauma_criteria.len() == 3);
    medcomm.does("crew_record", json!({ "tag": "1001", "record": { "agency": "Sample Ambulance" } }));
    assert!(!wants_record(&medcomm));
}

#[test]
fn central_california_changes_whom_it_calls_at_ten_and_each_speaker_has_a_call_sign() {
    let (_, mut tablet, _) = harbor_under("central-california");
    assert_eq!([level_at(&mut tablet, 5), level_at(&mut tablet, 6)], [None, Some("MCI".to_owned())]);
    fill(&mut tablet, 9);
    assert_eq!(hail(&tablet), "Base Hospital, Harbor Medical Group.");
    fill(&mut tablet, 10);
    tablet.does("take_positions", json!({ "positions": ["transportation"] }));
    assert_eq!(hail(&tablet), "Disaster Control Facility (RMC), Harbor Transportation Leader.");
    tablet.does("take_positions", json!({ "positions": ["transportation", "medcomm"] }));
    assert_eq!(hail(&tablet), "Disaster Control Facility (RMC), Harbor Medical Communications.");
    assert!(
        tablet
            .post()
            .postings
            .iter()
            .any(|line| line.name == "Tactical" && line.choices.contains(&"CALCORD".to_owned()))
    );
}

#[test]
fn central_california_lets_three_units_leave_with_immediates_before_the_call_in() {
    let (_, mut tablet, _) = harbor_under("central-california");
    tablet.tags("D", "delayed");
    assert!(caution(&tablet, "D").unwrap().starts_with("Call in first"));
    for tag in ["1", "2", "3"] {
        tablet.tags(tag, "immediate");
        assert_eq!(caution(&tablet, tag), None);
        tablet.does(
            "depart",
            json!({ "tags": [tag], "unit": format!("Medic {tag}"), "hospital": "RMC", "eta_minutes": 9 }),
        );
    }
    tablet.tags("4", "immediate");
    assert_eq!((caution(&tablet, "4").is_some(), tablet.reminders()), (true, vec![CallInDue]));
    assert!(tablet.post().calls[0].words.contains("Already gone: Medic 1 to RMC, ETA 9 minutes; Medic 2"));
    tablet.does("advise", json!({ "call": "notification" }));
    assert_eq!((caution(&tablet, "4"), caution(&tablet, "D"), tablet.reminders()), (None, None, vec![]));
}

#[test]
fn north_coast_counts_the_critical_and_starts_with_ribbons_but_tags_before_transport() {
    let (_, mut tablet, _) = harbor_under("north-coast");
    (0..2).for_each(|_| drop(tablet.does("ribbon", json!({ "category": "immediate" }))));
    assert_eq!(level_at(&mut tablet, 8), None);
    tablet.does("ribbon", json!({ "category": "immediate" }));
    assert!(tablet.scene().level.is_some() && tablet.scene().ribbons_first);
    assert_eq!(hail(&tablet), "Coordinating Base Hospital, Medical Communications.");

    let first = tablet.incident().in_sequence()[0].id.as_str().to_owned();
    tablet.does("move", json!({ "tag": first, "area": "loading" }));
    assert_eq!((tablet.reminders(), caution(&tablet, &first).unwrap().contains("has no tag")), (vec![TagDue], true));
    tablet.does("replace_tag", json!({ "tag": first, "new_tag": "1001" }));
    assert_eq!((tablet.reminders(), caution(&tablet, "1001")), (vec![], None));
}

#[test]
fn only_north_coast_wants_a_new_tag_when_a_patient_improves() {
    for (plan, expected) in [("north-coast", vec![NewTagDue]), ("ventura", vec![])] {
        let (_, mut tablet, _) = harbor_under(plan);
        tablet.tags("1", "delayed");
        tablet.tags("1", "immediate");
        assert_eq!(tablet.reminders(), []);
        tablet.tags("1", "delayed");
        assert_eq!(tablet.reminders(), expected);
        tablet.does("replace_tag", json!({ "tag": "1", "new_tag": "2", "category": "minor", "reason": "walking" }));
        assert_eq!(tablet.reminders(), []);
    }
}
