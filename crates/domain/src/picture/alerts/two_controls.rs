//! Two Control Facilities that both gave destinations while they were apart.

use std::collections::HashSet;

use super::{Alert, AlertKind, alert, remedy};
use crate::{Command, Incident, Patient, PatientFact, Picture, picture::Event, words::counted};

impl Picture {
    /// Even with no patient in common, each has used room that the other took to be free.
    pub(super) fn two_controls(&self, incident: &Incident) -> Option<Alert> {
        let (ledger, passes) = (&self.ledger, Vec::from_iter(self.passes(incident)));
        let assigned = |is_one: &dyn Fn(&Event) -> bool| -> Vec<&Patient> {
            let is_assignment = |event: &Event| {
                matches!(event.patient_fact(), Some(PatientFact::Assigned { .. }))
                    && ledger.by_control(event)
                    && ledger.counts(event)
            };
            incident.in_turn_among(|patient| patient.events.iter().any(|event| is_assignment(event) && is_one(event)))
        };
        passes.iter().find_map(|taking| {
            let is_settled = |event: &Event| {
                passes.iter().any(|pass| ledger.saw(pass.id, event.id) && ledger.saw(pass.id, taking.id))
            };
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
                self.station_name(taking.author),
                counted(since.len(), "patient", "patients"),
                unaware.len()
            );
            let keeps = |(station, name): (crate::StationId, String)| {
                remedy(format!("{name} has control"), Command::HandOver { to: station.to_string() })
            };
            let remedies = self.sharing(incident)?.facilities.into_iter().map(keeps).collect();
            let (mut patients, mut named) = ([unaware, since].concat(), HashSet::new());
            patients.retain(|patient| named.insert(&patient.id));
            Some(alert(AlertKind::TwoControls, &patients, text, remedies))
        })
    }
}
