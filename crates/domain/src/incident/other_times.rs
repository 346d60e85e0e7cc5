//! The times that an incident already has, which a typed one should fit.

use std::collections::BTreeSet;

use super::Incident;
use crate::{
    patient::{Patient, chart::Chart, finding},
    picture::Picture,
    time::{HOUR, MINUTE, Timestamp, typed::OtherTimes},
};

/// An open incident that has been quiet for longer is being written up, not worked.
const LONGEST_LULL: i64 = 72 * HOUR;
const STEP: i64 = 5 * MINUTE;

/// For something that is entered a little late, about the patient with this tag if there is one.
pub fn of_entry(picture: &Picture, incident: &Incident, tag: Option<&str>, now: Timestamp) -> OtherTimes {
    let patient = tag.and_then(|tag| finding::named(picture, incident, tag).ok()?.1);
    let of_incident = of_incident(picture, incident, now);
    match patient {
        Some(patient) => {
            let lately = of_incident.lately.filter(|_| patient.destination.arrived_at.is_none()).map(|_| HOUR);
            let mut own = OtherTimes { lately, ..of_patient(picture, patient) };
            if lately.is_some() && patient.transportable {
                // What is new of someone who is still here most likely follows the rest, and may be of today.
                own.after =
                    own.near.iter().copied().filter(|at| now.since(*at) > HOUR).max_by_key(|at| at.0).or(own.after);
                own.near.push(now);
            }
            own
        }
        None => OtherTimes { lately: of_incident.lately.map(|_| 25 * HOUR), ..of_incident },
    }
}

pub fn of_incident(picture: &Picture, incident: &Incident, now: Timestamp) -> OtherTimes {
    let steps = BTreeSet::from_iter(incident.times().map(|at| at.0 / STEP));
    let mut near = Vec::from_iter(steps.into_iter().map(|step| Timestamp(step * STEP)));
    let opening = incident.order.and_then(|(_, opening)| picture.ledger.event(opening));
    let is_from_paper = opening.is_some_and(|opening| opening.entered_late);
    let is_going_on = !incident.closed && !is_from_paper && near.iter().any(|at| now.since(*at) < LONGEST_LULL);
    near.extend(is_going_on.then_some(now));
    OtherTimes { near, after: None, lately: is_going_on.then_some(0) }
}

pub(crate) fn of_patient(picture: &Picture, patient: &Patient) -> OtherTimes {
    let events = Chart::new(&patient.events, &picture.ledger).events;
    let near = Vec::from_iter(events.iter().filter(|event| event.is_timed_at_scene()).map(|event| event.at));
    OtherTimes { after: near.iter().copied().min_by_key(|at| at.0), near, lately: None }
}
