//! A closed incident, or a log of hospitals' old reports. It is read and folded when something first asks for it.

use std::sync::{Arc, OnceLock};

use super::card::IndexCard;
use crate::{
    identity::photo_entries::PhotoEntries,
    incident::Incident,
    log::{
        id::{LogId, Scope},
        ledger::Ledger,
        on_disk::{Extent, OnDisk},
    },
    patient::roster::Roster,
    picture::{incident_entries::EntriesByIncident, reports::ReportsByHospital},
};

pub struct Archived {
    pub(crate) card: IndexCard,
    pub(crate) logs: Arc<OnDisk>,
    /// The picture's, at a time after its last change.
    pub(crate) revision: u64,
    pub(crate) contents: OnceLock<Box<Contents>>,
}

/// What the picture would hold of it, were it not archived.
#[derive(Clone, Default)]
pub(crate) struct Contents {
    pub entries: EntriesByIncident,
    pub incident: Option<Arc<Incident>>,
    pub photos: Arc<PhotoEntries>,
    pub reports: ReportsByHospital,
}

impl Archived {
    pub(crate) fn new(card: IndexCard, logs: OnDisk, revision: u64) -> Self {
        Self { card, logs: Arc::new(logs), revision, contents: OnceLock::new() }
    }

    pub fn card(&self) -> &IndexCard {
        &self.card
    }

    pub fn extents(&self) -> &[Extent] {
        &self.logs.extents
    }

    /// Whether its entries are in memory just now.
    pub fn is_read(&self) -> bool {
        self.logs.is_read()
    }

    pub(crate) fn first_log(&self) -> Option<LogId> {
        self.extents().first().map(|extent| extent.log)
    }

    /// None if the disk failed.
    pub(crate) fn contents(&self, ledger: &Ledger) -> Option<&Contents> {
        let logs = self.logs.logs()?;
        Some(self.contents.get_or_init(|| {
            let mut contents = Contents::default();
            for event in logs.all().flat_map(|log| &log.events) {
                match event.scope {
                    Scope::Network => contents.reports.file(event),
                    Scope::Incident(id) => Arc::make_mut(contents.entries.entry(id).or_default()).file(event),
                }
                PhotoEntries::file(&mut contents.photos, event);
            }
            contents.incident = Incident::fold(self.card.members(), &contents.entries, ledger).map(|incident| {
                let mut roster = Roster::new(incident.plan.clone());
                let entries = incident.members.iter().filter_map(|member| contents.entries.get(member));
                roster.fill(entries.flat_map(|entries| &entries.patients), ledger, self.revision);
                Arc::new(Incident { roster: Arc::new(roster), ..incident })
            });
            Box::new(contents)
        }))
    }

    pub(crate) fn incident(&self, ledger: &Ledger) -> Option<&Incident> {
        self.contents(ledger)?.incident.as_deref()
    }
}
