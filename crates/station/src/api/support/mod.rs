//! Those behind the scene, and the work between incidents.

pub mod critique;
pub mod disaster;
pub mod dispatch;
pub mod needs;
pub mod readiness;
