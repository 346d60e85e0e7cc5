//! The review's meeting: who came, and what was found.

use serde::Serialize;
use ts_rs::TS;

use super::fact::CritiqueFact;
use crate::{
    command::{drafting::Drafting, limits},
    incident::Incident,
    log::{event::Event, fact::Fact, id::EntryId},
    picture::Picture,
    refusal::Refusal,
    review::milestones,
    time::{day::Day, local::LocalTime},
    words::comparable,
};

const MINUTES_CHARACTERS: usize = 20_000;

#[derive(Clone, Debug, Default, Serialize, TS)]
#[non_exhaustive]
pub struct Meeting {
    pub on: Option<Day>,
    pub minutes: Option<String>,
    pub attendees: Vec<Attendee>,
    pub findings: Vec<ReviewFinding>,
}

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct Attendee {
    /// Undo these to take them off the list.
    pub entries: Vec<EntryId>,
    pub name: String,
    pub agency: Option<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct ReviewFinding {
    pub id: EntryId,
    pub text: String,
    pub went_well: bool,
}

/// Adds a person to a list once, however often they were entered.
pub(crate) fn list_once(list: &mut Vec<Attendee>, entry: EntryId, name: &str, agency: Option<&str>) {
    let key = |name: &str, agency: Option<&str>| (comparable(name), agency.map(comparable));
    match list.iter_mut().find(|own| key(&own.name, own.agency.as_deref()) == key(name, agency)) {
        Some(own) => own.entries.push(entry),
        None => list.push(Attendee { entries: vec![entry], name: name.to_owned(), agency: agency.map(str::to_owned) }),
    }
}

/// In sequence. It is quick enough to ask of every incident that a station has ever had.
pub(super) fn facts<'a>(picture: &'a Picture, incident: &'a Incident) -> Vec<(&'a Event, &'a CritiqueFact)> {
    let events = picture.entries_of(incident).flat_map(|entries| &entries.lasting);
    let mut facts = Vec::from_iter(events.filter_map(|event| match &event.fact {
        Fact::Critique(fact) if picture.ledger.is_in_force(event) => Some((event.as_ref(), fact)),
        _ => None,
    }));
    facts.sort_unstable_by_key(|(event, _)| event.sequence());
    facts
}

/// Minutes that were written on two stations at once are both kept.
pub fn meeting(picture: &Picture, incident: &Incident) -> Meeting {
    let (facts, mut meeting) = (facts(picture, incident), Meeting::default());
    let held = facts.iter().filter(|(_, fact)| matches!(fact, CritiqueFact::Held { .. })).map(|(event, _)| *event);
    let mut minutes: Vec<&str> = Vec::new();
    for event in picture.ledger.logs.unreplaced(held) {
        if let Fact::Critique(CritiqueFact::Held { on, minutes: own }) = &event.fact {
            meeting.on = Some(*on);
            minutes.extend(own.as_deref().filter(|own| !minutes.contains(own)));
        }
    }
    meeting.minutes = (!minutes.is_empty()).then(|| minutes.join("\n"));
    for (event, fact) in facts {
        match fact {
            CritiqueFact::Attended { name, agency } => {
                list_once(&mut meeting.attendees, event.id, name, agency.as_deref())
            }
            CritiqueFact::Found { text, went_well } => {
                meeting.findings.push(ReviewFinding { id: event.id, text: text.clone(), went_well: *went_well });
            }
            _ => {}
        }
    }
    meeting
}

/// Records it as having seen all else of the critique.
pub(super) fn record(drafting: &mut Drafting, fact: CritiqueFact) -> Result<(), Refusal> {
    drafting.also_seen.extend(facts(drafting.picture, drafting.incident).iter().map(|(event, _)| event.id));
    drafting.note(Fact::Critique(fact))
}

pub(crate) fn hold(drafting: &mut Drafting, on: Day, minutes: Option<String>) -> Result<(), Refusal> {
    let minutes = limits::paragraphs("text of the minutes", minutes.as_deref(), MINUTES_CHARACTERS)?;
    let began = milestones::times(drafting.picture, drafting.incident).span.0;
    let began = Day::of(began, &LocalTime::new(drafting.incident.plan.time_zone.as_deref(), began));
    // A day's grace covers every time zone.
    if on.plus_days(1) < began {
        return Err(Refusal::new(format!("{on} is before the incident, which was on {began}. Check the date.")));
    }
    record(drafting, CritiqueFact::Held { on, minutes })
}

pub(crate) fn attend(drafting: &mut Drafting, name: &str, agency: Option<String>) -> Result<(), Refusal> {
    let agency = limits::optional("agency", agency.as_deref(), limits::NAME_CHARACTERS)?;
    record(drafting, CritiqueFact::Attended { name: limits::name("name", name)?, agency })
}

pub(crate) fn find(drafting: &mut Drafting, text: &str, went_well: bool) -> Result<(), Refusal> {
    record(drafting, CritiqueFact::Found { text: limits::note("finding", text)?, went_well })
}
