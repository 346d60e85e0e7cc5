//! Each patient's line of a hospital's critique: why the field and the hospital chose their categories, and the diagnosis.

use serde::Serialize;
use ts_rs::TS;

use super::diagnosis::Diagnosis;
use crate::{
    command::{drafting::Drafting, limits},
    hospital::walk_ins,
    incident::Incident,
    log::patient_fact::PatientFact,
    names::HospitalName,
    patient::{Patient, chart::Chart, tag::PatientId},
    picture::Picture,
    plan::{choices, upkeep::Criteria},
    refusal::Refusal,
    transport::destination::Destination,
    triage::category::Category,
    words::{comparable, quoted},
};

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct Diagnosed {
    pub patient: PatientId,
    pub label: String,
    pub hospital: String,
    pub injury: Option<String>,
    pub field_category: Option<Category>,
    pub hospital_category: Option<Category>,
    #[serde(flatten)]
    pub diagnosis: Diagnosis,
}

pub fn criteria<'a>(picture: &'a Picture, incident: &Incident) -> &'a Criteria {
    &choices::annex(picture, incident).criteria
}

pub fn diagnosis(picture: &Picture, patient: &Patient, hospital: HospitalName) -> Diagnosis {
    let chart = Chart::new(&patient.events, &picture.ledger);
    chart.events.iter().fold(Diagnosis::default(), |earlier, event| match event.patient_fact() {
        Some(PatientFact::Diagnosed { hospital: own, diagnosis }) if hospital.is(own) => diagnosis.over(earlier),
        _ => earlier,
    })
}

/// Each patient at each hospital that they have left for. With `hospital`, only its own.
pub fn diagnoses(picture: &Picture, incident: &Incident, hospital: Option<&str>) -> Vec<Diagnosed> {
    let line = |patient: &Patient, trip: &Destination| {
        let own =
            trip.bound_for().filter(|own| trip.stage.has_left() && hospital.is_none_or(|wanted| own.is(wanted)))?;
        Some(Diagnosed {
            patient: patient.id.clone(),
            label: patient.label.clone(),
            hospital: own.to_string(),
            injury: patient.details.injury.clone(),
            field_category: walk_ins::field_category(picture, patient),
            hospital_category: trip.hospital_category,
            diagnosis: diagnosis(picture, patient, own),
        })
    };
    let patients = incident.in_sequence().into_iter();
    patients.flat_map(|patient| patient.trips().filter_map(move |trip| line(patient, trip))).collect()
}

fn among(what: &str, given: Option<String>, known: &[String]) -> Result<Option<String>, Refusal> {
    let find = |given: String| match known.iter().find(|own| comparable(own) == comparable(&given)) {
        _ if given.trim().is_empty() => Ok(String::new()),
        Some(own) => Ok(own.clone()),
        None => Err(Refusal::new(format!(
            "The plan has no {what} criterion {}. It has: {}.",
            quoted(&given),
            known.join(", ")
        ))),
    };
    given.map(find).transpose()
}

/// The refusal says no more, since a hospital may be the one asking.
pub(crate) fn diagnose(drafting: &mut Drafting, tag: &str, hospital: &str, given: Diagnosis) -> Result<(), Refusal> {
    let (hospital, known) = (drafting.hospital(hospital)?, criteria(drafting.picture, drafting.incident));
    let is_theirs = |(_, one): &(_, &Patient)| one.trips().any(|trip| trip.is_bound_for(HospitalName::of(&hospital)));
    let found = drafting.known(tag).ok().filter(is_theirs);
    let (key, _) = found.ok_or_else(|| Refusal::new(format!("That patient was not sent to {hospital}.")))?;
    let diagnosis = Diagnosis {
        field_criteria: among("field", given.field_criteria, &known.field)?,
        hospital_criteria: among("hospital", given.hospital_criteria, &known.hospital)?,
        diagnosis: given
            .diagnosis
            .map(|text| limits::text("diagnosis", &text, limits::MESSAGE_CHARACTERS))
            .transpose()?,
    };
    drafting.about(&key, PatientFact::Diagnosed { hospital, diagnosis: Box::new(diagnosis) })
}
