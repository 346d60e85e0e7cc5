use serde_json::json;
use tarpline_domain::{AlertKind::*, Category::*, PerTarp, review::history};

use crate::stations::*;

#[test]
fn a_retriage_made_after_seeing_a_category_replaces_it_whatever_the_clocks_say() {
    let (_, mut triage, mut treatment) = harbor();
    (triage.clock, treatment.clock) = (triage.clock + 86_400_000, 0);
    triage.tags("1001", "immediate");
    treatment.hears(&triage);
    treatment.does("retriage", json!({ "tag": "1001", "category": "minor" }));
    sync(&mut triage, &mut treatment);
    assert_eq!((triage.patient("1001").category, triage.alerts()), (Some(Minor), vec![]));
}

#[test]
fn a_station_replaces_what_it_wrote_in_an_earlier_launch() {
    let (_, mut triage, _) = harbor();
    triage.tags("1001", "immediate");
    triage.launch += 1;
    triage.tags("1001", "deceased");
    assert_eq!((triage.patient("1001").category, triage.alerts()), (Some(Deceased), vec![]));
}

#[test]
fn in_a_race_the_most_urgent_living_category_shows_and_deceased_never_wins() {
    let races = [("minor", "delayed", Delayed), ("delayed", "immediate", Immediate), ("deceased", "minor", Minor)];
    for (one, other, shown) in
        races.into_iter().flat_map(|(one, other, shown)| [(one, other, shown), (other, one, shown)])
    {
        let (_, mut triage, mut treatment) = harbor();
        triage.tags("1001", one);
        treatment.tags("1001", other);
        sync(&mut triage, &mut treatment);
        assert_eq!((triage.patient("1001").category, triage.alerts()), (Some(shown), vec![CategoryConflict]));
    }
}

#[test]
fn a_person_settles_a_race_either_way() {
    let (_, mut triage, mut treatment) = harbor();
    triage.tags("1001", "deceased");
    treatment.tags("1001", "immediate");
    sync(&mut triage, &mut treatment);
    triage.settles("Deceased");
    sync(&mut triage, &mut treatment);
    assert_eq!((treatment.patient("1001").category, treatment.alerts()), (Some(Deceased), vec![]));
}

#[test]
fn an_undo_brings_back_what_was_replaced_and_stays_in_the_history() {
    let (_, mut triage, _) = harbor();
    triage.tags("1001", "delayed");
    let slip = triage.tags("1001", "deceased");
    triage.does("undo", json!({ "entries": slip }));
    assert_eq!(triage.patient("1001").category, Some(Delayed));
    let history = history::history(&triage.picture, triage.patient("1001"), triage.id);
    let lines: Vec<_> = history.iter().map(|line| (line.text.as_str(), line.undone)).collect();
    assert_eq!(lines, [("Triaged Deceased", true), ("Triaged Delayed", false)]);
}

#[test]
fn an_undone_patient_can_be_restored_and_a_restore_wins_a_race() {
    let (_, mut triage, mut treatment) = harbor();
    let tagged = triage.tags("1001", "minor");
    treatment.hears(&triage);
    triage.does("undo", json!({ "entries": tagged }));
    assert_eq!((triage.total(), triage.incident().undone_patients().len()), (0, 1));
    triage.does("restore", json!({ "entries": tagged }));
    treatment.does("undo", json!({ "entries": tagged }));
    sync(&mut triage, &mut treatment);
    assert_eq!(treatment.total(), 1);
}

#[test]
fn undoing_a_tag_does_not_lose_a_patient_whom_another_station_has_moved() {
    let (_, mut triage, mut treatment) = harbor();
    let tagged = triage.tags("1001", "minor");
    treatment.hears(&triage);
    treatment.does("move", json!({ "tag": "1001", "area": "minor" }));
    triage.does("undo", json!({ "entries": tagged }));
    sync(&mut triage, &mut treatment);
    assert_eq!(triage.scene().summary.counts.not_assessed, 1);
}

#[test]
fn the_same_whole_tag_is_one_patient_but_leading_zeros_count() {
    let (_, mut triage, mut treatment) = harbor();
    triage.tags("CA001234", "minor");
    treatment.tags(" ca-00 12\u{2013}34", "minor");
    sync(&mut triage, &mut treatment);
    assert_eq!((triage.total(), triage.alerts()), (1, vec![]));
    triage.tags("CA01234", "minor");
    assert_eq!((triage.total(), triage.alerts()), (2, vec![PossibleDuplicate]));
}

#[test]
fn a_radio_id_grows_until_it_is_unique_and_shrinks_again() {
    let (_, mut triage, _) = harbor();
    let radio_ids = |station: &Station| {
        Vec::from_iter(station.incident().in_sequence().iter().map(|patient| patient.label.clone()))
    };
    triage.tags("CA001234", "minor");
    triage.tags("77", "minor");
    triage.tags("CA091234", "minor");
    let revision = triage.picture.revision();
    let last = triage.tags("NV101234", "minor");
    assert_eq!(radio_ids(&triage), ["001234", "77", "91234", "101234"]);
    assert_eq!(triage.incident().changed_since(revision).count(), 2);
    triage.does("undo", json!({ "entries": last }));
    assert_eq!(radio_ids(&triage), ["01234", "77", "91234"]);
}

#[test]
fn the_last_four_digits_find_a_patient_but_never_merge_two() {
    let (_, mut triage, _) = harbor();
    triage.tags("CA001234", "immediate");
    triage.refuses("retriage", json!({ "tag": "01234", "category": "minor" }), "such as CA001234");
    triage.tags("1234", "minor");
    assert_eq!((triage.total(), triage.alerts()), (2, vec![PossibleDuplicate]));

    let kept_apart = triage.settles("Two people");
    assert_eq!((triage.total(), triage.alerts()), (2, vec![]));
    triage.does("undo", json!({ "entries": kept_apart }));
    let merged = triage.settles("One person");
    assert_eq!((triage.total(), triage.patient("1234").category, triage.alerts()), (1, Some(Immediate), vec![]));
    triage.does("undo", json!({ "entries": merged }));
    assert_eq!((triage.total(), triage.patient("1234").category), (2, Some(Minor)));
}

#[test]
fn one_tag_on_two_people_is_an_alert_and_a_split_takes_later_news_with_it() {
    let (mut control, mut north, mut south) = harbor();
    north.does("tag", json!({ "tag": "1001", "category": "minor", "age": 8, "sex": "m" }));
    south.does("tag", json!({ "tag": "1001", "category": "minor", "age": 70, "sex": "f" }));
    control.hears(&north);
    control.hears(&south);
    assert_eq!((control.total(), control.alerts()), (1, vec![PossibleDuplicate]));

    control.settles("Two people");
    south.does("depart", json!({ "tags": ["1001"], "unit": "Medic 4" }));
    sync(&mut control, &mut south);
    let people = control.incident().in_sequence().into_iter();
    let people: Vec<_> =
        people.map(|one| (one.label.as_str(), one.details.age, one.destination.unit.is_some())).collect();
    assert_eq!(people, [("1001", Some(8), false), ("1001-2", Some(70), true)]);
    assert_eq!(control.alerts(), []);
}

#[test]
fn a_ribbon_patient_keeps_their_record_through_two_tags() {
    let (_, mut triage, mut transport) = harbor();
    triage.does("ribbon", json!({ "category": "delayed" }));
    triage.does("ribbon", json!({ "category": "delayed" }));
    let first = triage.incident().in_sequence()[0].id.clone();
    triage.does("replace_tag", json!({ "tag": first, "new_tag": "2001" }));
    triage.does("replace_tag", json!({ "tag": "2001", "new_tag": "2002", "category": "minor" }));
    transport.does("depart", json!({ "tags": ["2001"], "unit": "Bus 1" }));
    sync(&mut triage, &mut transport);
    let patient = triage.patient("2002");
    assert_eq!((triage.total(), &patient.id, json!(patient.tags)), (2, &first, json!(["2001", "2002"])));
    assert_eq!(
        (patient.label.as_str(), patient.category, patient.destination.unit.as_deref()),
        ("2002", Some(Minor), Some("Bus 1"))
    );
}

#[test]
fn notes_written_apart_are_both_kept() {
    let (_, mut triage, mut treatment) = harbor();
    triage.does("tag", json!({ "tag": "1001", "category": "minor", "injury": "arm" }));
    treatment.does("tag", json!({ "tag": "1001", "category": "minor", "injury": "head", "age": 30 }));
    sync(&mut triage, &mut treatment);
    let details = &triage.patient("1001").details;
    assert_eq!((details.injury.as_deref(), details.age), (Some("arm / head"), Some(30)));
}

#[test]
fn a_head_count_stands_beside_the_tagged_count() {
    let (_, mut triage, _) = harbor();
    for (tag, category) in [("1", "immediate"), ("2", "immediate"), ("3", "minor"), ("4", "minor"), ("5", "deceased")] {
        triage.tags(tag, category);
    }
    triage.does("move", json!({ "tag": "2", "area": "loading" }));
    triage.does("count_tarps", json!({ "immediate": 1, "delayed": 3, "minor": 0 }));
    let tarps = triage.scene().tarps;
    assert_eq!(tarps.tagged, PerTarp { immediate: 1, delayed: 0, minor: 2 });
    assert_eq!(tarps.head_count.unwrap().difference, PerTarp { immediate: 0, delayed: 3, minor: -2 });
    assert_eq!(triage.total(), 5);
}

#[test]
fn two_tags_given_apart_to_one_ribbon_are_an_alert_and_may_be_two_people() {
    let (_, mut north, mut south) = harbor();
    north.does("ribbon", json!({ "category": "minor" }));
    south.hears(&north);
    let ribbon = north.incident().in_sequence()[0].id.clone();
    north.does("replace_tag", json!({ "tag": ribbon, "new_tag": "3001" }));
    south.does("replace_tag", json!({ "tag": ribbon, "new_tag": "3002" }));
    sync(&mut north, &mut south);
    assert_eq!((north.total(), north.alerts()), (1, vec![PossibleDuplicate]));
    north.settles("Two people");
    assert_eq!((north.total(), north.patient("3001").category, north.alerts()), (2, Some(Minor), vec![]));
}

#[test]
fn a_race_of_categories_may_be_two_people_too() {
    let (_, mut north, mut south) = harbor();
    north.tags("2001", "immediate");
    south.tags("2001", "minor");
    sync(&mut north, &mut south);
    north.settles("Two people");
    let counts = north.scene().summary.counts;
    assert_eq!((counts.immediate, counts.minor, north.alerts()), (1, 1, vec![]));
}

#[test]
fn a_right_head_count_stays_right_as_patients_move_and_leave() {
    let (_, mut triage, _) = harbor();
    for (tag, category) in [("1", "immediate"), ("2", "immediate"), ("3", "delayed"), ("4", "minor"), ("5", "minor")] {
        triage.tags(tag, category);
    }
    triage.does("depart", json!({ "tags": ["5"], "unit": "Medic 1" }));
    triage.does("count_tarps", json!({ "immediate": 2, "delayed": 1, "minor": 2 }));
    triage.does("move", json!({ "tag": "1", "area": "loading" }));
    triage.does("depart", json!({ "tags": ["2", "4"], "unit": "Medic 2" }));
    triage.does("arrive", json!({ "tag": "5", "hospital": "VCMC" }));
    triage.tags("3", "immediate");
    let count = triage.scene().tarps.head_count.unwrap();
    assert_eq!(count.gone_since, PerTarp { immediate: 1, delayed: 1, minor: 1 });
    assert_eq!(count.difference, PerTarp { immediate: 0, delayed: 0, minor: 1 });

    triage.tags("6", "minor");
    triage.does("depart", json!({ "tags": ["6"], "unit": "Medic 3" }));
    assert_eq!(triage.scene().tarps.head_count.unwrap().difference, PerTarp::default());

    triage.tags("7", "minor");
    let count = triage.scene().tarps.head_count.unwrap();
    assert_eq!((count.gone_since.minor, count.difference), (1, PerTarp::default()));
}

#[test]
fn triage_refuses_a_tag_that_has_left_however_it_is_typed_and_a_correction_is_still_taken() {
    let (_, mut triage, _) = harbor();
    triage.does("tag_on_scene", json!({ "tag": "CA001234", "category": "immediate" }));
    triage.does("depart", json!({ "tags": ["CA001234"], "unit": "Medic 4" }));
    triage.refuses("tag_on_scene", json!({ "tag": "ca-001234", "category": "minor" }), "CA001234 has left the scene");
    assert_eq!(triage.scene().summary.counts.immediate, 1);
    triage.tags("CA001234", "delayed");
    assert_eq!(triage.scene().summary.counts.delayed, 1);
}
