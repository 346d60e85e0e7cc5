//! The tablet's side of `make bench`. Each job prints what it measured as JSON, with times in milliseconds.

mod crowd;
mod text;
mod workload;

use std::{
    path::{Path, PathBuf},
    time::Instant,
};

use clap::Parser;
use serde_json::{Value, json};
use tarpline_station::{KeyStorage, Station, board, links::sync::exchange};

type Failure = Box<dyn std::error::Error + Send + Sync>;

#[derive(Parser)]
enum Job {
    Fill { folder: PathBuf, closed: usize, patients: usize, picture: Option<PathBuf> },
    Lines { closed: usize, patients: usize },
    Sync { folder: PathBuf },
    Record { folder: PathBuf },
    Crowd { folder: PathBuf, incidents: usize, seconds: usize, every: usize, codes: Vec<String> },
}

#[tokio::main]
async fn main() -> Result<(), Failure> {
    let result = match Job::parse() {
        Job::Fill { folder, closed, patients, picture } => {
            workload::fill(&folder, closed, patients, picture.map(std::fs::read).transpose()?.as_deref())?
        }
        Job::Lines { closed, patients } => workload::lines(closed, patients),
        Job::Sync { folder } => {
            let (opening, station) = timed(|| Station::open(&folder, KeyStorage::File))?;
            let started = Instant::now();
            let synced = exchange::sync(station.links(), None).await?;
            let took = started.elapsed().as_secs_f64() * 1000.0;
            json!({ "opening": opening, "took": took, "entries": synced.sent + synced.received })
        }
        Job::Record { folder } => record(&folder)?,
        Job::Crowd { folder, incidents, seconds, every, codes } => {
            crowd::work(&folder, codes, incidents, seconds, every).await?
        }
    };
    println!("{result}");
    Ok(())
}

fn timed<T, E: Into<Failure>>(work: impl FnOnce() -> Result<T, E>) -> Result<(f64, T), Failure> {
    let started = Instant::now();
    let result = work().map_err(Into::into)?;
    Ok((started.elapsed().as_secs_f64() * 1000.0, result))
}

fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

/// Turn about with a bare commit to an unencrypted file beside it, so that both meet the same disk.
fn record(folder: &Path) -> Result<Value, Failure> {
    let (opening, station) = timed(|| Station::open(folder, KeyStorage::File))?;
    let bare = rusqlite::Connection::open(folder.join("bare.db"))?;
    bare.execute_batch("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; CREATE TABLE entries (entry BLOB)")?;
    let mut insert = bare.prepare("INSERT INTO entries VALUES (?)")?;
    let (mut tags, mut commits, mut boards) = (Vec::new(), Vec::new(), Vec::new());
    for patient in 900_000..900_300 {
        tags.push(timed(|| workload::act(&station, "Harbor", workload::step(patient, 0)))?.0);
        commits.push(timed(|| insert.execute([[7_u8; 100]]))?.0);
    }
    // Or only a tablet with a history would have reports to set its patients against.
    for hospital in workload::HOSPITALS {
        workload::act(&station, "Harbor", workload::report(hospital))?;
    }
    let screen = |since: Option<&str>| {
        timed(|| {
            let (view, peers) = (station.store().view()?, &station.links().peers);
            let board = board::board(&view, peers, 0, Some(view.picture().find_incident("Harbor")?.id), since);
            std::hint::black_box(serde_json::to_string(&board)?);
            Ok::<_, Failure>(board.incident.map(|incident| incident.stamp_for_moves))
        })
    };
    let mut wholes = Vec::new();
    for patient in 900_000..900_050 {
        // Each follows a change, so that nothing worked out before is still true of everyone.
        workload::act(&station, "Harbor", workload::step(patient, 1))?;
        let whole = screen(None)?;
        workload::act(&station, "Harbor", workload::step(patient, 2 + patient % 2))?;
        boards.push(screen(whole.1.as_deref())?.0);
        wholes.push(whole.0);
    }
    let inserts = timed(|| {
        bare.execute_batch("BEGIN")?;
        (0..10_000).try_for_each(|_| insert.execute([[7_u8; 100]]).map(drop))?;
        bare.execute_batch("COMMIT")
    })?;
    let [tag, commit, board, whole] = [tags, commits, boards, wholes].map(median);
    Ok(
        json!({ "opening": opening, "tag": tag, "commit": commit, "board": board, "whole": whole, "inserts": inserts.0 }),
    )
}
