//! Sheets of numbered tags for drills, ten to a page, each with a Code 128 barcode.

use barcoders::sym::code128::Code128;
use tarpline_domain::{Tag, quoted};

use super::{
    lettering::Style,
    page::{Mark, Page, paint},
};
use crate::Error;

const MOST_TAGS: u32 = 1_000;
/// The most that fits a tag at this bar width, with its quiet zones.
const MOST_CHARACTERS: usize = 12;
const BAR: f32 = 1.2;
const SIZE: (f32, f32) = (270.0, 144.0);
/// How the barcode library is told to use character set B.
const SET_B: char = 'Ɓ';

/// `first` ends in the number to count up from, such as DRILL0001.
pub fn drill_tags(first: &str, count: u32) -> Result<Vec<u8>, Error> {
    let first = Tag::parse(first)?;
    let (prefix, digits) =
        first.as_str().split_at(first.as_str().trim_end_matches(|letter: char| letter.is_ascii_digit()).len());
    let is_sound = first.as_str().len() <= MOST_CHARACTERS
        && prefix.bytes().all(|byte| byte.is_ascii_alphabetic() || byte.is_ascii_digit());
    let start: u64 = digits.parse().ok().filter(|_| is_sound).ok_or_else(|| {
        Error::new(format!(
            "{} will not do as a first tag. Use up to {MOST_CHARACTERS} letters and digits, ending in a number",
            quoted(first.as_str())
        ))
    })?;
    if !(1..=MOST_TAGS).contains(&count) {
        return Err(Error::new(format!("print from 1 to {MOST_TAGS} tags at a time")));
    }
    let tags = Vec::from_iter(
        (start..start + u64::from(count)).map(|number| format!("{prefix}{number:0width$}", width = digits.len())),
    );
    let pages: Result<Vec<Page>, Error> = tags.chunks(10).map(page).collect();
    paint("Drill tags", pages?.into_iter())
}

impl Page {
    /// `at` is the middle of its top edge.
    pub(super) fn barcode(&mut self, tag: &str, at: (f32, f32), height: f32) -> Result<(), Error> {
        let bars = Code128::new(format!("{SET_B}{tag}")).map_err(Error::writing)?.encode();
        let mut edge = at.0 - bars.len() as f32 * BAR / 2.0;
        for run in bars.chunk_by(|one, next| one == next) {
            let width = run.len() as f32 * BAR;
            self.marks.extend((run[0] == 1).then_some(Mark::Solid([edge, at.1, width, height])));
            edge += width;
        }
        Ok(())
    }
}

fn page(tags: &[String]) -> Result<Page, Error> {
    let mut page = Page::letter(false);
    for (tag, place) in tags.iter().zip(0_u8..) {
        let (left, top) = (36.0 + f32::from(place % 2) * SIZE.0, 36.0 + f32::from(place / 2) * SIZE.1);
        page.barcode(tag, (left + SIZE.0 / 2.0, top + 30.0), 48.0)?;
        for (down, size, bold, text) in [
            (21.0, 12.0, true, "DRILL: not a real patient"),
            (103.0, 22.0, true, tag),
            (129.0, 10.5, false, "☐ Immediate   ☐ Delayed   ☐ Minor   ☐ Deceased"),
        ] {
            let style = Style { size, bold };
            page.marks.push(Mark::Text {
                at: (left + (SIZE.0 - style.width(text)) / 2.0, top + down),
                style,
                text: text.to_owned(),
            });
        }
        page.marks.push(Mark::Rule([left, top, SIZE.0, SIZE.1]));
    }
    Ok(page)
}
