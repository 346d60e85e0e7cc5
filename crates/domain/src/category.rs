//! The field's fixed vocabularies, and counts by category.

use serde::{Deserialize, Deserializer, Serialize, de};
use ts_rs::TS;

use crate::words::{comparable, quoted};

/// Declares a set of words that is written one way and read in any case, with the synonyms that people use.
macro_rules! vocabulary {
    ($(#[$doc:meta])* $name:ident, $what:literal { $($variant:ident = $word:literal $(| $synonym:literal)*,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, TS)]
        #[serde(rename_all = "snake_case")]
        pub enum $name { $($variant,)+ }

        impl $name {
            pub fn word(self) -> &'static str {
                match self { $(Self::$variant => stringify!($variant),)+ }
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let text = String::deserialize(deserializer)?;
                match comparable(&text).as_str() {
                    $($word $(| $synonym)* => Ok(Self::$variant),)+
                    _ => Err(de::Error::custom(format_args!(
                        "{} is not {}; use one of: {}", quoted(&text), $what, [$($word),+].join(", ")
                    ))),
                }
            }
        }
    };
}

vocabulary!(
    /// In order of urgency, so the least of several is the most urgent living one.
    Category, "a category" {
        Immediate = "immediate" | "red" | "i",
        Delayed = "delayed" | "yellow" | "d",
        Minor = "minor" | "green" | "m",
        Deceased = "deceased" | "black" | "dead",
    }
);

vocabulary!(Area, "an area" {
    Immediate = "immediate" | "red",
    Delayed = "delayed" | "yellow",
    Minor = "minor" | "green",
    Morgue = "morgue",
    Loading = "loading",
});

vocabulary!(Mode, "a mode" {
    Ground = "ground",
    Air = "air",
});

vocabulary!(Sex, "a sex" {
    Female = "female" | "f",
    Male = "male" | "m",
    Other = "other" | "x",
    Unknown = "unknown" | "u",
});

vocabulary!(Nature, "a nature" {
    Trauma = "trauma",
    Medical = "medical",
    Hazmat = "hazmat",
});

impl Category {
    /// Where a patient of this category is held.
    pub fn area(self) -> Area {
        match self {
            Self::Immediate => Area::Immediate,
            Self::Delayed => Area::Delayed,
            Self::Minor => Area::Minor,
            Self::Deceased => Area::Morgue,
        }
    }
}

impl Area {
    pub fn place(self) -> String {
        match self {
            Self::Morgue => "the morgue".to_owned(),
            Self::Loading => "loading".to_owned(),
            tarp => format!("the {} tarp", tarp.word()),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, TS)]
pub struct Counts {
    pub immediate: u32,
    pub delayed: u32,
    pub minor: u32,
    pub deceased: u32,
    pub not_assessed: u32,
}

impl FromIterator<Option<Category>> for Counts {
    fn from_iter<I: IntoIterator<Item = Option<Category>>>(categories: I) -> Self {
        let mut counts = Self::default();
        for category in categories {
            *match category {
                Some(Category::Immediate) => &mut counts.immediate,
                Some(Category::Delayed) => &mut counts.delayed,
                Some(Category::Minor) => &mut counts.minor,
                Some(Category::Deceased) => &mut counts.deceased,
                None => &mut counts.not_assessed,
            } += 1;
        }
        counts
    }
}

/// A figure for each living category: a head count, a capacity, or a difference between two.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct PerTarp {
    pub immediate: i32,
    pub delayed: i32,
    pub minor: i32,
}

impl PerTarp {
    pub(crate) fn add_one(&mut self, area: Area) {
        match area {
            Area::Immediate => self.immediate += 1,
            Area::Delayed => self.delayed += 1,
            Area::Minor => self.minor += 1,
            Area::Morgue | Area::Loading => {}
        }
    }

    pub(crate) fn minus(self, other: Self) -> Self {
        Self {
            immediate: self.immediate.saturating_sub(other.immediate),
            delayed: self.delayed.saturating_sub(other.delayed),
            minor: self.minor.saturating_sub(other.minor),
        }
    }

    pub(crate) fn each(self) -> [(Category, i32); 3] {
        [(Category::Immediate, self.immediate), (Category::Delayed, self.delayed), (Category::Minor, self.minor)]
    }
}

impl std::fmt::Display for PerTarp {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{} Immediate, {} Delayed, {} Minor", self.immediate, self.delayed, self.minor)
    }
}
