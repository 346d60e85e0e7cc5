//! What is filled in afterwards.

pub mod answers;
pub mod cells;
mod queries;
pub mod sheet;
mod subject;
mod words;
