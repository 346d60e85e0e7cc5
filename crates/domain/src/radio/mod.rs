//! What goes by radio: calls by voice, and messages by amateur radio.

pub(crate) mod call;
pub mod calls;
pub mod copying;
pub mod ics213;
pub(crate) mod part;
pub(crate) mod phrases;
