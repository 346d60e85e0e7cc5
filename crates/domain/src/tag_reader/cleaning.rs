//! From what a scanner or a person sent to the tag that is printed.

use crate::{
    patient::tag::{RADIO_ID_LENGTH, Tag},
    refusal::Refusal,
    words::quoted,
};

/// More than any barcode that is met by mistake.
const MOST_LOOKED_AT: usize = 4_000;
const CODE_39: &str = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-. $/+%";
const NOT_TAGS: [&str; 9] = ["MAILTO:", "TEL:", "SMS:", "SMSTO:", "GEO:", "WIFI:", "BEGIN:", "MECARD:", "{"];

pub fn read_tag(text: &str) -> Result<Tag, Refusal> {
    let plain: String = text.chars().take(MOST_LOOKED_AT).filter(|letter| !is_invisible(*letter)).map(plain).collect();
    // Scanners frame what they send with control characters.
    let (symbology, rest) = symbology(plain.trim_matches(|letter: char| letter.is_control() || letter.is_whitespace()));
    if let Some(what) = what_else(&rest.to_ascii_uppercase()) {
        return Err(Refusal::new(format!("That is {what}, not a triage tag. Scan or type the tag's own number.")));
    }
    let starred = rest.strip_prefix('*').and_then(|rest| rest.strip_suffix('*'));
    let rest = match symbology {
        // A check character may be a space, which has gone already.
        Some((b'A', b'1' | b'5'))
            if code_39_check(rest) == Some(' ')
                && (plain.contains(' ') || code_39_check(without_last(rest)) != rest.chars().last()) =>
        {
            rest
        }
        // Code 39 and Interleaved 2 of 5, with a check character that the scanner has verified and passed on.
        Some((b'A', b'1' | b'5') | (b'I', b'1')) => without_last(starred.unwrap_or(rest)),
        Some((b'F', _)) => inside_codabar(rest).unwrap_or(rest),
        _ => starred.unwrap_or(rest),
    };
    let tag = Tag::parse(rest.trim_start_matches('#'))?;
    if !tag.as_str().chars().any(char::is_alphanumeric) {
        return Err(Refusal::new(format!("The tag {} has no letter or digit. Scan or type it again.", quoted(text))));
    }
    Ok(tag)
}

fn without_last(text: &str) -> &str {
    text.char_indices().next_back().map_or(text, |(last, _)| &text[..last])
}

pub(super) fn code_39_check(text: &str) -> Option<char> {
    let sum = text.chars().map(|letter| CODE_39.find(letter)).sum::<Option<usize>>()?;
    CODE_39.chars().nth(sum % CODE_39.len())
}

/// Marks of writing direction and joining, which come with pasted text.
fn is_invisible(letter: char) -> bool {
    matches!(letter, '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

/// Full-width characters, and the digits of any script, in ASCII.
pub(crate) fn plain(letter: char) -> char {
    if letter.is_ascii() || !(letter.is_numeric() || ('\u{ff01}'..='\u{ff5e}').contains(&letter)) {
        return letter;
    }
    match deunicode::deunicode_char(letter).map(|ascii| ascii.trim().as_bytes()) {
        Some([ascii]) => char::from(*ascii),
        _ => letter,
    }
}

/// The symbology identifier of ISO/IEC 15424, such as `]C1`, and what follows it.
fn symbology(text: &str) -> (Option<(u8, u8)>, &str) {
    match text.as_bytes() {
        [b']', code, modifier, ..] if code.is_ascii_alphabetic() && modifier.is_ascii_alphanumeric() => {
            (Some((code.to_ascii_uppercase(), *modifier)), text[3..].trim_start_matches(char::is_control))
        }
        _ => (None, text),
    }
}

fn what_else(capitals: &str) -> Option<&'static str> {
    let has = |part: &str| capitals.contains(part);
    let is_stripe =
        capitals.starts_with('%') && capitals.matches('^').count() >= 2 || capitals.starts_with(';') && has("=");
    if has("AAMVA") || has("ANSI 6") || has("ANSI6") || (has("DAQ") && (has("DCS") || has("DBB"))) || is_stripe {
        return Some("a driver's license");
    }
    let host = capitals.split(['/', '?', '#']).next().unwrap_or_default();
    let is_host = host.rsplit_once('.').is_some_and(|(name, end)| {
        name.contains(char::is_alphabetic) && end.len() > 1 && end.bytes().all(|letter| letter.is_ascii_alphabetic())
    });
    if has("://") || is_host || capitals.starts_with("WWW.") {
        return Some("a web address");
    }
    if NOT_TAGS.iter().any(|start| capitals.starts_with(start)) {
        return Some("some other kind of code");
    }
    let is_word = |word: &&str| word.chars().filter(|letter| letter.is_alphabetic()).count() > 1;
    let words = || capitals.split_whitespace();
    let has_digit = capitals.contains(|letter: char| letter.is_ascii_digit());
    if words().filter(is_word).count() > if has_digit { 3 } else { 2 } || capitals.contains(['\u{3001}', '\u{3002}']) {
        return Some("a sentence");
    }
    capitals.contains(['\n', '\r']).then_some("more than one line")
}

/// The digits between Codabar's start and stop letters.
pub(super) fn inside_codabar(text: &str) -> Option<&str> {
    let is_end = |letter: char| "ABCDTNE*".contains(letter.to_ascii_uppercase());
    let inside = text.strip_prefix(is_end)?.strip_suffix(is_end)?;
    Some(inside).filter(|inside| inside.len() >= RADIO_ID_LENGTH && !inside.contains(char::is_alphabetic))
}
