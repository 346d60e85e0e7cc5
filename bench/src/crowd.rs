//! Many whole tablets in one process, each with its own journal, key and link, and each making an entry every so often.

use std::{path::Path, time::Duration};

use serde_json::{Value, json};
use tarpline_station::{
    KeyStorage, Station,
    links::{enrollment, status, sync::exchange},
};
use tokio::{
    task::JoinSet,
    time::{Instant, sleep, sleep_until},
};

use crate::{Failure, workload};

const MOST_SETTLING: Duration = Duration::from_secs(120);

/// Begins at a line of input, and prints one for each tap. The Control Facility must have opened "Scene 0" and so on.
pub async fn work(
    folder: &Path,
    codes: Vec<String>,
    incidents: usize,
    seconds: usize,
    every: usize,
) -> Result<Value, Failure> {
    let (mut tablets, mut running) = (Vec::new(), JoinSet::new());
    for (number, code) in codes.iter().enumerate() {
        let tablet = Station::open(&folder.join(number.to_string()), KeyStorage::File)?;
        enrollment::enrol(tablet.links(), code).await?;
        tablets.push(tablet);
    }
    for tablet in &tablets {
        exchange::sync(tablet.links(), None).await?;
        running.spawn(tablet.clone().run());
    }
    println!("{}", json!({ "ready": true }));
    tokio::task::spawn_blocking(|| std::io::stdin().read_line(&mut String::new())).await??;
    let (start, mut working) = (Instant::now(), JoinSet::new());
    for (number, tablet) in tablets.iter().cloned().enumerate() {
        let scene = number % incidents;
        working.spawn(async move {
            for turn in 0..seconds / every {
                let wait = turn * every * 1000 + fastrand::usize(..every * 1000);
                sleep_until(start + Duration::from_millis(wait as u64)).await;
                let (tablet, patient, at) = (tablet.clone(), number * 1000 + turn / 5, tablet.store().view()?.now());
                let (incident, command) = (format!("Scene {scene}"), workload::step(patient, turn % 5));
                let tap = json!({ "incident": incident, "tag": workload::tag(patient), "step": turn % 5, "at": at });
                tokio::task::spawn_blocking(move || workload::act(&tablet, &incident, command)).await??;
                println!("{tap}");
            }
            Ok::<_, Failure>(())
        });
    }
    working.join_all().await.into_iter().collect::<Result<(), _>>()?;
    let (took, deadline) = (start.elapsed(), Instant::now() + MOST_SETTLING);
    for tablet in &tablets {
        while tablet.links().read(status::link)?.waiting > 0 && Instant::now() < deadline {
            sleep(Duration::from_millis(50)).await;
        }
    }
    Ok(json!({ "seconds": took.as_secs_f64() }))
}
