//! Closed incidents stay on disk, and the index of them is only a cache.

use std::sync::{
    Arc, Barrier,
    atomic::{AtomicI64, AtomicU32, Ordering::Relaxed},
};

use serde_json::{Value, json};
use tarpline_domain::{Extent, IndexCard, LogId, Picture, Timestamp, archive::listing, incident::scene};
use tarpline_journal::{Error, Head, Journal};
use tarpline_station::{Environment, KeyStorage, RandomSource, Receipt, Station, api, store::commands};

use crate::faulty::{Facility, Moment, act, tagging, tags_at};

type Card = (Vec<(LogId, Head)>, IndexCard);

const DAY: i64 = 86_400_000;

fn act_in(station: &Station, day: i64, command: Value) -> Result<Receipt, tarpline_station::Error> {
    let order = json!({ "incident": format!("Day {day}"), "at": (19_000 + 7 * day) * DAY, "command": command });
    station.store().write(|writer| commands::act(writer, serde_json::from_value(order).unwrap(), None))
}

fn work(station: &Station, day: i64) {
    let commands = [
        json!({ "open_incident": { "plan": "ventura" } }),
        json!({ "report_capacity": { "hospital": "VCMC", "immediate": day, "delayed": 2, "minor": 2 } }),
        tagging("1001"),
        json!({ "depart": { "tags": ["1001"], "unit": "Medic 1", "hospital": "VCMC" } }),
    ];
    commands.into_iter().for_each(|command| drop(act_in(station, day, command).unwrap()));
}

fn close(station: &Station, day: i64) {
    act_in(station, day, json!({ "close_incident": {} })).unwrap();
}

fn with_history(days: i64) -> Facility {
    let facility = Facility::open();
    for day in 0..days {
        work(&facility.station, day);
        close(&facility.station, day);
    }
    facility
}

fn shown(picture: &Picture) -> Value {
    let scenes = Vec::from_iter(picture.incidents().into_iter().map(|incident| scene::scene(picture, incident)));
    json!([listing::summaries(picture), scenes])
}

/// It shows what the entries give when they are folded from the first, with nothing archived.
fn is_true_to(station: &Station, journal: &mut Journal) {
    let view = station.store().write(|_| station.store().view()).unwrap();
    let mut plain = Picture::founded(view.picture().control(), view.picture().founder());
    journal.rewind();
    plain.apply(journal.news().unwrap());
    assert_eq!(shown(view.picture()), shown(&plain));
}

/// How many are archived, and how many of those are in memory.
fn archived(station: &Station) -> (usize, usize) {
    let view = station.store().view().unwrap();
    let incidents = Vec::from_iter(listing::archived(view.picture()).filter(|one| !one.card().members().is_empty()));
    (incidents.len(), incidents.iter().filter(|one| one.is_read()).count())
}

/// Launches one, and says whether it read the journal from its first entry.
fn launch(facility: &Facility) -> (Station, bool) {
    let logs_read = Arc::new(AtomicU32::new(0));
    let count = logs_read.clone();
    facility.hooks.set(move |call, _, _| {
        count.fetch_add(u32::from(call == "each run"), Relaxed);
        Ok(())
    });
    let station = facility.launch();
    facility.hooks.clear();
    // Harbor is open, so a launch that goes by the index reads that log by itself.
    (station, logs_read.load(Relaxed) == 0)
}

async fn ask(station: &Station, request: Value) -> Result<Value, tarpline_station::Error> {
    let reply = api::answer(station, serde_json::from_value(request).unwrap(), None).await?;
    Ok(serde_json::from_str(reply.get()).unwrap())
}

#[test]
fn a_launch_reads_no_closed_incident_and_shows_each_when_asked() {
    let mut facility = with_history(4);
    act(&facility.station, tagging("2001")).unwrap();
    let (station, has_refolded) = launch(&facility);
    assert_eq!((has_refolded, archived(&station), tags_at(&station)), (false, (4, 0), vec!["2001".to_owned()]));
    is_true_to(&station, &mut facility.journal);
    assert_eq!(archived(&station), (4, 4));
}

#[test]
fn an_index_that_is_damaged_short_or_of_another_moment_is_made_again() {
    let spoilings: [fn(&Journal, &str, &Card); 5] = [
        |journal, card, _| journal.remove_local(card).unwrap(),
        |journal, card, _| journal.set_local(card, &"rubbish").unwrap(),
        |journal, card, earlier| journal.set_compactly(card, earlier).unwrap(),
        |journal, _, _| journal.set_local("archive/checkpoint", &7).unwrap(),
        |journal, _, _| journal.set_local("drops", &1).unwrap(),
    ];
    for (number, spoil) in spoilings.into_iter().enumerate() {
        let mut facility = with_history(2);
        let id = facility.station.store().view().unwrap().picture().find_incident("Day 0").unwrap().id.to_string();
        let card = format!("archive/card/{}/{id}", &id[..1]);
        let earlier: Card = facility.journal.local(&card).unwrap().unwrap();
        act_in(&facility.station, 0, tagging("1002")).unwrap();
        close(&facility.station, 0);
        spoil(&facility.journal, &card, &earlier);
        let (station, has_refolded) = launch(&facility);
        assert!(has_refolded, "spoiling {number} was not noticed");
        is_true_to(&station, &mut facility.journal);
        assert!(!launch(&facility).1, "spoiling {number} was not mended");
    }
}

#[test]
fn a_failure_at_any_step_of_closing_and_archiving_leaves_every_later_launch_true() {
    let mut facility = with_history(1);
    for step in 1.. {
        work(&facility.station, step.into());
        let calls = Arc::new(AtomicU32::new(0));
        let count = calls.clone();
        facility.hooks.set(move |_, _, _| match count.fetch_add(1, Relaxed) + 1 == step {
            true => Err(Error::Unavailable("the disk is full".to_owned())),
            false => Ok(()),
        });
        let closing = act_in(&facility.station, step.into(), json!({ "close_incident": {} }));
        facility.hooks.clear();
        let later = facility.launch();
        let is_closed = later.store().view().unwrap().picture().find_incident(&format!("Day {step}")).unwrap().closed;
        assert!(is_closed || closing.is_err());
        is_true_to(&later, &mut facility.journal);
        if calls.load(Relaxed) < step {
            return is_true_to(&facility.station, &mut facility.journal);
        }
    }
}

#[test]
fn two_processes_that_archive_merge_and_reopen_turn_about_keep_one_true_index() {
    let mut facility = with_history(3);
    let steps = [
        (0, json!({ "merge_incident": { "with": "Day 1" } })),
        (2, json!({ "reopen_incident": {} })),
        (2, json!({ "close_incident": {} })),
        (2, tagging("1002")),
        (2, json!({ "close_incident": {} })),
    ];
    for (number, (day, command)) in steps.into_iter().enumerate() {
        act_in([&facility.station, &facility.witness][number % 2], day, command).unwrap();
        let (later, has_refolded) = launch(&facility);
        assert!(!has_refolded, "after step {number}");
        for station in [&later, &facility.station, &facility.witness] {
            is_true_to(station, &mut facility.journal);
        }
    }
}

fn fail_to_read(facility: &Facility) {
    facility.hooks.set(|call, _, _| match call {
        "each run" => Err(Error::Unavailable("a bad sector".to_owned())),
        _ => Ok(()),
    });
}

#[tokio::test]
async fn what_needs_a_closed_incident_that_cannot_be_read_fails_and_the_open_one_goes_on() {
    let facility = tokio::task::spawn_blocking(|| with_history(2)).await.unwrap();
    let act = |incident: &str, command| json!({ "act": { "incident": incident, "command": command } });
    ask(&facility.station, act("Pier", json!({ "open_incident": { "plan": "ventura" } }))).await.unwrap();
    let (station, summaries) =
        (facility.station.clone(), ask(&facility.station, json!({ "incidents": {} })).await.unwrap());
    fail_to_read(&facility);
    let board = |place: usize| json!({ "board": { "incident": summaries[place]["id"], "since": null } });
    // This would open a second Day 1 that had not seen the first one closed.
    for request in
        [board(2), act("Day 1", tagging("1002")), act("Day 1", json!({ "open_incident": { "plan": "ventura" } }))]
    {
        let error = ask(&station, request).await.unwrap_err().to_string();
        assert!(error.contains("could not be read") && error.contains("a bad sector"), "{error}");
    }
    ask(&station, act("Pier", tagging("2001"))).await.unwrap();
    assert_eq!(ask(&station, board(0)).await.unwrap()["incident"]["scene"]["total"], 1);

    facility.hooks.clear();
    assert_eq!(ask(&station, board(2)).await.unwrap()["incident"]["scene"]["total"], 1);
    assert_eq!(ask(&station, json!({ "incidents": {} })).await.unwrap().as_array().unwrap().len(), 4);
    tokio::task::spawn_blocking(|| drop((facility, station))).await.unwrap();
}

#[test]
fn news_of_a_closed_incident_that_cannot_be_read_is_not_lost() {
    let mut facility = with_history(2);
    act_in(&facility.witness, 0, tagging("1002")).unwrap();
    fail_to_read(&facility);
    assert!(facility.station.store().write(|_| Ok::<_, tarpline_station::Error>(())).is_err());
    facility.hooks.clear();
    is_true_to(&facility.station, &mut facility.journal);
    assert_eq!(facility.station.store().view().unwrap().picture().current_incidents().len(), 2);
}

#[test]
fn a_reader_that_fails_during_anothers_write_takes_that_write_down_with_it() {
    let facility = with_history(1);
    let (view, turns) = (facility.station.store().view().unwrap(), Barrier::new(2));
    let extent: Extent = listing::archived(view.picture()).next().unwrap().extents()[0];
    let reader = facility.station.store().write(|writer| Ok::<_, tarpline_station::Error>(writer.journal().reader()));
    // As SQLite does after some errors.
    facility.hooks.set(|call, moment, real| match (call, moment) {
        ("each run", Moment::After) => real.end(false).and(Err(Error::Unavailable("a bad sector".to_owned()))),
        _ => Ok(()),
    });
    let written = std::thread::scope(|scope| {
        scope.spawn(|| {
            turns.wait();
            assert!(reader.unwrap().entries(&extent).is_err());
            turns.wait();
        });
        facility.station.store().write(|writer| {
            writer.exclusively(|writer| {
                commands::act(writer, crate::faulty::order(tagging("2001")), None)?;
                turns.wait();
                turns.wait();
                Ok::<_, tarpline_station::Error>(())
            })
        })
    });
    facility.hooks.clear();
    assert!(written.is_err());
    act(&facility.station, tagging("2002")).unwrap();
    assert_eq!(tags_at(&facility.witness), ["2002"]);
}

#[test]
fn an_old_incident_leaves_memory_once_nobody_is_looking_at_it() {
    let (folder, now) = (tempfile::tempdir().unwrap(), Arc::new(AtomicI64::new(20_000 * DAY)));
    let clock = now.clone();
    let environment =
        Environment { clock: Arc::new(move || Timestamp(clock.load(Relaxed))), random: RandomSource::seeded(1) };
    let station = Station::open_with(folder.path(), KeyStorage::File, environment).unwrap();
    work(&station, 0);
    close(&station, 0);
    let in_a_minute = |is_looked_at: bool| {
        is_looked_at.then(|| shown(station.store().view().unwrap().picture()));
        now.fetch_add(60_000, Relaxed);
        station.store().write(|_| Ok::<_, tarpline_station::Error>(())).unwrap();
        archived(&station).1
    };
    assert_eq!([false, true, true, false].map(in_a_minute), [0, 1, 1, 0]);
}
