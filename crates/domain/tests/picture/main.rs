//! The picture's rules, told as stories about named stations that pass entries by hand.
#![cfg(test)]

mod archive;
mod control;
mod entries;
mod field;
mod identity;
mod messy;
mod stations;
mod support;
