//! Asking for destinations.

use std::collections::BTreeSet;

use super::{mode::Mode, unit_names};
use crate::{
    command::{drafting::Drafting, limits},
    incident::Incident,
    log::{id::LogId, patient_fact::PatientFact},
    patient::tag::PatientId,
    picture::Picture,
    refusal::Refusal,
};

pub(crate) fn request(
    drafting: &mut Drafting,
    tags: &[String],
    unit: Option<String>,
    mode: Option<Mode>,
) -> Result<(), Refusal> {
    let unit = limits::optional("unit", unit.as_deref(), limits::NAME_CHARACTERS)?;
    // A known aircraft makes it a request by air.
    let (unit, mode) = match unit.map(|unit| unit_names::named_unit(drafting, &unit, mode)).transpose()? {
        Some((unit, mode)) => (Some(unit), Some(mode)),
        None => (None, mode),
    };
    let keys = &drafting.keys_on_scene(tags)?;
    drafting.about_each(keys, &PatientFact::Requested { unit, mode })?;
    // One typed in at the Control Facility needs no alarm there.
    if drafting.picture.control() == Some(drafting.context.station) {
        drafting.about_each(keys, &PatientFact::RequestSeen)
    } else {
        Ok(())
    }
}

/// Patients whose request for a destination another station lacks, given how much of each log it `holds`.
pub fn requests_ahead(picture: &Picture, incident: &Incident, holds: impl Fn(LogId) -> u32) -> BTreeSet<PatientId> {
    let news = picture.entries_of(incident).flat_map(|entries| &entries.requests).flat_map(|(log, requests)| {
        let held = holds(*log);
        &requests[requests.partition_point(|request| request.id.1 < held)..]
    });
    let about = news.filter_map(|event| event.patient());
    about.filter_map(|(key, _)| incident.patient(key)).map(|patient| patient.id.clone()).collect()
}
