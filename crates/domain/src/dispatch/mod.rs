//! Dispatch: the call, the units that it sends, and whom it notifies.

pub(crate) mod asset;
pub mod board;
pub(crate) mod call;
pub(crate) mod fact;
pub mod notifying;
pub mod sending;
