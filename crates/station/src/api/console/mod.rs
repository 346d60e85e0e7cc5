//! What the console's pages ask, beyond what they share with a tablet.

pub mod alarms;
pub mod callouts;
pub mod facility;
pub mod hospital;
pub mod incident;
