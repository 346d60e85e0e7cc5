//! What people type, and the files that they bring.

use std::{fs, path::PathBuf, sync::LazyLock};

use tarpline_domain::{
    BUILT_IN, BirthDate, Command, LocalTime, PaperRow, Picture, TagPattern, Timestamp,
    paper::sheet::{self, Sheet},
    patient::search,
    read_tag,
    reunification::candidates,
    transport::unit_names,
};
use tarpline_forms::{Format, Paperwork, read_have, read_tracking_rows, read_whole_directory, write_have};
use tarpline_journal::{KeyStorage, restore};
use tarpline_station::plans;

use super::{commands, with};
use crate::input::{fields, lines::Lines};

const NOW: Timestamp = Timestamp(1_800_000_600_000);
static PICTURE: LazyLock<Picture> = LazyLock::new(|| with(|writer| writer.view().picture().clone()));

fn read_row(row: &PaperRow) {
    let clock = LocalTime::new(["America/Los_Angeles"], Timestamp(NOW.0 - 600_000));
    let incident = PICTURE.incidents()[0];
    let _ = sheet::news_in_row(&PICTURE, incident, row, &Sheet::new(&PICTURE, incident, [row], clock, NOW));
}

fn saved(bytes: &[u8]) -> PathBuf {
    thread_local!(static FOLDER: tempfile::TempDir = crate::scratch());
    let file = FOLDER.with(|folder| folder.path().join("input"));
    fs::write(&file, bytes).unwrap();
    file
}

fn export(form: &str, format: Format) -> Vec<u8> {
    Paperwork::gather(&PICTURE, PICTURE.incidents()[0], None, NOW).write(form, format).unwrap()
}

/// A tag, a pattern, a unit, and every cell of a row. What is read as a tag must stay that tag.
pub fn typed(bytes: &[u8]) {
    let (text, incident) = (String::from_utf8_lossy(bytes), PICTURE.incidents()[0]);
    if let Ok(tag) = read_tag(&text) {
        assert_eq!(tarpline_domain::Tag::parse(tag.as_str()), Ok(tag));
    }
    let _ = (TagPattern::parse(&text), search::find_tag(&PICTURE, incident, &text), search::search(incident, &text));
    let _ = (
        unit_names::offered(&PICTURE, incident, &text),
        LocalTime::new([], NOW).of_last_day(NOW).read(&text, None, NOW),
    );
    let sought = serde_json::json!({ "name": text, "appearance": [{ "aspect": "other", "word": text }] });
    let _ =
        (candidates::search(&PICTURE, serde_json::from_value(sought).unwrap(), true, NOW), text.parse::<BirthDate>());
    let (mut cells, mut row) = (text.split('|').map(|cell| Some(cell.to_owned())).cycle(), PaperRow::default());
    let mut next = || cells.next().flatten();
    (row.tag, row.category, row.age, row.sex, row.date, row.times) =
        (next(), next(), next(), next(), next(), [next(), next(), next()]);
    read_row(&row);
    PaperRow::default().take_age_and_sex(&text);
}

pub fn typed_samples() -> Vec<Vec<u8>> {
    let samples = [
        "]A1*CA1001X*",
        "]F0A0034567B",
        "１２３４",
        "#0A1B",
        "M4",
        "CA1001|Red / Expectant|6 mo|F|1/14/2027|2352|0:05 am|2027-01-15T00:09:00-08:00",
        "1003|P2|3/14/1990 (34)|male|11-1-26|0130|01h30|1/15/2027 12:07:09.5",
    ];
    samples.map(Vec::from).into()
}

/// As a tracking sheet, and as a directory.
pub fn sheet(bytes: &[u8]) {
    let _ = read_whole_directory(bytes);
    read_tracking_rows(bytes).into_iter().flat_map(|sheet| sheet.rows).take(20).for_each(|(_, row)| read_row(&row));
}

pub fn sheet_samples() -> Vec<Vec<u8>> {
    let typed = "Date;Tag (last 4);Category;Name;DOB/Age;Unit;Hospital;Triaged;Departed\r\n1/14/2027;1001;R;\"Sample; Pat\";~40;M4;VCMC;2352;0005\r\n";
    let directory = "Name,Lat,Lon,Trauma,Status\nSample,34.2,-119.2,\"LEVEL I ADULT, LEVEL II REHAB\",OPEN\n";
    let wide = [0xff, 0xfe].into_iter().chain(directory.encode_utf16().flat_map(u16::to_le_bytes));
    vec![
        typed.into(),
        directory.into(),
        wide.collect(),
        export("patients", Format::Csv),
        export("patients", Format::Xlsx),
    ]
}

pub fn have(bytes: &[u8]) {
    let _ = read_have(bytes);
}

pub fn have_samples() -> Vec<Vec<u8>> {
    let facility = "<HospitalStatus><Hospital><HospitalFacilityStatus><FacilityStatus>Evacuating</FacilityStatus></HospitalFacilityStatus>\
        <HospitalBedCapacityStatus><BedCapacity><BedType>Burn</BedType><Capacity><CapacityStatus>NotAvailable</CapacityStatus>\
        <AvailableCount>&#52;</AvailableCount></Capacity></BedCapacity></HospitalBedCapacityStatus></Hospital></HospitalStatus>";
    let incident = PICTURE.incidents()[0];
    vec![write_have(&PICTURE, &incident.plan, Some(incident), incident.plan.hospitals.first(), NOW), facility.into()]
}

pub fn plan(bytes: &[u8]) {
    let _ = plans::read_plan_file(bytes);
}

pub fn plan_samples() -> Vec<Vec<u8>> {
    let small = "id = 'a'\nname = 'A'\nsource = ''\ndated = ''\ntag_patterns = ['CA######']\n\
        call_signs = { field = '{incident}', control = [{ name = 'C' }] }\nhospitals = [{ name = 'H' }]\n\
        [[own_forms]]\nid = 'f'\ntitle = 'F'\n[[own_forms.parts]]\nfields = [['Date | {opened:date} | 2']]\n\
        rows = { log = 'patients' }\ncolumns = ['Tag | {tag} | 1.6', 'Sex | {sex:initial}']\n";
    plans::read_plan_file(small.as_bytes()).unwrap();
    vec![small.into(), BUILT_IN[3].into()]
}

/// As `tarpline record` reads them.
pub fn lines(bytes: &[u8]) {
    let _ = Lines::open(Some(&saved(bytes))).unwrap().answer_each("read", |line| {
        let mut fields = fields::parse(line)?;
        let action = fields.remove("do").unwrap_or_default();
        fields::read::<Command>(fields, action.as_str()).map(|_| String::new())
    });
}

pub fn line_samples() -> Vec<Vec<u8>> {
    let line = |command: serde_json::Value| {
        let (action, mut fields) = command.as_object().unwrap().clone().into_iter().next().unwrap();
        fields["do"] = action.into();
        format!("{fields}\r\n").replace(":7", ":\"7.0\"").into_bytes()
    };
    commands().into_iter().map(line).collect()
}

/// A backup's key file, which is read before the backup is looked for.
pub fn key(bytes: &[u8]) {
    let file = saved(bytes);
    assert!(restore(&file.with_extension("absent"), &file, &file.with_extension("station"), KeyStorage::File).is_err());
}

pub fn key_samples() -> Vec<Vec<u8>> {
    vec![format!("tarpline-backup-key {}\r\n", "0a".repeat(32)).into()]
}
