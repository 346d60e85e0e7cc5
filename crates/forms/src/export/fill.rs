//! From a form and the logs to sheets of boxes.

use std::collections::HashMap;

use tarpline_domain::{Form, LocalTime, Part, Rows, Slot, paper::answers};

use super::{
    logs::{
        Logs,
        table::{Cell, HEADS},
    },
    paperwork::Paperwork,
    pdf::chart,
    sheet::{Block, Field, SPARE_ROWS, Sheet, Table},
    template::{self, CHART, LINES, ROWS, Row, SPACE},
};

const SPACE_LINES: usize = 14;
const LONG_ANSWER_LINES: usize = 4;

pub(crate) struct Filler<'a> {
    pub paperwork: &'a Paperwork,
    pub logs: Logs,
    pub clock: LocalTime,
}

impl<'a> Filler<'a> {
    pub fn new(paperwork: &'a Paperwork) -> Self {
        Self { paperwork, logs: paperwork.logs(), clock: paperwork.local_time() }
    }

    fn value(&self, row: &Row, column: &str) -> Option<String> {
        row.get(column).map(|cell| template::shown(cell, "", &self.clock))
    }

    fn rows(&self, wanted: &Rows) -> Vec<Row<'_>> {
        let Some(log) = self.logs.all.get(wanted.log.as_str()) else { return Vec::new() };
        let is_wanted = |row: &Row| {
            wanted.only.iter().all(|(column, values)| {
                let value = self.value(row, column).unwrap_or_default();
                if values.is_empty() { !value.is_empty() } else { values.contains(&value) }
            })
        };
        let mut rows: Vec<Row> = log.rows.iter().map(|cells| Row(log, cells)).filter(is_wanted).collect();
        if let Some(column) = &wanted.order {
            rows.sort_by_key(|row| match row.get(column).map(Cell::value) {
                Some(Cell::Time(at)) => (false, at.0, ""),
                Some(Cell::Number(number)) => (false, *number, ""),
                Some(Cell::Text(text)) => (false, 0, text.as_str()),
                _ => (true, 0, ""),
            });
        }
        rows
    }

    fn tables(&self, form: &Form) -> Vec<Vec<Row<'_>>> {
        form.parts.iter().map(|part| part.rows.as_ref().map(|rows| self.rows(rows)).unwrap_or_default()).collect()
    }

    /// Whether anything was recorded for its first table.
    pub fn has_rows(&self, form: &Form) -> bool {
        form.parts.iter().find_map(|part| part.rows.as_ref()).is_some_and(|rows| !self.rows(rows).is_empty())
    }

    /// One for each copy, or for the copy named. A blank form has one copy; a filled one that is for each of nothing
    /// has none.
    pub fn sheets(&self, form: &Form, copy: Option<&str>) -> Vec<Sheet> {
        let (key, tables) = (|row: &Row| self.value(row, &form.by), self.tables(form));
        let Some(each) = form.each.as_ref().filter(|_| !self.paperwork.is_blank()) else {
            return vec![self.sheet(form, None, tables)];
        };
        // In the order first met, each with its last row.
        let (mut subjects, mut places) = (Vec::new(), HashMap::new());
        for row in self.rows(each).into_iter().filter(|row| copy.is_none() || key(row).as_deref() == copy) {
            let place = *places.entry(key(&row)).or_insert(subjects.len());
            subjects.splice(place..subjects.len().min(place + 1), [row]);
        }
        let copy = |subject: Row| {
            let own = key(&subject);
            let is_theirs = |row: &&Row| key(row).is_none_or(|key| Some(key) == own);
            let tables = tables.iter().map(|rows| rows.iter().filter(is_theirs).copied().collect());
            self.sheet(form, Some(subject), tables.collect())
        };
        subjects.into_iter().map(copy).collect()
    }

    /// For a form that is for each of nothing. It keeps the rows that are the plan's own, such as a kit's items.
    pub fn empty_sheet(&self, form: &Form) -> Sheet {
        let mut tables = self.tables(form);
        tables.iter_mut().for_each(|rows| rows.retain(|row| row.get(&form.by) == Some(&Cell::Blank)));
        self.sheet(form, None, tables)
    }

    fn field(&self, form: &Form, text: &str, context: &[Row]) -> Field {
        let (slot, of) = (Slot::read(text), |column| template::text(column, context, None, &self.clock));
        let asked = template::style_of(slot.template, LINES).and_then(|lines| lines.parse().ok());
        let (mut value, mut least_lines) = (of(slot.recorded()), asked.unwrap_or(1).min(SPACE_LINES));
        if template::style_of(slot.template, SPACE).is_some() {
            least_lines = SPACE_LINES;
        }
        if let Some(question) = slot.question() {
            let given =
                self.paperwork.answers.get(&(form.id.clone(), form.is_per_hospital().then(|| of("{hospital}"))));
            let own = form.is_per_person().then(|| answers::question_of(&question.id, &of("{person}")));
            // A form that was answered once for everyone still shows that answer.
            let answer = own.iter().chain([&question.id]).find_map(|id| given?.get(id).filter(|one| !one.is_empty()));
            value = answer.cloned().unwrap_or(value);
            if !question.choices.is_empty() {
                value = template::boxes(question.choices.iter().map(|one| (one.as_str(), one.as_str())), &value);
            }
            least_lines = if question.is_long { LONG_ANSWER_LINES } else { 1 };
        }
        Field { label: slot.heading.to_owned(), value, width: slot.width, least_lines }
    }

    fn table(&self, part: &Part, rows: &[Row]) -> Table {
        let slots = Vec::from_iter(part.columns.iter().map(|column| Slot::read(column)));
        let line = |row: &[Row], number| {
            Vec::from_iter(slots.iter().map(|slot| template::text(slot.template, row, Some(number), &self.clock)))
        };
        let heads = |row: &Row| self.value(row, HEADS).is_some_and(|heads| heads == "Yes");
        let mut table = Table {
            columns: slots.iter().map(|slot| (slot.heading.to_owned(), slot.width)).collect(),
            rows: rows.iter().zip(1..).map(|(row, number)| (heads(row), line(&[*row], number))).collect(),
            spare: Vec::new(),
        };
        let asked = slots.iter().find_map(|slot| template::style_of(slot.template, ROWS)?.parse::<usize>().ok());
        let blanks = |count: usize| (1..=count.min(SPARE_ROWS)).map(|number| line(&[], number));
        match asked.filter(|_| self.paperwork.is_blank()) {
            _ if !rows.is_empty() => {}
            Some(count) => table.rows.extend(blanks(count).map(|line| (false, line))),
            None => table.spare.extend(blanks(SPARE_ROWS)),
        }
        table
    }

    fn sheet(&self, form: &Form, subject: Option<Row>, tables: Vec<Vec<Row>>) -> Sheet {
        let whole = [&self.logs.heading, &self.logs.plan].map(|log| log.rows.first().map(|cells| Row(log, cells)));
        let context = Vec::from_iter(subject.into_iter().chain(whole.into_iter().flatten()));
        let mut blocks = Vec::new();
        for (part, rows) in form.parts.iter().zip(tables) {
            blocks.extend((!part.title.is_empty()).then(|| Block::Title(part.title.clone())));
            for line in &part.fields {
                match line.iter().find_map(|field| template::style_of(field, CHART)) {
                    Some(name) => blocks.extend(chart::charts(name, self.paperwork).into_iter().map(Block::Chart)),
                    None => {
                        blocks.push(Block::Fields(line.iter().map(|text| self.field(form, text, &context)).collect()))
                    }
                }
            }
            blocks.extend((!part.columns.is_empty()).then(|| Block::Table(self.table(part, &rows))));
            let note = template::text(&part.note, &context, None, &self.clock);
            blocks.extend((!note.is_empty()).then_some(Block::Note(note)));
        }
        Sheet { title: form.title.clone(), landscape: form.landscape, blocks }
    }
}
