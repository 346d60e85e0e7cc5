//! Notices of how crews are to work: radio failure protocols, standing orders, crisis standards of care.

use serde::Serialize;
use ts_rs::TS;

use super::fact::DisasterFact;
use crate::{
    command::{drafting::Drafting, limits},
    incident::Incident,
    log::{event::Event, fact::Fact},
    message::sending,
    picture::Picture,
    plan::choices,
    refusal::Refusal,
    time::Timestamp,
    words::{comparable, quoted},
};

/// Leaves room for the title, in the message that carries it.
const TEXT_CHARACTERS: usize = limits::MESSAGE_CHARACTERS - limits::NAME_CHARACTERS - 2;

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct Directive {
    pub title: String,
    pub text: String,
    pub is_in_force: bool,
    /// When it was last given or lifted, and by whom. None for one that stands as the plan has it.
    pub changed: Option<(Timestamp, String)>,
}

fn title_of(event: &Event) -> Option<&str> {
    match &event.fact {
        Fact::Disaster(DisasterFact::NoticeGiven { title, .. } | DisasterFact::NoticeLifted { title }) => Some(title),
        _ => None,
    }
}

/// The plan's, and then any others that were given. In a race a notice stays in force.
pub fn directives(picture: &Picture, incident: &Incident) -> Vec<Directive> {
    let listed = choices::annex(picture, incident).notices.iter().cloned();
    let mut all = Vec::from_iter(listed.map(|own| Directive {
        title: own.title,
        text: own.text,
        is_in_force: own.standing,
        changed: None,
    }));
    let events = Vec::from_iter(picture.scene_events(incident).into_iter().filter(|event| title_of(event).is_some()));
    for event in &events {
        if let Fact::Disaster(DisasterFact::NoticeGiven { title, text }) = event.fact.clone() {
            match all.iter_mut().find(|own| comparable(&own.title) == comparable(&title)) {
                Some(own) => own.text = text,
                None => all.push(Directive { title, text, is_in_force: false, changed: None }),
            }
        }
    }
    for directive in &mut all {
        let own = events
            .iter()
            .copied()
            .filter(|event| title_of(event).map(comparable) == Some(comparable(&directive.title)));
        let gives = |event: &&Event| matches!(event.fact, Fact::Disaster(DisasterFact::NoticeGiven { .. }));
        if let Some(last) = picture.ledger.logs.unreplaced(own).into_iter().max_by_key(gives) {
            (directive.is_in_force, directive.changed) = (gives(&last), Some((last.at, picture.person(last))));
        }
    }
    all
}

fn known(drafting: &Drafting, title: &str) -> Option<Directive> {
    directives(drafting.picture, drafting.incident).into_iter().find(|own| comparable(&own.title) == comparable(title))
}

/// A message carries it too, so that every tablet shows it as news, and its sender sees that it came.
fn record(drafting: &mut Drafting, fact: DisasterFact, words: &str) -> Result<(), Refusal> {
    let earlier =
        drafting.picture.scene_events(drafting.incident).into_iter().filter(|event| title_of(event).is_some());
    drafting.also_seen.extend(earlier.map(|event| event.id));
    drafting.note(Fact::Disaster(fact))?;
    sending::send(drafting, "scene", words, None)
}

/// With no text, it is the plan's notice of that title.
pub(crate) fn give(drafting: &mut Drafting, title: &str, text: Option<String>) -> Result<(), Refusal> {
    let (title, text) = (limits::name("title", title)?, limits::optional("notice", text.as_deref(), TEXT_CHARACTERS)?);
    let (title, usual) = known(drafting, &title).map_or((title, None), |own| (own.title, Some(own.text)));
    let text = text
        .or(usual)
        .ok_or_else(|| Refusal::new(format!("The plan has no notice {}. Give its words.", quoted(&title))))?;
    let words = format!("{title}: {text}");
    record(drafting, DisasterFact::NoticeGiven { title, text }, &words)
}

pub(crate) fn lift(drafting: &mut Drafting, title: &str) -> Result<(), Refusal> {
    let found = known(drafting, title).filter(|own| own.is_in_force);
    let title = found.ok_or_else(|| Refusal::new(format!("No notice {} is in force.", quoted(title))))?.title;
    let words = format!("Lifted: {title}");
    record(drafting, DisasterFact::NoticeLifted { title }, &words)
}
