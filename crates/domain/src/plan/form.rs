//! Forms, as data. A plan lists built-in ones by id, and may bring its own. docs/reference/forms.md describes the keys.

use std::{collections::BTreeMap, sync::LazyLock};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

const LIBRARY: [&str; 7] = [
    include_str!("../../../../plans/forms/support.toml"),
    include_str!("../../../../plans/forms/readiness.toml"),
    include_str!("../../../../plans/forms/general.toml"),
    include_str!("../../../../plans/forms/region-3.toml"),
    include_str!("../../../../plans/forms/ventura.toml"),
    include_str!("../../../../plans/forms/central-california.toml"),
    include_str!("../../../../plans/forms/north-coast.toml"),
];

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Form {
    pub id: String,
    pub title: String,
    pub landscape: bool,
    /// It is in the packet of an incident of this size.
    pub from_patients: u32,
    pub to_patients: Option<u32>,
    /// One copy for each value that these rows have under `by`.
    pub each: Option<Rows>,
    pub by: String,
    pub parts: Vec<Part>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Rows {
    pub log: String,
    /// The values that each of these columns may have. None listed means any but a blank.
    pub only: BTreeMap<String, Vec<String>>,
    pub order: Option<String>,
}

/// Each field and column is written `Heading | {value} | width`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Part {
    pub title: String,
    /// Lines of boxes.
    pub fields: Vec<Vec<String>>,
    pub rows: Option<Rows>,
    pub columns: Vec<String>,
    pub note: String,
}

pub struct Slot<'a> {
    pub heading: &'a str,
    pub template: &'a str,
    pub width: f32,
}

/// What only a person can answer: a field whose value is `?id`, `?id:Yes/No` or `?id:long`. With
/// `?id={value}` the records answer it until someone does.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct FormQuestion {
    pub id: String,
    pub text: String,
    pub choices: Vec<String>,
    pub is_long: bool,
}

impl<'a> Slot<'a> {
    pub fn read(text: &'a str) -> Self {
        let mut pieces = text.split('|').map(str::trim);
        let (heading, template) = (pieces.next().unwrap_or_default(), pieces.next().unwrap_or_default());
        let width = pieces.next().and_then(|width| width.parse().ok()).filter(|width| (0.1..=20.0).contains(width));
        Self { heading, template, width: width.unwrap_or(1.0) }
    }

    /// The template of what the records give. A question may have none.
    pub fn recorded(&self) -> &'a str {
        let Some(asked) = self.template.strip_prefix('?') else { return self.template };
        asked.find("={").and_then(|place| asked.get(place + 1..)).unwrap_or_default()
    }

    pub fn question(&self) -> Option<FormQuestion> {
        let asked = self.template.strip_prefix('?')?;
        let asked = asked.split_once("={").map_or(asked, |(asked, _)| asked);
        let (id, kind) = asked.split_once(':').unwrap_or((asked, ""));
        let choices = if kind.contains('/') { kind.split('/').map(str::to_owned).collect() } else { Vec::new() };
        Some(FormQuestion { id: id.to_owned(), text: self.heading.to_owned(), choices, is_long: kind == "long" })
    }
}

impl Form {
    pub fn built_in() -> &'static [Self] {
        #[derive(Deserialize)]
        struct File {
            forms: Vec<Form>,
        }
        // A test shows that every file reads.
        static FORMS: LazyLock<Vec<Form>> = LazyLock::new(|| {
            LIBRARY.into_iter().flat_map(toml::from_str::<File>).flat_map(|file| file.forms).collect()
        });
        &FORMS
    }

    pub fn questions(&self) -> Vec<FormQuestion> {
        let fields = self.parts.iter().flat_map(|part| part.fields.iter().flatten());
        fields.filter_map(|field| Slot::read(field).question()).collect()
    }

    /// Each hospital answers such a form for itself. Any other has one set of answers.
    pub fn is_per_hospital(&self) -> bool {
        self.each.is_some() && self.by == "hospital"
    }

    pub fn is_per_person(&self) -> bool {
        self.each.is_some() && self.by == "person"
    }

    pub fn is_due(&self, patients: usize) -> bool {
        (self.from_patients as usize..=self.to_patients.map_or(usize::MAX, |most| most as usize)).contains(&patients)
    }
}
