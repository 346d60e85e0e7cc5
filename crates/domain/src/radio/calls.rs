//! Words to read on the radio, with the plan's call signs.

use std::collections::BTreeSet;

use super::{
    call::Call,
    phrases::{self, MOST_PATIENTS_NAMED, RadioCall},
};
use crate::{
    command::drafting::Drafting,
    hospital::walk_ins,
    incident::Incident,
    log::{fact::Fact, patient_fact::PatientFact},
    names::UnitName,
    patient::{Patient, tag::PatientId},
    picture::Picture,
    refusal::Refusal,
    time::Timestamp,
    transport::{destination::Stage, mode::Mode, trips},
    triage::category::Category,
    words::{counted, listed},
};

pub(crate) fn advise(drafting: &mut Drafting, call: Call, tags: &[String]) -> Result<(), Refusal> {
    match call {
        Call::Request | Call::Departure => {
            drafting.about_each(&drafting.known_keys(tags)?, &PatientFact::Advised(call))
        }
        Call::Notification | Call::TriageComplete | Call::AllClear => drafting.note(Fact::Advised(call)),
    }
}

/// How many units may leave before the first notification, while it has not been made.
pub(crate) fn units_before_call_in(picture: &Picture, incident: &Incident) -> Option<u32> {
    incident.plan.radio.units_before_call_in.filter(|_| called_at(picture, incident, Call::Notification).is_none())
}

pub(crate) fn called_at(picture: &Picture, incident: &Incident, call: Call) -> Option<Timestamp> {
    picture
        .scene_events(incident)
        .into_iter()
        .rev()
        .find(|event| event.fact == Fact::Advised(call))
        .map(|event| event.at)
}

/// The three calls that are made once, in their order.
pub fn calls(picture: &Picture, incident: &Incident) -> Vec<RadioCall> {
    let hail = phrases::hail_for(picture, incident);
    let calls = [
        (Call::Notification, notification(picture, incident)),
        (Call::TriageComplete, triage_complete(incident)),
        (Call::AllClear, all_clear(picture, incident)),
    ];
    let call = |(call, words)| RadioCall {
        advised_at: called_at(picture, incident, call),
        ..phrases::about(call, &hail, words, &[])
    };
    calls.into_iter().map(call).collect()
}

/// Asks for the destinations still owed, leaving out those already read out unless that is all of them.
pub(crate) fn request_call(picture: &Picture, incident: &Incident) -> Option<RadioCall> {
    request_call_for(picture, incident, |_| true)
}

/// The words for those requests alone that Control has had neither by a link nor by radio.
pub fn unheard_call(picture: &Picture, incident: &Incident, undelivered: &BTreeSet<PatientId>) -> Option<RadioCall> {
    request_call_for(picture, incident, |one| one.request_unspoken && undelivered.contains(&one.id))
}

fn request_call_for(picture: &Picture, incident: &Incident, is_wanted: impl Fn(&Patient) -> bool) -> Option<RadioCall> {
    let mut waiting = incident.awaiting_answer();
    waiting.retain(|one| one.transfer.is_none() && is_wanted(one));
    let advised_at = |patient: &Patient| patient.destination.request_advised_at;
    if waiting.iter().any(|patient| advised_at(patient).is_none()) {
        waiting.retain(|patient| advised_at(patient).is_none());
    }
    let first = waiting.first()?;
    let unit_of = |patient: &Patient| patient.destination.unit.clone().or(patient.destination.requested_unit.clone());
    let unit = unit_of(first);
    let unit = unit.as_ref().filter(|_| {
        waiting.iter().all(|patient| unit_of(patient).as_deref().map(UnitName::of) == unit.as_deref().map(UnitName::of))
    });
    let going = unit.map(|unit| format!(", going in {unit}")).unwrap_or_default();
    let words = format!("Requesting destinations for {}{going}.", phrases::described(Call::Request, &waiting));
    Some(RadioCall {
        advised_at: advised_at(first),
        ..phrases::about(Call::Request, &phrases::hail_for(picture, incident), words, &waiting)
    })
}

fn notification(picture: &Picture, incident: &Incident) -> String {
    let (particulars, transport) = (&incident.particulars, trips::transport(picture, incident));
    let nature = particulars.nature.map(|nature| format!("{} ", nature.word().to_lowercase())).unwrap_or_default();
    let place = particulars.location.as_ref().map(|location| format!(" at {location}")).unwrap_or_default();
    let units = [(Mode::Ground, "ground"), (Mode::Air, "air")].into_iter().filter_map(|(mode, word)| {
        let count = transport.units.iter().filter(|unit| unit.mode == mode).count();
        (count > 0).then(|| counted(count, &format!("{word} unit"), &format!("{word} units")))
    });
    let gone = transport
        .trips
        .iter()
        .map(|trip| format!("{}{}", trip.unit, phrases::going(trip.hospital.as_deref(), trip.eta_minutes)));
    let immediates = incident.counts().immediate;
    let sentences = [
        Some(format!(
            "We have a {nature}multi-casualty incident{place}, with about {}.",
            counted(incident.expected() as usize, "patient", "patients")
        )),
        (immediates > 0).then(|| format!("{immediates} Immediate so far.")),
        incident.level().map(|level| format!("Declaring {}.", level.name)),
        particulars.name.as_ref().map(|name| format!("The incident is named {name}.")),
        Some(listed(units)).filter(|units| !units.is_empty()).map(|units| format!("We have {units}.")),
        Some(gone.collect::<Vec<_>>().join("; "))
            .filter(|gone| !gone.is_empty())
            .map(|gone| format!("Already gone: {gone}.")),
        Some("We will call again when triage is complete.".to_owned()),
    ];
    sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

fn triage_complete(incident: &Incident) -> String {
    let patients = incident.by_priority();
    let immediates = patients.iter().filter(|patient| patient.category == Some(Category::Immediate));
    let injuries: Vec<&str> = immediates.filter_map(|patient| patient.details.injury.as_deref()).collect();
    let named = (1..=2 * MOST_PATIENTS_NAMED).contains(&injuries.len());
    let injuries = if named { format!(" The Immediates are: {}.", injuries.join("; ")) } else { String::new() };
    let counts = if patients.is_empty() { "no patients".to_owned() } else { phrases::by_category(&patients) };
    format!("Triage is complete. We have {counts}.{injuries}")
}

fn all_clear(picture: &Picture, incident: &Incident) -> String {
    let count = |is: fn(&Patient) -> bool| incident.patients().filter(|patient| is(patient)).count();
    let walked_in = incident.patients().filter(|patient| walk_ins::is_walk_in(picture, patient)).count();
    let transported = incident.patients().filter(|patient| walk_ins::was_transported(picture, patient)).count();
    let besides = if walked_in > 0 { format!(" {walked_in} more walked in at a hospital.") } else { String::new() };
    let released = count(|patient| patient.destination.stage == Stage::Released);
    let deceased = count(|patient| patient.destination.stage == Stage::OnScene && !patient.transportable);
    let totals =
        format!("{transported} transported, {released} refused or released, {deceased} deceased on scene.{besides}");
    match count(|patient| patient.transportable) {
        0 => format!("All clear. No patients remain. {totals}"),
        // Nobody should be handed words that are not true.
        left => format!("Not clear yet: {} on scene. {totals}", counted(left, "patient is", "patients are")),
    }
}
