//! A sync that an earlier release recorded, played to this one from each side.

use std::{
    collections::BTreeMap,
    fs,
    path::{Path, PathBuf},
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
    time::Duration,
};

use tarpline_domain::{LogId, StationId};
use tarpline_station::{
    Error, KeyStorage, Station,
    links::{listener::tablet_routes, sync::exchange},
};
use tarpline_sync::{
    Line, LinkError,
    wire::{self, Answer, Call, Exchange},
};

fn released() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/released/1")
}

fn copy_of(name: &str) -> (Station, StationId, tempfile::TempDir) {
    let folder = tempfile::tempdir().unwrap();
    for file in ["journal.db", "journal.key"] {
        fs::copy(released().join(name).join(file), folder.path().join(file)).unwrap();
    }
    let station = Station::open(folder.path(), KeyStorage::File).unwrap();
    let id = station.store().write(|writer| Ok::<_, Error>(writer.view().id())).unwrap();
    (station, id, folder)
}

fn held(station: &Station) -> BTreeMap<LogId, u32> {
    let lengths = station.store().write(|writer| {
        assert_eq!(writer.view().picture().unreadable(), 0);
        Ok::<_, Error>(writer.journal().held().iter().map(|(log, head)| (*log, head.length)).collect())
    });
    lengths.unwrap()
}

fn between(one: &Station, other: &Station) -> BTreeMap<LogId, u32> {
    let (mut all, others) = (held(one), held(other));
    assert_ne!(all, others);
    for (log, length) in others {
        all.entry(log).and_modify(|own| *own = length.max(*own)).or_insert(length);
    }
    all
}

fn message(number: usize, side: &str) -> PathBuf {
    released().join(format!("exchange/{number}.{side}"))
}

/// With a server it writer, and without one it plays back.
struct Tape {
    ends: [StationId; 2],
    server: Option<Station>,
    calls: AtomicUsize,
}

impl Line for Tape {
    fn station(&self) -> StationId {
        self.ends[1]
    }

    async fn send(&self, path: &'static str, body: Vec<u8>, _: Duration) -> Result<Vec<u8>, LinkError> {
        assert_eq!(path, Exchange::PATH);
        let number = self.calls.fetch_add(1, Relaxed);
        if let Some(server) = &self.server {
            let answer = tablet_routes::answer_call(server.links(), self.ends[0], None, path, &body).await.unwrap();
            fs::write(message(number, "request"), body).and(fs::write(message(number, "answer"), answer)).unwrap();
        }
        fs::read(message(number, "answer")).map_err(|_| LinkError::Refused("the tape has ended".to_owned()))
    }
}

#[tokio::test]
async fn a_released_tablets_requests_are_taken_whole() {
    let ((tablet, caller, _one), (server, _, _other)) = (copy_of("tablet"), copy_of("server"));
    let all = between(&tablet, &server);
    for number in (0..).take_while(|number| message(*number, "request").exists()) {
        let request = fs::read(message(number, "request")).unwrap();
        let now: Answer = wire::unpack(
            &tablet_routes::answer_call(server.links(), caller, None, "/sync/v1/exchange", &request).await.unwrap(),
        )
        .unwrap();
        let then: Answer = wire::unpack(&fs::read(message(number, "answer")).unwrap()).unwrap();
        assert_eq!((now.runs, now.refused, now.digest), (then.runs, then.refused, then.digest));
    }
    assert_eq!(held(&server), all);
}

#[tokio::test]
async fn a_released_servers_answers_are_taken_whole() {
    let ((tablet, caller, _one), (server, key, _other)) = (copy_of("tablet"), copy_of("server"));
    let all = between(&tablet, &server);
    exchange::sync_over(tablet.links(), &Tape { ends: [caller, key], server: None, calls: 0.into() }).await.unwrap();
    assert_eq!(held(&tablet), all);
}

#[tokio::test]
#[ignore = "it records a new release's exchange"]
async fn record() {
    let ((tablet, caller, _one), (server, key, _other)) = (copy_of("tablet"), copy_of("server"));
    fs::create_dir(released().join("exchange")).unwrap();
    exchange::sync_over(tablet.links(), &Tape { ends: [caller, key], server: Some(server), calls: 0.into() })
        .await
        .unwrap();
}
