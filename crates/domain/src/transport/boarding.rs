//! Where a unit would go with these patients aboard, worked out before it leaves.

use serde::Serialize;
use ts_rs::TS;

use super::{trips, unit_names};
use crate::{
    hospital::capacity,
    incident::Incident,
    names::{HospitalName, UnitName},
    patient::{Patient, tag::PatientId},
    picture::Picture,
    radio::{
        calls,
        phrases::{self, RadioCall, departure_call},
    },
    triage::category::Category,
    words::listed,
};

/// Each once, in the order of their names. The field's own plan counts.
pub(crate) fn hospitals_of<'a>(patients: impl Iterator<Item = &'a Patient>) -> Vec<HospitalName<'a>> {
    let mut hospitals =
        Vec::from_iter(patients.filter_map(|one| one.next_trip().hospital.as_deref()).map(HospitalName::of));
    hospitals.sort_by_cached_key(|hospital| (hospital.key(), hospital.as_str()));
    hospitals.dedup();
    hospitals
}

/// The one hospital that these patients are bound for, if any is; or why there is no one hospital.
pub(crate) fn shared_hospital<'a>(patients: impl Iterator<Item = &'a Patient>) -> Result<Option<String>, String> {
    let hospitals = hospitals_of(patients);
    match hospitals.as_slice() {
        [] | [_] => Ok(hospitals.first().map(|hospital| hospital.to_string())),
        _ => Err(format!(
            "These patients are assigned to {}. Choose one hospital for this unit.",
            listed(hospitals.iter().map(|hospital| hospital.as_str()))
        )),
    }
}

/// What a departure would be, before it is logged.
#[derive(Clone, Debug, Serialize, TS)]
pub struct Boarding {
    /// As the incident spells it.
    pub unit: Option<String>,
    /// Where the unit would go: the chosen hospital, else the one that its patients share.
    pub hospital: Option<String>,
    /// Something to know before the unit leaves. It never stops the departure.
    pub caution: Option<String>,
    pub call: Option<RadioCall>,
}

pub fn boarding(
    picture: &Picture,
    incident: &Incident,
    patients: &[PatientId],
    unit: Option<&str>,
    chosen: Option<String>,
    eta_minutes: Option<u32>,
) -> Boarding {
    let mut aboard: Vec<&Patient> = patients.iter().filter_map(|key| incident.patient(key)).collect();
    aboard.sort_unstable_by_key(|patient| patient.priority());
    let (hospital, caution) = match (chosen, shared_hospital(aboard.iter().copied())) {
        (Some(chosen), _) => {
            let elsewhere = aboard.iter().filter_map(|patient| {
                let assigned = patient.destination.bound_for().filter(|assigned| !assigned.is(&chosen))?;
                Some(format!("{} to {assigned}", patient.label))
            });
            let caution = Some(listed(elsewhere)).filter(|list| !list.is_empty());
            (Some(chosen), caution.map(|list| format!("Control assigned {list}. Tell Control of the change.")))
        }
        (None, Ok(shared)) => (shared, None),
        (None, Err(caution)) => (None, Some(caution)),
    };
    let unit = unit.map(|name| {
        unit_names::known_unit(picture, incident, name).map_or_else(|| name.to_owned(), |(known, _)| known)
    });
    let call = unit.as_deref().filter(|_| !aboard.is_empty());
    let call = call.map(|unit| {
        let aboard = Vec::from_iter(aboard.iter().map(|patient| (*patient, &patient.destination)));
        departure_call(&phrases::hail_for(picture, incident), &aboard, unit, hospital.as_deref(), eta_minutes)
    });
    let is_closed = |name: &&String| {
        capacity::hospitals(picture, incident).iter().any(|room| room.hospital.id().is(name) && room.is_closed)
    };
    let caution = hospital
        .as_ref()
        .filter(is_closed)
        .map(|name| format!("{name} is closed. Choose another hospital."))
        .or(caution);
    let caution = caution
        .or_else(|| against_the_plan(picture, incident, &aboard))
        .or_else(|| in_another_unit(&aboard, unit.as_deref()?));
    Boarding { unit, hospital, caution, call }
}

fn in_another_unit(aboard: &[&Patient], unit: &str) -> Option<String> {
    aboard.iter().filter(|patient| patient.transportable).find_map(|patient| {
        let logged = patient.destination.unit.as_deref().filter(|logged| UnitName::of(logged) != UnitName::of(unit))?;
        Some(format!("{} is logged in {logged}, not in {unit}.", patient.label))
    })
}

fn against_the_plan(picture: &Picture, incident: &Incident, aboard: &[&Patient]) -> Option<String> {
    if let Some(most) = calls::units_before_call_in(picture, incident).filter(|_| !aboard.is_empty())
        && (trips::trips(picture, incident).len() >= most as usize
            || aboard.iter().any(|one| one.category != Some(Category::Immediate)))
    {
        return Some(format!(
            "Call in first. Only {most} units, with Immediates only, may leave before the first notification."
        ));
    }
    let untagged =
        aboard.iter().find(|patient| incident.plan.triage.tag_before_transport && patient.tags.is_empty())?;
    Some(format!("{} has no tag. Put one on before the unit leaves.", untagged.label))
}
