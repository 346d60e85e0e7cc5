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
        door, network, notices,
        status::{HospitalState, Outcome},
    },
    incident::{
        self, Incident,
        particulars::{Nature, Particulars},
        recent,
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
    review::milestones,
    time::Timestamp,
    transport::{
        destination::{Destination, Stage},
        mode::Mode,
    },
    triage::category::Category,
    words::counted,
};

const EVACUATING: &str = "Evacuating";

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
    /// Nobody is listed under it, so it can be called off.
    pub is_empty: bool,
    /// Someone who is listed under it is still inside.
    pub is_unfinished: bool,
    pub words: String,
}

fn is_in(patient: &Patient, hospital: HospitalName) -> bool {
    let trip = &patient.destination;
    trip.stage == Stage::Arrived
        && trip.is_bound_for(hospital)
        && !patient.has_died()
        && trip.outcome != Some(Outcome::Discharged)
}

/// The trip on which they left the building, since the evacuation began.
fn way_out<'a>(patient: &'a Patient, incident: &Incident, hospital: HospitalName) -> Option<&'a Destination> {
    let is_since = |trip: &Destination| {
        trip.departed_at.zip(incident.opened_at).is_none_or(|(left, began)| left.since(began) >= 0)
    };
    let legs = patient.trips().zip(patient.trips().skip(1));
    legs.filter(|(from, to)| from.is_bound_for(hospital) && is_since(to)).map(|(_, to)| to).last()
}

/// Other incidents' patients who are in the building, or have been moved out of it. They stay those incidents'.
pub fn of_other_incidents<'a>(picture: &'a Picture, incident: &'a Incident) -> Vec<&'a Patient> {
    let Some(hospital) = incident.evacuating.as_deref().map(HospitalName::of) else { return Vec::new() };
    let closed_at = milestones::times(picture, incident).closed;
    // Someone who came once it was over was never part of it.
    let had_come = |one: &Patient| {
        let came = one.trips().find(|trip| trip.is_bound_for(hospital)).and_then(|trip| trip.arrived_at);
        came.zip(closed_at).is_none_or(|(came, closed)| closed.since(came) >= 0)
    };
    let all = recent::alongside(picture, incident).flat_map(Incident::in_sequence).filter(|one| had_come(one));
    all.filter(|one| is_in(one, hospital) || way_out(one, incident, hospital).is_some()).collect()
}

/// Of this incident and of others.
pub(crate) fn still_inside<'a>(picture: &'a Picture, incident: &'a Incident) -> Vec<&'a Patient> {
    let Some(hospital) = incident.evacuating.as_deref().map(HospitalName::of) else { return Vec::new() };
    let all = incident.by_priority().into_iter().chain(of_other_incidents(picture, incident));
    all.filter(|one| is_in(one, hospital)).collect()
}

pub fn evacuation(picture: &Picture, incident: &Incident) -> Option<Evacuation> {
    let hospital = incident.evacuating.as_deref()?;
    let (name, theirs) = (HospitalName::of(hospital), of_other_incidents(picture, incident));
    let unlisted = theirs.iter().filter(|one| is_in(one, name) && one.transfer.is_none()).count();
    let waiting = still_inside(picture, incident).len();
    let left = |stage| {
        let own = incident.patients().map(|one| &one.destination).filter(|trip| !trip.is_bound_for(name));
        let theirs = theirs.iter().filter(|one| !is_in(one, name)).filter_map(|one| way_out(one, incident, name));
        own.chain(theirs).filter(|trip| trip.stage == stage).count()
    };
    let (on_the_way, arrived) = (left(Stage::Departed), left(Stage::Arrived));
    let mut words = format!("{waiting} still in the building, {on_the_way} on the way, {arrived} arrived elsewhere.");
    if unlisted > 0 {
        words += &format!(" No transfer is asked for {} of other incidents.", counted(unlisted, "patient", "patients"));
    }
    let (hospital, drill, began_at) = (hospital.to_owned(), incident.drill, incident.opened_at);
    let (is_empty, is_unfinished) =
        (incident.patients().next().is_none(), incident.patients().any(|one| is_in(one, name)));
    Some(Evacuation {
        is_empty,
        is_unfinished,
        incident: incident.id,
        hospital,
        drill,
        began_at,
        waiting,
        on_the_way,
        arrived,
        unlisted,
        words,
    })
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
        let status = damage::with_state(picture, &hospital.name, HospitalState::Closed, EVACUATING);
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
    if evacuee.category == Category::Deceased {
        return Err(Refusal::new("Only the living are sent to another hospital. Choose Immediate, Delayed or Minor."));
    }
    // Their arrival may not have been logged yet.
    let is_here = |one: &&Patient| is_in(one, hospital.id()) || door::is_expected(one, hospital.id());
    let known = recent::alongside(order.picture, incident)
        .find_map(|other| Some((other, other.counted(&other.key(tag.as_ref()?).ok()?).filter(is_here)?)));
    match known {
        Some((other, patient)) => order.within_this(other, |it| move_on(it, &hospital.name, patient, evacuee)),
        None => order.within_this(incident, |it| count(it, &hospital.name, Evacuee { tag, ..evacuee })),
    }
}

/// What the hospital says of their condition is added to the injuries that the scene found.
fn move_on(drafting: &mut Drafting, hospital: &str, patient: &Patient, evacuee: Evacuee) -> Result<(), Refusal> {
    let (Evacuee { category, mode, mut details, .. }, key) = (evacuee, drafting.known(patient.id.as_str())?.0);
    if let Some((now, before)) = details.injury.as_mut().zip(patient.details.injury.as_ref()) {
        *now = if before.contains(now.trim()) { before.clone() } else { format!("{before}, {now}") };
    }
    if !is_in(patient, HospitalName::of(hospital)) {
        drafting.about(&key, PatientFact::Arrived { hospital: hospital.to_owned() })?;
    }
    drafting.about(&key, PatientFact::HospitalTriaged(category))?;
    patient::commands::describe(drafting, &key, details)?;
    drafting.about(&key, PatientFact::Requested { unit: None, mode })
}

/// For one that was begun by mistake, or is not needed after all. The hospital opens again.
pub(crate) fn call_off(drafting: &mut Drafting, hospital: &str) -> Result<(), Refusal> {
    let (picture, incident, hospital) = (drafting.picture, drafting.incident, drafting.hospital(hospital)?);
    if incident.closed || !incident.evacuating.as_ref().is_some_and(|own| HospitalName::of(&hospital).is(own)) {
        return Err(Refusal::new(format!("{} is not an open evacuation of {hospital}.", incident.name())));
    }
    if incident.patients().next().is_some() {
        return Err(Refusal::new("Patients are listed for it. Take them off the list, or ask Control to close it."));
    }
    incident::commands::close(drafting)?;
    let held = network::status_of(picture, HospitalName::of(&hospital));
    match held.is_some_and(|held| held.comment.as_deref() == Some(EVACUATING)) {
        true => damage::set_state(drafting, &hospital, HospitalState::Open, "Evacuation called off"),
        false => Ok(()),
    }
}

fn count(drafting: &mut Drafting, hospital: &str, evacuee: Evacuee) -> Result<(), Refusal> {
    let Evacuee { tag, category, mode, details } = evacuee;
    let key = tag.map_or(Ok(PatientId::ribbon(drafting.context.random)), |tag| drafting.key(&tag))?;
    if let Some(other) = drafting.incident.counted(&key) {
        return Err(Refusal::new(format!("{} is already on the list. Check the number.", other.label)));
    }
    drafting.about(&key, PatientFact::Arrived { hospital: hospital.to_owned() })?;
    drafting.about(&key, PatientFact::HospitalTriaged(category))?;
    drafting.about(&key, PatientFact::Triaged(category))?;
    patient::commands::describe(drafting, &key, details)?;
    drafting.about(&key, PatientFact::Requested { unit: None, mode })
}
