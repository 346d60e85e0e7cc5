//! Destinations, units, loading and trips.

pub(crate) mod alerts;
pub mod boarding;
pub(crate) mod commands;
pub(crate) mod destination;
pub(crate) mod leaving;
pub(crate) mod legs;
pub(crate) mod loading;
pub(crate) mod mode;
pub mod requests;
pub mod snags;
pub mod trips;
pub mod unit_names;
pub(crate) mod unit_state;
pub mod units;
