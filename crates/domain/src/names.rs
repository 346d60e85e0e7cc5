//! Hospitals and units, as they are compared: "St. Elizabeth" and "st elizabeth" are one, and so are "Medic 4" and
//! "MEDIC-4", but not "Medic 1-1" and "Medic 11". Entries and released fields hold their names as text;
//! whatever compares two goes through these.

use std::fmt;

use crate::words::letters_of;

macro_rules! name {
    ($name:ident, $key:ident, $letters:ident) => {
        /// It keeps its spelling, to be shown.
        #[derive(Clone, Copy, Debug)]
        pub struct $name<'a>(&'a str);

        /// The same name, to keep in an index.
        #[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub(crate) struct $key(String);

        impl<'a> $name<'a> {
            pub fn of(text: &'a str) -> Self {
                Self(text)
            }

            pub fn as_str(self) -> &'a str {
                self.0
            }

            pub(crate) fn key(self) -> $key {
                $key($letters(self.0).collect())
            }
        }

        impl PartialEq for $name<'_> {
            fn eq(&self, other: &Self) -> bool {
                self.0 == other.0 || $letters(self.0).eq($letters(other.0))
            }
        }

        impl Eq for $name<'_> {}

        impl fmt::Display for $name<'_> {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.write_str(self.0)
            }
        }
    };
}

name!(HospitalName, HospitalKey, letters_of);
name!(UnitName, UnitKey, unit_letters);

/// A break between two numbers is kept, as a dash.
fn unit_letters(text: &str) -> impl Iterator<Item = char> {
    let mut after_number = false;
    text.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).flat_map(move |word| {
        let is_break = std::mem::replace(&mut after_number, word.ends_with(char::is_numeric))
            && word.starts_with(char::is_numeric);
        is_break.then_some('-').into_iter().chain(letters_of(word))
    })
}

impl UnitKey {
    /// What it is called, and its number with whatever follows that.
    pub fn word_and_number(&self) -> (&str, &str) {
        let (word, number) = self.0.split_at(self.0.find(char::is_numeric).unwrap_or(self.0.len()));
        (word, number.trim_start_matches('0'))
    }

    /// Whether the two have one number, and this word is the other's with letters left out, or without its agency.
    pub fn is_short_for(&self, long: &Self) -> bool {
        let ((own, number), (word, same)) = (self.word_and_number(), long.word_and_number());
        let mut letters = word.chars();
        let starts_alike = own.is_empty() || own.chars().next() == word.chars().next();
        let is_abridged = starts_alike && own.chars().all(|own| letters.any(|letter| letter == own));
        self != long && number == same && !number.is_empty() && (is_abridged || (own.len() > 2 && word.ends_with(own)))
    }
}

impl UnitName<'_> {
    /// The same, or one may be short for the other.
    pub(crate) fn is_like(self, other: UnitName) -> bool {
        let (one, two) = (self.key(), other.key());
        one == two || one.is_short_for(&two) || two.is_short_for(&one)
    }
}

impl HospitalName<'_> {
    pub fn is(self, text: &str) -> bool {
        self == HospitalName::of(text)
    }

    pub fn is_among(self, names: &[String]) -> bool {
        names.iter().any(|name| self.is(name))
    }
}
