//! A station knows no time but its own clock's.

use std::sync::Arc;

use serde_json::{Value, json};
use tarpline_domain::Timestamp;
use tarpline_station::{
    Account, AccountRole, Environment, KeyStorage, RandomSource, Station, account, api, links::enrollment,
};

use crate::faulty::act;

/// 2001-09-09 01:46:40 UTC.
const LONG_AGO: i64 = 1_000_000_000_000;

#[tokio::test]
async fn every_time_that_it_gives_is_by_the_clock_that_it_was_given() {
    let folder = tempfile::tempdir().unwrap();
    let environment = Environment { clock: Arc::new(|| Timestamp(LONG_AGO)), random: RandomSource::seeded(1) };
    let station = Station::open_with(folder.path(), KeyStorage::File, environment).unwrap();
    station.store().write(enrollment::become_control).unwrap();
    let incident = act(&station, json!({ "open_incident": { "plan": "ventura" } })).unwrap().incident;
    act(&station, json!({ "report_status": { "hospital": "VCMC", "status": { "state": "open" } } })).unwrap();
    station.store().write(|writer| account::audit(writer, "Test", "A line".to_owned())).unwrap();
    let ask = async |request: Value, role, hospital: Option<&str>| -> Value {
        let account =
            Account { name: "Test".to_owned(), role, hospital: hospital.map(str::to_owned), reunification: false };
        let reply = api::answer(&station, serde_json::from_value(request).unwrap(), Some(account)).await;
        serde_json::from_str(reply.unwrap().get()).unwrap()
    };
    let desk = async |request| ask(request, AccountRole::Administrator, None).await;

    assert_eq!(desk(json!({ "audit": {} })).await[0]["at"], LONG_AGO);
    assert_eq!(desk(json!({ "overview": { "incident": incident } })).await["over_time"][60][0], LONG_AGO);
    assert_eq!(desk(json!({ "network": { "plan": "ventura" } })).await["hospitals"][0]["is_stale"], false);
    assert_eq!(desk(json!({ "read_time": { "text": "0146", "zone": "UTC" } })).await, LONG_AGO - 40_000);
    let receiving = ask(json!({ "receiving": {} }), AccountRole::Hospital, Some("VCMC")).await;
    assert_eq!([&receiving["is_stale"], &receiving["status_due"]], [false, false]);
}
