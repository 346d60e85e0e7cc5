use serde_json::json;

use crate::stations::*;

#[test]
fn a_bad_command_names_its_cause_and_records_nothing() {
    let (_, mut tablet, _) = harbor();
    tablet.tags("1", "minor");
    tablet.tags("2", "minor");
    let before = tablet.entries.len();
    let tag = |field: &str, value| json!({ "tag": "3", "category": "minor", field: value });
    for (action, fields, cause) in [
        ("tag", tag("tag", json!(" - ")), "The tag is empty"),
        ("tag", tag("tag", json!("7".repeat(65))), "at most 64 characters"),
        ("tag", tag("tag", json!("12\u{1b}34")), "control character"),
        ("tag", tag("age", json!(126)), "The age is 126; it must be from 0 to 125"),
        ("tag", tag("name", json!("n".repeat(121))), "The name is too long: at most 120"),
        ("tag", tag("injury", json!("i".repeat(2001))), "The injury is too long: at most 2000"),
        ("move", json!({ "tag": "9", "area": "minor" }), "No patient has the tag \"9\""),
        ("replace_tag", json!({ "tag": "1", "new_tag": "2" }), "already on another patient"),
        ("request_destination", json!({ "tags": ["1", "9"] }), "No patient has the tag \"9\""),
        ("request_destination", json!({ "tags": [] }), "from 1 to 5000 tags"),
        ("assign_destination", json!({ "tags": ["1"], "hospital": "Mercy" }), "no hospital \"Mercy\". It has: VCMC"),
        ("depart", json!({ "tags": ["1"], "unit": " " }), "The unit is empty"),
        ("depart", json!({ "tags": ["1"], "unit": "M4", "eta_minutes": 1441 }), "from 0 to 1440"),
        ("count_tarps", json!({ "immediate": 0, "delayed": -1, "minor": 0 }), "The Delayed head count is -1"),
        (
            "report_capacity",
            json!({ "hospital": "SVH", "immediate": 0, "delayed": 0, "minor": 10_001 }),
            "Minor capacity",
        ),
        ("open_incident", json!({ "plan": "kern" }), "no plan \"kern\". The plans are: region-3, ventura"),
        ("open_incident", json!({ "plan": "ventura", "lat": 91, "lon": 0 }), "The latitude is 91"),
        ("open_incident", json!({ "plan": "ventura", "lat": 34 }), "both lat and lon"),
    ] {
        tablet.refuses(action, fields, cause);
    }
    tablet.incident = Some("Harbour".to_owned());
    tablet.refuses("close_incident", json!({}), "no incident \"Harbour\" on this station. Open here: \"Harbor\"");
    assert_eq!(tablet.entries.len(), before);
}

#[test]
fn input_at_the_limits_is_kept_whole() {
    let (_, mut tablet, _) = harbor();
    let (tag, injury) = ("7".repeat(64), "é".repeat(2000));
    tablet.does("tag", json!({ "tag": tag, "category": " RED ", "age": 125, "injury": injury }));
    assert_eq!(tablet.patient(&tag).details.injury, Some(injury));
}
