//! From a form and the logs to sheets of boxes, ready to lay out.

use std::{collections::HashMap, sync::Arc};

use tarpline_domain::{Fault, Form, LocalTime, Part, Plan, Rows, Slot, quoted};

use super::{
    logs::{
        Logs,
        table::{Cell, Log},
    },
    paperwork::Paperwork,
};

/// A row's number, and room to stick something.
const ROW: &str = "row";
const SPACE: &str = "space";
const SPACE_LINES: usize = 14;
const LONG_ANSWER_LINES: usize = 4;

pub(crate) struct Sheet {
    pub title: String,
    pub landscape: bool,
    pub blocks: Vec<Block>,
}

pub(crate) enum Block {
    Title(String),
    Fields(Vec<Field>),
    /// Columns are headings with their widths.
    Table {
        columns: Vec<(String, f32)>,
        rows: Vec<Vec<String>>,
    },
    Note(String),
}

pub(crate) struct Field {
    pub label: String,
    pub value: String,
    pub width: f32,
    pub least_lines: usize,
}

#[derive(Clone, Copy)]
struct Row<'a>(&'a Log, &'a [Cell]);

impl<'a> Row<'a> {
    fn get(self, column: &str) -> Option<&'a Cell> {
        self.1.get(self.0.column(column)?)
    }
}

/// Text, and then the value that follows it, with how to show that.
fn pieces(template: &str) -> impl Iterator<Item = (&str, Option<(&str, &str)>)> {
    template.split('}').map(|piece| match piece.split_once('{') {
        Some((text, name)) => (text, Some(name.split_once(':').unwrap_or((name, "")))),
        None => (piece, None),
    })
}

pub(crate) struct Filler<'a> {
    pub paperwork: &'a Paperwork,
    pub logs: Logs,
    pub clock: LocalTime,
}

impl<'a> Filler<'a> {
    pub fn new(paperwork: &'a Paperwork) -> Self {
        Self { paperwork, logs: paperwork.logs(), clock: paperwork.local_time() }
    }

    fn shown(&self, cell: &Cell, style: &str) -> String {
        match (cell, style) {
            (Cell::Blank, _) => String::new(),
            (Cell::Text(text), "initial") => text.chars().take(1).collect(),
            (Cell::Text(text), _) => text.clone(),
            (Cell::Number(number), _) => number.to_string(),
            (Cell::Time(at), "date") => self.clock.date(*at),
            (Cell::Time(at), "full") => self.clock.full(*at),
            (Cell::Time(at), _) => self.clock.short(*at),
        }
    }

    /// Each value is from the first of `rows` that has such a column. Text beside a blank value is left out.
    fn text(&self, template: &str, rows: &[Row], number: usize) -> String {
        let (mut filled, mut was_blank) = (String::new(), false);
        for (text, name) in pieces(template) {
            let value = name.map(|(name, style)| match name {
                ROW => number.to_string(),
                _ => rows.iter().find_map(|row| row.get(name)).map(|cell| self.shown(cell, style)).unwrap_or_default(),
            });
            let is_blank = value.as_ref().is_some_and(String::is_empty);
            if !(is_blank || (was_blank && filled.is_empty())) {
                filled.push_str(text);
            }
            filled.extend(value);
            was_blank = is_blank;
        }
        filled
    }

    fn rows(&self, wanted: &Rows) -> Vec<Row<'_>> {
        let Some(log) = self.logs.all.get(wanted.log.as_str()) else { return Vec::new() };
        let is_wanted = |row: &Row| {
            wanted.only.iter().all(|(column, values)| {
                let value = row.get(column).map(|cell| self.shown(cell, "")).unwrap_or_default();
                if values.is_empty() { !value.is_empty() } else { values.contains(&value) }
            })
        };
        let mut rows: Vec<Row> = log.rows.iter().map(|cells| Row(log, cells)).filter(is_wanted).collect();
        if let Some(column) = &wanted.order {
            rows.sort_by_key(|row| match row.get(column) {
                Some(Cell::Time(at)) => (false, at.0, ""),
                Some(Cell::Number(number)) => (false, *number, ""),
                Some(Cell::Text(text)) => (false, 0, text.as_str()),
                _ => (true, 0, ""),
            });
        }
        rows
    }

    /// One for each copy. A blank form has one copy; a filled one that is for each of nothing has none.
    pub fn sheets(&self, form: &Form) -> Vec<Sheet> {
        let key = |row: &Row| row.get(&form.by).map(|cell| self.shown(cell, ""));
        let tables: Vec<Vec<Row>> =
            form.parts.iter().map(|part| part.rows.as_ref().map(|rows| self.rows(rows)).unwrap_or_default()).collect();
        let Some(each) = form.each.as_ref().filter(|_| self.paperwork.heading.is_some()) else {
            return vec![self.sheet(form, None, tables)];
        };
        // In the order first met, each with its last row.
        let (mut subjects, mut places) = (Vec::new(), HashMap::new());
        for row in self.rows(each) {
            let place = *places.entry(key(&row)).or_insert(subjects.len());
            subjects.splice(place..subjects.len().min(place + 1), [row]);
        }
        let copy = |subject: Row| {
            let own = key(&subject);
            let is_theirs = |row: &&Row| key(row).is_none_or(|key| Some(key) == own);
            self.sheet(
                form,
                Some(subject),
                tables.iter().map(|rows| rows.iter().filter(is_theirs).copied().collect()).collect(),
            )
        };
        subjects.into_iter().map(copy).collect()
    }

    fn sheet(&self, form: &Form, subject: Option<Row>, tables: Vec<Vec<Row>>) -> Sheet {
        let heading = &self.logs.heading;
        let context: Vec<Row> =
            subject.into_iter().chain(heading.rows.first().map(|cells| Row(heading, cells))).collect();
        let hospital = form.is_per_hospital().then(|| self.text("{hospital}", &context, 0));
        let answers = self.paperwork.answers.get(&(form.id.clone(), hospital));
        let field = |text: &String| {
            let slot = Slot::read(text);
            let (value, least_lines) = match slot.question() {
                Some(question) => {
                    let answer =
                        answers.and_then(|answers| answers.get(&question.id)).filter(|answer| !answer.is_empty());
                    let boxes =
                        || Vec::from_iter(question.choices.iter().map(|choice| format!("☐ {choice}"))).join("   ");
                    (answer.cloned().unwrap_or_else(boxes), if question.is_long { LONG_ANSWER_LINES } else { 1 })
                }
                None => (
                    self.text(slot.template, &context, 0),
                    if slot.template.contains("{space}") { SPACE_LINES } else { 1 },
                ),
            };
            Field { label: slot.heading.to_owned(), value, width: slot.width, least_lines }
        };
        let mut blocks = Vec::new();
        for (part, rows) in form.parts.iter().zip(tables.into_iter().chain(std::iter::repeat_with(Vec::new))) {
            blocks.extend((!part.title.is_empty()).then(|| Block::Title(part.title.clone())));
            blocks.extend(part.fields.iter().map(|line| Block::Fields(line.iter().map(field).collect())));
            let slots: Vec<Slot> = part.columns.iter().map(|column| Slot::read(column)).collect();
            let filled = |(row, number): (&Row, usize)| {
                slots.iter().map(|slot| self.text(slot.template, &[*row], number)).collect()
            };
            blocks.extend((!slots.is_empty()).then(|| Block::Table {
                columns: slots.iter().map(|slot| (slot.heading.to_owned(), slot.width)).collect(),
                rows: rows.iter().zip(1..).map(filled).collect(),
            }));
            blocks.extend(Some(self.text(&part.note, &context, 0)).filter(|note| !note.is_empty()).map(Block::Note));
        }
        Sheet { title: form.title.clone(), landscape: form.landscape, blocks }
    }

    pub fn sheets_or_one(&self, form: &Form) -> Vec<Sheet> {
        Some(self.sheets(form))
            .filter(|sheets| !sheets.is_empty())
            .unwrap_or_else(|| vec![self.sheet(form, None, Vec::new())])
    }
}

/// A misspelt column would print a blank where a patient's details should be.
pub fn check_plan(plan: &Plan) -> Result<(), Fault> {
    if let Some(zone) = plan.time_zone.as_ref().filter(|zone| !LocalTime::is_a_zone(zone)) {
        return Err((
            "time_zone".to_owned(),
            format!("{} is not a time zone. Write it like America/Los_Angeles", quoted(zone)),
        ));
    }
    let logs = Paperwork::blank(Arc::new(plan.clone())).logs();
    for (index, form) in plan.own_forms.iter().enumerate() {
        let at = |path: String| move |cause| (format!("own_forms.{index}.{path}"), cause);
        if form.id.trim().is_empty() || form.title.trim().is_empty() || form.parts.is_empty() {
            return Err(at("id".to_owned())("a form needs an id, a title and at least one part".to_owned()));
        }
        let subject =
            form.each.as_ref().map(|rows| check_rows(rows, &logs)).transpose().map_err(at("each".to_owned()))?;
        subject.map(|log| check_name(&form.by, &[log])).transpose().map_err(at("by".to_owned()))?;
        let context: Vec<&Log> = subject.into_iter().chain([&logs.heading]).collect();
        for (index, part) in form.parts.iter().enumerate() {
            check_part(part, &context, &logs).map_err(at(format!("parts.{index}")))?;
        }
    }
    Ok(())
}

fn check_part(part: &Part, context: &[&Log], logs: &Logs) -> Result<(), String> {
    const MOST_BOXES: usize = 20;
    let check = |template: &str, logs: &[&Log]| {
        pieces(template).filter_map(|(_, name)| name).try_for_each(|(name, _)| check_name(name, logs))
    };
    if part.fields.iter().chain([&part.columns]).any(|line| line.len() > MOST_BOXES) {
        return Err(format!("at most {MOST_BOXES} boxes fit across a page"));
    }
    part.fields.iter().flatten().chain([&part.note]).try_for_each(|field| check(field, context))?;
    let log = Vec::from_iter(part.rows.as_ref().map(|rows| check_rows(rows, logs)).transpose()?);
    part.columns.iter().try_for_each(|column| check(column, &log))
}

fn check_rows<'a>(rows: &Rows, logs: &'a Logs) -> Result<&'a Log, String> {
    let log = logs.all.get(rows.log.as_str()).ok_or_else(|| format!("there is no log {}", quoted(&rows.log)))?;
    rows.only.keys().chain(&rows.order).try_for_each(|name| check_name(name, &[log])).map(|()| log)
}

fn check_name(name: &str, logs: &[&Log]) -> Result<(), String> {
    let is_known = [ROW, SPACE].contains(&name) || logs.iter().any(|log| log.column(name).is_some());
    if is_known { Ok(()) } else { Err(format!("there is no value {} here", quoted(name))) }
}
