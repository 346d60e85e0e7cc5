//! Where a unit would go with these patients aboard, worked out before it leaves.

use serde::Serialize;
use ts_rs::TS;

use crate::{Category, Incident, Patient, PatientId, Picture, RadioCall, radio::departure_call, words::listed};

/// The one hospital that these patients are bound for, if any is; or why there is no one hospital.
pub(super) fn shared_hospital<'a>(patients: impl Iterator<Item = &'a Patient>) -> Result<Option<String>, String> {
    let mut hospitals: Vec<&str> = patients.filter_map(|patient| patient.destination.hospital.as_deref()).collect();
    hospitals.sort_unstable();
    hospitals.dedup();
    match hospitals.as_slice() {
        [] | [_] => Ok(hospitals.first().map(|hospital| (*hospital).to_owned())),
        _ => Err(format!("These patients are assigned to {}. Choose one hospital for this unit.", listed(hospitals))),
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

impl Picture {
    pub fn boarding(
        &self,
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
                    let assigned = patient.destination.sent_to().filter(|assigned| *assigned != chosen)?;
                    Some(format!("{} to {assigned}", patient.label))
                });
                let caution = Some(listed(elsewhere)).filter(|list| !list.is_empty());
                (Some(chosen), caution.map(|list| format!("Control assigned {list}. Tell Control of the change.")))
            }
            (None, Ok(shared)) => (shared, None),
            (None, Err(caution)) => (None, Some(caution)),
        };
        let unit = unit.map(|name| self.known_unit(incident, name).map_or_else(|| name.to_owned(), |(known, _)| known));
        let call = unit.as_deref().filter(|_| !aboard.is_empty());
        let call =
            call.map(|unit| departure_call(&self.hail(incident), &aboard, unit, hospital.as_deref(), eta_minutes));
        let is_closed =
            |name: &&String| self.hospitals(incident).iter().any(|room| room.hospital.name == **name && room.is_closed);
        let caution = hospital
            .as_ref()
            .filter(is_closed)
            .map(|name| format!("{name} is closed. Choose another hospital."))
            .or(caution);
        Boarding { unit, hospital, caution: caution.or_else(|| self.against_the_plan(incident, &aboard)), call }
    }

    fn against_the_plan(&self, incident: &Incident, aboard: &[&Patient]) -> Option<String> {
        if let Some(most) = self.units_before_call_in(incident).filter(|_| !aboard.is_empty())
            && (self.trips(incident).len() >= most as usize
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
}
