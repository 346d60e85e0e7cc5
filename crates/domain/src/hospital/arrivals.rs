//! What a receiving hospital does: acknowledging, receiving, and its own triage.

use super::{door, status::Outcome};
use crate::{
    command::{drafting::Drafting, limits},
    log::patient_fact::PatientFact,
    names::HospitalName,
    patient::{self, Patient, chart::Chart, details::Details, finding, tag::PatientId},
    refusal::Refusal,
    time::Timestamp,
    transport::destination::Stage,
    triage::category::Category,
};

/// Each of these must be bound for `hospital`. The refusal says no more, since a hospital may be the one asking.
pub(crate) fn bound_for(
    drafting: &Drafting,
    tags: &[String],
    hospital: HospitalName,
) -> Result<Vec<PatientId>, Refusal> {
    let is_bound =
        |key: &PatientId| drafting.incident.patient(key).is_some_and(|patient| patient.trip_to(hospital).is_some());
    let keys = drafting.known_keys(tags).ok().filter(|keys| keys.iter().all(is_bound));
    keys.ok_or_else(|| Refusal::new(format!("That patient is not bound for {hospital}. Look at the list again.")))
}

pub(crate) fn acknowledge(drafting: &mut Drafting, tags: &[String], hospital: &str) -> Result<(), Refusal> {
    let hospital = drafting.hospital(hospital)?;
    limits::within("number of patients", u32::try_from(tags.len()).ok(), 1..=limits::PATIENTS_AT_ONCE as u32)?;
    for tag in tags {
        match drafting.known(tag).ok().filter(|(_, patient)| is_withdrawn_from(patient, HospitalName::of(&hospital))) {
            Some((key, _)) => drafting.about(&key, PatientFact::StoodDown { hospital: hospital.clone() })?,
            None => {
                let keys = bound_for(drafting, std::slice::from_ref(tag), HospitalName::of(&hospital))?;
                drafting.about_each(&keys, &PatientFact::Acknowledged { hospital: hospital.clone() })?;
            }
        }
    }
    Ok(())
}

/// Logged from the scene or the desk, whether or not this station has heard of the tag.
pub(crate) fn arrive(drafting: &mut Drafting, tag: &str, hospital: &str) -> Result<(), Refusal> {
    let hospital = drafting.hospital(hospital)?;
    // It is never refused: whoever logs it may know a tag that this station does not.
    let named = door::arriving(drafting.picture, drafting.incident, tag, HospitalName::of(&hospital));
    record_arrival(drafting, &named.or_else(|_| drafting.key(tag))?, hospital)
}

/// Whether a unit has taken them here, after another took them to the hospital where they are shown.
fn was_sent_on(drafting: &Drafting, patient: &Patient, hospital: HospitalName) -> bool {
    let (chart, trip) = (Chart::new(&patient.events, &drafting.picture.ledger), &patient.destination);
    let left_for = |hospital| chart.those(|fact| fact.is_departure() && fact.sends_to() == hospital).next().is_some();
    trip.stage == Stage::Arrived
        && !trip.is_bound_for(hospital)
        && !trip.rivals.is_empty()
        && left_for(trip.bound_for())
        && left_for(Some(hospital))
}

fn record_arrival(drafting: &mut Drafting, key: &PatientId, hospital: String) -> Result<(), Refusal> {
    if drafting.incident.counted(key).is_some_and(|patient| was_sent_on(drafting, patient, HospitalName::of(&hospital)))
    {
        drafting.about(key, PatientFact::Outcome(Outcome::Transferred))?;
    }
    let is_sent = |patient: &Patient| patient.has_left && door::is_expected(patient, HospitalName::of(&hospital));
    let is_news = drafting.incident.closed && !drafting.incident.counted(key).is_some_and(is_sent);
    drafting.about(key, PatientFact::Arrived { hospital })?;
    if is_news {
        drafting.query(key, "They came to a hospital unannounced, after the incident was closed.")
    } else {
        Ok(())
    }
}

/// Whether a unit has only just taken them on from here.
fn has_just_left(patient: &Patient, hospital: HospitalName, at: Timestamp) -> bool {
    let trip = &patient.destination;
    trip.stage == Stage::Departed
        && !trip.is_bound_for(hospital)
        && trip.departed_at.is_some_and(|left| !at.is_clearly_after(left))
        && patient.earlier_trips.last().is_some_and(|before| before.is_bound_for(hospital))
}

/// An arrival at the door. The last four characters serve for a patient who is expected; with no tag it is a walk-in.
pub(crate) fn receive(
    drafting: &mut Drafting,
    tag: Option<&str>,
    hospital: &str,
    category: Option<Category>,
) -> Result<(), Refusal> {
    let hospital = drafting.hospital(hospital)?;
    let key = match tag.filter(|tag| !tag.trim().is_empty()) {
        Some(tag) => door::arriving(drafting.picture, drafting.incident, tag, HospitalName::of(&hospital))?,
        None => PatientId::ribbon(drafting.context.random),
    };
    let (patient, here) = (drafting.incident.counted(&key), HospitalName::of(&hospital));
    // The door's scanner hears a tag on its way out too.
    if patient.is_some_and(|patient| has_just_left(patient, here, drafting.at)) {
        return Err(Refusal::new(
            "They have just been transferred from here. If the unit has turned back, ask Control to divert it to you.",
        ));
    }
    match patient.filter(|patient| patient.destination.stage == Stage::Arrived) {
        Some(patient) if patient.destination.is_bound_for(here) => {
            let has_gone = matches!(patient.destination.outcome, Some(Outcome::Discharged | Outcome::Died));
            let is_on_the_way = |other: &Patient| other.destination.stage == Stage::Departed;
            if has_gone
                || finding::wearers(drafting.incident, &key.whole()).into_iter().any(is_on_the_way)
                || patient.destination.arrived_at.is_some_and(|at| !at.is_same_occasion(drafting.at))
            {
                drafting.query(
                    &key,
                    "This tag came to the door again. If it is on someone else, log a walk-in with no tag.",
                )?;
            }
        }
        Some(patient) if !patient.is_leaving_hospital() && !was_sent_on(drafting, patient, here) => {
            return Err(Refusal::new("That tag has arrived at another hospital. Check it, and call Control."));
        }
        _ => {
            let doubt = door::doubt(drafting.picture, drafting.incident, &key, here, drafting.at);
            record_arrival(drafting, &key, hospital)?;
            doubt.map_or(Ok(()), |text| drafting.query(&key, text))?;
        }
    }
    category.map_or(Ok(()), |category| triage_at_hospital(drafting, &key, category))
}

/// All or none. Anyone who has been logged meanwhile, as by a scan, is left as they are.
pub(crate) fn receive_each(drafting: &mut Drafting, tags: &[String], hospital: &str) -> Result<(), Refusal> {
    let (hospital, incident) = (drafting.hospital(hospital)?, drafting.incident);
    let is_expected =
        |key: &&PatientId| incident.patient(key).is_some_and(|one| door::is_expected(one, HospitalName::of(&hospital)));
    let keys = bound_for(drafting, tags, HospitalName::of(&hospital))?;
    keys.iter().filter(is_expected).try_for_each(|key| record_arrival(drafting, key, hospital.clone()))
}

/// The field's category is kept, to be compared. A walk-in has none, so the hospital's serves for both.
fn triage_at_hospital(drafting: &mut Drafting, key: &PatientId, category: Category) -> Result<(), Refusal> {
    drafting.about(key, PatientFact::HospitalTriaged(category))?;
    let is_unassessed = drafting.incident.patient(key).is_none_or(|patient| patient.category.is_none());
    if is_unassessed { drafting.about(key, PatientFact::Triaged(category)) } else { Ok(()) }
}

pub(crate) fn at_hospital(
    drafting: &mut Drafting,
    tag: String,
    hospital: &str,
    category: Option<Category>,
    outcome: Option<Outcome>,
    details: Details,
) -> Result<(), Refusal> {
    let hospital = drafting.hospital(hospital)?;
    for key in bound_for(drafting, &[tag], HospitalName::of(&hospital))? {
        let Some(patient) = drafting.incident.patient(&key) else { continue };
        // Whoever is transferred has been there. What the next hospital finds belongs to the trip that ends there.
        let is_onward = patient.transfer.is_some() || !patient.earlier_trips.is_empty();
        let shows_arrival =
            outcome == Some(Outcome::Transferred) || is_onward && (outcome.is_some() || category.is_some());
        if shows_arrival && door::is_expected(patient, HospitalName::of(&hospital)) {
            drafting.about(&key, PatientFact::Arrived { hospital: hospital.clone() })?;
        }
        category.map_or(Ok(()), |category| triage_at_hospital(drafting, &key, category))?;
        outcome.map_or(Ok(()), |outcome| drafting.about(&key, PatientFact::Outcome(outcome)))?;
        patient::commands::describe(drafting, &key, details.clone())?;
    }
    Ok(())
}

/// Whether they were ever sent anywhere but where they are bound now. Nobody else can have been withdrawn.
pub(crate) fn was_ever_turned(patient: &Patient) -> bool {
    let mut sent = patient.events.iter().filter_map(|event| event.patient_fact()?.sends_to());
    sent.any(|hospital| !patient.destination.is_bound_for(hospital))
}

/// An assignment that was undone counts, since the hospital may have seen it.
pub(crate) fn is_withdrawn_from(patient: &Patient, hospital: HospitalName) -> bool {
    let last_word = patient.events.iter().rev().find_map(|event| match event.patient_fact()? {
        PatientFact::StoodDown { hospital: told } if hospital.is(told) => Some(false),
        PatientFact::Arrived { .. } => None,
        fact => (fact.sends_to() == Some(hospital)).then_some(true),
    });
    last_word == Some(true) && !patient.trips().chain([patient.next_trip()]).any(|trip| trip.is_bound_for(hospital))
}
