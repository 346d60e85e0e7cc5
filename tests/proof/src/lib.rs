//! Tests that look for what no story thought of. Here a panic is a finding, so panicking is allowed.

/// The command line's own readers, which no library exports.
#[path = "../../../crates/cli/src/input/mod.rs"]
mod input;
pub mod readers;
pub mod simulator;

/// All that [`input`] needs of a terminal.
mod terminal {
    pub type Failure = Box<dyn std::error::Error + Send + Sync>;

    pub fn say(_: impl std::fmt::Display) -> Result<(), Failure> {
        Ok(())
    }
}

/// In memory where the system offers that, since every entry is flushed to its disk.
fn scratch() -> tempfile::TempDir {
    tempfile::tempdir_in("/dev/shm").or_else(|_| tempfile::tempdir()).unwrap()
}
