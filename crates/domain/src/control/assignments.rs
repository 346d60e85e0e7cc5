//! Giving destinations.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    command::{drafting::Drafting, limits},
    log::patient_fact::PatientFact,
    names::HospitalName,
    patient::{Patient, finding, tag::PatientId},
    refusal::Refusal,
    stations::sharing,
    transport::destination::{Source, Stage},
};

/// One patient's destination, with the one that the operator saw when choosing it.
#[derive(Clone, Debug, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Assignment {
    pub tag: String,
    pub hospital: String,
    pub was: Option<String>,
}

/// Two operators share one journal, so the later would replace the earlier unseen. This refuses it instead.
pub(crate) fn assign_each(drafting: &mut Drafting, assignments: &[Assignment]) -> Result<(), Refusal> {
    limits::within(
        "number of assignments",
        u32::try_from(assignments.len()).ok(),
        1..=limits::PATIENTS_AT_ONCE as u32,
    )?;
    for Assignment { tag, hospital, was } in assignments {
        let ((key, patient), hospital) = (drafting.known(tag)?, drafting.hospital(hospital)?);
        let (seen, wanted) = (was.as_deref().map(HospitalName::of), HospitalName::of(&hospital));
        let trip = patient.next_trip();
        // A hospital's word that it has transferred someone opens another trip.
        let bound_for = trip.bound_for().filter(|_| trip.stage != Stage::Arrived || !patient.is_leaving_hospital());
        match bound_for {
            _ if patient.is_leaving_hospital() && patient.destination.is_bound_for(wanted) => {
                return Err(Refusal::new(format!("{} is at {wanted} now. Choose another hospital.", patient.label)));
            }
            Some(now) if Some(now) != seen && now == wanted => {}
            Some(now) if Some(now) != seen => {
                let last = patient
                    .events
                    .iter()
                    .rev()
                    .find(|event| event.patient_fact().and_then(PatientFact::sends_to) == Some(now));
                let by = last.map(|event| format!(" by {}", drafting.picture.person(event))).unwrap_or_default();
                return Err(Refusal::new(format!(
                    "{} has just been sent to {now}{by}. Nothing was changed. Look again.",
                    patient.label
                )));
            }
            Some(now) if now != wanted && trip.stage == Stage::Arrived => {
                return Err(Refusal::new(format!(
                    "{} has already arrived at {now}. Nothing was changed.",
                    patient.label
                )));
            }
            now => {
                // A departure outranks an assignment, so only a diversion turns a unit that has left.
                let turns = now != Some(wanted) && trip.hospital_source == Some(Source::Departure);
                give_destination(drafting, &key, &hospital)?;
                if turns {
                    drafting.about(&key, PatientFact::Diverted { hospital, eta_minutes: None, reason: None })?;
                }
            }
        }
    }
    Ok(())
}

pub(crate) fn see_requests(drafting: &mut Drafting, tags: &[String]) -> Result<(), Refusal> {
    drafting.picture.must_be_control(drafting.context.station)?;
    drafting.about_each(&drafting.known_keys(tags)?, &PatientFact::RequestSeen)
}

/// A tablet's is an answer heard by radio, from whichever facility.
fn give_destination(drafting: &mut Drafting, key: &PatientId, hospital: &str) -> Result<(), Refusal> {
    drafting.about(key, PatientFact::Assigned { hospital: hospital.to_owned() })?;
    let station = drafting.context.station;
    if !drafting.picture.is_facility(station) {
        return Ok(());
    }
    if let Some(other) = sharing::in_control(drafting.picture, drafting.incident).filter(|holder| *holder != station) {
        let name = drafting.picture.station_name(other);
        return Err(Refusal::new(format!("{name} has control of this incident. Take control first.")));
    }
    if let Some(draft) = drafting.drafts.last_mut() {
        draft.after.extend(sharing::control_passes(drafting.picture, drafting.incident).map(|pass| pass.id));
    }
    Ok(())
}

pub(crate) fn assign(drafting: &mut Drafting, tags: &[String], hospital: &str) -> Result<(), Refusal> {
    // Of two who wear a tag, the answer is for the one who is waiting for it.
    let waiting = |tag: &str| {
        let (key, _) = drafting.known(tag)?;
        let wearers = finding::wearers(drafting.incident, &key);
        let is_settled = |first: &&Patient| first.has_left && !first.awaiting_answer;
        let other = wearers.iter().find(|one| one.awaiting_answer).filter(|_| wearers.first().is_some_and(is_settled));
        Ok(other.map_or(key, |other| other.id.clone()))
    };
    let (keys, hospital) = (drafting.keys(tags, waiting)?, drafting.hospital(hospital)?);
    keys.iter().try_for_each(|key| give_destination(drafting, key, &hospital))
}
