use std::{
    cell::RefCell,
    collections::{BTreeMap, BTreeSet},
};

use proptest::{
    prelude::*,
    sample::Index,
    test_runner::{RngSeed, TestCaseResult, TestRunner},
};
use serde_json::{Value, json};
use tarpline_domain::{
    Fact, IncidentId, InviteId, LoggedEntry, PatientId, Picture, incident::scene, patient::moves, stations::enrollment,
};

use crate::stations::*;

/// Few, and alike, so that stations often race over the same patient.
const TAGS: [&str; 6] = ["CA001234", "ca-001234", "NV771234", "1234", "0007", "0008"];
const CATEGORIES: [&str; 4] = ["immediate", "delayed", "minor", "deceased"];
const HOSPITALS: [&str; 3] = ["VCMC", "SVH", "CMH"];
const INCIDENTS: [&str; 4] = ["Harbor", "Harbor", "Harbor", "Pier"];

type Step = (u8, [Index; 6]);

fn play(stations: &mut [Station; 3], (action, [who, one, two, three, four, five]): Step) {
    let (who, other) = (who.index(3), one.index(3));
    let (tag, second) = (*two.get(&TAGS), *three.get(&TAGS));
    let (category, hospital, unit) =
        (*four.get(&CATEGORIES), *four.get(&HOSPITALS), format!("Medic {}", three.index(2)));
    let (heard, other_id) = (stations[other].entries.clone(), stations[other].id);
    let station = &mut stations[who];
    station.incident = Some((*five.get(&INCIDENTS)).to_owned());
    station.clock += (three.index(5) as i64 - 2) * 86_400_000;
    let entry = two.get(&station.entries).id;
    let (action, fields) = match action {
        0..5 => return station.take(&heard),
        // A transfer that was cut short.
        5 => return station.take(&heard[..two.index(heard.len())]),
        6 => return station.launch += 1,
        7..9 => {
            let incident = station.picture.find_incident(station.incident.as_ref().unwrap());
            let alerts = incident.map(|incident| scene::scene(&station.picture, incident).alerts).unwrap_or_default();
            let remedies: Vec<_> = alerts.into_iter().flat_map(|alert| alert.remedies).collect();
            if !remedies.is_empty() {
                station.command(two.get(&remedies).command.clone()).ok();
            }
            return;
        }
        9 => {
            if let Ok(decision) = enrollment::enrol(&station.picture, other_id, None, InviteId([9; 16]), station.id) {
                station.write(decision.drafts);
            }
            return;
        }
        10..15 => {
            ("tag", json!({ "tag": tag, "category": category, "age": three.index(3), "sex": one.get(&["f", "m"]) }))
        }
        15 => ("ribbon", json!({ "category": category })),
        16 => ("replace_tag", json!({ "tag": tag, "new_tag": second })),
        17 => ("merge", json!({ "tag": tag, "with": second })),
        18 => ("split", json!({ "tag": tag, "station": other_id })),
        19 => ("move", json!({ "tag": tag, "area": three.get(&["minor", "loading"]) })),
        20 => ("count_tarps", json!({ "immediate": two.index(4), "delayed": 1, "minor": 2 })),
        21 => ("request_destination", json!({ "tags": [tag], "unit": unit })),
        22..24 => ("assign_destination", json!({ "tags": [tag], "hospital": hospital })),
        24 => ("load", json!({ "tags": [tag], "unit": unit, "hospital": hospital })),
        25 => ("depart", json!({ "tags": [tag, second], "unit": unit })),
        26 => ("arrive", json!({ "tag": tag, "hospital": hospital })),
        27 => ("release", json!({ "tag": tag })),
        28 => ("report_capacity", json!({ "hospital": hospital, "immediate": two.index(3), "delayed": 0, "minor": 1 })),
        29..32 => ("undo", json!({ "entries": [entry] })),
        32 => ("restore", json!({ "entries": [entry] })),
        33..35 => ("open_incident", json!({ "plan": "ventura" })),
        35 => (*two.get(&["close_incident", "reopen_incident"]), json!({})),
        36 => ("merge_incident", json!({ "with": two.get(&INCIDENTS) })),
        37 => ("describe_incident", json!({ "name": two.get(&INCIDENTS) })),
        38 => ("take_positions", json!({ "positions": [two.get(&["medcomm", "triage_team", "supply"])] })),
        39 => ("reorder", json!({ "tag": tag, "place": three.index(3) })),
        40 => ("divert", json!({ "tags": [tag], "hospital": hospital })),
        41 => ("treat", json!({ "tag": tag, "treatment": three.get(&["tourniquet", "tourniquets_off"]) })),
        42 => ("advise", json!({ "call": three.get(&["request", "departure", "notification"]), "tags": [tag] })),
        43 => (*two.get(&["stage_unit", "leave_staging"]), json!({ "unit": unit })),
        44 => (
            *two.get(&["request_resource", "receive_resource"]),
            json!({ "kind": "units", "item": "Bus", "quantity": 1 + three.index(3) }),
        ),
        45 => ("link_family", json!({ "tag": tag, "with": second })),
        46 => ("receive", json!({ "hospital": hospital, "tag": tag, "category": category })),
        47 => ("at_hospital", json!({ "hospital": hospital, "tag": tag, "outcome": three.get(&["ward", "died"]) })),
        48 => ("acknowledge", json!({ "hospital": hospital, "tags": [tag] })),
        49 => ("poll_capacity", json!({ "hospitals": [hospital] })),
        50 => ("add_site", json!({ "name": "Fairground", "immediate": two.index(3), "delayed": 2, "minor": 9 })),
        51 => ("report_status", json!({ "hospital": hospital, "status": { "state": two.get(&["open", "closed"]) } })),
        52 => ("revoke", json!({ "station": other_id })),
        _ => behind_the_scene(station, [one, two, three, four]),
    };
    // Many are refused, as for an unknown tag. That is part of a random history.
    station.try_to(action, fields).ok();
}

fn behind_the_scene(station: &Station, [kind, one, two, three]: [Index; 4]) -> (&'static str, Value) {
    // Mostly one that such a command can name.
    let is_named = |logged: &&LoggedEntry| {
        let fact = &logged.entry.fact;
        matches!(fact, Fact::ResourceRequested { .. } | Fact::Dispatch(_) | Fact::Resource(_) | Fact::Critique(_))
    };
    let entry = one.get(&Vec::from_iter(station.entries.iter().filter(is_named).chain(&station.entries[..1]))).id;
    let (hospital, unit, rest) =
        (two.get(&HOSPITALS), format!("Medic {}", two.index(2)), three.get(&["kept", "passed_up", "refused"]));
    let all = [
        ("declare_level", json!({ "level": two.get(&["Not an MCI", "Level I", "Level III"]) })),
        ("take_call", json!({ "plan": "ventura", "victims": two.index(30) })),
        ("send_units", json!({ "units": unit, "kind": "ambulance" })),
        (*three.get(&["cancel_unit", "unit_arrived"]), json!({ "sent": entry })),
        ("ask_resource", json!({ "hospital": hospital, "kind": "staff", "item": "Nurses", "quantity": 3 })),
        ("answer_request", json!({ "request": entry, "step": two.index(2), "sent": 1, "rest": rest })),
        (*three.get(&["receive_request", "withdraw_request"]), json!({ "request": entry })),
        ("assess_damage", json!({ "hospital": hospital, "condition": three.get(&["working", "out"]) })),
        ("open_site", json!({ "name": "Fairground", "kind": "Medical aid station" })),
        ("close_site", json!({ "name": "Fairground" })),
        ("give_notice", json!({ "title": "Radio", "text": unit })),
        ("lift_notice", json!({ "title": "Radio" })),
        ("hold_review", json!({ "on": "2026-12-01", "minutes": unit })),
        ("assign_action", json!({ "text": "Restock", "owner": unit, "due": "2026-06-01" })),
        ("close_action", json!({ "action": entry })),
        ("check_kit", json!({ "plan": "north-coast", "vehicle": unit, "found": { "Clipboard": three.index(2) } })),
    ];
    // The station that is heard from is chosen by `kind` too.
    all[(kind.index(997) + three.index(991)) % all.len()].clone()
}

/// The revision that it last showed, and the patients in its order.
type Screen = (u64, Vec<PatientId>);

/// As screens do, which keeps every index of the picture in use. What they are told has moved must give the true order.
fn follow(picture: &Picture, screens: &mut BTreeMap<IncidentId, Screen>) {
    for incident in picture.incidents() {
        scene::scene(picture, incident);
        let order = Vec::from_iter(incident.by_priority().iter().map(|patient| patient.id.clone()));
        let Some((since, mut shown)) = screens.insert(incident.id, (picture.revision(), order.clone())) else {
            continue;
        };
        let Some(moves) = moves::since(incident, since) else { continue };
        shown.retain(|id| !moves.gone.contains(&id) && moves.placed.iter().all(|(own, _)| *own != id));
        for (id, before) in moves.placed {
            shown.insert(
                before.map_or(0, |before| shown.iter().position(|own| *own == before).unwrap() + 1),
                id.clone(),
            );
        }
        assert_eq!(shown, order);
    }
}

/// Notes the kinds of alert that the history brought about.
fn one_picture(steps: Vec<Step>, shuffle: &[Index], alerts: &mut BTreeSet<String>) -> TestCaseResult {
    let mut stations: [Station; 3] = harbor().into();
    // Comparing twins takes several times as long as all the rest, so one station of every other history has one.
    let twinned = steps.len() % 6;
    stations.iter_mut().enumerate().filter(|(place, _)| *place != twinned).for_each(|(_, own)| own.twin.retire());
    let mut screens: [BTreeMap<IncidentId, Screen>; 3] = Default::default();
    for step in steps {
        play(&mut stations, step);
        let who = step.1[0].index(3);
        follow(&stations[who].picture, &mut screens[who]);
    }
    let all: Vec<_> = stations.iter().flat_map(|station| station.entries.clone()).collect();

    let mut rebuilt = Picture::new(Some(CONTROL));
    rebuilt.apply(all.iter().cloned());
    let expected = everything(&rebuilt);

    for station in &mut stations {
        station.take(&all);
        prop_assert_eq!(&everything(&station.picture), &expected);
    }

    let (mut shuffled, mut left) = (Picture::new(Some(CONTROL)), all.clone());
    for place in shuffle.iter().cycle().take(all.len()) {
        shuffled.apply([left.swap_remove(place.index(left.len()))]);
        shuffled.apply([place.get(&all).clone()]);
    }
    prop_assert_eq!(everything(&shuffled), expected);
    let scenes = rebuilt.incidents().into_iter().map(|incident| scene::scene(&rebuilt, incident));
    alerts.extend(scenes.flat_map(|scene| scene.alerts).map(|alert| format!("{:?}", alert.kind)));
    Ok(())
}

/// `SEEDS=500` tries more.
#[test]
fn any_order_and_any_duplication_of_entries_gives_one_picture() {
    let seeds = std::env::var("SEEDS").map_or(8, |seeds| seeds.parse().unwrap());
    let histories =
        (prop::collection::vec((0..63u8, any::<[Index; 6]>()), 0..150), prop::collection::vec(any::<Index>(), 500));
    let alerts = RefCell::default();
    for seed in 0..seeds {
        let config = ProptestConfig {
            cases: 40,
            rng_seed: RngSeed::Fixed(seed),
            failure_persistence: None,
            ..Default::default()
        };
        let outcome = TestRunner::new(config)
            .run(&histories, |(steps, shuffle)| one_picture(steps, &shuffle, &mut alerts.borrow_mut()));
        assert!(outcome.is_ok(), "Seed {seed} failed: {outcome:?}");
    }
    // Histories in which nothing races would agree whatever the rules were.
    for race in ["CategoryConflict", "DestinationConflict", "PossibleDuplicate", "IncidentOpenedTwice", "AfterClosing"]
    {
        assert!(alerts.borrow().contains(race), "no history had a {race}");
    }
}
