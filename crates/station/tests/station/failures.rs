//! Whatever fails at whichever step of a write, "Saved" is true, and the station works again or says that it cannot.

use std::{
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering::SeqCst},
    },
};

use serde_json::json;
use tarpline_station::{
    Error, KeyStorage, Station, account,
    links::{enrollment, listener::tablet_routes},
    store::commands,
};
use tarpline_sync::{Line, LinkError};

use crate::faulty::*;

#[derive(Clone, Copy, Debug)]
enum Failure {
    Error,
    Panic,
    /// As SQLite does after some errors.
    RollsBackByItself,
}

/// Past the panic hook, which would print each of hundreds.
fn panic_quietly() -> ! {
    resume_unwind(Box::new("planted"))
}

fn is_saved<T>(write: impl FnOnce() -> Result<T, Error>) -> bool {
    catch_unwind(AssertUnwindSafe(write)).is_ok_and(|result| result.is_ok())
}

/// Counts the moments before and after calls to the database. Fails at `step`, and if `lasts` at every one after it.
fn plant(hooks: &Hooks, failure: Failure, step: usize, lasts: bool) -> Arc<AtomicUsize> {
    let moments = Arc::new(AtomicUsize::new(0));
    let count = moments.clone();
    hooks.set(move |_, _, storage| {
        let moment = count.fetch_add(1, SeqCst);
        if moment != step && !(lasts && moment > step) {
            return Ok(());
        }
        match failure {
            Failure::Error => {}
            Failure::Panic => panic_quietly(),
            Failure::RollsBackByItself => drop(storage.in_transaction().then(|| storage.end(false))),
        }
        Err(tarpline_journal::Error::file("journal.db")(std::io::Error::other("planted")))
    });
    moments
}

/// `prepare` gives a write of two patients, whose tags are its argument with A and with B.
fn fail_at_each_step<Write: FnOnce() -> Result<(), Error>>(
    facility: &Facility,
    mut prepare: impl FnMut(&str) -> Write,
) {
    let Facility { station, hooks, witness, .. } = facility;
    let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
    let is_healthy = || runtime.block_on(station.store().check_health()).is_ok();
    let kinds = [Failure::Error, Failure::Panic, Failure::RollsBackByItself].map(|kind| [(kind, false), (kind, true)]);
    for (kind, (failure, lasts)) in kinds.into_iter().flatten().enumerate() {
        for step in 0.. {
            let (stem, case) = (format!("K{kind}S{step}"), format!("{failure:?} at step {step}, lasting: {lasts}"));
            let write = prepare(&stem);
            let moments = plant(hooks, failure, step, lasts);
            let said_saved = is_saved(write);
            let has_failed = moments.load(SeqCst) > step;
            if !has_failed {
                hooks.clear();
            }
            let next = format!("{stem}C");
            let (saved_next, said_healthy) = (is_saved(|| act(station, tagging(&next))), is_healthy());
            assert_eq!([saved_next, said_healthy], [!(has_failed && lasts); 2], "{case}");

            hooks.clear();
            act(station, tagging(&format!("{stem}D"))).expect(&case);
            assert!(is_healthy(), "{case}");
            let stored = tags_at(witness);
            let [a, b, c, d] = ["A", "B", "C", "D"].map(|end| stored.contains(&format!("{stem}{end}")));
            assert!(a == b && (a || !said_saved) && c == saved_next && d, "{case}: {said_saved}, {:?}", [a, b, c, d]);
            assert_eq!(tags_at(station), stored, "{case}");
            if !has_failed {
                assert!(said_saved && step > 10, "{case}");
                break;
            }
        }
    }
}

fn departure(stem: &str) -> serde_json::Value {
    json!({ "depart": { "tags": [format!("{stem}A"), format!("{stem}B")], "unit": "Medic 4" } })
}

#[test]
fn no_failure_in_a_tap_loses_one() {
    let facility = Facility::open();
    fail_at_each_step(&facility, |stem| {
        let (station, command) = (facility.station.clone(), departure(stem));
        move || act(&station, command).map(drop)
    });
}

#[test]
fn no_failure_within_a_larger_write_commits_part_of_it_even_when_it_is_ignored() {
    let facility = Facility::open();
    fail_at_each_step(&facility, |stem| {
        let (station, [first, second]) =
            (facility.station.clone(), ["A", "B"].map(|end| tagging(&format!("{stem}{end}"))));
        move || {
            station.store().write(|writer| {
                writer.exclusively(|writer| {
                    commands::act(writer, order(first), None)?;
                    let _ = catch_unwind(AssertUnwindSafe(|| account::audit(writer, "Test", "In between".to_owned())));
                    commands::act(writer, order(second), None).map(drop)
                })
            })
        }
    });
}

struct Direct<'a>(&'a Station, &'a Station);

impl Line for Direct<'_> {
    fn station(&self) -> tarpline_domain::StationId {
        self.1.store().view().unwrap().id()
    }

    async fn send(&self, path: &'static str, body: Vec<u8>, _: std::time::Duration) -> Result<Vec<u8>, LinkError> {
        let caller = self.0.store().view().unwrap().id();
        Ok(tablet_routes::answer_call(self.1.links(), caller, None, path, &body).await.unwrap())
    }
}

#[test]
fn no_failure_in_taking_a_tablets_entries_loses_one() {
    let facility = Facility::open();
    let tablet = Station::open(&facility.folder.path().join("tablet"), KeyStorage::File).unwrap();
    let code =
        facility.station.store().write(|writer| enrollment::invite(writer, "control.test".parse()?, None, 1, None));
    let (runtime, line) = (tokio::runtime::Runtime::new().unwrap(), Direct(&tablet, &facility.station));
    runtime.block_on(enrollment::enrol_over(tablet.links(), &line, code.unwrap())).unwrap();
    runtime.block_on(tarpline_station::links::sync::exchange::sync_over(tablet.links(), &line)).unwrap();
    fail_at_each_step(&facility, |stem| {
        // A launch of its own, so that each exchange carries one short log.
        let tablet = Station::open(&facility.folder.path().join("tablet"), KeyStorage::File).unwrap();
        let log = act(&tablet, departure(stem)).unwrap().entries[0].0;
        let runs = tablet.store().write(|writer| Ok::<_, Error>(writer.journal().runs(log, 0, 1024)?)).unwrap();
        let body = tarpline_sync::wire::pack(&tarpline_sync::wire::Exchange { runs, ..Default::default() }).unwrap();
        let (caller, links, runtime) = (tablet.store().view().unwrap().id(), facility.station.links(), &runtime);
        move || runtime.block_on(tablet_routes::answer_call(links, caller, None, "/sync/v1/exchange", &body)).map(drop)
    });
}

#[tokio::test]
async fn health_fails_while_only_commits_do() {
    let Facility { station, hooks, folder: _folder, .. } = Facility::open();
    hooks.set(|call, _, _| if call == "commit" { Err(tarpline_journal::Error::DiskFull) } else { Ok(()) });
    assert!(act(&station, tagging("1")).unwrap_err().sentence().contains("disk is full"));
    assert!(station.store().check_health().await.is_err());
    hooks.clear();
    station.store().check_health().await.unwrap();
    assert_eq!(tags_at(&station), [""; 0]);
}

#[test]
#[expect(deprecated, reason = "the fault was in the released call")]
fn a_panic_within_the_released_exclusively_takes_back_its_own_write_and_no_later_one() {
    let Facility { station, witness, folder: _folder, .. } = Facility::open();
    let panicking = |records: &mut tarpline_station::Records| -> Result<(), Error> {
        records.act(order(tagging("1")), None)?;
        panic_quietly()
    };
    assert!(!is_saved(|| station.with(|records| records.exclusively(panicking))));
    station.with(|records| records.act(order(tagging("2")), None)).unwrap();
    assert_eq!([tags_at(&witness), tags_at(&station)], [["2"]; 2]);
}
