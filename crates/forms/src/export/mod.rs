//! The picture, as files.

pub(crate) mod check;
mod fhir;
mod fill;
pub(crate) mod formats;
pub(crate) mod have;
mod logs;
pub(crate) mod paperwork;
pub(crate) mod pdf;
mod sheet;
mod spreadsheet;
mod template;
