//! One request for units, supplies or staff, from whoever asks, up the plan's chain.

pub(crate) mod commands;
pub(crate) mod fact;
pub mod needs;
