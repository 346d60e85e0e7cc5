//! From a person's command to the entries that record it.

pub(crate) mod draft;
pub(crate) mod drafting;
pub mod entries;
pub(crate) mod limits;
pub mod order;
pub mod receipt;
mod speakers;
pub(crate) mod table;
pub(crate) mod undo;
