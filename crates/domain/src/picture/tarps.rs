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

#[derive(Clone, Debug, Serialize, TS)]
pub struct HeadCountLine {
    pub at: Timestamp,
    pub counted: PerTarp,
}

impl Picture {
    pub fn tarps(&self, incident: &Incident) -> Tarps {
        let mut tagged = PerTarp::default();
        incident.patients().filter_map(|patient| patient.held_at).for_each(|area| tagged.add_one(area));
        let head_count = self.counted(incident).pop().map(|(event, counted)| HeadCount {
            at: event.at,
            counted,
            difference: counted.minus(tagged),
        });
        Tarps { tagged, head_count }
    }

    pub(super) fn head_counts(&self, incident: &Incident) -> Vec<HeadCountLine> {
        self.counted(incident).into_iter().map(|(event, counted)| HeadCountLine { at: event.at, counted }).collect()
    }

    pub(super) fn counted<'a>(&'a self, incident: &'a Incident) -> Vec<(&'a Event, PerTarp)> {
        let counted =
            |event: &'a Event| if let Fact::TarpsCounted(counted) = event.fact { Some((event, counted)) } else { None };
        self.scene_events(incident).into_iter().filter_map(counted).collect()
    }

    /// In turn, so that each follows all that its author had seen.
    pub(crate) fn scene_events<'a>(&'a self, incident: &'a Incident) -> Vec<&'a Event> {
        let events = self.files(incident).flat_map(|filed| &filed.scene).map(AsRef::as_ref);
        let mut events: Vec<&Event> = events.filter(|event| self.ledger.counts(event)).collect();
        events.sort_unstable_by_key(|event| event.turn());
        events
    }
}
