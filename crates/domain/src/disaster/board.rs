//! An incident as those who run the larger disaster see it. It holds no patient.

use serde::Serialize;
use ts_rs::TS;

use super::{
    damage::{self, Damage},
    evacuation::{self, Evacuation},
    notices::{self, Directive},
    sites::{self, Site},
};
use crate::{
    command_post::declaring::{self, Levels},
    dispatch::notifying::{self, Notifying},
    incident::{Incident, recent},
    log::id::IncidentId,
    names::HospitalName,
    picture::Picture,
    time::Timestamp,
};

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct DisasterBoard {
    pub id: IncidentId,
    pub name: String,
    pub drill: bool,
    pub closed: bool,
    pub levels: Levels,
    pub notices: Vec<Directive>,
    pub notifications: Vec<Notifying>,
    pub damage: Vec<Damage>,
    /// The hospitals that can be asked for an assessment, and what one may report.
    pub hospitals: Vec<String>,
    pub problems: Vec<String>,
    pub sites: Vec<SiteCount>,
    pub site_kinds: Vec<String>,
    pub evacuation: Option<Evacuation>,
}

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct SiteCount {
    pub name: String,
    pub kind: String,
    pub location: Option<String>,
    pub is_closed: bool,
    pub coming: usize,
    pub here: usize,
    pub gone: usize,
}

pub fn board(picture: &Picture, incident: &Incident) -> DisasterBoard {
    let count = |Site { name, kind, location, is_closed, coming, here, gone, .. }| SiteCount {
        name,
        kind,
        location,
        is_closed,
        coming: coming.len(),
        here: here.len(),
        gone,
    };
    DisasterBoard {
        id: incident.id,
        name: incident.name().to_owned(),
        drill: incident.drill,
        closed: incident.closed,
        levels: declaring::levels(picture, incident),
        notices: notices::directives(picture, incident),
        notifications: notifying::notifications(picture, incident),
        damage: damage::damage(picture, incident),
        hospitals: damage::to_ask(incident),
        problems: damage::problems(picture, incident).to_vec(),
        sites: sites::sites(picture, incident).into_iter().map(count).collect(),
        site_kinds: sites::kinds(picture, incident).to_vec(),
        evacuation: evacuation::evacuation(picture, incident),
    }
}

/// Of the open incidents and those just closed. A hospital is given those of its plan, with nothing of another hospital's.
pub fn boards(picture: &Picture, hospital: Option<&str>, now: Timestamp) -> Vec<DisasterBoard> {
    let is_theirs = |incident: &&Incident| hospital.is_none_or(|own| incident.plan.hospital(own).is_ok());
    let current = recent::current(picture, now).into_iter().filter(is_theirs);
    let mut boards = Vec::from_iter(current.map(|incident| board(picture, incident)));
    let Some(own) = hospital.map(HospitalName::of) else { return boards };
    for board in &mut boards {
        board.damage.retain(|one| own.is(&one.hospital));
        board.notices.retain(|one| one.is_in_force && !board.closed);
        board.evacuation.take_if(|one| !own.is(&one.hospital));
        board.notifications.clear();
    }
    boards
}
