//! Measuring and wrapping text in the embedded font, DejaVu Sans Condensed.

use std::sync::LazyLock;

use skrifa::{
    FontRef, MetadataProvider,
    instance::{LocationRef, Size},
    raw::TableProvider,
};
use unicode_normalization::UnicodeNormalization;

/// Past this nothing is in the font that a name would use.
const LAST_LETTER: usize = 0x2800;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Style {
    pub size: f32,
    pub bold: bool,
}

pub(super) const TITLE: Style = Style { size: 15.0, bold: true };
pub(super) const SECTION: Style = Style { size: 10.5, bold: true };
pub(super) const HEADING: Style = Style { size: 8.0, bold: true };
pub(super) const VALUE: Style = Style { size: 9.0, bold: false };
pub(super) const SMALL: Style = Style { size: 8.0, bold: false };

/// Each letter's glyph, and its width in ems. Zero is no glyph.
struct Face(Vec<(u32, f32)>);

pub(super) fn font_file(bold: bool) -> &'static [u8] {
    if bold { dejavu::sans_condensed::bold() } else { dejavu::sans_condensed::regular() }
}

impl Face {
    fn read(file: &[u8]) -> Option<Self> {
        let font = FontRef::new(file).ok()?;
        let (letters, metrics) = (font.charmap(), font.glyph_metrics(Size::unscaled(), LocationRef::default()));
        let em = f32::from(font.head().ok()?.units_per_em());
        let glyph = |letter: u32| {
            letters.map(letter).and_then(|glyph| Some((glyph.to_u32(), metrics.advance_width(glyph)? / em)))
        };
        Some(Self((0..LAST_LETTER as u32).map(|letter| glyph(letter).unwrap_or_default()).collect()))
    }
}

pub(super) fn glyph(letter: char, bold: bool) -> (u32, f32) {
    static FACES: LazyLock<[Option<Face>; 2]> = LazyLock::new(|| [false, true].map(|bold| Face::read(font_file(bold))));
    FACES[usize::from(bold)].as_ref().and_then(|face| face.0.get(letter as usize).copied()).unwrap_or_default()
}

/// Letters are set one by one from the left. Scripts that need more than that, or that the font lacks, are spelled out
/// in Latin letters and marked, so that nobody takes that for the way a name is written.
pub(super) fn printable(text: &str) -> String {
    if text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
        return text.to_owned();
    }
    let (mut printed, mut is_unmarked) = (String::new(), false);
    let mark = |printed: &mut String| *printed = format!("{} (transliterated) ", printed.trim_end());
    for letter in text.nfc() {
        let needs_shaping = matches!(letter, '\u{590}'..='\u{fff}');
        match letter {
            '\u{a0}' => printed.push(letter),
            _ if letter.is_whitespace() || letter.is_control() => printed.push(' '),
            _ if !needs_shaping && glyph(letter, true).0 != 0 && glyph(letter, false).0 != 0 => {
                if std::mem::take(&mut is_unmarked) {
                    mark(&mut printed);
                }
                printed.push(letter);
            }
            _ => {
                is_unmarked |= letter.is_alphabetic();
                let spelled = deunicode::deunicode_char(letter).unwrap_or("?");
                printed.extend(spelled.chars().filter(|letter| !letter.is_control()));
            }
        }
    }
    if is_unmarked {
        mark(&mut printed);
    }
    printed
}

impl Style {
    pub fn width(self, text: &str) -> f32 {
        text.chars().map(|letter| glyph(letter, self.bold).1).sum::<f32>() * self.size
    }

    /// Smaller if that keeps the longest word whole, since a tag split over two lines is misread.
    pub fn to_fit(self, text: &str, width: f32) -> Self {
        let longest = text.split(' ').map(|word| self.width(word)).fold(0.0, f32::max);
        let size = self.size * width / longest * 0.999;
        if (6.0..self.size).contains(&size) { Self { size, ..self } } else { self }
    }

    /// At spaces, and within a word only where it is wider than the line.
    pub fn wrap(self, text: &str, width: f32) -> Vec<String> {
        let (mut lines, mut line, mut used) = (Vec::new(), String::new(), 0.0);
        for word in text.split_inclusive(' ') {
            if used + self.width(word.trim_end()) > width && !line.is_empty() {
                lines.push(std::mem::take(&mut line));
                used = 0.0;
            }
            for letter in word.chars() {
                let step = glyph(letter, self.bold).1 * self.size;
                if used + step > width && letter != ' ' && !line.is_empty() {
                    lines.push(std::mem::take(&mut line));
                    used = 0.0;
                }
                line.push(letter);
                used += step;
            }
        }
        lines.extend(Some(line).filter(|line| !line.is_empty()));
        lines
    }
}
