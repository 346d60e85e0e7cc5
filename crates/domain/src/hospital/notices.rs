//! Hospital status, bed polls and announcements, which belong to no incident.

use std::collections::BTreeMap;

use super::{
    network,
    status::{Bed, HospitalStatus},
};
use crate::{
    command::{
        draft::{Context, Decision},
        limits,
    },
    log::fact::Fact,
    names::HospitalName,
    picture::Picture,
    plan::{Hospital, Plan, choices},
    refusal::Refusal,
    words::quoted,
};

const MOST_HOSPITALS: usize = 500;

pub(crate) fn some_hospitals(
    names: &[String],
    find: impl Fn(&str) -> Result<String, Refusal>,
) -> Result<Vec<String>, Refusal> {
    if !(1..=MOST_HOSPITALS).contains(&names.len()) {
        return Err(Refusal::new(format!("Choose from 1 to {MOST_HOSPITALS} hospitals.")));
    }
    let mut found: Vec<String> = Vec::new();
    for name in names {
        found.extend(Some(find(name)?).filter(|name| !HospitalName::of(name).is_among(&found)));
    }
    Ok(found)
}

/// A hospital of any plan that this station has, or a site or hospital of an open incident.
pub fn any_hospital(
    picture: &Picture,
    name: &str,
    context: &Context,
) -> Result<(Hospital, std::sync::Arc<Plan>), Refusal> {
    let plans = choices::plans(picture, context.plans, context.station);
    let mut plans = plans.iter().chain(picture.open_incidents().map(|incident| &incident.plan));
    let found = plans.find_map(|plan| Some((plan.hospital(name).ok()?.clone(), plan.clone())));
    found.ok_or_else(|| Refusal::new(format!("No plan has a hospital {}.", quoted(name))))
}

fn hospital_name(picture: &Picture, name: &str, context: &Context) -> Result<String, Refusal> {
    Ok(any_hospital(picture, name, context)?.0.name)
}

pub(crate) fn report_status(
    picture: &Picture,
    hospital: &str,
    status: &HospitalStatus,
    context: &Context,
) -> Result<Decision, Refusal> {
    let status = Box::new(HospitalStatus {
        surgeon: limits::optional("surgeon's name", status.surgeon.as_deref(), limits::NAME_CHARACTERS)?,
        comment: limits::optional("comment", status.comment.as_deref(), limits::NOTE_CHARACTERS)?,
        ..*status
    });
    let hospital = hospital_name(picture, hospital, context)?;
    let after =
        network::recent_statuses(picture, HospitalName::of(&hospital)).iter().map(|(event, _)| event.id).collect();
    Ok(Decision::of_network(Fact::StatusReported { hospital, status }, after))
}

pub(crate) fn poll_beds(picture: &Picture, names: &[String], context: &Context) -> Result<Decision, Refusal> {
    let hospitals = some_hospitals(names, |name| hospital_name(picture, name, context))?;
    let minutes = any_hospital(picture, &hospitals[0], context)?.1.polls.bed_minutes;
    Ok(Decision::of_network(Fact::BedsPolled { hospitals, minutes }, Vec::new()))
}

pub(crate) fn report_beds(
    picture: &Picture,
    hospital: &str,
    beds: BTreeMap<Bed, u32>,
    context: &Context,
) -> Result<Decision, Refusal> {
    if beds.is_empty() {
        return Err(Refusal::new("Enter at least one count of beds."));
    }
    for (bed, count) in &beds {
        limits::within(&format!("count for {}", bed.word()), Some(*count), 0..=limits::CAPACITY.unsigned_abs())?;
    }
    Ok(Decision::of_network(
        Fact::BedsReported { hospital: hospital_name(picture, hospital, context)?, beds },
        Vec::new(),
    ))
}

pub(crate) fn announce(
    picture: &Picture,
    names: &[String],
    text: &str,
    context: &Context,
) -> Result<Decision, Refusal> {
    let hospitals = some_hospitals(names, |name| hospital_name(picture, name, context))?;
    let text = limits::optional("announcement", Some(text), limits::NOTE_CHARACTERS)?;
    let text = text.ok_or_else(|| Refusal::new("The announcement is empty."))?;
    Ok(Decision::of_network(Fact::Announced { hospitals, text }, Vec::new()))
}
