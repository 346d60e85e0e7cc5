use serde_json::json;
use tarpline_domain::{
    hospital::network, stations::enrollment, stations::neighbours, stations::reach, stations::tablets, *,
};

use crate::stations::*;

/// A Control Facility, or with `number` another, a tablet of it.
fn station(number: u8, facility: u8) -> Station {
    let mut station = Station::new(number);
    station.picture = Picture::new(Some(StationId([facility; 32])));
    station
}

fn links(one: &mut Station, other: &mut Station) {
    for _ in 0..2 {
        let invite = InviteId([other.id.0[0]; 16]);
        one.write_apart(
            neighbours::link(&one.picture, other.id, "https://sample.test".to_owned(), invite, one.id).unwrap().drafts,
        );
        std::mem::swap(one, other);
    }
}

/// Only what `from` would let it have.
fn fetches(to: &mut Station, from: &Station) {
    let reach = reach::reach(&from.picture, to.id).unwrap();
    to.take(&Vec::from_iter(from.entries.iter().filter(|one| reach.covers_log(one.author, one.scope)).cloned()));
}

fn meet(one: &mut Station, other: &mut Station) {
    fetches(one, other);
    fetches(other, one);
}

fn shown(station: &Station) -> serde_json::Value {
    json!([station.scene(), station.incident().by_priority()])
}

/// Shasta with Harbor open, its tablet, and its neighbour Butte.
fn region() -> (Station, Station, Station) {
    let ((mut shasta, mut tablet, _), mut butte) = (harbor(), station(20, 20));
    shasta.does("name_control", json!({ "name": "Shasta" }));
    butte.does("name_control", json!({ "name": "Butte" }));
    links(&mut shasta, &mut butte);
    ["1", "2", "3"].into_iter().for_each(|tag| drop(tablet.tags(tag, "immediate")));
    shasta.hears(&tablet);
    meet(&mut shasta, &mut butte);
    tablet.hears(&shasta);
    (shasta, tablet, butte)
}

#[test]
fn neighbours_share_status_and_chosen_incidents_and_keep_their_own_plans_and_polls() {
    let (mut shasta, _, mut butte) = region();
    shasta.does("report_status", json!({ "hospital": "VCMC", "status": { "state": "closed" } }));
    shasta.does("poll_beds", json!({ "hospitals": ["VCMC"] }));
    meet(&mut shasta, &mut butte);
    assert_eq!(
        network::status_of(&butte.picture, tarpline_domain::HospitalName::of("VCMC")).unwrap().state,
        HospitalState::Closed
    );
    assert!(butte.picture.incidents().is_empty() && network::bed_poll(&butte.picture).is_none());
    assert_eq!((butte.picture.control_name(), tablets::tablets(&butte.picture).len()), (Some("Butte"), 0));

    let shared = shasta.does("share_incident", json!({ "with": "butte" }));
    meet(&mut shasta, &mut butte);
    assert_eq!((butte.total(), shown(&butte)), (3, shown(&shasta)));
    butte.refuses("assign_destination", json!({ "tags": ["1"], "hospital": "SVH" }), "Shasta has control");

    shasta.does("undo", json!({ "entries": shared }));
    shasta.tags("4", "minor");
    meet(&mut shasta, &mut butte);
    assert_eq!(butte.total(), 3);
}

#[test]
fn a_hand_over_shares_the_incident_and_is_no_alert() {
    let (mut shasta, mut tablet, mut butte) = region();
    shasta.assigns("1", "VCMC");
    shasta.does("hand_over", json!({ "to": "Butte" }));
    shasta.refuses("assign_destination", json!({ "tags": ["2"], "hospital": "SVH" }), "Butte has control");
    meet(&mut shasta, &mut butte);
    butte.assigns("2", "SVH");
    meet(&mut shasta, &mut butte);
    tablet.hears(&shasta);
    assert_eq!(tablet.patient("2").destination.hospital_source, Some(Source::Control));
    assert_eq!((tablet.alerts(), tablet.scene().controller), (vec![], "Butte".to_owned()));
    tablet.refuses("take_control", json!({}), "Only the Control Facility");
}

#[test]
fn destinations_from_both_while_apart_are_an_alert_in_any_order_until_they_agree() {
    let (mut shasta, mut tablet, mut butte) = region();
    tablet.write(neighbours::fail_over(&tablet.picture, tablet.id, butte.id, |_| false).drafts);
    assert!(neighbours::fail_over(&tablet.picture, tablet.id, butte.id, |_| true).drafts.is_empty());
    meet(&mut tablet, &mut butte);
    butte.does("take_control", json!({}));
    butte.assigns("2", "SVH");
    shasta.assigns("1", "VCMC");
    shasta.hears(&tablet);
    meet(&mut shasta, &mut butte);
    assert_eq!((shasta.alerts(), shown(&shasta)), (vec![AlertKind::TwoControls], shown(&butte)));

    let mut backwards = station(3, 1);
    shasta.entries.iter().rev().for_each(|entry| backwards.take(std::slice::from_ref(entry)));
    assert_eq!(everything(&backwards.picture), everything(&shasta.picture));

    butte.settles("Shasta has control");
    meet(&mut shasta, &mut butte);
    shasta.assigns("3", "VCMC");
    assert_eq!(shasta.alerts(), []);
}

#[test]
fn a_neighbour_has_no_say_over_our_tablets_and_its_other_neighbours_get_nothing() {
    let (mut shasta, tablet, mut butte) = region();
    let mut yuba = station(30, 30);
    yuba.does("name_control", json!({ "name": "Yuba" }));
    links(&mut butte, &mut yuba);
    shasta.does("share_incident", json!({ "with": "Butte" }));
    butte.refuses("revoke", json!({ "station": tablet.id }), "No tablet");
    butte.write(vec![Draft::new(Scope::Network, Fact::Revoked { station: tablet.id }, Vec::new())]);
    meet(&mut shasta, &mut butte);
    meet(&mut yuba, &mut butte);
    meet(&mut shasta, &mut butte);
    assert_eq!(reach::reach(&shasta.picture, tablet.id), Some(Reach::Everything));
    assert!(reach::reach(&shasta.picture, yuba.id).is_none() && shasta.entries.iter().all(|one| one.author != yuba.id));
    assert!(yuba.entries.iter().all(|one| [yuba.id, butte.id].contains(&one.author)));
    butte.refuses("share_incident", json!({ "with": "Yuba" }), "shared with Shasta");
}

#[test]
fn unlinking_keeps_what_the_neighbours_tablets_had_delivered_and_holds_the_rest() {
    let (mut shasta, _, mut butte) = region();
    let mut theirs = station(21, 20);
    butte.write_apart(enrollment::enrol(&butte.picture, theirs.id, None, InviteId([9; 16]), butte.id).unwrap().drafts);
    shasta.does("share_incident", json!({ "with": "Butte" }));
    meet(&mut shasta, &mut butte);
    theirs.hears(&butte);
    theirs.tags("4", "minor");
    fetches(&mut shasta, &theirs);
    shasta.does("revoke", json!({ "station": butte.id }));
    theirs.tags("5", "minor");
    fetches(&mut shasta, &theirs);
    assert_eq!((shasta.total(), reach::reach(&shasta.picture, theirs.id)), (4, None));
}
