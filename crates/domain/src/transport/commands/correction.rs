//! Putting a logged departure right. What was wrong is undone, so that it leaves no second trip in the log.

use crate::{
    command::{drafting::Drafting, undo},
    log::{event::Event, patient_fact::PatientFact},
    names::{HospitalName, UnitName},
    patient::Patient,
    refusal::Refusal,
    time::Timestamp,
    transport::unit_names,
};

/// The departure as it should have been logged. With nobody aboard, the unit has not left.
pub(crate) struct Right<'a> {
    pub tags: &'a [String],
    pub unit: &'a str,
    pub hospital: Option<String>,
    pub eta_minutes: Option<u32>,
}

/// `logged` and `logged_at` name the departure as the log shows it. It keeps its time, unless the order gives one.
pub(crate) fn correct(
    drafting: &mut Drafting,
    logged: &[String],
    logged_at: Timestamp,
    right: Right,
) -> Result<(), Refusal> {
    let riders: Vec<_> = drafting.known_keys(logged)?.iter().filter_map(|key| drafting.incident.patient(key)).collect();
    let riders: Vec<_> = riders.into_iter().map(|one| rider(drafting, one, logged_at)).collect::<Result<_, _>>()?;
    let keys = if right.tags.is_empty() { Vec::new() } else { drafting.known_keys(right.tags)? };
    let (unit, mode) = unit_names::named_unit(drafting, right.unit, None)?;
    let (hospital, eta_minutes) = (drafting.optional_hospital(right.hospital)?, super::eta(right.eta_minutes)?);
    let at = if drafting.is_late { drafting.at } else { logged_at };

    let is_bound_alike = |one: &Patient| one.destination.bound_for() == hospital.as_deref().map(HospitalName::of);
    if !keys.is_empty() && riders.iter().any(|(one, _)| one.destination.diverted && !is_bound_alike(one)) {
        return Err(Refusal::new("This unit was diverted on the way. To change its hospital again, use Divert."));
    }
    let is_aboard = |one: &Patient| keys.iter().any(|key| one.keys.contains(key));
    let is_rider = |key| riders.iter().any(|(one, _)| one.keys.contains(key));
    // One trip has one author, so a patient who was missed cannot simply join another tablet's.
    let can_join = keys.iter().all(is_rider)
        || riders.iter().flat_map(|(_, events)| events).all(|event| event.author == drafting.context.station);
    let is_right = |one: &Patient| {
        let trip = &one.destination;
        let same_unit = trip.unit.as_deref().map(UnitName::of) == Some(UnitName::of(&unit));
        can_join && is_aboard(one) && same_unit && is_bound_alike(one) && trip.eta_minutes == eta_minutes
    };
    let (kept, wrong): (Vec<_>, Vec<_>) = riders.iter().partition(|(one, _)| at == logged_at && is_right(one));

    let departed = PatientFact::Departed { unit: unit.clone(), mode, hospital: hospital.clone(), eta_minutes };
    for key in keys.iter().filter(|key| !kept.iter().any(|(one, _)| one.keys.contains(key))) {
        drafting.about_then(key, departed.clone(), at)?;
    }
    let entries = Vec::from_iter(wrong.iter().flat_map(|(_, events)| events).map(|event| event.id));
    drafting.drafts.extend(undo::correct(drafting.picture, &entries, true, drafting.context.station)?);
    Ok(())
}

/// A patient, with every departure of theirs in that unit: an earlier one would come back if it were left.
fn rider<'a>(
    drafting: &Drafting,
    patient: &'a Patient,
    logged_at: Timestamp,
) -> Result<(&'a Patient, Vec<&'a Event>), Refusal> {
    if !patient.earlier_trips.is_empty() || patient.transfer.is_some() {
        return Err(Refusal::new(format!("{} has since been transferred. Ask Control to correct it.", patient.label)));
    }
    let in_force = patient.events.iter().filter(|event| drafting.picture.ledger.is_in_force(event));
    let departures = Vec::from_iter(in_force.filter_map(|event| match event.patient_fact()? {
        PatientFact::Departed { unit, .. } => Some((UnitName::of(unit), event.as_ref())),
        _ => None,
    }));
    let (unit, _) = departures.iter().find(|(_, event)| event.at == logged_at).ok_or_else(|| {
        Refusal::new("Not saved. Someone has just changed this departure. Open it again from the log.")
    })?;
    Ok((patient, departures.iter().filter(|(other, _)| other == unit).map(|(_, event)| *event).collect()))
}
