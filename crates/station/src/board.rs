//! What a screen shows: the station, its link, and one incident. After the first, a board carries only the patients
//! who have changed.

use serde::Serialize;
use tarpline_domain::{Incident, IncidentId, Patient, PatientId, Scene, StationId, Summary, Timestamp};
use tarpline_journal::KeyStorage;
use ts_rs::TS;

use crate::{Error, Records, neighbours::NeighbourInTouch};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    Tablet,
    Control,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum LinkState {
    Unenrolled,
    Unlinked,
    Linked,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Link {
    pub state: LinkState,
    /// Records on this tablet that the Control Facility is not known to hold.
    pub waiting: u32,
    /// Those of them that no other tablet is known to hold either.
    pub only_here: u32,
    /// Records made as another agency's guest, which are still on this tablet alone.
    pub for_hosts: u32,
    /// How many tablets this one is linked with just now.
    pub nearby: usize,
    pub reached_at: Option<Timestamp>,
    /// Why there is no link, when it is more than being out of reach.
    pub trouble: Option<String>,
    pub address: Option<String>,
    /// The neighbouring Control Facility that stands in while this tablet's own is out of reach.
    pub stand_in: Option<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Board<'a> {
    /// Give this to `wait`, to hear of the next change.
    pub changes: u32,
    pub id: StationId,
    pub role: Role,
    pub name: String,
    /// Working in another agency's incident.
    pub is_guest: bool,
    pub control_name: Option<&'a str>,
    pub link: Link,
    pub key_in_file: bool,
    /// Records from a newer version, kept and relayed but not shown.
    pub unreadable: u32,
    /// Records that contradicted what their author had already signed.
    pub forks: u32,
    /// With any closed incident that has had news since.
    pub open: Vec<Summary>,
    pub neighbours: Vec<NeighbourInTouch>,
    pub incident: Option<IncidentBoard<'a>>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct IncidentBoard<'a> {
    pub scene: Scene,
    /// Give this back as `since`.
    pub stamp: String,
    /// Whether `changed` is everyone.
    pub whole: bool,
    pub changed: Vec<&'a Patient>,
    /// Everyone who is counted, the most urgent first.
    pub by_priority: Vec<&'a PatientId>,
    pub undone: Vec<PatientId>,
    /// Patients whose request for a destination has not reached the Control Facility.
    pub undelivered: Vec<PatientId>,
}

impl Records {
    pub fn link(&self) -> Link {
        let stand_in = self.stand_in().map(|neighbour| self.picture.station_name(neighbour));
        let state = match (&self.control, &self.delivery.outcome) {
            (None, _) => LinkState::Unenrolled,
            (_, Some(Ok(()))) => LinkState::Linked,
            _ if stand_in.is_some() => LinkState::Linked,
            _ => LinkState::Unlinked,
        };
        Link {
            state,
            stand_in,
            waiting: self.waiting(),
            only_here: self.only_here(),
            for_hosts: self.delivery.owed_to_hosts.values().fold(0, |sum, count| sum.saturating_add(*count)),
            nearby: self.nearby.linked().count(),
            reached_at: self.delivery.reached_at,
            trouble: self.delivery.outcome.clone().and_then(Result::err).flatten(),
            address: self.control.as_ref().and_then(|control| Some(control.address.as_ref()?.to_string())),
        }
    }

    pub fn board(&self, incident: Option<IncidentId>, since: Option<&str>) -> Result<Board<'_>, Error> {
        let open = self.picture.current_incidents().into_iter();
        Ok(Board {
            changes: self.changes,
            id: self.id(),
            role: if self.is_control() { Role::Control } else { Role::Tablet },
            name: self.picture.station_name(self.id()),
            is_guest: self.visit.is_some(),
            control_name: self.picture.control_name(),
            link: self.link(),
            key_in_file: self.journal.key_storage() == Some(KeyStorage::File),
            unreadable: self.picture.unreadable(),
            forks: self.journal.forks()?,
            open: open.map(|incident| self.summary_for_alarms(incident)).collect(),
            neighbours: self.neighbours(),
            incident: incident
                .and_then(|id| self.picture.incident(id))
                .map(|incident| self.incident_board(incident, since)),
        })
    }

    fn incident_board<'a>(&self, incident: &'a Incident, since: Option<&str>) -> IncidentBoard<'a> {
        let series = format!("{}/{}/", self.epoch, incident.id);
        let since: Option<u64> = since.and_then(|stamp| stamp.strip_prefix(&series)?.parse().ok());
        IncidentBoard {
            scene: self.picture.scene(incident),
            stamp: format!("{series}{}", self.picture.revision()),
            whole: since.is_none(),
            changed: incident.changed_since(since.unwrap_or(0)).collect(),
            by_priority: incident.by_priority().into_iter().map(|patient| &patient.id).collect(),
            undone: incident.undone_patients(),
            undelivered: Vec::from_iter(self.picture.requests_ahead(incident, |log| self.delivered(log))),
        }
    }
}
