//! Of whom a family may be told, and in what words.

use crate::{
    hospital::status::Outcome,
    identity::{appearance::Flag, fact::IdentityFact, stray_alerts},
    incident::Incident,
    log::event::Event,
    patient::{
        Patient,
        dispute::AlertCause,
        look_alikes,
        tag::{PatientId, RADIO_ID_LENGTH},
    },
    picture::Picture,
    transport::destination::{Destination, Stage},
    triage::category::Category,
};

/// Why a patient is kept from everyone but the office that the plan names. Someone who may have died is too.
pub(crate) fn withheld_for(picture: &Picture, incident: &Incident, patient: &Patient) -> Option<&'static str> {
    let in_doubt = incident.roster.withheld_by_doubt.get_or_init(|| withheld_by_doubt(picture, incident));
    by_own_records(patient).or(in_doubt.contains(&patient.id).then_some("May be the same person as someone withheld"))
}

/// Until a person settles the alert.
fn withheld_by_doubt(picture: &Picture, incident: &Incident) -> Vec<PatientId> {
    let flagged = incident.by_priority_among(|patient| !patient.look_alikes.is_empty() || patient.was_parted);
    let is_withheld = |id: &PatientId| incident.patient(id).and_then(by_own_records).is_some();
    let pairs = look_alikes::alerts(picture, incident, &flagged).into_iter().map(|alert| alert.patients);
    let withholds = |event: &&Event| {
        event.identity_fact() == Some(&IdentityFact::Flagged { flag: Flag::DoNotDisclose, on: true })
            || event.says(|fact| fact.category() == Some(Category::Deceased))
    };
    let strayed = stray_alerts::all(picture, incident).filter(|(.., events)| events.iter().any(withholds));
    let strayed = strayed.flat_map(|(wrong, right, _)| [wrong.id.clone(), right.id.clone()]);
    pairs.filter(|pair| pair.iter().any(is_withheld)).flatten().chain(strayed).collect()
}

fn by_own_records(patient: &Patient) -> Option<&'static str> {
    let died_there =
        |trip: &Destination| trip.outcome == Some(Outcome::Died) || trip.hospital_category == Some(Category::Deceased);
    let is_in_doubt = patient.is_said_to_have_died || patient.disputes.contains(&AlertCause::LivingInMorgue);
    if patient.has_died() {
        Some("Deceased")
    } else if patient.trips().any(died_there) || is_in_doubt {
        Some("The records disagree on whether they have died")
    } else {
        patient.identity().do_not_disclose.then_some("Do not disclose")
    }
}

pub(crate) fn is_real(incident: &Incident, patient: &Patient) -> bool {
    !incident.drill && !patient.undone
}

pub(crate) fn may_be_told(picture: &Picture, incident: &Incident, patient: &Patient) -> bool {
    is_real(incident, patient) && withheld_for(picture, incident, patient).is_none()
}

/// The field's label grows when another tag ends alike, which would give away someone who is withheld.
pub(crate) fn label(picture: &Picture, incident: &Incident, patient: &Patient) -> String {
    let Some(tag) = patient.tags.last() else { return patient.label.clone() };
    let is_rival = |other: &Patient| other.id != patient.id && may_be_told(picture, incident, other);
    let ending = tag.ending(RADIO_ID_LENGTH);
    if incident.roster.labeled_like(ending).any(is_rival) { tag.as_str() } else { ending }.to_owned()
}

/// Where they are now. A family must not set out for a hospital that the patient has not.
pub(crate) fn whereabouts(incident: &Incident, patient: &Patient) -> String {
    let named = |trip: &Destination| {
        let name = trip.sent_to()?;
        let full = incident.plan.hospital(name).map(|hospital| hospital.full_name.as_str()).unwrap_or_default();
        Some(if full.is_empty() { name } else { full }.to_owned())
    };
    let (trip, stage) = (&patient.destination, patient.destination.stage.for_families());
    let from = patient.earlier_trips.last().and_then(named).map(|from| format!(", transferred from {from}"));
    let from = from.unwrap_or_default();
    let place = match (trip.stage, named(trip), trip.outcome) {
        (Stage::Released, ..) | (Stage::OnScene, None, _) => stage.to_owned(),
        (Stage::OnScene, Some(to), _) => format!("{stage}. Has not left. The plan, which may change, is {to}"),
        (_, None, _) => format!("{stage} to a hospital that is not recorded yet{from}"),
        (_, Some(at), Some(Outcome::Discharged)) => format!("Discharged from {at}"),
        (_, Some(at), Some(Outcome::Transferred)) => format!("Transferred from {at}. Ask there where to"),
        (Stage::Departed, Some(to), _) => format!("{stage} to {to}{from}"),
        (Stage::Arrived, Some(at), _) => match patient.transfer.as_deref().map(named) {
            Some(Some(to)) => format!("At {at}{from}. A transfer to {to} is planned"),
            Some(None) => format!("At {at}{from}. A transfer has been asked for"),
            None => format!("At {at}{from}"),
        },
    };
    if patient.disputes.is_empty() {
        place
    } else {
        format!("{place}. Their records are in question: check with Control")
    }
}
