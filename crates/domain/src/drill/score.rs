//! Triage, set against the cards.

use foldhash::HashSet;
use serde::Serialize;
use ts_rs::TS;

use super::{
    parts::{self, Part},
    scenario::Card,
    script,
};
use crate::{incident::Incident, patient::Patient, picture::Picture, triage::category::Category, words::counted};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Grade {
    Right,
    Over,
    Under,
    Missed,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct ShownCard {
    pub tag: String,
    pub looks: String,
    pub signs: String,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Marked {
    pub card: ShownCard,
    pub given: Option<Category>,
    pub expected: Category,
    pub reason: String,
    pub grade: Grade,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Drill {
    pub scenario: String,
    pub briefing: String,
    pub played: Vec<&'static str>,
    /// While people do the triage.
    pub next_card: Option<ShownCard>,
    pub cards_left: usize,
    /// Only once it has ended, with the cards that were not right.
    pub score: Option<(String, Vec<Marked>)>,
}

fn shown(card: &Card) -> ShownCard {
    ShownCard { tag: card.tag.clone(), looks: card.looks(), signs: card.signs() }
}

/// Categories run from the one that gets care soonest, so Deceased for a living patient is under-triage.
fn grade(given: Option<Category>, expected: Category) -> Grade {
    match given.map(|given| given.cmp(&expected)) {
        None => Grade::Missed,
        Some(std::cmp::Ordering::Equal) => Grade::Right,
        Some(std::cmp::Ordering::Less) => Grade::Over,
        Some(std::cmp::Ordering::Greater) => Grade::Under,
    }
}

pub fn drill(picture: &Picture, incident: &Incident) -> Option<Drill> {
    let (scenario, played) = (script::script_of(picture, incident)?.scenario, parts::played_parts(picture, incident));
    let left = Vec::from_iter(scenario.cards.iter().filter(|card| script::patient_for(card, incident).is_none()));
    Some(Drill {
        scenario: scenario.id.clone(),
        briefing: scenario.briefing.clone(),
        next_card: left.first().filter(|_| !incident.closed && !played.contains(&Part::Triage)).map(|card| shown(card)),
        played: played.into_iter().map(Part::word).collect(),
        cards_left: left.len(),
        score: incident.closed.then(|| score(&scenario.cards, incident)),
    })
}

fn score(cards: &[Card], incident: &Incident) -> (String, Vec<Marked>) {
    let mut marks = Vec::from_iter(cards.iter().filter_map(|card| {
        let ((expected, reason), given) =
            (script::right_answer(card, incident)?, script::patient_for(card, incident).and_then(|one| one.category));
        Some(Marked { card: shown(card), given, expected, reason, grade: grade(given, expected) })
    }));
    let [right, over, under, missed] = [Grade::Right, Grade::Over, Grade::Under, Grade::Missed]
        .map(|grade| marks.iter().filter(|mark| mark.grade == grade).count());
    let mut words =
        format!("{right} of {} right: {over} over-triaged, {under} under-triaged, {missed} not triaged.", marks.len());
    let by_program = |patient: &Patient| {
        patient.events.first().is_some_and(|first| first.by.as_deref() == Some(&Part::Triage.player()))
    };
    let played = incident.patients().filter(|patient| by_program(patient)).count();
    let carded: HashSet<_> = cards.iter().filter_map(|card| Some(&script::patient_for(card, incident)?.id)).collect();
    let extra = incident.patients().count() - carded.len();
    if played > 0 {
        words += &format!(" The program triaged {played} of them.");
    }
    if extra > 0 {
        words += &format!(" {} no card's tag.", counted(extra, "patient has", "patients have"));
    }
    marks.retain(|mark| mark.grade != Grade::Right);
    (words, marks)
}
