//! Whom a command or a question is about, when a hospital may be the one that asks.

use crate::{
    command::drafting::Drafting,
    hospital::arrivals,
    incident::Incident,
    names::HospitalName,
    patient::{Patient, tag::PatientId},
    refusal::Refusal,
};

/// A hospital finds only its own.
pub fn patient<'a>(incident: &'a Incident, key: &PatientId, hospital: Option<&str>) -> Option<&'a Patient> {
    let is_own = |patient: &&Patient| hospital.is_none_or(|own| patient.trip_to(HospitalName::of(own)).is_some());
    incident.patient(key).filter(is_own)
}

pub(crate) fn named<'a>(
    drafting: &Drafting<'a>,
    tag: &str,
    hospital: Option<String>,
) -> Result<(PatientId, &'a Patient), Refusal> {
    if let Some(hospital) = drafting.optional_hospital(hospital)? {
        arrivals::bound_for(drafting, &[tag.to_owned()], HospitalName::of(&hospital))?;
    }
    drafting.known(tag)
}
