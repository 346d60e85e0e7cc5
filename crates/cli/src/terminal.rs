//! Results, messages and failures.

use std::io::{self, Write};

use crate::progress;

pub use tarpline_server::Failure;

pub fn block_on<T>(work: impl Future<Output = Result<T, Failure>>) -> Result<T, Failure> {
    tokio::runtime::Runtime::new()?.block_on(work)
}

/// A result, on standard output. Unlike `println!`, this does not panic when the reader has gone,
/// and it writes all its lines at once.
pub fn say(result: impl std::fmt::Display) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    progress::aside(|| out.write_all(format!("{result}\n").as_bytes()).and_then(|()| out.flush()))
        .map_err(|error| format!("cannot write the result: {error}").into())
}

/// A message, on standard error.
pub fn tell(message: impl std::fmt::Display) {
    let _ = progress::aside(|| writeln!(io::stderr(), "{message}"));
}
