use serde_json::{Value, json};
use tarpline_domain::{AlertKind::*, Area, Category::*, Stage::*, Timestamp, hospital::receiving};

use crate::stations::*;

/// Two tablets that both know the Minor 1001.
fn both_know() -> (Station, Station, Station) {
    let (mut control, mut north, mut south) = harbor();
    north.tags("1001", "minor");
    south.hears(&north);
    control.hears(&north);
    (control, north, south)
}

fn deed(name: &str) -> (&'static str, Value) {
    match name {
        "worsening" => ("retriage", json!({ "tag": "1001", "category": "immediate" })),
        "death" => ("retriage", json!({ "tag": "1001", "category": "deceased" })),
        "release" => ("release", json!({ "tag": "1001" })),
        "move" => ("move", json!({ "tag": "1001", "area": "delayed" })),
        "loading" => ("move", json!({ "tag": "1001", "area": "loading" })),
        "request" => ("request_destination", json!({ "tags": ["1001"] })),
        "assignment" => ("assign_destination", json!({ "tags": ["1001"], "hospital": "SVH" })),
        "departure" => ("depart", json!({ "tags": ["1001"], "unit": "Medic 1", "hospital": "SVH" })),
        "arrival" => ("arrive", json!({ "tag": "1001", "hospital": "SVH" })),
        _ => unreachable!(),
    }
}

#[test]
fn in_each_race_the_patient_stays_in_care_and_someone_is_told_however_busy_or_wrong_either_tablet_is() {
    let races = [
        ("release", "worsening", Immediate, OnScene),
        ("release", "request", Minor, OnScene),
        ("release", "move", Minor, OnScene),
        ("release", "assignment", Minor, OnScene),
        ("release", "death", Minor, OnScene),
        ("release", "departure", Minor, Departed),
        ("release", "arrival", Minor, Arrived),
        ("death", "worsening", Immediate, OnScene),
        ("death", "request", Minor, OnScene),
        ("death", "move", Minor, OnScene),
        ("death", "departure", Minor, Departed),
        ("death", "arrival", Minor, Arrived),
        ("worsening", "departure", Immediate, Departed),
        ("worsening", "arrival", Immediate, Arrived),
    ];
    for (one, other, category, stage) in races {
        for (is_north_busy, skew) in [(true, 0), (false, 0), (true, WEEK), (false, -WEEK)] {
            let (_, mut north, mut south) = both_know();
            let busy = if is_north_busy { &mut north } else { &mut south };
            (0..5).for_each(|_| drop(busy.does("note", json!({ "text": "Wind" }))));
            north.clock += skew;
            north.does(deed(one).0, deed(one).1);
            south.does(deed(other).0, deed(other).1);
            sync(&mut north, &mut south);
            let patient = north.patient("1001");
            assert_eq!((patient.category, patient.destination.stage), (Some(category), stage), "{one} and {other}");
            assert_eq!(patient.awaiting_answer, other == "request", "{one} and {other}");
            assert!(
                north.scene().alerts.iter().any(|alert| alert.patients == [patient.id.clone()]),
                "{one} and {other}"
            );
        }
    }
}

#[test]
fn the_same_deeds_one_after_the_other_bring_no_alert() {
    let stories = [
        (&["worsening", "request", "departure", "arrival"][..], Immediate, Arrived),
        (&["request", "release"], Minor, Released),
        (&["assignment", "release"], Minor, Released),
        (&["release", "request"], Minor, OnScene),
        (&["release", "worsening"], Immediate, OnScene),
        (&["move", "request", "death"], Deceased, OnScene),
        (&["move", "loading", "departure", "worsening"], Immediate, Departed),
        (&["release", "arrival"], Minor, Arrived),
    ];
    for (story, category, stage) in stories {
        let (_, mut north, mut south) = both_know();
        for name in story {
            north.does(deed(name).0, deed(name).1);
            sync(&mut north, &mut south);
            std::mem::swap(&mut north, &mut south);
        }
        assert_eq!(
            (north.patient("1001").category, north.stages(), north.alerts()),
            (Some(category), vec![stage], vec![]),
            "{story:?}"
        );
    }
}

#[test]
fn a_person_settles_a_raced_release_or_death_either_way() {
    let answers = [
        ("release", "Still here", Minor, OnScene),
        ("release", "Released", Minor, Released),
        ("death", "Minor", Minor, OnScene),
        ("death", "Deceased", Deceased, OnScene),
    ];
    for (first, answer, category, stage) in answers {
        let (_, mut north, mut south) = both_know();
        north.does(deed(first).0, deed(first).1);
        south.does(deed("request").0, deed("request").1);
        sync(&mut north, &mut south);
        south.settles(answer);
        assert_eq!(
            (south.patient("1001").category, south.stages(), south.alerts()),
            (Some(category), vec![stage], vec![])
        );
    }
}

#[test]
fn two_moves_at_once_go_to_the_closer_care_and_a_clearly_later_one_stands() {
    for (minutes, area, alerts) in [(0, Area::Delayed, vec![PlaceConflict]), (20, Area::Loading, vec![])] {
        let (_, mut north, mut south) = both_know();
        north.does(deed("move").0, deed("move").1);
        south.clock += minutes * 60_000 + 30_000;
        south.does(deed("loading").0, deed("loading").1);
        sync(&mut north, &mut south);
        assert_eq!((north.patient("1001").held_at, north.alerts()), (Some(area), alerts));
    }
}

#[test]
fn someone_who_is_seen_on_a_tarp_after_leaving_is_asked_about() {
    let (_, mut north, _) = both_know();
    north.departs("1001", "Medic 1", "SVH");
    north.does(deed("move").0, deed("move").1);
    assert_eq!(north.alerts(), [PlaceConflict]);
    north.settles("Still here");
    assert_eq!((north.stages(), north.alerts(), north.trips().len()), (vec![OnScene], vec![], 0));
}

#[test]
fn a_mistyped_arrival_does_not_take_someone_off_the_scene_unnoticed() {
    let (mut control, mut north, _) = both_know();
    control.receives("1001", "SVH");
    assert_eq!(control.alerts(), [PlaceConflict]);
    north.departs("1001", "Medic 1", "SVH");
    sync(&mut control, &mut north);
    assert_eq!(control.alerts(), []);
}

#[test]
fn someone_found_breathing_is_counted_on_their_tarp_until_fetched_from_the_morgue() {
    let (_, mut north, _) = both_know();
    north.does(deed("death").0, deed("death").1);
    north.does("move", json!({ "tag": "1001", "area": "morgue" }));
    north.does(deed("worsening").0, deed("worsening").1);
    assert_eq!((north.scene().tarps.tagged.immediate, north.alerts()), (1, vec![PlaceConflict]));
    north.settles("Immediate tarp");
    assert_eq!((north.patient("1001").area, north.alerts()), (Some(Area::Immediate), vec![]));
}

#[test]
fn someone_moved_back_to_a_tarp_is_out_of_the_unit() {
    let (_, mut north, _) = both_know();
    north.does("load", json!({ "tags": ["1001"], "unit": "Medic 1" }));
    north.does(deed("move").0, deed("move").1);
    assert_eq!((north.patient("1001").held_at, &north.patient("1001").destination.unit), (Some(Area::Delayed), &None));
}

#[test]
fn what_is_entered_late_replaces_nothing_that_happened_after_it() {
    let cases = [
        ("immediate", "minor", Immediate, 0),
        ("minor", "immediate", Immediate, 1),
        ("delayed", "deceased", Delayed, 1),
    ];
    for (now, earlier, shown, alerts) in cases {
        let (_, mut north, _) = harbor();
        north.tags("1001", now);
        north.late(30, "tag", json!({ "tag": "1001", "category": earlier }));
        assert_eq!((north.patient("1001").category, north.alerts().len()), (Some(shown), alerts));
    }
    let (_, mut north, _) = both_know();
    north.clock += HOUR;
    north.does(deed("loading").0, deed("loading").1);
    north.late(2, "move", deed("move").1);
    assert_eq!((north.patient("1001").held_at, north.alerts()), (Some(Area::Loading), vec![]));
    north.late(30, "release", deed("release").1);
    assert_eq!((north.stages(), north.alerts()), (vec![OnScene], vec![PlaceConflict]));
}

#[test]
fn an_earlier_triage_that_is_typed_up_settles_no_race_of_categories() {
    for paper in ["minor", "delayed", "immediate", "immediate delayed", "delayed delayed"] {
        let (_, mut north, mut south) = both_know();
        north.clock += HOUR;
        south.clock += HOUR;
        south.tags("1001", "immediate");
        north.tags("1001", "delayed");
        north.hears(&south);
        for (category, minutes) in paper.split(' ').zip([30, 40]) {
            north.late(minutes, "retriage", json!({ "tag": "1001", "category": category }));
        }
        assert_eq!(
            (north.patient("1001").category, north.alerts()),
            (Some(Immediate), vec![CategoryConflict]),
            "{paper}"
        );
        north.settles("Delayed");
        assert_eq!((north.patient("1001").category, north.alerts()), (Some(Delayed), vec![]), "{paper}");
    }
}

#[test]
fn a_worsening_that_is_entered_late_brings_back_someone_released() {
    for minutes in [10, 90] {
        let (_, mut north, _) = both_know();
        north.clock += HOUR;
        north.does(deed("release").0, deed("release").1);
        north.clock += HOUR;
        north.late(minutes, "retriage", deed("worsening").1);
        assert_eq!((north.patient("1001").category, north.stages()), (Some(Immediate), vec![OnScene]));
    }
}

#[test]
fn an_undo_takes_a_diversion_with_it_and_is_questioned_if_another_relied_on_what_it_undid() {
    let (_, mut north, mut south) = both_know();
    let departure = north.departs("1001", "Medic 1", "SVH");
    north.does("divert", json!({ "tags": ["1001"], "hospital": "CMH" }));
    north.does("undo", json!({ "entries": departure }));
    assert_eq!(
        (north.stages(), &north.patient("1001").destination.hospital, north.alerts()),
        (vec![OnScene], &None, vec![])
    );

    let worsening = north.does(deed("worsening").0, deed("worsening").1);
    sync(&mut north, &mut south);
    south.does(deed("request").0, deed("request").1);
    north.does("undo", json!({ "entries": worsening }));
    sync(&mut north, &mut south);
    assert_eq!(south.alerts(), [Query]);
    south.settles("Restore it");
    assert_eq!((south.patient("1001").category, south.alerts()), (Some(Immediate), vec![]));
}

#[test]
fn a_second_departure_erases_no_trip_and_a_request_on_the_way_is_heard() {
    let (_, mut north, _) = both_know();
    north.departs("1001", "Medic 1", "SVH");
    north.does(deed("request").0, deed("request").1);
    assert!(north.patient("1001").awaiting_answer);
    north.departs("1001", "Medic 2", "SVH");
    assert_eq!((north.trips().len(), north.alerts()), (2, vec![DestinationConflict]));
    north.settles("SVH is right");
    assert_eq!((north.trips(), north.alerts()), (vec!["Medic 2 to SVH".to_owned()], vec![]));
}

#[test]
fn a_hospital_is_not_shown_as_told_of_a_category_that_it_has_not_seen() {
    let (mut control, mut north, mut south) = both_know();
    control.assigns("1001", "SVH");
    north.does(deed("worsening").0, deed("worsening").1);
    south.clock += HOUR;
    south.tags("1001", "minor");
    control.hears(&south);
    control.does("acknowledge", json!({ "tags": ["1001"], "hospital": "SVH" }));
    assert!(control.patient("1001").destination.acknowledged_at.is_some());
    control.hears(&north);
    assert_eq!(control.patient("1001").destination.acknowledged_at, None);
}

#[test]
fn a_closing_hides_no_request_from_the_desk_whichever_came_first() {
    for is_request_first in [true, false] {
        let (mut control, mut north, _) = both_know();
        let mut steps = [deed("request"), ("close_incident", json!({}))];
        steps.rotate_left(usize::from(!is_request_first));
        steps.into_iter().for_each(|(action, fields)| drop(north.does(action, fields)));
        north.does("describe_incident", json!({ "location": "Pier" }));
        sync(&mut control, &mut north);
        assert_eq!((control.picture.current_incidents().len(), control.alerts()), (1, vec![AfterClosing]));
        control.settles("Reviewed");
        assert_eq!((control.picture.current_incidents().len(), control.alerts()), (0, vec![]));
    }
}

#[test]
fn a_hospital_keeps_a_closed_incident_for_a_day_from_when_it_was_heard_of() {
    let (mut control, mut north, _) = both_know();
    north.clock -= WEEK;
    north.departs("1001", "Medic 1", "SVH");
    north.does("close_incident", json!({}));
    control.hears(&north);
    let listed = |hours: i64| {
        let (hospital, now) =
            (control.incident().plan.hospital("SVH").unwrap(), Timestamp(control.clock + hours * HOUR));
        receiving::receiving(&control.picture, hospital, now, now, |_| Some(Timestamp(control.clock))).incidents.len()
    };
    assert_eq!([listed(23), listed(25)], [1, 0]);
}

#[test]
fn of_two_head_counts_the_clearly_later_or_else_the_higher_shows_and_a_higher_is_never_passed_over_in_silence() {
    for (minutes, heads, shown, alerts) in
        [(20, 9, 9, 0), (0, 9, 9, 1), (0, 1, 3, 1), (20, 1, 1, 1), (-20, 9, 3, 1), (0, 3, 3, 0)]
    {
        let (_, mut north, mut south) = harbor();
        ["1", "2", "3"].into_iter().for_each(|tag| drop(north.tags(tag, "immediate")));
        north.does("count_tarps", json!({ "immediate": 3, "delayed": 0, "minor": 0 }));
        south.clock += minutes * 60_000;
        south.does("count_tarps", json!({ "immediate": heads, "delayed": 0, "minor": 0 }));
        sync(&mut north, &mut south);
        assert_eq!(
            (north.scene().tarps.head_count.unwrap().counted.immediate, north.alerts().len()),
            (shown, alerts),
            "{minutes} {heads}"
        );
        south.does("count_tarps", json!({ "immediate": 2, "delayed": 0, "minor": 0 }));
        assert_eq!((south.scene().tarps.head_count.unwrap().counted.immediate, south.alerts()), (2, vec![]));
    }
}

#[test]
fn releases_on_a_busier_tablet_do_not_mask_the_untagged() {
    let (_, mut north, mut south) = harbor();
    for tag in ["1", "2", "3"] {
        north.tags(tag, "minor");
        north.does("release", json!({ "tag": tag }));
    }
    south.clock += HOUR;
    south.does("count_tarps", json!({ "immediate": 0, "delayed": 0, "minor": 3 }));
    sync(&mut north, &mut south);
    assert_eq!(north.scene().tarps.head_count.unwrap().difference.minor, 3);
}

#[test]
fn a_death_gives_way_to_any_later_sign_of_life_but_not_to_the_moving_of_a_body() {
    let pulse = ("vitals", json!({ "tag": "1001", "vitals": { "pulse": 110 } }));
    let at_door = ("receive", json!({ "tag": "1001", "hospital": "SVH", "category": "immediate" }));
    let stories = [
        (vec![pulse], Minor, 1),
        (vec![deed("request")], Minor, 1),
        (vec![deed("move")], Minor, 1),
        (vec![deed("departure"), at_door], Minor, 1),
        (vec![deed("loading"), deed("departure"), deed("arrival")], Deceased, 0),
    ];
    for (story, category, alerts) in stories {
        let (_, mut north, _) = both_know();
        north.does(deed("death").0, deed("death").1);
        story.iter().for_each(|(action, fields)| drop(north.does(action, fields.clone())));
        assert_eq!((north.patient("1001").category, north.alerts().len()), (Some(category), alerts), "{story:?}");
    }
}

#[test]
fn what_is_entered_late_is_questioned_if_later_records_belie_it() {
    let cases = [
        ("departure", "death", Minor, CategoryConflict),
        ("departure", "worsening", Immediate, CategoryConflict),
        ("request", "departure", Minor, PlaceConflict),
        ("worsening", "departure", Immediate, PlaceConflict),
    ];
    for (now, earlier, category, alert) in cases {
        let (_, mut north, _) = both_know();
        north.clock += HOUR;
        north.does(deed(now).0, deed(now).1);
        north.late(25, deed(earlier).0, deed(earlier).1);
        assert_eq!((north.patient("1001").category, north.alerts()), (Some(category), vec![alert]), "{now} {earlier}");
    }
}

#[test]
fn vitals_or_a_treatment_that_race_a_release_or_a_death_keep_the_patient_in_care() {
    let vitals = ("vitals", json!({ "tag": "1001", "vitals": { "pulse": 150, "gcs": 6 } }));
    for (action, fields) in [vitals, ("treat", json!({ "tag": "1001", "treatment": "tourniquet" }))] {
        for ending in ["release", "death"] {
            let (_, mut north, mut south) = both_know();
            north.does(deed(ending).0, deed(ending).1);
            south.does(action, fields.clone());
            sync(&mut north, &mut south);
            assert_eq!((north.patient("1001").transportable, north.alerts().len()), (true, 1), "{action} {ending}");
        }
    }
}

#[test]
fn leaving_for_a_hospital_that_was_chosen_for_a_minor_does_not_answer_for_the_worsening() {
    let (mut control, mut north, _) = both_know();
    control.assigns("1001", "SVH");
    north.does(deed("worsening").0, deed("worsening").1);
    sync(&mut control, &mut north);
    north.does(deed("departure").0, deed("departure").1);
    assert_eq!(north.alerts(), [CategoryConflict]);
    north.settles("Hospital is right");
    assert_eq!(north.alerts(), []);
}

#[test]
fn a_request_for_air_is_lost_neither_to_another_request_nor_to_its_answer() {
    let by_air = json!({ "tags": ["1001"], "mode": "air" });
    let (_, mut north, mut south) = both_know();
    north.does("request_destination", by_air.clone());
    south.clock += HOUR;
    south.does(deed("request").0, deed("request").1);
    sync(&mut north, &mut south);
    assert_eq!(json!(north.patient("1001").destination.requested_mode), "air");

    let (mut control, mut north, _) = both_know();
    north.does(deed("request").0, deed("request").1);
    control.hears(&north);
    control.assigns("1001", "SVH");
    north.does("request_destination", by_air);
    control.hears(&north);
    assert!(control.patient("1001").awaiting_answer);
}

#[test]
fn a_closing_is_questioned_for_a_unit_with_no_destination_or_a_stranger_but_not_for_an_expected_arrival() {
    for (hospital, at_door, alerts) in [(None, None, 1), (Some("SVH"), Some("1001"), 0), (Some("SVH"), Some("2002"), 2)]
    {
        let (mut control, ..) = both_know();
        control.does("depart", json!({ "tags": ["1001"], "unit": "Medic 1", "hospital": hospital }));
        control.does("close_incident", json!({}));
        at_door.into_iter().for_each(|tag| drop(control.receives(tag, "SVH")));
        assert_eq!((control.alerts().len(), control.picture.current_incidents().len()), (alerts, alerts.min(1)));
    }
}

#[test]
fn a_doors_category_does_not_dispute_the_fields_for_having_come_first() {
    let (mut control, mut north, _) = harbor();
    north.tags("1001", "immediate");
    north.departs("1001", "Medic 1", "SVH");
    control.does("receive", json!({ "tag": "1001", "hospital": "SVH", "category": "delayed" }));
    control.hears(&north);
    let patient = control.patient("1001");
    assert_eq!((patient.category, patient.destination.hospital_category), (Some(Immediate), Some(Delayed)));
    assert_eq!(control.alerts(), []);
}

#[test]
fn someone_who_is_loaded_in_two_units_at_once_is_asked_about_until_one_is_chosen_or_leaves() {
    for has_left in [false, true] {
        let (_, mut north, mut south) = both_know();
        north.does("load", json!({ "tags": ["1001"], "unit": "Medic 1" }));
        south.does("load", json!({ "tags": ["1001"], "unit": "Medic 2" }));
        sync(&mut north, &mut south);
        assert_eq!(south.alerts(), [PlaceConflict]);
        if has_left {
            south.departs("1001", "Medic 1", "SVH");
        } else {
            south.settles("Medic 1");
        }
        assert_eq!((south.patient("1001").destination.unit.as_deref(), south.alerts()), (Some("Medic 1"), vec![]));
    }
}
