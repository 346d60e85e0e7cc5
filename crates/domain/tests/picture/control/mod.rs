//! Destinations, and the hospitals' end.

mod areas;
mod capacity;
mod destinations;
mod dispatch;
mod optimum;
mod other_end;
mod plans;
mod proposals;
mod reasons;
mod region;
mod room;
mod sweep;
