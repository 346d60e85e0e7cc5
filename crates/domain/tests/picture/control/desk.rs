//! What the desk and a hospital are shown must be true, and what they must hear must sound.

use serde_json::{Value, json};
use tarpline_domain::{
    Alarm, AlarmKind, Inbound, PerTarp, PollState, Receiving, Timestamp, alarm,
    command::{order, receipt},
    control::{contact, figures, requests, scene_news},
    hospital::{capacity, inbound, receiving},
    incident::reconciliation,
};

use crate::stations::{PLANS, Station, harbor, sync};

fn receiving<'a>(control: &'a Station, hospital: &str) -> Receiving<'a> {
    let (hospital, now) = (control.incident().plan.hospital(hospital).unwrap(), Timestamp(control.clock));
    receiving::receiving(&control.picture, hospital, now, now, |_| None)
}

fn inbound(control: &Station, hospital: &str) -> Inbound {
    inbound::inbound(&control.picture, &receiving(control, hospital))
}

fn alarms(control: &Station, hospital: Option<&str>, heard: &[String]) -> Vec<Alarm> {
    let (now, heard) = (Timestamp(control.clock), |_: Option<&str>, key: &str| heard.iter().any(|one| one == key));
    match hospital {
        Some(name) => alarm::hospital::alarms(&control.picture, &receiving(control, name), now, &heard),
        None => alarm::desk::alarms(&control.picture, now, &heard, |_| false),
    }
}

fn kinds(alarms: &[Alarm]) -> Vec<AlarmKind> {
    alarms.iter().map(|alarm| alarm.kind).collect()
}

/// Each request's label, unit, and hospital or else why it has none.
fn queue(control: &Station) -> Vec<String> {
    let each = requests::request_queue(&control.picture, control.incident()).requests.into_iter().map(|one| {
        let (label, to) =
            (&control.incident().patient(&one.patient).unwrap().label, one.hospital.as_deref().or(one.lack));
        format!("{label} {}: {}", one.unit.as_deref().unwrap_or("alone"), to.unwrap())
    });
    each.collect()
}

/// Ventura's hospitals have presets, so each says first that it has no room.
fn with_no_room() -> (Station, Station) {
    let (mut control, mut tablet, _) = harbor();
    for hospital in control.incident().plan.clone().hospitals.iter() {
        control.reports(&hospital.name, [0, 0, 0]);
    }
    sync(&mut control, &mut tablet);
    (control, tablet)
}

fn asks(station: &mut Station, patients: &[(&str, &str)], unit: Option<&str>) {
    patients.iter().for_each(|(tag, category)| drop(station.tags(tag, category)));
    let tags = Vec::from_iter(patients.iter().map(|(tag, _)| tag));
    station.does("request_destination", json!({ "tags": tags, "unit": unit }));
}

fn receipt(station: &Station, command: Value) -> String {
    let given = serde_json::from_value(json!({ "incident": "Harbor", "command": command })).unwrap();
    let context = tarpline_domain::Context { station: station.id, random: [7; 16], plans: &PLANS, person: None };
    let decision = order::decide(&station.picture, given, &context, Timestamp(station.clock)).unwrap();
    receipt::decision_in_words(&station.picture, &decision, station.id)
}

#[test]
fn a_receipt_names_every_hospital() {
    let (mut control, ..) = harbor();
    ["1", "2", "3"].into_iter().for_each(|tag| drop(control.tags(tag, "minor")));
    let to = |hospitals: [&str; 3]| {
        let each = ["1", "2", "3"].into_iter().zip(hospitals).map(|(tag, to)| json!({ "tag": tag, "hospital": to }));
        json!({ "assign_each": { "assignments": Vec::from_iter(each) } })
    };
    assert_eq!(receipt(&control, to(["CMH", "SVH", "SVH"])), "Assigned: 1 to CMH and 2 to SVH");
    assert_eq!(receipt(&control, to(["SVH"; 3])), "Assigned to SVH");
    control.assigns("1", "CMH");
    control.assigns("1", "SVH");
    control.assigns("2", "CMH");
    let told = receipt(&control, json!({ "acknowledge": { "hospital": "CMH", "tags": ["1", "2"] } }));
    assert_eq!(told, "CMH knows that they are not coming (1); CMH acknowledged (1)");
}

#[test]
fn requests_go_by_unit_the_most_urgent_first_and_then_the_longest_wait() {
    let (mut control, _) = with_no_room();
    control.reports("VCMC", [9, 9, 9]);
    asks(&mut control, &[("1", "minor"), ("2", "delayed")], Some("Medic 1"));
    asks(&mut control, &[("3", "delayed"), ("4", "minor")], None);
    asks(&mut control, &[("5", "minor"), ("6", "immediate")], Some("Medic 2"));
    let expected = ["6 Medic 2", "5 Medic 2", "2 Medic 1", "1 Medic 1", "3 alone", "4 alone"];
    assert_eq!(queue(&control), expected.map(|who| format!("{who}: VCMC")));
}

#[test]
fn no_room_is_said_only_when_no_hospital_has_any() {
    let (mut control, _) = with_no_room();
    asks(&mut control, &[("1", "immediate"), ("2", "immediate")], Some("Medic 1"));
    assert_eq!(queue(&control), ["1 Medic 1: No room", "2 Medic 1: No room"]);
    control.reports("VCMC", [1, 0, 0]);
    assert_eq!(queue(&control), ["1 Medic 1: Split load", "2 Medic 1: Split load"]);
    let shortage = requests::request_queue(&control.picture, control.incident()).shortage;
    assert_eq!(shortage.unwrap(), "For 2 patients, there is room only in another unit or a smaller load.");
    control.reports("VCMC", [2, 0, 0]);
    asks(&mut control, &[("3", "immediate")], None);
    assert_eq!(queue(&control).iter().filter(|line| line.ends_with("VCMC")).count(), 2);
    assert!(queue(&control).iter().all(|line| !line.contains("No room")), "{:?}", queue(&control));
}

#[test]
fn the_total_is_what_is_left_and_an_overload_takes_nothing_from_other_hospitals() {
    let (mut control, _) = with_no_room();
    control.reports("VCMC", [1, 0, 0]);
    control.reports("SVH", [3, 4, 5]);
    control.reports("CMH", [7, 7, 7]);
    control.does("report_status", json!({ "hospital": "CMH", "status": { "state": "closed" } }));
    for (tag, hospital) in [("1", "VCMC"), ("2", "VCMC"), ("3", "SVH")] {
        control.tags(tag, "immediate");
        control.assigns(tag, hospital);
    }
    let (picture, incident) = (&control.picture, control.incident());
    let left = figures::figures(picture, incident, &capacity::hospitals(picture, incident)).room_left;
    assert_eq!(left, PerTarp { immediate: 2, delayed: 4, minor: 5 });
}

#[test]
fn nobody_on_the_road_is_accounted_for() {
    let (mut control, ..) = harbor();
    let verdict = |control: &Station| {
        reconciliation::verdict(&reconciliation::reconciliation(&control.picture, control.incident()))
    };
    control.tags("1", "minor");
    control.departs("2", "Medic 1", "SVH");
    assert_eq!(verdict(&control).verdict, "1 patient not accounted for and 1 arrival not confirmed.");
    control.departs("1", "Medic 1", "SVH");
    assert_eq!(
        (verdict(&control).verdict.as_str(), verdict(&control).is_settled),
        ("2 arrivals not confirmed.", false)
    );
    control.does("receive_each", json!({ "hospital": "SVH", "tags": ["1", "2"] }));
    assert_eq!(
        (verdict(&control).verdict.as_str(), verdict(&control).is_settled),
        ("Every recorded patient is accounted for.", true)
    );
}

#[test]
fn a_unit_s_arrival_is_all_or_none_and_logs_nobody_twice() {
    let (mut control, ..) = harbor();
    [("1", "SVH"), ("2", "SVH"), ("3", "CMH")]
        .into_iter()
        .for_each(|(tag, to)| drop(control.departs(tag, "Medic 1", to)));
    control.refuses("receive_each", json!({ "hospital": "SVH", "tags": ["1", "3"] }), "not bound for SVH");
    control.receives("1", "SVH");
    assert_eq!(control.does("receive_each", json!({ "hospital": "SVH", "tags": ["1", "2"] })).len(), 1);
}

#[test]
fn a_scan_that_names_no_incident_goes_to_the_one_that_sent_the_tag_and_else_to_a_real_one() {
    let (mut control, ..) = harbor();
    control.departs("1001", "Medic 1", "SVH");
    for (name, drill, tag) in [("Elm", false, "2001"), ("Practice", true, "3001")] {
        control.incident = Some(name.to_owned());
        control.does("open_incident", json!({ "plan": "ventura", "drill": drill }));
        control.departs(tag, "Medic 2", "SVH");
    }
    control.incident = None;
    ["1001", "3001", "9001"].into_iter().for_each(|tag| drop(control.receives(tag, "SVH")));
    let arrived = |name: &str| {
        let all = control.picture.find_incident(name).unwrap().patients();
        Vec::from_iter(all.filter(|one| one.destination.arrived_at.is_some()).map(|one| one.label.as_str()))
    };
    assert_eq!(["Harbor", "Elm", "Practice"].map(arrived), [["1001"], ["9001"], ["3001"]]);
}

#[test]
fn inbound_is_by_unit_in_order_of_eta_and_silence_in_a_hazmat_incident_is_not_clean() {
    let (mut control, ..) = harbor();
    control.does("describe_incident", json!({ "nature": "hazmat" }));
    control.does("set_travel", json!({ "hospital": "SVH", "minutes": 20 }));
    ["1", "2", "3", "4", "5"].into_iter().for_each(|tag| drop(control.tags(tag, "delayed")));
    control.assigns("1", "SVH");
    for (tag, unit, eta) in
        [("2", "Medic 1", Some(30)), ("3", "Medic 2", None), ("4", "Medic 3", Some(5)), ("5", "medic-1", None)]
    {
        control.does("depart", json!({ "tags": [tag], "unit": unit, "hospital": "SVH", "eta_minutes": eta }));
    }
    control.does("describe", json!({ "tag": "4", "contamination": "decontaminated" }));
    let all = inbound(&control, "SVH").patients;
    let order = Vec::from_iter(all.iter().map(|one| (one.patient.as_str(), one.is_estimate)));
    assert_eq!(order, [("4", false), ("3", true), ("2", false), ("5", false), ("1", false)]);
    assert_eq!(all[2].load, all[3].load);
    assert_eq!(
        [all[0].contamination, all[1].contamination],
        [Some("Decontaminated"), Some("Hazmat: decon not recorded")]
    );
}

#[test]
fn the_desk_hears_of_an_incident_a_request_and_an_overload_that_grows() {
    let (mut control, mut tablet) = with_no_room();
    let mut heard = Vec::new();
    assert_eq!(kinds(&alarms(&control, None, &heard)), [AlarmKind::Incident]);
    heard.extend(alarms(&control, None, &heard).remove(0).keys);
    asks(&mut tablet, &[("1", "immediate"), ("2", "immediate"), ("3", "immediate")], None);
    control.hears(&tablet);
    let request = alarms(&control, None, &heard).remove(0);
    assert_eq!(
        (request.title.as_str(), request.detail.as_str()),
        ("Harbor: 3 new requests for a destination", "3 Immediate")
    );
    control.command(request.command.unwrap()).unwrap();

    control.assigns("1", "SVH");
    let second = control.assigns("2", "SVH");
    let overload = alarms(&control, None, &heard).remove(0);
    assert_eq!(overload.title, "SVH is over its capacity by 2 Immediate");
    heard.extend(overload.keys);
    control.does("undo", json!({ "entries": second }));
    assert_eq!(kinds(&alarms(&control, None, &heard)), []);
    control.does("assign_destination", json!({ "tags": ["2", "3"], "hospital": "SVH" }));
    assert_eq!(kinds(&alarms(&control, None, &heard)), [AlarmKind::Overload]);
}

#[test]
fn a_hospital_hears_an_immediate_first_and_the_desk_sees_how_far_its_poll_has_got() {
    let (mut control, ..) = harbor();
    control.reports("SVH", [5, 5, 5]);
    control.does("poll_capacity", json!({ "hospitals": ["SVH", "CMH"] }));
    control.tags("1", "delayed");
    control.assigns("1", "SVH");
    let svh = |control: &Station, heard: &[String]| alarms(control, Some("SVH"), heard);
    assert_eq!(kinds(&svh(&control, &[])), [AlarmKind::Poll, AlarmKind::Incident, AlarmKind::Inbound]);
    let heard = svh(&control, &[]).remove(0).keys;
    control.command(svh(&control, &heard).remove(0).command.unwrap()).unwrap();
    assert_eq!(kinds(&svh(&control, &heard)), []);
    control.does("retriage", json!({ "tag": "1", "category": "immediate" }));
    assert_eq!(kinds(&svh(&control, &heard)), [AlarmKind::InboundImmediate]);

    control.assigns("1", "VCMC");
    let is_heard = |hospital: Option<&str>, key: &str| hospital == Some("SVH") && heard.contains(&key.to_owned());
    let contacts = contact::contacts(&control.picture, control.incident(), &is_heard, |_| false);
    let of = |name| {
        contacts
            .iter()
            .find(|one| one.name == name)
            .map(|one| (one.poll, one.untold.len(), one.withdrawn.len()))
            .unwrap()
    };
    assert_eq!(
        ["SVH", "CMH", "VCMC"].map(of),
        [(PollState::Seen, 0, 1), (PollState::Unseen, 0, 0), (PollState::NotAsked, 1, 0)]
    );
}

#[test]
fn last_month_s_all_clear_and_bed_poll_sound_nothing_today() {
    let (mut control, ..) = harbor();
    control.does("poll_beds", json!({ "hospitals": ["SVH"] }));
    control.does("send_bulletin", json!({ "bulletin": "all_clear" }));
    control.does("close_incident", json!({}));
    assert_eq!(kinds(&alarms(&control, Some("SVH"), &[])), [AlarmKind::Bulletin, AlarmKind::BedPoll]);
    control.clock += 30 * 24 * 3_600_000;
    assert_eq!(kinds(&alarms(&control, Some("SVH"), &[])), []);
}

#[test]
fn the_scene_s_estimate_notes_hazards_and_requests_reach_the_desk() {
    let (mut control, mut tablet, _) = harbor();
    tablet.does("describe_incident", json!({ "estimate": 45 }));
    tablet.does("note", json!({ "text": "Staging moved" }));
    tablet.does("post", json!({ "kind": "location", "name": "hazards", "value": "Diesel on the road" }));
    tablet.does("request_resource", json!({ "kind": "units", "item": "Bus", "quantity": 3 }));
    tablet.does("receive_resource", json!({ "kind": "units", "item": "Bus", "quantity": 1 }));
    control.does("note", json!({ "text": "The desk's own" }));
    control.hears(&tablet);
    let news = scene_news::scene_news(&control.picture, control.incident());
    let lines = Vec::from_iter(news.lines.iter().map(|line| line.text.as_str()));
    assert_eq!(
        lines,
        [
            "Estimates 45 patients",
            "Staging moved",
            "hazards: Diesel on the road",
            "Requested 3 × Bus",
            "Received 1 × Bus"
        ]
    );
    assert_eq!((news.hazards.as_deref(), news.wanted[0].outstanding), (Some("Diesel on the road"), 2));
}

#[test]
fn the_desk_is_cautioned_only_of_an_overload_that_these_patients_would_make() {
    let (mut control, _) = with_no_room();
    control.reports("VCMC", [2, 0, 0]);
    control.reports("SVH", [1, 0, 0]);
    control.tags("9", "minor");
    control.assigns("9", "CMH");
    control.does("report_status", json!({ "hospital": "SPH", "status": { "state": "closed" } }));
    asks(&mut control, &[("1", "immediate"), ("2", "immediate")], Some("Medic 1"));
    let patients = ["1", "2"].map(|tag| control.patient(tag).id.clone());
    let cautions = requests::cautions(&control.picture, control.incident(), &patients);
    let of = |name| cautions.iter().find(|(hospital, _)| hospital == name).map(|(_, caution)| caution.as_str());
    assert_eq!(["VCMC", "SVH", "SPH"].map(of), [None, Some("Over by 1 Immediate"), Some("Closed")]);
}

#[test]
fn the_desk_knows_who_is_coming_from_every_incident_and_whom_the_all_clear_has_not_reached() {
    let (mut control, ..) = harbor();
    control.departs("1001", "Medic 1", "SVH");
    control.does("send_bulletin", json!({ "bulletin": "all_clear" }));
    for (name, drill) in [("Elm", false), ("Practice", true)] {
        control.incident = Some(name.to_owned());
        control.does("open_incident", json!({ "plan": "ventura", "drill": drill }));
        control.departs("2001", "Medic 2", "SVH");
    }
    control.incident = Some("Harbor".to_owned());
    let owed = |is_heard: bool| {
        let all = contact::contacts(&control.picture, control.incident(), &|_, _| is_heard, |_| false).into_iter();
        Vec::from_iter(all.filter(|one| one.is_owed_all_clear).map(|one| (one.name, one.coming.not_assessed)))
    };
    assert_eq!((owed(false), owed(true)), (vec![("SVH".to_owned(), 2)], vec![]));
}
