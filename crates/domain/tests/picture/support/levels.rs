use serde_json::json;
use tarpline_domain::{AlertKind, command_post::declaring};

use crate::stations::*;

fn level(station: &Station) -> Option<String> {
    station.scene().level.map(|level| level.name)
}

fn tags(station: &mut Station, numbers: std::ops::Range<u32>) {
    numbers.for_each(|number| drop(station.tags(&number.to_string(), "minor")));
}

#[test]
fn of_declarations_that_race_the_higher_stands_until_someone_who_saw_both_lowers_it() {
    let (_, mut commander, mut relief) = harbor();
    commander.does("declare_level", json!({ "level": "Level III" }));
    relief.clock += HOUR;
    relief.does("declare_level", json!({ "level": "level i" }));
    sync(&mut commander, &mut relief);
    assert_eq!(level(&relief).unwrap(), "Level III");
    let lowered = relief.does("declare_level", json!({ "level": "Level II" }));
    assert_eq!(level(&relief).unwrap(), "Level II");
    relief.does("undo", json!({ "entries": lowered }));
    assert_eq!(level(&relief).unwrap(), "Level III");
}

#[test]
fn a_declaration_that_is_entered_late_does_not_replace_a_later_one() {
    let (_, mut commander, _) = harbor();
    commander.does("declare_level", json!({ "level": "Level II" }));
    commander.late(20, "declare_level", json!({ "level": "Level I" }));
    assert_eq!(level(&commander).unwrap(), "Level II");
}

#[test]
fn a_count_that_outgrows_the_level_reminds_and_brings_its_records_and_one_that_was_weighed_does_not() {
    let (_, mut commander, _) = harbor();
    tags(&mut commander, 1001..1005);
    commander.does("declare_level", json!({ "level": "Level I" }));
    tags(&mut commander, 1005..1016);
    assert!(commander.reminders().contains(&AlertKind::LevelDue));
    assert_eq!(commander.incident().size(), 15);
    assert_eq!(declaring::level_in_words(commander.incident()).unwrap(), "Level I, declared; Level II, by the count");
    commander.does("declare_level", json!({ "level": "Level I" }));
    assert!(!commander.reminders().contains(&AlertKind::LevelDue));
    assert_eq!((commander.incident().size(), commander.total()), (14, 15));
}

#[test]
fn only_the_plans_levels_can_be_declared() {
    harbor().1.refuses("declare_level", json!({ "level": "IV" }), "It has: Not an MCI, Level I, Level II, Level III");
    harbor_under("region-3").1.refuses("declare_level", json!({ "level": "MCI" }), "It has: none");
}
