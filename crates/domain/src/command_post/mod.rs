//! Positions and the command board.

pub mod board;
pub(crate) mod checklist;
pub mod declaring;
pub mod holders;
pub mod job_aids;
pub(crate) mod notes;
pub(crate) mod position;
pub mod postings;
pub(crate) mod resources;
