use std::{
    process::ExitCode,
    sync::{
        Mutex,
        atomic::{AtomicU64, Ordering::Relaxed},
    },
    thread,
    time::Instant,
};

use clap::Parser;
use tarpline_proof::simulator::{Tally, simulate};

/// Runs seeded histories of stations syncing through faults, and checks that nothing is lost and that what they show is true.
#[derive(Parser)]
struct Arguments {
    #[arg(long, default_value_t = 0)]
    first: u64,
    #[arg(long, default_value_t = u64::MAX, hide_default_value = true)]
    seeds: u64,
    /// Start no more seeds after this long
    #[arg(long, required_unless_present_any = ["seeds", "replay"])]
    seconds: Option<u64>,
    /// Carry on after a seed has failed
    #[arg(long)]
    keep_going: bool,
    /// Run one seed, and print each step
    #[arg(long, value_name = "SEED")]
    replay: Option<u64>,
}

fn main() -> ExitCode {
    let Arguments { first, seeds, seconds, keep_going, replay } = Arguments::parse();
    let (first, seeds) = replay.map_or((first, seeds), |seed| (seed, 1));
    let (started, next, tally, failed) =
        (Instant::now(), AtomicU64::new(0), Mutex::new(Tally::new()), Mutex::new(Vec::new()));
    let worker = || {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
        while (keep_going || failed.lock().unwrap().is_empty())
            && seconds.is_none_or(|seconds| started.elapsed().as_secs() < seconds)
        {
            let Some(seed) = Some(next.fetch_add(1, Relaxed)).filter(|done| *done < seeds).map(|done| first + done)
            else {
                break;
            };
            match runtime.block_on(runtime.spawn(simulate(seed, replay.is_some()))) {
                Ok(outcome) => {
                    let mut tally = tally.lock().unwrap();
                    outcome
                        .tally
                        .into_iter()
                        .chain([("seeds passed", 1)])
                        .for_each(|(what, count)| *tally.entry(what).or_default() += count);
                }
                Err(_) => {
                    eprintln!("That was seed {seed}.");
                    failed.lock().unwrap().push(seed);
                }
            }
        }
    };
    thread::scope(|scope| {
        (0..thread::available_parallelism().map_or(1, usize::from)).for_each(|_| drop(scope.spawn(worker)))
    });

    tally.into_inner().unwrap().iter().for_each(|(what, count)| println!("{count:>10} {what}"));
    println!("{:>10} seconds", started.elapsed().as_secs());
    let Some(seed) = failed.into_inner().unwrap().into_iter().min() else { return ExitCode::SUCCESS };
    eprintln!("Seed {seed} failed. To see it again: cargo run --bin simulate -- --replay {seed}");
    ExitCode::FAILURE
}
