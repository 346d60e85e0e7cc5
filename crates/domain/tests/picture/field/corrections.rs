use serde_json::json;
use tarpline_domain::{AlertKind, Category, EntryId, Stage, Timestamp, transport::trips, triage::slips};

use crate::stations::*;

fn last_tags(station: &Station) -> Vec<String> {
    let last = slips::last_tags(&station.picture, station.incident(), station.id);
    last.iter().map(|line| station.incident().patient(&line.patient).unwrap().label.clone()).collect()
}

/// Each trip's unit, hospital and patients.
fn log(station: &Station) -> Vec<String> {
    let trips = trips::transport(&station.picture, station.incident()).trips;
    let label = |id| station.incident().patient(id).unwrap().label.clone();
    let lines = trips.iter().zip(station.trips());
    lines.map(|(trip, line)| format!("{line}: {}", Vec::from_iter(trip.patients.iter().map(label)).join(" "))).collect()
}

fn corrects(station: &mut Station, logged: &[&str], tags: &[&str], unit: &str, hospital: &str) -> Vec<EntryId> {
    let logged_at = station.patient(logged[0]).destination.departed_at;
    let right = json!({ "logged": logged, "logged_at": logged_at, "tags": tags, "unit": unit, "hospital": hospital });
    station.does("correct_departure", right)
}

/// 1 and 2 have left in Medic 4 for VCMC, and 3 is on scene.
fn after_a_departure() -> (Station, Station, Station) {
    let (mut control, mut triage, mut transport) = harbor();
    for tag in ["1", "2", "3"] {
        transport.tags(tag, "delayed");
    }
    transport.does("depart", json!({ "tags": ["1", "2"], "unit": "Medic 4", "hospital": "VCMC" }));
    transport.clock += 4 * 60_000;
    (control.clock, triage.clock) = (transport.clock, transport.clock);
    control.hears(&transport);
    triage.hears(&transport);
    (control, triage, transport)
}

#[test]
fn the_last_tags_are_this_tablets_own_and_still_counted() {
    let (_, mut triage, mut other) = harbor();
    for tag in ["1", "2", "3", "4", "5", "6"] {
        triage.tags(tag, "minor");
    }
    let slip = triage.tags("7", "minor");
    other.tags("8", "minor");
    sync(&mut triage, &mut other);
    assert_eq!(last_tags(&triage), ["7", "6", "5", "4", "3"]);
    triage.does("undo", json!({ "entries": slip }));
    triage.tags("4", "delayed");
    assert_eq!(last_tags(&triage), ["4", "6", "5", "3", "2"]);
    triage.does("correct_category", json!({ "tag": "5", "category": "delayed" }));
    triage.does("correct_tag", json!({ "tag": "3", "right_tag": "9" }));
    assert_eq!(last_tags(&triage), ["4", "6", "5", "9", "2"]);
    assert_eq!(last_tags(&other), ["8"]);
    other.refuses("correct_category", json!({ "tag": "4", "category": "minor" }), "not triaged on this tablet");
}

#[test]
fn removing_a_last_tag_takes_the_tag_that_was_given_since_unless_the_patient_was_known_before() {
    let (_, mut triage, _) = harbor();
    let remove = |triage: &mut Station| {
        let last = slips::last_tags(&triage.picture, triage.incident(), triage.id).remove(0);
        triage.does("undo", json!({ "entries": last.entries }));
    };
    triage.does("ribbon", json!({ "category": "minor" }));
    let ribbon = triage.incident().in_sequence()[0].id.clone();
    triage.does("replace_tag", json!({ "tag": ribbon, "new_tag": "1001" }));
    remove(&mut triage);
    assert_eq!(triage.total(), 0);

    triage.tags("2001", "minor");
    triage.tags("2001", "delayed");
    triage.does("replace_tag", json!({ "tag": "2001", "new_tag": "2002" }));
    remove(&mut triage);
    assert_eq!((triage.total(), last_tags(&triage)), (1, vec!["2002".to_owned()]));
}

#[test]
fn a_wrong_color_is_no_improvement_and_its_correction_can_be_undone() {
    let (_, mut triage, _) = harbor_under("north-coast");
    triage.tags("1", "immediate");
    let first_seen = triage.patient("1").first_seen_at;
    triage.clock += 120_000;
    let correction = triage.does("correct_category", json!({ "tag": "1", "category": "minor" }));
    let patient = triage.patient("1");
    assert_eq!((patient.category, patient.new_tag_due), (Some(Category::Minor), false));
    assert_eq!((patient.first_seen_at, triage.alerts()), (first_seen, vec![]));

    triage.does("undo", json!({ "entries": correction }));
    assert_eq!((triage.patient("1").category, triage.alerts()), (Some(Category::Immediate), vec![]));
    triage.does("restore", json!({ "entries": correction }));
    assert_eq!(triage.patient("1").category, Some(Category::Minor));
}

#[test]
fn a_corrected_color_never_hides_a_worsening_that_came_after_it() {
    for has_heard in [false, true] {
        let (_, mut triage, mut tarp) = harbor();
        triage.tags("1", "delayed");
        tarp.hears(&triage);
        (tarp.clock, triage.clock) = (tarp.clock + 180_000, triage.clock + 240_000);
        tarp.tags("1", "immediate");
        if has_heard {
            triage.hears(&tarp);
        }
        triage.does("correct_category", json!({ "tag": "1", "category": "minor" }));
        sync(&mut triage, &mut tarp);
        assert_eq!(triage.patient("1").category, Some(Category::Immediate));
    }
}

#[test]
fn a_wrong_number_takes_its_details_along_and_stays_free_for_its_wearer() {
    let (_, mut triage, _) = harbor();
    triage.tags("4012", "immediate");
    triage.does("mark_injury", json!({ "tag": "4012", "injury": "head", "present": true }));
    triage.does("correct_tag", json!({ "tag": "4012", "right_tag": "4021" }));
    assert_eq!((triage.total(), triage.patient("4021").details.injury.as_deref()), (1, Some("head")));

    triage.tags("4012", "minor");
    let wearer = triage.patient("4012");
    assert_eq!((triage.total(), wearer.category, wearer.details.injury.clone()), (2, Some(Category::Minor), None));
    assert_eq!((triage.patient("4021").category, triage.alerts()), (Some(Category::Immediate), vec![]));
    triage.refuses("correct_tag", json!({ "tag": "4012", "right_tag": "4021" }), "4021 is already counted");
}

#[test]
fn a_wrong_number_that_was_another_patients_gives_them_their_category_back() {
    let (_, mut triage, mut other) = harbor();
    other.tags("4012", "immediate");
    triage.hears(&other);
    triage.tags("4012", "minor");
    triage.does("correct_tag", json!({ "tag": "4012", "right_tag": "4021" }));
    sync(&mut triage, &mut other);
    let categories = ["4012", "4021"].map(|tag| other.patient(tag).category);
    assert_eq!(categories, [Some(Category::Immediate), Some(Category::Minor)]);
}

#[test]
fn a_wrong_number_that_others_have_used_never_makes_two_patients_in_silence() {
    let (_, mut triage, mut medcomm) = harbor();
    triage.tags("4012", "immediate");
    triage.tags("5012", "immediate");
    medcomm.hears(&triage);
    medcomm.does("request_destination", json!({ "tags": ["4012", "5012"] }));
    triage.does("correct_tag", json!({ "tag": "5012", "right_tag": "5021" }));
    sync(&mut triage, &mut medcomm);
    assert_eq!(triage.scene().alerts.iter().filter(|alert| alert.text.contains("5012")).count(), 1);
    triage.refuses("correct_tag", json!({ "tag": "4012", "right_tag": "4021" }), "Replace tag");
}

#[test]
fn a_departure_is_corrected_in_its_place_from_any_tablet() {
    for is_own in [true, false] {
        let (mut control, triage, transport) = after_a_departure();
        let mut tablet = if is_own { transport } else { triage };
        let left_at = tablet.patient("1").destination.departed_at;
        corrects(&mut tablet, &["1", "2"], &["1", "3"], "Medic 4", "VCMC");
        assert_eq!(log(&tablet), ["Medic 4 to VCMC: 1 3"]);
        assert_eq!(tablet.patient("2").destination.stage, Stage::OnScene);

        let correction = corrects(&mut tablet, &["1", "3"], &["1", "3"], "Medic 5", "CMH");
        sync(&mut tablet, &mut control);
        assert_eq!((log(&control), control.alerts()), (vec!["Medic 5 to CMH: 1 3".to_owned()], vec![]));
        assert_eq!((control.patient("3").destination.departed_at, control.room("VCMC")), (left_at, Some([3, 4, 5])));

        tablet.does("undo", json!({ "entries": correction }));
        assert_eq!((log(&tablet), tablet.alerts()), (vec!["Medic 4 to VCMC: 1 3".to_owned()], vec![]));
        corrects(&mut tablet, &["1", "3"], &[], "Medic 4", "VCMC");
        assert_eq!((log(&tablet), tablet.scene().summary.on_scene), (vec![], 3));
    }
}

#[test]
fn a_corrected_time_or_unit_leaves_an_arrival_standing() {
    let (mut control, _, mut transport) = after_a_departure();
    control.receives("1", "VCMC");
    transport.hears(&control);
    let earlier = Timestamp(transport.clock - 6 * 60_000);
    transport.at = Some(earlier);
    corrects(&mut transport, &["1", "2"], &["1", "2"], "Medic 5", "VCMC");
    let first = transport.patient("1");
    assert_eq!((first.destination.departed_at, first.earlier_trips.len()), (Some(earlier), 0));
    assert_eq!(transport.stages(), [Stage::Arrived, Stage::Departed, Stage::OnScene]);
    assert_eq!((log(&transport), transport.alerts()), (vec!["Medic 5 to VCMC: 1 2".to_owned()], vec![]));
}

#[test]
fn two_corrections_of_one_departure_are_an_alert_or_a_refusal() {
    let (_, mut triage, mut transport) = after_a_departure();
    let logged_at = transport.patient("1").destination.departed_at;
    corrects(&mut triage, &["1", "2"], &["1"], "Medic 5", "VCMC");
    let stale = json!({ "logged": ["1", "2"], "logged_at": logged_at, "tags": ["1"], "unit": "Medic 4" });
    triage.refuses("correct_departure", stale, "has just changed this departure");

    corrects(&mut transport, &["1", "2"], &["1"], "Medic 6", "VCMC");
    sync(&mut triage, &mut transport);
    assert_eq!(triage.alerts(), [AlertKind::DestinationConflict]);
}

#[test]
fn a_correction_keeps_a_diversion() {
    let (_, _, mut transport) = after_a_departure();
    transport.does("divert", json!({ "tags": ["1", "2"], "hospital": "CMH" }));
    let logged_at = transport.patient("1").destination.departed_at;
    let back = json!({ "logged": ["1"], "logged_at": logged_at, "tags": ["1"], "unit": "Medic 4", "hospital": "VCMC" });
    transport.refuses("correct_departure", back, "use Divert");
    corrects(&mut transport, &["1", "2"], &["1", "2"], "Medic 5", "CMH");
    assert_eq!((log(&transport), transport.alerts()), (vec!["Medic 5 to CMH: 1 2".to_owned()], vec![]));
    assert!(transport.patient("1").destination.diverted);
}
