//! What is known of a patient beyond their category.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{vocabulary::vocabulary, words::comparable};

vocabulary!(Contamination, "a state of contamination" {
    Clean = "clean" => "not contaminated" / "Not contaminated",
    Contaminated = "contaminated" => "contaminated" / "Contaminated",
    Decontaminated = "decontaminated" => "decontaminated" / "Decontaminated",
});

vocabulary!(Sex, "a sex" {
    Female = "female" | "f" => "Female" / "F",
    Male = "male" | "m" => "Male" / "M",
    Other = "other" | "x" => "Other" / "X",
    Unknown = "unknown" | "u" => "Unknown" / "",
});

/// Offered for an injury, which is free text.
pub(crate) const INJURED_PARTS: [&str; 8] = ["head", "neck", "chest", "abdomen", "spine", "arm", "leg", "multi-system"];
/// Between injuries, and between notes that raced.
pub(crate) const INJURY_SEPARATORS: [&str; 2] = [", ", " / "];
/// Offered when a tag is replaced. The first is the one that a plan may ask for.
pub(crate) const NEW_TAG_REASONS: [&str; 4] = ["Improved", "Lost", "Damaged", "Contaminated"];

/// What is known of a patient. In a fact, an absent field is unchanged and empty text clears.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[ts(optional_fields)]
pub struct Details {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub age: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sex: Option<Sex>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub injury: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub burn: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub family: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub contamination: Option<Contamination>,
    /// As entered: the plans do not give their schemes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trauma_step: Option<String>,
    /// The plan's trauma-centre criteria that the patient meets.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub criteria: Option<Vec<String>>,
    /// Where the patient was found.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub found_at: Option<String>,
}

impl Details {
    /// Whether these plainly describe two people. Ages at a scene are guesses, so they must be far apart.
    pub(crate) fn is_unlike(&self, other: &Self) -> bool {
        let sexes = matches!(
            (self.sex, other.sex),
            (Some(Sex::Female), Some(Sex::Male)) | (Some(Sex::Male), Some(Sex::Female))
        );
        let ages =
            self.age.zip(other.age).is_some_and(|(one, other)| one.abs_diff(other) > (one.max(other) / 3).max(5));
        sexes || ages
    }

    /// Such as "age 8, female".
    pub(crate) fn age_and_sex(&self) -> String {
        let sex = self.sex.filter(|sex| *sex != Sex::Unknown).map(|sex| sex.word().to_lowercase());
        Vec::from_iter(self.age.map(|age| format!("age {age}")).into_iter().chain(sex)).join(", ")
    }
}

/// Whether two names have no word in common. One that only stands for a name differs from none.
pub(crate) fn names_differ(one: Option<&str>, other: Option<&str>) -> bool {
    let [one, other] = [one, other].map(|name| {
        let words = name.unwrap_or_default().split([' ', ',', '-']).map(comparable);
        Vec::from_iter(words.filter(|word| !word.is_empty()))
    });
    let is_name = |words: &[String]| {
        !words.is_empty() && !words.iter().any(|word| ["doe", "unknown", "unk"].contains(&word.as_str()))
    };
    is_name(&one) && is_name(&other) && !one.iter().any(|word| other.contains(word))
}

/// The name is given only of someone known to be living, since history is on shared screens.
pub(crate) fn details_in_words(details: &Details, named: bool) -> String {
    let text = |what: &str, text: &Option<String>| {
        text.as_ref().map(|text| if text.is_empty() { format!("{what} cleared") } else { format!("{what} {text}") })
    };
    let parts = [
        details.age.map(|age| format!("age {age}")),
        details.sex.map(|sex| sex.word().to_lowercase()),
        if named { text("name", &details.name) } else { details.name.as_ref().map(|_| "name".to_owned()) },
        text("injury", &details.injury),
        details.burn.map(|burn| if burn { "burn" } else { "no burn" }.to_owned()),
        text("family", &details.family),
        details.contamination.map(|state| state.word().to_owned()),
        text("trauma step", &details.trauma_step),
        text("criteria", &details.criteria.as_ref().map(|criteria| criteria.join(", "))),
        text("found at", &details.found_at),
    ];
    format!("Details: {}", parts.into_iter().flatten().collect::<Vec<_>>().join(", "))
}
