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
    fill::check_plan,
    formats::{Format, LOGS, PACKET, blank_form},
    have::write_have,
    paperwork::Paperwork,
    pdf::{cards::drill_cards, tags::drill_tags},
};
pub use import::{
    directory::{Listing, read_directory},
    grid::MAX_FILE_BYTES,
    have::{HaveReport, read_have},
    tracking::{TypedRow, read_tracking_sheet},
};
#[allow(deprecated)]
pub use released::*;
pub use zone::local_time;
