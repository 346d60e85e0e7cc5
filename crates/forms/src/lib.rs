//! Paperwork out, and other people's files in. Everything here takes and gives bytes, never paths.

mod clock;
mod directory;
mod export;
mod fhir;
mod fill;
mod grid;
mod have;
mod logs;
mod paperwork;
mod pdf;
mod spreadsheet;
pub mod text;
mod tracking;

pub use clock::Clock;
pub use directory::{Listing, read_directory};
pub use export::{Format, LOGS, PACKET, blank_form};
pub use fill::check_plan;
pub use grid::MAX_FILE_BYTES;
pub use have::{HaveReport, read_have, write_have};
pub use paperwork::Paperwork;
pub use pdf::{drill_cards, drill_tags};
pub use tracking::{TypedRow, read_tracking_sheet};

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self(cause.into())
    }

    pub(crate) fn writing(cause: impl std::fmt::Debug) -> Self {
        Self(format!("the file could not be made: {cause:?}"))
    }
}

impl From<tarpline_domain::Refusal> for Error {
    fn from(refusal: tarpline_domain::Refusal) -> Self {
        Self(refusal.to_string())
    }
}
