//! A table from a CSV or XLSX file as people really save it, with its columns found by their headings.

use std::{
    collections::BTreeMap,
    io::{self, Cursor, Read},
};

use calamine::{DataRef, Reader, Xlsx};
use tarpline_domain::{comparable, quoted};

use crate::{Error, text};

pub const MAX_FILE_BYTES: usize = 12 * 1024 * 1024;
const MAX_UNPACKED_BYTES: u64 = 100 * 1024 * 1024;
const MOST_ROWS: usize = 50_000;
const MOST_COLUMNS: u32 = 300;
const MOST_CELL_CHARACTERS: usize = 4_000;
/// How far down the headings may be.
const TITLE_ROWS: usize = 30;

/// A column's name here, and the headings that it goes by, the likeliest first, in [`comparable`] form.
pub(crate) type Column = (&'static str, &'static [&'static str]);

/// Rows with their numbers in the file.
type Grid = Vec<(usize, Vec<String>)>;

pub(crate) struct Row {
    /// Such as "Row 7".
    pub place: String,
    values: BTreeMap<&'static str, String>,
    /// Why its cells may be under the wrong headings.
    pub fault: Option<&'static str>,
}

pub(crate) struct Table {
    pub rows: Vec<Row>,
    pub unused_headings: Vec<String>,
}

impl Row {
    /// None for a blank, and for the ways that directories write one.
    pub fn get(&self, column: &str) -> Option<&str> {
        let is_blank = |text: &str| {
            matches!(text, "-" | "--" | "-999" | "#N/A")
                || ["", "n/a", "not available", "not applicable", "null"]
                    .iter()
                    .any(|blank| text.eq_ignore_ascii_case(blank))
        };
        self.values.get(column).map(String::as_str).filter(|text| !is_blank(text))
    }

    /// `what` says what the column should hold.
    pub fn read<T>(&self, column: &str, what: &str, parse: impl Fn(&str) -> Option<T>) -> Result<Option<T>, String> {
        self.get(column).map(|text| parse(text).ok_or_else(|| format!("{} is not {what}", quoted(text)))).transpose()
    }
}

pub(crate) fn within_limit(file: &[u8]) -> Result<&[u8], Error> {
    if file.len() > MAX_FILE_BYTES {
        Err(Error::new(format!("the file is over the limit of {} MB", MAX_FILE_BYTES >> 20)))
    } else {
        Ok(file)
    }
}

/// With a point or a comma, and any kind of minus.
pub(crate) fn number(text: &str) -> Option<f64> {
    let plain = text.replace(['\u{2212}', '\u{2013}'], "-").replace(',', ".");
    plain.trim_end_matches('°').trim().parse().ok().filter(|number: &f64| number.is_finite())
}

/// The first of `columns` must be there. Every sheet of a workbook that has it is read.
pub(crate) fn read(file: &[u8], columns: &[Column]) -> Result<Table, Error> {
    let sheets = match within_limit(file)? {
        [b'P', b'K', 3, 4, ..] => workbook(file)?,
        [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            return Err(Error::new("that is an old or password-protected Excel file. Save it as XLSX or CSV"));
        }
        _ => {
            let text = text::from_bytes(file)?;
            let found = |delimiter: &u8| {
                headings(&separated(&text, *delimiter, TITLE_ROWS), columns).map(|(_, found)| found.len())
            };
            let delimiter = b"|\t;,".iter().max_by_key(|delimiter| found(delimiter)).copied().unwrap_or(b',');
            vec![(String::new(), separated(&text, delimiter, MOST_ROWS + TITLE_ROWS + 1))]
        }
    };
    let sheets = Vec::from_iter(sheets.iter().filter_map(|(name, grid)| Some((name, grid, headings(grid, columns)?))));
    if sheets.is_empty() {
        let wanted = columns.first().map(|(name, _)| *name).unwrap_or_default();
        return Err(Error::new(format!("no row near the top has the headings. One of them must be \"{wanted}\"")));
    }
    let mut table = Table { rows: Vec::new(), unused_headings: Vec::new() };
    for (name, grid, (top, found)) in &sheets {
        let heads = &grid[*top].1;
        let is_filled = |place: usize| {
            grid[top + 1..].iter().any(|(_, cells)| cells.get(place).is_some_and(|cell| !cell.is_empty()))
        };
        for (place, head) in heads.iter().enumerate().filter(|(place, _)| !found.values().any(|own| own == place)) {
            let name = match Vec::from_iter(head.split_whitespace()).join(" ") {
                head if !head.is_empty() => format!("{head:.80}"),
                _ if is_filled(place) => format!("column {}, which has no heading", place + 1),
                _ => continue,
            };
            table.unused_headings.extend(Some(name).filter(|name| !table.unused_headings.contains(name)));
        }
        // A sheet printed on several pages repeats its headings.
        for (number, cells) in grid[top + 1..].iter().filter(|(_, cells)| cells != heads) {
            let is_swallowed =
                |cell: &String| cell.contains('\n') && cell.matches([',', ';', '\t']).count() + 1 >= heads.len().max(3);
            table.rows.push(Row {
                place: if sheets.len() > 1 { format!("{name}, row {number}") } else { format!("Row {number}") },
                values: found
                    .iter()
                    .filter_map(|(column, place)| {
                        Some((*column, Vec::from_iter(cells.get(*place)?.split_whitespace()).join(" ")))
                    })
                    .collect(),
                fault: match cells {
                    _ if cells.iter().any(is_swallowed) => {
                        Some("a quotation mark is not closed, so later rows have run into this one")
                    }
                    _ if cells.len() > heads.len() => Some(
                        "it has more cells than there are headings. Put quotes around any value with a comma in it",
                    ),
                    _ => None,
                },
            });
        }
    }
    if table.rows.len() > MOST_ROWS { Err(too_many()) } else { Ok(table) }
}

fn too_many() -> Error {
    Error::new(format!("the file is over the limit of {MOST_ROWS} rows and {MOST_COLUMNS} columns"))
}

/// Which row has the most of them, and where in it each is.
fn headings(grid: &Grid, columns: &[Column]) -> Option<(usize, BTreeMap<&'static str, usize>)> {
    let found_in = |cells: &[String]| {
        let heads = Vec::from_iter(cells.iter().map(|cell| comparable(cell)));
        let short = Vec::from_iter(cells.iter().map(|cell| without_advice(cell)));
        let among =
            |heads: &[String], names: &[&str]| names.iter().find_map(|name| heads.iter().position(|head| head == name));
        let place = |names: &[&str]| among(&heads, names).or_else(|| among(&short, names));
        BTreeMap::from_iter(columns.iter().filter_map(|(column, names)| Some((*column, place(names)?))))
    };
    let rows = grid.iter().take(TITLE_ROWS).map(|(_, cells)| found_in(cells)).enumerate().rev();
    rows.filter(|(_, found)| columns.first().is_some_and(|(needed, _)| found.contains_key(needed)))
        .max_by_key(|(_, found)| found.len())
}

/// "3. Sex (M/F)" is "sex". A printed form puts its advice in brackets, or on the next line.
fn without_advice(heading: &str) -> String {
    let numbered = heading.trim_start_matches(|letter: char| letter.is_ascii_digit() || ". ".contains(letter));
    comparable(numbered.split(['(', '[', '\n', ':']).next().unwrap_or_default())
}

/// Without blank cells at its end, and None if that is all of them.
fn trimmed(mut cells: Vec<String>) -> Option<Vec<String>> {
    let is_gap = |letter: char| letter.is_whitespace() || matches!(letter, '\u{feff}' | '\u{200b}' | '\u{1a}');
    for cell in &mut cells {
        let text = cell.trim_matches(is_gap);
        // The ways that people stop a spreadsheet from eating zeros, and that we stop it from running a formula.
        let text = text.strip_prefix("=\"").and_then(|text| text.strip_suffix('"')).unwrap_or(text);
        *cell = text
            .strip_prefix('\'')
            .filter(|rest| rest.starts_with(|letter: char| letter.is_ascii_digit() || "=+-@".contains(letter)))
            .unwrap_or(text)
            .to_owned();
    }
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
    Some(cells)
}

fn separated(text: &str, delimiter: u8, most: usize) -> Grid {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let reader_of =
        |text| csv::ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(text);
    let (mut grid, mut record, mut number) = (Grid::new(), csv::StringRecord::new(), 1);
    let (mut rest, mut reader) = (text.as_str(), reader_of(text.as_bytes()));
    let mut read = 0;
    // Text is valid UTF-8 and rows may differ in length, so no record can fail.
    while grid.len() < most && reader.read_record(&mut record).unwrap_or(false) {
        let end = reader.position().byte() as usize;
        let Some(raw) = rest.get(std::mem::replace(&mut read, end)..end) else { break };
        let row = raw.trim_start_matches('\n');
        let first = number + raw.len() - row.len();
        let is_unclosed =
            |cell: &str| cell.contains('\n') && !row.contains(&format!("\"{}\"", cell.replace('"', "\"\"")));
        let cells: Vec<&str> =
            match row.split_once('\n').filter(|_| record.iter().take(MOST_COLUMNS as usize).any(is_unclosed)) {
                // A stray quotation mark must not swallow the rows below it.
                Some((line, below)) => {
                    (rest, read, number) = (&rest[end - below.len()..], 0, first + 1);
                    reader = reader_of(rest.as_bytes());
                    line.split(char::from(delimiter)).map(|cell| cell.trim_matches('"')).collect()
                }
                None => {
                    number += raw.matches('\n').count();
                    record.iter().collect()
                }
            };
        grid.extend(
            trimmed(cells.into_iter().take(MOST_COLUMNS as usize).map(str::to_owned).collect())
                .map(|cells| (first, cells)),
        );
    }
    grid
}

fn workbook(file: &[u8]) -> Result<Vec<(String, Grid)>, Error> {
    let faulty = |cause: &dyn std::fmt::Display| {
        Error::new(format!("that is not a readable XLSX workbook ({:.100})", cause.to_string()))
    };
    // A small file can unpack to any size, whatever it says of itself.
    let (mut archive, mut room) =
        (zip::ZipArchive::new(Cursor::new(file)).map_err(|error| faulty(&error))?, MAX_UNPACKED_BYTES);
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(|error| faulty(&error))?;
        let size = if part.size() > room {
            part.size()
        } else {
            io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(|error| faulty(&error))?
        };
        room = room
            .checked_sub(size)
            .ok_or_else(|| Error::new(format!("the workbook unpacks to over {} MB", MAX_UNPACKED_BYTES >> 20)))?;
    }
    let (mut book, mut sheets, mut room) =
        (Xlsx::new(Cursor::new(file)).map_err(|error| faulty(&error))?, Vec::new(), MAX_UNPACKED_BYTES as usize);
    for name in book.sheet_names() {
        let Ok(mut cells) = book.worksheet_cells_reader(&name) else { continue };
        let mut rows: BTreeMap<u32, Vec<String>> = BTreeMap::new();
        while let Some(cell) = cells.next_cell().map_err(|error| faulty(&error))? {
            let ((row, column), text) = (cell.get_position(), cell_text(cell.get_value()));
            if text.is_empty() {
                continue;
            }
            let cells = rows.entry(row).or_default();
            let added = (column as usize + 1).saturating_sub(cells.len());
            room = room
                .checked_sub(text.len() + added * size_of::<String>())
                .filter(|_| column < MOST_COLUMNS)
                .ok_or_else(too_many)?;
            cells.resize(cells.len() + added, String::new());
            cells[column as usize] = text;
        }
        sheets.push((
            name,
            rows.into_iter().filter_map(|(row, cells)| Some((row as usize + 1, trimmed(cells)?))).collect(),
        ));
    }
    Ok(sheets)
}

fn cell_text(value: &DataRef) -> String {
    match value {
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(is_so) => is_so.to_string(),
        DataRef::SharedString(text) => text.chars().take(MOST_CELL_CHARACTERS).collect(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.chars().take(MOST_CELL_CHARACTERS).collect()
        }
        DataRef::DateTime(time) if (0.0..3e6).contains(&time.as_f64()) => {
            let (year, month, day, ..) = time.to_ymd_hms_milli();
            let seconds = ((time.as_f64().fract() * 86_400.0).round() as u32).min(86_399);
            let of_day = format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
            if time.as_f64() < 1.0 { of_day } else { format!("{year}-{month:02}-{day:02} {of_day}") }
        }
        DataRef::DateTime(time) => time.as_f64().to_string(),
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}
