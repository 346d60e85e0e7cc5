//! Destinations, and the hospitals' end.

mod capacity;
mod destinations;
mod dispatch;
mod optimum;
mod other_end;
mod plans;
mod proposals;
mod region;
