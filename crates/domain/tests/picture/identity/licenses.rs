//! Licenses made from AAMVA's standard, in each version, as scanners send them.

use serde_json::json;
use tarpline_domain::{identity::license::reading, *};

use crate::stations::*;

const NOW: Timestamp = Timestamp(1_780_000_000_000);
const BORN: &str = "1986-11-02";

#[derive(Clone, Copy)]
pub struct Card {
    pub version: u32,
    pub names: [&'static str; 3],
    pub sex: &'static str,
    pub is_canadian: bool,
    pub street: &'static str,
    pub city: &'static str,
}

pub const CARD: Card = Card {
    version: 10,
    names: ["PAT", "QUINN", "SAMPLE"],
    sex: "2",
    is_canadian: false,
    street: "1 SAMPLE ST",
    city: "NOWHERE",
};

impl Card {
    fn elements(self) -> Vec<String> {
        let Self { version, names: [first, middle, family], sex, is_canadian, street, city } = self;
        let born = if is_canadian || version == 1 { "19861102" } else { "11021986" };
        let place = format!("DAG{street}|DAI{city}|DAJCA|DAK000000000  ");
        let country = if is_canadian { "CAN" } else { "USA" };
        let all = match version {
            1 => format!(
                "DAQX0000001|DAA{family},{first},{middle}|{place}|DARC   |DAS    |DAT |DBA20300101|DBB{born}|DBC{sex}|DBD20200101"
            ),
            2 | 3 => format!(
                "DCAC|DCBNONE|DCDNONE|DBA01012030|DCS{family}|DCT{first},{middle}|DBD01012020|DBB{born}|DBC{sex}|DAYBRO|DAU064 in|{place}|DAQX0000001|DCF00000|DCG{country}|DCHNONE"
            ),
            // Issuers differ in where the marks of truncation go.
            4..=7 => format!(
                "DCAC|DCBNONE|DCDNONE|DBA01012030|DCS{family}|DAC{first}|DAD{middle}|DBD01012020|DBB{born}|DBC{sex}|DAYBRO|DAU064 in|{place}|DAQX0000001|DCF00000|DCG{country}|DDEN|DDFN|DDGN"
            ),
            _ => format!(
                "DAQX0000001|DCS{family}|DDEN|DAC{first}|DDFN|DAD{middle}|DDGN|DCUJR|DCAC|DCBNONE|DCDNONE|DBD01012020|DBA01012030|DAU064 in|DAYBRO|{place}|DCF00000|DCG{country}|DDAF|DBB{born}|DBC{sex}"
            ),
        };
        all.split('|').map(str::to_owned).collect()
    }

    pub fn text(self) -> String {
        let (own, state) = (format!("DL{}\r", self.elements().join("\n")), "ZCZCAY\nZCBDAC SECRET\r");
        let header = format!("@\n\u{1e}\rANSI 636014{:02}{}02", self.version, if self.version > 1 { "00" } else { "" });
        let start = header.len() + 20;
        format!("{header}DL{start:04}{:04}ZC{:04}{:04}{own}{state}", own.len(), start + own.len(), state.len())
    }

    fn name(self) -> String {
        Vec::from_iter(self.names.into_iter().filter(|name| !name.is_empty())).join(" ")
    }
}

fn read(text: &str) -> (String, String, Option<Sex>) {
    let license = reading(text, None, NOW).unwrap_or_else(|refusal| panic!("{refusal} {text:?}"));
    (license.name, license.born.to_string(), license.sex)
}

fn separated(text: &str, by: &str) -> String {
    text.replace(['\n', '\r', '\u{1e}'], by)
}

#[test]
fn every_version_reads_alike_whatever_a_scanner_does_to_the_separators() {
    for (version, is_canadian) in (1..=11).flat_map(|version| [(version, false), (version, true)]) {
        let text = Card { version, is_canadian, ..CARD }.text();
        let changed = [
            "\n", "\r", "\r\n", "\t", "|", "~", "^J", "<LF>", "\\n", " ", "", "*", "#", ",", "$", "-", "/", ".", "\\",
            "◙", "{ENTER}",
        ]
        .map(|by| separated(&text, by));
        let framed = [
            text.to_lowercase(),
            format!("]L2{text}"),
            text[4..].to_owned(),
            text.replace('\u{1e}', ""),
            format!("\u{2}{text}\u{3}\r\n"),
        ];
        for text in changed.iter().chain(&framed).chain([&text]) {
            assert_eq!(read(text), ("PAT QUINN SAMPLE".to_owned(), BORN.to_owned(), Some(Sex::Female)), "{text:?}");
        }
    }
}

#[test]
fn names_and_streets_that_hold_codes_are_not_cut_at_them() {
    let people = [
        ["DAISY", "SOLEDAD", "HADDAD"],
        ["SOLEDAD", "MARIA", "DACOSTA"],
        ["LINDA", "MARIE", "GODDARD"],
        ["JOHN", "ADAM", "MADDEN"],
        ["DAVID", "DANIEL", "ADAMS"],
        ["DAQUAN", "", "RADCLIFFE"],
        ["DAGMAR", "DAKOTA", "DAHL-O'DAY"],
        ["MARY ANN", "DAWN", "DE LA TRINIDAD"],
        ["AMANDA", "DARLENE", "DABNEY"],
        ["EDDA", "DAYTON", "RIDDLE"],
        ["CANDACE", "QUINN", "MCDADE"],
        ["LINDA", "", "HADDAD"],
        ["PAT", "ADELINE", "SAMPLE"],
        ["DACIA", "", "SAMPLE"],
    ];
    let mut misread = Vec::new();
    for (names, version) in people.into_iter().flat_map(|names| [1, 3, 5, 10].map(|version| (names, version))) {
        for (street, city) in [("1 SAMPLE ST", "NOWHERE"), ("2 DACOSTA RD", "TRINIDAD"), ("3 DAY ST", "DADE CITY")] {
            let card = Card { version, names, street, city, ..CARD };
            for by in ["\n", " ", ""] {
                let (name, born, sex) = read(&separated(&card.text(), by));
                assert_eq!((born.as_str(), sex), (BORN, Some(Sex::Female)));
                misread.extend((name != card.name()).then(|| format!("{name}: version {version}, {city}, {by:?}")));
            }
        }
    }
    assert_eq!(misread, [""; 0]);
}

#[test]
fn what_stands_for_no_name_or_no_sex_is_left_out() {
    let padded = Card { names: ["JOSÉ      ", "NONE", "MUÑOZ      "], sex: "9", ..CARD };
    assert_eq!(read(&padded.text()), ("JOSÉ MUÑOZ".to_owned(), BORN.to_owned(), None));
    let accented = Card { names: ["JOSE\u{301}", "", "SAMPLE"], ..CARD };
    for by in ["\n", ""] {
        assert_eq!(read(&separated(&accented.text(), by)).0, "JOSE\u{301} SAMPLE");
    }
    assert_eq!(read(&Card { sex: "1", ..CARD }.text()).2, Some(Sex::Male));
    assert_eq!(read(&Card { version: 1, sex: "M", ..CARD }.text().replace("ANSI ", "AAMVA")).2, Some(Sex::Male));
    assert_eq!(read(&Card { version: 1, ..CARD }.text().replace(',', "$")).0, "PAT QUINN SAMPLE");
    assert_eq!(read(&Card { version: 1, names: ["PAT", "JR", "SAMPLE"], ..CARD }.text()).0, "PAT SAMPLE");
    let apart = Card { version: 1, ..CARD }.text().replace("DAASAMPLE,PAT,QUINN", "DABSAMPLE\nDACPAT\nDADQUINN");
    for by in ["\n", " ", ""] {
        assert_eq!(read(&separated(&apart, by)).0, "PAT QUINN SAMPLE");
    }
}

#[test]
fn what_is_no_license_or_is_cut_short_is_refused_without_being_quoted() {
    let text = CARD.text();
    let refusals = [
        ("CA001234".to_owned(), "not a license"),
        (String::new(), "not a license"),
        ("D".repeat(5_000), "over 4000 bytes"),
        (text[..text.find("MPLE\n").unwrap()].to_owned(), "date of birth could not"),
        (text.replace("11021986", "02301986"), "date of birth could not"),
        (text.replace("11021986", "11022086"), "Nobody alive"),
        (text.replace("DCSSAMPLE\n", ""), "name could not"),
        (text.replace("DCSSAMPLE", "DCS=1+1"), "name could not"),
    ];
    for (text, cause) in refusals {
        let refusal = reading(&text, None, NOW).unwrap_err().to_string();
        assert!(refusal.contains(cause) && !refusal.contains("X0000001"), "{refusal}");
    }
}

#[test]
fn only_the_name_birth_and_sex_are_recorded_and_the_name_is_marked() {
    let (_, mut triage, _) = harbor();
    triage.tags("CA1001", "delayed");
    let entries = triage.does("read_license", json!({ "tag": "CA1001", "text": CARD.text() }));
    let patient = triage.patient("CA1001");
    assert_eq!((patient.details.name.as_deref(), patient.details.age), (Some("PAT QUINN SAMPLE"), Some(39)));
    assert!(patient.identity().name_from_license && triage.alerts().is_empty());
    assert_eq!(patient.identity().born.unwrap().to_string(), BORN);
    let stored = format!("{:?}", &triage.entries[triage.entries.len() - entries.len()..]);
    assert!(["X0000001", "NOWHERE", "SECRET", "636014", "BRO"].iter().all(|other| !stored.contains(other)), "{stored}");
    assert_eq!(triage.does("read_license", json!({ "tag": "CA1001", "text": CARD.text() })), []);

    // A typed name is someone's own word. The date of birth stays while it may still be theirs.
    triage.does("describe", json!({ "tag": "CA1001", "name": "Patricia Sample" }));
    let known = triage.patient("CA1001").identity();
    assert_eq!((known.name_from_license, known.born.is_some()), (false, true));
    triage.does("describe", json!({ "tag": "CA1001", "name": "Lee Example" }));
    assert_eq!(triage.patient("CA1001").identity().born, None);
}

#[test]
fn undoing_either_half_of_a_license_undoes_both() {
    for half in 0..2 {
        let (_, mut triage, _) = harbor();
        triage.does("tag", json!({ "tag": "CA1001", "category": "minor", "age": 40 }));
        let entry = triage.does("read_license", json!({ "tag": "CA1001", "text": CARD.text() }))[half];
        triage.does("undo", json!({ "entries": [entry] }));
        let patient = triage.patient("CA1001");
        assert_eq!((&patient.details.name, patient.details.age, patient.identity().born), (&None, Some(40), None));
        triage.does("restore", json!({ "entries": [entry] }));
        assert!(triage.patient("CA1001").identity().name_from_license);
    }
}

#[test]
fn an_adults_license_on_a_child_is_questioned_unless_a_person_has_checked() {
    for (checked, alerts) in [(false, 1), (true, 0)] {
        let (_, mut triage, _) = harbor();
        triage.tags("CA1001", "minor");
        triage.does("judge_age", json!({ "tag": "CA1001", "child": true }));
        let misfit = reading(&CARD.text(), Some((triage.incident(), triage.patient("CA1001"))), NOW).unwrap().misfit;
        assert!(misfit.unwrap().ends_with("recorded as a child."));
        triage.does("read_license", json!({ "tag": "CA1001", "text": CARD.text(), "checked": checked }));
        assert_eq!(triage.alerts().len(), alerts);
    }
}

#[test]
fn the_dead_are_not_named_or_dated_by_their_license() {
    let (_, mut triage, _) = harbor();
    triage.tags("CA1001", "deceased");
    triage.does("read_license", json!({ "tag": "CA1001", "text": CARD.text() }));
    let patient = triage.patient("CA1001");
    let shown = json!([patient, review::history::history(&triage.picture, patient, CONTROL)]).to_string();
    assert!(!shown.contains("SAMPLE") && !shown.contains("1986"), "{shown}");
    assert_eq!(treatment::morgue::morgue(triage.incident())[0].name.as_deref(), Some("PAT QUINN SAMPLE"));
}

#[test]
fn a_name_that_a_hospital_learns_after_closing_does_not_reopen_the_incident() {
    let (mut control, ..) = harbor();
    control.tags("CA1001", "minor");
    control.departs("CA1001", "Medic 1", "VCMC");
    control.receives("CA1001", "VCMC");
    control.does("close_incident", json!({}));
    control.refuses(
        "read_license",
        json!({ "tag": "CA1001", "hospital": "SVH", "text": CARD.text() }),
        "not bound for SVH",
    );
    control.does("read_license", json!({ "tag": "CA1001", "hospital": "VCMC", "text": CARD.text() }));
    assert!(control.patient("CA1001").details.name.is_some() && control.picture.is_over(control.incident()));
}
