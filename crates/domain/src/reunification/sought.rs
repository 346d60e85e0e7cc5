//! What a family can say of the person whom they are looking for.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    command::limits,
    identity::{
        age::BirthDate,
        appearance::{self, Feature, MOST_FEATURES},
    },
    patient::details::Sex,
    refusal::Refusal,
    time::Timestamp,
    words::comparable,
};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[ts(optional_fields)]
#[non_exhaustive]
pub struct Sought {
    /// In any order, or a tag.
    pub name: Option<String>,
    pub age: Option<u32>,
    pub born: Option<BirthDate>,
    pub sex: Option<Sex>,
    pub appearance: Vec<Feature>,
}

impl Sought {
    pub(crate) fn named(name: &str) -> Self {
        Self { name: Some(name.to_owned()), ..Self::default() }
    }

    /// Cleaned, and with the age that a date of birth gives.
    pub(crate) fn checked(self, at: Timestamp) -> Result<Self, Refusal> {
        if self.appearance.len() > MOST_FEATURES {
            return Err(Refusal::new(format!("A description has at most {MOST_FEATURES} parts.")));
        }
        let by_birth = self.born.map(|born| born.months_old(at, None)).transpose()?.map(|months| months / 12);
        let sought = Self {
            name: limits::optional("name", self.name.as_deref(), limits::NAME_CHARACTERS)?,
            age: by_birth.or(limits::within("age", self.age, 0..=limits::AGE_YEARS)?),
            born: self.born,
            sex: self.sex.filter(|sex| *sex != Sex::Unknown),
            appearance: self
                .appearance
                .iter()
                .map(|one| Feature::checked(one.aspect, &one.word))
                .collect::<Result<_, _>>()?,
        };
        // Less would list whoever there is.
        let has_name = sought.name.as_deref().is_some_and(|name| comparable(name).chars().count() >= 2);
        if !has_name && sought.age.is_none() && sought.appearance.is_empty() {
            return Err(Refusal::new("Give a name or a tag, an age, or something of how they look."));
        }
        Ok(sought)
    }

    /// All but the name.
    pub(crate) fn description(&self) -> String {
        let parts = [
            self.age.map(|age| format!("age {age}")),
            self.born.map(|born| format!("born {}", born.in_words())),
            self.sex.map(|sex| sex.word().to_lowercase()),
            (!self.appearance.is_empty()).then(|| appearance::described(&self.appearance)),
        ];
        Vec::from_iter(parts.into_iter().flatten()).join(", ")
    }

    /// For the log of looks.
    pub fn in_words(&self) -> String {
        let (name, rest) = (self.name.as_ref().map(|name| format!("{name:?}")), self.description());
        Vec::from_iter(name.into_iter().chain(Some(rest).filter(|rest| !rest.is_empty()))).join(", ")
    }
}
