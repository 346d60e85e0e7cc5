//! What the incident's plan asks for, and has not had. These are no disagreements, so they are kept apart from alerts.

use super::{Incident, particulars::Nature};
use crate::{
    alert::{Alert, AlertKind, alert, remedy},
    command::table::Command,
    command_post::{declaring, postings},
    hospital::capacity::HospitalRoom,
    patient::{Patient, tag::Tag},
    picture::Picture,
    plan::choices,
    proposal::{polling, rules::Rules},
    radio::{call::Call, calls},
    transport::{destination::Stage, loading},
    words::{counted, listed},
};

pub(crate) fn reminders(picture: &Picture, incident: &Incident, hospitals: &[HospitalRoom]) -> Vec<Alert> {
    if incident.closed {
        return Vec::new();
    }
    let those = |kind, patients: Vec<&Patient>, text: &str| {
        let text = format!("{} {text}", counted(patients.len(), "patient needs", "patients need"));
        (!patients.is_empty()).then(|| alert(kind, &patients, text, Vec::new()))
    };
    let asks_step = incident.level().is_some_and(|level| level.trauma_step);
    let is_injured = |patient: &Patient| {
        incident.particulars.nature.map_or(patient.details.injury.is_some(), |nature| nature == Nature::Trauma)
    };
    let lacks_step = |patient: &Patient| asks_step && is_injured(patient) && patient.details.trauma_step.is_none();
    let lacks_tag = |patient: &Patient| incident.plan.triage.tag_before_transport && patient.tags.is_empty();
    let patterns = choices::tag_patterns(picture, &incident.plan.id);
    let is_unusual = |patient: &Patient| {
        let fits = |tag: &Tag| patterns.is_empty() || patterns.iter().any(|pattern| pattern.fits(tag));
        patient.transportable && !patient.tags.last().is_none_or(fits)
    };
    let among_ready = |is_due: &dyn Fn(&Patient) -> bool| {
        Vec::from_iter(loading::ready(incident).into_iter().filter(|patient| is_due(patient)))
    };
    let reminders = [
        call_in_due(picture, incident),
        level_due(picture, incident),
        poll_due(&Rules::of(picture, incident, hospitals)),
        those(
            AlertKind::NewTagDue,
            incident.listed(("new tag due", ()), |patient| patient.new_tag_due),
            "a new tag, with the reason, because they have improved.",
        ),
        those(
            AlertKind::UnusualTag,
            incident.listed(("unusual tag", patterns.to_vec()), is_unusual),
            "a look at the tag, which is not like this county's.",
        ),
        those(AlertKind::TagDue, among_ready(&lacks_tag), "a tag before leaving."),
        those(
            AlertKind::TraumaStepDue,
            among_ready(&lacks_step),
            "a trauma step for the request. Enter it in Details.",
        ),
    ];
    reminders.into_iter().flatten().collect()
}

/// The count has passed the level declared, or two people declared at once.
fn level_due(picture: &Picture, incident: &Incident) -> Option<Alert> {
    let entries = &incident.declared.as_ref()?.entries;
    let levels = declaring::levels(picture, incident);
    let declared = levels.declared?;
    let raced = declaring::declarations(picture, incident).into_iter().filter(|(event, _)| entries.contains(&event.id));
    let (other, text) = match raced.map(|(_, level)| level).find(|level| *level != declared) {
        _ if levels.is_outgrown => {
            let text =
                format!("{declared} is declared, and the count now suggests {}: {}.", levels.suggested, levels.basis);
            (levels.suggested, text)
        }
        Some(other) => (other.to_owned(), format!("{declared} and {other} were declared at once. The higher stands.")),
        None => return None,
    };
    let declare = |words: &str, level: String| remedy(format!("{words} {level}"), Command::DeclareLevel { level });
    Some(alert(AlertKind::LevelDue, &[], text, vec![declare("Declare", other), declare("Keep", declared)]))
}

fn poll_due(rules: &Rules) -> Option<Alert> {
    let centers = Some(polling::trauma_centers_to_poll(rules)).filter(|centers| !centers.is_empty())?;
    let text = format!(
        "The trauma centers have too little room. Have Control poll {} before trauma goes to any other hospital.",
        listed(centers)
    );
    Some(alert(AlertKind::PollDue, &[], text, Vec::new()))
}

fn call_in_due(picture: &Picture, incident: &Incident) -> Option<Alert> {
    calls::units_before_call_in(picture, incident)?;
    let text =
        format!("Patients have left. Make the first notification to {} now.", postings::controller(picture, incident));
    let advised = remedy("Control advised", Command::Advise { call: Call::Notification, tags: None });
    let any_left = incident.census().count(|(_, stage)| *stage == Stage::Departed) > 0;
    any_left.then(|| alert(AlertKind::CallInDue, &[], text, vec![advised]))
}
