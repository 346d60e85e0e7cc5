use serde_json::json;
use tarpline_domain::{
    AlertKind,
    transport::{unit_names, units},
};

use crate::stations::*;

fn shown(station: &Station) -> Vec<String> {
    let units = units::units(&station.picture, station.incident()).into_iter();
    units.map(|unit| format!("{} {:?}", unit.name, unit.state)).collect()
}

#[test]
fn a_short_name_is_offered_the_known_unit_and_asked_about_if_it_is_used() {
    let (_, mut north, _) = harbor();
    for unit in ["Medic 4", "Medic 14", "Engine 4", "Medic 1-1", "Medic 11", "medic 1 1"] {
        north.does("stage_unit", json!({ "unit": unit }));
    }
    let offered = |typed| unit_names::offered(&north.picture, north.incident(), typed).join(", ");
    assert_eq!(
        ["M4", "med-04", "4", "Medic 4", "M5", "M1-1", "Coast Medic 14"].map(offered),
        ["Medic 4", "Medic 4", "Engine 4, Medic 4", "", "", "Medic 1-1", "Medic 14"]
    );
    assert_eq!((shown(&north).len(), north.alerts()), (5, vec![]));

    north.departs("1", "M4", "SVH");
    assert_eq!(north.alerts(), [AlertKind::UnitNamedTwice]);
    north.settles("One unit");
    north.departs("2", "m4", "SVH");
    assert_eq!(
        (shown(&north).len(), &*shown(&north)[0], &*north.trips()[1], north.alerts()),
        (5, "Medic 4 Departed", "Medic 4 to SVH", vec![])
    );
}

#[test]
fn two_agencies_medic_ones_are_two_units_whether_or_not_their_tablets_had_synced() {
    for has_synced in [true, false] {
        let (_, mut north, mut south) = harbor();
        north.does("stage_unit", json!({ "unit": "Medic 1", "agency": "Coast Ambulance" }));
        if has_synced {
            south.hears(&north);
        }
        south.does("stage_unit", json!({ "unit": "Medic 1", "agency": "County Fire" }));
        south.departs("1", if has_synced { "Medic 1 (County Fire)" } else { "Medic 1" }, "SVH");
        sync(&mut north, &mut south);
        assert_eq!(north.trips(), ["Medic 1 (County Fire) to SVH"]);
        north.does("stage_unit", json!({ "unit": "MEDIC 1", "agency": "coast ambulance" }));
        assert_eq!(
            (shown(&north), north.alerts()),
            (["Medic 1 Staged", "Medic 1 (County Fire) Departed"].map(String::from).into(), vec![])
        );
    }
}

#[test]
fn once_one_agencys_medic_1_has_left_the_name_means_the_others() {
    let (_, mut north, _) = harbor();
    for (tag, agency) in [("1", "Coast Ambulance"), ("2", "County Fire")] {
        north.does("stage_unit", json!({ "unit": "Medic 1", "agency": agency }));
        north.departs(tag, "Medic 1", "SVH");
    }
    assert_eq!(north.trips(), ["Medic 1 to SVH", "Medic 1 (County Fire) to SVH"]);
}
