//! The entries that outlast any one incident, by what they bear on.

use std::{collections::BTreeSet, sync::Arc};

use foldhash::HashMap;

use super::reports::{InSequence, ReportsByHospital};
use crate::{
    log::{
        event::Event,
        fact::Fact,
        id::{EntryId, LogId},
        ledger::Ledger,
        rules::BearsOn,
    },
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
    /// Logs that hold hospitals' reports and nothing else.
    logs_of_reports: BTreeSet<LogId>,
}

impl NetworkEntries {
    pub fn logs_of_reports(&self) -> impl Iterator<Item = LogId> {
        self.logs_of_reports.iter().copied()
    }

    /// For a report that is archived.
    pub fn unfile(&mut self, event: &Event) {
        self.logs_of_reports.remove(&event.id.0);
        self.reports.unfile(event);
        if let Fact::StatusReported { hospital, .. } = &event.fact
            && let Some(statuses) = self.statuses.get_mut(&HospitalName::of(hospital).key())
        {
            Arc::make_mut(statuses).remove(&event.sequence());
        }
    }

    /// Each log's entries must come in order.
    pub fn file(&mut self, event: &Arc<Event>, ledger: &Ledger) {
        match (event.fact.is_hospitals_report(), event.id) {
            (true, EntryId(log, 0)) => drop(self.logs_of_reports.insert(log)),
            (false, EntryId(log, _)) => drop(self.logs_of_reports.remove(&log)),
            _ => {}
        }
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
