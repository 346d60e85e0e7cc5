//! Reunification.

use serde::Serialize;
use ts_rs::TS;

use crate::{
    patient::{details::Sex, search},
    picture::Picture,
    refusal::Refusal,
    transport::destination::Stage,
    words::comparable,
};

/// Who went where, for a family that asks.
#[derive(Clone, Debug, Serialize, TS)]
pub struct Whereabouts {
    pub incident: String,
    pub label: String,
    pub name: Option<String>,
    pub age: Option<u32>,
    pub sex: Option<Sex>,
    pub stage: Stage,
    pub hospital: Option<String>,
}

/// Over all real incidents, the open ones first. The dead are left out: a family must not learn of it this way.
pub fn whereabouts(picture: &Picture, text: &str) -> Result<Vec<Whereabouts>, Refusal> {
    const MOST_FOUND: usize = 20;
    if !(3..=120).contains(&comparable(text).chars().count()) {
        return Err(Refusal::new("Give from 3 to 120 letters of a name, or digits of a tag."));
    }
    let found = picture.incidents().into_iter().filter(|incident| !incident.drill).flat_map(|incident| {
        let patients = search::search(incident, text).into_iter().filter_map(|id| incident.patient(id));
        patients.filter(|patient| !patient.undone && !patient.has_died()).map(|patient| Whereabouts {
            incident: incident.name().to_owned(),
            label: patient.label.clone(),
            name: patient.details.name.clone(),
            age: patient.details.age,
            sex: patient.details.sex,
            stage: patient.destination.stage,
            hospital: patient.destination.sent_to().map(str::to_owned),
        })
    });
    Ok(found.take(MOST_FOUND).collect())
}
