//! Loading, departures, diversions and releases.

use super::{boarding::shared_hospital, mode::Mode, units};
use crate::{
    command::{drafting::Drafting, limits},
    log::patient_fact::PatientFact,
    patient::tag::PatientId,
    refusal::Refusal,
    treatment::{
        self,
        care::{CrewRecord, Disposition},
    },
};

pub(crate) fn load(
    drafting: &mut Drafting,
    tags: &[String],
    unit: &str,
    mode: Option<Mode>,
    hospital: Option<String>,
) -> Result<(), Refusal> {
    let (unit, mode) = units::named_unit(drafting, unit, mode)?;
    let hospital = drafting.optional_hospital(hospital)?;
    drafting.about_each(&drafting.known_keys(tags)?, &PatientFact::Loaded { unit, mode, hospital })
}

/// A departure is never refused for an unknown tag or a missing destination: the unit has gone either way.
pub(crate) fn depart(
    drafting: &mut Drafting,
    tags: &[String],
    unit: &str,
    mode: Option<Mode>,
    hospital: Option<String>,
    eta_minutes: Option<u32>,
) -> Result<(), Refusal> {
    let (unit, mode) = units::named_unit(drafting, unit, mode)?;
    let eta_minutes = eta(eta_minutes)?;
    let keys = drafting.keys(tags, |tag| drafting.incident.key(tag))?;
    let chosen = drafting.optional_hospital(hospital)?;
    let own = |key: &PatientId| drafting.incident.patient(key).and_then(|patient| patient.destination.hospital.clone());
    // One vehicle goes to one place, so a patient with no destination rides to the others'.
    let shared = shared_hospital(keys.iter().filter_map(|key| drafting.incident.patient(key))).ok().flatten();
    let hospitals: Vec<Option<String>> =
        keys.iter().map(|key| chosen.clone().or_else(|| own(key)).or(shared.clone())).collect();
    keys.iter().zip(hospitals).try_for_each(|(key, hospital)| {
        drafting.about(key, PatientFact::Departed { unit: unit.clone(), mode, hospital, eta_minutes })
    })
}

pub(crate) fn divert(
    drafting: &mut Drafting,
    tags: &[String],
    hospital: &str,
    eta_minutes: Option<u32>,
    reason: Option<String>,
) -> Result<(), Refusal> {
    let keys = drafting.known_keys(tags)?;
    if let Some(patient) =
        keys.iter().filter_map(|key| drafting.incident.patient(key)).find(|one| one.destination.departure.is_none())
    {
        return Err(Refusal::new(format!("{} has not departed. Assign a new destination instead.", patient.label)));
    }
    let reason = limits::optional("reason", reason.as_deref(), limits::NOTE_CHARACTERS)?;
    drafting.about_each(
        &keys,
        &PatientFact::Diverted { hospital: drafting.hospital(hospital)?, eta_minutes: eta(eta_minutes)?, reason },
    )
}

pub(crate) fn release(
    drafting: &mut Drafting,
    tag: &str,
    disposition: Option<Disposition>,
    reason: Option<String>,
    record: Option<CrewRecord>,
) -> Result<(), Refusal> {
    let (key, patient) = drafting.known(tag)?;
    if patient.destination.stage.has_left() {
        return Err(Refusal::new(format!("{} has left the scene. Undo the departure first.", patient.label)));
    }
    let reason = limits::optional("reason", reason.as_deref(), limits::NOTE_CHARACTERS)?;
    drafting
        .about(&key, PatientFact::Released { disposition: disposition.unwrap_or(Disposition::Released), reason })?;
    record.map_or(Ok(()), |record| treatment::commands::crew_record(drafting, tag, &record))
}

fn eta(minutes: Option<u32>) -> Result<Option<u32>, Refusal> {
    limits::within("ETA in minutes", minutes, 0..=limits::ETA_MINUTES)
}
