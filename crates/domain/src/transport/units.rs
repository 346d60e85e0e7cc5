//! Units, and their times in and out of staging.

use foldhash::HashMap;
use serde::Serialize;
use ts_rs::TS;

use super::{
    mode::Mode,
    unit_state::{UnitState, unit_named},
};
use crate::{
    command::{drafting::Drafting, limits},
    incident::Incident,
    log::{event::Event, fact::Fact},
    names::{UnitKey, UnitName},
    patient::tag::PatientId,
    picture::Picture,
    refusal::Refusal,
    time::Timestamp,
};

#[derive(Clone, Debug, Serialize, TS)]
pub struct Unit {
    pub name: String,
    pub mode: Mode,
    pub agency: Option<String>,
    /// Such as ALS, BLS or bus.
    pub kind: Option<String>,
    pub state: UnitState,
    pub since: Timestamp,
    /// Each time that it was in staging.
    pub visits: Vec<StagingTime>,
    pub loaded: Vec<PatientId>,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct StagingTime {
    pub time_in: Timestamp,
    pub time_out: Option<Timestamp>,
}

impl Unit {
    fn follow(&mut self, event: &Event, state: Option<UnitState>) {
        if let Fact::UnitStaged { agency, kind, .. } = &event.fact {
            (self.agency, self.kind) = (agency.clone().or(self.agency.take()), kind.clone().or(self.kind.take()));
        }
        let Some(state) = state else { return };
        let in_staging = self.visits.last_mut().filter(|visit| visit.time_out.is_none());
        match (state, in_staging) {
            (UnitState::Staged, None) => self.visits.push(StagingTime { time_in: event.at, time_out: None }),
            (UnitState::Working | UnitState::Departed, Some(visit)) => visit.time_out = Some(event.at),
            _ => {}
        }
        if state != self.state || state == UnitState::Departed {
            (self.state, self.since) = (state, event.at);
        }
    }
}

pub(crate) fn stage_unit(
    drafting: &mut Drafting,
    unit: &str,
    mode: Option<Mode>,
    agency: Option<String>,
    kind: Option<String>,
) -> Result<(), Refusal> {
    let (unit, mode) = named_unit(drafting, unit, mode)?;
    let agency = limits::optional("agency", agency.as_deref(), limits::NAME_CHARACTERS)?;
    drafting.note(Fact::UnitStaged {
        unit,
        mode,
        agency,
        kind: limits::optional("type of unit", kind.as_deref(), limits::NAME_CHARACTERS)?,
    })
}

/// A known unit keeps its spelling and its mode.
pub(crate) fn named_unit(drafting: &Drafting, name: &str, mode: Option<Mode>) -> Result<(String, Mode), Refusal> {
    let name = limits::name("unit", name)?;
    Ok(match known_unit(drafting.picture, drafting.incident, &name) {
        Some((known, last_mode)) => (known, mode.unwrap_or(last_mode)),
        None => (name, mode.unwrap_or(Mode::Ground)),
    })
}

/// Its name as it was first written, and its mode as it was last given.
pub(crate) fn known_unit(picture: &Picture, incident: &Incident, name: &str) -> Option<(String, Mode)> {
    let wanted = UnitName::of(name).key();
    let mentions = picture.entries_of(incident).filter_map(|entries| entries.units.get(&wanted)).flatten();
    let mentions = mentions.filter(|event| picture.ledger.is_in_force(event));
    let mentions = Vec::from_iter(mentions.filter_map(|event| Some((event.sequence(), unit_named(&event.fact)?))));
    let (_, (name, ..)) = mentions.iter().min_by_key(|(turn, _)| *turn)?;
    let modes = mentions.iter().filter_map(|(turn, (_, mode, _))| Some((*turn, (*mode)?)));
    Some((name.to_string(), modes.max_by_key(|(turn, _)| *turn).map_or(Mode::Ground, |(_, mode)| mode)))
}

/// In order of first mention.
pub fn units(picture: &Picture, incident: &Incident) -> Vec<Unit> {
    let about_patients = incident.patients().flat_map(|patient| &patient.events).map(AsRef::as_ref);
    let mut mentions: Vec<_> = (about_patients.chain(picture.scene_events(incident)))
        .filter_map(|event| Some((event, unit_named(&event.fact)?)))
        .filter(|(event, _)| picture.ledger.is_in_force(event))
        .collect();
    mentions.sort_unstable_by_key(|(event, _)| event.sequence());

    let mut units: Vec<Unit> = Vec::new();
    let mut places: HashMap<UnitKey, usize> = HashMap::default();
    for (event, (name, mode, state)) in mentions {
        let place = *places.entry(name.key()).or_insert(units.len());
        if place == units.len() {
            units.push(Unit {
                name: name.to_string(),
                mode: Mode::Ground,
                agency: None,
                kind: None,
                state: UnitState::Working,
                since: event.at,
                visits: Vec::new(),
                loaded: Vec::new(),
            });
        }
        units[place].mode = mode.unwrap_or(units[place].mode);
        units[place].follow(event, state);
    }
    let aboard = incident.by_priority_among(|patient| patient.transportable && patient.destination.unit.is_some());
    for patient in aboard {
        if let Some(place) = patient.destination.unit.as_deref().and_then(|unit| places.get(&UnitName::of(unit).key()))
        {
            units[*place].loaded.push(patient.id.clone());
        }
    }
    units
}

pub(crate) fn leave_staging(drafting: &mut Drafting, unit: &str) -> Result<(), Refusal> {
    drafting.note(Fact::UnitLeftStaging { unit: named_unit(drafting, unit, None)?.0 })
}
