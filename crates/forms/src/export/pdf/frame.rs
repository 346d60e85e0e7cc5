//! What every page says of itself: whose form it is, of which incident, and its number.

use super::{
    lettering::{HEADING, SMALL, Style, TITLE, VALUE, printable},
    page::{Mark, Page},
};

pub(super) const MARGIN: f32 = 36.0;
pub(super) const HEAD: f32 = 44.0;
pub(super) const FOOT: f32 = 14.0;

pub(crate) struct Running {
    pub agency: String,
    pub incident: String,
    pub level: Option<String>,
    pub is_drill: bool,
    pub footer: String,
    pub is_blank: bool,
}

impl Page {
    pub(super) fn frame(&mut self, title: &str, running: &Running, number: usize, count: usize) {
        let (width, height) = self.size;
        let (right, numbering) = (width - MARGIN, format!("Page {number} of {count}"));
        let mut write = |left: f32, top: f32, style: Style, text: &str, room: f32| {
            let text = style.wrap(&printable(text), room).into_iter().next().unwrap_or_default();
            self.marks.push(Mark::Text { at: (left, top), style, text });
        };
        let (room, level) = (right - MARGIN - 70.0, printable(running.level.as_deref().unwrap_or_default()));
        let (bold, half) = (Style { bold: true, ..VALUE }, (right - MARGIN) / 2.0);
        let level_width = bold.width(&level).min(half);
        write(MARGIN, MARGIN + 4.0, HEADING, &running.agency, room);
        write(MARGIN, MARGIN + 21.0, TITLE, title, room);
        write(MARGIN, MARGIN + 35.0, VALUE, &running.incident, right - MARGIN - level_width - 8.0);
        write(right - level_width, MARGIN + 35.0, bold, &level, half + 1.0);
        write(MARGIN, height - MARGIN, SMALL, &running.footer, room);
        write(right - SMALL.width(&numbering), height - MARGIN, SMALL, &numbering, room);
        if running.is_drill {
            let width = TITLE.width("DRILL");
            write(right - 6.0 - width, MARGIN + 14.0, TITLE, "DRILL", room);
            self.marks.push(Mark::Rule([right - 12.0 - width, MARGIN - 2.0, width + 12.0, 22.0]));
        }
    }
}
