//! Whose entries count, and how they become the picture.

mod amateur_radio;
mod any_order;
mod clones;
mod commands;
mod guests;
mod membership;
mod writers;
