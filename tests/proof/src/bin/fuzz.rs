//! The targets under libFuzzer. `scripts/fuzz.sh` builds and runs this, with TARGET naming one.
#![no_main]

use std::{env, fs, path::Path, sync::LazyLock};

use tarpline_proof::readers::{TARGETS, Target};

static TARGET: LazyLock<&Target> = LazyLock::new(|| {
    let name = env::var("TARGET").expect("TARGET names a fuzz target");
    TARGETS.iter().find(|target| target.name == name).expect("there is a target of that name")
});

libfuzzer_sys::fuzz_target!(
    init: {
        let corpus = env::var("CORPUS").expect("CORPUS names a folder");
        for (number, sample) in (TARGET.samples)().iter().enumerate() {
            fs::write(Path::new(&corpus).join(format!("sample-{number}")), sample).unwrap();
        }
    },
    |bytes: &[u8]| (TARGET.read)(bytes)
);
