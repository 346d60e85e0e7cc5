//! Destinations, and the hospitals' end.

mod areas;
mod capacity;
mod desk;
mod destinations;
mod dispatch;
mod messages;
mod optimum;
mod other_end;
mod plans;
mod proposals;
mod reasons;
mod region;
mod room;
mod sweep;
