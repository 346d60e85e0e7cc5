//! Pages of marks, and the PDF that holds them.

use krilla::{
    Document,
    color::{luma, rgb},
    geom::{Path, PathBuilder, Point, Rect},
    metadata::Metadata,
    page::PageSettings,
    paint::{Fill, Stroke},
    text::{Font, GlyphId, KrillaGlyph},
};

use super::lettering::{self, Style};
use crate::Error;

/// Left, top, width and height, in points.
pub(super) type Area = [f32; 4];

pub(super) enum Mark {
    Text {
        at: (f32, f32),
        style: Style,
        text: String,
    },
    Rule(Area),
    Shade(Area),
    Solid(Area),
    /// Red, green and blue.
    Colored(Area, [u8; 3]),
}

pub(super) struct Page {
    pub size: (f32, f32),
    pub marks: Vec<Mark>,
}

impl Page {
    pub fn letter(landscape: bool) -> Self {
        Self { size: if landscape { (792.0, 612.0) } else { (612.0, 792.0) }, marks: Vec::new() }
    }

    fn path(&self, area: impl Fn(&Mark) -> Option<&Area>) -> Option<Path> {
        path_of(self.marks.iter().filter_map(area))
    }
}

fn path_of<'a>(areas: impl Iterator<Item = &'a Area>) -> Option<Path> {
    let mut path = PathBuilder::new();
    areas
        .filter_map(|[left, top, width, height]| Rect::from_xywh(*left, *top, *width, *height))
        .for_each(|rect| path.push_rect(rect));
    path.finish()
}

pub(super) fn paint(title: &str, pages: impl Iterator<Item = Page>) -> Result<Vec<u8>, Error> {
    let font = |bold| Font::new(lettering::font_file(bold).into(), 0).ok_or(Error::writing("the font is unreadable"));
    let (fonts, mut document) = ([font(false)?, font(true)?], Document::new());
    document
        .set_metadata(Metadata::new().title(title.to_owned()).creator("Tarpline".to_owned()).language("en".to_owned()));
    let grey = |level| Some(Fill { paint: luma::Color::new(level).into(), ..Fill::default() });
    for page in pages {
        let mut sheet =
            document.start_page_with(PageSettings::from_wh(page.size.0, page.size.1).ok_or(Error::writing("no page"))?);
        let mut surface = sheet.surface();
        for mark in &page.marks {
            let Mark::Colored(area, [red, green, blue]) = mark else { continue };
            surface.set_fill(Some(Fill { paint: rgb::Color::new(*red, *green, *blue).into(), ..Fill::default() }));
            path_of([area].into_iter()).inspect(|path| surface.draw_path(path));
        }
        let rule = Stroke { paint: luma::Color::new(0).into(), width: 0.5, ..Stroke::default() };
        for (path, fill, stroke) in [
            (page.path(|mark| if let Mark::Shade(area) = mark { Some(area) } else { None }), grey(230), None),
            (page.path(|mark| if let Mark::Rule(area) = mark { Some(area) } else { None }), None, Some(rule)),
            (page.path(|mark| if let Mark::Solid(area) = mark { Some(area) } else { None }), grey(0), None),
        ] {
            surface.set_fill(fill);
            surface.set_stroke(stroke);
            path.inspect(|path| surface.draw_path(path));
        }
        for mark in &page.marks {
            let Mark::Text { at, style, text } = mark else { continue };
            let glyphs = text.trim_end().char_indices().map(|(place, letter)| {
                let (glyph, width) = lettering::glyph(letter, style.bold);
                KrillaGlyph::new(GlyphId::new(glyph), width, 0.0, 0.0, 0.0, place..place + letter.len_utf8(), None)
            });
            let font = fonts[usize::from(style.bold)].clone();
            surface.draw_glyphs(Point::from_xy(at.0, at.1), &Vec::from_iter(glyphs), font, text, style.size, false);
        }
        surface.finish();
        sheet.finish();
    }
    document.finish().map_err(Error::writing)
}
