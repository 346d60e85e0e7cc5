use serde_json::{Value, json};
use tarpline_domain::{Advice, Findings};

use crate::stations::*;

/// The category, or "ask" and the finding. `changes` go over a patient who cannot walk but passes every other step.
fn advice(plan: &str, changes: Value) -> String {
    let mut findings =
        json!({ "walking": false, "respiratory_rate": 20, "pulse": true, "follows_commands": true, "avpu": "alert" });
    findings.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    let rules = &PLANS.iter().find(|known| known.id == plan).unwrap().triage;
    match serde_json::from_value::<Findings>(findings).unwrap().advice(rules).unwrap() {
        Advice::Triage { category, .. } => category.word().to_owned(),
        Advice::Ask(question) => format!("ask {}", question.finding),
    }
}

#[test]
fn each_threshold_holds_on_both_sides_under_every_plan() {
    for plan in PLANS.iter().map(|plan| plan.id.as_str()) {
        let slow = if plan == "north-coast" { "Immediate" } else { "Delayed" };
        for (changes, expected) in [
            (json!({ "respiratory_rate": 30 }), "Delayed"),
            (json!({ "respiratory_rate": 31 }), "Immediate"),
            (json!({ "respiratory_rate": 10 }), "Delayed"),
            (json!({ "respiratory_rate": 9 }), slow),
            (json!({ "pulse": null, "capillary_refill_seconds": 2 }), "Delayed"),
            (json!({ "pulse": null, "capillary_refill_seconds": 2.1 }), "Immediate"),
            (json!({ "child": true, "respiratory_rate": 14 }), "Immediate"),
            (json!({ "child": true, "respiratory_rate": 15 }), "Delayed"),
            (json!({ "child": true, "respiratory_rate": 45 }), "Delayed"),
            (json!({ "child": true, "respiratory_rate": 46 }), "Immediate"),
        ] {
            assert_eq!(advice(plan, changes.clone()), expected, "{plan}: {changes}");
        }
    }
}

#[test]
fn every_branch_of_start_and_jumpstart_ends_where_it_should() {
    let apnoeic_child = |more: Value| {
        let mut findings = json!({ "child": true, "respiratory_rate": 0, "breathing_after_airway": false });
        findings.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
        findings
    };
    for (changes, expected) in [
        (json!({ "walking": true, "respiratory_rate": 40 }), "Minor"),
        (json!({ "walking": null }), "ask walking"),
        (json!({ "respiratory_rate": null }), "ask breathing"),
        (json!({ "respiratory_rate": null, "breathing": true }), "ask respiratory_rate"),
        (json!({ "respiratory_rate": 0 }), "ask breathing_after_airway"),
        (json!({ "respiratory_rate": 0, "breathing_after_airway": true }), "Immediate"),
        (json!({ "respiratory_rate": 0, "breathing_after_airway": false }), "Deceased"),
        (json!({ "breathing": false, "breathing_after_airway": true }), "Immediate"),
        (json!({ "pulse": null }), "ask pulse"),
        (json!({ "pulse": false, "capillary_refill_seconds": 1 }), "Immediate"),
        (json!({ "capillary_refill_seconds": 3 }), "Immediate"),
        (json!({ "follows_commands": null }), "ask follows_commands"),
        (json!({ "follows_commands": false }), "Immediate"),
        (apnoeic_child(json!({ "breathing_after_airway": true })), "Immediate"),
        (apnoeic_child(json!({ "pulse": null, "capillary_refill_seconds": 5 })), "ask pulse"),
        (apnoeic_child(json!({ "pulse": false })), "Deceased"),
        (apnoeic_child(json!({})), "ask breathing_after_rescue_breaths"),
        (apnoeic_child(json!({ "breathing_after_rescue_breaths": true })), "Immediate"),
        (apnoeic_child(json!({ "breathing_after_rescue_breaths": false })), "Deceased"),
        (json!({ "child": true, "pulse": false }), "Immediate"),
        (json!({ "child": true, "avpu": null }), "ask avpu"),
        (json!({ "child": true, "avpu": "pain", "follows_commands": false }), "Delayed"),
        (json!({ "child": true, "avpu": "pain_inappropriate" }), "Immediate"),
        (json!({ "child": true, "avpu": "unresponsive" }), "Immediate"),
    ] {
        assert_eq!(advice("ventura", changes.clone()), expected, "{changes}");
    }
}

#[test]
fn every_answer_that_the_guide_offers_leads_to_a_category() {
    fn endings(findings: &Findings, depth: u32) -> usize {
        assert!(depth < 7);
        match findings.advice(&PLANS[3].triage).unwrap() {
            Advice::Triage { .. } => 1,
            Advice::Ask(question) => question.answers.iter().map(|(_, next)| endings(next, depth + 1)).sum(),
        }
    }
    assert_eq!([false, true].map(|child| endings(&Findings { child: Some(child), ..Findings::default() }, 0)), [8, 13]);
}
