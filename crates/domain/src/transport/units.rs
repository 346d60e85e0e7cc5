//! Units, and their times in and out of staging.

use foldhash::HashMap;
use serde::Serialize;
use ts_rs::TS;

use super::{
    mode::Mode,
    unit_names::{Namings, named_unit, staged_as},
    unit_state::{UnitState, unit_named},
};
use crate::{
    command::{drafting::Drafting, limits},
    incident::Incident,
    log::{event::Event, fact::Fact, patient_fact::PatientFact},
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
    let agency = limits::optional("agency", agency.as_deref(), limits::NAME_CHARACTERS)?;
    let unit = staged_as(drafting.picture, drafting.incident, &limits::name("unit", unit)?, agency.as_deref());
    let (unit, mode) = named_unit(drafting, &unit, mode)?;
    drafting.note(Fact::UnitStaged {
        unit,
        mode,
        agency,
        kind: limits::optional("type of unit", kind.as_deref(), limits::NAME_CHARACTERS)?,
    })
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
    let (namings, mut loadings) = (Namings::of(picture, incident), HashMap::default());
    for (event, (name, mode, state)) in mentions {
        let name = namings.meant(event, name.as_str());
        let place = *places.entry(UnitName::of(&name).key()).or_insert(units.len());
        if place == units.len() {
            units.push(Unit {
                name,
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
        if let Some((key, PatientFact::Loaded { .. })) = event.patient() {
            loadings.extend(incident.patient(key).map(|patient| (&patient.id, place)));
        }
    }
    let aboard = incident.by_priority_among(|patient| patient.transportable && patient.destination.unit.is_some());
    for patient in aboard {
        let named = patient.destination.unit.as_deref().and_then(|unit| places.get(&UnitName::of(unit).key()));
        if let Some(place) = loadings.get(&patient.id).or(named) {
            units[*place].loaded.push(patient.id.clone());
        }
    }
    units
}

pub(crate) fn leave_staging(drafting: &mut Drafting, unit: &str) -> Result<(), Refusal> {
    let (unit, _) = named_unit(drafting, unit, None)?;
    drafting.note(Fact::UnitLeftStaging { unit })
}
