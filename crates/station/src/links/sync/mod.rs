//! The sync protocol, from both ends.

pub(crate) mod answering;
pub(crate) mod credentials;
pub(crate) mod days;
pub mod exchange;
pub(crate) mod heads;
pub(crate) mod holding;
pub(crate) mod intake;
pub(crate) mod keys;
pub(crate) mod pacing;
pub(crate) mod roll_call;
