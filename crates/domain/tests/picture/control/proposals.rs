//! Each plan's rules for who goes where.

use serde_json::{Value, json};
use tarpline_domain::{
    AlertKind, BUILT_IN, Draft, Fact, IncidentId, Plan, PlanFile, Proposals, Scope, control::desk, plan::choices,
    proposal,
};

use crate::stations::{Station, WEEK, harbor, harbor_under};

pub const REDDING: (f64, f64) = (40.55, -122.39);
pub const FRESNO: (f64, f64) = (36.83, -119.77);
pub const OXNARD: (f64, f64) = (34.197, -119.142);

pub fn control_at(plan: &str, (lat, lon): (f64, f64), rooms: &[(&str, [i32; 3])]) -> Station {
    let (mut control, ..) = harbor_under(plan);
    control.does("describe_incident", json!({ "lat": lat, "lon": lon }));
    for (hospital, room) in rooms {
        control.reports(hospital, *room);
    }
    control
}

impl Station {
    pub fn wants(&mut self, tag: &str, category: &str, mut details: Value) {
        self.readies(tag, category);
        if details.is_object() {
            details["tag"] = json!(tag);
            self.does("describe", details);
        }
    }

    pub fn proposals(&self) -> Proposals {
        proposal::propose(&self.picture, self.incident()).unwrap()
    }

    /// In the order of their tags.
    pub fn proposed(&self) -> Vec<String> {
        let mut all = self.proposals().proposals;
        all.sort_by(|one, other| one.tags.cmp(&other.tags));
        all.into_iter().map(|proposal| proposal.hospital.unwrap_or_default()).collect()
    }

    pub fn asks(&mut self, tags: &[&str], unit: Option<&str>) {
        self.does("request_destination", json!({ "tags": tags, "unit": unit }));
    }

    pub fn hears_status(&mut self, hospital: &str, state: &str) {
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
fn the_time_limit_outweighs_a_trauma_center_and_an_entered_time_the_estimate() {
    let oroville = (39.5, -121.55);
    let mut control = control_at("region-3", oroville, &[("Oroville", [1, 0, 0]), ("Mercy Redding", [1, 0, 0])]);
    control.wants("1", "immediate", Value::Null);
    assert_eq!(control.proposed(), ["Oroville"]);
    control.does("set_travel", json!({ "hospital": "Mercy Redding", "minutes": 25 }));
    assert_eq!(control.proposed(), ["Mercy Redding"]);
    assert!(control.proposals().proposals[0].reasons[0].contains("with room, 25 minutes by ground"));
}

#[test]
fn an_aircraft_goes_farther_only_to_leave_room_for_ground_units() {
    let rooms = ["Mercy Redding", "St. Elizabeth", "Modoc"].map(|name| (name, [2, 2, 0]));
    let mut control = control_at("region-3", REDDING, &rooms);
    control.wants("1", "delayed", Value::Null);
    control.does("request_destination", json!({ "tags": ["1"], "mode": "air" }));
    assert_eq!(control.proposed(), ["Mercy Redding"]);
    control.wants("2", "immediate", Value::Null);
    control.wants("3", "immediate", Value::Null);
    control.does("request_destination", json!({ "tags": ["3"], "mode": "air" }));
    assert_eq!(control.proposed(), ["St. Elizabeth", "Mercy Redding", "Mercy Redding"]);
    control.wants("4", "immediate", Value::Null);
    control.asks(&["2", "4"], None);
    assert_eq!(control.proposed()[1..], ["Mercy Redding", "St. Elizabeth", "Mercy Redding"]);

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
fn trauma_burns_and_children_go_to_their_centers() {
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
    assert!(control.proposals().proposals[0].reasons[0].contains("the scene's place is not known"));
}

#[test]
fn a_trauma_center_is_worth_its_levels_minutes_and_no_more() {
    for (plan, center, other, worth) in [
        ("central-california", "RMC", "St. Agnes", 45),
        ("central-california", "KDMC", "St. Agnes", 40),
        ("ventura", "VCMC", "SVH", 60),
    ] {
        let mut control = control_at(plan, FRESNO, &[(center, [1, 0, 0]), (other, [1, 0, 0])]);
        control.wants("1", "immediate", Value::Null);
        for (nearest, extra, expected) in [(5, worth - 1, center), (5, worth + 1, other), (900, worth + 1, other)] {
            for (hospital, minutes) in [(other, nearest), (center, nearest + extra)] {
                control.does("set_travel", json!({ "hospital": hospital, "minutes": minutes }));
            }
            if plan == "ventura" {
                control.reports("LRHMC", [0, 0, 0]);
            }
            assert_eq!(control.proposed(), [expected], "{plan} {nearest} {extra}");
        }
    }
}

#[test]
fn a_plan_with_no_trauma_rule_and_a_scene_with_no_trauma_get_the_nearest_hospital() {
    let fortuna = (40.6, -124.157);
    let mut control =
        control_at("north-coast", fortuna, &[("Redwood Memorial", [1, 0, 0]), ("St. Joseph Eureka", [1, 0, 0])]);
    control.wants("1", "immediate", json!({ "criteria": ["Shock"], "trauma_step": "1" }));
    assert_eq!(control.proposed(), ["Redwood Memorial"]);

    let mut control = control_at("ventura", OXNARD, &[("SJRMC", [1, 0, 0])]);
    control.wants("1", "immediate", json!({ "criteria": [] }));
    assert_eq!(control.proposed(), ["VCMC"]);
    control.does("describe_incident", json!({ "nature": "medical" }));
    assert_eq!(control.proposed(), ["SJRMC"]);
}

#[test]
fn a_head_injury_is_not_flown_past_a_level_two_nor_stopped_at_a_level_three_beside_it() {
    let rooms = ["Mercy Redding", "Shasta Regional", "Mercy Mt. Shasta", "St. Elizabeth"].map(|name| (name, [1, 0, 0]));
    for mode in ["air", "ground"] {
        let mut control = control_at("region-3", (40.6, -122.38), &rooms);
        control.wants("1", "immediate", json!({ "injury": "head" }));
        control.does("request_destination", json!({ "tags": ["1"], "mode": mode }));
        assert_eq!(control.proposed(), ["Mercy Redding"]);
    }
}

#[test]
fn those_who_are_loaded_or_asked_for_come_first_within_their_category() {
    let mut control = control_at("ventura", OXNARD, &[("VCMC", [3, 0, 0]), ("LRHMC", [0, 0, 0])]);
    for tag in ["1", "2", "3", "4", "5"] {
        control.tags(tag, "immediate");
    }
    control.does("describe", json!({ "tag": "1", "criteria": ["Shock"] }));
    control.does("move", json!({ "tag": "3", "area": "loading" }));
    control.does("load", json!({ "tags": ["4"], "unit": "Medic 1" }));
    control.asks(&["5"], None);
    assert_eq!(control.proposed(), ["", "", "VCMC", "VCMC", "VCMC"]);
}

#[test]
fn a_rider_does_not_take_the_team_that_another_immediate_needs() {
    let mut control = control_at("region-3", REDDING, &[("Mercy Redding", [2, 0, 0]), ("St. Elizabeth", [1, 0, 1])]);
    for (tag, category) in [("1", "immediate"), ("2", "minor"), ("3", "immediate")] {
        control.tags(tag, category);
    }
    control.asks(&["1", "2"], Some("Medic 1"));
    assert_eq!(control.proposed(), ["Mercy Redding", "Mercy Redding", "St. Elizabeth"]);
    control.tags("4", "immediate");
    assert_eq!(control.proposed(), ["St. Elizabeth", "St. Elizabeth", "Mercy Redding", "Mercy Redding"]);
}

#[test]
fn a_unit_that_has_left_without_someone_binds_nobody_on_its_next_trip() {
    let mut control = control_at("ventura", OXNARD, &[("OVCH", [0, 2, 2])]);
    for tag in ["1", "2", "3"] {
        control.tags(tag, "minor");
    }
    control.asks(&["1", "2", "3"], Some("Medic 1"));
    control.does("assign_destination", json!({ "tags": ["1", "2"], "hospital": "OVCH" }));
    control.departs("1", "Medic 1", "OVCH");
    control.tags("4", "immediate");
    control.reports("VCMC", [1, 0, 0]);
    control.asks(&["4"], Some("Medic 1"));
    assert_eq!(control.proposed(), ["LRHMC", "VCMC"]);
}

#[test]
fn someone_who_asks_again_may_keep_their_place_and_nobody_else_is_offered_it() {
    let mut control = control_at("ventura", OXNARD, &[("VCMC", [1, 0, 0])]);
    for tag in ["1", "2"] {
        control.tags(tag, "immediate");
    }
    control.assigns("2", "VCMC");
    control.asks(&["1", "2"], None);
    assert_eq!(control.proposed(), ["LRHMC", "VCMC"]);
}

#[test]
fn a_hospital_that_is_evacuating_gets_nobody_and_those_bound_for_it_get_another() {
    for state in ["closed", "evacuating", "Internal disaster"] {
        let mut control = control_at("ventura", OXNARD, &[]);
        for tag in ["1", "2", "3"] {
            control.tags(tag, "immediate");
        }
        control.departs("1", "Medic 1", "VCMC");
        control.receives("2", "VCMC");
        control.hears_status("VCMC", state);
        control.reports("VCMC", [9, 9, 9]);
        assert_eq!(control.proposed(), ["LRHMC", "LRHMC"]);
        assert!(control.proposals().proposals.iter().any(|one| one.was.as_deref() == Some("VCMC")));
    }
}

#[test]
fn last_weeks_advisory_is_forgotten_and_last_weeks_closing_is_not() {
    let (mut control, ..) = harbor();
    control.hears_status("VCMC", "advisory");
    control.hears_status("LRHMC", "closed");
    control.hears_status("Feather River", "open");
    control.clock += WEEK;
    control.incident = Some("Pier".to_owned());
    control.does("open_incident", json!({ "plan": "ventura", "lat": 34.2, "lon": -118.9 }));
    control.reports("SVH", [0, 0, 1]);
    control.does("set_travel", json!({ "hospital": "SVH", "minutes": 60 }));
    control.tags("1", "minor");
    assert_eq!(control.proposed(), ["VCMC"]);

    control.incident = Some("Ridge".to_owned());
    control.does("open_incident", json!({ "plan": "region-3" }));
    control.reports("Feather River", [1, 1, 1]);
    control.tags("1", "minor");
    assert_eq!(control.proposed(), [""]);
}

#[test]
fn venturas_trauma_steps_and_criteria_decide_who_has_a_trauma_center() {
    for (step, expected) in [
        ("1", "VCMC"),
        ("Step 2.3", "VCMC"),
        ("III", "VCMC"),
        ("2a", "VCMC"),
        ("4", "SJRMC"),
        ("0", "SJRMC"),
        ("none", "SJRMC"),
        ("12", "SJRMC"),
    ] {
        let mut control = control_at("ventura", OXNARD, &[("SJRMC", [2, 4, 6])]);
        control.wants("1", "delayed", json!({ "trauma_step": step }));
        control.wants("2", "minor", json!({ "trauma_step": step }));
        assert_eq!(control.proposed(), [expected; 2], "{step}");
    }
    let mut control = control_at("ventura", OXNARD, &[("SJRMC", [1, 0, 0]), ("VCMC", [1, 0, 0]), ("LRHMC", [0, 0, 0])]);
    control.wants("1", "immediate", Value::Null);
    control.wants("2", "immediate", json!({ "criteria": ["Shock"] }));
    assert_eq!(control.proposed(), ["SJRMC", "VCMC"]);
}

#[test]
fn ventura_polls_its_neighbors_trauma_centers_before_it_gives_up_on_one() {
    let mut control = control_at("ventura", OXNARD, &[("SJRMC", [2, 0, 0]), ("VCMC", [1, 0, 0]), ("LRHMC", [0, 0, 0])]);
    let asks_northridge = |control: &Station| {
        let polled = desk::control_desk(&control.picture, control.incident()).to_poll;
        [control.reminders().contains(&AlertKind::PollDue), polled.contains(&"Northridge".to_owned())]
    };
    control.tags("1", "immediate");
    assert_eq!(asks_northridge(&control), [false; 2]);
    control.tags("2", "immediate");
    assert_eq!((asks_northridge(&control), control.proposed()), ([true; 2], vec!["VCMC".into(), "SJRMC".into()]));
    control.reports("Northridge", [1, 0, 0]);
    assert_eq!((asks_northridge(&control), control.proposed()), ([false; 2], vec!["VCMC".into(), "Northridge".into()]));
}

#[test]
fn region_3_prefers_a_named_surgeon_and_the_best_center_for_a_child() {
    let mut control =
        control_at("region-3", REDDING, &["Mercy Redding", "Shasta Regional"].map(|name| (name, [1, 0, 0])));
    control.wants("1", "immediate", json!({ "age": 30 }));
    control.wants("2", "immediate", json!({ "age": 6 }));
    assert_eq!(control.proposed(), ["Shasta Regional", "Mercy Redding"]);
    control.assigns("2", "Enloe");
    assert_eq!(control.proposed(), ["Mercy Redding"]);
    control.does(
        "report_status",
        json!({ "hospital": "Shasta Regional", "status": { "state": "open", "surgeon": "Dr. Sample" } }),
    );
    assert_eq!(control.proposed(), ["Shasta Regional"]);

    let with_center =
        BUILT_IN[0].replace("name = \"Shasta Regional\"", "name = \"Shasta Regional\"\npediatric_trauma_level = 3");
    loads(&mut control, &with_center);
    opens(&mut control, "Pier", "region-3", REDDING);
    control.hears_status("Shasta Regional", "open");
    control.wants("1", "immediate", json!({ "age": 6 }));
    assert_eq!(control.proposed(), ["Shasta Regional"]);
}

#[test]
fn central_spreads_the_same_whether_patients_are_asked_for_together_or_one_by_one() {
    let hospitals = ["KDMC", "Tulare Regional", "AMC Hanford", "AMC Reedley", "AMC Selma", "Sierra View"];
    let mut control = control_at("central-california", (36.33, -119.29), &hospitals.map(|name| (name, [3, 12, 20])));
    let shares = |sent: Vec<String>| hospitals.map(|name| sent.iter().filter(|one| *one == name).count());
    (10..26).for_each(|tag| drop(control.tags(&tag.to_string(), "delayed")));
    assert_eq!(shares(control.proposed()), [6, 4, 2, 2, 1, 1]);
    let each = (10..26).map(|tag| {
        control.asks(&[&tag.to_string()], None);
        let hospital = control.proposed().remove(0);
        control.assigns(&tag.to_string(), &hospital);
        hospital
    });
    assert_eq!(shares(each.collect()), [6, 4, 2, 2, 1, 1]);
}

fn loads(station: &mut Station, text: &str) {
    station.write(choices::publish_file(&station.picture, PlanFile::parse(text, |_| Ok(())).unwrap()).drafts);
}

fn opens(station: &mut Station, name: &str, plan: &str, (lat, lon): (f64, f64)) {
    station.incident = Some(name.to_owned());
    station.does("open_incident", json!({ "plan": plan, "lat": lat, "lon": lon }));
}

#[test]
fn a_medical_directors_minutes_apply_to_new_incidents_and_travel_with_them() {
    let mut control = control_at("ventura", OXNARD, &[("SJRMC", [1, 0, 0])]);
    control.tags("1", "immediate");
    loads(&mut control, &BUILT_IN[1].replace("trauma_center = [60, 60, 30, 10]", "trauma_center = [5, 5]"));
    assert_eq!(control.proposed(), ["VCMC"]);
    opens(&mut control, "Pier", "ventura", OXNARD);
    control.tags("1", "immediate");
    assert_eq!(control.proposed(), ["SJRMC"]);

    // As for a guest, who is given no plans.
    let mut guest = Station::new(9);
    guest.incident.clone_from(&control.incident);
    guest.take(&Vec::from_iter(control.entries.iter().filter(|one| one.scope != Scope::Network).cloned()));
    guest.reports("SJRMC", [1, 0, 0]);
    assert_eq!(guest.proposed(), ["SJRMC"]);

    loads(&mut control, BUILT_IN[1]);
    assert_eq!(control.proposed(), ["SJRMC"]);
    opens(&mut control, "Ridge", "ventura", OXNARD);
    control.tags("1", "immediate");
    assert_eq!(control.proposed(), ["VCMC"]);
}

#[test]
fn an_incident_under_a_released_plan_has_the_built_in_minutes_or_else_the_defaults() {
    for (id, expected) in [("north-coast", "Redwood Memorial"), ("ours", "St. Joseph Eureka")] {
        let released =
            Plan::parse(include_str!("../../../../../tests/released/1-more/plans/north-coast.toml")).unwrap();
        let mut control = Station::new(1);
        let opened = Fact::Opened { plan: Plan { id: id.to_owned(), ..released }.into(), drill: false };
        control.write(vec![Draft::new(Scope::Incident(IncidentId([7; 16])), opened, Vec::new())]);
        control.incident = Some(IncidentId([7; 16]).to_string());
        control.does("describe_incident", json!({ "lat": 40.6, "lon": -124.157 }));
        for hospital in ["Redwood Memorial", "St. Joseph Eureka"] {
            control.reports(hospital, [1, 0, 0]);
        }
        control.tags("1", "immediate");
        assert_eq!(control.proposed(), [expected]);
    }
}

#[test]
fn a_released_plan_file_that_is_loaded_today_has_the_built_in_annex() {
    let mut control = control_at("ventura", OXNARD, &[("SJRMC", [2, 4, 6])]);
    loads(&mut control, include_str!("../../../../../tests/released/1-more/plans/ventura.toml"));
    opens(&mut control, "Pier", "ventura", OXNARD);
    control.wants("1", "delayed", json!({ "trauma_step": "1" }));
    assert_eq!(control.proposed(), ["VCMC"]);
    assert!(!control.entries.iter().any(|one| matches!(one.entry.fact, Fact::Annexed(_) | Fact::PlanAnnexed { .. })));
}
