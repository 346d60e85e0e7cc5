//! What is filled in afterwards.

pub mod answers;
pub mod cells;
pub mod sheet;
mod words;
