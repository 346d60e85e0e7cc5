//! Who belongs: the Control Facility, and the tablets that it has enrolled or revoked.

use std::collections::BTreeSet;

use serde::Serialize;
use ts_rs::TS;

use super::reach;
use crate::{
    archive::listing,
    incident::Incident,
    log::{
        event::Event,
        id::{IncidentId, StationId},
    },
    picture::Picture,
    review::history::{self, HistoryLine},
    time::Timestamp,
};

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

/// The stations that have recorded something in an incident, or were admitted to it.
pub fn contributors(picture: &Picture, incident: &Incident) -> BTreeSet<StationId> {
    let guests = reach::guests_of(picture, &incident.members).into_iter().map(|(station, _)| station);
    picture.last_of_each_log(incident).map(|event| event.author).chain(guests).collect()
}

/// In order of enrolment.
pub fn tablets(picture: &Picture) -> Vec<Tablet> {
    let stations = picture.ledger.members.ours.keys().chain(picture.ledger.members.admitted.keys());
    let stations = stations.filter(|station| picture.ledger.members.neighbour_of(**station).is_none());
    let mut enrolments: Vec<(StationId, &Event)> =
        stations.filter_map(|station| Some((*station, picture.entrance(*station)?))).collect();
    enrolments.sort_by_key(|(_, event)| event.sequence());
    enrolments.dedup_by_key(|(station, _)| *station);
    let tablet = |(id, event): (StationId, &Event)| Tablet {
        id,
        name: picture.station_name(id),
        enrolled_at: event.at,
        revoked: picture.is_revoked(id),
        guest_of: event.scope.incident().map(|incident| {
            let name = listing::name_of(picture, incident).unwrap_or("an incident");
            format!("{name}, admitted by {}", picture.station_name(event.author))
        }),
        admitted_to: picture
            .ledger
            .sound_admissions(id)
            .filter_map(|admission| admission.scope.incident())
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect(),
        held: held_apart(picture, id),
    };
    enrolments.into_iter().map(tablet).collect()
}

fn held_apart(picture: &Picture, station: StationId) -> Vec<HistoryLine> {
    if !picture.is_revoked(station) && !picture.ledger.members.is_guest(station) {
        return Vec::new();
    }
    // Nothing that is held is archived.
    let logs =
        picture.ledger.logs.in_memory.all().filter(|log| log.events.last().is_some_and(|own| own.author == station));
    let events = logs.flat_map(|log| &log.events);
    let mut held: Vec<&Event> = events.map(AsRef::as_ref).filter(|event| picture.ledger.is_held(event)).collect();
    held.sort_by_key(|event| event.sequence());
    held.into_iter().map(|event| history::history_line(picture, event, None)).collect()
}
