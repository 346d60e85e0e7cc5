//! The entries that outlast any one incident, by what they bear on.

use std::sync::Arc;

use foldhash::HashMap;

use super::reports::{InSequence, ReportsByHospital};
use crate::{
    log::{event::Event, fact::Fact, ledger::Ledger, rules::BearsOn},
    names::{HospitalKey, HospitalName},
};

#[derive(Clone, Default)]
pub(crate) struct NetworkEntries {
    pub facility_names: Vec<Arc<Event>>,
    pub plans: Vec<Arc<Event>>,
    pub reports: ReportsByHospital,
    pub statuses: HashMap<HospitalKey, Arc<InSequence>>,
    /// Bed polls, their answers, and announcements.
    pub notices: Arc<InSequence>,
    pub readiness: Arc<InSequence>,
}

impl NetworkEntries {
    pub fn file(&mut self, event: &Arc<Event>, ledger: &Ledger) {
        match event.fact.bears_on() {
            BearsOn::FacilityName => self.facility_names.extend(ledger.by_control(event).then(|| event.clone())),
            BearsOn::Plans => self.plans.push(event.clone()),
            BearsOn::Capacity => self.reports.file(event),
            BearsOn::HospitalStatus => {
                if let (Fact::StatusReported { hospital, .. }, true) = (&event.fact, ledger.by_control(event)) {
                    let statuses = self.statuses.entry(HospitalName::of(hospital).key()).or_default();
                    Arc::make_mut(statuses).insert(event.sequence(), event.clone());
                }
            }
            BearsOn::Notices => {
                if ledger.by_own_control(event) {
                    Arc::make_mut(&mut self.notices).insert(event.sequence(), event.clone());
                }
            }
            BearsOn::Readiness => drop(Arc::make_mut(&mut self.readiness).insert(event.sequence(), event.clone())),
            BearsOn::Lasting
            | BearsOn::Incident
            | BearsOn::Sharing
            | BearsOn::Scene
            | BearsOn::Patient
            | BearsOn::Bookkeeping => {}
            BearsOn::Membership | BearsOn::RadioCopies | BearsOn::AnotherEntry | BearsOn::Nothing => {}
        }
    }
}
