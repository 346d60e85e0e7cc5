//! The category that stands.

use super::category::{Area, Category};
use crate::{
    log::{event::Event, patient_fact::PatientFact},
    patient::{
        chart::{Chart, Doubt},
        dispute::AlertCause,
    },
};

/// Whoever records one of these has a living patient.
fn shows_life(fact: &PatientFact) -> bool {
    match fact {
        PatientFact::Moved(area) => *area != Area::Morgue,
        PatientFact::Vitals(vitals) => vitals.pulse > Some(0) || vitals.respirations > Some(0),
        PatientFact::Requested { .. } | PatientFact::Loaded { .. } | PatientFact::Released { .. } => true,
        fact => fact.is_departure() || fact.is_arrival(),
    }
}

/// The most urgent of `claims`. A death that raced any care gives way to the last living category, until someone
/// triages again.
pub(crate) fn category<'a>(chart: &Chart<'a>, claims: &[(Category, &'a Event)]) -> (Option<Category>, Option<Doubt>) {
    let most_urgent = claims.iter().map(|(category, _)| *category).min();
    if most_urgent != Some(Category::Deceased) {
        return (most_urgent, None);
    }
    let deaths = || claims.iter().map(|(_, death)| *death);
    let Some(care) = chart.those(shows_life).rfind(|care| deaths().all(|death| chart.raced(death, care))) else {
        return (most_urgent, None);
    };
    let living = chart.only(|event| event.patient_fact() != Some(&PatientFact::Triaged(Category::Deceased)));
    let doubt =
        Doubt { cause: AlertCause::DeathRaced, records: deaths().chain([care]).map(|event| event.id).collect() };
    (living.categories().into_iter().map(|(category, _)| category).min(), Some(doubt))
}
