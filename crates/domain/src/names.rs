//! Hospitals and units, as they are compared: "St. Elizabeth" and "st elizabeth" are one, and so are "Medic 4" and
//! "MEDIC-4". Entries and released fields hold their names as text; whatever compares two goes through these.

use std::fmt;

use crate::words::{comparable, letters_of};

macro_rules! name {
    ($name:ident, $key:ident) => {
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
                $key(comparable(self.0))
            }
        }

        impl PartialEq for $name<'_> {
            fn eq(&self, other: &Self) -> bool {
                self.0 == other.0 || letters_of(self.0).eq(letters_of(other.0))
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

name!(HospitalName, HospitalKey);
name!(UnitName, UnitKey);

impl HospitalName<'_> {
    pub fn is(self, text: &str) -> bool {
        self == HospitalName::of(text)
    }

    pub fn is_among(self, names: &[String]) -> bool {
        names.iter().any(|name| self.is(name))
    }
}
