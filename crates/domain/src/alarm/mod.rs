//! What must reach a person who is not looking. An alarm stands until someone acknowledges it.

pub mod desk;
pub mod hospital;
pub mod notices;
pub(crate) mod sounding;
pub mod support;
