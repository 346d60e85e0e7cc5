//! Triage, set against the cards.

use serde::Serialize;
use ts_rs::TS;

use super::{Card, Part};
use crate::{Category, Incident, Picture, words::counted};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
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
    pub verdict: Verdict,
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
fn verdict(given: Option<Category>, expected: Category) -> Verdict {
    match given.map(|given| given.cmp(&expected)) {
        None => Verdict::Missed,
        Some(std::cmp::Ordering::Equal) => Verdict::Right,
        Some(std::cmp::Ordering::Less) => Verdict::Over,
        Some(std::cmp::Ordering::Greater) => Verdict::Under,
    }
}

impl Picture {
    pub fn drill(&self, incident: &Incident) -> Option<Drill> {
        let (scenario, played) = (self.script(incident)?.scenario, self.played(incident));
        let left = Vec::from_iter(scenario.cards.iter().filter(|card| card.patient(incident).is_none()));
        Some(Drill {
            scenario: scenario.id.clone(),
            briefing: scenario.briefing.clone(),
            next_card: left
                .first()
                .filter(|_| !incident.closed && !played.contains(&Part::Triage))
                .map(|card| shown(card)),
            played: played.into_iter().map(Part::word).collect(),
            cards_left: left.len(),
            score: incident.closed.then(|| score(&scenario.cards, incident)),
        })
    }
}

fn score(cards: &[Card], incident: &Incident) -> (String, Vec<Marked>) {
    let mut marks = Vec::from_iter(cards.iter().filter_map(|card| {
        let ((expected, reason), given) = (card.answer(incident)?, card.patient(incident).and_then(|one| one.category));
        Some(Marked { card: shown(card), given, expected, reason, verdict: verdict(given, expected) })
    }));
    let [right, over, under, missed] = [Verdict::Right, Verdict::Over, Verdict::Under, Verdict::Missed]
        .map(|verdict| marks.iter().filter(|mark| mark.verdict == verdict).count());
    let mut words =
        format!("{right} of {} right: {over} over-triaged, {under} under-triaged, {missed} not triaged.", marks.len());
    let by_program = |patient: &crate::Patient| {
        patient.events.first().is_some_and(|first| first.by.as_deref() == Some(&Part::Triage.player()))
    };
    let played = incident.patients().filter(|patient| by_program(patient)).count();
    let carded: std::collections::HashSet<_> =
        cards.iter().filter_map(|card| Some(&card.patient(incident)?.id)).collect();
    let extra = incident.patients().count() - carded.len();
    if played > 0 {
        words += &format!(" The program triaged {played} of them.");
    }
    if extra > 0 {
        words += &format!(" {} no card's tag.", counted(extra, "patient has", "patients have"));
    }
    marks.retain(|mark| mark.verdict != Verdict::Right);
    (words, marks)
}
