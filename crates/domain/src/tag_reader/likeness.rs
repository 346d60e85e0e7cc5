//! Tags that are likely to be one tag, read two ways. A likeness brings a question, never a merge.

use super::cleaning::{code_39_check, inside_codabar, read_tag};
use crate::patient::tag::{RADIO_ID_LENGTH, Tag};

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
    let is_likely = if last.is_ascii_digit() {
        before.len() >= LEAST_BEFORE_CHECK_DIGIT && is_check_of(before, last)
    } else {
        before.len() >= RADIO_ID_LENGTH
    };
    is_likely.then_some(before)
}

/// Whether `tag` is the whole of `known` with more at one end, which is not its check character.
pub(crate) fn only_holds(tag: &Tag, known: &Tag) -> bool {
    let (tag, known) = (tag.as_str(), known.as_str());
    let is_check = |more: &str| more.parse().ok().is_some_and(|last| is_check_of(known, last));
    tag != known && (tag.ends_with(known) || tag.strip_prefix(known).is_some_and(|more| !is_check(more)))
}

fn is_check_of(text: &str, last: char) -> bool {
    code_39_check(text) == Some(last) || last.to_digit(10).is_some_and(|digit| modulo_10_check(text) == Some(digit))
}

/// Of Interleaved 2 of 5, UPC and EAN.
fn modulo_10_check(text: &str) -> Option<u32> {
    let weighted = text.chars().rev().zip([3, 1].into_iter().cycle());
    let sum = weighted.map(|(letter, weight)| Some(letter.to_digit(10)? * weight)).sum::<Option<u32>>()?;
    Some((10 - sum % 10) % 10)
}
