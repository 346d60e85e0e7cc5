use serde_json::json;
use tarpline_domain::{
    AlertKind::DestinationConflict, Area, Contamination, Stage, Timestamp, patient::search, review::history,
    review::logs, transport::trips, treatment::morgue, treatment::record,
};

use crate::stations::*;

#[test]
fn a_patient_is_due_another_look_by_category_and_any_look_resets_it() {
    let (_, mut tarp, _) = harbor();
    let minutes_ahead = |tarp: &Station| tarp.patient("1").look_due_at.map(|due| (due.0 - tarp.clock) / 60_000);
    for (category, minutes) in [("immediate", Some(5)), ("deceased", None), ("minor", Some(30)), ("delayed", Some(15))]
    {
        tarp.tags("1", category);
        assert_eq!(minutes_ahead(&tarp), minutes);
    }
    tarp.clock += 20 * 60_000;
    assert_eq!(minutes_ahead(&tarp), Some(-5));
    tarp.does("vitals", json!({ "tag": "1", "vitals": { "pulse": 90 } }));
    assert_eq!(minutes_ahead(&tarp), Some(15));
}

#[test]
fn the_oldest_tourniquet_shows_and_one_is_never_taken_off_by_someone_who_did_not_know_of_it() {
    let (_, mut north, mut south) = harbor();
    let treat = |station: &mut Station, treatment| {
        station.does("treat", json!({ "tag": "1", "treatment": treatment }));
        Some(Timestamp(station.clock))
    };
    north.tags("1", "immediate");
    let first = treat(&mut north, "tourniquet");
    south.hears(&north);
    let second = treat(&mut north, "tourniquet");
    assert_eq!(north.patient("1").tourniquet_at, first);
    treat(&mut south, "tourniquets_off");
    assert_eq!(south.patient("1").tourniquet_at, None);
    sync(&mut north, &mut south);
    assert_eq!(south.patient("1").tourniquet_at, second);
}

#[test]
fn each_tarp_has_its_time_on_and_off() {
    let (_, mut tarp, _) = harbor();
    tarp.tags("1", "delayed");
    let start = tarp.clock;
    for area in ["delayed", "delayed", "immediate"] {
        tarp.does("move", json!({ "tag": "1", "area": area }));
    }
    tarp.does("depart", json!({ "tags": ["1"], "unit": "Medic 4" }));
    let seconds = |at: Timestamp| (at.0 - start) / 1000;
    let stays: Vec<_> =
        tarp.patient("1").stays.iter().map(|stay| (stay.area, seconds(stay.on), stay.off.map(seconds))).collect();
    assert_eq!(stays, [(Area::Delayed, 1, Some(3)), (Area::Immediate, 3, Some(4))]);
}

#[test]
fn an_impossible_vital_sign_is_refused_and_one_at_the_edge_is_kept() {
    let (_, mut tarp, _) = harbor();
    tarp.tags("1", "immediate");
    for (vitals, cause) in [
        (json!({ "respirations": 151 }), "respiratory rate is 151"),
        (json!({ "pulse": 351 }), "pulse is 351"),
        (json!({ "spo2": 101 }), "from 0 to 100"),
        (json!({ "gcs": 2 }), "from 3 to 15"),
        (json!({ "systolic": 80, "diastolic": 120 }), "needs a systolic one at least as high"),
        (json!({ "diastolic": 60 }), "needs a systolic one"),
        (json!({ "skin": " " }), "at least one vital sign"),
    ] {
        tarp.refuses("vitals", json!({ "tag": "1", "vitals": vitals }), cause);
    }
    tarp.does("vitals", json!({ "tag": "1", "vitals": { "respirations": 0, "systolic": 70, "spo2": 100, "gcs": 3 } }));
    assert_eq!(record::care(&tarp.picture, tarp.patient("1")).vitals[0].1, "resp 0, BP 70/P, SpO2 100%, GCS 3");
}

#[test]
fn in_a_race_a_warning_of_contamination_wins() {
    let (_, mut north, mut south) = harbor();
    for (station, state) in [(&mut north, "contaminated"), (&mut south, "decontaminated")] {
        station.tags("1", "minor");
        station.does("describe", json!({ "tag": "1", "contamination": state }));
    }
    sync(&mut north, &mut south);
    assert_eq!(north.patient("1").details.contamination, Some(Contamination::Contaminated));
}

#[test]
fn linking_two_families_makes_one() {
    let (_, mut tarp, _) = harbor();
    ["1", "2", "3", "4", "5"].into_iter().for_each(|tag| drop(tarp.tags(tag, "minor")));
    for (tag, with) in [("1", "2"), ("3", "4"), ("4", "1")] {
        tarp.does("link_family", json!({ "tag": tag, "with": with }));
    }
    let families: Vec<_> =
        tarp.incident().in_sequence().iter().map(|patient| patient.details.family.as_deref()).collect();
    assert_eq!(families, [Some("2"), Some("2"), Some("2"), Some("2"), None]);
}

#[test]
fn a_person_sets_the_loading_order_but_a_new_immediate_is_not_buried_by_it() {
    let (_, mut loading, _) = harbor();
    let order = |station: &Station| json!(station.scene().loading_order);
    [("M", "minor"), ("D1", "delayed"), ("D2", "delayed")]
        .into_iter()
        .for_each(|(tag, category)| loading.readies(tag, category));
    assert_eq!(order(&loading), json!(["D1", "D2", "M"]));
    loading.does("reorder", json!({ "tag": "D2", "place": 1 }));
    loading.readies("I", "immediate");
    assert_eq!(order(&loading), json!(["I", "D2", "D1", "M"]));
    loading.tags("M", "immediate");
    assert_eq!(order(&loading), json!(["M", "I", "D2", "D1"]));
}

#[test]
fn a_diversion_moves_the_place_taken_and_must_be_told_to_control_again() {
    let (_, _, mut transport) = harbor();
    transport.tags("1", "immediate");
    transport.assigns("1", "VCMC");
    transport.refuses("divert", json!({ "tags": ["1"], "hospital": "LRHMC" }), "has not departed");
    transport.does("depart", json!({ "tags": ["1"], "unit": "Medic 4" }));
    transport.does("advise", json!({ "call": "departure", "tags": ["1"] }));
    let trip = |station: &Station| trips::transport(&station.picture, station.incident()).trips.remove(0);
    let before = trip(&transport);
    transport.does("divert", json!({ "tags": ["1"], "hospital": "LRHMC", "eta_minutes": 4 }));
    let after = trip(&transport);
    assert_eq!(
        (before.call.advised_at.is_some(), after.call.advised_at, after.departed_at),
        (true, None, before.departed_at)
    );
    assert!(after.call.words.contains("Medic 4 diverting to LRHMC, ETA 4 minutes"));
    assert_eq!((transport.room("VCMC"), transport.room("LRHMC")), (Some([3, 4, 5]), Some([2, 4, 5])));
    assert_eq!(transport.alerts(), [DestinationConflict]);
}

#[test]
fn a_refusal_frees_the_place_but_never_outranks_a_departure() {
    let (_, mut tarp, mut transport) = harbor();
    tarp.tags("1", "minor");
    tarp.assigns("1", "VCMC");
    transport.hears(&tarp);
    tarp.does("release", json!({ "tag": "1", "disposition": "refused_ama" }));
    assert_eq!((tarp.patient("1").destination.stage, tarp.room("VCMC")), (Stage::Released, Some([3, 4, 5])));
    transport.does("depart", json!({ "tags": ["1"], "unit": "Medic 4" }));
    sync(&mut tarp, &mut transport);
    assert_eq!((tarp.patient("1").destination.stage, tarp.alerts()), (Stage::Departed, vec![DestinationConflict]));
}

#[test]
fn a_released_patient_who_is_triaged_again_is_back_on_scene() {
    let (_, mut tarp, _) = harbor();
    tarp.tags("1", "minor");
    tarp.does("release", json!({ "tag": "1" }));
    tarp.tags("1", "immediate");
    assert!(tarp.patient("1").transportable);
}

#[test]
fn a_name_is_withheld_while_its_bearer_is_deceased() {
    let (_, mut tablet, _) = harbor();
    tablet.does("tag", json!({ "tag": "1", "category": "deceased", "name": "Sample Decedent" }));
    let is_shared = |station: &Station| {
        let patient = station.patient("1");
        let shown = json!([
            patient,
            history::history(&station.picture, patient, CONTROL),
            logs::activity(&station.picture, station.incident(), station.id, None)
        ]);
        (shown.to_string().contains("Decedent"), !search::search(station.incident(), "decedent").is_empty())
    };
    assert_eq!(
        (is_shared(&tablet), morgue::morgue(tablet.incident())[0].name.as_deref()),
        ((false, false), Some("Sample Decedent"))
    );
    tablet.tags("1", "immediate");
    assert_eq!((is_shared(&tablet), morgue::morgue(tablet.incident())), ((true, true), vec![]));
}
