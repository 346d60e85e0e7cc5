//! What the boards are told, so that they need decide nothing.

use serde_json::json;
use tarpline_domain::{
    Area, PatientId, PerTarp, Snag, TarpFinding,
    transport::{boarding, snags},
    treatment::findings,
};

use crate::stations::*;

fn said(findings: &[TarpFinding]) -> Vec<(&str, bool)> {
    findings.iter().map(|finding| (finding.words.as_str(), finding.is_amiss)).collect()
}

fn ids(station: &Station, tags: &[&str]) -> Vec<PatientId> {
    tags.iter().map(|tag| station.patient(tag).id.clone()).collect()
}

#[test]
fn everyone_living_on_scene_is_shown_on_one_tarp() {
    let (_, mut triage, mut tarp) = harbor();
    for (tag, category) in [("1", "delayed"), ("2", "delayed"), ("3", "minor"), ("4", "deceased"), ("5", "minor")] {
        tarp.tags(tag, category);
    }
    tarp.does("move_each", json!({ "tags": ["2"], "area": "immediate" }));
    tarp.does("move_each", json!({ "tags": ["3"], "area": "loading" }));
    tarp.departs("5", "Medic 4", "CMH");
    let tagged = triage.tags("6", "minor");
    tarp.hears(&triage);
    tarp.does("treat", json!({ "tag": "6", "treatment": "tourniquet" }));
    triage.does("undo", json!({ "entries": tagged }));
    tarp.hears(&triage);
    let shown = ["1", "2", "3", "4", "5", "6"].map(|tag| (tarp.patient(tag).tarp, tarp.patient(tag).is_awaited));
    let [immediate, delayed, minor] = [Area::Immediate, Area::Delayed, Area::Minor].map(Some);
    assert_eq!(
        shown,
        [(delayed, true), (immediate, false), (minor, false), (None, false), (None, false), (immediate, true)]
    );
}

#[test]
fn a_head_count_tells_the_missing_from_those_still_to_come() {
    let (_, mut tarp, _) = harbor();
    for (tag, category) in [("1", "immediate"), ("2", "immediate"), ("3", "delayed"), ("4", "delayed")] {
        tarp.tags(tag, category);
    }
    tarp.does("move_each", json!({ "tags": ["1", "3"] }));
    assert_eq!(findings::of_last_count(&tarp.picture, tarp.incident()), []);
    let now = |[immediate, delayed, minor]: [i32; 3]| {
        findings::of_heads(&tarp.picture, tarp.incident(), PerTarp { immediate, delayed, minor })
    };
    assert_eq!(said(&now([1, 0, 2])), [("1 still to come", false), ("1 is missing", true), ("2 have no tag", true)]);
    assert_eq!(said(&now([2, 3, 0])), [("it matches", false), ("1 has no tag", true), ("it matches", false)]);

    tarp.does("count_tarps", json!({ "immediate": 1, "delayed": 0, "minor": 0 }));
    tarp.does("move_each", json!({ "tags": ["2", "4"] }));
    tarp.tags("5", "minor");
    assert_eq!(
        said(&findings::of_last_count(&tarp.picture, tarp.incident())),
        [("1 had not come", false), ("1 is missing", true), ("it matched", false)]
    );
}

#[test]
fn a_trip_snags_on_someone_left_in_its_unit_and_on_two_hospitals() {
    let (_, _, mut transport) = harbor();
    for (tag, hospital) in [("1", "VCMC"), ("2", "vcmc"), ("3", "CMH")] {
        transport.tags(tag, "delayed");
        transport.assigns(tag, hospital);
    }
    transport.does("load", json!({ "tags": ["1"], "unit": "Medic 4" }));
    let snag = |tags: &[&str], unit, has_chosen| {
        snags::snag(&transport.picture, transport.incident(), &ids(&transport, tags), unit, has_chosen)
    };
    assert_eq!(snag(&["2"], Some("medic-4"), false), Some(Snag::LeftInUnit(ids(&transport, &["1"]))));
    assert_eq!(snag(&["1", "2"], Some("Medic 4"), false), None);
    assert_eq!(snag(&["2"], Some("Medic 5"), false), None);
    assert_eq!(snag(&["2", "3"], None, false), Some(Snag::TwoHospitals));
    assert_eq!(snag(&["2", "3"], None, true), None);
}

#[test]
fn boarding_another_unit_than_the_one_logged_brings_a_caution() {
    let (_, _, mut transport) = harbor();
    transport.tags("1", "immediate");
    transport.does("load", json!({ "tags": ["1"], "unit": "Medic 4" }));
    let aboard = ids(&transport, &["1"]);
    let caution =
        |unit| boarding::boarding(&transport.picture, transport.incident(), &aboard, unit, None, None).caution;
    assert_eq!(caution(Some("Medic 5")).as_deref(), Some("1 is logged in Medic 4, not in Medic 5."));
    assert_eq!([caution(Some("medic-4")), caution(None)], [None, None]);
}

#[test]
fn a_request_is_to_be_read_out_until_it_has_been_or_is_answered() {
    let (_, _, mut medcomm) = harbor();
    for tag in ["1", "2", "3", "4"] {
        medcomm.tags(tag, "delayed");
    }
    medcomm.does("request_destination", json!({ "tags": ["1", "2", "3"] }));
    medcomm.does("advise", json!({ "call": "request", "tags": ["2"] }));
    medcomm.assigns("3", "CMH");
    assert_eq!(["1", "2", "3", "4"].map(|tag| medcomm.patient(tag).request_unspoken), [true, false, false, false]);
}
