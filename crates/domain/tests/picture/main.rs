//! The picture's rules, told as stories about named stations that pass entries by hand.
#![cfg(test)]

mod amateur_radio;
mod any_order;
mod capacity;
mod care;
mod command_post;
mod commands;
mod counties;
mod destinations;
mod drills;
mod guests;
mod guide;
mod incidents;
mod optimum;
mod other_end;
mod plans;
mod proposals;
mod region;
mod standing;
mod stations;
mod triage;
