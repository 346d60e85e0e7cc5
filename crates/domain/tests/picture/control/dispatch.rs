use serde_json::{Value, json};
use tarpline_domain::Dispatch;

use crate::stations::PLANS;

fn dispatch(report: Value) -> Dispatch {
    let plan = PLANS.iter().find(|plan| plan.id == "central-california").unwrap();
    plan.dispatch(&serde_json::from_value(report).unwrap()).unwrap()
}

#[test]
fn the_response_steps_up_at_each_of_the_plans_counts_and_a_known_count_governs() {
    // Ambulances, helicopters, supervisors and agency staff.
    for (report, sent) in [
        (json!({ "victims": 5 }), None),
        (json!({ "victims": 6 }), Some([2, 1, 1, 0])),
        (json!({ "victims": 9 }), Some([2, 1, 1, 0])),
        (json!({ "victims": 10 }), Some([3, 1, 1, 1])),
        (json!({ "victims": 15 }), Some([3, 1, 1, 1])),
        (json!({ "victims": 16 }), Some([5, 2, 1, 1])),
        (json!({ "victims": 25 }), Some([5, 2, 1, 1])),
        (json!({ "victims": 26 }), Some([5, 2, 2, 2])),
        (json!({}), Some([2, 1, 1, 0])),
        (json!({ "mass_transport": true }), Some([2, 1, 1, 1])),
        (json!({ "mass_transport": true, "victims": 6 }), Some([2, 1, 1, 0])),
    ] {
        let Dispatch { response, notify, .. } = dispatch(report.clone());
        let units = response.map(|row| [row.ambulances, row.helicopters, row.supervisors, row.agency_staff]);
        assert_eq!((units, notify.is_empty()), (sent, sent.is_none()), "{report}");
    }
}

#[test]
fn an_incident_is_named_from_three_ambulances_and_what_is_not_known_is_left_as_a_blank() {
    let words = |victims| dispatch(json!({ "victims": victims, "problem": "bus crash", "incident": "Elm" })).words;
    assert_eq!(words(9).unwrap(), "Priority 1, [units], bus crash, 9 victims reported, [location].");
    assert!(words(10).unwrap().contains("The incident is named Elm. Respond on [response channel]."));
}
