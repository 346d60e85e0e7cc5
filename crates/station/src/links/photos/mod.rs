//! Photos between stations. They move only while the entries are level, and in pieces, so that news overtakes them.

pub(crate) mod answering;
pub(crate) mod carrier;
