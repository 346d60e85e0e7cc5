//! The one table renderer. Every form is rows of boxes, flowing down US Letter pages.

use super::{
    frame::{FOOT, HEAD, MARGIN, Running},
    lettering::{HEADING, SECTION, SMALL, Style, VALUE, printable},
    page::{Mark, Page},
};
use crate::export::sheet::{Block, Field, Sheet, Table};

const PADDING: f32 = 3.0;
const LINE: f32 = 11.0;
const GAP: f32 = 8.0;
/// Room for handwriting. Rows are closer where the source has more to a page, and never closer than narrow-ruled paper.
const BLANK_ROW: f32 = 24.0;
const CLOSEST_ROW: f32 = 17.0;
const LEAST_SPARE_ROWS: usize = 2;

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
    let mut all = Vec::from_iter(sheet.blocks.iter().map(|block| flow.bands(block)));
    if running.is_blank {
        flow.make_room_to_write(&mut all);
    }
    for (place, (block, mut bands)) in sheet.blocks.iter().zip(all).enumerate() {
        flow.top += gap_before(&sheet.blocks, place);
        match block {
            Block::Table(table) => {
                if !running.is_blank && table.rows.is_empty() {
                    bands.push(flow.band([(1.0, vec![(SMALL, "None recorded")])], 0.0));
                    bands.extend(flow.spare(table, LEAST_SPARE_ROWS));
                }
                flow.place_table(bands);
            }
            Block::Chart(chart) => {
                flow.keep_room(chart.height());
                let marks = chart.marks(MARGIN, flow.top, flow.size().0 - 2.0 * MARGIN);
                flow.pages.last_mut().into_iter().zip([marks]).for_each(|(page, marks)| page.marks.extend(marks));
                flow.top += chart.height();
            }
            Block::Title(_) | Block::Fields(_) | Block::Note(_) => {
                let next =
                    if let Some(Block::Chart(chart)) = sheet.blocks.get(place + 1) { chart.height() } else { 0.0 };
                flow.keep_room(if matches!(block, Block::Title(_)) { next.max(5.0 * LINE) + 2.0 * LINE } else { 0.0 });
                bands.into_iter().for_each(|band| flow.place(band));
            }
        }
    }
    let count = flow.pages.len();
    flow.pages.iter_mut().zip(1..).for_each(|(page, number)| page.frame(&sheet.title, running, number, count));
    flow.pages
}

fn gap_before(blocks: &[Block], place: usize) -> f32 {
    match (place.checked_sub(1).and_then(|before| blocks.get(before)), blocks.get(place)) {
        (None | Some(Block::Title(_)), _)
        | (Some(Block::Fields(_)), Some(Block::Fields(_)))
        | (Some(Block::Chart(_)), Some(Block::Chart(_))) => 0.0,
        _ => GAP,
    }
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
                for paragraph in text.lines().map(printable) {
                    let style = style.to_fit(&paragraph, width - 2.0 * PADDING);
                    lines.extend(paragraph.is_empty().then(|| (style, String::new())));
                    lines.extend(style.wrap(&paragraph, width - 2.0 * PADDING).into_iter().map(|line| (style, line)));
                }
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
            Block::Table(table) => {
                let headings = Vec::from_iter(table.columns.iter().map(|(heading, _)| heading.clone()));
                let rows = table.rows.iter().map(|(heads, row)| self.row(table, row, *heads));
                std::iter::once(self.row(table, &headings, true)).chain(rows).collect()
            }
            Block::Chart(_) => Vec::new(),
        }
    }

    fn row(&self, table: &Table, row: &[String], heads: bool) -> Band {
        let style = if heads { HEADING } else { VALUE };
        let boxes = table.columns.iter().zip(row).map(|((_, width), text)| (*width, vec![(style, text.as_str())]));
        Band { shaded: heads, ..self.band(boxes, 0.0) }
    }

    fn spare(&self, table: &Table, count: usize) -> Vec<Band> {
        table.spare.iter().take(count).map(|row| Band { least: BLANK_ROW, ..self.row(table, row, false) }).collect()
    }

    /// Rows that the form asks for are as tall as its pages allow. Tables that ask for none share what is left.
    fn make_room_to_write(&self, all: &mut [Vec<Band>]) {
        let blocks = &self.sheet.blocks;
        let gaps: f32 = (0..blocks.len()).map(|place| gap_before(blocks, place)).sum();
        // A note or a signature at the foot needs a little more than its own height, to stay on the page.
        let needed = |all: &[Vec<Band>]| all.iter().flatten().map(Band::height).sum::<f32>() + gaps + PADDING;
        let page = self.bottom() - self.top;
        let room = (needed(all) / page).ceil().max(1.0) * page;
        let is_open = |block: &&Block| matches!(block, Block::Table(table) if table.rows.is_empty());
        let open = blocks.iter().filter(is_open).count();
        let kept = (open * LEAST_SPARE_ROWS) as f32 * BLANK_ROW + if room > page { 8.0 * BLANK_ROW } else { 0.0 };
        let mut least = BLANK_ROW;
        loop {
            let tables = blocks.iter().zip(all.iter_mut()).filter(|(block, _)| matches!(block, Block::Table(_)));
            tables.flat_map(|(_, bands)| bands.iter_mut().skip(1)).for_each(|band| band.least = least);
            if least <= CLOSEST_ROW || needed(all) + kept <= room {
                break;
            }
            least -= 0.5;
        }
        let each = ((room - needed(all)) / BLANK_ROW) as usize / open.max(1);
        for (block, bands) in blocks.iter().zip(all) {
            if let Block::Table(table) = block {
                bands.extend(self.spare(table, each.max(LEAST_SPARE_ROWS)));
            }
        }
    }

    /// A row that heads others stays on their page, and a table of such blocks that would fit on one page has one.
    fn place_table(&mut self, bands: Vec<Band>) {
        let height = |bands: &[Band]| bands.iter().map(Band::height).sum::<f32>();
        let has_blocks = bands.iter().skip(1).any(|band| band.shaded);
        let is_at_foot = self.bottom() - self.top < self.size().1 / 4.0;
        self.keep_room(height(if has_blocks && is_at_foot { &bands } else { &bands[..bands.len().min(2)] }));
        for (place, band) in bands.iter().enumerate() {
            if band.shaded && place > 0 {
                let block = bands[place + 1..].iter().take_while(|band| !band.shaded).count();
                self.keep_room(if block > 0 { height(&bands[place..=place + block]) } else { 0.0 });
            }
            self.place(band.clone());
            self.repeated = self.repeated.take().or_else(|| Some(band.clone()));
        }
        self.repeated = None;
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
