//! A hospital that cannot take those who are bound for it, whose reports differ, or that has taken someone for a stranger.

use super::{
    capacity::{self, HospitalRoom, occasion::Occasion, places, standing::Report},
    door::is_expected,
};
use crate::{
    alert::{Alert, AlertKind, alert, remedy},
    command::table::Command,
    incident::Incident,
    log::patient_fact::PatientFact,
    patient::{Patient, chart::Chart, dispute::AlertCause, finding},
    picture::Picture,
    transport::destination::Stage,
    words::counted,
};

pub(crate) fn over_capacity(picture: &Picture, incident: &Incident, room: &HospitalRoom) -> Option<Alert> {
    let name = &room.hospital.name;
    let (over, by) = capacity::overrun(incident, room)?;
    let key = (name.clone(), Vec::from_iter(over.iter().map(|(category, _)| *category)));
    let mut patients = incident.listed(("over capacity", key), |patient| {
        let place = patient.trip_to(room.hospital.id()).map(|trip| places::place_held(&picture.ledger, patient, trip));
        over.iter().any(|(category, _)| Some(category.area()) == place)
    });
    patients.sort_by_key(|patient| patient.sequence);
    let text = format!("{name} is over its capacity by {by}. Ask it for a new report, or send someone elsewhere.");
    Some(Alert { hospital: Some(name.clone()), ..alert(AlertKind::OverCapacity, &patients, text, Vec::new()) })
}

/// It stands until a report that has seen them both.
pub(crate) fn reports_differ(picture: &Picture, incident: &Incident, rooms: &[HospitalRoom]) -> Vec<Alert> {
    let occasion = Occasion::of(picture, incident);
    let reported = rooms.iter().filter(|room| room.reported_at.is_some() && !incident.closed);
    let each = reported.filter_map(|room| {
        let (name, mut reports) = (&room.hospital.name, capacity::unreplaced_reports(&occasion, room.hospital.id()));
        reports.windows(2).find(|pair| pair[0].capacity != pair[1].capacity)?;
        reports.sort_by_key(|report| report.event.at.0);
        let said = |report: &Report| format!("{} ({})", report.capacity, picture.source_of(report.event));
        let text = format!(
            "{name}'s reports differ: {}. Room is counted from {}. Ask it for a new report.",
            Vec::from_iter(reports.iter().map(said)).join("; "),
            room.reported?
        );
        Some(Alert { hospital: Some(name.clone()), ..alert(AlertKind::ReportsDiffer, &[], text, Vec::new()) })
    });
    each.collect()
}

pub(crate) fn hospital_closed(incident: &Incident, room: &HospitalRoom) -> Option<Alert> {
    let name = Some(&room.hospital.name).filter(|_| room.is_closed && !incident.closed)?;
    let patients = incident.listed(("coming to", name.clone()), |patient| {
        patient.trip_to(room.hospital.id()).is_some_and(|trip| trip.stage != Stage::Arrived)
    });
    let text = format!(
        "{name} is closed, with {} bound for it. Send them elsewhere.",
        counted(patients.len(), "patient", "patients")
    );
    (!patients.is_empty()).then(|| Alert {
        hospital: Some(name.clone()),
        ..alert(AlertKind::HospitalClosed, &patients, text, Vec::new())
    })
}

/// Those logged at a door as unknown, while another incident, which may not have synced then, sent that tag there.
pub(crate) fn expected_elsewhere(picture: &Picture, incident: &Incident) -> Vec<Alert> {
    let came_unlogged =
        |patient: &Patient| patient.destination.stage == Stage::Arrived && patient.first_trip().departure.is_none();
    let mut unlogged = incident.listed(("came unlogged", ()), came_unlogged);
    unlogged.sort_by_key(|patient| patient.sequence);
    let each = unlogged.into_iter().filter_map(|patient| {
        let (tag, hospital) = (patient.tags.last()?, patient.first_trip().bound_for()?);
        let arrived_at = patient.first_trip().arrived_at?;
        let chart = Chart::new(&patient.events, &picture.ledger);
        chart.doubt(AlertCause::LeftUnlogged, chart.those(PatientFact::is_arrival))?;
        let others = picture.incidents_during(|span| span.is_near(arrived_at));
        let (other, theirs) = others.filter(|other| other.id != incident.id && !other.drill).find_map(|other| {
            let theirs = finding::likely(other, tag)
                .into_iter()
                .find(|theirs| is_expected(theirs, hospital) && (theirs.has_left || patient.began_at_door()))?;
            (!other.closed || other.is_of_the_day(arrived_at)).then_some((other, theirs))
        })?;
        let entries = chart
            .events
            .iter()
            .skip_while(|event| !event.says(PatientFact::is_arrival))
            .map(|event| event.id)
            .collect();
        let refile = Command::Refile { entries, tag: theirs.id.as_str().to_owned(), to: Some(other.id.to_string()) };
        let settle = Command::Settle { tag: patient.id.as_str().to_owned(), cause: AlertCause::LeftUnlogged };
        let text = format!(
            "{tag} came to {hospital} unannounced, and {} has sent that tag there. Are they one person?",
            other.name()
        );
        Some(alert(
            AlertKind::PossibleDuplicate,
            &[patient],
            text,
            vec![remedy("One person", refile), remedy("Two people", settle)],
        ))
    });
    each.collect()
}
