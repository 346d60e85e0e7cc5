//! The picture, as files.

mod fhir;
pub(crate) mod fill;
pub(crate) mod formats;
pub(crate) mod have;
mod logs;
pub(crate) mod paperwork;
pub(crate) mod pdf;
mod spreadsheet;
