//! What a row says that the record does not, and that someone must look into. Paper only fills blanks.

use super::cells::{PaperLine, PaperRow};
use crate::{
    incident::Incident,
    log::patient_fact::PatientFact,
    patient::{Patient, chart::Chart},
    picture::Picture,
    time::Timestamp,
    words::quoted,
};

const EXPECTANT: &str = "They were marked Expectant on paper, which means living. Triage them.";

pub(super) fn of_row(
    picture: &Picture,
    incident: &Incident,
    patient: Option<&Patient>,
    row: &PaperRow,
    line: &PaperLine,
) -> Vec<String> {
    let of_known = patient.map(|patient| [worse(picture, patient, line), elsewhere(incident, patient, line)]);
    of_known.into_iter().flatten().flatten().chain(row.is_expectant().then(|| EXPECTANT.to_owned())).collect()
}

/// A category that they once had is only history, unless the paper is clearly later than their last triage.
fn worse(picture: &Picture, patient: &Patient, line: &PaperLine) -> Option<String> {
    let (paper, chart) = (line.category?, Chart::new(&patient.events, &picture.ledger));
    let is_later = |at: Timestamp| chart.categories().iter().all(|(_, own)| at.is_clearly_after(own.at));
    let is_news = line.triaged_at.is_some_and(is_later)
        || chart.those(|fact| *fact == PatientFact::Triaged(paper)).next().is_none();
    (paper < patient.category? && is_news).then(|| format!("They are {} on paper. Triage them again.", paper.word()))
}

/// A trip that the paper adds shows any difference by itself.
fn elsewhere(incident: &Incident, patient: &Patient, line: &PaperLine) -> Option<String> {
    let trip = patient.first_trip();
    if trip.released_at.is_some() {
        return line
            .departed_at
            .map(|_| "They are released here, and transported on paper. Which is right?".to_owned());
    }
    let (name, recorded) = (line.hospital.as_ref()?, trip.sent_to()?);
    let is_same =
        incident.plan.hospital(name).map(|hospital| patient.trips().any(|trip| trip.is_bound_for(hospital.id())));
    let adds_trip = line.arrived_at.is_some() && trip.arrived_at.is_none() || !patient.has_left;
    let differs = is_same.map_or(line.departed_at.or(line.arrived_at).is_some(), |is_same| !is_same && !adds_trip);
    differs.then(|| format!("They went to {} on paper, and to {recorded} here. Which is right?", quoted(name)))
}
