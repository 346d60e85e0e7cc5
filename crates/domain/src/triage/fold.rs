//! The category that stands.

use super::category::{Area, Category};
use crate::{
    log::{event::Event, patient_fact::PatientFact},
    patient::{
        chart::{Chart, Doubt},
        dispute::AlertCause,
    },
};

/// These are never recorded of the dead.
fn proves_life(fact: &PatientFact) -> bool {
    match fact {
        PatientFact::Moved(area) => !matches!(area, Area::Morgue | Area::Loading),
        PatientFact::Vitals(vitals) => vitals.pulse > Some(0) || vitals.respirations > Some(0),
        PatientFact::HospitalTriaged(category) => *category != Category::Deceased,
        fact => matches!(fact, PatientFact::Requested { .. }),
    }
}

/// Whoever records one of these, and has heard of no death, has a living patient.
fn shows_life(fact: &PatientFact) -> bool {
    let is_care = matches!(
        fact,
        PatientFact::Moved(Area::Loading)
            | PatientFact::Loaded { .. }
            | PatientFact::Released { .. }
            | PatientFact::Treated { .. }
    );
    is_care || proves_life(fact) || fact.is_departure() || fact.is_arrival()
}

/// The most urgent of `claims`. A death gives way to the last living category, until someone triages again, if it
/// clashes with any care or is followed by a sign of life.
pub(crate) fn category<'a>(chart: &Chart<'a>, claims: &[(Category, &'a Event)]) -> (Option<Category>, Option<Doubt>) {
    let most_urgent = claims.iter().map(|(category, _)| *category).min();
    if most_urgent != Some(Category::Deceased) {
        return (most_urgent, None);
    }
    let deaths = || claims.iter().map(|(_, death)| *death);
    let belies = |care: &Event, death: &Event| {
        if chart.knew(care, death) {
            care.says(proves_life) && chart.replaces(care, death)
        } else {
            !chart.replaces(death, care)
        }
    };
    let Some(care) = chart.those(shows_life).rfind(|care| deaths().all(|death| belies(care, death))) else {
        return (most_urgent, None);
    };
    let living = chart.only(|event| event.patient_fact() != Some(&PatientFact::Triaged(Category::Deceased)));
    let doubt =
        Doubt { cause: AlertCause::DeathRaced, records: deaths().chain([care]).map(|event| event.id).collect() };
    let at_hospital =
        if let Some(PatientFact::HospitalTriaged(category)) = care.patient_fact() { Some(*category) } else { None };
    (living.categories().into_iter().map(|(category, _)| category).min().or(at_hospital), Some(doubt))
}
