//! JSON Lines, as people and scripts write them.

pub mod fields;
pub mod lines;
