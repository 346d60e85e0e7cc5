//! The picture: a pure function of the entries that a station holds, and the look-ups that every feature starts from.

mod archiving;
pub(crate) mod finding;
pub(crate) mod fold;
pub(crate) mod incident_entries;
pub(crate) mod names;
pub(crate) mod network_entries;
pub(crate) mod reports;

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::Arc,
};

use foldhash::HashMap;

use self::{
    incident_entries::{EntriesByIncident, IncidentEntries},
    network_entries::NetworkEntries,
};
use crate::{
    archive::{archived::Archived, card::IncidentCard, index::Index},
    identity::photo_entries::PhotoEntries,
    incident::Incident,
    log::{
        event::Event,
        fact::Fact,
        id::{EntryId, IncidentId, LogId, StationId},
        ledger::Ledger,
    },
    patient::Patient,
    refusal::Refusal,
    time::Span,
};

/// It is held by incident, and a clone shares every incident until one of the two changes it. So a reader can keep one
/// for as long as it likes, and hold up no writer.
#[derive(Clone, Default)]
pub struct Picture {
    pub(crate) ledger: Ledger,
    pub(crate) network: Arc<NetworkEntries>,
    /// The fields after these two hold only what is not archived.
    pub(crate) archive: Arc<Index>,
    /// Incidents that have come back from there.
    pub(crate) unarchived: BTreeSet<IncidentId>,
    /// Each incident's own entries, whether or not it is shown as one with another.
    pub(crate) entries: EntriesByIncident,
    pub(crate) photos: Arc<PhotoEntries>,
    incidents: BTreeMap<IncidentId, Arc<Incident>>,
    /// The incident under which each is shown.
    leads: Arc<HashMap<IncidentId, IncidentId>>,
    /// Those that are not over, so that a year of closed incidents costs an open one nothing.
    current: BTreeSet<IncidentId>,
    unreadable: u32,
    revision: u64,
}

pub(crate) fn in_order<'a>(incidents: impl Iterator<Item = &'a Incident>) -> Vec<&'a Incident> {
    let mut incidents = Vec::from_iter(incidents);
    incidents.sort_by_key(|incident| (incident.closed, std::cmp::Reverse(incident.order)));
    incidents
}

impl Picture {
    /// `control` is the key that this station trusts as its Control Facility, if it has one.
    pub fn new(control: Option<StationId>) -> Self {
        Self::founded(control, None)
    }

    /// `founder` belongs, and can admit guests, whether or not it is enrolled.
    pub fn founded(control: Option<StationId>, founder: Option<StationId>) -> Self {
        Self { ledger: Ledger::new(control, founder), ..Self::default() }
    }

    /// Rises with every change on this station. It is no part of the picture that stations share.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// Entries that this version keeps and relays but cannot show.
    pub fn unreadable(&self) -> u32 {
        self.unreadable
    }

    pub fn control(&self) -> Option<StationId> {
        self.ledger.members.control
    }

    pub fn founder(&self) -> Option<StationId> {
        self.ledger.members.founder
    }

    pub fn is_facility(&self, station: StationId) -> bool {
        self.ledger.members.is_facility(station)
    }

    pub fn is_revoked(&self, station: StationId) -> bool {
        self.ledger.is_revoked(station)
    }

    pub(crate) fn must_be_control(&self, station: StationId) -> Result<(), Refusal> {
        if self.control() == Some(station) {
            Ok(())
        } else {
            Err(Refusal::new("Only the Control Facility can do that."))
        }
    }

    pub fn incident(&self, id: IncidentId) -> Option<&Incident> {
        match self.leads.get(&id) {
            Some(lead) => self.incidents.get(lead).map(Arc::as_ref),
            None => self.archive.of_incident(id)?.incident(&self.ledger),
        }
    }

    /// Open incidents first, then the most recently opened. It reads all that are archived.
    pub fn incidents(&self) -> Vec<&Incident> {
        in_order(self.incidents_during(|_| true))
    }

    /// All that are in memory, and those of the archived whose times pass. In the order of their ids.
    pub(crate) fn incidents_during(&self, is_due: impl Fn(Span) -> bool) -> std::vec::IntoIter<&Incident> {
        self.incidents_with(self.archive.incidents(is_due).map(|(_, archived)| archived))
    }

    /// The same, by their cards.
    pub(crate) fn incidents_whose(
        &self,
        is_due: impl Fn(Span, &IncidentCard) -> bool,
    ) -> std::vec::IntoIter<&Incident> {
        let due = self.archive.incidents(|_| true).filter(|(card, archived)| is_due(archived.card.span, card));
        self.incidents_with(due.map(|(_, archived)| archived))
    }

    pub(crate) fn incidents_with<'a>(
        &'a self,
        archived: impl Iterator<Item = &'a Arc<Archived>>,
    ) -> std::vec::IntoIter<&'a Incident> {
        let archived = archived.filter_map(|archived| archived.incident(&self.ledger));
        let mut all = Vec::from_iter(self.in_memory().chain(archived));
        all.sort_by_key(|incident| incident.id);
        all.into_iter()
    }

    pub(crate) fn in_memory(&self) -> impl Iterator<Item = &Incident> {
        self.incidents.values().map(Arc::as_ref)
    }

    pub(crate) fn over_in_memory(&self) -> impl Iterator<Item = &Incident> {
        self.in_memory().filter(|incident| !self.current.contains(&incident.id))
    }

    fn not_over(&self) -> impl Iterator<Item = &Incident> {
        self.current.iter().filter_map(|id| self.incidents.get(id)).map(Arc::as_ref)
    }

    pub(crate) fn open_incidents(&self) -> impl Iterator<Item = &Incident> {
        self.not_over().filter(|incident| !incident.closed)
    }

    /// Open incidents, and closed ones with news that nobody has reviewed: a late request must not go unseen.
    pub fn current_incidents(&self) -> Vec<&Incident> {
        in_order(self.not_over())
    }

    /// Closed, with nothing since that anyone should look at.
    pub fn is_over(&self, incident: &Incident) -> bool {
        incident.closed
            && !self.entries_of(incident).any(|entries| entries.has_late_news(&self.ledger))
            && self.waiting_at_closing(incident).is_empty()
    }

    /// Those whose requests a closing would hide, until someone has reviewed it by closing again.
    pub(crate) fn waiting_at_closing<'a>(&self, incident: &'a Incident) -> Vec<&'a Patient> {
        let is_reviewed = self.entries_of(incident).any(|entries| entries.was_closed_again(&self.ledger));
        if !incident.closed || incident.drill || is_reviewed {
            return Vec::new();
        }
        incident.awaiting_answer()
    }

    /// Whether `event` is news about the scene that whoever closed the incident had not seen.
    pub(crate) fn came_after_closing(&self, event: &Event) -> bool {
        let both = event.scope.incident().and_then(|id| self.incident(id).zip(self.entries_under(id)));
        both.is_some_and(|(incident, entries)| incident.closed && entries.is_late(event, &self.ledger))
    }

    pub fn opens_an_incident(&self, log: LogId) -> bool {
        self.ledger.events(log).first().is_some_and(|first| matches!(first.fact, Fact::Opened { .. }))
    }

    pub(crate) fn entries_under(&self, id: IncidentId) -> Option<&IncidentEntries> {
        let archived = || self.archive.of_incident(id)?.contents(&self.ledger)?.entries.get(&id);
        self.entries.get(&id).or_else(archived).map(Arc::as_ref)
    }

    pub(crate) fn entries_of<'a>(&'a self, incident: &'a Incident) -> impl Iterator<Item = &'a IncidentEntries> {
        incident.members.iter().filter_map(|member| self.entries_under(*member))
    }

    pub(crate) fn last_of_each_log<'a>(&'a self, incident: &'a Incident) -> impl Iterator<Item = &'a Arc<Event>> {
        self.entries_of(incident).flat_map(|entries| &entries.logs).filter_map(|log| self.ledger.events(*log).last())
    }

    /// What an entry must come after, to have seen all of an incident.
    pub(crate) fn heads_in(&self, incident: &Incident) -> Vec<EntryId> {
        self.last_of_each_log(incident).map(|head| head.id).collect()
    }

    /// In sequence, so that each follows all that its author had seen.
    pub(crate) fn scene_events<'a>(&'a self, incident: &'a Incident) -> Vec<&'a Event> {
        let events = self.entries_of(incident).flat_map(|entries| &entries.scene).map(AsRef::as_ref);
        let mut events: Vec<&Event> = events.filter(|event| self.ledger.is_in_force(event)).collect();
        events.sort_unstable_by_key(|event| event.sequence());
        events
    }

    /// Those of them that a Control Facility wrote.
    pub(crate) fn controls_own<'a>(&'a self, incident: &'a Incident) -> impl DoubleEndedIterator<Item = &'a Event> {
        self.scene_events(incident).into_iter().filter(|event| self.ledger.by_control(event))
    }
}
