//! Tests that look for what no story thought of. Here a panic is a finding, so panicking is allowed.

pub mod readers;
pub mod simulator;

/// In memory where the system offers that, since every entry is flushed to its disk.
fn scratch() -> tempfile::TempDir {
    tempfile::tempdir_in("/dev/shm").or_else(|_| tempfile::tempdir()).unwrap()
}
