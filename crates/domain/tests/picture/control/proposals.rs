//! Each plan's rules for who goes where.

use serde_json::{Value, json};
use tarpline_domain::{Proposals, proposal};

use crate::stations::{Station, harbor_under};

const REDDING: (f64, f64) = (40.55, -122.39);
const FRESNO: (f64, f64) = (36.83, -119.77);

fn control_at(plan: &str, (lat, lon): (f64, f64), rooms: &[(&str, [i32; 3])]) -> Station {
    let (mut control, ..) = harbor_under(plan);
    control.does("describe_incident", json!({ "lat": lat, "lon": lon }));
    for (hospital, room) in rooms {
        control.reports(hospital, *room);
    }
    control
}

impl Station {
    fn wants(&mut self, tag: &str, category: &str, mut details: Value) {
        self.readies(tag, category);
        if details.is_object() {
            details["tag"] = json!(tag);
            self.does("describe", details);
        }
    }

    fn proposals(&self) -> Proposals {
        proposal::propose(&self.picture, self.incident()).unwrap()
    }

    /// In the order of their tags.
    fn proposed(&self) -> Vec<String> {
        let mut all = self.proposals().proposals;
        all.sort_by(|one, other| one.tags.cmp(&other.tags));
        all.into_iter().map(|proposal| proposal.hospital.unwrap_or_default()).collect()
    }

    fn hears_status(&mut self, hospital: &str, state: &str) {
        self.does("report_status", json!({ "hospital": hospital, "status": { "state": state } }));
    }
}

#[test]
fn a_higher_team_takes_a_minor_only_where_the_plan_allows_and_no_immediate_needs_it() {
    let mut control = control_at("region-3", REDDING, &[("Mercy Redding", [1, 0, 0])]);
    control.wants("1", "minor", Value::Null);
    assert_eq!(control.proposed(), ["Mercy Redding"]);
    control.wants("2", "immediate", Value::Null);
    assert_eq!(control.proposed(), ["", "Mercy Redding"]);
    let Proposals { shortage, ways_out, .. } = control.proposals();
    assert_eq!(shortage.unwrap(), "No room is known for 1 patient.");
    assert!(ways_out.iter().any(|way| way.contains("MHOAC")));

    let mut control = control_at("central-california", FRESNO, &[("RMC", [1, 0, 0])]);
    control.wants("1", "minor", Value::Null);
    assert_eq!(control.proposed(), [""]);
}

#[test]
fn the_time_limit_outweighs_a_trauma_centre_and_an_entered_time_the_estimate() {
    let oroville = (39.5, -121.55);
    let mut control = control_at("region-3", oroville, &[("Oroville", [1, 0, 0]), ("Mercy Redding", [1, 0, 0])]);
    control.wants("1", "immediate", Value::Null);
    assert_eq!(control.proposed(), ["Oroville"]);
    control.does("set_travel", json!({ "hospital": "Mercy Redding", "minutes": 25 }));
    assert_eq!(control.proposed(), ["Mercy Redding"]);
    assert_eq!(control.proposals().proposals[0].reasons[0], "25 min by ground, as entered");
}

#[test]
fn air_goes_to_the_farthest_helipad_within_the_limit() {
    let rooms = ["Mercy Redding", "St. Elizabeth", "Modoc"].map(|name| (name, [2, 0, 0]));
    let mut control = control_at("region-3", REDDING, &rooms);
    control.wants("1", "immediate", Value::Null);
    control.wants("2", "immediate", Value::Null);
    control.does("request_destination", json!({ "tags": ["2"], "mode": "air" }));
    assert_eq!(control.proposed(), ["Mercy Redding", "St. Elizabeth"]);

    let mut control = control_at("region-3", REDDING, &[("Glenn", [2, 0, 0])]);
    control.wants("1", "immediate", Value::Null);
    control.does("request_destination", json!({ "tags": ["1"], "mode": "air" }));
    assert_eq!(control.proposals().proposals[0].reasons, ["No hospital with a helipad has room for this Immediate"]);
}

#[test]
fn a_hospital_on_advisory_comes_last_and_a_closed_one_never() {
    let mut control = control_at("region-3", REDDING, &[("Mercy Redding", [0, 0, 5]), ("Trinity", [0, 0, 1])]);
    control.wants("1", "minor", Value::Null);
    control.wants("2", "minor", Value::Null);
    control.hears_status("Mercy Redding", "advisory");
    assert_eq!(control.proposed(), ["Trinity", "Mercy Redding"]);
    control.hears_status("Mercy Redding", "closed");
    assert_eq!(control.proposed(), ["Trinity", ""]);
}

#[test]
fn one_vehicle_goes_to_one_hospital() {
    let mut control = control_at("region-3", REDDING, &[("Mercy Redding", [0, 0, 1]), ("Trinity", [0, 0, 3])]);
    for tag in ["1", "2"] {
        control.wants(tag, "minor", Value::Null);
    }
    control.does("request_destination", json!({ "tags": ["1", "2"], "unit": "Medic 1" }));
    assert_eq!(control.proposed(), ["Trinity", "Trinity"]);
    control.assigns("1", "Trinity");
    assert_eq!(control.proposed(), ["Trinity"]);
}

#[test]
fn trauma_burns_and_children_go_to_their_centres() {
    let rooms = ["St. Agnes", "RMC", "Valley Children's"].map(|name| (name, [5, 5, 5]));
    let mut control = control_at("central-california", FRESNO, &rooms);
    control.wants("1", "immediate", json!({ "age": 40 }));
    control.wants("2", "delayed", json!({ "burn": true }));
    control.wants("3", "delayed", json!({ "age": 40 }));
    assert_eq!(control.proposed(), ["RMC", "RMC", "St. Agnes"]);

    let mut control = control_at("central-california", (36.88, -119.8), &rooms);
    control.wants("1", "immediate", json!({ "age": 6 }));
    control.wants("2", "immediate", json!({ "age": 40 }));
    assert_eq!(control.proposed(), ["Valley Children's", "RMC"]);
}

#[test]
fn patients_are_spread_within_their_zone_and_families_kept_together() {
    let rooms = ["St. Agnes", "Kaiser Fresno"].map(|name| (name, [0, 0, 4]));
    let mut control = control_at("central-california", FRESNO, &rooms);
    control.wants("1", "minor", Value::Null);
    control.wants("2", "minor", Value::Null);
    assert_eq!(control.proposed(), ["St. Agnes", "Kaiser Fresno"]);
    control.does("link_family", json!({ "tag": "1", "with": "2" }));
    assert_eq!(control.proposed(), ["St. Agnes", "St. Agnes"]);

    let mut control =
        control_at("central-california", FRESNO, &[("Kaiser Fresno", [0, 0, 4]), ("AMC Selma", [0, 0, 4])]);
    control.wants("1", "minor", Value::Null);
    assert_eq!(control.proposed(), ["Kaiser Fresno"]);
    control.does("describe_incident", json!({ "zone": "Zone 2" }));
    assert_eq!(control.proposed(), ["AMC Selma"]);
}

#[test]
fn an_incident_without_coordinates_gets_proposals_and_says_so() {
    let (mut control, ..) = harbor_under("region-3");
    control.reports("Enloe", [1, 0, 0]);
    control.wants("1", "immediate", Value::Null);
    assert_eq!(control.proposed(), ["Enloe"]);
    assert!(control.proposals().proposals[0].reasons[0].starts_with("No travel time is known"));
}
