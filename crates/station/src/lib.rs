//! A station's store, its links, and one API over both. The app, the server and the command line are shells on it.

pub mod account;
mod acknowledged;
pub mod api;
pub mod board;
pub mod callouts;
pub mod drill;
mod environment;
mod error;
pub mod files;
mod folder;
mod inquiries;
pub mod links;
pub mod plans;
pub mod presence;
mod released;
mod station;
pub mod store;
mod threads;

pub use account::{Account, AccountRole};
pub use board::{Board, Role};
pub use environment::{Clock, Environment};
pub use error::Error;
pub use files::{
    exports::Export,
    preview::{Effect, Preview},
};
pub use folder::{APP_ID, DATABASE_POINTER, default_folder};
pub use links::{
    enrollment::CODE_HOURS,
    status::{Link, LinkState, StationStatus},
    sync::exchange::Synced,
};
pub use plans::{MAX_PLAN_FILE_BYTES, PlanChoice, read_plan};
#[allow(deprecated)]
pub use released::*;
pub use station::Station;
pub use store::{Store, commands::Receipt, view::View, writer::Writer};
pub use tarpline_journal::{KeyStorage, RandomSource, flush_to_device};
