//! Moving a patient on from the hospital where they are.

use super::status::Outcome;
use crate::{
    command::drafting::Drafting,
    log::patient_fact::PatientFact,
    names::HospitalName,
    patient::{Patient, tag::PatientId},
    refusal::Refusal,
    transport::{self, destination::Stage, mode::Mode},
};

/// The refusal says no more, since a hospital may be the one asking.
fn at<'a>(drafting: &Drafting<'a>, tag: &str, hospital: &str) -> Result<(PatientId, &'a Patient), Refusal> {
    let hospital = drafting.hospital(hospital)?;
    let is_there = |(_, patient): &(_, &Patient)| {
        patient.destination.stage == Stage::Arrived && patient.destination.is_bound_for(HospitalName::of(&hospital))
    };
    let found = drafting.known(tag).ok().filter(is_there);
    found.ok_or_else(|| Refusal::new(format!("That patient is not at {hospital}. Look at the list again.")))
}

pub(crate) fn request(drafting: &mut Drafting, tag: &str, hospital: &str, mode: Option<Mode>) -> Result<(), Refusal> {
    let (key, patient) = at(drafting, tag, hospital)?;
    if patient.has_died() || patient.destination.outcome == Some(Outcome::Discharged) {
        return Err(Refusal::new(format!("{} has died or been discharged. Correct that first.", patient.label)));
    }
    // The desk must hear of it, though it is written at the Control Facility.
    drafting.about(&key, PatientFact::Requested { unit: None, mode })
}

pub(crate) fn send(
    drafting: &mut Drafting,
    tag: &str,
    hospital: &str,
    unit: &str,
    to: Option<String>,
    eta_minutes: Option<u32>,
) -> Result<(), Refusal> {
    let (key, patient) = at(drafting, tag, hospital)?;
    let to = drafting.optional_hospital(to)?.or_else(|| patient.transfer.as_ref()?.hospital.clone());
    if to.as_deref().is_some_and(|to| patient.destination.is_bound_for(HospitalName::of(to))) {
        return Err(Refusal::new(format!("{} is there now. Choose another hospital.", patient.label)));
    }
    let (unit, mode) = transport::unit_names::named_unit(drafting, unit, patient.next_trip().requested_mode)?;
    drafting.about(&key, PatientFact::Outcome(Outcome::Transferred))?;
    drafting.about(
        &key,
        PatientFact::Departed { unit, mode, hospital: to, eta_minutes: transport::commands::eta(eta_minutes)? },
    )
}
