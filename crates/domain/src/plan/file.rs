//! Reading a plan file. Every fault is given with its line.

use std::sync::Arc;

use foldhash::HashSet;
use serde::de::DeserializeOwned;
use toml::{
    Spanned,
    de::{DeTable, DeValue},
};

use super::{
    Hospital, Plan,
    annex::Annex,
    fault::{Fault, require, require_on_earth},
};
use crate::{
    command_post::position::Position,
    refusal::Refusal,
    tag_reader::pattern::TagPattern,
    words::{comparable, quoted},
};

pub const MAX_PLAN_BYTES: usize = 100 * 1024;
const TAG_PATTERNS: &str = "tag_patterns";
const MOST_TAG_PATTERNS: usize = 20;
const MAX_TEXT_CHARACTERS: usize = 300;
pub const BUILT_IN: [&str; 4] = [
    include_str!("../../../../plans/region-3.toml"),
    include_str!("../../../../plans/ventura.toml"),
    include_str!("../../../../plans/central-california.toml"),
    include_str!("../../../../plans/north-coast.toml"),
];

#[derive(Debug, thiserror::Error)]
pub enum PlanError {
    #[error("the plan file is over the limit of {MAX_PLAN_BYTES} bytes")]
    TooLarge,
    #[error("the plan file is faulty at line {line}: {cause}")]
    Faulty { line: usize, cause: String },
}

/// All that a plan's file says.
#[derive(Clone, Debug)]
pub struct PlanFile {
    pub plan: Plan,
    /// None for a file with no part of one, as all were in format 1.
    pub annex: Option<Annex>,
    /// Those of the annex's that the file has.
    pub(super) annex_keys: Vec<&'static str>,
    pub tag_patterns: Vec<TagPattern>,
}

impl Plan {
    pub fn built_in() -> Result<Vec<Arc<Self>>, PlanError> {
        BUILT_IN.iter().map(|text| Self::parse(text).map(Arc::new)).collect()
    }

    pub fn parse(text: &str) -> Result<Self, PlanError> {
        Self::parse_checking(text, |_| Ok(()))
    }

    /// `more` checks what only the writer of forms knows.
    pub fn parse_checking(text: &str, more: impl Fn(&Self) -> Result<(), Fault>) -> Result<Self, PlanError> {
        PlanFile::parse(text, more).map(|file| file.plan)
    }
}

impl PlanFile {
    pub fn parse(text: &str, more: impl Fn(&Plan) -> Result<(), Fault>) -> Result<Self, PlanError> {
        if text.len() > MAX_PLAN_BYTES {
            return Err(PlanError::TooLarge);
        }
        let text = &text.replace("\r\n", "\n").replace('\r', "\n");
        let faulty = |offset: usize, cause: &str| PlanError::Faulty {
            line: 1 + text.bytes().take(offset).filter(|byte| *byte == b'\n').count(),
            cause: cause.chars().filter(|letter| !letter.is_control()).take(MAX_TEXT_CHARACTERS).collect(),
        };
        let unreadable = |error: toml::de::Error| faulty(error.span().map_or(0, |span| span.start), error.message());
        let mut table = DeTable::parse(text).map_err(unreadable)?;
        let file = DeValue::Table(table.get_ref().clone());
        let patterns = table.get_mut().remove(TAG_PATTERNS).map(|patterns| {
            let cause = format!(
                "list at most {MOST_TAG_PATTERNS} patterns such as \"CA######\", with # for a digit and @ for a letter"
            );
            patterns_in(patterns.get_ref()).ok_or_else(|| faulty(patterns.span().start, &cause))
        });
        let tag_patterns = patterns.transpose()?.unwrap_or_default();

        let annex_keys = Vec::from_iter(Annex::KEYS.into_iter().filter(|key| table.get_ref().contains_key(*key)));
        let annex: DeTable = Annex::KEYS.into_iter().filter_map(|key| table.get_mut().remove_entry(key)).collect();
        let (has_annex, annex, mut unknown) = (!annex.is_empty(), Spanned::new(table.span(), annex), None);
        let plan: Plan = read(table, &mut unknown).map_err(unreadable)?;
        let annex: Annex = read(annex, &mut unknown).map_err(unreadable)?;
        if let Some((offset, cause)) = bad_text(&file) {
            return Err(faulty(offset, &cause));
        }
        let unknown = unknown.map(|path| {
            (format!("`{}` is not a key of a plan here", path.rsplit('.').next().unwrap_or_default()), path)
        });
        let check = || plan.check().and_then(|()| annex.check()).and_then(|()| more(&plan));
        match unknown.map_or_else(check, |(cause, path)| Err((path, cause))) {
            Ok(()) => Ok(Self { plan, annex: has_annex.then_some(annex), annex_keys, tag_patterns }),
            Err((path, cause)) => Err(faulty(offset_of(&file, &path), &cause)),
        }
    }
}

impl Plan {
    /// With these hospitals from a directory. One that the plan already has keeps its short name and the plan's own
    /// rules for it, and takes the directory's facts where there are any.
    pub fn with_hospitals(&self, hospitals: Vec<Hospital>) -> Result<Self, Refusal> {
        let mut plan = self.clone();
        for new in hospitals {
            if [&new.name, &new.full_name, &new.county].into_iter().chain(&new.phone).any(|text| is_bad(text)) {
                return Err(Refusal::new(format!(
                    "In {}: text is one line of at most {MAX_TEXT_CHARACTERS} characters.",
                    quoted(&new.name)
                )));
            }
            let known = self.hospital(&new.name).or_else(|_| self.hospital(&new.full_name)).ok();
            let Some(own) = plan.hospitals.iter_mut().find(|own| known.is_some_and(|known| known.name == own.name))
            else {
                plan.hospitals.push(new);
                continue;
            };
            (own.lat, own.lon) = if new.lat.or(new.lon).is_some() { (new.lat, new.lon) } else { (own.lat, own.lon) };
            (own.helipad, own.phone, own.closed) =
                (new.helipad.or(own.helipad), new.phone.or(own.phone.take()), new.closed);
            own.trauma_level = new.trauma_level.or(own.trauma_level);
            own.pediatric_trauma_level = new.pediatric_trauma_level.or(own.pediatric_trauma_level);
        }
        let Err((path, cause)) = plan.check() else { return Ok(plan) };
        let hospital = path.split('.').nth(1).and_then(|index| plan.hospitals.get(index.parse::<usize>().ok()?));
        Err(Refusal::new(format!(
            "In {}: {cause}.",
            quoted(hospital.map_or("the plan", |hospital| &hospital.full_name))
        )))
    }

    fn check(&self) -> Result<(), Fault> {
        let is_plain = |letter: char| letter.is_ascii_lowercase() || letter.is_ascii_digit() || letter == '-';
        require(
            !comparable(&self.id).is_empty() && self.id.chars().all(is_plain),
            "id",
            "an id is lower-case letters, digits and dashes",
        )?;
        require(!self.name.trim().is_empty(), "name", "the plan has no name")?;
        require(
            !self.call_signs.control.is_empty(),
            "call_signs.control",
            "name at least one that gives destinations",
        )?;
        for position in self.call_signs.positions.keys() {
            position.parse::<Position>().map_err(|cause| (format!("call_signs.positions.{position}"), cause))?;
        }
        let signs = self.call_signs.positions.values().map(|sign| ("call_signs.positions", sign));
        for (path, sign) in signs.chain([("call_signs.field", &self.call_signs.field)]) {
            let cause = "a call sign is not empty, and holds no braces but {incident}";
            require(!sign.trim().is_empty() && !sign.replace("{incident}", "").contains(['{', '}']), path, cause)?;
        }
        let triage = &self.triage;
        require(
            triage.respirations_under < triage.respirations_over,
            "triage.respirations_under",
            "it must be below respirations_over",
        )?;
        let cause = "it must be below child_respirations_over";
        require(
            triage.child_respirations_under < triage.child_respirations_over,
            "triage.child_respirations_under",
            cause,
        )?;
        require(
            triage.recheck_minutes.each().iter().all(|(_, minutes)| *minutes > 0),
            "triage.recheck_minutes",
            "minutes are above zero",
        )?;
        for (index, pair) in self.levels.windows(2).enumerate() {
            let path = format!("levels.{}.from_patients", index + 1);
            require(
                pair[0].from_patients < pair[1].from_patients,
                &path,
                "levels go from the smallest to the largest",
            )?;
        }
        require(self.polls.status_hour < 24, "polls.status_hour", "an hour is from 0 to 23")?;
        require(
            self.polls.teams.each().iter().all(|(_, each)| *each > 0),
            "polls.teams",
            "a team takes at least one patient",
        )?;
        for (index, pair) in self.dispatch.iter().flat_map(|rules| rules.by_victims.windows(2)).enumerate() {
            let path = format!("dispatch.by_victims.{}.from_victims", index + 1);
            require(pair[0].from_victims < pair[1].from_victims, &path, "rows go from the fewest victims to the most")?;
        }
        for (index, id) in self.forms.iter().enumerate() {
            self.form(id).map_err(|_| (format!("forms.{index}"), format!("there is no form {}", quoted(id))))?;
        }
        require(!self.hospitals.is_empty(), "hospitals", "the plan has no hospitals")?;
        let mut names = HashSet::default();
        self.hospitals.iter().enumerate().try_for_each(|(index, hospital)| {
            hospital.check(&mut names).map_err(|(key, cause)| (format!("hospitals.{index}.{key}"), cause))
        })
    }
}

impl Hospital {
    fn check(&self, names: &mut HashSet<String>) -> Result<(), Fault> {
        require(!comparable(&self.name).is_empty(), "name", "this hospital has no short name")?;
        require(
            names.insert(comparable(&self.name)),
            "name",
            &format!("two hospitals are called {}", quoted(&self.name)),
        )?;
        require_on_earth(self.lat, self.lon, ["lat", "lon"])?;
        require(
            self.lat.is_some() == self.lon.is_some(),
            if self.lat.is_some() { "lat" } else { "lon" },
            "give both lat and lon, or neither",
        )?;
        for (key, level) in
            [("trauma_level", self.trauma_level), ("pediatric_trauma_level", self.pediatric_trauma_level)]
        {
            require(level.is_none_or(|level| (1..=5).contains(&level)), key, "a trauma level is from 1 to 5")?;
        }
        require(
            self.preset.is_none_or(|preset| preset.each().iter().all(|(_, room)| *room >= 0)),
            "preset",
            "a capacity is zero or more",
        )
    }
}

fn patterns_in(value: &DeValue) -> Option<Vec<TagPattern>> {
    let patterns = value.as_array().filter(|patterns| patterns.len() <= MOST_TAG_PATTERNS)?;
    patterns.iter().map(|pattern| TagPattern::parse(pattern.get_ref().as_str()?)).collect()
}

/// Stations skip keys that they do not know, for a newer plan's sake. In a file, one is a misspelling.
fn read<T: DeserializeOwned>(table: Spanned<DeTable>, unknown: &mut Option<String>) -> Result<T, toml::de::Error> {
    serde_ignored::deserialize(toml::de::Deserializer::from(table), |path| {
        unknown.get_or_insert(path.to_string().replace(".?", ""));
    })
}

/// Where the value at `path` starts, or the nearest one above it that is written down.
fn offset_of(file: &DeValue, path: &str) -> usize {
    let (mut value, mut offset) = (file, 0);
    for step in path.split('.') {
        let Some(next) = step.parse::<usize>().ok().and_then(|index| value.get(index)).or_else(|| value.get(step))
        else {
            break;
        };
        (value, offset) = (next.get_ref(), next.span().start);
    }
    offset
}

fn is_bad(text: &str) -> bool {
    text.chars().count() > MAX_TEXT_CHARACTERS || text.chars().any(char::is_control)
}

/// The parser has already bounded the nesting.
fn bad_text(value: &DeValue) -> Option<(usize, String)> {
    let inside: Vec<_> = match value {
        DeValue::Array(items) => items.iter().collect(),
        DeValue::Table(table) => table.values().collect(),
        _ => return None,
    };
    inside.into_iter().find_map(|item| match item.get_ref() {
        DeValue::String(text) if is_bad(text) => {
            Some((item.span().start, format!("text is one line of at most {MAX_TEXT_CHARACTERS} characters")))
        }
        other => bad_text(other),
    })
}
