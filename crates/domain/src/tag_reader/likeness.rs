//! Tags that are likely to be one tag, read two ways. A likeness brings a question, never a merge.

use super::cleaning::{inside_codabar, read_tag};
use crate::patient::tag::{RADIO_ID_LENGTH, Tag};

const CODE_39: &str = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-. $/+%";
/// One number in ten ends in its own check digit by chance, so short ones that count upward would often look alike.
const LEAST_BEFORE_CHECK_DIGIT: usize = 6;

/// The tag as it looks, and then as it would look without what a scanner may have added.
pub(crate) fn looks(tag: &Tag) -> Vec<String> {
    // What an older station stored was never cleaned.
    let is_plain = tag.as_str().bytes().all(|letter| letter.is_ascii_alphanumeric());
    let cleaned = if is_plain { None } else { read_tag(tag.as_str()).ok() };
    let text = cleaned.as_ref().unwrap_or(tag).as_str();
    let mut looks =
        Vec::from_iter([Some(text), inside_codabar(text), before_check(text)].into_iter().flatten().map(look));
    looks.dedup();
    looks
}

pub(crate) fn are_alike(one: &Tag, other: &Tag) -> bool {
    let (one, other) = (looks(one), looks(other));
    one.contains(&other[0]) || other.contains(&one[0])
}

/// Without punctuation or the zeros that lead a number, and with one form for characters that are taken for each other.
fn look(text: &str) -> String {
    let mut look = String::new();
    for letter in text.chars().filter(|letter| letter.is_alphanumeric()).map(latin).map(as_digit) {
        if letter != '0' || look.ends_with(|last: char| last.is_ascii_digit()) {
            look.push(letter);
        }
    }
    look
}

/// The digit that a letter is taken for.
pub(super) fn as_digit(letter: char) -> char {
    match letter {
        'O' => '0',
        'I' | 'L' => '1',
        other => other,
    }
}

/// Cyrillic and Greek capitals that are drawn like Latin ones.
fn latin(letter: char) -> char {
    let twins = "АВСЕНКМОРТХΑΒΕΗΙΚΜΝΟΡΤΧΥΖ".chars().zip("ABCEHKMOPTXABEHIKMNOPTXYZ".chars());
    if letter.is_ascii() {
        letter
    } else {
        twins.into_iter().find(|twin| twin.0 == letter).map_or(letter, |twin| twin.1)
    }
}

fn before_check(text: &str) -> Option<&str> {
    let (place, last) = text.char_indices().next_back()?;
    let before = Some(&text[..place]).filter(|before| before.ends_with(|letter: char| letter.is_ascii_digit()))?;
    let is_likely = match last.to_digit(10) {
        None => before.len() >= RADIO_ID_LENGTH,
        Some(digit) => {
            before.len() >= LEAST_BEFORE_CHECK_DIGIT
                && (code_39_check(before) == Some(last) || modulo_10_check(before) == Some(digit))
        }
    };
    is_likely.then_some(before)
}

pub(super) fn code_39_check(text: &str) -> Option<char> {
    let sum = text.chars().map(|letter| CODE_39.find(letter)).sum::<Option<usize>>()?;
    CODE_39.chars().nth(sum % CODE_39.len())
}

/// Of Interleaved 2 of 5, UPC and EAN.
fn modulo_10_check(text: &str) -> Option<u32> {
    let weighted = text.chars().rev().zip([3, 1].into_iter().cycle());
    let sum = weighted.map(|(letter, weight)| Some(letter.to_digit(10)? * weight)).sum::<Option<u32>>()?;
    Some((10 - sum % 10) % 10)
}
