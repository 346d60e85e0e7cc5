//! Loading, departures, diversions and releases.

pub(crate) mod correction;

use super::{boarding::shared_hospital, mode::Mode, unit_names::unit_on_scene};
use crate::{
    command::{drafting::Drafting, limits},
    hospital::status::Outcome,
    log::patient_fact::PatientFact,
    names::{HospitalName, UnitName},
    patient::{Patient, finding, tag::PatientId},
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
    let (unit, mode) = unit_on_scene(drafting, unit, mode)?;
    let hospital = drafting.optional_hospital(hospital)?;
    drafting.about_each(&drafting.keys_on_scene(tags)?, &PatientFact::Loaded { unit, mode, hospital })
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
    let (unit, mode) = unit_on_scene(drafting, unit, mode)?;
    let eta_minutes = eta(eta_minutes)?;
    let keys = drafting.keys(tags, |tag| leaving(drafting, tag))?;
    let chosen = drafting.optional_hospital(hospital)?;
    // Whoever leaves a hospital does not go there.
    let arranged = Vec::from_iter(keys.iter().map(|key| {
        drafting.incident.patient(key).filter(|patient| patient.transfer.is_some() || !patient.is_leaving_hospital())
    }));
    // One vehicle goes to one place, so a patient with no destination rides to the others'.
    let shared = shared_hospital(arranged.iter().flatten().copied()).ok().flatten();
    keys.iter().zip(arranged).try_for_each(|(key, patient)| {
        let hospital = chosen.clone().or_else(|| patient?.next_trip().hospital.clone()).or(shared.clone());
        if drafting
            .incident
            .patient(key)
            .is_some_and(|patient| is_unannounced_transfer(drafting, patient, &unit, hospital.as_deref()))
        {
            drafting.about(key, PatientFact::Outcome(Outcome::Transferred))?;
            if drafting.incident.patients().any(|other| other.transportable) {
                drafting.query(
                    key,
                    "They had reached a hospital, so this is taken for a transfer. Was it someone from the scene?",
                )?;
            }
        }
        drafting.about(key, PatientFact::Departed { unit: unit.clone(), mode, hospital, eta_minutes })
    })
}

/// A label names only someone who can leave. Anything else may be a whole tag that this station has not heard of.
fn leaving(drafting: &Drafting, text: &str) -> Result<PatientId, Refusal> {
    match finding::named(drafting.picture, drafting.incident, text)? {
        (key, Some(patient)) if patient.transportable || patient.is_leaving_hospital() => {
            Ok(finding::on_scene(drafting.incident, key))
        }
        _ => Ok(finding::on_scene(drafting.incident, drafting.key(text)?)),
    }
}

/// A unit takes someone living from the hospital that they have reached. It is not a late word of how they got there.
fn is_unannounced_transfer(drafting: &Drafting, patient: &Patient, unit: &str, to: Option<&str>) -> bool {
    let trip = &patient.destination;
    let is_afterward = trip.arrived_at.is_some_and(|arrived| !drafting.is_late || drafting.at.since(arrived) >= 0);
    let is_second = match trip.departure.and_then(|first| drafting.picture.ledger.event(first)) {
        Some(first) => {
            trip.unit.as_deref().map(UnitName::of) != Some(UnitName::of(unit))
                || first.says(|first| first.sends_to() == trip.bound_for())
        }
        None => patient.began_at_door() && trip.arrived_at.is_some_and(|arrived| drafting.at.is_clearly_after(arrived)),
    };
    is_afterward
        && is_second
        && to.is_some_and(|to| !trip.is_bound_for(HospitalName::of(to)))
        && !(patient.is_leaving_hospital() || patient.has_died() || trip.outcome == Some(Outcome::Discharged))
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
    let (key, patient) = drafting.on_scene(tag)?;
    if patient.destination.stage.has_left() {
        return Err(Refusal::new(format!("{} has left the scene. Undo the departure first.", patient.label)));
    }
    let reason = limits::optional("reason", reason.as_deref(), limits::NOTE_CHARACTERS)?;

    drafting
        .about(&key, PatientFact::Released { disposition: disposition.unwrap_or(Disposition::Released), reason })?;
    record.map_or(Ok(()), |record| treatment::commands::crew_record(drafting, key.as_str(), &record))
}

pub(crate) fn eta(minutes: Option<u32>) -> Result<Option<u32>, Refusal> {
    limits::within("ETA in minutes", minutes, 0..=limits::ETA_MINUTES)
}
