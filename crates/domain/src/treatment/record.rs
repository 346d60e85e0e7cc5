//! The care that a patient has had, for their record.

use serde::Serialize;
use ts_rs::TS;

use super::care::CrewRecord;
use crate::{
    log::patient_fact::PatientFact,
    patient::{Patient, chart::Chart},
    picture::Picture,
    review::history,
    time::Timestamp,
    treatment,
};

/// What a patient record holds beyond the patient's details. Each list is oldest first.
#[derive(Clone, Debug, Default, Serialize, TS)]
pub struct Care {
    pub vitals: Vec<(Timestamp, String)>,
    pub treatments: Vec<(Timestamp, String)>,
    pub record: Option<CrewRecord>,
}

pub fn care(picture: &Picture, patient: &Patient) -> Care {
    let chart = Chart::new(&patient.events, &picture.ledger);
    let mut care = Care { record: treatment::fold::crew_record(&chart).cloned(), ..Care::default() };
    for event in &chart.events {
        match event.patient_fact() {
            Some(PatientFact::Vitals(vitals)) => care.vitals.push((event.at, vitals.in_words())),
            Some(PatientFact::Treated { .. }) => {
                care.treatments.push((event.at, history::in_words(picture, event.scope, &event.fact, false)))
            }
            _ => {}
        }
    }
    care
}
