//! A station's journal: signed, append-only logs in a database that several processes may share.

mod backup;
mod error;
mod heads;
mod identity;
mod intake;
mod journal;
mod key_file;
mod local;
mod moving;
pub mod photos;
mod random;
mod released;
mod run;
mod storage;

pub use backup::restore;
pub use error::Error;
pub use heads::{Head, Heads};
pub use identity::Identity;
pub use intake::Intake;
pub use journal::Journal;
pub use key_file::KeyFile;
pub use local::LocalCopy;
pub use random::{RandomSource, random};
#[allow(deprecated)]
pub use released::*;
pub use run::{Header, Run};
pub use storage::{
    Arrival, Purpose, Storage, Stored, Versions,
    database::{Database, Transaction},
    folder::{has_journal, holds_a_station},
    key::{KeyStorage, flush_to_device, write_durably},
    shared::Reader,
    sqlite::Sqlite,
    values::Locals,
};
