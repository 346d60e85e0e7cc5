//! What stations and people are called.

use super::Picture;
use crate::log::{
    event::Event,
    fact::Fact,
    id::{EntryId, StationId},
};

impl Picture {
    /// Whose word an entry is.
    pub(crate) fn source_of(&self, event: &Event) -> String {
        if self.ledger.radio_copies.is_copy(event) {
            "Amateur radio".to_owned()
        } else {
            self.station_name(event.author)
        }
    }

    pub(crate) fn person(&self, event: &Event) -> String {
        event.by.clone().unwrap_or_else(|| self.station_name(event.author))
    }

    pub fn control_name(&self) -> Option<&str> {
        self.facility_name(self.control()?)
    }

    pub fn facility_name(&self, facility: StationId) -> Option<&str> {
        match &self
            .network
            .facility_names
            .iter()
            .filter(|event| event.author == facility)
            .max_by_key(|event| event.sequence())?
            .fact
        {
            Fact::ControlNamed { name } => Some(name),
            _ => None,
        }
    }

    /// The account that recorded an entry at the Control Facility.
    pub fn account_behind(&self, entry: EntryId) -> Option<&str> {
        self.ledger.event(entry).filter(|event| self.ledger.by_own_control(event))?.by.as_deref()
    }

    pub fn station_name(&self, station: StationId) -> String {
        if self.is_facility(station) {
            let unnamed = || {
                if self.ledger.members.neighbours.is_empty() {
                    "Control".to_owned()
                } else {
                    format!("Control {}", station.short()[..4].to_uppercase())
                }
            };
            return self.facility_name(station).map_or_else(unnamed, str::to_owned);
        }
        match self.entrance(station).map(|event| &event.fact) {
            Some(Fact::Enrolled { name, .. } | Fact::Admitted { name, .. }) => name.clone(),
            _ if self.ledger.members.bears_on_guests(station) => "Host tablet".to_owned(),
            _ => "This tablet".to_owned(),
        }
    }

    /// Its enrolment, or else its admission.
    pub(crate) fn entrance(&self, station: StationId) -> Option<&Event> {
        self.ledger.members.enrolment(station).or_else(|| {
            self.ledger.members.admissions(station).max_by_key(|event| (event.is_direct_admission(), event.sequence()))
        })
    }
}
