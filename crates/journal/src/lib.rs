//! A station's journal: signed, append-only logs in an encrypted SQLite file that several processes may share.

mod backup;
mod chance;
mod database;
mod error;
mod identity;
mod intake;
mod key;
mod local;
mod run;
mod store;

pub use backup::restore;
pub use chance::{Chance, random};
pub use error::Error;
pub use identity::Identity;
pub use intake::Intake;
pub use key::KeyStorage;
pub use run::{Header, Run};
pub use store::{Head, Journal};
