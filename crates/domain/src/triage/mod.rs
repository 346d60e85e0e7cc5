//! Categories, and the guides that advise them.

pub(crate) mod category;
pub(crate) mod commands;
pub(crate) mod fold;
pub(crate) mod guide;
pub mod slips;
