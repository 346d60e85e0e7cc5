//! What a county's own tags look like. Another agency's need not fit, so a pattern refuses nothing.

use serde::{Deserialize, Serialize};

use super::{
    cleaning::{code_39_check, inside_codabar},
    likeness::as_digit,
};
use crate::patient::tag::Tag;

const DIGIT: char = '#';
const LETTER: char = '@';

/// Such as `CA######`: `#` is a digit, `@` is a letter, and anything else is itself.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TagPattern(Tag);

impl TagPattern {
    pub fn parse(text: &str) -> Option<Self> {
        let is_sound = |tag: &Tag| {
            tag.as_str().contains(DIGIT)
                && tag
                    .as_str()
                    .chars()
                    .all(|letter| letter.is_ascii_alphanumeric() || [DIGIT, LETTER].contains(&letter))
        };
        Tag::parse(text).ok().filter(is_sound).map(Self)
    }

    pub fn as_str(&self) -> &str {
        self.0.as_str()
    }

    pub(crate) fn fits(&self, tag: &Tag) -> bool {
        self.fitted(tag.as_str()).as_ref() == Some(tag)
    }

    /// With O, I and L read as digits where the pattern has a digit.
    fn fitted(&self, text: &str) -> Option<Tag> {
        let each = self.as_str().chars().zip(text.chars()).map(|(wanted, letter)| match wanted {
            DIGIT => Some(as_digit(letter)).filter(char::is_ascii_digit),
            LETTER => Some(letter).filter(char::is_ascii_alphabetic),
            _ => (wanted == letter || as_digit(wanted) == as_digit(letter)).then_some(wanted),
        });
        let is_as_long = self.as_str().chars().count() == text.chars().count();
        Tag::parse(&each.collect::<Option<String>>().filter(|_| is_as_long)?).ok()
    }
}

/// The county's tag that this must be, if it fits no pattern as it stands.
pub(crate) fn mended(tag: &Tag, patterns: &[TagPattern]) -> Option<Tag> {
    let text = Some(tag.as_str()).filter(|_| !patterns.iter().any(|pattern| pattern.fits(tag)))?;
    // A last digit may be part of another agency's longer number, so only a letter or a sign is taken for a check.
    let checked = text.strip_suffix(|last: char| !last.is_ascii_digit());
    let checked = checked.filter(|before| code_39_check(before) == text.chars().last());
    let readings = [Some(text), inside_codabar(text), checked].into_iter().flatten();
    readings.into_iter().find_map(|reading| patterns.iter().find_map(|pattern| pattern.fitted(reading)))
}
