//! Triage tags, and the keys under which patients are recorded.

use std::{fmt, sync::Arc};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{log::id::StationId, refusal::Refusal, words::quoted};

pub(crate) const RADIO_ID_LENGTH: usize = 4;
const MAX_TAG_CHARACTERS: usize = 64;

/// A whole tag, without case, spaces or dashes. It is text: leading zeros count.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize, TS)]
pub struct Tag(String);

/// What an entry calls a patient. A tagged patient's key is the tag itself, so two stations agree without talking.
/// The other two forms hold a dash or a space, which no tag does: `-3FA2…` has only a ribbon, and `CA0012 7f3a9c01`
/// is the person whom one station found wearing a tag that is also on someone else.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize, TS)]
pub struct PatientId(#[ts(type = "string")] Arc<str>);

impl Tag {
    /// The stored form, and no more. What comes from a person or a scanner goes through [`crate::read_tag`].
    pub fn parse(text: &str) -> Result<Self, Refusal> {
        let kept = text.chars().filter(|letter| !is_separator(*letter));
        let tag: String = kept.take(MAX_TAG_CHARACTERS + 1).flat_map(char::to_uppercase).collect();
        if tag.is_empty() {
            Err(Refusal::new("The tag is empty. Enter the whole tag number."))
        } else if tag.chars().count() > MAX_TAG_CHARACTERS {
            Err(Refusal::new(format!("A tag has at most {MAX_TAG_CHARACTERS} characters. Scan or type it again.")))
        } else if tag.chars().any(char::is_control) {
            Err(Refusal::new(format!("The tag {} holds a control character. Scan or type it again.", quoted(text))))
        } else {
            Ok(Self(tag))
        }
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The last `count` characters, or the whole tag if it is shorter.
    pub(crate) fn ending(&self, count: usize) -> &str {
        let start = self.0.char_indices().rev().take(count).last().map_or(self.0.len(), |(index, _)| index);
        &self.0[start..]
    }
}

impl fmt::Display for Tag {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl PatientId {
    pub(crate) fn verbatim(text: &str) -> Self {
        Self(text.into())
    }

    /// A key from outside, if it has one of the three forms.
    pub(crate) fn checked(text: &str) -> Option<Self> {
        let (whole, split) = text.split_once(' ').unwrap_or((text, ""));
        let is_tag = |text: &str| Tag::parse(text).is_ok_and(|tag| tag.0 == text);
        let is_split = split.len() <= MAX_TAG_CHARACTERS
            && split.chars().all(|letter| letter.is_ascii_hexdigit() || letter == ' ');
        (is_tag(whole.strip_prefix('-').unwrap_or(whole)) && is_split).then(|| Self::verbatim(text))
    }

    pub(crate) fn ribbon(random: [u8; 16]) -> Self {
        Self(format!("-{}", data_encoding::HEXUPPER.encode(&random[..6])).into())
    }

    /// For a row on paper that has no tag. The same row gives the same key.
    pub(crate) fn of_row(row: &str) -> Self {
        let [first, second] = ["", "row"].map(|salt| crc32fast::hash(format!("{row}{salt}").as_bytes()));
        Self(format!("-{first:08X}{:04X}", second >> 16).into())
    }

    /// A ribbon's key, whether or not this station has heard of it.
    pub(crate) fn of_ribbon(text: &str) -> Option<Self> {
        let digits = text.strip_prefix('-').filter(|digits| digits.len() == 12)?;
        data_encoding::HEXUPPER.decode(digits.as_bytes()).ok().map(|_| Self::verbatim(text))
    }

    /// For someone else who wears this tag. Two stations that describe them alike give the same key.
    pub(crate) fn second_wearer(&self, description: &str) -> Self {
        Self(format!("{} {:08x}", self.whole().0, crc32fast::hash(description.as_bytes())).into())
    }

    pub(crate) fn split_off(&self, station: StationId) -> Self {
        Self(format!("{} {}", self.0, station.short()).into())
    }

    /// Where the keys split from this one sort: `!` follows the space.
    pub(crate) fn splits(&self) -> std::ops::Range<Self> {
        Self(format!("{} ", self.0).into())..Self(format!("{}!", self.0).into())
    }

    /// The key before any split.
    pub(crate) fn whole(&self) -> Self {
        self.0
            .bytes()
            .position(|letter| letter == b' ')
            .map_or_else(|| self.clone(), |end| Self::verbatim(&self.0[..end]))
    }

    pub(crate) fn shares_tag(&self, other: &Self) -> bool {
        self.0.split(' ').next() == other.0.split(' ').next()
    }

    pub(crate) fn tag(&self) -> Option<Tag> {
        (!self.0.starts_with('-')).then(|| Tag(self.whole().0.to_string()))
    }

    pub fn called(&self) -> String {
        self.tag().map_or_else(|| self.nickname(), |tag| tag.0)
    }

    /// What screens call a patient who has no tag.
    pub(crate) fn nickname(&self) -> String {
        self.nickname_of(RADIO_ID_LENGTH)
    }

    pub(crate) fn nickname_of(&self, length: usize) -> String {
        std::iter::once('#').chain(self.0.chars().skip(1).take_while(|letter| *letter != ' ').take(length)).collect()
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl From<&Tag> for PatientId {
    fn from(tag: &Tag) -> Self {
        Self(tag.0.as_str().into())
    }
}

/// Word processors turn hyphens into other dashes, and pasted text carries invisible spaces.
fn is_separator(letter: char) -> bool {
    letter.is_whitespace()
        || matches!(letter, '-' | '\u{ad}' | '\u{200b}' | '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{feff}')
}
