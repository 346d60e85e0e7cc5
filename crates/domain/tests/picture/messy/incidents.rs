//! Incidents that are opened twice, merged, or named again.

use serde_json::json;
use tarpline_domain::{AlertKind::*, Category::*, Stage::*, stations::bringing, *};

use super::opens;
use crate::stations::*;

#[test]
fn last_weeks_namesake_is_another_incident_on_any_station() {
    let (mut control, ..) = harbor();
    control.tags("1001", "minor");
    control.departs("1001", "Medic 1", "SVH");
    let mut apart = Station::new(3);
    (control.clock, apart.clock) = (control.clock + WEEK, apart.clock + WEEK);
    opens(&mut apart, "Harbor", json!({ "plan": "ventura" }));
    apart.tags("1001", "immediate");
    apart.hears(&control);
    assert_eq!((apart.stages(), apart.alerts()), (vec![OnScene], vec![IncidentOpenedTwice]));
    opens(&mut control, "Harbor", json!({ "plan": "ventura" }));
    assert_eq!(control.total(), 0);
    sync(&mut control, &mut apart);
    assert_eq!((control.stages(), control.picture.incidents().len()), (vec![OnScene], 2));
}

#[test]
fn a_merge_across_plans_keeps_both_plans_hospitals() {
    let (mut control, ..) = harbor_under("north-coast");
    opens(&mut control, "East", json!({ "plan": "region-3" }));
    control.departs("1001", "Medic 1", "Mercy Redding");
    control.does("merge_incident", json!({ "with": "Harbor" }));
    let incident = control.picture.incidents()[0];
    let (hospital, now) = (incident.plan.hospital("Mercy Redding").unwrap(), Timestamp(control.clock));
    let page = hospital::receiving::receiving(&control.picture, hospital, now, now, |_| None);
    assert_eq!((incident.plan.id.as_str(), page.incidents[0].patients.len()), ("north-coast", 1));
}

#[test]
fn a_guest_brings_what_stood_and_what_was_still_in_question() {
    let (_, mut north, mut south) = harbor();
    north.tags("1002", "minor");
    south.hears(&north);
    north.tags("1001", "immediate");
    north.tags("1002", "delayed");
    south.clock += HOUR;
    south.does("note", json!({ "text": "Wind" }));
    south.does("note", json!({ "text": "Rain" }));
    south.tags("1001", "deceased");
    south.does("release", json!({ "tag": "1002" }));
    north.hears(&south);
    let (mut host, ..) = harbor();
    for _ in 0..2 {
        let facts = bringing::patient_facts(&north.picture, north.incident());
        host.write_apart(bringing::bring_in(host.incident(), facts, false, host.id).unwrap().drafts);
    }
    assert_eq!(["1001", "1002"].map(|tag| host.patient(tag).category), [Some(Immediate), Some(Delayed)]);
    assert_eq!((host.stages(), host.alerts()), (vec![OnScene; 2], vec![Query; 2]));
}

#[test]
fn closing_one_half_of_an_incident_that_was_opened_twice_takes_nobody_out_of_the_count() {
    let [mut north, mut south] = [2, 3].map(Station::new);
    for (station, tag) in [(&mut north, "1001"), (&mut south, "1002")] {
        opens(station, "Harbor", json!({ "plan": "ventura" }));
        station.tags(tag, "immediate");
    }
    north.does("close_incident", json!({}));
    sync(&mut north, &mut south);
    assert_eq!((south.total(), south.incident().closed, south.alerts()), (2, false, vec![IncidentOpenedTwice]));
}

#[test]
fn merging_two_incidents_that_each_had_a_tag_asks_about_it_even_if_that_comes_later() {
    let (mut control, mut north, _) = harbor();
    ["1001", "1002"].into_iter().for_each(|tag| drop(control.tags(tag, "minor")));
    opens(&mut north, "East", json!({ "plan": "ventura" }));
    control.hears(&north);
    north.tags("1001", "minor");
    control.does("merge_incident", json!({ "with": "East" }));
    control.hears(&north);
    let alerts = incident::scene::scene(&control.picture, control.picture.incidents()[0]).alerts;
    assert_eq!(json!([alerts.len(), alerts[0].tags]), json!([1, ["1001"]]));
}

#[test]
fn a_hospitals_aftercare_does_not_keep_last_weeks_namesake_going() {
    let (mut control, ..) = harbor();
    control.receives("1001", "SVH");
    control.clock += WEEK;
    control.does("at_hospital", json!({ "tag": "1001", "hospital": "SVH", "outcome": "discharged" }));
    opens(&mut control, "Harbor", json!({ "plan": "ventura" }));
    assert_eq!(control.total(), 0);
}

#[test]
fn a_drill_takes_neither_the_name_of_a_real_incident_that_is_going_on_nor_its_arrival() {
    let (mut control, ..) = harbor();
    let mut apart = Station::new(3);
    (control.clock, apart.clock) = (control.clock + 20 * HOUR, apart.clock + 21 * HOUR);
    control.tags("1001", "minor");
    opens(&mut apart, "Harbor", json!({ "plan": "ventura", "drill": true }));
    control.hears(&apart);
    control.refuses("tag", json!({ "tag": "1002", "category": "minor" }), "More than one open incident");

    let (mut control, ..) = harbor();
    opens(&mut control, "Practice", json!({ "plan": "ventura", "drill": true }));
    control.receives("1001", "SVH");
    control.clock += WEEK;
    opens(&mut control, "Elm", json!({ "plan": "ventura" }));
    control.departs("1001", "Medic 1", "SVH");
    control.incident = Some("Practice".to_owned());
    control.receives("1001", "SVH");
    control.incident = Some("Elm".to_owned());
    assert_eq!(control.stages(), [Arrived]);
}

#[test]
fn namesakes_that_are_separated_keep_what_their_own_tablets_recorded_and_ask_about_shared_tags() {
    let [mut north, mut south] = [2, 3].map(Station::new);
    let ids = [&mut north, &mut south].map(|station| {
        opens(station, "Harbor", json!({ "plan": "ventura" }));
        station.tags("1001", "minor");
        station.incident().id.to_string()
    });
    sync(&mut north, &mut south);
    south.tags("1002", "minor");
    south.departs("1001", "Medic 1", "SVH");
    south.settles("Two incidents");
    for (id, stages) in ids.into_iter().zip([vec![OnScene], vec![Departed, OnScene]]) {
        south.incident = Some(id);
        assert_eq!((south.stages(), south.alerts()), (stages, vec![Query]));
    }
}
