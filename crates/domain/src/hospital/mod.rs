//! Hospitals: their room, their status, and what they see and do.

pub(crate) mod alerts;
pub(crate) mod arrivals;
pub mod capacity;
pub(crate) mod door;
pub mod inbound;
pub mod network;
mod news;
pub mod notices;
pub mod periods;
pub mod receiving;
pub mod reports;
pub(crate) mod status;
pub(crate) mod transfers;
pub mod walk_ins;
