//! Paperwork out, and other people's files in. Everything here takes and gives bytes, never paths.

mod error;
mod export;
mod have_words;
mod import;
mod released;
pub mod text;
mod zone;

pub use error::Error;
pub use export::{
    check::check_plan,
    formats::{Format, LOGS, MORE_LOGS, PACKET, READINESS_FORMS, blank_form},
    have::write_have,
    paperwork::Paperwork,
    pdf::{cards::drill_cards, tags::drill_tags},
};
pub use import::{
    directory::{Directory, Listing, read_directory, read_whole_directory},
    grid::MAX_FILE_BYTES,
    have::{HaveReport, read_have},
    tracking::{TrackingSheet, read_tracking_rows},
};
#[allow(deprecated)]
pub use released::*;
pub use zone::local_time;
