//! The words for describing someone. The field and a family choose from the same ones, so that they can be matched.

use std::fmt;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{command::limits, refusal::Refusal, vocabulary::vocabulary, words::comparable};

/// Of one person.
pub(crate) const MOST_FEATURES: usize = 40;
const HAIR_COLORS: [&str; 6] = ["black", "brown", "blond", "red", "gray", "bald"];
const CLOTH_COLORS: [&str; 9] = ["black", "white", "gray", "blue", "red", "green", "yellow", "pink", "brown"];

vocabulary!(Aspect, "a part of a description" {
    Build = "build" => "build" / "Build",
    Hair = "hair" => "hair" / "Hair",
    Marks = "marks" => "" / "Marks",
    Top = "top" => "top" / "Clothing: top",
    Bottom = "bottom" => "pants or skirt" / "Clothing: pants or skirt",
    Language = "language" => "" / "Language",
    Other = "other" => "" / "Anything else",
});

vocabulary!(Flag, "a flag" {
    Unaccompanied = "unaccompanied" => "Unaccompanied child",
    DoNotDisclose = "do_not_disclose" => "Do not disclose",
});

vocabulary!(PhotoOf, "a subject for a photo" {
    Patient = "patient" => "the patient" / "Patient",
    Wound = "wound" => "a wound" / "Wound",
    Tag = "tag" => "the paper tag" / "Paper tag",
    Belongings = "belongings" => "belongings" / "Belongings",
});

impl Aspect {
    pub(crate) fn offered(self) -> Vec<&'static str> {
        match self {
            Self::Build => vec!["slim", "average", "heavy", "short", "tall"],
            Self::Hair => HAIR_COLORS.into_iter().chain(["short", "long", "curly"]).collect(),
            Self::Marks => vec!["tattoo", "scar", "birthmark", "piercing", "glasses", "beard"],
            Self::Top | Self::Bottom => CLOTH_COLORS.into(),
            Self::Language => vec!["English", "Spanish", "Chinese", "Tagalog", "Vietnamese", "Hmong", "Mixteco", "ASL"],
            Self::Other => Vec::new(),
        }
    }

    /// Sets of words, of which two seldom hold of one person.
    fn rivals(self) -> &'static [&'static [&'static str]] {
        match self {
            Self::Build => &[&["slim", "heavy"], &["short", "tall"]],
            Self::Hair => &[&HAIR_COLORS, &["bald", "short", "long"]],
            Self::Top | Self::Bottom => &[&CLOTH_COLORS],
            Self::Marks | Self::Language | Self::Other => &[],
        }
    }
}

/// One thing about how someone looks or speaks. The word need not be one of those offered.
#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct Feature {
    pub aspect: Aspect,
    pub word: String,
}

impl Feature {
    pub(crate) fn checked(aspect: Aspect, word: &str) -> Result<Self, Refusal> {
        let word = limits::name("description", word)?;
        let spelled = word.to_lowercase().replace("grey", "gray").replace("blonde", "blond");
        let offered = aspect.offered().into_iter().find(|offered| offered.eq_ignore_ascii_case(&spelled));
        Ok(Self { aspect, word: offered.map_or(word, str::to_owned) })
    }

    pub(crate) fn is_rival_of(&self, other: &Self) -> bool {
        let holds_both = |rivals: &&[&str]| [self, other].iter().all(|one| rivals.contains(&one.word.as_str()));
        self.aspect == other.aspect && self != other && self.aspect.rivals().iter().any(holds_both)
    }
}

impl PartialEq for Feature {
    fn eq(&self, other: &Self) -> bool {
        self.aspect == other.aspect && (self.word == other.word || comparable(&self.word) == comparable(&other.word))
    }
}

impl fmt::Display for Feature {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.aspect, self.word.as_str()) {
            (Aspect::Language, word) => write!(formatter, "speaks {word}"),
            (Aspect::Marks | Aspect::Other, word) | (_, word @ ("bald" | "tall")) | (Aspect::Build, word @ "short") => {
                formatter.write_str(word)
            }
            (aspect, word) => write!(formatter, "{word} {}", aspect.word()),
        }
    }
}

pub(crate) fn described(features: &[Feature]) -> String {
    Vec::from_iter(features.iter().map(Feature::to_string)).join(", ")
}
