use serde_json::json;
use tarpline_domain::{
    GapKind::*, Timestamp, incident::overview, incident::reconciliation, patient::search, review::logs,
};

use crate::stations::*;

fn takes(station: &mut Station, person: &str, positions: &[&str]) {
    station.person = Some(person.to_owned());
    station.does("take_positions", json!({ "positions": positions }));
}

fn holders(station: &Station) -> Vec<String> {
    station.post().holders.iter().map(|holder| format!("{}: {}", holder.position.word(), holder.person)).collect()
}

#[test]
fn taking_a_held_position_is_a_hand_over_but_a_team_has_many_members() {
    let (_, mut north, mut south) = harbor();
    takes(&mut north, "Alpha", &["medcomm", "triage_team"]);
    south.hears(&north);
    takes(&mut south, "Bravo", &["medcomm", "triage_team"]);
    sync(&mut north, &mut south);
    assert_eq!(holders(&north), ["Triage team: Alpha", "Triage team: Bravo", "MEDCOMM: Bravo"]);

    // The tablet itself changes hands.
    takes(&mut south, "Charlie", &["medcomm"]);
    assert_eq!(holders(&south), ["Triage team: Alpha", "MEDCOMM: Charlie"]);
    let log = |person| {
        Vec::from_iter(
            logs::activity(&south.picture, south.incident(), south.id, Some(person)).into_iter().map(|line| line.text),
        )
    };
    assert_eq!(log("Bravo"), ["Took Triage team", "MEDCOMM handed over from Alpha", "MEDCOMM handed over from Bravo"]);
}

#[test]
fn two_who_take_one_position_apart_are_both_shown_until_one_leaves() {
    let (_, mut north, mut south) = harbor();
    takes(&mut north, "Alpha", &["supply"]);
    takes(&mut south, "Bravo", &["supply"]);
    sync(&mut north, &mut south);
    assert_eq!(holders(&north).len(), 2);
    takes(&mut north, "Alpha", &[]);
    assert_eq!(holders(&north), ["Medical Supply: Bravo"]);
}

#[test]
fn a_delivery_fills_the_oldest_request_first_and_the_rest_is_kept() {
    let (_, mut supply, _) = harbor();
    for (action, item, quantity) in
        [("request", "Oxygen", 2), ("request", "Oxygen", 3), ("receive", "oxygen", 4), ("receive", "Oxygen", 3)]
    {
        supply.does(&format!("{action}_resource"), json!({ "kind": "supplies", "item": item, "quantity": quantity }));
    }
    let lines: Vec<_> = supply.post().requests.iter().map(|line| (line.asked, line.came, line.outstanding)).collect();
    assert_eq!(lines, [(2, 2, 0), (3, 3, 0), (0, 2, 0)]);
}

#[test]
fn the_reconciliation_puts_each_loose_end_under_its_heading() {
    let (_, mut tablet, _) = harbor();
    ["WAITING", "ASSIGNED", "LOST", "GOING", "THERE", "HOME"]
        .into_iter()
        .for_each(|tag| drop(tablet.tags(tag, "minor")));
    tablet.tags("DEAD", "deceased");
    tablet.does("count_tarps", json!({ "immediate": 1, "delayed": 0, "minor": 6 }));
    tablet.assigns("ASSIGNED", "SVH");
    tablet.does("depart", json!({ "tags": ["LOST"], "unit": "Car" }));
    tablet.does("depart", json!({ "tags": ["GOING"], "unit": "Bus", "hospital": "SVH" }));
    tablet.does("arrive", json!({ "tag": "THERE", "hospital": "SVH" }));
    tablet.does("release", json!({ "tag": "HOME" }));

    let reconciliation = reconciliation::reconciliation(&tablet.picture, tablet.incident());
    let gaps: Vec<_> = reconciliation.gaps.iter().map(|gap| (gap.kind, gap.tags[0].as_str(), gap.tags.len())).collect();
    let expected = [
        (NoDestination, "WAITING"),
        (NotDeparted, "ASSIGNED"),
        (LeftWithoutDestination, "LOST"),
        (NotInMorgue, "DEAD"),
        (ArrivalUnconfirmed, "GOING"),
        (DepartureUnlogged, "THERE"),
    ];
    assert_eq!((gaps, reconciliation.unaccounted), (expected.map(|(kind, tag)| (kind, tag, 1)).to_vec(), 3));
    assert!(reconciliation.uncounted.unwrap().contains("found 1 more"));
}

#[test]
fn the_all_clear_is_not_offered_while_anyone_living_is_on_scene() {
    let (_, mut tablet, _) = harbor();
    tablet.tags("1", "minor");
    tablet.tags("2", "deceased");
    assert!(tablet.post().calls[2].words.contains("Not clear yet: 1 patient is on scene."));
    tablet.does("depart", json!({ "tags": ["1"], "unit": "Bus" }));
    assert!(
        tablet.post().calls[2]
            .words
            .ends_with("All clear. No patients remain. 1 transported, 0 refused or released, 1 deceased on scene.")
    );
}

#[test]
fn the_chart_follows_categories_and_departures_and_a_wrong_clock_does_not_stretch_it() {
    let (_, mut tablet, mut wrong) = harbor();
    let start = tablet.clock;
    wrong.clock = 0;
    wrong.tags("OLD", "minor");
    tablet.hears(&wrong);
    for (minute, action, fields) in [
        (5, "tag", json!({ "tag": "1", "category": "delayed" })),
        (15, "tag", json!({ "tag": "1", "category": "immediate" })),
        (35, "depart", json!({ "tags": ["1"], "unit": "Medic 4" })),
    ] {
        tablet.clock = start + minute * 60_000;
        tablet.does(action, fields);
    }
    let steps = overview::overview(&tablet.picture, tablet.incident(), Timestamp(start + 60 * 60_000)).over_time;
    let at = |minute: usize| [steps[minute].1.immediate, steps[minute].1.delayed, steps[minute].1.minor];
    assert_eq!([at(2), at(10), at(20), at(60)], [[0, 0, 1], [0, 1, 1], [1, 0, 1], [0, 0, 1]]);
}

#[test]
fn a_search_puts_the_ends_of_tags_before_their_middles() {
    let (_, mut tablet, _) = harbor();
    ["CA123499", "CA991234", "1234", "5678"].into_iter().for_each(|tag| drop(tablet.tags(tag, "minor")));
    tablet.does("describe", json!({ "tag": "5678", "name": "Échantillon, José" }));
    assert_eq!(json!(search::search(tablet.incident(), "12-34")), json!(["1234", "CA991234", "CA123499"]));
    assert_eq!(json!(search::search(tablet.incident(), "jose echant")), json!(["5678"]));
}

#[test]
fn closing_finds_the_shortfall_that_the_tarps_show() {
    let (_, mut tablet, _) = harbor();
    for tag in ["1", "2", "3"] {
        tablet.tags(tag, "minor");
        tablet.does("release", json!({ "tag": tag }));
    }
    tablet.does("count_tarps", json!({ "immediate": 0, "delayed": 0, "minor": 2 }));
    let uncounted = |tablet: &Station| reconciliation::reconciliation(&tablet.picture, tablet.incident()).uncounted;
    assert_eq!(tablet.scene().tarps.head_count.unwrap().difference.minor, 2);
    assert!(uncounted(&tablet).unwrap().contains("found 2 more"));
    tablet.tags("4", "minor");
    tablet.tags("5", "delayed");
    assert_eq!(uncounted(&tablet), None);
}
