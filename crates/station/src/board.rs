//! What a screen shows: the station, its link, and one incident. After the first, a board carries only the patients
//! who have changed.

use serde::Serialize;
use tarpline_domain::{
    DrillPart, Figures, Incident, IncidentId, Patient, PatientId, Picture, Scene, StationId, Summary,
    control::figures,
    drill::parts,
    incident::{scene, summary},
    patient::moves::{self, Moves},
    radio::calls,
    stations::sharing,
    transport::requests,
};
use tarpline_journal::KeyStorage;
use ts_rs::TS;

use crate::{
    links::{
        state::Peers,
        status::{self, Link, NeighbourInTouch},
    },
    store::{photos, view::View},
    threads::locked,
};

const MOVES: &str = "/moves";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    Tablet,
    Control,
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
    /// For the desk, which shows them beside the scene's. In a reply of their own, they could be of another moment.
    pub figures: Option<Figures>,
    /// Give this back as `since`.
    pub stamp: String,
    /// Or give this, to get `moves` in place of `by_priority`. The board then costs only what has changed.
    pub stamp_for_moves: String,
    /// Whether `changed` is everyone.
    pub whole: bool,
    pub changed: Vec<&'a Patient>,
    /// Everyone who is counted, the most urgent first.
    pub by_priority: Vec<&'a PatientId>,
    pub moves: Option<Moves<'a>>,
    pub undone: Vec<PatientId>,
    /// Patients whose request for a destination has not reached the Control Facility.
    pub undelivered: Vec<PatientId>,
    /// Of any incident. They follow the records, and are not counted with them.
    pub photos_unsent: usize,
}

/// `changes` must have been read before the view was taken.
pub fn board<'a>(
    view: &'a View,
    peers: &Peers,
    changes: u32,
    incident: Option<IncidentId>,
    since: Option<&str>,
) -> Board<'a> {
    let (picture, open) = (&view.picture, view.picture.current_incidents().into_iter());
    Board {
        changes,
        id: view.id(),
        role: if view.is_control() { Role::Control } else { Role::Tablet },
        name: picture.station_name(view.id()),
        is_guest: view.is_visit() || view.settings.is_former,
        control_name: picture.control_name(),
        link: status::link(view, peers),
        key_in_file: view.key_storage() == Some(KeyStorage::File),
        unreadable: picture.unreadable(),
        forks: view.settings.forks,
        open: open.map(|incident| summary_for_alarms(picture, peers, incident)).collect(),
        neighbours: status::neighbours_in_touch(view, peers),
        incident: incident
            .and_then(|id| picture.incident(id))
            .map(|incident| incident_board(view, peers, incident, since)),
    }
}

/// Its alarms are another desk's to hear only while that one has control and is in touch.
pub(crate) fn is_worked_elsewhere(picture: &Picture, peers: &Peers, incident: &Incident) -> bool {
    let holder = sharing::in_control(picture, incident).filter(|holder| Some(*holder) != picture.control());
    holder.is_some_and(|holder| locked(&peers.delivery).is_linked_with(holder))
}

fn summary_for_alarms(picture: &Picture, peers: &Peers, incident: &Incident) -> Summary {
    let summary = summary::summary(incident);
    if is_worked_elsewhere(picture, peers, incident) || parts::plays(picture, incident, DrillPart::Control) {
        Summary { unseen: Vec::new(), ..summary }
    } else {
        summary
    }
}

fn incident_board<'a>(view: &View, peers: &Peers, incident: &'a Incident, since: Option<&str>) -> IncidentBoard<'a> {
    let series = format!("{}/{}/", view.epoch, incident.id);
    let (stamp, wants_moves) =
        (format!("{series}{}", view.picture.revision()), since.is_some_and(|own| own.ends_with(MOVES)));
    let since: Option<u64> = since.and_then(|stamp| stamp.strip_prefix(&series)?.trim_end_matches(MOVES).parse().ok());
    let moves = since.and_then(|revision| moves::since(incident, revision));
    let (since, moves) = (since.filter(|_| moves.is_some()), moves.filter(|_| wants_moves));
    let by_priority = if moves.is_some() { Vec::new() } else { incident.by_priority() };
    let undelivered = requests::requests_ahead(&view.picture, incident, |log| status::delivered(view, peers, log));
    let mut scene = scene::scene(&view.picture, incident);
    if !undelivered.is_empty() {
        scene.request_call = calls::unheard_call(&view.picture, incident, &undelivered).or(scene.request_call);
    }
    IncidentBoard {
        figures: view.is_control().then(|| figures::figures(&view.picture, incident, &scene.hospitals)),
        scene,
        stamp_for_moves: format!("{stamp}{MOVES}"),
        stamp,
        whole: since.is_none(),
        changed: incident.changed_since(since.unwrap_or(0)).collect(),
        by_priority: by_priority.into_iter().map(|patient| &patient.id).collect(),
        moves,
        undone: incident.undone_patients(),
        undelivered: Vec::from_iter(undelivered),
        photos_unsent: photos::owed(view).len(),
    }
}
