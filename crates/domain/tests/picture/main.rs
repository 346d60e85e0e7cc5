//! The picture's rules, told as stories about named stations that pass entries by hand.
#![cfg(test)]

mod any_order;
mod capacity;
mod commands;
mod destinations;
mod incidents;
mod plans;
mod standing;
mod stations;
mod triage;
