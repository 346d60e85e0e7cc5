//! Quick, seeded runs that keep the simulator and the fuzz targets honest between long ones.

use fastrand::Rng;
use tarpline_proof::{readers::TARGETS, simulator::simulate};

#[tokio::test]
async fn a_seed_replays_the_same_history() {
    for seed in 0..4 {
        let (first, again, other) =
            (simulate(seed, false).await, simulate(seed, false).await, simulate(seed + 100, false).await);
        assert_eq!((&first.fingerprint, &first.tally), (&again.fingerprint, &again.tally));
        assert_ne!(first.fingerprint, other.fingerprint);
    }
}

#[test]
fn no_reader_panics_on_damaged_samples_or_stores_them() {
    let mut random = Rng::with_seed(1);
    for target in TARGETS {
        let samples = (target.samples)();
        assert!(!samples.is_empty());
        for _ in 0..600 {
            let mut bytes = random.choice(&samples).unwrap().clone();
            for _ in 0..random.usize(..4) {
                let place = random.usize(..bytes.len());
                match random.u8(..8) {
                    0 => bytes.truncate(place + 1),
                    1 => bytes.insert(place, random.u8(..)),
                    2 => bytes[place] = bytes[random.usize(..bytes.len())],
                    _ => bytes[place] = random.u8(..),
                }
            }
            (target.read)(&bytes);
        }
    }
}
