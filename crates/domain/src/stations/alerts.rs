//! Two Control Facilities that both gave destinations while they were apart.

use foldhash::HashSet;

use super::sharing;
use crate::{
    alert::{Alert, AlertKind, alert, remedy},
    command::table::Command,
    incident::Incident,
    log::{event::Event, id::StationId, patient_fact::PatientFact},
    patient::Patient,
    picture::Picture,
    words::counted,
};

/// Even with no patient in common, each has used room that the other took to be free.
pub(crate) fn two_controls(picture: &Picture, incident: &Incident) -> Option<Alert> {
    let (ledger, passes) = (&picture.ledger, Vec::from_iter(sharing::control_passes(picture, incident)));
    let assigned = |is_one: &dyn Fn(&Event) -> bool| -> Vec<&Patient> {
        let is_assignment = |event: &Event| {
            matches!(event.patient_fact(), Some(PatientFact::Assigned { .. }))
                && ledger.by_control(event)
                && ledger.is_in_force(event)
        };
        incident.in_sequence_among(|patient| patient.events.iter().any(|event| is_assignment(event) && is_one(event)))
    };
    passes.iter().find_map(|taking| {
        let is_settled =
            |event: &Event| passes.iter().any(|pass| ledger.saw(pass.id, event.id) && ledger.saw(pass.id, taking.id));
        let unaware = assigned(&|event| {
            event.author != taking.author
                && !ledger.saw(taking.id, event.id)
                && !ledger.saw(event.id, taking.id)
                && !is_settled(event)
        });
        unaware.first()?;
        let since = assigned(&|event| event.author == taking.author && ledger.saw(event.id, taking.id));
        since.first()?;
        let text = format!(
            "Both Control Facilities gave destinations while apart. {} took control and assigned {}; the other \
             assigned {}. Check each hospital's room, and agree who has control.",
            picture.station_name(taking.author),
            counted(since.len(), "patient", "patients"),
            unaware.len()
        );
        let keeps = |(station, name): (StationId, String)| {
            remedy(format!("{name} has control"), Command::HandOver { to: station.to_string() })
        };
        let remedies = sharing::sharing(picture, incident)?.facilities.into_iter().map(keeps).collect();
        let (mut patients, mut named) = ([unaware, since].concat(), HashSet::default());
        patients.retain(|patient| named.insert(&patient.id));
        Some(alert(AlertKind::TwoControls, &patients, text, remedies))
    })
}
