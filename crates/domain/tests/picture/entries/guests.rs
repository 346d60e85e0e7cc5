use serde_json::json;
use tarpline_domain::{review::history, stations::bringing, stations::guests, stations::reach, stations::tablets, *};

use crate::stations::*;

fn admits(host: &mut Station, number: u8) -> Station {
    let mut guest = Station::new(number);
    host.write_apart(
        guests::admit(&host.picture, host.incident().id, guest.id, Some("Medic 7"), host.id).unwrap().drafts,
    );
    guest.hears(host);
    guest
}

/// Quarry, with one patient, known to the Control Facility alone.
fn another_incident(control: &mut Station) -> IncidentId {
    control.incident = Some("Quarry".to_owned());
    control.does("open_incident", json!({ "plan": "ventura" }));
    control.tags("Q1", "minor");
    let id = control.incident().id;
    control.incident = Some("Harbor".to_owned());
    id
}

#[test]
fn a_guest_cannot_reach_another_incident_by_merging_renaming_or_admitting() {
    let (mut control, mut host, _) = harbor();
    let quarry = another_incident(&mut control);
    let (mut guest, stranger) = (admits(&mut host, 7), StationId([8; 32]));
    let (here, there) = (Scope::Incident(host.incident().id), Scope::Incident(quarry));
    assert!(guests::admit(&guest.picture, guest.incident().id, stranger, None, guest.id).is_err());
    let renamed = Particulars { name: Some("Quarry".to_owned()), ..Particulars::default() };
    for (scope, fact) in [
        (here, Fact::Joined { with: quarry }),
        (here, Fact::Described(Box::new(renamed))),
        (here, Fact::Closed),
        (here, Fact::Admitted { station: stranger, name: "Friend".to_owned(), through: None }),
        (there, Fact::Admitted { station: guest.id, name: "Me".to_owned(), through: None }),
        (there, Fact::Patient((&Tag::parse("Q2").unwrap()).into(), PatientFact::Triaged(Category::Minor))),
    ] {
        let decision = Decision { incident: None, drafts: vec![Draft::new(scope, fact, Vec::new())] };
        assert!(guests::may_record(&guest.picture, guest.id, &decision).is_err());
        guest.write(decision.drafts);
    }
    guest.tags("G1", "delayed");
    control.hears(&guest);

    let reach = reach::reach(&control.picture, guest.id).unwrap();
    assert!(reach.covers(here) && !reach.covers(there) && reach::reach(&control.picture, stranger).is_none());
    assert!(
        !reach::may_write(&control.picture, guest.id, there)
            && !reach::may_write(&control.picture, guest.id, Scope::Network)
    );
    assert_eq!((control.total(), control.incident().closed), (1, false));
    assert_eq!(control.picture.incident(quarry).unwrap().patients().count(), 1);
    assert_eq!(history::history(&control.picture, control.patient("G1"), CONTROL)[0].station, "Medic 7");
}

#[test]
fn a_guests_capacity_report_counts_in_its_own_incident_alone() {
    let (mut control, mut host, _) = harbor();
    another_incident(&mut control);
    let mut guest = admits(&mut host, 7);
    guest.reports("SVH", [1, 2, 3]);
    control.hears(&guest);
    assert_eq!(control.room("SVH"), Some([1, 2, 3]));
    control.incident = Some("Quarry".to_owned());
    assert_eq!(control.room("SVH"), None);
}

#[test]
fn a_guest_follows_its_incident_into_a_merge_and_out_again() {
    let (mut control, mut host, _) = harbor();
    let quarry = another_incident(&mut control);
    let guest = admits(&mut host, 7);
    control.hears(&host);
    control.does("merge_incident", json!({ "with": "Quarry" }));
    assert!(reach::reach(&control.picture, guest.id).unwrap().covers(Scope::Incident(quarry)));
    control.incident = Some(host.incident().id.to_string());
    control.does("separate_incident", json!({ "from": quarry }));
    assert_eq!(reach::reach(&control.picture, guest.id), Some(Reach::Guest(guest.id, [host.incident().id].into())));
}

#[test]
fn a_guest_whom_a_revoked_tablet_admitted_is_held_apart_in_any_order() {
    let (mut control, mut host, mut other) = harbor();
    let mut earlier = admits(&mut host, 7);
    control.hears(&host);
    control.does("revoke", json!({ "station": host.id }));
    let mut later = admits(&mut host, 8);
    earlier.tags("1", "minor");
    later.tags("2", "minor");
    for guest in [&earlier, &later] {
        control.hears(guest);
        guest.entries.iter().rev().for_each(|entry| other.take(std::slice::from_ref(entry)));
    }
    assert_eq!(other.total(), 2);
    sync(&mut control, &mut other);
    assert_eq!(
        (
            control.total(),
            reach::reach(&control.picture, earlier.id).is_some(),
            reach::reach(&control.picture, later.id)
        ),
        (1, true, None)
    );
    assert_eq!(tablets::tablets(&control.picture).last().unwrap().held.len(), 1);

    // Revoking it in its turn accepts what has come.
    control.does("revoke", json!({ "station": later.id }));
    assert_eq!((control.total(), reach::reach(&control.picture, later.id)), (2, None));
}

#[test]
fn patients_brought_along_race_with_the_hosts_and_are_brought_once() {
    let (_, mut host, _) = harbor();
    host.tags("1", "immediate");
    let (mut guest, mut at_home) = (admits(&mut host, 7), Station::new(9));
    at_home.does("open_incident", json!({ "plan": "north-coast" }));
    at_home.tags("1", "minor");
    at_home.tags("2", "immediate");
    at_home.tags("2", "delayed");
    let facts = bringing::patient_facts(&at_home.picture, at_home.incident());
    assert!(bringing::bring_in(guest.incident(), facts.clone(), true, guest.id).is_err());
    for expected in [3, 0] {
        let drafts = bringing::bring_in(guest.incident(), facts.clone(), false, guest.id).unwrap().drafts;
        assert_eq!(guest.write_apart(drafts).len(), expected);
    }
    sync(&mut host, &mut guest);
    assert_eq!(["1", "2"].map(|tag| host.patient(tag).category), [Some(Category::Immediate), Some(Category::Delayed)]);
    assert_eq!(host.alerts(), [AlertKind::CategoryConflict]);
}

#[test]
fn one_false_tick_does_not_stop_later_reports_from_being_later() {
    let (mut control, mut tablet, _) = harbor();
    tablet.tags("1", "minor");
    let mut entry = tablet.entries.pop().unwrap();
    entry.entry.tick = u64::MAX;
    control.take(&[entry]);
    for (launch, room) in [(9, 1), (3, 2)] {
        control.launch = launch;
        control.reports("SVH", [room, 0, 0]);
    }
    assert_eq!(control.room("SVH"), Some([2, 0, 0]));
}
