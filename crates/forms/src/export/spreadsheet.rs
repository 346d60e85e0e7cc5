//! Logs as CSV and XLSX. Times are RFC 3339 text in both, so that none is ambiguous when the clocks change.

use rust_xlsxwriter::{Format, Workbook, XlsxError};

use tarpline_domain::LocalTime;

use super::logs::table::{Cell, Log};
use crate::Error;

/// Far beyond any one note, and within what a cell holds.
const MOST_CHARACTERS: usize = 32_000;

/// With a byte-order mark, without which Excel garbles accents.
pub(crate) fn csv(log: &Log, clock: &LocalTime) -> Result<Vec<u8>, Error> {
    let mut writer =
        csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer("\u{feff}".as_bytes().to_vec());
    writer.write_record(&log.columns).map_err(Error::writing)?;
    for row in &log.rows {
        let fields = row.iter().map(|cell| match cell.value() {
            Cell::Blank => String::new(),
            Cell::Number(number) => number.to_string(),
            Cell::Time(at) => clock.exact(*at),
            Cell::Text(text) | Cell::Worded(_, text) => inert(text),
        });
        writer.write_record(fields).map_err(Error::writing)?;
    }
    writer.into_inner().map_err(|error| Error::writing(error.error()))
}

/// An apostrophe goes before whatever would start a formula. Where Excel splits at semicolons it ignores our quotes, so
/// that includes what follows one.
fn inert(text: &str) -> String {
    let guard = |piece: &str| {
        let start = piece.trim_start_matches(|letter: char| letter.is_whitespace() || letter == '"');
        format!("{}{piece}", if start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) { "'" } else { "" })
    };
    text.split_inclusive([';', '\t', '\r', '\n']).map(guard).collect()
}

/// A sheet for each log. Text is written as text, so it is never a formula and never loses a zero.
pub(crate) fn xlsx<'a>(logs: impl Iterator<Item = (&'a str, &'a Log)>, clock: &LocalTime) -> Result<Vec<u8>, Error> {
    let (mut book, bold, as_text) = (Workbook::new(), Format::new().set_bold(), Format::new().set_num_format("@"));
    let write = || {
        for (name, log) in logs {
            let sheet = book.add_worksheet().set_name(name)?.set_freeze_panes(1, 0)?;
            sheet.write_row_with_format(0, 0, log.columns.iter().copied(), &bold)?;
            for (cells, row) in log.rows.iter().zip(1..) {
                for (cell, column) in cells.iter().zip(0..) {
                    match cell.value() {
                        Cell::Blank => continue,
                        Cell::Number(number) => sheet.write_number(row, column, *number as f64)?,
                        Cell::Time(at) => sheet.write_string(row, column, clock.exact(*at))?,
                        Cell::Text(text) | Cell::Worded(_, text) => sheet.write_string_with_format(
                            row,
                            column,
                            String::from_iter(text.chars().take(MOST_CHARACTERS)),
                            &as_text,
                        )?,
                    };
                }
            }
            sheet.set_autofit_max_width(400).autofit();
        }
        Ok::<_, XlsxError>(())
    };
    write().and_then(|()| book.save_to_buffer()).map_err(Error::writing)
}
