//! A look-up by name or tag alone. The console's own search is in [`reunification`](crate::reunification).

use serde::Serialize;
use ts_rs::TS;

use crate::{
    patient::{details::Sex, search},
    picture::Picture,
    refusal::Refusal,
    reunification::{
        candidates::{MOST_SHOWN, Register},
        disclosure,
        sought::Sought,
    },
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

/// Over all real incidents, the open ones first, or failing that the names that are alike. The dead and those who are
/// not to be disclosed are left out.
pub fn whereabouts(picture: &Picture, text: &str) -> Result<Vec<Whereabouts>, Refusal> {
    if !(3..=120).contains(&comparable(text).chars().count()) {
        return Err(Refusal::new("Give from 3 to 120 letters of a name, or digits of a tag."));
    }
    let exact = picture.incidents().into_iter().flat_map(|incident| {
        let patients = search::search(incident, text).into_iter().filter_map(|id| incident.patient(id));
        patients
            .filter(|patient| disclosure::may_be_told(picture, incident, patient))
            .map(move |patient| (incident, patient))
    });
    let mut found = Vec::from_iter(exact.take(MOST_SHOWN));
    if found.is_empty() {
        let alike = Register::of(picture, |_, _| true, false).matches(&Sought::named(text), |_| true);
        found.extend(alike.into_iter().take(MOST_SHOWN).map(|one| (one.incident, one.patient)));
    }
    let told = found.into_iter().map(|(incident, patient)| Whereabouts {
        incident: incident.name().to_owned(),
        label: disclosure::label(picture, incident, patient),
        name: patient.details.name.clone(),
        age: patient.details.age,
        sex: patient.details.sex,
        stage: patient.destination.stage,
        hospital: patient.destination.sent_to().map(str::to_owned),
    });
    Ok(told.collect())
}
