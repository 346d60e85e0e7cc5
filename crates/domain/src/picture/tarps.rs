//! Head counts, which stand beside the count of tagged patients. Neither overwrites the other.

use serde::Serialize;
use ts_rs::TS;

use super::{Event, Incident, Picture};
use crate::{Fact, PerTarp, Timestamp};

#[derive(Clone, Debug, Serialize, TS)]
pub struct Tarps {
    /// Patients on scene who lie on each tarp, or who belong there and have not been logged anywhere else.
    pub tagged: PerTarp,
    pub head_count: Option<HeadCount>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct HeadCount {
    pub at: Timestamp,
    pub counted: PerTarp,
    /// Counted minus tagged.
    pub difference: PerTarp,
}

impl Picture {
    pub fn tarps(&self, incident: &Incident) -> Tarps {
        let mut tagged = PerTarp::default();
        incident.patients().filter_map(|patient| patient.held_at).for_each(|area| tagged.add_one(area));
        let head_count = self.scene_events(incident).into_iter().rev().find_map(|event| match event.fact {
            Fact::TarpsCounted(counted) => Some(HeadCount { at: event.at, counted, difference: counted.minus(tagged) }),
            _ => None,
        });
        Tarps { tagged, head_count }
    }

    /// In turn, so that each follows all that its author had seen.
    pub(super) fn scene_events<'a>(&'a self, incident: &'a Incident) -> Vec<&'a Event> {
        let events = self.files(incident).flat_map(|filed| &filed.scene).map(AsRef::as_ref);
        let mut events: Vec<&Event> = events.filter(|event| self.ledger.counts(event)).collect();
        events.sort_unstable_by_key(|event| event.turn());
        events
    }
}
