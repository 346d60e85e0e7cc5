use serde_json::json;
use tarpline_domain::{AlertKind::*, patient::search, plan::choices, *};

use crate::stations::*;

#[test]
fn what_is_certain_is_cleaned() {
    let readings = [
        (
            "CA001234",
            &[
                "*CA001234*",
                "]C1CA001234",
                "]A0*CA001234*",
                "\u{2}ca001234\r\n\u{3}",
                "]C1\u{1d}CA001234",
                "]A1CA001234W",
                "ＣＡ００１２３４",
                "\u{200e}CA 00-1234",
            ][..],
        ),
        ("123456", &["１２３４５６", "١٢٣٤٥٦", "۱۲۳۴۵۶", "१२३४५६", "#123456", "]F0A123456B", "]I11234565"]),
        ("A0034567B", &["A0034567B"]),
        // Its check character is a space.
        ("29999", &["]A129999 ", "]A129999"]),
        ("CAOO1235", &["caoo1235"]),
    ];
    for (tag, texts) in readings {
        texts.iter().for_each(|text| assert_eq!(read_tag(text).unwrap().as_str(), tag, "{text:?}"));
    }
}

#[test]
fn what_is_plainly_no_tag_is_refused_with_the_reason_by_every_command() {
    let (mut control, ..) = harbor();
    control.tags("1001", "minor");
    let license = "@\n\u{1e}\rANSI 636014080102DL00410288DLDAQD0000000\nDCSSAMPLE\nDACPAT\nDBB01011990";
    let refusals = [
        ("https://maker.example.org/help", "a web address"),
        ("]Q1www.example.org", "a web address"),
        ("maker.example.com/t/12", "a web address"),
        (license, "a driver's license"),
        (&license.replace(|letter: char| letter.is_control() || letter == ' ', ""), "a driver's license"),
        ("%CASAMPLETOWN^SAMPLE$PAT^1 MAIN ST^?", "a driver's license"),
        ("Tear off the strips below the category", "a sentence"),
        ("WIFI:S:Station 4;;", "other kind of code"),
        ("1001\n1002", "more than one line"),
        ("maker.io?id=4", "a web address"),
        ("qr.example/bd12", "a web address"),
        (";6360140000000=271219900101=?", "a driver's license"),
        ("geo:34.2,-119.2", "other kind of code"),
        ("患者は頭を打ちました。", "a sentence"),
        ("***", "no letter or digit"),
    ];
    for (text, reason) in refusals {
        control.refuses("tag", json!({ "tag": text, "category": "minor" }), reason);
        control.refuses("replace_tag", json!({ "tag": "1001", "new_tag": text }), reason);
        control.refuses("depart", json!({ "tags": [text], "unit": "Medic 1" }), reason);
        control.refuses("receive", json!({ "tag": text, "hospital": "SVH" }), reason);
        assert!(search::find_tag(&control.picture, control.incident(), text).fault.unwrap().contains(reason));
    }
}

#[test]
fn what_is_only_likely_is_counted_and_asked_about_except_at_the_door_that_expects_it() {
    let pairs = [
        ("CA001235", "CA001235X"),
        ("CA001235", "CAOO1235"),
        ("CA001235", "СА001235"),
        ("CA001235", "CA1235"),
        ("0034567", "A0034567B"),
        ("000012", "12"),
        ("123456", "1234565"),
        ("CA001235", "1235"),
    ];
    for (one, other) in pairs {
        for [first, second] in [[one, other], [other, one]] {
            let (mut control, ..) = harbor();
            control.tags(first, "minor");
            assert_eq!(search::find_tag(&control.picture, control.incident(), second).similar.len(), 1, "{second}");
            control.tags(second, "minor");
            assert_eq!((control.total(), control.alerts()), (2, vec![PossibleDuplicate]), "{first} {second}");
        }
        let (mut control, ..) = harbor();
        control.departs(one, "Medic 1", "SVH");
        control.receives(other, "SVH");
        assert_eq!(control.stages(), [Stage::Arrived], "{other}");
    }
}

#[test]
fn tags_that_only_count_upward_are_not_asked_about() {
    let (mut control, ..) = harbor();
    let tags = (1..=150)
        .flat_map(|number| [number.to_string(), format!("CA{:06}", number + 2_000), format!("T{}", number * 7)]);
    tags.chain(["5001A".into(), "5001B".into()]).for_each(|tag| drop(control.tags(&tag, "minor")));
    assert_eq!((control.total(), control.alerts()), (452, vec![]));
}

#[test]
fn a_tag_that_was_stored_uncleaned_stays_its_wearers() {
    let (mut control, ..) = harbor();
    let fact = Fact::Patient((&Tag::parse("*CA1001*").unwrap()).into(), PatientFact::Triaged(Category::Minor));
    control.write(vec![Draft::new(Scope::Incident(control.incident().id), fact, Vec::new())]);
    control.tags("*ca1001*", "delayed");
    assert_eq!(json!([control.total(), control.patient("*CA1001*").tags]), json!([1, ["*CA1001*"]]));
    control.tags("CA1001", "delayed");
    assert_eq!((control.total(), control.alerts()), (2, vec![PossibleDuplicate]));
}

#[test]
fn a_plans_pattern_makes_more_certain_and_refuses_nothing() {
    let file = |patterns: &str| PlanFile::parse(&format!("tag_patterns = {patterns}\n{}", BUILT_IN[1]), |_| Ok(()));
    for faulty in ["'CA####'", "['CA']", "[7]", "['CA.*#']"] {
        assert!(file(faulty).unwrap_err().to_string().contains("line 1: list at most 20 patterns"));
    }
    let (mut control, ..) = harbor();
    control.write(choices::publish_file(&control.picture, file("['CA-######', '#######']").unwrap()).drafts);
    for tag in ["CA001235", "CAOO1235", "CA001235X", "0034567", "A0034567B"] {
        control.tags(tag, "minor");
    }
    assert_eq!((control.total(), control.alerts(), control.reminders()), (2, vec![], vec![]));
    control.tags("NV77", "minor");
    assert_eq!((control.total(), control.reminders()), (3, vec![UnusualTag]));
    control.write(choices::publish_file(&control.picture, file("[]").unwrap()).drafts);
    assert_eq!(control.reminders(), []);
}

#[test]
fn a_door_takes_a_second_scan_for_the_same_patient_but_a_longer_tag_for_a_stranger() {
    for (again, total) in [("A001234B", 1), ("OO1234", 1), ("001234A", 1), ("1234", 1), ("NV001234", 2), ("001234X", 2)]
    {
        let (mut control, ..) = harbor();
        control.departs("001234", "Medic 1", "SVH");
        control.receives("001234", "SVH");
        control.receives(again, "SVH");
        assert_eq!((control.total(), control.alerts().len()), (total, total - 1), "{again}");
    }
}

#[test]
fn a_door_takes_a_label_and_refuses_an_end_that_two_tags_have() {
    let (mut control, ..) = harbor();
    control.does("depart", json!({ "tags": ["CA001234"], "unit": "Medic 1" }));
    control.receives("1234", "SVH");
    control.departs("NV771234", "Medic 2", "CMH");
    control.refuses("receive", json!({ "tag": "1234", "hospital": "SVH" }), "Enter the whole tag");
    control.receives("71234", "CMH");
    assert_eq!(control.stages(), [Stage::Arrived; 2]);
}
