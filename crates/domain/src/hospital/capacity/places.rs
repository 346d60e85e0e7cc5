//! The place that a patient holds at a hospital, and whether a report had allowed for it.

use crate::{
    hospital::news,
    log::{event::Event, id::EntryId, ledger::Ledger, patient_fact::PatientFact},
    names::HospitalName,
    patient::Patient,
    transport::destination::Destination,
    triage::category::{Area, Category},
};

/// Those that stand, if only by the radio's word, in sequence.
fn records<'a>(ledger: &'a Ledger, patient: &'a Patient) -> impl DoubleEndedIterator<Item = &'a Event> {
    let events = patient.events.iter().map(AsRef::as_ref);
    events.filter(|event: &&Event| ledger.is_in_force(event) || ledger.radio_copies.has_lapsed(event))
}

fn sent_to(event: &Event) -> Option<HospitalName<'_>> {
    event.patient_fact()?.sends_to()
}

fn given_in_field(event: &Event) -> Option<Category> {
    event.patient_fact()?.category().filter(|category| *category != Category::Deceased)
}

fn given_at_hospital(event: &Event) -> Option<Category> {
    if let Some(PatientFact::HospitalTriaged(category)) = event.patient_fact() { Some(*category) } else { None }
}

/// The more urgent of the two. Someone not assessed holds an Immediate's place until someone looks.
fn place_for(in_field: Option<Category>, at_hospital: Option<Category>) -> Area {
    let at_hospital = at_hospital.filter(|category| *category != Category::Deceased);
    in_field.into_iter().chain(at_hospital).min().unwrap_or(Category::Immediate).area()
}

/// A death on the way, or at the hospital, frees nothing until the hospital says so.
pub(crate) fn place_held(ledger: &Ledger, patient: &Patient, trip: &Destination) -> Area {
    let has_died_since = patient.category == Some(Category::Deceased) && trip.stage.has_left();
    let when_living = has_died_since.then(|| records(ledger, patient).rev().find_map(given_in_field)).flatten();
    place_for(when_living.or(patient.category), trip.hospital_category)
}

/// One that is entered late knew nothing of what came after its own time.
fn knew(ledger: &Ledger, report: &Event, event: &Event) -> bool {
    ledger.saw(report.id, event.id) && !(report.entered_late && event.at.since(report.at) > 0)
}

/// Whether, for all that a report knew, the patient was coming. They are bound for `hospital` now.
pub(crate) fn has_counted(ledger: &Ledger, report: &Event, patient: &Patient, hospital: HospitalName) -> bool {
    let sendings = || records(ledger, patient).rev().filter(|event| sent_to(event).is_some());
    let known = || sendings().filter(|event| knew(ledger, report, event));
    let is_here = |event: &Event| sent_to(event) == Some(hospital);
    // An assignment does not turn a unit that has left.
    let is_trip = |event: &&Event| !event.says(|fact| matches!(fact, PatientFact::Assigned { .. }));
    known().next().is_some_and(|last| {
        is_here(last) || known().find(is_trip).is_some_and(is_here) || known().count() == sendings().count()
    })
}

/// The place that they take out of a report's figures: theirs, unless it had counted them as no better than they are.
pub(super) fn place_against(ledger: &Ledger, report: &Event, patient: &Patient, trip: &Destination) -> Option<Area> {
    let (place, hospital) = (place_held(ledger, patient, trip), trip.bound_for()?);
    if !has_counted(ledger, report, patient, hospital) {
        return Some(place);
    }
    // A report in format 1 names only the sendings, each of which had seen the triage.
    let is_known = |event: &Event| {
        let mut sendings = records(ledger, patient).filter(|one| sent_to(one).is_some() && knew(ledger, report, one));
        knew(ledger, report, event) || sendings.any(|sending| ledger.saw(sending.id, event.id))
    };
    let then = |given: fn(&Event) -> Option<Category>| {
        records(ledger, patient).filter_map(|event| given(event).filter(|_| is_known(event))).next_back()
    };
    let is_retriaged = records(ledger, patient)
        .any(|event| given_in_field(event).or(given_at_hospital(event)).is_some() && !is_known(event));
    (is_retriaged && place < place_for(then(given_in_field), then(given_at_hospital))).then_some(place)
}

/// The same for a patient from outside any incident.
pub(super) fn has_counted_ambulance(ledger: &Ledger, report: &Event, ambulance: &Event) -> bool {
    news::replaces(ledger, report, ambulance)
        || (report.sequence() > ambulance.sequence() && report.at.is_clearly_after(ambulance.at))
}

/// What a new report must be known to have seen of someone who was ever sent to its hospital.
pub(super) fn bearing_on_report(patient: &Patient, hospital: HospitalName) -> Vec<EntryId> {
    if !patient.events.iter().any(|event| sent_to(event) == Some(hospital)) {
        return Vec::new();
    }
    let bears =
        |event: &Event| sent_to(event).is_some() || given_in_field(event).or(given_at_hospital(event)).is_some();
    patient.events.iter().filter(|event| bears(event)).map(|event| event.id).collect()
}
