//! The Control Facility's desk.

pub(crate) mod assignments;
pub(crate) mod bulletin;
pub mod desk;
pub(crate) mod messages;
pub mod situations;
pub mod whereabouts;
