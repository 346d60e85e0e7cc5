//! Forms, cards and tags as PDF.

pub(crate) mod cards;
pub(crate) mod chart;
mod frame;
mod layout;
mod lettering;
mod page;
pub(crate) mod tags;

pub(crate) use frame::Running;

use super::sheet::Sheet;
use crate::Error;

/// Each sheet begins a page, and numbers its own.
pub(crate) fn write(title: &str, sheets: &[Sheet], running: &Running) -> Result<Vec<u8>, Error> {
    page::paint(title, sheets.iter().flat_map(|sheet| layout::lay_out(sheet, running)))
}
