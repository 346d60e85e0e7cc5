//! Other people's files, as they really save them.

pub(crate) mod directory;
pub(crate) mod grid;
pub(crate) mod have;
pub(crate) mod tracking;
