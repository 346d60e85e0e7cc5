//! Opening, naming, closing and merging incidents.

use std::collections::BTreeSet;

use super::{Incident, particulars::Particulars};
use crate::{
    command::{
        draft::{Decision, Draft},
        drafting::{Deciding, Drafting},
        limits, undo,
    },
    log::{
        event::Event,
        fact::Fact,
        id::{IncidentId, Scope},
        patient_fact::PatientFact,
    },
    picture::Picture,
    plan::choices,
    refusal::Refusal,
    stations::reach,
    words::quoted,
};

pub(crate) fn checked(particulars: Particulars) -> Result<Option<Fact>, Refusal> {
    let (lat, lon) = limits::coordinates(particulars.lat, particulars.lon)?;
    let particulars = Particulars {
        name: particulars.name.map(|name| limits::name("incident's name", &name)).transpose()?,
        nature: particulars.nature,
        location: limits::optional("location", particulars.location.as_deref(), limits::NOTE_CHARACTERS)?,
        lat,
        lon,
        pre_alert: particulars.pre_alert,
        zone: limits::optional("zone", particulars.zone.as_deref(), limits::NAME_CHARACTERS)?,
        estimate: limits::within("estimate of patients", particulars.estimate, 0..=limits::QUANTITY)?,
    };
    Ok((particulars != Particulars::default()).then(|| Fact::Described(Box::new(particulars))))
}

pub(crate) fn open_incident(
    order: &Deciding,
    plan: &str,
    particulars: Particulars,
    drill: bool,
) -> Result<Decision, Refusal> {
    let (picture, context) = (order.picture, order.context);
    let plan = choices::plan_named(picture, plan, context)?;
    let is_going_on = |other: &&Incident| !other.closed && other.is_of_the_day(order.at);
    let namesakes = particulars.name.as_deref().map(|name| picture.named(name)).unwrap_or_default();
    let namesake = namesakes.iter().copied().find(is_going_on);
    // To have seen the last one closed is to mean another.
    let last = namesakes.iter().find(|other| other.closed).into_iter().flat_map(|other| picture.entries_of(other));
    let closings = Vec::from_iter(last.flat_map(|entries| entries.closings(&picture.ledger)).map(|closing| closing.id));
    let name = particulars.name.filter(|_| namesake.is_none());
    let described = checked(Particulars { name, ..particulars })?;
    let (id, opened) = match namesake {
        None => (IncidentId(context.random), Some(Fact::Opened { plan: plan.clone(), drill })),
        Some(open) if open.plan.id == plan.id && open.drill == drill => (open.id, None),
        Some(open) => {
            let kind = if open.drill { "a drill" } else { "a real incident" };
            let (name, plan) = (quoted(open.name()), &open.plan.id);
            return Err(Refusal::new(format!(
                "{name} is already open as {kind} under the plan {plan}. Choose another name."
            )));
        }
    };
    let annexed = choices::annex_to_carry(picture, &plan.id, context.station).filter(|_| opened.is_some());
    let draft = |fact| Draft::new(Scope::Incident(id), fact, closings.clone());
    Ok(Decision { incident: Some(id), drafts: opened.into_iter().chain(annexed).chain(described).map(draft).collect() })
}

pub(crate) fn describe_incident(drafting: &mut Drafting, particulars: Particulars) -> Result<(), Refusal> {
    let described = checked(particulars)?;
    // A namesake is here by its name alone, so a new name must reach it too.
    for member in std::iter::once(drafting.incident.id).chain(drafting.incident.unconfirmed.iter().copied()) {
        drafting.drafts.extend(described.clone().map(|fact| Draft::new(Scope::Incident(member), fact, Vec::new())));
    }
    Ok(())
}

pub(crate) fn close(drafting: &mut Drafting) -> Result<(), Refusal> {
    let everything = drafting.picture.heads_in(drafting.incident);
    for member in &drafting.incident.members {
        drafting.drafts.push(Draft::new(Scope::Incident(*member), Fact::Closed, everything.clone()));
    }
    // Only open namesakes are shown as one, so closing makes the merge lasting.
    for namesake in &drafting.incident.unconfirmed {
        record_ruling(drafting, drafting.incident.id, Fact::Joined { with: *namesake }, *namesake);
    }
    Ok(())
}

pub(crate) fn reopen(drafting: &mut Drafting) -> Result<(), Refusal> {
    let ledger = &drafting.picture.ledger;
    let closings = drafting.picture.entries_of(drafting.incident).flat_map(|entries| entries.closings(ledger));
    drafting.drafts = undo::correct(
        drafting.picture,
        &closings.map(|closing| closing.id).collect::<Vec<_>>(),
        true,
        drafting.context.station,
    )?;
    Ok(())
}

pub(crate) fn merge_incident(drafting: &mut Drafting, with: &str) -> Result<(), Refusal> {
    let other = other_incident(drafting, with)?;
    if drafting.picture.incident(other).is_some_and(|other| other.drill != drafting.incident.drill) {
        return Err(Refusal::new("A drill cannot be merged with a real incident."));
    }
    record_ruling(drafting, drafting.incident.id, Fact::Joined { with: other }, other);

    // A guest of either half must see the whole, or its counts would be short.
    let theirs = drafting.picture.incident(other).map(|other| other.members.as_slice()).unwrap_or_default();
    let both = BTreeSet::from_iter(drafting.incident.members.iter().chain(theirs).copied());
    for (station, own) in reach::guests_of(drafting.picture, &Vec::from_iter(both.iter().copied())) {
        let admitted = Fact::Admitted { station, name: drafting.picture.station_name(station), through: Some(own) };
        let others = both.iter().filter(|id| **id != own);
        drafting.drafts.extend(others.map(|id| Draft::new(Scope::Incident(*id), admitted.clone(), Vec::new())));
    }
    Ok(())
}

pub(crate) fn separate_incident(drafting: &mut Drafting, from: &str) -> Result<(), Refusal> {
    let other = other_incident(drafting, from)?;
    for member in drafting.incident.members.iter().filter(|member| **member != other) {
        // In both, so that a guest of either learns of it.
        record_ruling(drafting, *member, Fact::Separated { from: other }, other);
        record_ruling(drafting, other, Fact::Separated { from: *member }, *member);
    }
    drafting.drafts.extend(queries_on_parting(drafting.picture, drafting.incident, other));
    Ok(())
}

/// What was recorded of a tag while its two wearers were shown as one may be either's.
fn queries_on_parting(picture: &Picture, incident: &Incident, other: IncidentId) -> Vec<Draft> {
    let text = "This tag is in another incident too, and the two were shown as one. Check what was recorded then.";
    let each = incident.in_sequence().into_iter().filter_map(|patient| {
        let (theirs, own): (Vec<_>, Vec<_>) =
            patient.events.iter().partition(|event| event.scope == Scope::Incident(other));
        let saw = |one: &Event, other: &Event| picture.ledger.saw(one.id, other.id);
        let mut pairs = own.iter().flat_map(|one| theirs.iter().map(move |other| [*one, *other]));
        let mixed = pairs.find(|[one, other]| saw(one, other) || saw(other, one))?;
        let query = |event: &Event| {
            let fact = Fact::Patient(event.patient()?.0.clone(), PatientFact::Queried(text.to_owned()));
            Some(Draft::new(event.scope, fact, Vec::new()))
        };
        Some(mixed.map(|event| query(event)))
    });
    each.flatten().flatten().collect()
}

fn other_incident(drafting: &Drafting, name_or_id: &str) -> Result<IncidentId, Refusal> {
    let found = drafting.picture.find_incident(name_or_id)?;
    let id = IncidentId::parse(name_or_id).filter(|id| found.members.contains(id)).unwrap_or(found.id);
    if id == drafting.incident.id { Err(Refusal::new("That is this incident. Name the other one.")) } else { Ok(id) }
}

/// Says whether two incidents are one, replacing whatever was said before.
fn record_ruling(drafting: &mut Drafting, one: IncidentId, fact: Fact, other: IncidentId) {
    let entries = [one, other].into_iter().filter_map(|id| drafting.picture.entries_under(id));
    let after = entries.flat_map(|entries| &entries.defining).map(|event| event.id).collect();
    drafting.drafts.push(Draft::new(Scope::Incident(one), fact, after));
}
