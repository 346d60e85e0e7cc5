//! The one table renderer. Every form is rows of boxes, flowing down US Letter pages.

use super::{
    lettering::{Style, printable},
    page::{Mark, Page},
};
use crate::export::fill::{Block, Field, Sheet};

const MARGIN: f32 = 36.0;
const HEAD: f32 = 34.0;
const FOOT: f32 = 14.0;
const PADDING: f32 = 3.0;
const LINE: f32 = 11.0;
const GAP: f32 = 8.0;
/// Room for handwriting.
const BLANK_ROW: f32 = 24.0;

const TITLE: Style = Style { size: 15.0, bold: true };
const SECTION: Style = Style { size: 10.5, bold: true };
const HEADING: Style = Style { size: 8.0, bold: true };
const VALUE: Style = Style { size: 9.0, bold: false };
const SMALL: Style = Style { size: 8.0, bold: false };

/// What every page says of itself.
pub(crate) struct Running {
    pub incident: String,
    pub is_drill: bool,
    pub footer: String,
    pub is_blank: bool,
}

#[derive(Clone)]
struct Boxed {
    left: f32,
    width: f32,
    lines: Vec<(Style, String)>,
}

#[derive(Clone)]
struct Band {
    boxes: Vec<Boxed>,
    least: f32,
    shaded: bool,
    ruled: bool,
}

impl Band {
    fn lines(&self) -> usize {
        self.boxes.iter().map(|one| one.lines.len()).max().unwrap_or(0)
    }

    fn height(&self) -> f32 {
        self.least.max(self.lines() as f32 * LINE + 2.0 * PADDING)
    }
}

struct Flow<'a> {
    sheet: &'a Sheet,
    pages: Vec<Page>,
    top: f32,
    /// The table's headings, to repeat on a new page.
    repeated: Option<Band>,
}

pub(super) fn lay_out(sheet: &Sheet, running: &Running) -> Vec<Page> {
    let mut flow = Flow { sheet, pages: Vec::new(), top: 0.0, repeated: None };
    flow.turn_page();
    let tables = sheet.blocks.iter().filter(|block| matches!(block, Block::Table { .. })).count();
    let bands: Vec<Vec<Band>> = sheet.blocks.iter().map(|block| flow.bands(block)).collect();
    // A blank form's tables share what is left of its page.
    let taken: f32 = bands.iter().flatten().map(Band::height).sum::<f32>() + GAP * bands.len() as f32;
    let blank_rows = ((flow.bottom() - flow.top - taken) / BLANK_ROW) as usize / tables.max(1);

    for (place, (block, mut bands)) in sheet.blocks.iter().zip(bands.clone()).enumerate() {
        let follows_title = place == 0 || matches!(sheet.blocks[place - 1], Block::Title(_));
        let continues = place > 0 && matches!((&sheet.blocks[place - 1], block), (Block::Fields(_), Block::Fields(_)));
        flow.top += if follows_title || continues { 0.0 } else { GAP };
        match block {
            Block::Table { columns, rows } => {
                let blank = flow.band(columns.iter().map(|(_, width)| (*width, Vec::new())), BLANK_ROW);
                match (running.is_blank, rows.is_empty()) {
                    (true, true) => bands.extend(vec![blank; blank_rows.max(2)]),
                    (false, true) => bands.push(flow.band([(1.0, vec![(SMALL, "None recorded")])], 0.0)),
                    _ => {}
                }
                flow.keep_room(bands.iter().take(2).map(Band::height).sum());
                for band in bands {
                    let headings = flow.repeated.clone().unwrap_or_else(|| band.clone());
                    flow.place(band);
                    flow.repeated = Some(headings);
                }
                flow.repeated = None;
            }
            _ => {
                flow.keep_room(if matches!(block, Block::Title(_)) { 7.0 * LINE } else { 0.0 });
                bands.into_iter().for_each(|band| flow.place(band));
            }
        }
    }
    let count = flow.pages.len();
    flow.pages.iter_mut().zip(1..).for_each(|(page, number)| page.frame(&sheet.title, running, number, count));
    flow.pages
}

impl Flow<'_> {
    fn size(&self) -> (f32, f32) {
        Page::letter(self.sheet.landscape).size
    }

    fn bottom(&self) -> f32 {
        self.size().1 - MARGIN - FOOT
    }

    fn band<'t>(&self, boxes: impl IntoIterator<Item = (f32, Vec<(Style, &'t str)>)>, least: f32) -> Band {
        let boxes = Vec::from_iter(boxes);
        let (unit, mut left) =
            ((self.size().0 - 2.0 * MARGIN) / boxes.iter().map(|(share, _)| share).sum::<f32>(), MARGIN);
        let boxed = |(share, texts): (f32, Vec<(Style, &str)>)| {
            let (width, mut lines) = (share * unit, Vec::new());
            for (style, text) in texts {
                let text = printable(text);
                let style = style.to_fit(&text, width - 2.0 * PADDING);
                lines.extend(style.wrap(&text, width - 2.0 * PADDING).into_iter().map(|line| (style, line)));
            }
            left += width;
            Boxed { left: left - width, width, lines }
        };
        Band { boxes: boxes.into_iter().map(boxed).collect(), least, shaded: false, ruled: true }
    }

    fn bands(&self, block: &Block) -> Vec<Band> {
        let plain = |style, text: &str| vec![Band { ruled: false, ..self.band([(1.0, vec![(style, text)])], 0.0) }];
        match block {
            Block::Title(text) => plain(SECTION, text),
            Block::Note(text) => plain(SMALL, text),
            Block::Fields(fields) => {
                let least = fields.iter().map(|field| field.least_lines).max().unwrap_or(1) as f32 * LINE
                    + LINE
                    + 3.0 * PADDING;
                let boxes = fields.iter().map(|Field { label, value, width, .. }| {
                    (*width, vec![(HEADING, label.as_str()), (VALUE, value.as_str())])
                });
                vec![self.band(boxes, least)]
            }
            Block::Table { columns, rows } => {
                let headings =
                    self.band(columns.iter().map(|(heading, width)| (*width, vec![(HEADING, heading.as_str())])), 0.0);
                let row = |row: &Vec<String>| {
                    self.band(
                        columns.iter().zip(row).map(|((_, width), text)| (*width, vec![(VALUE, text.as_str())])),
                        0.0,
                    )
                };
                std::iter::once(Band { shaded: true, ..headings }).chain(rows.iter().map(row)).collect()
            }
        }
    }

    fn turn_page(&mut self) {
        self.pages.push(Page::letter(self.sheet.landscape));
        self.top = MARGIN + HEAD;
        // Headings that filled the page would leave no room for what they head.
        if let Some(headings) = self.repeated.clone().filter(|headings| headings.height() < self.size().1 / 3.0) {
            self.draw(headings);
        }
    }

    /// Turns the page for what would fit on a fresh one. What would not is split where it falls.
    fn keep_room(&mut self, height: f32) {
        if self.top + height.max(3.0 * LINE).min(self.size().1 / 2.0) > self.bottom() && height > 0.0 {
            self.turn_page();
        }
    }

    fn place(&mut self, mut band: Band) {
        if self.top + band.height() > self.bottom() {
            self.keep_room(band.height());
        }
        while self.top + band.height() > self.bottom() {
            let fit = (((self.bottom() - self.top - 2.0 * PADDING) / LINE) as usize).max(1);
            let mut rest = Band { least: 0.0, ..band.clone() };
            for (here, later) in band.boxes.iter_mut().zip(&mut rest.boxes) {
                later.lines = here.lines.split_off(fit.min(here.lines.len()));
            }
            self.draw(Band { least: 0.0, ..band });
            self.turn_page();
            band = rest;
        }
        self.draw(band);
    }

    fn draw(&mut self, band: Band) {
        let (top, height) = (self.top, band.height());
        let Some(page) = self.pages.last_mut() else { return };
        for Boxed { left, width, lines } in band.boxes {
            let area = [left, top, width, height];
            page.marks.extend(
                band.shaded.then_some(Mark::Shade(area)).into_iter().chain(band.ruled.then_some(Mark::Rule(area))),
            );
            let inset = if band.ruled { PADDING } else { 0.0 };
            for ((style, text), row) in lines.into_iter().zip(1_u16..) {
                page.marks.push(Mark::Text {
                    at: (left + inset, top + PADDING + f32::from(row) * LINE - 2.5),
                    style,
                    text,
                });
            }
        }
        self.top += height;
    }
}

impl Page {
    fn frame(&mut self, title: &str, running: &Running, number: usize, count: usize) {
        let (width, height) = self.size;
        let (right, numbering) = (width - MARGIN, format!("Page {number} of {count}"));
        let mut write = |left: f32, top: f32, style: Style, text: &str, room: f32| {
            let text = style.wrap(&printable(text), room).into_iter().next().unwrap_or_default();
            self.marks.push(Mark::Text { at: (left, top), style, text });
        };
        let room = right - MARGIN - 70.0;
        write(MARGIN, MARGIN + 10.0, TITLE, title, room);
        write(MARGIN, MARGIN + 24.0, VALUE, &running.incident, room);
        write(MARGIN, height - MARGIN, SMALL, &running.footer, room);
        write(right - SMALL.width(&numbering), height - MARGIN, SMALL, &numbering, room);
        if running.is_drill {
            write(right - 6.0 - TITLE.width("DRILL"), MARGIN + 14.0, TITLE, "DRILL", room);
            self.marks.push(Mark::Rule([
                right - 12.0 - TITLE.width("DRILL"),
                MARGIN - 2.0,
                TITLE.width("DRILL") + 12.0,
                22.0,
            ]));
        }
    }
}
