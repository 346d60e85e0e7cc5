//! A wrong number or color, and what is known of the person who was in front of the tablet.

use serde_json::json;
use tarpline_domain::*;

use super::{
    known::photograph,
    reunification::{decide, found, inquire, inquiring, labels, named},
};
use crate::stations::*;

fn correct(station: &mut Station) {
    station.does("correct_tag", json!({ "tag": "CA1001", "right_tag": "CA1010" }));
}

#[test]
fn a_wrong_color_and_then_a_wrong_number_leave_nothing_behind() {
    let (_, mut triage, _) = harbor();
    named(&mut triage, "CA1001", "Pat Sample");
    photograph(&mut triage, "CA1001", PhotoOf::Patient, 1).unwrap();
    triage.does("correct_category", json!({ "tag": "CA1001", "category": "deceased" }));
    correct(&mut triage);
    let patient = triage.patient("CA1010");
    assert_eq!((triage.total(), patient.category, patient.identity().photos.len()), (1, Some(Category::Deceased), 1));
    assert_eq!(labels(&triage, json!({ "name": "Pat Sample" })), "");
}

#[test]
fn a_flag_and_a_photo_that_raced_a_correction_are_asked_about_and_go_to_no_stranger() {
    let (_, mut triage, mut transport) = harbor();
    named(&mut triage, "CA1001", "Pat Sample");
    sync(&mut triage, &mut transport);
    transport.does("flag", json!({ "tag": "CA1001", "flag": "do_not_disclose" }));
    photograph(&mut transport, "CA1001", PhotoOf::Patient, 1).unwrap();
    correct(&mut triage);
    sync(&mut triage, &mut transport);
    assert_eq!((triage.total(), triage.alerts()), (1, vec![AlertKind::Query]));
    assert_eq!(labels(&triage, json!({ "name": "Pat Sample" })), "");

    named(&mut triage, "CA1001", "Lee Other");
    let known = |station: &Station, tag| {
        let known = station.patient(tag).identity();
        (known.do_not_disclose, known.photos.iter().filter(|photo| !photo.undone).count())
    };
    assert_eq!(known(&triage, "CA1001"), (false, 0));
    triage.settles("It is 1010's");
    sync(&mut triage, &mut transport);
    for station in [&triage, &transport] {
        assert_eq!(
            (known(station, "CA1010"), known(station, "CA1001"), station.alerts()),
            ((true, 1), (false, 0), vec![])
        );
        assert_eq!(labels(station, json!({ "name": "Lee Other" })), "1001");
    }
}

#[test]
fn a_death_that_raced_a_correction_withholds_them_until_a_person_says_whose_it_is() {
    for (answer, total, listed) in [("It is 1010's", 1, ""), ("It is 1001's", 2, "1010")] {
        let (_, mut triage, mut transport) = harbor();
        named(&mut triage, "CA1001", "Pat Sample");
        sync(&mut triage, &mut transport);
        transport.clock += 60_000;
        transport.tags("CA1001", "deceased");
        correct(&mut triage);
        sync(&mut triage, &mut transport);
        assert_eq!(
            (triage.alerts(), labels(&triage, json!({ "name": "Pat Sample" }))),
            (vec![AlertKind::Query], "".into())
        );
        triage.settles(answer);
        assert_eq!((triage.total(), triage.alerts()), (total, vec![]));
        assert_eq!(labels(&triage, json!({ "name": "Pat Sample" })), listed);
    }
}

#[test]
fn a_confirmation_does_not_pass_to_the_true_wearer_of_a_wrong_number() {
    let (mut control, ..) = harbor();
    named(&mut control, "CA1001", "Pat Sample");
    let mut inquiry = inquire(&control, &[], json!({ "name": "Pat Sample" }), "555-0100").unwrap();
    decide(&control, &mut inquiry, "CA1001", true, false).unwrap();
    correct(&mut control);
    named(&mut control, "CA1001", "Lee Other");
    let matches = inquiry.page(&[], &inquiring(&control, false)).matches;
    assert_eq!(Vec::from_iter(matches.iter().map(|one| (one.candidate.label.as_str(), one.is_them))), [("1010", None)]);
    decide(&control, &mut inquiry, "CA1010", true, false).unwrap();
}

#[test]
fn someone_who_may_be_a_withheld_patient_counted_twice_is_withheld_until_that_is_settled() {
    let (_, mut triage, mut transport) = harbor();
    named(&mut triage, "CA3201", "Pat Sample");
    triage.does("flag", json!({ "tag": "CA3201", "flag": "do_not_disclose" }));
    named(&mut transport, "CA32O1", "Pat Sample");
    sync(&mut triage, &mut transport);
    assert!(found(&triage, json!({ "name": "Pat Sample" })).is_empty());
    triage.settles("Two people");
    assert_eq!(labels(&triage, json!({ "name": "Pat Sample" })), "32O1");
}

#[test]
fn a_label_does_not_give_away_a_withheld_patient_whose_tag_ends_alike() {
    let (mut control, ..) = harbor();
    named(&mut control, "CA3001", "Pat Sample");
    control.tags("XB3001", "deceased");
    assert_eq!(labels(&control, json!({ "name": "Pat Sample" })), "3001");
    control.tags("XC3001", "minor");
    assert_eq!(labels(&control, json!({ "name": "Pat Sample" })), "CA3001");
}
