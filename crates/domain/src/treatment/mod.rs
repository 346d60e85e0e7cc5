//! The tarps and the morgue.

pub(crate) mod care;
pub(crate) mod commands;
pub(crate) mod fold;
pub mod morgue;
pub mod record;
pub mod tarps;
