//! A station's store and links, with real databases.
#![cfg(test)]

mod archive;
mod clock;
mod closing;
mod failures;
mod faulty;
mod outage;
mod photos;
mod reading;
mod released;
