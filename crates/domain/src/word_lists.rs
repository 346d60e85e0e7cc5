//! The words that the screens show for stored values. `make types` writes these out for them.

use crate::{
    control::bulletin::Escalation,
    hospital::status::{Bed, HospitalState, Outcome},
    incident::particulars::Nature,
    patient::details::{Contamination, Sex},
    transport::{destination::Stage, mode::Mode},
    treatment::care::{Disposition, Mental, Treatment},
    triage::category::{Area, Category},
};

pub struct WordList {
    pub name: &'static str,
    /// The type whose values it has words for.
    pub of: &'static str,
    /// Each stored value with its words, in the order to offer them.
    pub words: Vec<(&'static str, &'static str)>,
}

pub fn word_lists() -> Vec<WordList> {
    macro_rules! list {
        ($name:ident, $type:ident::$words:ident) => {
            WordList {
                name: stringify!($name),
                of: stringify!($type),
                words: $type::ALL.iter().map(|value| (value.stored(), value.$words())).collect(),
            }
        };
    }
    let with_unassessed = |mut list: WordList, word| {
        list.words.push(("not_assessed", word));
        WordList { of: r#"Patient["category"]"#, ..list }
    };
    vec![
        with_unassessed(list!(CATEGORY_WORDS, Category::word), "Not assessed"),
        with_unassessed(list!(CATEGORY_LABELS, Category::label), "UNK"),
        list!(AREAS, Area::label),
        list!(BEDS, Bed::label),
        list!(CONTAMINATIONS, Contamination::label),
        list!(DISPOSITIONS, Disposition::label),
        list!(ESCALATIONS, Escalation::word),
        list!(HOSPITAL_STATES, HospitalState::word),
        list!(MENTAL_STATES, Mental::label),
        list!(MODES, Mode::word),
        list!(NATURES, Nature::word),
        list!(OUTCOMES, Outcome::word),
        list!(SEXES, Sex::word),
        list!(SEX_LETTERS, Sex::label),
        list!(STAGES, Stage::label),
        list!(STAGES_FOR_FAMILIES, Stage::for_families),
        list!(TREATMENTS, Treatment::label),
    ]
}
