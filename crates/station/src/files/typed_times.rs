//! Times that people type.

use tarpline_domain::{Incident, LocalTime, Timestamp, incident::other_times, review::milestones};
use tarpline_forms::local_time;

use crate::{plans, store::view::View};

pub(crate) fn local_time_of(view: &View, incident: &Incident) -> LocalTime {
    local_time(incident.plan.time_zone.as_deref(), milestones::times(&view.picture, incident).span.0)
}

/// Of the incident named, and of its patient with `tag`; or else of the day now ending under `plan`.
pub fn read_time(
    view: &View,
    text: &str,
    incident: Option<&str>,
    tag: Option<&str>,
    plan: Option<&str>,
) -> Result<Timestamp, String> {
    if let Some(exact) = LocalTime::read_exact(text) {
        return Ok(exact);
    }
    match incident.filter(|_| plan.is_none()).and_then(|name| view.picture.find_incident(name).ok()) {
        Some(incident) => {
            let others = other_times::of_entry(&view.picture, incident, tag, view.now());
            local_time_of(view, incident).read_among(text, None, &others, view.now())
        }
        None => {
            let zone = plan.and_then(|id| plans::plan(view, id).ok()?.time_zone.clone());
            read_recent_time(text, zone.as_deref(), view.now())
        }
    }
}

/// One with no date is within the last 24 hours.
pub(crate) fn read_recent_time(text: &str, zone: Option<&str>, now: Timestamp) -> Result<Timestamp, String> {
    local_time(zone, now).of_last_day(now).read(text, None, now)
}
