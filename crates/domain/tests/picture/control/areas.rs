//! Where a scene is, and so whom it calls and which hospitals are near.

use serde_json::{Value, json};
use tarpline_domain::{Position, command_post::job_aids, control::desk, incident::reconciliation, review::logs};

use crate::stations::*;

fn scene(plan: &str, particulars: Value) -> Station {
    let (mut control, ..) = harbor_under(plan);
    control.does("describe_incident", particulars);
    control
}

/// Of the hospitals that a Minor could go to.
fn nearest(control: &mut Station) -> String {
    for room in control.scene().hospitals {
        control.reports(&room.hospital.name, [0, 0, 1]);
    }
    control.tags("1", "minor");
    control.proposed().remove(0)
}

#[test]
fn region_3_hails_its_areas_control_however_the_place_is_given() {
    for (particulars, control, hospital) in [
        (json!({ "lat": 39.146, "lon": -121.591 }), "Yuba Control", "Rideout"),
        (json!({ "zone": "Yuba" }), "Yuba Control", "Rideout"),
        (json!({ "zone": "butte control" }), "Butte Control", "Enloe"),
        (json!({ "zone": "Quincy" }), "Butte Control", "Plumas District"),
        (json!({ "location": "Highway 70 near Marysville, CA 95901" }), "Yuba Control", "Rideout"),
        (json!({ "location": "Oroville Dam Blvd, Yuba City" }), "Yuba Control", "Rideout"),
        (json!({ "location": "I-5 at Mount Shasta" }), "Shasta Control", "Mercy Mt. Shasta"),
        (json!({ "location": "I-5, Mt. Shasta" }), "Shasta Control", "Mercy Mt. Shasta"),
        (json!({ "location": "Hwy 70, Yuba County" }), "Yuba Control", "Rideout"),
        (json!({ "zone": "Tehama" }), "Shasta Control", "St. Elizabeth"),
        (json!({ "location": "Oroville Dam" }), "Butte Control", "Oroville"),
        (json!({ "location": "Marysville Road" }), "Shasta Control", "Mercy Redding"),
        (json!({ "lat": 40.306, "lon": -121.006 }), "Shasta Control", "Seneca"),
        (json!({ "lat": 40.14, "lon": -120.13 }), "Renown", "Banner Lassen"),
    ] {
        let mut station = scene("region-3", particulars.clone());
        let found = nearest(&mut station);
        assert_eq!([station.scene().controller, found], [control, hospital], "{particulars}");
    }
}

#[test]
fn a_scene_with_no_place_is_put_where_its_control_facility_is() {
    let (mut control, ..) = harbor_under("region-3");
    control.does("post", json!({ "kind": "contact", "name": "Destinations from", "value": "Yuba Control" }));
    assert_eq!(nearest(&mut control), "Rideout");
    assert!(control.proposals().proposals[0].reasons[0].ends_with("by ground from Marysville"));
    assert_eq!(
        desk::control_desk(&control.picture, control.incident()).to_poll,
        ["Rideout", "Biggs-Gridley", "Colusa"]
    );
}

#[test]
fn each_of_centrals_zones_has_a_point_and_a_disaster_control_facility() {
    for (zone, facility, hospital) in [
        ("1", "RMC", "Madera Community"),
        ("Zone 2", "RMC", "AMC Hanford"),
        ("3", "RMC", "Coalinga Regional"),
        ("4", "RMC", "RMC"),
        ("5", "KDMC", "KDMC"),
    ] {
        let mut control = scene("central-california", json!({ "zone": zone }));
        assert_eq!([nearest(&mut control), control.scene().controller], [hospital, "Base Hospital"]);
        control.does("describe_incident", json!({ "estimate": 10 }));
        assert_eq!(control.scene().controller, format!("Disaster Control Facility ({facility})"));
    }
}

#[test]
fn venturas_base_hospital_for_trauma_is_the_catchments_trauma_center() {
    for (location, nature, expected) in [
        ("Simi Valley", "trauma", "Base Hospital (LRHMC)"),
        ("Ojai", "trauma", "Base Hospital (VCMC)"),
        ("Ojai", "medical", "Base Hospital"),
    ] {
        assert_eq!(scene("ventura", json!({ "location": location, "nature": nature })).scene().controller, expected);
    }
}

#[test]
fn positions_have_their_plans_titles_duties_and_call_signs() {
    let aid = |control: &Station, position| {
        job_aids::job_aids(&control.picture, control.incident())
            .into_iter()
            .find(|aid| aid.position == position)
            .unwrap()
    };
    let [mut ventura, region, central] = ["ventura", "region-3", "central-california"].map(|plan| harbor_under(plan).0);
    let [own, usual] = [&ventura, &region].map(|control| aid(control, Position::Transportation));
    assert_eq!([own.title, usual.title], ["Patient Transportation Group Supervisor", "Transportation Unit Leader"]);
    assert_eq!(own.steps.len(), usual.steps.len() + 1);
    ventura.does("take_positions", json!({ "positions": ["transportation"] }));
    let log = logs::activity(&ventura.picture, ventura.incident(), CONTROL, None);
    assert!(log.iter().any(|line| line.text == "Took Patient Transportation Group Supervisor"));

    let signs =
        [Position::BranchDirector, Position::Staging].map(|position| aid(&central, position).call_sign.unwrap());
    assert_eq!(signs, ["Harbor Medical Branch", "Harbor Ambulance"]);
    assert!(
        aid(&central, Position::GroupSupervisor).steps.contains(&"Call the Incident Commander Harbor IC.".to_owned())
    );
}

#[test]
fn an_estimate_makes_north_coasts_mci_and_venturas_reminder_of_records() {
    let level = |estimate| scene("north-coast", json!({ "estimate": estimate })).scene().level.map(|level| level.name);
    assert_eq!([level(9), level(40)], [None, Some("MCI".to_owned())]);
    let control = scene("ventura", json!({ "estimate": 20 }));
    assert!(reconciliation::reconciliation(&control.picture, control.incident()).follow_up[0].contains("24 hours"));
}
