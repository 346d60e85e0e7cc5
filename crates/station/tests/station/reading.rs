//! Readers and the writer do not wait for each other.

use std::{
    sync::{Mutex, mpsc},
    time::Duration,
};

use serde_json::{Value, json};
use tarpline_station::{Station, api};

use crate::faulty::*;

/// Only so that a fault ends the test.
const NEVER: Duration = Duration::from_secs(60);

async fn ask(station: &Station, request: Value) -> Value {
    let answered = async {
        station.refresh().await.unwrap();
        api::answer(station, serde_json::from_value(request).unwrap(), None).await.unwrap()
    };
    serde_json::from_str(tokio::time::timeout(NEVER, answered).await.expect("it waited for the writer").get()).unwrap()
}

#[tokio::test]
async fn every_view_is_read_while_a_write_hangs_at_any_call_to_the_database() {
    for stalled in ["versions", "begin", "insert", "commit"] {
        let Facility { station, hooks, folder: _folder, .. } = Facility::open();
        let incident = act(&station, tagging("1")).unwrap().incident;
        ask(&station, json!({ "remember": { "name": "draft", "value": "CA00" } })).await;
        let ((hanging, has_hung), patient) = (mpsc::channel(), json!({ "incident": incident, "patient": "1" }));
        let (release, released) = mpsc::channel::<()>();
        let released = Mutex::new(released);
        hooks.set(move |call, _, _| {
            if call == stalled {
                let _ = (hanging.send(()), released.lock().unwrap().recv());
            }
            Ok(())
        });
        let writer = station.clone();
        let writing = std::thread::spawn(move || act(&writer, tagging("2")));
        has_hung.recv_timeout(NEVER).unwrap();

        let of_incident = json!({ "incident": incident });
        assert_eq!(ask(&station, json!({ "board": of_incident })).await["incident"]["scene"]["total"], 1, "{stalled}");
        assert_eq!(ask(&station, json!({ "notes": {} })).await, json!({ "draft": "CA00" }));
        assert_eq!(ask(&station, json!({ "history": patient })).await[0]["text"], "Triaged Immediate");
        assert_eq!(ask(&station, json!({ "proposals": of_incident })).await["proposals"][0]["patient"], "1");
        for view in ["transport", "command_post", "review", "forms", "stations"] {
            assert!(!ask(&station, json!({ view: of_incident })).await.is_null());
        }
        let export = json!({ "export": { "incident": incident, "form": "patients", "format": "csv" } });
        assert_eq!(ask(&station, export).await["name"], "Harbor-patients.csv");

        drop(release);
        writing.join().unwrap().unwrap();
        assert_eq!(ask(&station, json!({ "board": of_incident })).await["incident"]["scene"]["total"], 2);
    }
}

#[test]
fn a_view_that_is_kept_holds_up_no_write_and_does_not_change() {
    let Facility { station, folder: _folder, .. } = Facility::open();
    act(&station, tagging("1")).unwrap();
    let kept = station.store().view().unwrap();
    act(&station, tagging("2")).unwrap();
    assert_eq!(kept.picture().find_incident("Harbor").unwrap().patients().count(), 1);
    assert_eq!(tags_at(&station), ["1", "2"]);
}

#[tokio::test(start_paused = true)]
async fn a_refresh_brings_what_another_process_has_just_written() {
    let Facility { station, witness, folder: _folder, .. } = Facility::open();
    let incident = act(&witness, tagging("1")).unwrap().incident;
    assert_eq!(ask(&station, json!({ "board": { "incident": incident } })).await["incident"]["scene"]["total"], 1);
}
