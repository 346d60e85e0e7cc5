use serde_json::json;
use tarpline_domain::{AlertKind::DestinationConflict, Category, Source, Stage, transport::boarding, transport::trips};

use crate::stations::*;

fn bound_for(station: &Station) -> (Stage, &str, Source) {
    let destination = &station.patient("1001").destination;
    (destination.stage, destination.hospital.as_deref().unwrap(), destination.hospital_source.unwrap())
}

#[test]
fn an_arrival_outranks_a_departure_which_outranks_an_assignment_which_outranks_the_fields_plan() {
    let (mut control, mut triage, _) = harbor();
    triage.tags("1001", "minor");
    control.hears(&triage);
    control.assigns("1001", "SVH");
    triage.does("load", json!({ "tags": ["1001"], "unit": "Medic 4", "hospital": "CMH" }));
    assert_eq!(bound_for(&triage), (Stage::OnScene, "CMH", Source::Plan));
    sync(&mut control, &mut triage);
    assert_eq!((bound_for(&triage), triage.alerts()), ((Stage::OnScene, "SVH", Source::Control), vec![]));

    triage.does("depart", json!({ "tags": ["1001"], "unit": "Medic 4", "hospital": "PVH" }));
    sync(&mut control, &mut triage);
    control.assigns("1001", "SPH");
    assert_eq!(
        (bound_for(&control), control.alerts()),
        ((Stage::Departed, "PVH", Source::Departure), vec![DestinationConflict])
    );
    control.settles("PVH is right");
    assert_eq!(control.alerts(), []);

    control.does("arrive", json!({ "tag": "1001", "hospital": "VCMC" }));
    assert_eq!(
        (bound_for(&control), control.alerts()),
        ((Stage::Arrived, "VCMC", Source::Arrival), vec![DestinationConflict])
    );
}

#[test]
fn controls_own_assignment_wins_a_race_with_one_heard_by_radio() {
    let (mut control, mut medcomm, _) = harbor();
    medcomm.tags("1001", "minor");
    control.hears(&medcomm);
    control.assigns("1001", "SVH");
    medcomm.tags("1002", "minor");
    medcomm.assigns("1001", "CMH");
    sync(&mut control, &mut medcomm);
    assert_eq!(
        (bound_for(&medcomm), medcomm.alerts()),
        ((Stage::OnScene, "SVH", Source::Control), vec![DestinationConflict])
    );
    medcomm.assigns("1001", "CMH");
    assert_eq!((bound_for(&medcomm), medcomm.alerts()), ((Stage::OnScene, "CMH", Source::Radio), vec![]));
}

#[test]
fn a_request_waits_until_it_is_answered_and_can_be_made_again() {
    let (mut control, mut medcomm, _) = harbor();
    medcomm.does("tag", json!({ "tag": "1001", "category": "immediate", "injury": "chest" }));
    medcomm.does("request_destination", json!({ "tags": ["1001"] }));
    let call = "Base Hospital, MEDCOMM. Requesting destinations for Immediate chest, tag 1001.";
    assert_eq!(medcomm.scene().request_call.unwrap().words, call);
    control.hears(&medcomm);
    control.assigns("1001", "VCMC");
    sync(&mut control, &mut medcomm);
    assert!(!medcomm.patient("1001").awaiting_answer);
    medcomm.does("request_destination", json!({ "tags": ["1001"] }));
    assert!(medcomm.patient("1001").awaiting_answer);
}

#[test]
fn a_departure_waits_for_neither_a_tag_nor_a_destination() {
    let (mut control, _, mut transport) = harbor();
    transport.does("depart", json!({ "tags": ["1001"], "unit": "Police 7" }));
    control.hears(&transport);
    assert_eq!((control.scene().summary.counts.not_assessed, control.scene().summary.awaiting_answer), (1, 1));
    control.assigns("1001", "SVH");
    assert_eq!((bound_for(&control), control.alerts()), ((Stage::Departed, "SVH", Source::Control), vec![]));
}

#[test]
fn a_unit_carries_several_patients_to_the_assigned_hospital_and_makes_another_trip() {
    let (_, _, mut transport) = harbor();
    ["1", "2", "3"].into_iter().for_each(|tag| drop(transport.tags(tag, "minor")));
    transport.assigns("1", "SVH");
    transport.does("depart", json!({ "tags": ["1", "2", "1"], "unit": "Copter 8", "mode": "air" }));
    transport.does("depart", json!({ "tags": ["3"], "unit": "copter8", "hospital": "cmh" }));
    let log = trips::transport(&transport.picture, transport.incident());
    let trips: Vec<_> =
        log.trips.iter().map(|trip| json!([trip.unit, trip.mode, trip.hospital, trip.patients])).collect();
    assert_eq!(trips, [json!(["Copter 8", "air", "SVH", ["1", "2"]]), json!(["Copter 8", "air", "CMH", ["3"]])]);
    assert_eq!(log.units.len(), 1);
}

#[test]
fn one_patient_logged_in_two_units_is_an_alert() {
    let (_, mut north, mut south) = harbor();
    north.does("depart", json!({ "tags": ["1001"], "unit": "Medic 4", "hospital": "SVH" }));
    south.does("depart", json!({ "tags": ["1001"], "unit": "Medic 9", "hospital": "SVH" }));
    sync(&mut north, &mut south);
    assert_eq!(north.alerts(), [DestinationConflict]);
}

#[test]
fn boarding_patients_bound_for_two_hospitals_brings_a_caution() {
    let (_, _, mut transport) = harbor();
    for (tag, hospital) in [("1", "SVH"), ("2", "CMH")] {
        transport.tags(tag, "minor");
        transport.assigns(tag, hospital);
    }
    let both = [transport.patient("1").id.clone(), transport.patient("2").id.clone()];
    let caution = |chosen: Option<&str>| {
        boarding::boarding(&transport.picture, transport.incident(), &both, None, chosen.map(Into::into), None).caution
    };
    assert!(caution(None).unwrap().contains("assigned to CMH and SVH"));
    assert!(caution(Some("SVH")).unwrap().contains("Control assigned 2 to CMH"));
}

#[test]
fn a_unit_that_leaves_for_two_hospitals_or_a_closed_one_is_an_alert() {
    let (_, _, mut transport) = harbor_under("region-3");
    for (tag, hospital) in [("1", "Enloe"), ("2", "Feather River")] {
        transport.tags(tag, "minor");
        transport.assigns(tag, hospital);
    }
    transport.does("depart", json!({ "tags": ["1", "2"], "unit": "Medic 4" }));
    assert_eq!(transport.alerts(), [tarpline_domain::AlertKind::HospitalClosed, DestinationConflict]);
    transport.command(transport.scene().alerts[1].remedies[0].command.clone()).unwrap();
    let trips = trips::transport(&transport.picture, transport.incident()).trips;
    assert_eq!((trips.len(), trips[0].hospital.as_deref()), (1, Some("Enloe")));
}

#[test]
fn tag_retriage_departure_and_arrival_give_one_picture_in_every_order() {
    let (mut control, mut triage, mut transport) = harbor();
    let (opening, mut treatment) = (control.entries.clone(), Station::new(4));
    triage.tags("1", "immediate");
    treatment.hears(&triage);
    treatment.tags("1", "delayed");
    transport.hears(&treatment);
    transport.does("depart", json!({ "tags": ["1"], "unit": "Medic 4", "hospital": "VCMC" }));
    control.hears(&transport);
    control.does("arrive", json!({ "tag": "1", "hospital": "VCMC" }));
    assert_eq!(
        (control.patient("1").category, control.patient("1").destination.stage),
        (Some(Category::Delayed), Stage::Arrived)
    );

    let four = &control.entries[opening.len()..];
    let orders = (0..256_usize).map(|number| [0, 2, 4, 6].map(|shift| (number >> shift) % 4));
    let orders = Vec::from_iter(orders.filter(|order| (0..4).all(|place| order.contains(&place))));
    assert_eq!((four.len(), orders.len()), (4, 24));
    for order in orders {
        let mut reader = Station::new(5);
        reader.take(&opening);
        order.iter().for_each(|place| reader.take(&four[*place..=*place]));
        assert_eq!(everything(&reader.picture), everything(&control.picture), "{order:?}");
    }
}

#[test]
fn a_settled_destination_is_reopened_only_by_news_that_differs() {
    for (arrival, is_reopened) in [("VCMC", false), ("SVH", true)] {
        let (mut control, mut transport, _) = harbor();
        transport.tags("1", "minor");
        control.hears(&transport);
        control.assigns("1", "SVH");
        transport.does("depart", json!({ "tags": ["1"], "unit": "Medic 4", "hospital": "VCMC" }));
        control.hears(&transport);
        assert_eq!(control.alerts().len(), 1);
        control.does("settle", json!({ "tag": "1", "cause": "destinations_differ" }));
        control.does("receive", json!({ "hospital": arrival, "tag": "1" }));
        assert_eq!(control.alerts().len(), usize::from(is_reopened));
    }
}
