//! Units, and their times in and out of staging.

use std::collections::HashMap;

use serde::Serialize;
use ts_rs::TS;

use super::{Event, Incident, Picture};
use crate::{Fact, Mode, PatientFact, PatientId, Timestamp, words::comparable};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum UnitState {
    Staged,
    /// Called up from staging, or loading.
    Working,
    /// It can always come back for another trip.
    Departed,
}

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
    pub visits: Vec<Visit>,
    pub loaded: Vec<PatientId>,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Visit {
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
            (UnitState::Staged, None) => self.visits.push(Visit { time_in: event.at, time_out: None }),
            (UnitState::Working | UnitState::Departed, Some(visit)) => visit.time_out = Some(event.at),
            _ => {}
        }
        if state != self.state || state == UnitState::Departed {
            (self.state, self.since) = (state, event.at);
        }
    }
}

impl Picture {
    /// Its name as it was first written, and its mode as it was last given.
    pub(crate) fn known_unit(&self, incident: &Incident, name: &str) -> Option<(String, Mode)> {
        let wanted = comparable(name);
        let mentions = self.files(incident).filter_map(|filed| filed.units.get(&wanted)).flatten();
        let mentions = mentions.filter(|event| self.ledger.counts(event));
        let mentions = Vec::from_iter(mentions.filter_map(|event| Some((event.turn(), unit_named(&event.fact)?))));
        let (_, (name, ..)) = mentions.iter().min_by_key(|(turn, _)| *turn)?;
        let modes = mentions.iter().filter_map(|(turn, (_, mode, _))| Some((*turn, (*mode)?)));
        Some(((*name).to_owned(), modes.max_by_key(|(turn, _)| *turn).map_or(Mode::Ground, |(_, mode)| mode)))
    }

    /// In order of first mention.
    pub fn units(&self, incident: &Incident) -> Vec<Unit> {
        let about_patients = incident.patients().flat_map(|patient| &patient.events).map(AsRef::as_ref);
        let mut mentions: Vec<_> = (about_patients.chain(self.scene_events(incident)))
            .filter_map(|event| Some((event, unit_named(&event.fact)?)))
            .filter(|(event, _)| self.ledger.counts(event))
            .collect();
        mentions.sort_unstable_by_key(|(event, _)| event.turn());

        let mut units: Vec<Unit> = Vec::new();
        let mut places: HashMap<String, usize> = HashMap::new();
        for (event, (name, mode, state)) in mentions {
            let place = *places.entry(comparable(name)).or_insert(units.len());
            if place == units.len() {
                units.push(Unit {
                    name: name.to_owned(),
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
            if let Some(place) = patient.destination.unit.as_deref().and_then(|unit| places.get(&comparable(unit))) {
                units[*place].loaded.push(patient.id.clone());
            }
        }
        units
    }
}

/// The unit that a fact names, with its mode and its state if the fact gives them.
pub(super) fn unit_named(fact: &Fact) -> Option<(&str, Option<Mode>, Option<UnitState>)> {
    match fact {
        Fact::UnitStaged { unit, mode, .. } => Some((unit, Some(*mode), Some(UnitState::Staged))),
        Fact::UnitLeftStaging { unit } => Some((unit, None, Some(UnitState::Working))),
        Fact::Patient(_, PatientFact::Requested { unit: Some(unit), mode }) => Some((unit, *mode, None)),
        Fact::Patient(_, PatientFact::Loaded { unit, mode, .. }) => Some((unit, Some(*mode), Some(UnitState::Working))),
        Fact::Patient(_, PatientFact::Departed { unit, mode, .. }) => {
            Some((unit, Some(*mode), Some(UnitState::Departed)))
        }
        _ => None,
    }
}
