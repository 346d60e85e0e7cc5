use tarpline_domain::{Plan, plan::choices};

use crate::stations::*;

#[test]
fn the_four_plans_list_their_hospitals_in_california() {
    let plans = Plan::built_in().unwrap();
    let sizes: Vec<_> = plans.iter().map(|plan| (plan.id.as_str(), plan.hospitals.len())).collect();
    assert_eq!(sizes, [("region-3", 20), ("ventura", 25), ("central-california", 18), ("north-coast", 7)]);
    for hospital in plans.iter().flat_map(|plan| &plan.hospitals) {
        let (lat, lon) = (hospital.lat.unwrap(), hospital.lon.unwrap());
        assert!((32.5..42.0).contains(&lat) && (-124.5..-114.0).contains(&lon), "{}", hospital.name);
    }
}

#[test]
fn a_hospital_is_found_by_any_of_its_names_with_the_trauma_level_that_its_plan_gives() {
    let plans = Plan::built_in().unwrap();
    let level = |plan: usize, name| plans[plan].hospital(name).unwrap().trauma_level;
    assert_eq!([level(0, "st elizabeth"), level(0, "Shasta Regional Medical Center")], [Some(3), Some(3)]);
    assert_eq!([level(1, "LRH"), level(1, "Tarzana")], [Some(2), None]);
}

const SOUND: &str = r#"id = "sample"
name = "Sample"
source = "Made up"
dated = "2026"
[call_signs]
field = "Medical"
control = [{ name = "Control" }]
[triage]
respirations_under = 8
[[levels]]
name = "One"
from_patients = 3
[[levels]]
name = "Two"
from_patients = 9
[[hospitals]]
name = "North"
[[hospitals]]
name = "South"
lat = 34.5
lon = -119.5
preset = { immediate = 1, delayed = 2, minor = 3 }
[trade_offs]
trauma_center = [30, 20]
family = 25
[[areas]]
name = "East"
lat = 35
lon = -119
towns = { Sampleton = [35.1, -119.1] }
[positions.loading]
title = "Loader"
"#;

#[test]
fn a_faulty_plan_is_refused_with_its_line_and_cause() {
    assert!(Plan::parse(SOUND).is_ok());
    for (sound, faulty, line, cause) in [
        ("\"Sample\"", "\"Sample", 2, "string"),
        ("\"sample\"", "\"My Plan\"", 1, "lower-case"),
        ("dated = \"2026\"", "", 1, "missing field `dated`"),
        ("\"Medical\"", "\"{incidnet} Medical\"", 6, "no braces but {incident}"),
        ("\"Medical\"", "\"Medical\"\npositions.pilot = \"Sky\"", 7, "not a position"),
        ("[{ name = \"Control\" }]", "[]", 7, "at least one"),
        ("under = 8", "under = 31", 9, "below respirations_over"),
        ("under = 8", "undre = 8", 9, "`respirations_undre` is not a key"),
        ("= 9", "= 2", 15, "smallest to the largest"),
        ("\"South\"", "\"NORTH\"", 19, "two hospitals are called"),
        ("\"South\"", "\"So\\u001buth\"", 19, "one line of at most 300"),
        ("34.5", "134.5", 20, "from -90 to 90"),
        ("34.5", "\"34,5\"", 20, "invalid type"),
        ("lon = -119.5", "", 20, "both lat and lon"),
        ("minor = 3", "minor = -3", 22, "zero or more"),
        ("minor = 3", "minor = 3, morgue = 1", 22, "`morgue` is not a key"),
        ("[30, 20]", "[20, 30]", 24, "none worth more than the one before"),
        ("= 25", "= 601", 25, "from 0 to 600"),
        ("= 25", "= -1", 25, "invalid value"),
        ("family", "famly", 25, "`famly` is not a key"),
        ("lon = -119\n", "", 26, "missing field `lon`"),
        ("35.1", "135.1", 30, "from -90 to 90"),
        ("positions.loading", "positions.pilot", 31, "not a position"),
    ] {
        let error = Plan::parse(&SOUND.replace(sound, faulty)).unwrap_err().to_string();
        assert!(error.contains(&format!("at line {line}:")) && error.contains(cause), "{faulty}: {error}");
    }
    assert!(Plan::parse(&format!("x = {}", "[".repeat(50_000))).is_err());
}

#[test]
fn only_the_control_facilitys_plan_reaches_other_tablets() {
    let (mut control, mut rogue, mut tablet) = harbor();
    let named = |name: &str| {
        tarpline_domain::plan::choices::publish(Plan { name: name.to_owned(), ..Plan::parse(SOUND).unwrap() }).drafts
    };
    let first = |station: &Station| choices::plans(&station.picture, &PLANS, station.id)[0].name.clone();
    rogue.write(named("A tablet's"));
    tablet.hears(&rogue);
    assert_eq!([first(&rogue), first(&tablet)], ["A tablet's", "Region III"]);
    control.write(named("Control's"));
    rogue.hears(&control);
    assert_eq!(first(&rogue), "Control's");
}

#[test]
fn no_two_hospitals_share_a_phone_number() {
    let mut phones = Vec::from_iter(PLANS.iter().flat_map(|plan| &plan.hospitals).filter_map(|one| one.phone.as_ref()));
    phones.sort();
    assert_eq!(phones.windows(2).find(|pair| pair[0] == pair[1]), None);
}
