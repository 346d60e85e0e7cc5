//! Exercises, whether or not they were run here as drills.

use serde::Serialize;
use ts_rs::TS;

use super::{fact::ReadinessFact, records};
use crate::{
    command::{draft::Decision, drafting::Deciding, limits},
    command_post::holders,
    critique::reports,
    drill::parts::{self, Part},
    incident::Incident,
    log::id::{EntryId, IncidentId},
    picture::Picture,
    refusal::Refusal,
    time::{day::Day, local::LocalTime},
    words::counted,
};

const MOST_PARTICIPANTS: u32 = 500;

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct Exercise {
    pub id: EntryId,
    pub name: String,
    pub on: Day,
    /// Hospitals, agencies and people.
    pub participants: Vec<String>,
    pub note: Option<String>,
    pub drill: Option<IncidentId>,
}

/// The latest first. A drill that two stations entered is listed once.
pub(super) fn exercises(picture: &Picture) -> Vec<Exercise> {
    let mut all: Vec<Exercise> = Vec::new();
    for (event, fact) in records::facts(picture) {
        if let ReadinessFact::ExerciseHeld { name, on, participants, note, drill } = fact
            && (drill.is_none() || all.iter().all(|other| other.drill != *drill))
        {
            let (name, participants, note) = (name.clone(), participants.clone(), note.clone());
            all.push(Exercise { id: event.id, name, on: *on, participants, note, drill: *drill });
        }
    }
    all.sort_by_key(|exercise| std::cmp::Reverse(exercise.on));
    all
}

pub fn is_entered(picture: &Picture, incident: &Incident) -> bool {
    exercises(picture).iter().any(|one| one.drill.is_some_and(|id| incident.members.contains(&id)))
}

pub(crate) fn log(
    order: &Deciding,
    name: &str,
    on: Day,
    participants: &[String],
    note: Option<String>,
) -> Result<Decision, Refusal> {
    limits::within("number of participants", u32::try_from(participants.len()).ok(), 0..=MOST_PARTICIPANTS)?;
    let named = participants.iter().filter(|one| !one.trim().is_empty()).map(|one| limits::name("participant", one));
    records::record(ReadinessFact::ExerciseHeld {
        name: limits::name("exercise's name", name)?,
        on: records::past(order, on)?,
        participants: named.collect::<Result<_, _>>()?,
        note: limits::optional("note", note.as_deref(), limits::NOTE_CHARACTERS)?,
        drill: None,
    })
}

/// A part that the program played was nobody's exercise.
pub(crate) fn enter_drill(order: &Deciding) -> Result<Decision, Refusal> {
    let (picture, incident) = (order.picture, order.named_incident()?);
    match (incident.drill, incident.closed, is_entered(picture, incident)) {
        (false, ..) => return Err(Refusal::new("That is a real incident. Only a drill is entered as an exercise.")),
        (_, false, _) => return Err(Refusal::new("The drill is not finished. Close it first.")),
        (.., true) => return Ok(Decision::default()),
        _ => {}
    }
    let mut participants = reports::hospitals_in(picture, incident);
    participants.retain(|_| !parts::plays(picture, incident, Part::Hospitals));
    for (_, person) in holders::ever_held(picture, incident) {
        participants.extend((!Part::is_player(&person) && !participants.contains(&person)).then_some(person));
    }
    let at = incident.opened_at.unwrap_or(order.at);
    records::record(ReadinessFact::ExerciseHeld {
        name: incident.name().to_owned(),
        on: Day::of(at, &LocalTime::new(incident.plan.time_zone.as_deref(), at)),
        participants,
        note: Some(format!("A drill with {}", counted(incident.patients().count(), "patient", "patients"))),
        drill: Some(incident.id),
    })
}
