//! What each command does, and prints.

pub mod accounts;
pub mod archive;
pub mod carrying;
pub mod drill;
pub mod forms;
pub mod linking;
pub mod neighbours;
pub mod photos;
pub mod plans;
pub mod record;
pub mod serving;
pub mod show;
pub mod stations;
