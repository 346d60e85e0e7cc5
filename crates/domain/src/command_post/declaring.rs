//! Declaring, raising and lowering the level.

use serde::Serialize;
use ts_rs::TS;

use crate::{
    command::{draft::Draft, drafting::Drafting},
    incident::Incident,
    log::{event::Event, fact::Fact, id::Scope},
    picture::Picture,
    plan::{Level, choices},
    refusal::Refusal,
    time::Timestamp,
    words::{comparable, counted, quoted},
};

const NOT_AN_MCI: &str = "Not an MCI";

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct Levels {
    /// What can be declared, the lowest first. Empty under a plan with no levels.
    pub ladder: Vec<String>,
    pub declared: Option<String>,
    pub suggested: String,
    /// The numbers behind `suggested`.
    pub basis: String,
    /// The count has risen past what was declared.
    pub is_outgrown: bool,
    pub is_disaster: bool,
    /// Every declaration, the oldest first: when, which level, and by whom.
    pub history: Vec<(Timestamp, String, String)>,
}

fn ladder(picture: &Picture, incident: &Incident) -> Vec<String> {
    let own = incident.plan.levels.iter().map(|level| &level.name);
    let mut ladder = Vec::new();
    for name in own.chain(&choices::annex(picture, incident).disaster.level) {
        ladder.extend((!ladder.contains(name)).then(|| name.clone()));
    }
    if ladder.is_empty() { ladder } else { [vec![NOT_AN_MCI.to_owned()], ladder].concat() }
}

/// In sequence.
pub(crate) fn declarations<'a>(picture: &'a Picture, incident: &'a Incident) -> Vec<(&'a Event, &'a str)> {
    let events = picture.entries_of(incident).flat_map(|entries| &entries.defining);
    let mut all = Vec::from_iter(events.filter_map(|event| match &event.fact {
        Fact::LevelDeclared { level, .. } if picture.ledger.is_in_force(event) => {
            Some((event.as_ref(), level.as_deref().unwrap_or(NOT_AN_MCI)))
        }
        _ => None,
    }));
    all.sort_unstable_by_key(|(event, _)| event.sequence());
    all
}

/// The declaration that stands.
pub(crate) fn standing<'a>(picture: &'a Picture, incident: &Incident) -> Option<&'a Event> {
    picture.ledger.event(*incident.declared.as_ref()?.entries.last()?).map(AsRef::as_ref)
}

pub(crate) fn declare(drafting: &mut Drafting, level: &str) -> Result<(), Refusal> {
    let (picture, incident) = (drafting.picture, drafting.incident);
    let ladder = ladder(picture, incident);
    let level = ladder.iter().find(|own| comparable(own) == comparable(level)).ok_or_else(|| {
        let has = if ladder.is_empty() { "none".to_owned() } else { ladder.join(", ") };
        Refusal::new(format!("The plan has no level {}. It has: {has}.", quoted(level)))
    })?;
    let fact = Fact::LevelDeclared {
        level: Some(level.clone()).filter(|level| level != NOT_AN_MCI),
        suggested: incident.suggested_level().map(|level| level.name.clone()),
    };
    let earlier = declarations(picture, incident).into_iter().map(|(event, _)| event.id).collect();
    drafting.drafts.push(Draft::new(Scope::Incident(drafting.home), fact, earlier));
    Ok(())
}

pub(crate) fn is_disaster(picture: &Picture, incident: &Incident) -> bool {
    let disaster = choices::annex(picture, incident).disaster.level.as_ref();
    incident.level().is_some_and(|level| Some(&level.name) == disaster)
}

pub fn levels(picture: &Picture, incident: &Incident) -> Levels {
    let (count, expected) = (incident.patients().count(), incident.expected());
    let estimate = if expected as usize > count { format!(", {expected} estimated") } else { String::new() };
    let line = |(event, level): (&Event, &str)| (event.at, level.to_owned(), picture.person(event));
    let name = |level: Option<&Level>| level.map_or(NOT_AN_MCI, |level| &level.name).to_owned();
    Levels {
        ladder: ladder(picture, incident),
        declared: incident.declared.as_ref().map(|declared| name(declared.level.as_ref())),
        suggested: name(incident.suggested_level()),
        basis: format!("{} counted{estimate}", counted(count, "patient", "patients")),
        is_outgrown: incident.has_outgrown_its_level(),
        is_disaster: is_disaster(picture, incident),
        history: declarations(picture, incident).into_iter().map(line).collect(),
    }
}

/// As a form's heading gives it. None where the plan has no level for it.
pub fn level_in_words(incident: &Incident) -> Option<String> {
    let by_count = || incident.suggested_level().map(|level| format!("{}, by the count", level.name));
    let Some(declared) = &incident.declared else { return by_count() };
    let declared = format!("{}, declared", declared.level.as_ref().map_or(NOT_AN_MCI, |level| &level.name));
    Some(match by_count().filter(|_| incident.has_outgrown_its_level()) {
        Some(by_count) => format!("{declared}; {by_count}"),
        None => declared,
    })
}
