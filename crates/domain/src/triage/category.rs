//! Categories, the areas that go with them, and counts of each.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::vocabulary::vocabulary;

vocabulary!(
    /// In order of urgency, so the least of several is the most urgent living one.
    Category, "a category" {
        Immediate = "immediate" | "red" | "i" => "Immediate" / "IMM",
        Delayed = "delayed" | "yellow" | "d" => "Delayed" / "DEL",
        Minor = "minor" | "green" | "m" => "Minor" / "MIN",
        Deceased = "deceased" | "black" | "dead" => "Deceased" / "DEC",
    }
);

vocabulary!(Area, "an area" {
    Immediate = "immediate" | "red" => "Immediate" / "Immediate tarp",
    Delayed = "delayed" | "yellow" => "Delayed" / "Delayed tarp",
    Minor = "minor" | "green" => "Minor" / "Minor tarp",
    Morgue = "morgue" => "Morgue",
    Loading = "loading" => "Loading",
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

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct Counts {
    pub immediate: u32,
    pub delayed: u32,
    pub minor: u32,
    pub deceased: u32,
    pub not_assessed: u32,
}

impl Counts {
    pub(crate) fn of(self, category: Category) -> u32 {
        match category {
            Category::Immediate => self.immediate,
            Category::Delayed => self.delayed,
            Category::Minor => self.minor,
            Category::Deceased => self.deceased,
        }
    }
}

impl FromIterator<Option<Category>> for Counts {
    fn from_iter<I: IntoIterator<Item = Option<Category>>>(categories: I) -> Self {
        Self::of_each(categories.into_iter().map(|category| (category, 1)))
    }
}

impl Counts {
    pub(crate) fn of_each(categories: impl Iterator<Item = (Option<Category>, u32)>) -> Self {
        let mut counts = Self::default();
        for (category, count) in categories {
            *match category {
                Some(Category::Immediate) => &mut counts.immediate,
                Some(Category::Delayed) => &mut counts.delayed,
                Some(Category::Minor) => &mut counts.minor,
                Some(Category::Deceased) => &mut counts.deceased,
                None => &mut counts.not_assessed,
            } += count;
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

impl FromIterator<Area> for PerTarp {
    fn from_iter<I: IntoIterator<Item = Area>>(places: I) -> Self {
        let mut count = Self::default();
        places.into_iter().for_each(|place| count.add_one(place));
        count
    }
}

impl PerTarp {
    pub(crate) fn of_each(areas: impl Iterator<Item = (Area, u32)>) -> Self {
        let mut all = Self::default();
        areas.for_each(|(area, count)| all.add(area, count.cast_signed()));
        all
    }

    pub(crate) fn add_one(&mut self, area: Area) {
        self.add(area, 1);
    }

    fn add(&mut self, area: Area, count: i32) {
        match area {
            Area::Immediate => self.immediate += count,
            Area::Delayed => self.delayed += count,
            Area::Minor => self.minor += count,
            Area::Morgue | Area::Loading => {}
        }
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        self.minus(Self::default().minus(other))
    }

    pub(crate) fn minus(self, other: Self) -> Self {
        Self {
            immediate: self.immediate.saturating_sub(other.immediate),
            delayed: self.delayed.saturating_sub(other.delayed),
            minor: self.minor.saturating_sub(other.minor),
        }
    }

    pub(crate) fn total(self) -> i32 {
        self.immediate.saturating_add(self.delayed).saturating_add(self.minor)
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
