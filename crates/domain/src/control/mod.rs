//! The Control Facility's desk.

pub(crate) mod assignments;
pub(crate) mod bulletin;
pub(crate) mod bulletins;
pub mod contact;
pub mod desk;
pub mod figures;
pub mod requests;
pub mod scene_news;
pub mod situations;
pub mod whereabouts;
