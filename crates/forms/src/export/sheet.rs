//! One copy of a form, filled and ready to lay out.

use super::pdf::chart::Chart;

/// More blank rows than a page holds.
pub(crate) const SPARE_ROWS: usize = 40;

pub(crate) struct Sheet {
    pub title: String,
    pub landscape: bool,
    pub blocks: Vec<Block>,
}

pub(crate) enum Block {
    Title(String),
    Fields(Vec<Field>),
    Table(Table),
    Note(String),
    Chart(Chart),
}

pub(crate) struct Field {
    pub label: String,
    pub value: String,
    pub width: f32,
    pub least_lines: usize,
}

pub(crate) struct Table {
    /// Headings, with their widths.
    pub columns: Vec<(String, f32)>,
    /// Each with whether it heads those below it.
    pub rows: Vec<(bool, Vec<String>)>,
    /// Rows to write in, as many of them as fit, for a table that has no others.
    pub spare: Vec<Vec<String>>,
}
