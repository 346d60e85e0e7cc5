//! The fold, fed entries that are built from the input and neither encoded nor signed, so that every input reaches it.

use std::{
    collections::BTreeSet,
    sync::{Arc, LazyLock},
};

use tarpline_domain::{
    AlertCause, Area, Category, Details, Disposition, Entry, EntryId, Fact, IncidentId, LogId, LoggedEntry, Mode,
    Outcome, PatientFact, PatientId, PerTarp, Picture, Plan, Scope, Sex, Stage, StationId, Tag, Timestamp,
    incident::scene, transport::trips,
};

use super::{CONTROL, PLANS};

const BYTES_AN_ENTRY: usize = 5;
const MOST_ENTRIES: usize = 24;
const HOSPITALS: [&str; 2] = ["VCMC", "SVH"];
const CAUSES: [AlertCause; 6] = [
    AlertCause::OneTagTwoPeople,
    AlertCause::DestinationsDiffer,
    AlertCause::ReleaseRaced,
    AlertCause::SeenAfterLeaving,
    AlertCause::SplitUnclear,
    AlertCause::Queried,
];

static PLAN: LazyLock<Arc<Plan>> = LazyLock::new(|| {
    let ventura = PLANS.iter().find(|plan| plan.id == "ventura").unwrap();
    let hospitals = HOSPITALS.map(|name| ventura.hospital(name).unwrap().clone()).into();
    Arc::new(Plan { id: "small".into(), call_signs: ventura.call_signs.clone(), hospitals, ..Plan::default() })
});
static KEYS: LazyLock<[PatientId; 8]> = LazyLock::new(|| {
    let keys = [
        "CA001234",
        "1234",
        "CAOO1234",
        "CA001234 02020202",
        "7",
        "-ABCD00000001",
        "-ABCD00000002",
        "-ABCD00000001 03030303",
    ];
    keys.map(|key| serde_json::from_value(key.into()).unwrap())
});

/// Three stations, each with a log in each of two incidents.
fn log(number: u8) -> (LogId, StationId, IncidentId) {
    let number = number % 6;
    (LogId([number; 16]), StationId([1 + number % 3; 32]), IncidentId([number / 3; 16]))
}

fn fact(kind: u8, who: u8, what: u8) -> Fact {
    let pick = |count: usize| usize::from(what) % count;
    let (hospital, unit) = (HOSPITALS[pick(2)].to_owned(), ["Medic 1", "M1", "Medic 2"][pick(3)].to_owned());
    let (other, mode, entry) = (KEYS[pick(8)].clone(), Mode::Ground, EntryId(log(who).0, u32::from(what % 8)));
    let about_patient = match kind % 28 {
        0 | 1 => PatientFact::Triaged(Category::ALL[pick(4)]),
        2 => PatientFact::Described(Box::new(Details {
            age: Some(u32::from(what / 3)),
            sex: Some(Sex::ALL[pick(4)]),
            ..Details::default()
        })),
        3 => PatientFact::TagGiven { tag: Tag::parse(["CA001234", "1234", "7"][pick(3)]).unwrap(), reason: None },
        4 => PatientFact::Moved(Area::ALL[pick(5)]),
        5 => PatientFact::Requested { unit: None, mode: None },
        6 => PatientFact::Assigned { hospital },
        7 => PatientFact::Loaded { unit, mode, hospital: None },
        8 => PatientFact::Departed { unit, mode, hospital: Some(hospital).filter(|_| what < 200), eta_minutes: None },
        9 => PatientFact::Diverted { hospital, eta_minutes: None, reason: None },
        10 => PatientFact::Arrived { hospital },
        11 => PatientFact::Acknowledged { hospital },
        12 => PatientFact::Outcome(Outcome::ALL[4 + pick(3)]),
        13 => PatientFact::Released { disposition: Disposition::Released, reason: None },
        14 => PatientFact::Merged { with: other },
        15 => PatientFact::Split { station: log(what).1 },
        16 => PatientFact::Distinct { from: other },
        17 => PatientFact::Settled(CAUSES[pick(6)]),
        18 => PatientFact::Queried("Look".to_owned()),
        19 | 20 => return Fact::Undone(entry),
        21 => return Fact::Restored(entry),
        22 => return Fact::Closed,
        23 => return Fact::Joined { with: log(what).2 },
        24 => return Fact::Separated { from: log(what).2 },
        25 => return Fact::TarpsCounted(PerTarp { immediate: i32::from(what), delayed: 0, minor: 0 }),
        26 => return Fact::UnitStaged { unit, mode, agency: Some(hospital), kind: None },
        _ => return Fact::UnitsCompared { unit, with: "Medic 1".to_owned(), same: who.is_multiple_of(2) },
    };
    Fact::Patient(KEYS[usize::from(who) % 8].clone(), about_patient)
}

/// What an author claims to have seen may be false, and its clock may say anything.
fn entries(bytes: &[u8]) -> Vec<LoggedEntry> {
    let (mut lengths, mut entries) = ([0_u32; 6], Vec::new());
    let openings = [0, 3].map(|number| (number, 0, 0, Fact::Opened { plan: PLAN.clone(), drill: false }));
    let given = bytes
        .chunks_exact(BYTES_AN_ENTRY)
        .take(MOST_ENTRIES)
        .map(|one| (one[0], one[1], one[0] / 6, fact(one[2], one[3], one[4])));
    for (tick, (number, sight, time, fact)) in (1..).zip(openings.into_iter().chain(given)) {
        let (own, author, incident) = log(number);
        let seen = (0..6)
            .filter(|other| sight >> other & 1 == 1)
            .map(|other| (log(other).0, lengths[usize::from(other)] + u32::from(sight >> 7) * 2));
        let written = Timestamp(
            [i64::MIN, i64::MAX].get(usize::from(time).wrapping_sub(41)).copied().unwrap_or(i64::from(time) * 180_000),
        );
        let entry =
            Entry { tick, written, at: (sight >> 6 & 1 == 1).then_some(written), by: None, seen: seen.collect(), fact };
        let length = &mut lengths[usize::from(number % 6)];
        entries.push(LoggedEntry {
            id: EntryId(own, std::mem::replace(length, *length + 1)),
            author,
            scope: Scope::Incident(incident),
            entry,
        });
    }
    entries
}

fn shown(picture: &Picture) -> Vec<u8> {
    let each = picture.incidents().into_iter().map(|incident| {
        (scene::scene(picture, incident).alerts, incident.in_sequence(), trips::transport(picture, incident))
    });
    rmp_serde::to_vec_named(&Vec::from_iter(each)).unwrap()
}

pub fn fold(bytes: &[u8]) {
    let (entries, mut at_once, mut in_parts) =
        (entries(bytes), Picture::new(Some(CONTROL)), Picture::new(Some(CONTROL)));
    let (first, rest) = entries.split_at(bytes.last().map_or(0, |last| usize::from(*last) % entries.len()));
    in_parts.apply(first.iter().rev().cloned());
    rest.chunks(4).for_each(|part| in_parts.apply(part.iter().cloned()));
    at_once.apply(entries.iter().cloned());
    assert!(shown(&at_once) == shown(&in_parts), "the order of arrival changed the picture");
    for incident in at_once.incidents() {
        let mut labels = BTreeSet::new();
        for patient in incident.patients() {
            assert!(labels.insert(&patient.label), "two patients are labeled {}", patient.label);
            let is_here = patient.destination.stage == Stage::OnScene && patient.category != Some(Category::Deceased);
            assert!(
                !is_here || (patient.transportable && patient.held_at != Some(Area::Morgue)),
                "someone living is on no list"
            );
        }
    }
}

pub fn samples() -> Vec<Vec<u8>> {
    let transfer =
        [[1, 63, 0, 0, 0], [1, 63, 8, 0, 0], [0, 63, 10, 0, 0], [0, 63, 5, 0, 0], [0, 63, 6, 0, 1], [6, 63, 8, 0, 5]];
    let race =
        [[1, 0, 0, 0, 2], [2, 63, 13, 0, 0], [1, 0, 0, 0, 0], [2, 0, 2, 1, 90], [0, 63, 14, 0, 1], [0, 63, 19, 0, 1]];
    vec![transfer.concat(), race.concat()]
}
