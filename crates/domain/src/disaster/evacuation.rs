//! A hospital's own evacuation. It is an incident of its own, so that inpatients are in no scene's count, and each of
//! them leaves by a transfer.

use serde::Serialize;
use ts_rs::TS;

use super::{damage, fact::DisasterFact};
use crate::{
    command::{
        draft::{Decision, Draft},
        drafting::{Deciding, Drafting},
        limits,
    },
    hospital::{
        notices,
        status::{HospitalState, Outcome},
        transfers,
    },
    incident::{
        self, Incident,
        particulars::{Nature, Particulars},
    },
    log::{
        fact::Fact,
        id::{IncidentId, Scope},
        patient_fact::PatientFact,
    },
    names::HospitalName,
    patient::{self, Patient, details::Details, tag::PatientId},
    picture::Picture,
    refusal::Refusal,
    time::Timestamp,
    transport::{destination::Stage, mode::Mode},
    triage::category::Category,
    words::counted,
};

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct Evacuation {
    pub incident: IncidentId,
    pub hospital: String,
    pub drill: bool,
    pub began_at: Option<Timestamp>,
    /// Still in the building. This has the patients of other incidents who are there, too.
    pub waiting: usize,
    pub on_the_way: usize,
    pub arrived: usize,
    /// Of other incidents, in the building, and with no transfer asked for.
    pub unlisted: usize,
    pub words: String,
}

fn is_in(patient: &Patient, hospital: HospitalName) -> bool {
    let trip = &patient.destination;
    trip.stage == Stage::Arrived
        && trip.is_bound_for(hospital)
        && !patient.has_died()
        && trip.outcome != Some(Outcome::Discharged)
}

/// The day's other incidents, which may have patients in the building.
fn others<'a>(picture: &'a Picture, incident: &'a Incident) -> impl Iterator<Item = &'a Incident> {
    let is_recent = |other: &Incident| {
        let mut closings = picture.entries_of(other).flat_map(|entries| entries.closings(&picture.ledger));
        closings.any(|closing| incident.opened_at.is_some_and(|began| closing.at.is_same_occasion(began)))
    };
    let alike = picture.every_incident().filter(|other| other.id != incident.id && other.drill == incident.drill);
    alike.filter(move |other| !other.closed || is_recent(other))
}

pub fn evacuation(picture: &Picture, incident: &Incident) -> Option<Evacuation> {
    let hospital = incident.evacuating.as_deref()?;
    let name = HospitalName::of(hospital);
    let theirs = Vec::from_iter(others(picture, incident).flat_map(Incident::patients).filter(|one| is_in(one, name)));
    let unlisted = theirs.iter().filter(|one| one.transfer.is_none()).count();
    let waiting = incident.patients().filter(|one| is_in(one, name)).count() + theirs.len();
    let left = |stage| {
        let gone = incident.patients().filter(|one| !one.destination.is_bound_for(name));
        gone.filter(|one| one.destination.stage == stage).count()
    };
    let (on_the_way, arrived) = (left(Stage::Departed), left(Stage::Arrived));
    let mut words = format!("{waiting} still in the building, {on_the_way} on the way, {arrived} arrived elsewhere.");
    if unlisted > 0 {
        words += &format!(" No transfer is asked for {} of other incidents.", counted(unlisted, "patient", "patients"));
    }
    let (hospital, drill, began_at) = (hospital.to_owned(), incident.drill, incident.opened_at);
    Some(Evacuation { incident: incident.id, hospital, drill, began_at, waiting, on_the_way, arrived, unlisted, words })
}

pub fn evacuations(picture: &Picture) -> Vec<Evacuation> {
    picture.open_incidents().filter_map(|incident| evacuation(picture, incident)).collect()
}

pub(crate) fn begin(
    order: &Deciding,
    hospital: &str,
    reason: Option<String>,
    patients: Option<u32>,
    drill: bool,
) -> Result<Decision, Refusal> {
    let (picture, (hospital, plan)) = (order.picture, notices::any_hospital(order.picture, hospital, order.context)?);
    let is_same = |other: &Evacuation| hospital.id().is(&other.hospital) && other.drill == drill;
    if evacuations(picture).iter().any(is_same) {
        return Err(Refusal::new(format!("{} is already evacuating. Add its patients to that list.", hospital.name)));
    }
    let reason = limits::optional("reason", reason.as_deref(), limits::NOTE_CHARACTERS)?;
    let particulars = Particulars {
        name: Some(format!("{} evacuation{}", hospital.name, if drill { " drill" } else { "" })),
        nature: Some(Nature::Medical),
        location: Some(hospital.full_name.clone()),
        lat: hospital.lat,
        lon: hospital.lon,
        estimate: patients,
        ..Particulars::default()
    };
    let mut decision = incident::commands::open_incident(order, &plan.id, particulars, drill)?;
    let begun = Fact::Disaster(DisasterFact::EvacuationBegun { hospital: hospital.name.clone(), reason });
    decision.drafts.extend(decision.incident.map(|id| Draft::new(Scope::Incident(id), begun, Vec::new())));
    if !drill {
        let status = damage::with_state(picture, &hospital.name, HospitalState::Closed, "Evacuating");
        decision.drafts.extend(notices::report_status(picture, &hospital.name, &status, order.context)?.drafts);
    }
    Ok(decision)
}

pub(crate) struct Evacuee {
    /// A triage tag, or a wristband's number.
    pub tag: Option<String>,
    pub category: Category,
    pub mode: Option<Mode>,
    pub details: Details,
}

/// Counts an inpatient, and asks Control for a hospital. Someone who came from a scene stays that incident's patient.
pub(crate) fn list(order: &Deciding, hospital: &str, evacuee: Evacuee) -> Result<Decision, Refusal> {
    let incident = order.named_incident()?;
    let hospital = incident.plan.hospital(hospital)?;
    if incident.closed || !incident.evacuating.as_ref().is_some_and(|own| hospital.id().is(own)) {
        return Err(Refusal::new(format!("{} is not an open evacuation of {}.", incident.name(), hospital.name)));
    }
    let tag = evacuee.tag.clone().filter(|tag| !tag.trim().is_empty());
    let has_them = |other: &&Incident| {
        let patient = tag.as_ref().and_then(|tag| other.counted(&other.key(tag).ok()?));
        patient.is_some_and(|patient| is_in(patient, hospital.id()))
    };
    match others(order.picture, incident).find(has_them).zip(tag.as_ref()) {
        Some((other, tag)) => order.within_this(other, |it| transfers::request(it, tag, &hospital.name, evacuee.mode)),
        None => order.within_this(incident, |it| count(it, &hospital.name, Evacuee { tag, ..evacuee })),
    }
}

fn count(drafting: &mut Drafting, hospital: &str, evacuee: Evacuee) -> Result<(), Refusal> {
    let Evacuee { tag, category, mode, details } = evacuee;
    let key = tag.map_or(Ok(PatientId::ribbon(drafting.context.random)), |tag| drafting.key(&tag))?;
    if let Some(other) = drafting.incident.counted(&key) {
        return Err(Refusal::new(format!("{} is already on the list. Check the number.", other.label)));
    }
    if category == Category::Deceased {
        return Err(Refusal::new("Only the living are sent to another hospital. Choose Immediate, Delayed or Minor."));
    }
    drafting.about(&key, PatientFact::Arrived { hospital: hospital.to_owned() })?;
    drafting.about(&key, PatientFact::HospitalTriaged(category))?;
    drafting.about(&key, PatientFact::Triaged(category))?;
    patient::commands::describe(drafting, &key, details)?;
    drafting.about(&key, PatientFact::Requested { unit: None, mode })
}
