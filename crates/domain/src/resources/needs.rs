//! Where each request stands.

use std::collections::BTreeMap;

use serde::Serialize;
use ts_rs::TS;

use super::fact::{ResourceFact, Rest};
use crate::{
    command_post::position::Resource,
    dispatch::sending::{self, Progress, SentUnit},
    incident::Incident,
    log::{
        event::Event,
        fact::Fact,
        id::{EntryId, IncidentId},
    },
    picture::{Picture, in_order},
    plan::{choices, support::Chain},
    review::history,
    time::Timestamp,
    vocabulary::vocabulary,
    words::comparable,
};

vocabulary!(Filling, "a request's state" {
    Waiting = "waiting" => "Waiting",
    PartlyFilled = "partly_filled" => "Partly filled",
    Filled = "filled" => "Filled",
    Refused = "refused" => "Refused",
    Withdrawn = "withdrawn" => "No longer needed",
    Came = "came" => "Came",
});

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct Need {
    pub id: EntryId,
    pub incident: IncidentId,
    pub incident_name: String,
    pub drill: bool,
    /// "Scene", "Control" or a hospital.
    pub asker: String,
    pub hospital: Option<String>,
    pub is_scenes: bool,
    pub by: String,
    pub at: Timestamp,
    pub kind: Resource,
    pub item: String,
    pub note: Option<String>,
    /// Zero for something that came unasked.
    pub asked: u32,
    pub sent: u32,
    pub came: u32,
    pub came_at: Option<Timestamp>,
    /// What someone has still to find.
    pub to_find: u32,
    /// What the asker still waits for, found or not.
    pub to_come: u32,
    /// Who has it now: their place in the chain, and their name.
    pub step: u32,
    pub with: String,
    /// Whom they can pass it to.
    pub next: Option<String>,
    pub state: Filling,
    /// The state, with its numbers.
    pub words: String,
    pub answered_at: Option<Timestamp>,
    /// Each answer: when, what and who.
    pub trail: Vec<(Timestamp, String, String)>,
}

/// One answer of a step of the chain, or one unit that dispatch named.
struct Supplied {
    entry: EntryId,
    count: u32,
    /// Not heard by radio.
    is_own_word: bool,
    /// With all that its author knew had been sent. Zero for a unit, which may be one of those that the scene heard of.
    in_all: u32,
}

/// Answers that did not see each other tell of the same things, as when one comes both by radio and by link.
fn supplied<'a>(all: impl Iterator<Item = &'a Supplied> + Clone) -> u32 {
    let own = all.clone().filter(|one| one.is_own_word).fold(0_u32, |sum, one| sum.saturating_add(one.count));
    all.map(|one| one.in_all).fold(own, u32::max)
}

impl Need {
    fn new(picture: &Picture, incident: &Incident, event: &Event, (kind, item): (Resource, &str), asked: u32) -> Self {
        Self {
            id: event.id,
            incident: incident.id,
            incident_name: incident.name().to_owned(),
            drill: incident.drill,
            asker: "Scene".to_owned(),
            hospital: None,
            is_scenes: true,
            by: picture.person(event),
            at: event.at,
            kind,
            item: item.to_owned(),
            note: None,
            asked,
            sent: 0,
            came: 0,
            came_at: None,
            to_find: 0,
            to_come: asked,
            step: 0,
            with: String::new(),
            next: None,
            state: Filling::Waiting,
            words: String::new(),
            answered_at: None,
            trail: Vec::new(),
        }
    }

    fn take_delivery(&mut self, quantity: u32, at: Timestamp) {
        (self.came, self.came_at) = (self.came.saturating_add(quantity), Some(at));
    }

    /// A step that passes a request up outranks a refusal that raced it, so the need stays in view.
    fn follow_answers(&mut self, picture: &Picture, events: &[&Event], units: &[SentUnit], chain: &Chain) {
        let mut sent: BTreeMap<u32, Vec<Supplied>> = BTreeMap::new();
        let units = units.iter().filter(|unit| unit.request == Some(self.id) && unit.progress != Progress::Canceled);
        for unit in units {
            sent.entry(0).or_default().push(Supplied { entry: unit.id, count: 1, is_own_word: true, in_all: 0 });
            self.trail.push((unit.at, format!("{} sent {}", chain.dispatch, unit.unit), unit.by.clone()));
        }
        let (mut refused_at, mut is_withdrawn) = (None, false);
        for event in events {
            let Fact::Resource(fact) = &event.fact else { continue };
            let is_own_word = picture.ledger.by_control(event);
            match fact {
                ResourceFact::Answered { request, step, sent: count, rest, .. } if *request == self.id => {
                    let earlier = sent.entry(*step).or_default();
                    let known = supplied(earlier.iter().filter(|one| picture.ledger.saw(event.id, one.entry)));
                    let in_all = known.saturating_add(*count);
                    earlier.push(Supplied { entry: event.id, count: *count, is_own_word, in_all });
                    self.answered_at = Some(event.at);
                    match rest {
                        Rest::PassedUp if chain.step(step.saturating_add(1)).is_some() => {
                            self.step = self.step.max(step + 1)
                        }
                        Rest::Refused => refused_at = refused_at.max(Some(*step)),
                        Rest::Kept | Rest::PassedUp => {}
                    }
                }
                ResourceFact::Came { request, quantity, .. } if *request == self.id => {
                    self.take_delivery(*quantity, event.at)
                }
                ResourceFact::Withdrawn { request, .. } if *request == self.id => is_withdrawn = true,
                _ => continue,
            }
            let words = history::in_words(picture, event.scope, &event.fact, is_own_word);
            self.trail.push((event.at, words, picture.person(event)));
        }
        self.trail.sort_by_key(|(at, ..)| at.0);
        self.sent = sent.values().fold(0, |sum, step| sum.saturating_add(supplied(step.iter())));
        self.with = chain.step(self.step).unwrap_or(&chain.dispatch).to_owned();
        self.next = chain.step(self.step + 1).map(str::to_owned);
        self.state = match (is_withdrawn, refused_at >= Some(self.step)) {
            (true, _) => Filling::Withdrawn,
            (false, true) => Filling::Refused,
            (false, false) => Filling::Waiting,
        };
    }

    /// The most that can still come, by what has been said.
    fn promised(&self) -> u32 {
        if self.state == Filling::Waiting { self.asked } else { self.sent.min(self.asked) }
    }

    fn conclude(&mut self, has_lapsed: bool) {
        let (asked, found) = (self.asked, self.sent.max(self.came));
        self.to_come = self.promised().saturating_sub(self.came);
        self.to_find = if self.state == Filling::Waiting && !has_lapsed { asked.saturating_sub(found) } else { 0 };
        let part = |whole: String, rest: String| {
            if found > 0 { format!("Partly filled: {found} of {asked}. {rest}") } else { whole }
        };
        (self.state, self.words) = match self.state {
            _ if self.came >= asked => (Filling::Came, format!("{} came", self.came)),
            _ if found >= asked => (Filling::Filled, format!("Filled: {found} sent")),
            Filling::Refused => {
                (Filling::Refused, part(format!("Refused by {}", self.with), format!("{} refused the rest", self.with)))
            }
            _ if self.state == Filling::Withdrawn || has_lapsed => {
                (Filling::Withdrawn, part("No longer needed".to_owned(), "The rest is no longer needed".to_owned()))
            }
            _ => (
                if found > 0 { Filling::PartlyFilled } else { Filling::Waiting },
                part(format!("Waiting for {}", self.with), format!("The rest is with {}", self.with)),
            ),
        };
    }
}

/// In the order asked. A delivery to the scene fills its oldest requests for that item first, and any more than was
/// asked for has a line of its own. The scene's requests end when it closes; a hospital's go on.
pub fn needs(picture: &Picture, incident: &Incident) -> Vec<Need> {
    let (events, chain) = (picture.scene_events(incident), &choices::annex(picture, incident).resources);
    let (units, mut needs) = (std::cell::OnceCell::new(), Vec::<Need>::new());
    for event in &events {
        let mut need = match &event.fact {
            Fact::ResourceRequested { kind, item, quantity } => {
                Need::new(picture, incident, event, (*kind, item), *quantity)
            }
            Fact::Resource(ResourceFact::Asked { hospital, kind, item, quantity, note }) => Need {
                asker: hospital.clone().unwrap_or_else(|| "Control".to_owned()),
                hospital: hospital.clone(),
                is_scenes: false,
                note: note.clone(),
                step: u32::from(!chain.above.is_empty()),
                ..Need::new(picture, incident, event, (*kind, item), *quantity)
            },
            Fact::ResourceReceived { kind, item, quantity } => {
                let (mut left, wanted) = (*quantity, comparable(item));
                // What was refused or canceled may come all the same.
                for most in [Need::promised, |need: &Need| need.asked] {
                    let alike = |one: &&mut Need| one.is_scenes && one.kind == *kind && comparable(&one.item) == wanted;
                    for need in needs.iter_mut().filter(alike) {
                        let share = left.min(most(need).saturating_sub(need.came));
                        if share > 0 {
                            need.take_delivery(share, event.at);
                            left -= share;
                        }
                    }
                }
                if left == 0 {
                    continue;
                }
                Need { came: left, came_at: Some(event.at), ..Need::new(picture, incident, event, (*kind, item), 0) }
            }
            _ => continue,
        };
        need.follow_answers(picture, &events, units.get_or_init(|| sending::sent_units(picture, incident)), chain);
        needs.push(need);
    }
    for need in &mut needs {
        // A unit that Staging logs has come, unless the scene has said so by number.
        let theirs = units.get().into_iter().flatten();
        let arrived =
            Vec::from_iter(theirs.filter(|unit| unit.request == Some(need.id) && unit.progress == Progress::Arrived));
        let count = u32::try_from(arrived.len()).unwrap_or(u32::MAX);
        if count > need.came {
            (need.came, need.came_at) = (count, arrived.last().and_then(|unit| unit.ended_at));
        }
        need.conclude(need.is_scenes && incident.closed);
    }
    needs
}

fn has_asked(picture: &Picture, incident: &Incident) -> bool {
    let mut lasting = picture.entries_of(incident).flat_map(|entries| &entries.lasting);
    lasting.any(|event| matches!(event.fact, Fact::Resource(ResourceFact::Asked { .. })))
}

/// Whether a hospital or the desk still waits for anything.
pub(crate) fn has_any_to_come(picture: &Picture, incident: &Incident) -> bool {
    has_asked(picture, incident) && needs(picture, incident).iter().any(|need| !need.is_scenes && need.to_come > 0)
}

/// All of every open incident's, and of a closed one's those that a hospital or the desk still waits for or has just
/// had answered.
pub fn current_needs(picture: &Picture, now: Timestamp) -> Vec<Need> {
    let is_live = |need: &Need| need.to_come > 0 || need.trail.last().is_some_and(|(at, ..)| at.is_same_occasion(now));
    let incidents = picture.incidents_whose(|span, card| card.is_unfinished || span.is_near(now));
    let incidents = in_order(incidents.filter(|incident| !incident.closed || has_asked(picture, incident)));
    let each = incidents.into_iter().flat_map(|incident| {
        let all = needs(picture, incident).into_iter();
        all.filter(|need| need.asked > 0 && (!incident.closed || (!need.is_scenes && is_live(need))))
    });
    each.collect()
}

/// A tablet must not say that dispatch has a request that has not left it.
pub fn as_delivered(mut needs: Vec<Need>, has_left: impl Fn(EntryId) -> bool) -> Vec<Need> {
    for need in
        needs.iter_mut().filter(|need| need.state == Filling::Waiting && need.trail.is_empty() && !has_left(need.id))
    {
        need.words = format!("Not sent yet. Ask {} by radio", need.with);
    }
    needs
}
