//! Searches and inquiries: who is listed and why, and who never is.

use serde_json::{Value, from_value, json};
use tarpline_domain::{
    control::whereabouts::whereabouts,
    reunification::{
        candidates, inquiry,
        viewing::{Viewer, for_viewer},
    },
    *,
};

use super::known::photograph;
use crate::stations::*;

pub fn found(station: &Station, sought: Value) -> Vec<Candidate> {
    candidates::search(&station.picture, from_value(sought).unwrap(), false, Timestamp(station.clock)).unwrap().1.shown
}

pub fn labels(station: &Station, sought: Value) -> String {
    Vec::from_iter(found(station, sought).into_iter().map(|one| one.label)).join(" ")
}

pub fn inquiring(station: &Station, is_next_of_kin: bool) -> Inquiring<'_> {
    let signed = Signed { by: "Sample Clerk".to_owned(), at: Timestamp(station.clock) };
    Inquiring { picture: &station.picture, is_next_of_kin, signed }
}

pub fn inquire(station: &Station, all: &[Inquiry], sought: Value, contact: &str) -> Result<Inquiry, Refusal> {
    let asking = from_value(json!({ "name": "Sample Parent", "contact": contact })).unwrap();
    Inquiry::new(all, from_value(sought).unwrap(), asking, inquiring(station, false).signed)
}

pub fn decide(
    station: &Station,
    inquiry: &mut Inquiry,
    tag: &str,
    is_them: bool,
    is_next_of_kin: bool,
) -> Result<String, Refusal> {
    let change = json!({ "decide": { "incident": station.incident().id, "patient": tag, "is_them": is_them } });
    inquiry.change(from_value(change).unwrap(), &inquiring(station, is_next_of_kin))
}

pub fn named(station: &mut Station, tag: &str, name: &str) {
    station.does("tag", json!({ "tag": tag, "category": "minor", "name": name }));
}

#[test]
fn a_search_forgives_spelling_accents_and_order_and_says_which() {
    let (mut control, ..) = harbor();
    let names = [
        "José Muñoz-Sample",
        "KATHRYN ANN EXAMPLE",
        "Mary Ann De La Test",
        "Nguyễn Văn Mẫu",
        "Sean O'Sample",
        "Christopher Dummy",
    ];
    names.into_iter().zip(1001..).for_each(|(name, tag)| named(&mut control, &format!("CA{tag}"), name));
    let searches = [
        ("jose munoz sample", "1001", "Name matches"),
        ("Munoz, Jose", "1001", "Name matches, in another order"),
        ("Catherine Exampel", "1002", "Name matches, spelled another way"),
        ("Maryann Delatest", "1003", "Name matches"),
        ("Mau Nguyen", "1004", "Name matches, in another order"),
        ("Shean OSample", "1005", "Name matches, spelled another way"),
        ("Chris Dummy", "1006", "Name matches, shortened"),
        ("Kit Dummy", "1006", "One name matches, and the rest does not"),
        ("dummy", "1006", "One name matches"),
        ("1004", "1004", "Tag matches"),
    ];
    for (name, label, why) in searches {
        let first = found(&control, json!({ "name": name })).remove(0);
        assert_eq!((first.label.as_str(), first.fits[0].as_str()), (label, why), "{name}");
    }
    assert_eq!(labels(&control, json!({ "name": "Robert de Van Nobody" })), "");
    assert_eq!(whereabouts(&control.picture, "Catherine Exampel").unwrap()[0].label, "1002");
}

#[test]
fn someone_with_no_name_is_found_by_age_sex_and_description() {
    let (mut control, ..) = harbor();
    let people = [(6, "f"), (7, "f"), (6, "m"), (60, "f")];
    for ((age, sex), tag) in people.into_iter().zip(1001..) {
        control.does("tag", json!({ "tag": format!("CA{tag}"), "category": "minor", "age": age, "sex": sex }));
    }
    control.tags("CA1005", "minor");
    control.does("tag", json!({ "tag": "CA1006", "category": "minor", "age": 6, "sex": "f", "name": "Other Child" }));
    for (tag, aspect, word) in
        [("CA1001", "top", "blue"), ("CA1002", "top", "red"), ("CA1002", "other", "Green dinosaur toy")]
    {
        control.does("mark_feature", json!({ "tag": tag, "aspect": aspect, "word": word }));
    }
    let appearance = json!([{ "aspect": "top", "word": "red" }, { "aspect": "other", "word": "loves dinosaurs" }]);
    let all = found(&control, json!({ "name": "Ana Sample", "age": 6, "sex": "female", "appearance": appearance }));
    let reasons = Vec::from_iter(
        all.iter().map(|one| format!("{}: {} / {}", one.label, one.fits.join("; "), one.differs.join("; "))),
    );
    assert_eq!(
        reasons,
        ["1002: Age 7 fits; Female; Red top; Green dinosaur toy / ", "1001: Age 6 fits; Female / Blue top, not red"]
    );
    assert_eq!(labels(&control, json!({ "appearance": [{ "aspect": "top", "word": "blue" }] })), "1001");
    assert_eq!(labels(&control, json!({ "age": 55 })), "1004");
    let too_little =
        candidates::search(&control.picture, from_value(json!({ "sex": "f" })).unwrap(), false, Timestamp(0));
    assert!(too_little.unwrap_err().to_string().starts_with("Give a name"));
}

#[test]
fn a_name_from_a_wallet_rules_nobody_out() {
    let (mut control, ..) = harbor();
    control.tags("CA1001", "minor");
    control.does("read_license", json!({ "tag": "CA1001", "text": super::licenses::CARD.text() }));
    let one = found(&control, json!({ "name": "Lee Other", "age": 40, "sex": "f" })).remove(0);
    assert_eq!((one.name_from_license, one.differs), (true, vec!["Another name, which may not be theirs".to_owned()]));
    assert_eq!(found(&control, json!({ "born": "11/2/1986" }))[0].fits, ["Date of birth matches"]);
}

#[test]
fn it_says_where_they_are_now_through_a_transfer() {
    let (mut control, ..) = harbor();
    named(&mut control, "CA1001", "Pat Sample");
    let at = |hospital: &str| json!({ "tag": "CA1001", "hospital": hospital });
    let steps = [
        (
            "assign_destination",
            json!({ "tags": ["CA1001"], "hospital": "SVH" }),
            "Still at the scene. Has not left. The plan, which may change, is SVH",
        ),
        ("depart", json!({ "tags": ["CA1001"], "unit": "Medic 1" }), "On the way to SVH"),
        ("receive", at("SVH"), "At SVH"),
        ("request_transfer", at("SVH"), "At SVH. A transfer has been asked for"),
        (
            "assign_destination",
            json!({ "tags": ["CA1001"], "hospital": "VCMC" }),
            "At SVH. A transfer to VCMC is planned",
        ),
        (
            "transfer",
            json!({ "tag": "CA1001", "hospital": "SVH", "unit": "Medic 2" }),
            "On the way to VCMC, transferred from SVH",
        ),
        ("receive", at("VCMC"), "At VCMC, transferred from SVH"),
        (
            "at_hospital",
            json!({ "tag": "CA1001", "hospital": "VCMC", "outcome": "discharged" }),
            "Discharged from VCMC",
        ),
    ];
    for (action, fields, words) in steps {
        control.does(action, fields);
        let in_full =
            |words: String, name: &str| words.replace(name, &control.incident().plan.hospital(name).unwrap().full_name);
        assert_eq!(
            found(&control, json!({ "name": "Sample" }))[0].whereabouts,
            ["SVH", "VCMC"].into_iter().fold(words.to_owned(), in_full)
        );
    }
}

/// Every answer that someone with the permission can get.
fn all_answers(station: &Station, inquiry: &Inquiry) -> Value {
    let (all, clerk) = (std::slice::from_ref(inquiry), inquiring(station, false));
    let searches = [json!({ "name": "Pat Sample" }), json!({ "name": "1001" }), json!({ "age": 30 })];
    let (patient, photo) = (station.incident().key("CA1001").unwrap(), PhotoId([1; 10]));
    json!([
        searches.map(|sought| found(station, sought)),
        whereabouts(&station.picture, "Pat Sample").unwrap(),
        inquiry::lines(all, &clerk),
        inquiry.page(all, &clerk),
        decide(station, &mut inquiry.clone(), "CA1001", true, false).map_err(|refusal| refusal.to_string()),
        for_viewer(&station.picture, station.incident(), &patient, photo, Viewer::Other),
    ])
}

#[test]
fn the_answer_for_the_dead_or_undisclosed_is_the_answer_for_nobody() {
    type Way = fn(&mut Station, &mut Station);
    let ways: [(&str, Way); 5] = [
        ("Deceased", |control, _| drop(control.tags("CA1001", "deceased"))),
        ("Do not disclose", |control, _| {
            drop(control.does("flag", json!({ "tag": "CA1001", "flag": "do_not_disclose" })))
        }),
        ("Deceased", |control, _| {
            control.receives("CA1001", "VCMC");
            control.does("at_hospital", json!({ "tag": "CA1001", "hospital": "VCMC", "outcome": "died" }));
        }),
        ("Deceased", |control, _| {
            control.does("receive", json!({ "tag": "CA1001", "hospital": "VCMC", "category": "deceased" }));
        }),
        ("The records disagree on whether they have died", |control, triage| {
            triage.hears(control);
            triage.tags("CA1001", "deceased");
            control.tags("CA1001", "immediate");
            control.hears(triage);
        }),
    ];
    for (why, withhold) in ways {
        let (mut control, mut triage, _) = harbor();
        let mut inquiry = inquire(&control, &[], json!({ "name": "Pat Sample", "age": 30 }), "555-0100").unwrap();
        let for_nobody = all_answers(&control, &inquiry);
        control.does("tag", json!({ "tag": "CA1001", "category": "minor", "name": "Pat Sample", "age": 30 }));
        let (photo, _) = photograph(&mut control, "CA1001", PhotoOf::Patient, 1).unwrap();
        let seen = all_answers(&control, &inquiry);
        assert!((0..6).all(|answer| seen[answer] != for_nobody[answer]), "{seen}");
        let mut confirmed = inquiry.clone();
        decide(&control, &mut confirmed, "CA1001", true, false).unwrap();

        withhold(&mut control, &mut triage);
        assert_eq!(all_answers(&control, &inquiry), for_nobody, "{why}");
        assert_eq!(all_answers(&control, &confirmed), for_nobody, "{why}, after it was confirmed");
        let officer = inquiring(&control, true);
        assert_eq!(inquiry::lines(&[inquiry.clone()], &officer)[0].referred, 1);
        let referred = inquiry.page(&[], &officer).matches.remove(0).candidate;
        assert_eq!((referred.withheld_for, referred.name.as_deref()), (Some(why), Some("Pat Sample")));
        assert!(
            for_viewer(&control.picture, control.incident(), &referred.patient, photo, Viewer::NextOfKin).is_some()
        );
        assert_eq!(decide(&control, &mut inquiry, "CA1001", true, true).unwrap(), "Worked on inquiry 1");
        assert!(inquiry.change(InquiryChange::Close {}, &officer).is_err());
        assert_eq!(all_answers(&control, &inquiry), for_nobody, "{why}, after the office's work");
    }
}

#[test]
fn a_death_after_a_family_was_told_goes_to_the_office_again() {
    let (mut control, ..) = harbor();
    named(&mut control, "CA1001", "Pat Sample");
    let mut inquiry = inquire(&control, &[], json!({ "name": "Pat Sample" }), "555-0100").unwrap();
    decide(&control, &mut inquiry, "CA1001", true, false).unwrap();
    inquiry.change(InquiryChange::Close {}, &inquiring(&control, false)).unwrap();
    control.tags("CA1001", "deceased");
    let referred =
        |inquiry: &Inquiry| inquiry::lines(std::slice::from_ref(inquiry), &inquiring(&control, true))[0].referred;
    assert_eq!(referred(&inquiry), 1);
    decide(&control, &mut inquiry, "CA1001", true, true).unwrap();
    assert_eq!(referred(&inquiry), 0);
}

#[test]
fn an_inquiry_is_recorded_once_stays_open_and_is_confirmed_only_by_a_person() {
    let (mut control, ..) = harbor();
    let sought = json!({ "name": "Ana Sample", "age": 6, "sex": "f" });
    let mut all = vec![inquire(&control, &[], sought.clone(), "805-555-0100").unwrap()];
    let again = inquire(&control, &all, json!({ "name": "SAMPLE, Aná" }), "(805) 555 0100");
    assert!(again.unwrap_err().to_string().contains("inquiry 1 already"));
    all.push(inquire(&control, &all, sought, "805-555-0199").unwrap());
    let state = |control: &Station, all: &[Inquiry]| {
        inquiry::lines(all, &inquiring(control, false)).last().map(|line| (line.to_check, line.is_confirmed)).unwrap()
    };
    assert_eq!(state(&control, &all), (0, false));
    control.tags("CA1001", "minor");
    assert_eq!(state(&control, &all), (0, false));
    control.does("judge_age", json!({ "tag": "CA1001", "child": true }));
    named(&mut control, "CA1002", "Ana Sample");
    assert_eq!(state(&control, &all), (2, false));

    decide(&control, &mut all[0], "CA1002", false, false).unwrap();
    decide(&control, &mut all[0], "CA1001", true, false).unwrap();
    assert!(decide(&control, &mut all[0], "CA1002", true, false).unwrap_err().to_string().contains("Take that back"));
    control.does("replace_tag", json!({ "tag": "CA1001", "new_tag": "CA3003" }));
    assert_eq!(state(&control, &all), (0, true));
    let other = all[1].page(&all, &inquiring(&control, false)).matches.pop().unwrap();
    assert_eq!((other.candidate.label.as_str(), other.also_for), ("3003", vec![(1, Some("Ana Sample".to_owned()))]));
}

#[test]
fn a_namesake_from_another_month_or_a_drill_is_no_match() {
    let (mut control, ..) = harbor();
    named(&mut control, "CA1001", "Pat Sample");
    control.does("close_incident", json!({}));
    let old = inquire(&control, &[], json!({ "name": "Lee Example" }), "555-0100").unwrap();
    control.clock += 5 * WEEK;
    for (incident, drill, name) in [("Practice", true, "Pat Sample"), ("Elm", false, "Lee Example")] {
        control.incident = Some(incident.to_owned());
        control.does("open_incident", json!({ "plan": "ventura", "drill": drill }));
        named(&mut control, "CA1001", name);
    }
    assert_eq!(labels(&control, json!({ "name": "Pat Sample" })), "");
    assert!(old.page(&[], &inquiring(&control, false)).matches.is_empty());
    let sought = from_value(json!({ "name": "Pat Sample" })).unwrap();
    let ever = candidates::search(&control.picture, sought, true, Timestamp(control.clock)).unwrap().1.shown;
    assert_eq!(Vec::from_iter(ever.iter().map(|one| one.incident_name.as_str())), ["Harbor"]);
}

#[test]
fn a_wound_is_seen_only_by_those_who_treat_it() {
    let (mut control, ..) = harbor();
    named(&mut control, "CA1001", "Pat Sample");
    control.departs("CA1001", "Medic 1", "VCMC");
    let (photo, _) = photograph(&mut control, "CA1001", PhotoOf::Wound, 1).unwrap();
    let viewers = [
        Viewer::Field,
        Viewer::Desk,
        Viewer::Hospital("VCMC"),
        Viewer::Hospital("SVH"),
        Viewer::NextOfKin,
        Viewer::Other,
    ];
    let sees = |viewer| {
        for_viewer(&control.picture, control.incident(), &control.patient("CA1001").id, photo, viewer).is_some()
    };
    assert_eq!(viewers.map(sees), [true, true, true, false, false, false]);
    assert!(found(&control, json!({ "name": "Sample" }))[0].photos.is_empty());
}

#[test]
fn a_family_finds_someone_whose_record_is_partial_or_put_another_way() {
    let tattoo = json!([{ "aspect": "marks", "word": "tattoo" }]);
    let feature = |aspect, word| ("mark_feature", json!({ "aspect": aspect, "word": word }));
    let cases = [
        (("describe", json!({ "name": "Pat Sample (bed 4)" })), json!({ "name": "Pat Sample" })),
        (("describe", json!({ "name": "Pat Sample" })), json!({ "name": "Pat Sample, 34" })),
        (("describe", json!({ "name": "Bobby" })), json!({ "name": "Robert Sample" })),
        (("describe", json!({ "name": "Ana De La Prueba" })), json!({ "name": "Delaprueva" })),
        (
            ("describe", json!({ "name": "Baby Girl", "age": 0, "sex": "f" })),
            json!({ "name": "Ana Sample", "age": 0, "sex": "f" }),
        ),
        (feature("marks", "tattoo"), json!({ "name": "Pat Sample", "age": 30, "appearance": tattoo })),
        (feature("other", "red hat"), json!({ "appearance": [{ "aspect": "other", "word": "a hat" }] })),
        (feature("hair", "Grey"), json!({ "appearance": [{ "aspect": "hair", "word": "gray" }] })),
        (("give_age", json!({ "born": "1970-03-04" })), json!({ "born": "1970-04-03" })),
        (("give_age", json!({ "years": 55, "estimate": true })), json!({ "age": 42 })),
    ];
    for ((action, mut fields), sought) in cases {
        let (mut control, ..) = harbor();
        control.tags("CA1001", "minor");
        control.tags("CA1002", "minor");
        fields["tag"] = json!("CA1001");
        control.does(action, fields);
        assert_eq!(labels(&control, sought.clone()), "1001", "{sought}");
    }
}

#[test]
fn the_office_is_not_stopped_by_a_clerks_mistake_and_leaves_no_trace() {
    let (mut control, ..) = harbor();
    named(&mut control, "CA1001", "Pat Sample");
    named(&mut control, "CA1002", "Pat Sampel");
    control.tags("CA1001", "deceased");
    let mut inquiry = inquire(&control, &[], json!({ "name": "Pat Sample" }), "555-0100").unwrap();
    decide(&control, &mut inquiry, "CA1002", true, false).unwrap();
    let as_a_clerk = |inquiry: &Inquiry| json!(inquiry.page(&[], &inquiring(&control, false)));
    let before = as_a_clerk(&inquiry);
    decide(&control, &mut inquiry, "CA1001", true, true).unwrap();
    for change in [InquiryChange::Close {}, InquiryChange::Reopen {}] {
        assert!(inquiry.change(change, &inquiring(&control, true)).is_err());
    }
    assert_eq!(as_a_clerk(&inquiry), before);
}

#[test]
fn a_date_of_birth_outlasts_a_near_guess_and_not_a_far_one() {
    let (mut control, ..) = harbor();
    control.tags("CA1001", "minor");
    control.does("give_age", json!({ "tag": "CA1001", "born": "1986-03-04" }));
    for (age, is_kept) in [(38, true), (20, false)] {
        control.does("describe", json!({ "tag": "CA1001", "age": age }));
        assert_eq!(control.patient("CA1001").identity().born.is_some(), is_kept);
    }
}
