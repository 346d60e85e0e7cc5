use tarpline_domain::Plan;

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
