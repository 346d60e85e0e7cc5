use serde_json::json;
use tarpline_domain::{drill::play, drill::score, hospital::receiving, incident::reconciliation, *};

use crate::stations::*;

/// Until the program has nothing left to do.
fn play(station: &mut Station) {
    for _ in 0..500 {
        let moves = play::moves(&station.picture, station.incident(), Timestamp(station.clock), 0);
        if moves.is_empty() {
            return;
        }
        for (part, command) in moves {
            station.person = Some(part.player());
            station.command(command).unwrap();
        }
        station.person = None;
    }
    unreachable!("the drill does not come to rest");
}

fn score(station: &Station) -> String {
    score::drill(&station.picture, station.incident()).unwrap().score.unwrap().0
}

#[test]
fn every_scenario_plays_to_its_end_under_every_plan_with_everyone_accounted_for() {
    let sizes = Vec::from_iter(Scenario::built_in().iter().map(|scenario| scenario.cards.len()));
    assert_eq!(sizes, [12, 40, 150]);
    for (place, plan) in PLANS.iter().enumerate() {
        for size in [12, [40, 150, 40, 40][place]] {
            let mut tablet = Station::new(2);
            tablet.does("start_drill", json!({ "scenario": size.to_string(), "plan": plan.id }));
            play(&mut tablet);
            let unaccounted = reconciliation::reconciliation(&tablet.picture, tablet.incident()).unaccounted;
            assert_eq!((tablet.total(), unaccounted, tablet.alerts()), (size, 0, vec![]), "{}", plan.id);
            assert!(score(&tablet).starts_with(&format!("{size} of {size} right")));
        }
    }
}

#[test]
fn the_cards_mix_the_categories_as_intended() {
    let counts = Scenario::built_in().iter().map(|scenario| {
        let advised = scenario.cards.iter().map(|card| card.findings.advice(&PLANS[0].triage).unwrap());
        let counts: Counts = advised
            .map(|advice| if let Advice::Triage { category, .. } = advice { Some(category) } else { None })
            .collect();
        [counts.immediate, counts.delayed, counts.minor, counts.deceased]
    });
    assert_eq!(Vec::from_iter(counts), [[3, 3, 5, 1], [9, 11, 17, 3], [30, 38, 72, 10]]);
}

#[test]
fn the_program_waits_for_each_position_that_a_person_holds_and_takes_it_when_they_leave() {
    for position in
        ["triage", "treatment", "loading", "medcomm", "staging", "transportation", "morgue", "group_supervisor"]
    {
        let mut tablet = Station::new(2);
        tablet.does("start_drill", json!({ "scenario": "12", "plan": "ventura", "positions": [position] }));
        play(&mut tablet);
        assert!(!tablet.incident().closed, "{position}");
        tablet.does("take_positions", json!({ "positions": [] }));
        play(&mut tablet);
        assert!(tablet.incident().closed, "{position}");
    }
}

#[test]
fn triage_is_scored_against_the_cards_and_only_at_the_end() {
    let mut tablet = Station::new(2);
    tablet.does("start_drill", json!({ "scenario": "12", "plan": "ventura", "positions": ["triage"] }));
    let walkers =
        Vec::from_iter(Scenario::built_in()[0].cards.iter().filter(|card| card.findings.walking == Some(true)));
    for (card, category) in walkers.iter().zip(["minor", "minor", "immediate", "deceased"]) {
        tablet.tags(&card.tag, category);
    }
    tablet.tags("77", "minor");
    assert!(score::drill(&tablet.picture, tablet.incident()).unwrap().score.is_none());
    tablet.does("close_incident", json!({}));
    assert_eq!(
        score(&tablet),
        "2 of 12 right: 1 over-triaged, 1 under-triaged, 8 not triaged. 1 patient has no card's tag."
    );
}

#[test]
fn a_played_drill_touches_no_real_incident_or_hospital() {
    let (mut control, mut tablet, _) = harbor();
    control.reports("VCMC", [1, 1, 1]);
    tablet.hears(&control);
    let before = json!(control.scene());
    tablet.incident = Some("Practice".to_owned());
    tablet.does("start_drill", json!({ "scenario": "40", "plan": "ventura", "positions": ["group_supervisor"] }));
    play(&mut tablet);
    tablet.refuses("merge_incident", json!({ "with": "Harbor" }), "cannot be merged");
    control.hears(&tablet);
    assert_eq!(json!(control.scene()), before);
    let page = receiving::receiving(
        &control.picture,
        control.incident().plan.hospital("VCMC").unwrap(),
        Timestamp(0),
        Timestamp(0),
        |_| None,
    );
    assert_eq!(Vec::from_iter(page.incidents.iter().map(|incident| incident.name)), ["Harbor"]);
}
