//! The tarps and the morgue.

pub(crate) mod alerts;
pub(crate) mod care;
pub(crate) mod commands;
pub mod course;
pub mod findings;
pub(crate) mod fold;
pub mod morgue;
pub mod record;
pub(crate) mod release;
pub mod tarps;
