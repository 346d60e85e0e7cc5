//! How well one patient fits the person who is sought, with the reasons.

use super::{
    names::{Agreement, Closeness, Name},
    sought::Sought,
};
use crate::{
    identity::appearance::{Aspect, Feature},
    patient::{
        Patient,
        details::{Details, Sex},
    },
    words::capitalised,
};

/// What is enough by itself, as a whole name or a tag is.
const TELLING: i32 = 60;
/// What two things that many people share come to, such as an age and a sex.
const WORTH_A_LOOK: i32 = 15;
/// Nobody takes someone this old for a child, or someone this young for an adult.
const PLAINLY: (u32, u32) = (21, 10);
const SHORTEST_TELLING_WORD: usize = 3;
const SAY_NOTHING: [&str; 16] = [
    "with", "left", "right", "wearing", "small", "large", "over", "under", "near", "side", "and", "the", "has", "his",
    "her", "big",
];

#[derive(Default)]
pub(super) struct Likeness {
    pub weight: i32,
    pub fits: Vec<String>,
    pub differs: Vec<String>,
    /// Something is plainly otherwise, which only a whole name, a tag or a date of birth outweighs.
    is_contradicted: bool,
    is_told: bool,
}

impl Likeness {
    fn fit(&mut self, weight: i32, words: impl Into<String>) {
        (self.weight, self.is_told) = (self.weight + weight, self.is_told || weight >= TELLING);
        self.fits.push(words.into());
    }

    fn differ(&mut self, weight: i32, words: impl Into<String>) {
        self.weight -= weight;
        self.differs.push(words.into());
    }

    fn contradict(&mut self, words: impl Into<String>) {
        self.is_contradicted = true;
        self.differ(25, words);
    }
}

/// None for someone who is not worth a look. Each name is given as it has been read, since many are compared with many.
pub(super) fn likeness(
    (sought, asked): (&Sought, Option<&Name>),
    (patient, own): (&Patient, Option<&Name>),
    has_the_tag: bool,
) -> Option<Likeness> {
    let mut likeness = Likeness::default();
    if has_the_tag {
        likeness.fit(2 * TELLING, "Tag matches");
    }
    if let Some((asked, own)) = asked.zip(own) {
        by_name(&mut likeness, asked.agreement(own), own.may_be_made_up() || patient.identity().name_from_license);
    }
    by_age(&mut likeness, sought, patient);
    match (sought.sex, patient.details.sex) {
        (Some(one), Some(other)) if one == other => likeness.fit(5, one.word()),
        (Some(Sex::Female), Some(own @ Sex::Male)) | (Some(Sex::Male), Some(own @ Sex::Female)) => {
            likeness.contradict(format!("Recorded as {}", own.word().to_lowercase()))
        }
        _ => {}
    }
    let before = likeness.fits.len();
    by_appearance(&mut likeness, &sought.appearance, &patient.identity().appearance);
    // What was never recorded of them, such as a name, says nothing against them.
    let looks_the_part = !sought.appearance.is_empty() && likeness.fits.len() - before == sought.appearance.len();
    let is_all_that_was_asked = likeness.differs.is_empty()
        && (looks_the_part || (sought.name.is_none() && likeness.fits.len() >= parts_of(sought)));
    let is_worth_a_look = !likeness.is_contradicted && (likeness.weight >= WORTH_A_LOOK || is_all_that_was_asked);
    (likeness.is_told || is_worth_a_look).then_some(likeness)
}

fn parts_of(sought: &Sought) -> usize {
    usize::from(sought.age.is_some()) + usize::from(sought.sex.is_some()) + sought.appearance.len()
}

/// A name that may not be theirs rules nobody out.
fn by_name(likeness: &mut Likeness, agreement: Option<Agreement>, is_unsure: bool) {
    let Some(Agreement { shared, is_whole, furthest, is_reordered }) = agreement else {
        return if is_unsure {
            likeness.differ(5, "Another name, which may not be theirs")
        } else {
            likeness.contradict("Another name")
        };
    };
    let (how, weight) = match furthest {
        Closeness::Same => ("", 20),
        Closeness::SpelledOtherwise => (", spelled another way", 10),
        Closeness::Shortened | Closeness::Initial => (", shortened", 0),
    };
    let order = if is_reordered { ", in another order" } else { "" };
    match (shared, is_whole) {
        (2.., true) => likeness.fit(TELLING + 20 + weight, format!("Name matches{how}{order}")),
        (2.., false) => likeness.fit(TELLING + weight / 2, format!("Most of the name matches{how}{order}")),
        (_, true) => likeness.fit(25 + weight, format!("One name matches{how}")),
        // A nickname, or a relative.
        (_, false) => likeness.fit(WORTH_A_LOOK + weight / 2, format!("One name matches{how}, and the rest does not")),
    }
}

fn by_age(likeness: &mut Likeness, sought: &Sought, patient: &Patient) {
    match sought.born.zip(patient.any_birth_date()) {
        Some((one, other)) if one == other => return likeness.fit(TELLING, "Date of birth matches"),
        Some((one, other)) if one.swapped() == Some(other) => {
            likeness.fit(WORTH_A_LOOK, "Date of birth matches, with day and month swapped")
        }
        Some(_) => likeness.differ(15, "Another date of birth"),
        None => {}
    }
    let Some(age) = sought.age else { return };
    // There are few children at most scenes, and they are the ones who cannot give their names.
    let (is_young, as_sought) = (age < PLAINLY.0 - 3, Details { age: Some(age), ..Details::default() });
    let weight = if is_young { WORTH_A_LOOK } else { 10 };
    let is_a_guess = patient.identity().age_is_estimate;
    match (patient.details.age, patient.looks_like_child) {
        (Some(own), _) if own.abs_diff(age) <= 1 => likeness.fit(weight + 5, format!("Age {own} fits")),
        (Some(own), _) if own.abs_diff(age) <= (age / if is_a_guess { 3 } else { 4 }).max(3) => {
            likeness.fit(weight, format!("Age {own} is close"))
        }
        (Some(own), _) if patient.details.is_unlike(&as_sought) => {
            likeness.contradict(format!("Recorded as age {own}"))
        }
        (Some(own), _) => likeness.differ(5, format!("Recorded as age {own}")),
        (None, Some(true)) if is_young => likeness.fit(weight, "Looks like a child"),
        (None, Some(true)) if age >= PLAINLY.0 => likeness.contradict("Looks like a child"),
        (None, Some(false)) if age <= PLAINLY.1 => likeness.contradict("Looks like an adult"),
        (None, Some(false)) if !is_young => likeness.fit(weight, "Looks like an adult"),
        (None, None) if is_young && patient.identity().unaccompanied => likeness.fit(weight, "An unaccompanied child"),
        _ => {}
    }
}

fn by_appearance(likeness: &mut Likeness, sought: &[Feature], own: &[Feature]) {
    for wanted in sought {
        let weight = if matches!(wanted.aspect, Aspect::Marks | Aspect::Other) { 12 } else { 8 };
        let is_free = |other: &&Feature| [wanted, other].iter().any(|one| one.aspect == Aspect::Other);
        let alike = || {
            own.iter()
                .filter(is_free)
                .find(|other| telling_words(other).any(|word| telling_words(wanted).any(|own| own == word)))
        };
        let rival = || own.iter().find(|other| other.is_rival_of(wanted) && !sought.contains(other));
        if let Some(same) = own.iter().find(|other| *other == wanted).or_else(alike) {
            likeness.fit(weight, capitalised(&same.to_string()));
        } else if let Some(rival) = rival() {
            likeness.differ(4, format!("{}, not {}", capitalised(&rival.to_string()), wanted.word));
        }
    }
}

/// For what was typed freely, such as "dinosaur backpack".
fn telling_words(feature: &Feature) -> impl Iterator<Item = String> {
    let words = feature
        .word
        .split(|letter: char| !letter.is_alphabetic())
        .map(|word| deunicode::deunicode(word).to_lowercase());
    let words = words.filter(|word| word.len() >= SHORTEST_TELLING_WORD && !SAY_NOTHING.contains(&word.as_str()));
    words.map(|word| word.trim_end_matches('s').to_owned())
}
