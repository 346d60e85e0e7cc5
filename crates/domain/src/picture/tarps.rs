//! Head counts, which stand beside the count of tagged patients. Neither overwrites the other.

use serde::Serialize;
use ts_rs::TS;

use super::{Event, Incident, Patient, Picture};
use crate::{Area, Fact, PatientFact, PerTarp, Timestamp};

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
    /// Those who have left each tarp since, less those who have come to it.
    pub gone_since: PerTarp,
    /// Counted, less the tagged and those gone since.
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
        let head_count = self.counted(incident).pop().map(|(event, counted)| {
            let (mut known, mut later) = (PerTarp::default(), PerTarp::default());
            for patient in incident.patients() {
                let tally = if patient.turn < event.turn() { &mut known } else { &mut later };
                self.held_during(event, patient).into_iter().for_each(|area| tally.add_one(area));
            }
            // Someone first recorded afterwards may be whom the count found, or may have come since.
            let then = |of: fn(&PerTarp) -> i32| of(&counted).clamp(of(&known), of(&known).saturating_add(of(&later)));
            let then = PerTarp {
                immediate: then(|one| one.immediate),
                delayed: then(|one| one.delayed),
                minor: then(|one| one.minor),
            };
            HeadCount { at: event.at, counted, gone_since: then.minus(tagged), difference: counted.minus(then) }
        });
        Tarps { tagged, head_count }
    }

    /// Where a head count should have found a patient, or else where they first were.
    fn held_during(&self, count: &Event, patient: &Patient) -> Option<Area> {
        if patient.events.last().is_none_or(|last| last.turn() < count.turn()) {
            return patient.held_at;
        }
        let (mut own, mut logged, mut has_left) = (None, None, false);
        for event in patient.events.iter().filter(|event| self.ledger.counts(event)) {
            if event.turn() > count.turn() && (own.or(logged).is_some() || has_left) {
                break;
            }
            match event.patient_fact()? {
                PatientFact::Triaged(category) => own = Some(category.area()),
                PatientFact::Moved(area) => logged = Some(*area),
                PatientFact::Loaded { .. }
                | PatientFact::Departed { .. }
                | PatientFact::Released { .. }
                | PatientFact::Arrived { .. } => has_left = true,
                _ => {}
            }
        }
        logged.or(own).filter(|_| !has_left)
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
