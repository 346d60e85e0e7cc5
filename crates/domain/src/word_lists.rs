//! The words that the screens show for stored values, and those that they offer. `make types` writes these out.

use serde::Serialize;
use serde_json::json;

use crate::{
    command_post::{
        position::{Posting, Resource},
        postings::HAZARDS,
        resources::{SUPPLIES_TO_REQUEST, UNITS_TO_REQUEST},
    },
    control::bulletin::{Bulletin, Escalation},
    disaster::fact::Condition,
    dispatch::{asset::Asset, sending::Progress},
    hospital::status::{Bed, HospitalState, Outcome},
    identity::appearance::{Aspect, Flag, PhotoOf},
    incident::{particulars::Nature, summary::Status},
    patient::details::{Contamination, INJURED_PARTS, INJURY_SEPARATORS, NEW_TAG_REASONS, Sex},
    transport::{destination::Stage, mode::Mode, unit_state::USUAL_UNITS},
    treatment::care::{Disposition, Mental, Treatment},
    triage::category::{Area, Category},
};

pub struct WordList {
    pub name: &'static str,
    /// In TypeScript, which refuses a list that leaves a value out.
    pub shape: String,
    /// As JSON, in the order to offer them.
    pub words: String,
}

impl WordList {
    /// Each stored value with its words.
    pub fn by_value(
        name: &'static str,
        shape: &str,
        words: impl IntoIterator<Item = (impl Serialize, impl Serialize)>,
    ) -> Self {
        let lines = words.into_iter().map(|(value, words)| format!("  {}: {}", json!(value), json!(words)));
        Self {
            name,
            shape: format!("Record<{shape}>"),
            words: format!("{{\n{}\n}}", Vec::from_iter(lines).join(",\n")),
        }
    }

    fn offered(name: &'static str, words: &[&str]) -> Self {
        Self { name, shape: "string[]".to_owned(), words: json!(words).to_string() }
    }
}

pub fn word_lists() -> Vec<WordList> {
    macro_rules! list {
        ($name:ident, $type:ident::$words:ident) => {
            WordList::by_value(
                stringify!($name),
                concat!(stringify!($type), ", string"),
                $type::ALL.iter().map(|value| (value, value.$words())),
            )
        };
    }
    let categories = |name, words: fn(Category) -> &'static str, unassessed| {
        let assessed = Category::ALL.iter().map(|&category| (category.stored(), words(category)));
        WordList::by_value(name, r#"Patient["category"], string"#, assessed.chain([("not_assessed", unassessed)]))
    };

    let usual_units = USUAL_UNITS.map(|(kind, called, mode)| (kind, (called, mode)));
    let aspects = Aspect::ALL.iter().map(|aspect| (aspect, (aspect.label(), aspect.offered())));
    vec![
        categories("CATEGORY_WORDS", Category::word, "Not assessed"),
        categories("CATEGORY_LABELS", Category::label, "UNK"),
        list!(AREAS, Area::label),
        WordList::by_value("ASPECTS", "Aspect, [label: string, offered: string[]]", aspects),
        list!(ASSETS, Asset::word),
        list!(ASSET_LABELS, Asset::label),
        list!(CONDITIONS, Condition::word),
        list!(PROGRESS, Progress::word),
        list!(RESOURCES, Resource::word),
        list!(BEDS, Bed::label),
        list!(BULLETINS, Bulletin::word),
        list!(CONTAMINATIONS, Contamination::label),
        list!(DISPOSITIONS, Disposition::label),
        list!(ESCALATIONS, Escalation::word),
        list!(FLAGS, Flag::word),
        WordList { name: "HAZARDS", shape: "string".to_owned(), words: json!(HAZARDS).to_string() },
        list!(HOSPITAL_STATES, HospitalState::word),
        list!(INCIDENT_STATES, Status::word),
        WordList::offered("INJURED_PARTS", &INJURED_PARTS),
        WordList::offered("INJURY_SEPARATORS", &INJURY_SEPARATORS),
        list!(MENTAL_STATES, Mental::label),
        list!(MODES, Mode::word),
        list!(NATURES, Nature::word),
        WordList::offered("NEW_TAG_REASONS", &NEW_TAG_REASONS),
        list!(OUTCOMES, Outcome::word),
        list!(PHOTO_SUBJECTS, PhotoOf::label),
        list!(POSTING_LABELS, Posting::label),
        list!(SEXES, Sex::word),
        list!(SEX_LETTERS, Sex::label),
        list!(STAGES, Stage::label),
        WordList::offered("SUPPLIES_TO_REQUEST", &SUPPLIES_TO_REQUEST),
        list!(TREATMENTS, Treatment::label),
        WordList::offered("UNITS_TO_REQUEST", &UNITS_TO_REQUEST),
        WordList::by_value("USUAL_UNITS", "string, [called: string, mode: Mode]", usual_units),
    ]
}
