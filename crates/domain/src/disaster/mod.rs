//! The larger disaster: damage to hospitals, sites that stand in for them, a hospital's evacuation, and notices.

pub mod board;
pub mod damage;
pub mod evacuation;
pub(crate) mod fact;
pub mod notices;
pub mod sites;
