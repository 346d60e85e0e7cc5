//! Destinations, capacity, loading and departures.

use std::collections::HashSet;

use super::{Desk, Draft, Refusal, boarding::shared_hospital, limits};
use crate::{CrewRecord, Disposition, Fact, Mode, PatientFact, PatientId, PerTarp, Stage};

impl Desk<'_> {
    pub(super) fn request(&mut self, tags: &[String], unit: Option<String>, mode: Option<Mode>) -> Result<(), Refusal> {
        let unit = limits::optional("unit", unit.as_deref(), limits::NAME_CHARACTERS)?;
        // A known aircraft makes it a request by air.
        let (unit, mode) = match unit.map(|unit| self.unit(&unit, mode)).transpose()? {
            Some((unit, mode)) => (Some(unit), Some(mode)),
            None => (None, mode),
        };
        let keys = self.known_keys(tags)?;
        self.about_each(&keys, &PatientFact::Requested { unit, mode })?;
        // One typed in at the Control Facility needs no alarm there.
        if self.picture.control() == Some(self.context.station) {
            self.about_each(&keys, &PatientFact::RequestSeen)
        } else {
            Ok(())
        }
    }

    pub(super) fn assign(&mut self, tags: &[String], hospital: &str) -> Result<(), Refusal> {
        let (keys, hospital) = (self.known_keys(tags)?, self.hospital(hospital)?);
        keys.iter().try_for_each(|key| self.give_destination(key, &hospital))
    }

    pub(super) fn report_capacity(&mut self, hospital: &str, capacity: PerTarp) -> Result<(), Refusal> {
        let hospital = self.hospital(hospital)?;
        let after = self.picture.bearing_on_report(self.incident, &hospital);
        let scope = self.capacity_scope();
        let fact = Fact::CapacityReported { hospital, capacity: limits::heads("capacity", capacity)? };
        self.drafts.push(Draft::new(scope, fact, after));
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
        let eta_minutes = eta(eta_minutes)?;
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

    pub(super) fn divert(
        &mut self,
        tags: &[String],
        hospital: &str,
        eta_minutes: Option<u32>,
        reason: Option<String>,
    ) -> Result<(), Refusal> {
        let keys = self.known_keys(tags)?;
        if let Some(patient) =
            keys.iter().filter_map(|key| self.incident.patient(key)).find(|one| one.destination.departure.is_none())
        {
            return Err(Refusal::new(format!("{} has not departed. Assign a new destination instead.", patient.label)));
        }
        let reason = limits::optional("reason", reason.as_deref(), limits::NOTE_CHARACTERS)?;
        self.about_each(
            &keys,
            &PatientFact::Diverted { hospital: self.hospital(hospital)?, eta_minutes: eta(eta_minutes)?, reason },
        )
    }

    pub(super) fn reorder(&mut self, tag: &str, place: u32) -> Result<(), Refusal> {
        let (_, patient) = self.known(tag)?;
        let mut line: Vec<PatientId> =
            self.picture.loading_order(self.incident).into_iter().map(|one| one.id.clone()).collect();
        let from = line.iter().position(|id| *id == patient.id);
        let from = from.ok_or_else(|| Refusal::new(format!("{} is not ready to load.", patient.label)))?;
        let (moved, to) = (line.remove(from), (place.max(1) as usize - 1).min(line.len()));
        line.insert(to, moved);
        line.truncate(limits::LOADING_LINE);
        if from == to { Ok(()) } else { self.note(Fact::LoadingOrdered(line)) }
    }

    pub(super) fn stage_unit(
        &mut self,
        unit: &str,
        mode: Option<Mode>,
        agency: Option<String>,
        kind: Option<String>,
    ) -> Result<(), Refusal> {
        let (unit, mode) = self.unit(unit, mode)?;
        let agency = limits::optional("agency", agency.as_deref(), limits::NAME_CHARACTERS)?;
        self.note(Fact::UnitStaged {
            unit,
            mode,
            agency,
            kind: limits::optional("type of unit", kind.as_deref(), limits::NAME_CHARACTERS)?,
        })
    }

    pub(super) fn release(
        &mut self,
        tag: &str,
        disposition: Option<Disposition>,
        reason: Option<String>,
        record: Option<CrewRecord>,
    ) -> Result<(), Refusal> {
        let (key, patient) = self.known(tag)?;
        if matches!(patient.destination.stage, Stage::Departed | Stage::Arrived) {
            return Err(Refusal::new(format!("{} has left the scene. Undo the departure first.", patient.label)));
        }
        let reason = limits::optional("reason", reason.as_deref(), limits::NOTE_CHARACTERS)?;
        self.about(&key, PatientFact::Released { disposition: disposition.unwrap_or(Disposition::Released), reason })?;
        record.map_or(Ok(()), |record| self.crew_record(tag, &record))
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
            Some((known, last_mode)) => (known, mode.unwrap_or(last_mode)),
            None => (name, mode.unwrap_or(Mode::Ground)),
        })
    }

    pub(super) fn about_each(&mut self, keys: &[PatientId], fact: &PatientFact) -> Result<(), Refusal> {
        keys.iter().try_for_each(|key| self.about(key, fact.clone()))
    }

    pub(super) fn known_keys(&self, tags: &[String]) -> Result<Vec<PatientId>, Refusal> {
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

fn eta(minutes: Option<u32>) -> Result<Option<u32>, Refusal> {
    limits::within("ETA in minutes", minutes, 0..=limits::ETA_MINUTES)
}
