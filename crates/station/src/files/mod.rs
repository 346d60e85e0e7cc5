//! Forms and exports out, and other people's files in.

pub mod exports;
pub mod hospital_status;
pub mod preview;
pub mod sheets;
pub mod typed_times;
