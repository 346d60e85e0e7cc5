//! Words to read on the radio, with the plan's call signs.

use crate::{Category, Incident, Patient, Picture, words::listed};

/// Beyond this many patients, a call gives counts and leaves the tags for later.
const MOST_PATIENTS_NAMED: usize = 4;

impl Picture {
    /// The call that asks for destinations for everyone whose request has no answer.
    pub(crate) fn request_call(&self, incident: &Incident) -> Option<String> {
        let waiting: Vec<&Patient> =
            incident.by_priority().into_iter().filter(|patient| patient.awaiting_answer).collect();
        (!waiting.is_empty())
            .then(|| format!("{} Requesting destinations for {}.", self.hail(incident), described(&waiting)))
    }

    pub(crate) fn departure_call(
        &self,
        incident: &Incident,
        patients: &[&Patient],
        unit: &str,
        hospital: Option<&str>,
        eta_minutes: Option<u32>,
    ) -> String {
        let going = hospital.map_or(", needing a destination".to_owned(), |hospital| format!(" to {hospital}"));
        let eta = eta_minutes.map(|minutes| format!(", ETA {minutes} minutes")).unwrap_or_default();
        format!("{} {unit} departing{going}{eta}, with {}.", self.hail(incident), described(patients))
    }

    fn hail(&self, incident: &Incident) -> String {
        let signs = &incident.plan.call_signs;
        let field = signs.field.replace("{incident}", incident.particulars.name.as_deref().unwrap_or_default());
        format!("{}, {}.", self.control_name().unwrap_or(&signs.control), field.trim())
    }
}

fn described(patients: &[&Patient]) -> String {
    let word = |category: Option<Category>| category.map_or("not assessed", Category::word);
    if patients.len() > MOST_PATIENTS_NAMED {
        let alike = patients.chunk_by(|one, next| one.category == next.category);
        return listed(alike.filter_map(|alike| Some(format!("{} {}", alike.len(), word(alike.first()?.category)))));
    }
    let each = patients.iter().map(|patient| {
        let injury = patient.details.injury.as_deref().map(|injury| format!(" {injury}")).unwrap_or_default();
        let tag = patient.radio_id.as_deref().map_or("no tag".to_owned(), |id| format!("tag {id}"));
        format!("{}{injury}, {tag}", word(patient.category))
    });
    each.collect::<Vec<_>>().join("; ")
}
