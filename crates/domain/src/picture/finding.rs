//! Finding an incident by its name.

use std::cmp::Reverse;

use super::{Picture, in_order};
use crate::{
    incident::{Incident, grouping::name_key},
    log::id::IncidentId,
    refusal::Refusal,
    words::quoted,
};

impl Picture {
    /// The open ones, the latest first, and then the last that was closed.
    pub(crate) fn named(&self, name: &str) -> Vec<&Incident> {
        let wanted = name_key(name);
        let archived = self.archive.incidents(|_| true).filter(|(card, _)| name_key(&card.summary.incident) == wanted);
        let last =
            archived.max_by_key(|(card, _)| (card.order, Reverse(card.summary.id))).map(|(_, archived)| archived);
        let all = self.incidents_with(last.into_iter());
        let mut incidents = in_order(all.filter(|incident| name_key(incident.name()) == wanted));
        incidents.truncate(incidents.partition_point(|incident| !incident.closed) + 1);
        incidents
    }

    /// By id, or by name: the open incident of that name, else the last one. A namesake that was left open on an earlier
    /// day gives way.
    pub fn find_incident(&self, name_or_id: &str) -> Result<&Incident, Refusal> {
        if let Some(incident) = IncidentId::parse(name_or_id).and_then(|id| self.incident(id)) {
            return Ok(incident);
        }
        // Closed incidents are only looked through when no open one has the name.
        let wanted = name_key(name_or_id);
        let mut open = in_order(self.open_incidents().filter(|incident| name_key(incident.name()) == wanted));
        if let Some(latest) = open.iter().copied().max_by_key(|incident| incident.opened_at.map(|at| at.0)) {
            let is_still_real = |real: &Incident| {
                latest.drill && !real.drill && latest.opened_at.is_some_and(|at| real.is_of_the_day(at))
            };
            open.retain(|incident| {
                incident.id == latest.id || incident.was_opened_with(latest) || is_still_real(incident)
            });
        }
        match if open.is_empty() { self.named(name_or_id) } else { open }.as_slice() {
            [first, second, ..] if !second.closed => Err(Refusal::new(format!(
                "More than one open incident is named {}. Give its id instead, such as {} or {}.",
                quoted(name_or_id),
                first.id,
                second.id
            ))),
            [incident, ..] => Ok(incident),
            [] => {
                let open: Vec<String> =
                    self.open_incidents().take(10).map(|incident| quoted(incident.name())).collect();
                let hint =
                    if open.is_empty() { "None is open".to_owned() } else { format!("Open here: {}", open.join(", ")) };
                Err(Refusal::new(format!("There is no incident {} on this station. {hint}.", quoted(name_or_id))))
            }
        }
    }
}
