//! Helping a family find a patient. The program lists those who may be the one, and a person decides.

pub mod candidates;
pub(crate) mod disclosure;
pub mod inquiry;
mod likeness;
mod names;
pub(crate) mod sought;
pub mod viewing;
