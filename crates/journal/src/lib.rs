//! A station's journal: signed, append-only logs in a database that several processes may share.

mod backup;
mod chance;
mod database;
mod error;
mod identity;
mod intake;
mod key;
mod local;
mod moving;
mod run;
mod sqlite;
mod storage;
mod store;

pub use backup::restore;
pub use chance::{Chance, random};
pub use database::holds_a_station;
pub use error::Error;
pub use identity::Identity;
pub use intake::Intake;
pub use key::{KeyStorage, write_durably};
pub use run::{Header, Run};
pub use storage::{Arrival, Purpose, Storage, Stored, Versions};
pub use store::{Head, Journal};
