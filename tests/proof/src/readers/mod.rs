//! Fuzz targets: everything that reads bytes from outside. Where a seal or a check sum would stop a fuzzer at the
//! door, the input is also tried with a valid one.

mod files;
mod fold;
mod identity;

use std::sync::{Arc, LazyLock};

use serde_json::{Value, json};
use tarpline_domain::{
    Authorship, Context, Entry, EntryId, IncidentId, LogId, LoggedEntry, Picture, Plan, Scope, StationId, Timestamp,
    Window, command::entries, command_post::board, control::desk, control::situations, identity::photos,
    incident::overview, incident::reconciliation, incident::scene, radio::copying, radio::ics213, review::history,
    stations::tablets, transport::trips, treatment::record,
};
use tarpline_station::{
    Environment, Error, KeyStorage, RandomSource, Station, Writer,
    links::{carry::bundles, enrollment, listener::tablet_routes},
    store::commands,
};
use tarpline_sync::{
    Address, Bundle, BundleKey, Code, Parcel, from_frames,
    pairing::NearbyCode,
    photos::{AskLacking, AskPiece, Piece},
    to_frames,
    window::{AskOld, Within},
    wire::{self, Call, Enrol, Exchange, Hello, Introduction, Join, RollCall, Sighting},
};

pub struct Target {
    pub name: &'static str,
    pub read: fn(&[u8]),
    /// Sound inputs, to start from.
    pub samples: fn() -> Vec<Vec<u8>>,
}

pub const TARGETS: [Target; 14] = [
    Target { name: "fold", read: fold::fold, samples: fold::samples },
    Target { name: "typed", read: files::typed, samples: files::typed_samples },
    Target { name: "sheets", read: files::sheet, samples: files::sheet_samples },
    Target { name: "have", read: files::have, samples: files::have_samples },
    Target { name: "plans", read: files::plan, samples: files::plan_samples },
    Target { name: "lines", read: files::lines, samples: files::line_samples },
    Target { name: "keys", read: files::key, samples: files::key_samples },
    Target { name: "entries", read: entries, samples: entry_samples },
    Target { name: "messages", read: message, samples: message_samples },
    Target { name: "bundles", read: bundle, samples: bundle_samples },
    Target { name: "codes", read: code, samples: code_samples },
    Target { name: "radio", read: radio, samples: radio_samples },
    Target { name: "licenses", read: identity::license, samples: identity::license_samples },
    Target { name: "photos", read: identity::photo, samples: identity::photo_samples },
];

const CONTROL: StationId = StationId([1; 32]);
/// Without `watch`, which only waits.
const PATHS: [&str; 10] = [
    Exchange::PATH,
    Introduction::PATH,
    RollCall::PATH,
    Join::PATH,
    Enrol::PATH,
    Piece::PATH,
    AskPiece::PATH,
    AskLacking::PATH,
    AskOld::PATH,
    Hello::PATH,
];
static PLANS: LazyLock<Vec<Arc<Plan>>> = LazyLock::new(|| Plan::built_in().unwrap());

/// A Control Facility with a little of everything in it.
struct Bench {
    station: Station,
    runtime: tokio::runtime::Runtime,
    _folder: tempfile::TempDir,
}

thread_local! {
    static BENCH: Bench = {
        let folder = crate::scratch();
        let clock = Arc::new(|| Timestamp(1_800_000_000_000));
        let environment = Environment { clock, random: RandomSource::seeded(1) };
        let station = Station::open_with(folder.path(), KeyStorage::File, environment).unwrap();
        station.store().write(enrollment::become_control).unwrap();
        for command in commands() {
            let order = serde_json::from_value(json!({ "incident": "Harbor", "command": command })).unwrap();
            station.store().write(|writer| commands::act(writer, order, None)).unwrap();
        }
        station.store().write(identity::photograph).unwrap();
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
        Bench { station, runtime, _folder: folder }
    };
}

fn commands() -> Vec<Value> {
    vec![
        json!({ "open_incident": { "plan": "ventura", "lat": 34.2, "lon": -119.2 } }),
        json!({ "tag": { "tag": "CA1001", "category": "immediate", "age": 7, "sex": "f", "burn": true } }),
        json!({ "tag": { "tag": "CA1002", "category": "minor", "name": "Mary Ann de la Sample" } }),
        json!({ "ribbon": { "category": "delayed" } }),
        json!({ "replace_tag": { "tag": "CA1002", "new_tag": "CA1003" } }),
        json!({ "treat": { "tag": "CA1001", "treatment": "tourniquet" } }),
        json!({ "give_age": { "tag": "CA1003", "born": "2020-02-29" } }),
        json!({ "mark_feature": { "tag": "CA1003", "aspect": "hair", "word": "red" } }),
        json!({ "flag": { "tag": "CA1003", "flag": "unaccompanied" } }),
        json!({ "request_destination": { "tags": ["CA1003"] } }),
        json!({ "report_capacity": { "hospital": "VCMC", "immediate": 1, "delayed": 2, "minor": 3 } }),
        json!({ "count_tarps": { "immediate": 1, "delayed": 2, "minor": 3 } }),
        json!({ "depart": { "tags": ["CA1001"], "unit": "Medic 4", "hospital": "VCMC", "eta_minutes": 9 } }),
    ]
}

fn with<T>(work: impl FnOnce(&mut Writer) -> T) -> T {
    BENCH.with(|bench| bench.station.store().write(|writer| Ok::<_, Error>(work(writer))).unwrap())
}

fn all_runs(writer: &Writer) -> Vec<tarpline_journal::Run> {
    let mut logs = Vec::from_iter(writer.journal().held().iter().map(|(log, _)| *log));
    logs.sort();
    logs.into_iter().flat_map(|log| writer.journal().runs(log, 0, usize::MAX).unwrap()).collect()
}

/// Works out all that a screen would ask for.
fn look_at(picture: &Picture) {
    let context = Context { station: CONTROL, random: [0; 16], plans: &PLANS, person: None };
    for incident in picture.incidents() {
        let now = Timestamp(1_800_000_000_000);
        let _ = json!([
            scene::scene(picture, incident),
            trips::transport(picture, incident),
            board::command_post(picture, incident)
        ]);
        let _ = json!([
            overview::overview(picture, incident, now),
            reconciliation::reconciliation(picture, incident),
            desk::control_desk(picture, incident)
        ]);
        incident.patients().for_each(|patient| {
            drop(json!([history::history(picture, patient, CONTROL), record::care(picture, patient)]))
        });
        ics213::write::write_ics213(picture, incident, &context, now);
    }
    let _ = json!([tablets::tablets(picture), situations::situations(picture)]);
}

const BETWEEN_ENTRIES: &[u8] = b"\xc1\xc1";

/// Well-signed entries, in turn from the Control Facility and a tablet.
fn entries(mut bytes: &[u8]) {
    let mut picture = Picture::new(Some(CONTROL));
    for place in 0..32_u32 {
        let end = bytes.windows(2).position(|pair| pair == BETWEEN_ENTRIES).unwrap_or(bytes.len());
        let who = 1 + place as u8 % 2;
        let (id, scope) = (EntryId(LogId([who; 16]), place / 2), Scope::Incident(IncidentId([1; 16])));
        picture.apply([LoggedEntry { id, author: StationId([who; 32]), scope, entry: Entry::decode(&bytes[..end]) }]);
        let Some(rest) = bytes.get(end + BETWEEN_ENTRIES.len()..) else { break };
        bytes = rest;
    }
    look_at(&picture);
}

fn entry_samples() -> Vec<Vec<u8>> {
    let runs = with(|writer| all_runs(writer));
    let mut entries: Vec<&[u8]> = runs.iter().flat_map(|run| run.unpacked().unwrap()).collect();
    // The longest is the plan, in which most changes would land.
    entries.sort_by_key(|entry| entry.len() < 2_000);
    vec![entries.join(BETWEEN_ENTRIES), entries[1..].join(BETWEEN_ENTRIES)]
}

/// The first byte picks the route. Each is also read as a reply.
fn message(bytes: &[u8]) {
    let Some((route, plain)) = bytes.split_first() else { return };
    let (own, before) = with(|writer| (writer.view().id(), writer.journal().last_change()));
    for body in [plain, &zstd::bulk::compress(plain, 1).unwrap()] {
        let path = PATHS[usize::from(*route) % PATHS.len()];
        let _ = BENCH.with(|bench| {
            bench.runtime.block_on(tablet_routes::answer_call(bench.station.links(), own, None, path, body))
        });
        let _ = (
            wire::unpack::<wire::Answer>(body),
            wire::unpack::<wire::Welcome>(body),
            wire::unpack::<wire::Watch>(body),
        );
    }
    with(|writer| assert_eq!(writer.journal().last_change(), before, "a forgery was stored"));
}

fn message_samples() -> Vec<Vec<u8>> {
    let (station, mut runs) = with(|writer| (writer.view().id(), all_runs(writer)));
    runs.retain(|run| run.entries.len() < 2_000);
    let wants = Vec::from_iter(runs.iter().map(|run| (run.header.id(), 0)));
    let heard = vec![Sighting { station, seconds_ago: 3, clock_ahead_seconds: Some(60), waiting: Some(1) }];
    let photo = with(|writer| photos::taken_by(writer.view().picture(), station).next().unwrap());
    let (receipts, clock) = (vec![wants[0].0], Some(Timestamp(5)));
    let exchange = Exchange { runs: runs.clone(), receipts, wants, clock, ..Exchange::default() };
    let messages = [
        rmp_serde::to_vec_named(&Within { call: exchange, days: Some(Window::recent_at(Timestamp(5))) }),
        rmp_serde::to_vec_named(&Introduction { papers: runs, port: Some(1), ..Introduction::default() }),
        rmp_serde::to_vec_named(&RollCall { heard, stations: vec![station] }),
        rmp_serde::to_vec_named(&Join { proof: [0; 32], name: Some("Medic 7".to_owned()) }),
        rmp_serde::to_vec_named(&Enrol { secret: [0; 16] }),
        rmp_serde::to_vec_named(&Piece { photo, size: 4, offset: 0, bytes: vec![1, 2] }),
        rmp_serde::to_vec_named(&AskPiece { photo, offset: 1, most: 100 }),
        rmp_serde::to_vec_named(&AskLacking { after: Some(photo) }),
        rmp_serde::to_vec_named(&AskOld::new("Harbor".to_owned())),
    ];
    messages.into_iter().zip(0..).map(|(message, route)| [vec![route], message.unwrap()].concat()).collect()
}

/// As a file, and as a parcel sealed by someone who has the key.
fn bundle(bytes: &[u8]) {
    let (links, revision) =
        (BENCH.with(|bench| bench.station.links().clone()), || with(|writer| writer.view().picture().revision()));
    let before = revision();
    let _ = bundles::import_bundle(&links, bytes);
    for packed in [bytes, &zstd::bulk::compress(bytes, 1).unwrap()] {
        let mut bundle = Bundle::default();
        bundle.add_packed(packed).unwrap();
        let sealed = bundle
            .seal(&[BundleKey::of_network(&with(|writer| *writer.journal().identity().seed()))], &[], [0; 16])
            .unwrap();
        let _ = bundles::import_bundle(&links, sealed.as_slice());
    }
    assert_eq!(revision(), before, "a forgery was stored");
}

fn bundle_samples() -> Vec<Vec<u8>> {
    let parcel = with(|writer| Parcel {
        from: writer.view().id(),
        runs: all_runs(writer),
        delivered: vec![(LogId([1; 16]), 3)],
    });
    let bundle = BENCH.with(|bench| bundles::export_bundle(bench.station.links(), None)).unwrap();
    vec![bundle, rmp_serde::to_vec_named(&parcel).unwrap()]
}

/// Enrolment codes, guests' codes, addresses and moving codes. What reads must print as something that reads the same.
fn code(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    if let Ok(code) = text.parse::<Code>() {
        assert_eq!(code.to_string().parse(), Ok(code));
    }
    if let Ok(pairing) = text.parse::<NearbyCode>() {
        assert_eq!(pairing.to_string().parse(), Ok(pairing));
    }
    let _ = text.parse::<Address>();
    let _ = from_frames(&Vec::from_iter(text.lines().map(str::to_owned)));
}

fn code_samples() -> Vec<Vec<u8>> {
    let addresses = vec!["192.168.1.5:8441".parse().unwrap(), "10.0.0.7:8441".parse().unwrap()];
    let codes = [
        Code { address: "control.test:8443".parse().unwrap(), key: CONTROL, secret: [2; 16] }.to_string(),
        NearbyCode { addresses: addresses.clone(), secret: Some([3; 8]) }.to_string(),
        NearbyCode { addresses, secret: None }.to_string(),
        NearbyCode { addresses: vec!["[fd00::5]:8441".parse().unwrap()], secret: Some([3; 8]) }.to_string(),
        "[fe80::1%wlan0]:8441 fd00::5".to_owned(),
        to_frames(&[7; 800]).unwrap()[1..4].join("\n"),
    ];
    codes.map(String::into_bytes).into()
}

fn radio(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let capitals = text.to_ascii_uppercase();
    let words = capitals
        .split_whitespace()
        .skip_while(|word| *word != "TARPLINE/1")
        .take_while(|word| !word.starts_with("WORDS="));
    let (count, body) = (words.clone().count(), String::from_iter(words.map(|word| format!("{word} "))));
    let mended = format!("{body}WORDS={count} SUM={:08X}", crc32fast::hash(body.as_bytes()));

    let mut picture = Picture::new(Some(CONTROL));
    let parts = [&*text, &mended].into_iter().flat_map(tarpline_domain::read_parts).flatten().flatten();
    for (part, log) in parts.zip(0..=u8::MAX) {
        let context = Context { station: CONTROL, random: [0; 16], plans: &PLANS, person: None };
        let Ok(decision) = copying::copy_ics213(&picture, &part, &context) else { continue };
        let authorship = Authorship { station: CONTROL, now: Timestamp(0), at: None, by: None };
        picture.apply(entries::entries_for(&picture, decision.drafts, &authorship, |_| LogId([log; 16])));
    }
    look_at(&picture);
}

fn radio_samples() -> Vec<Vec<u8>> {
    with(|writer| {
        let context = Context { station: CONTROL, random: [9; 16], plans: &PLANS, person: None };
        let (parts, _) = ics213::write::write_ics213(
            writer.view().picture(),
            writer.view().picture().incidents()[0],
            &context,
            Timestamp(1_800_000_600_000),
        );
        parts.into_iter().map(String::into_bytes).collect()
    })
}
