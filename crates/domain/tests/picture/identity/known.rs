//! Ages, descriptions, flags and photos, through races, merges and undos.

use serde_json::json;
use tarpline_domain::{
    identity::photos::{self, Taking},
    *,
};

use crate::stations::*;

pub fn photograph(station: &mut Station, tag: &str, of: PhotoOf, number: u8) -> Result<(PhotoId, EntryId), Refusal> {
    let (id, incident) = (PhotoId([number; 10]), station.incident.clone().unwrap());
    let context = Context { station: station.id, random: [0; 16], plans: &PLANS, person: None };
    let taking = Taking { incident, tag: tag.to_owned(), hospital: None, of, at: None };
    let decision = photos::take(&station.picture, taking, id, &context, Timestamp(station.clock))?;
    Ok((id, station.write(decision.drafts)[0]))
}

#[test]
fn each_way_to_give_an_age_says_whether_they_are_a_child() {
    // It is 28 May 2026 in California, and the plan's children are under 15.
    let ages = [
        (json!({ "months": 8 }), (0, Some(8), false, true)),
        (json!({ "months": 30, "estimate": true }), (2, None, true, true)),
        (json!({ "years": 30, "estimate": true }), (30, None, true, false)),
        (json!({ "born": "2025-11-29" }), (0, Some(5), false, true)),
        (json!({ "born": "5/29/2011" }), (14, None, false, true)),
        (json!({ "born": "05282011" }), (15, None, false, false)),
        (json!({ "born": "1931-02-03" }), (95, None, false, false)),
        (json!({ "years": 7 }), (7, None, false, true)),
    ];
    let (_, mut triage, _) = harbor();
    // Already the 29th in Greenwich.
    triage.clock += 6 * HOUR;
    triage.tags("CA1001", "minor");
    triage.does("judge_age", json!({ "tag": "CA1001", "child": false }));
    for (mut age, wanted) in ages {
        age["tag"] = "CA1001".into();
        triage.does("give_age", age.clone());
        let (patient, known) = (triage.patient("CA1001"), triage.patient("CA1001").identity());
        let got =
            (patient.details.age.unwrap(), known.age_months, known.age_is_estimate, patient.counts_as_child.unwrap());
        assert_eq!((got, known.born.is_some()), (wanted, age.get("born").is_some()), "{age}");
    }
    triage.refuses("give_age", json!({ "tag": "CA1001" }), "in one way");
    triage.refuses("give_age", json!({ "tag": "CA1001", "years": 1, "months": 3 }), "in one way");
    triage.refuses("give_age", json!({ "tag": "CA1001", "months": 49 }), "from 0 to 48");
    triage.refuses("give_age", json!({ "tag": "CA1001", "born": "2026-06-01" }), "Nobody alive");
}

#[test]
fn an_infant_is_proposed_for_the_childrens_hospital_and_a_typed_age_ends_the_months() {
    let (mut control, ..) = harbor_under("central-california");
    control.reports("Valley Children's", [1, 1, 1]);
    control.tags("CA1001", "minor");
    let proposed = |control: &Station| {
        proposal::propose(&control.picture, control.incident()).unwrap().proposals[0].reasons.join("; ")
    };
    let before = proposed(&control);
    control.does("give_age", json!({ "tag": "CA1001", "months": 8 }));
    let by_months = proposed(&control);
    control.does("describe", json!({ "tag": "CA1001", "age": 3 }));
    assert_eq!((by_months != before, proposed(&control)), (true, by_months));
    assert_eq!(control.patient("CA1001").identity().age_months, None);
}

#[test]
fn descriptions_that_race_are_both_kept() {
    let (_, mut triage, mut transport) = harbor();
    triage.tags("CA1001", "minor");
    let mark = |aspect, word, present| json!({ "tag": "CA1001", "aspect": aspect, "word": word, "present": present });
    triage.does("mark_feature", mark("top", "RED", true));
    sync(&mut triage, &mut transport);
    triage.does("mark_feature", mark("top", "red", false));
    triage.does("mark_feature", mark("language", "Spanish", true));
    transport.does("mark_feature", mark("hair", "brown", true));
    sync(&mut triage, &mut transport);
    assert_eq!(triage.patient("CA1001").identity().description, "brown hair, speaks Spanish");
}

#[test]
fn a_flag_follows_the_patient_and_wins_a_race() {
    let (mut control, mut triage, mut transport) = harbor();
    triage.does("ribbon", json!({ "category": "minor" }));
    let ribbon = triage.incident().in_sequence()[0].id.clone();
    for flag in ["unaccompanied", "do_not_disclose"] {
        triage.does("flag", json!({ "tag": ribbon, "flag": flag }));
    }
    transport.tags("CA1001", "minor");
    sync(&mut triage, &mut transport);
    transport.does("merge", json!({ "tag": "CA1001", "with": ribbon }));
    transport.does("replace_tag", json!({ "tag": "CA1001", "new_tag": "CA2002" }));
    transport.departs("CA2002", "Medic 1", "VCMC");
    sync(&mut triage, &mut transport);
    control.hears(&transport);
    control.does("flag", json!({ "tag": "CA2002", "flag": "do_not_disclose", "on": false, "hospital": "VCMC" }));
    assert!(!control.patient("CA2002").identity().do_not_disclose);
    triage.does("flag", json!({ "tag": "CA2002", "flag": "do_not_disclose" }));
    sync(&mut triage, &mut control);
    let known = control.patient("CA2002").identity();
    assert!(known.do_not_disclose && known.unaccompanied);
}

#[test]
fn a_photo_goes_with_a_corrected_tag_and_counts_nobody_by_itself() {
    let (_, mut triage, _) = harbor();
    triage.tags("CA1001", "minor");
    let [kept, gone] = [1, 2].map(|number| photograph(&mut triage, "CA1001", PhotoOf::Patient, number).unwrap().0);
    triage.does("withdraw_photo", json!({ "tag": "CA1001", "photo": gone }));
    let moved = triage.does("correct_tag", json!({ "tag": "CA1001", "right_tag": "CA1002" }));
    let shown = Vec::from_iter(triage.patient("CA1002").identity().photos.iter().map(|photo| photo.id));
    assert_eq!((shown, triage.total()), (vec![kept], 1));
    assert!(photos::stands(&triage.picture, kept) && !photos::stands(&triage.picture, gone));
    triage.does("undo", json!({ "entries": [moved[0]] }));
    assert_eq!(triage.total(), 0);
}

#[test]
fn an_undone_photo_can_be_restored_and_a_withdrawn_one_cannot() {
    let (_, mut triage, mut transport) = harbor();
    triage.tags("CA1001", "minor");
    let (photo, entry) = photograph(&mut triage, "CA1001", PhotoOf::Wound, 1).unwrap();
    triage.does("undo", json!({ "entries": [entry] }));
    assert!(!photos::stands(&triage.picture, photo) && !photos::is_withdrawn(&triage.picture, photo));
    sync(&mut triage, &mut transport);
    triage.does("restore", json!({ "entries": [entry] }));
    assert!(photos::stands(&triage.picture, photo));
    let withdrawal = transport.does("withdraw_photo", json!({ "tag": "CA1001", "photo": photo }));
    sync(&mut triage, &mut transport);
    assert!(photos::is_withdrawn(&triage.picture, photo) && triage.patient("CA1001").identity().photos.is_empty());
    triage.refuses("undo", json!({ "entries": withdrawal }), "cannot be undone");
    triage.tags("CA1002", "minor");
    triage.refuses("withdraw_photo", json!({ "tag": "CA1002", "photo": photo }), "no such photo");
}

#[test]
fn a_patient_has_at_most_twelve_photos() {
    let (_, mut triage, _) = harbor();
    triage.tags("CA1001", "minor");
    for number in 1..=12 {
        photograph(&mut triage, "CA1001", PhotoOf::Tag, number).unwrap();
    }
    assert!(photograph(&mut triage, "CA1001", PhotoOf::Tag, 13).unwrap_err().to_string().contains("12 photos"));
    triage.does("withdraw_photo", json!({ "tag": "CA1001", "photo": PhotoId([1; 10]) }));
    photograph(&mut triage, "CA1001", PhotoOf::Tag, 13).unwrap();
}

#[test]
fn a_guest_reaches_only_its_own_incidents_photos() {
    let (_, mut triage, _) = harbor();
    triage.tags("CA1001", "minor");
    let (photo, _) = photograph(&mut triage, "CA1001", PhotoOf::Patient, 1).unwrap();
    let reach = |incident| Reach::Guest(StationId([9; 32]), [incident].into());
    assert!(photos::is_within(&triage.picture, photo, &reach(triage.incident().id)));
    assert!(!photos::is_within(&triage.picture, photo, &reach(IncidentId([7; 16]))));
}
