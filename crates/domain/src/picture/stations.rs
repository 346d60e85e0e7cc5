//! Who belongs: the Control Facility, and the tablets that it has enrolled or revoked.

use std::collections::BTreeSet;

use serde::Serialize;
use ts_rs::TS;

use super::{Event, HistoryLine, Picture};
use crate::{EntryId, Fact, IncidentId, InviteId, StationId, Timestamp};

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Tablet {
    pub id: StationId,
    pub name: String,
    pub enrolled_at: Timestamp,
    pub revoked: bool,
    /// For a guest: which incident, and who admitted it.
    pub guest_of: Option<String>,
    pub admitted_to: Vec<IncidentId>,
    /// What it wrote after it was revoked. None of this is in the picture until the Control Facility accepts it.
    pub held: Vec<HistoryLine>,
}

impl Picture {
    pub fn control(&self) -> Option<StationId> {
        self.ledger.control()
    }

    pub fn control_name(&self) -> Option<&str> {
        self.facility_name(self.control()?)
    }

    pub fn facility_name(&self, facility: StationId) -> Option<&str> {
        match &self.control_names.iter().filter(|event| event.author == facility).max_by_key(|event| event.turn())?.fact
        {
            Fact::ControlNamed { name } => Some(name),
            _ => None,
        }
    }

    pub fn founder(&self) -> Option<StationId> {
        self.ledger.founder
    }

    /// The account that recorded an entry at the Control Facility.
    pub fn account_behind(&self, entry: EntryId) -> Option<&str> {
        self.ledger.event(entry).filter(|event| self.ledger.by_own_control(event))?.by.as_deref()
    }

    pub fn is_revoked(&self, station: StationId) -> bool {
        self.ledger.is_revoked(station)
    }

    /// The station that an enrolment code has been spent on.
    pub fn invited_by(&self, code: InviteId) -> Option<StationId> {
        self.ledger.standings.values().flatten().find_map(|event| match event.fact {
            Fact::Enrolled { station, invite, .. } | Fact::Linked { station, invite, .. } if invite == code => {
                Some(station)
            }
            _ => None,
        })
    }

    pub fn station_name(&self, station: StationId) -> String {
        if self.is_facility(station) {
            let unnamed = || {
                if self.ledger.neighbours.is_empty() {
                    "Control".to_owned()
                } else {
                    format!("Control {}", station.short()[..4].to_uppercase())
                }
            };
            return self.facility_name(station).map_or_else(unnamed, str::to_owned);
        }
        match self.entrance(station).map(|event| &event.fact) {
            Some(Fact::Enrolled { name, .. } | Fact::Admitted { name, .. }) => name.clone(),
            _ if self.ledger.bears_on_guests(station) => "Host tablet".to_owned(),
            _ => "This tablet".to_owned(),
        }
    }

    /// In order of enrolment.
    pub fn tablets(&self) -> Vec<Tablet> {
        let stations = self.ledger.standings.keys().chain(self.ledger.admitted.keys());
        let stations = stations.filter(|station| self.ledger.neighbour_of(**station).is_none());
        let mut enrolments: Vec<(StationId, &Event)> =
            stations.filter_map(|station| Some((*station, self.entrance(*station)?))).collect();
        enrolments.sort_by_key(|(_, event)| event.turn());
        enrolments.dedup_by_key(|(station, _)| *station);
        let tablet = |(id, event): (StationId, &Event)| Tablet {
            id,
            name: self.station_name(id),
            enrolled_at: event.at,
            revoked: self.is_revoked(id),
            guest_of: event.scope.incident().map(|incident| {
                let name = self.incident(incident).map_or("an incident", |incident| incident.name());
                format!("{name}, admitted by {}", self.station_name(event.author))
            }),
            admitted_to: self
                .ledger
                .sound_admissions(id)
                .filter_map(|admission| admission.scope.incident())
                .collect::<BTreeSet<_>>()
                .into_iter()
                .collect(),
            held: self.held(id),
        };
        enrolments.into_iter().map(tablet).collect()
    }

    /// Its enrolment, or else its admission.
    fn entrance(&self, station: StationId) -> Option<&Event> {
        self.ledger
            .enrolment(station)
            .or_else(|| self.ledger.admissions(station).max_by_key(|event| (event.is_direct_admission(), event.turn())))
    }

    fn held(&self, station: StationId) -> Vec<HistoryLine> {
        if !self.is_revoked(station) && !self.ledger.is_guest(station) {
            return Vec::new();
        }
        let events = self.ledger.heads_of(station).flat_map(|head| self.ledger.events(head.id.0));
        let mut held: Vec<&Event> = events.map(AsRef::as_ref).filter(|event| self.ledger.is_held(event)).collect();
        held.sort_by_key(|event| event.turn());
        held.into_iter().map(|event| self.line(event, None)).collect()
    }
}
