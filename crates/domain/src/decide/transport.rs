//! Destinations, capacity, loading and departures.

use std::collections::HashSet;

use super::{Desk, Draft, Refusal, boarding::shared_hospital, limits};
use crate::{Fact, Mode, PatientFact, PatientId, PerTarp, Scope, Stage};

impl Desk<'_> {
    pub(super) fn request(&mut self, tags: &[String], unit: Option<String>, mode: Option<Mode>) -> Result<(), Refusal> {
        let unit = limits::optional("unit", unit.as_deref(), limits::NAME_CHARACTERS)?;
        self.about_each(&self.known_keys(tags)?, &PatientFact::Requested { unit, mode })
    }

    pub(super) fn assign(&mut self, tags: &[String], hospital: &str) -> Result<(), Refusal> {
        self.about_each(&self.known_keys(tags)?, &PatientFact::Assigned { hospital: self.hospital(hospital)? })
    }

    pub(super) fn report_capacity(&mut self, hospital: &str, capacity: PerTarp) -> Result<(), Refusal> {
        let hospital = self.hospital(hospital)?;
        let after = self.picture.bearing_on_report(self.incident, &hospital);
        let scope = if self.incident.drill { Scope::Incident(self.home) } else { Scope::Network };
        let fact = Fact::CapacityReported { hospital, capacity: limits::heads("capacity", capacity)? };
        self.drafts.push(Draft { scope, fact, after });
        Ok(())
    }

    pub(super) fn load(
        &mut self,
        tags: &[String],
        unit: &str,
        mode: Option<Mode>,
        hospital: Option<String>,
    ) -> Result<(), Refusal> {
        let (unit, mode) = self.unit(unit, mode)?;
        let hospital = self.optional_hospital(hospital)?;
        self.about_each(&self.known_keys(tags)?, &PatientFact::Loaded { unit, mode, hospital })
    }

    /// A departure is never refused for an unknown tag or a missing destination: the unit has gone either way.
    pub(super) fn depart(
        &mut self,
        tags: &[String],
        unit: &str,
        mode: Option<Mode>,
        hospital: Option<String>,
        eta_minutes: Option<u32>,
    ) -> Result<(), Refusal> {
        let (unit, mode) = self.unit(unit, mode)?;
        let eta_minutes = limits::at_most("ETA in minutes", eta_minutes, limits::ETA_MINUTES)?;
        let keys = self.keys(tags, |tag| self.incident.key(tag))?;
        let chosen = self.optional_hospital(hospital)?;
        let own = |key: &PatientId| self.incident.patient(key).and_then(|patient| patient.destination.hospital.clone());
        // One vehicle goes to one place, so a patient with no destination rides to the others'.
        let shared = shared_hospital(keys.iter().filter_map(|key| self.incident.patient(key))).ok().flatten();
        let hospitals: Vec<Option<String>> =
            keys.iter().map(|key| chosen.clone().or_else(|| own(key)).or(shared.clone())).collect();
        keys.iter().zip(hospitals).try_for_each(|(key, hospital)| {
            self.about(key, PatientFact::Departed { unit: unit.clone(), mode, hospital, eta_minutes })
        })
    }

    pub(super) fn release(&mut self, tag: &str, reason: Option<String>) -> Result<(), Refusal> {
        let (key, patient) = self.known(tag)?;
        if matches!(patient.destination.stage, Stage::Departed | Stage::Arrived) {
            return Err(Refusal::new(format!("{} has left the scene. Undo the departure first.", patient.label)));
        }
        let reason = limits::optional("reason", reason.as_deref(), limits::NOTE_CHARACTERS)?;
        self.about(&key, PatientFact::Released { reason })
    }

    pub(super) fn hospital(&self, name: &str) -> Result<String, Refusal> {
        Ok(self.incident.plan.hospital(name)?.name.clone())
    }

    fn optional_hospital(&self, name: Option<String>) -> Result<Option<String>, Refusal> {
        name.filter(|name| !name.trim().is_empty()).map(|name| self.hospital(&name)).transpose()
    }

    /// A known unit keeps its spelling and its mode.
    pub(super) fn unit(&self, name: &str, mode: Option<Mode>) -> Result<(String, Mode), Refusal> {
        let name = limits::name("unit", name)?;
        Ok(match self.picture.known_unit(self.incident, &name) {
            Some(unit) => (unit.name, mode.unwrap_or(unit.mode)),
            None => (name, mode.unwrap_or(Mode::Ground)),
        })
    }

    fn about_each(&mut self, keys: &[PatientId], fact: &PatientFact) -> Result<(), Refusal> {
        keys.iter().try_for_each(|key| self.about(key, fact.clone()))
    }

    fn known_keys(&self, tags: &[String]) -> Result<Vec<PatientId>, Refusal> {
        self.keys(tags, |tag| Ok(self.known(tag)?.0))
    }

    /// One key for each patient, however often they are named.
    fn keys(
        &self,
        tags: &[String],
        key: impl Fn(&str) -> Result<PatientId, Refusal>,
    ) -> Result<Vec<PatientId>, Refusal> {
        if !(1..=limits::PATIENTS_AT_ONCE).contains(&tags.len()) {
            return Err(Refusal::new(format!("Give from 1 to {} tags.", limits::PATIENTS_AT_ONCE)));
        }
        let mut keys: Vec<PatientId> = tags.iter().map(|tag| key(tag)).collect::<Result<_, _>>()?;
        let mut named = HashSet::new();
        keys.retain(|key| named.insert(self.incident.patient(key).map_or(key, |patient| &patient.id).clone()));
        Ok(keys)
    }
}
