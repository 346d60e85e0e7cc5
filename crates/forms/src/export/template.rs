//! The text of one box: words, with `{column}` or `{column:style}` among them.

use tarpline_domain::LocalTime;

use super::logs::table::{Cell, Log};

/// A row's number, how many rows a blank table has, how many lines a box has, room to stick something, and a chart.
pub(super) const ROW: &str = "row";
pub(super) const ROWS: &str = "rows";
pub(super) const LINES: &str = "lines";
pub(super) const SPACE: &str = "space";
pub(super) const CHART: &str = "chart";
const LINE_TO_WRITE_ON: &str = "______________";

#[derive(Clone, Copy)]
pub(super) struct Row<'a>(pub &'a Log, pub &'a [Cell]);

impl<'a> Row<'a> {
    pub fn get(self, column: &str) -> Option<&'a Cell> {
        self.1.get(self.0.column(column)?)
    }
}

/// Text, and then the value that follows it, with how to show that.
pub(super) fn pieces(template: &str) -> impl Iterator<Item = (&str, Option<(&str, &str)>)> {
    template.split('}').map(|piece| match piece.split_once('{') {
        Some((text, name)) => (text, Some(name.split_once(':').unwrap_or((name, "")))),
        None => (piece, None),
    })
}

/// The style that a template gives `name`, if it has it.
pub(super) fn style_of<'a>(template: &'a str, name: &str) -> Option<&'a str> {
    pieces(template).filter_map(|(_, value)| value).find(|(own, _)| *own == name).map(|(_, style)| style)
}

pub(super) fn shown(cell: &Cell, style: &str, clock: &LocalTime) -> String {
    match (cell, style) {
        (Cell::Blank, _) => String::new(),
        (Cell::Text(text) | Cell::Worded(_, text), "initial") => text.chars().take(1).collect(),
        (Cell::Text(text) | Cell::Worded(_, text), _) => text.clone(),
        (Cell::Number(number), _) => number.to_string(),
        (Cell::Time(at), "date") => clock.date(*at),
        (Cell::Time(at), "full") => clock.full(*at),
        (Cell::Time(at), _) => clock.short(*at),
    }
}

/// Each is a label, and the value that it stands for.
fn choices(style: &str) -> impl Iterator<Item = (&str, &str)> + Clone {
    style.split('/').map(|choice| choice.split_once('=').unwrap_or((choice, choice)))
}

/// A box for each choice. A value that is none of them goes with the choice for `*`, or else after the boxes.
pub(super) fn boxes<'a>(choices: impl Iterator<Item = (&'a str, &'a str)> + Clone, value: &str) -> String {
    let values = || value.split("; ").filter(|value| !value.is_empty());
    let others = values().filter(|value| !choices.clone().any(|(_, own)| own.eq_ignore_ascii_case(value)));
    let mut others = Some(Vec::from_iter(others).join("; ")).filter(|others| !others.is_empty());
    let mut each = Vec::from_iter(choices.clone().map(|(label, own)| {
        // A box stays on the line of its words.
        let label = label.replace(' ', "\u{a0}");
        match others.take_if(|_| own == "*") {
            Some(others) => format!("☒\u{a0}{label}: {others}"),
            None if own == "*" => format!("☐\u{a0}{label}:\u{a0}{LINE_TO_WRITE_ON}"),
            None if values().any(|value| own.eq_ignore_ascii_case(value)) => format!("☒\u{a0}{label}"),
            None => format!("☐\u{a0}{label}"),
        }
    }));
    each.extend(others);
    each.join("   ")
}

/// A column has little room for boxes, so unless it asks for them it has the value, or else the choices to circle.
fn to_circle(style: &str, value: String) -> String {
    match choices(style).find(|(_, own)| own.eq_ignore_ascii_case(&value)) {
        Some((label, _)) => label.to_owned(),
        None if value.is_empty() => Vec::from_iter(choices(style).map(|(label, _)| label)).join("\u{a0}\u{a0}\u{a0}"),
        None => value,
    }
}

/// Each value is from the first of `rows` that has such a column. Text beside a blank value is left out. `number` is a
/// table row's.
pub(super) fn text(template: &str, rows: &[Row], number: Option<usize>, clock: &LocalTime) -> String {
    let (mut filled, mut was_blank) = (String::new(), false);
    let value = |(name, style): (&str, &str)| {
        let value = match name {
            ROW => number.unwrap_or(0).to_string(),
            _ => rows.iter().find_map(|row| row.get(name)).map(|cell| shown(cell, style, clock)).unwrap_or_default(),
        };
        if let Some(style) = style.strip_prefix("boxes ") {
            return boxes(choices(style), &value);
        }
        match (style.contains(['/', '=']), number) {
            (true, Some(_)) => to_circle(style, value),
            (true, None) => boxes(choices(style), &value),
            _ if style == "line" && value.is_empty() => LINE_TO_WRITE_ON.to_owned(),
            _ if style == "long line" && value.is_empty() => LINE_TO_WRITE_ON.repeat(2),
            _ => value,
        }
    };
    for (text, name) in pieces(template) {
        let value = name.filter(|(name, _)| ![ROWS, LINES].contains(name)).map(value);
        let is_blank = value.as_ref().is_some_and(String::is_empty);
        if !(is_blank || (was_blank && filled.is_empty())) {
            filled.push_str(text);
        }
        filled.extend(value);
        was_blank = is_blank;
    }
    filled
}
