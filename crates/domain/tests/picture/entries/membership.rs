use serde_json::json;
use tarpline_domain::{
    Draft, Entry, EntryId, Fact, InviteId, LogId, LoggedEntry, Scope, StationId, stations::reach, stations::tablets,
};

use crate::stations::*;

#[test]
fn a_tablet_cannot_write_as_the_control_facility() {
    let (mut control, mut rogue, transport) = harbor();
    control.tags("1", "minor");
    let assigned = control.assigns("1", "SVH");
    rogue.hears(&control);
    rogue.refuses("revoke", json!({ "station": transport.id }), "Only the Control Facility");
    rogue.refuses("undo", json!({ "entries": assigned }), "only Control can undo it");

    let (stranger, harbor) = (StationId([9; 32]), Scope::Incident(rogue.incident().id));
    let forged = [
        (Scope::Network, Fact::Enrolled { station: stranger, name: "Friend".into(), invite: InviteId([9; 16]) }),
        (Scope::Network, Fact::Revoked { station: transport.id }),
        (Scope::Network, Fact::ControlNamed { name: "Me".into() }),
        (harbor, Fact::Undone(assigned[0])),
    ];
    rogue.write(forged.map(|(scope, fact)| Draft::new(scope, fact, Vec::new())).into());
    sync(&mut control, &mut rogue);
    assert!(!reach::may_write(&control.picture, stranger, Scope::Network) && !control.picture.is_revoked(transport.id));
    assert_eq!(
        (control.picture.control_name(), control.patient("1").destination.hospital.as_deref()),
        (None, Some("SVH"))
    );
}

#[test]
fn what_a_revoked_tablet_wrote_later_is_held_apart_until_control_accepts_it() {
    let (mut control, mut lost, _) = harbor();
    let delivered = lost.tags("1", "minor");
    control.hears(&lost);
    control.does("revoke", json!({ "station": lost.id }));
    lost.does("undo", json!({ "entries": delivered }));
    lost.tags("2", "immediate");
    control.hears(&lost);
    assert_eq!((control.incident().in_sequence()[0].label.as_str(), control.total()), ("1", 1));
    let held: Vec<String> =
        tablets::tablets(&control.picture).remove(0).held.into_iter().map(|line| line.text).collect();
    assert_eq!(held, ["Undone: Triaged Minor", "Triaged Immediate"]);

    control.does("revoke", json!({ "station": lost.id }));
    assert_eq!((control.incident().in_sequence()[0].label.as_str(), control.total()), ("2", 1));
    assert!(control.picture.is_revoked(lost.id));
}

#[test]
fn a_tablet_that_wrote_more_logs_than_one_entry_can_name_is_revoked_with_all_its_work_kept() {
    let (mut control, mut lost, _) = harbor();
    lost.tags("T0000", "minor");
    let tagged = lost.entries.last().unwrap();
    let bytes = tagged.entry.encode().unwrap();
    let place = bytes.windows(5).position(|word| word == b"T0000").unwrap();
    let in_log = |number: u128| {
        let entry = Entry::decode(&[&bytes[..place], format!("T{number:04}").as_bytes(), &bytes[place + 5..]].concat());
        // The low numbers are the stations' own logs.
        LoggedEntry { id: EntryId(LogId((u128::MAX - number).to_be_bytes()), 0), entry, ..tagged.clone() }
    };
    control.take(&Vec::from_iter((1..=7000).map(in_log)));
    control.does("revoke", json!({ "station": lost.id }));
    let tablet = tablets::tablets(&control.picture).remove(0);
    assert_eq!((tablet.revoked, tablet.held.len(), control.total()), (true, 0, 7000));
}

#[test]
fn an_entry_of_an_unknown_kind_is_counted_and_what_its_author_had_seen_still_holds() {
    let (_, mut triage, mut newer) = harbor();
    triage.tags("1", "immediate");
    newer.hears(&triage);
    newer.does("move", json!({ "tag": "1", "area": "immediate" }));
    newer.tags("1", "minor");

    let mut entries = newer.entries.clone();
    let moved = entries.len() - 2;
    let mut bytes = entries[moved].entry.encode().unwrap();
    let kind = bytes.windows(5).position(|word| word == b"moved").unwrap();
    bytes[kind..kind + 5].copy_from_slice(b"flown");
    entries[moved].entry = Entry::decode(&bytes);
    triage.take(&entries);
    assert_eq!(
        (triage.picture.unreadable(), json!(triage.patient("1").category), triage.alerts()),
        (1, json!("minor"), vec![])
    );
}

#[test]
fn no_cut_or_altered_entry_can_panic_a_station() {
    let (mut control, ..) = harbor();
    control.does("tag", json!({ "tag": "CA001234", "category": "minor", "age": 30, "injury": "arm" }));
    control.does("replace_tag", json!({ "tag": "CA001234", "new_tag": "É1234" }));
    control.reports("SVH", [1, 1, 1]);
    control.does("depart", json!({ "tags": ["CA001234"], "unit": "Medic 4", "hospital": "SVH", "eta_minutes": 5 }));
    let mut unreadable = 0;
    for (victim, placed) in control.entries.iter().enumerate() {
        // Most damage reads as the same few entries, which need be folded only once.
        let (bytes, mut tried) = (placed.entry.encode().unwrap(), std::collections::HashMap::new());
        for (place, byte) in (0..bytes.len().min(160))
            .flat_map(|place| [None, Some(0), Some(b' '), Some(0xdd)].map(|byte| (place, byte)))
        {
            let altered =
                byte.map_or(bytes[..place].to_vec(), |byte| [&bytes[..place], &[byte], &bytes[place + 1..]].concat());
            let entry = Entry::decode(&altered);
            unreadable += *tried.entry(format!("{entry:?}")).or_insert_with(|| {
                let (mut entries, mut station) = (control.entries.clone(), Station::new(2));
                entries[victim].entry = entry;
                station.take(&entries);
                everything(&station.picture)[2].as_u64().unwrap()
            });
        }
    }
    assert!(unreadable > 1000, "{unreadable}");
    assert_eq!(Entry::decode(&[[0x81, 0xa1, b'x'].as_slice(), &[0x91; 100_000]].concat()).fact, Fact::Unknown);
}
