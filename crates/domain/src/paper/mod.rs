//! What is filled in afterwards.

pub mod answers;
pub mod sheet;
