//! The picture: a pure function of the entries that a station holds, kept up to date entry by entry.

mod alerts;
mod capacity;
mod command_post;
mod control_desk;
mod destination;
mod guests;
mod history;
mod incident;
mod ledger;
mod loading;
mod morgue;
mod network;
mod overview;
mod paperwork;
mod patient;
mod plans;
mod positions;
mod radio_id;
mod receiving;
mod reconciliation;
mod region;
mod reminders;
mod review;
mod roster;
mod scene;
mod search;
mod stand_ins;
mod standing;
mod stations;
mod tarps;
mod transport;
mod treatment;
mod units;

use std::{
    collections::{BTreeMap, BTreeSet, HashMap, HashSet},
    sync::Arc,
};

pub use alerts::{Alert, AlertCause, AlertKind, Remedy};
pub use capacity::HospitalRoom;
pub use command_post::{CommandPost, Posted, ResourceRequest, Task};
pub use control_desk::{ControlDesk, Escalated, Situation, Whereabouts};
pub use destination::{Destination, Source, Stage};
pub use guests::Reach;
pub use history::HistoryLine;
pub use incident::Incident;
pub(crate) use ledger::{Event, Ledger};
pub use morgue::MorgueLine;
pub use network::{Announcement, BedPoll, Network, Poll, Standing, StatusReport};
pub use overview::Overview;
pub use paperwork::{Answers, Milestones, Period, Times};
pub use patient::Patient;
pub use positions::Holder;
pub use receiving::{Expecting, Receiving};
pub use reconciliation::{Gap, GapKind, Reconciliation};
pub use region::{Neighbour, Sharing};
pub use review::{Glimpse, Load, Measure, Replay, Review};
pub use scene::{Scene, Status, Summary};
pub use search::Found;
pub use stations::Tablet;
pub use tarps::{HeadCount, HeadCountLine, Tarps};
pub use transport::{Transport, Trip};
pub use treatment::{Care, Stay};
pub use units::{Unit, UnitState, Visit};

use crate::{Entry, EntryId, Fact, IncidentId, PatientId, Scope, StationId};
use incident::Filed;

#[derive(Default)]
pub struct Picture {
    pub(crate) ledger: Ledger,
    /// Each incident's own entries, whether or not it is shown as one with another.
    pub(crate) filed: BTreeMap<IncidentId, Filed>,
    incidents: BTreeMap<IncidentId, Incident>,
    /// The incident under which each is shown.
    leads: HashMap<IncidentId, IncidentId>,
    /// Those that are not over, so that a year of closed incidents costs an open one nothing.
    current: BTreeSet<IncidentId>,
    /// Capacity reports and outside ambulances, by hospital, within the network or one drill.
    reports: HashMap<(Scope, String), capacity::Reports>,
    control_names: Vec<Arc<Event>>,
    published: Vec<Arc<Event>>,
    statuses: HashMap<String, BTreeMap<ledger::Turn, Arc<Event>>>,
    /// Bed polls, their answers, and announcements.
    notices: BTreeMap<ledger::Turn, Arc<Event>>,
    unreadable: u32,
    revision: u64,
    stale: Stale,
}

/// What new entries have outdated, so that a batch is worked through once.
#[derive(Default)]
struct Stale {
    everything: bool,
    grouping: bool,
    /// Who speaks as a Control Facility.
    authority: bool,
    incidents: BTreeSet<IncidentId>,
    added: Vec<(IncidentId, Arc<Event>)>,
    patients: HashSet<(IncidentId, PatientId)>,
}

/// An entry, with the place that its log gives it.
#[derive(Clone, Debug)]
pub struct Placed {
    pub id: EntryId,
    pub author: StationId,
    pub scope: Scope,
    pub entry: Entry,
}

fn in_order<'a>(incidents: impl Iterator<Item = &'a Incident>) -> Vec<&'a Incident> {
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

    /// Takes entries in any order, with any repeats. The work is in proportion to the patients that they touch.
    pub fn apply(&mut self, entries: impl IntoIterator<Item = Placed>) {
        let mut changed = false;
        for placed in entries {
            for event in self.ledger.add(placed) {
                self.file(&event);
                changed = true;
            }
        }
        if self.stale.authority {
            let (mut ledger, revision) = (std::mem::take(&mut self.ledger), self.revision);
            let events = ledger.index_afresh();
            *self = Self { ledger, revision, ..Self::default() };
            events.iter().for_each(|event| self.file(event));
            self.stale.everything = true;
        }
        if changed {
            self.revision += 1;
            self.stale.everything |= self.ledger.review_stand_ins(self.stale.everything);
            self.refresh();
        }
    }

    /// Rises with every change on this station. It is no part of the picture that stations share.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// Entries that this version keeps and relays but cannot show.
    pub fn unreadable(&self) -> u32 {
        self.unreadable
    }

    pub fn incident(&self, id: IncidentId) -> Option<&Incident> {
        self.incidents.get(self.leads.get(&id)?)
    }

    /// Open incidents first, then the most recently opened.
    pub fn incidents(&self) -> Vec<&Incident> {
        in_order(self.incidents.values())
    }

    pub(crate) fn open_incidents(&self) -> impl Iterator<Item = &Incident> {
        self.current.iter().filter_map(|id| self.incidents.get(id)).filter(|incident| !incident.closed)
    }

    fn file(&mut self, event: &Arc<Event>) {
        match (&event.fact, event.scope) {
            (Fact::Unknown, _) => self.unreadable += 1,
            (Fact::ControlNamed { .. }, Scope::Network) if self.ledger.by_control(event) => {
                self.control_names.push(event.clone());
            }
            (Fact::Enrolled { station, .. } | Fact::Revoked { station }, _) => {
                self.stale.everything |=
                    self.ledger.was_ever_revoked(*station) || self.ledger.bears_on_guests(*station);
            }
            (Fact::Linked { station, .. }, _) if self.ledger.by_own_control(event) => {
                self.stale.authority |= self.ledger.heads_of(*station).next().is_some();
            }
            (Fact::Admitted { station, .. }, _) => {
                self.stale.everything |= self.ledger.heads_of(*station).next().is_some()
            }
            (Fact::PlanPublished(_), Scope::Network) => self.published.push(event.clone()),
            (Fact::StatusReported { hospital, .. }, Scope::Network) if self.ledger.by_control(event) => {
                self.statuses.entry(hospital.clone()).or_default().insert(event.turn(), event.clone());
            }
            (Fact::BedsPolled { .. } | Fact::BedsReported { .. } | Fact::Announced { .. }, Scope::Network)
                if self.ledger.by_own_control(event) =>
            {
                self.notices.insert(event.turn(), event.clone());
            }
            (Fact::CapacityReported { hospital, .. } | Fact::OutsideAmbulance { hospital, .. }, scope) => {
                self.reports.entry((scope, hospital.clone())).or_default().file(event, self.ledger.by_control(event));
            }
            (Fact::Undone(target) | Fact::Restored(target), _) => {
                if let Some(target) = self.ledger.event(*target).cloned() {
                    self.outdate(&target);
                }
            }
            _ => {}
        }
        if let Scope::Incident(incident) = event.scope {
            self.stale.grouping |= !self.filed.contains_key(&incident);
            self.stale.incidents.insert(incident);
            self.filed.entry(incident).or_default().file(event);
            // An incident that is not shown yet is gathered whole.
            if matches!(event.fact, Fact::Patient(..)) {
                if !self.leads.contains_key(&incident) {
                    return;
                }
                self.stale.added.push((incident, event.clone()));
            }
            self.outdate(event);
        }
    }

    fn outdate(&mut self, event: &Event) {
        match (&event.fact, event.scope) {
            (Fact::Patient(patient, _), Scope::Incident(incident)) => {
                self.stale.patients.insert((incident, patient.whole()));
            }
            (fact, _) => self.stale.grouping |= fact.defines_incident(),
        }
    }

    fn refresh(&mut self) {
        let stale = std::mem::take(&mut self.stale);
        if stale.everything {
            self.incidents.clear();
        }
        let rebuilt = if stale.everything || stale.grouping { self.regroup() } else { HashSet::new() };
        let lead = |incident: &IncidentId| self.leads.get(incident).copied().filter(|lead| !rebuilt.contains(lead));
        for (incident, event) in stale.added {
            if let Some(incident) = lead(&incident).and_then(|lead| self.incidents.get_mut(&lead)) {
                incident.roster.add(event);
            }
        }
        let mut touched: HashMap<IncidentId, Vec<PatientId>> = HashMap::new();
        for (incident, patient) in stale.patients {
            if let Some(lead) = lead(&incident) {
                touched.entry(lead).or_default().push(patient);
            }
        }
        for (lead, patients) in touched {
            if let Some(incident) = self.incidents.get_mut(&lead) {
                incident.roster.refold(patients, &self.ledger, self.revision);
            }
        }
        let touched: Vec<IncidentId> = if stale.everything || stale.grouping {
            self.current.clear();
            self.incidents.keys().copied().collect()
        } else {
            stale.incidents.iter().filter_map(|id| self.leads.get(id)).copied().collect()
        };
        for id in touched {
            match self.incidents.get(&id).is_some_and(|incident| !self.is_over(incident)) {
                true => self.current.insert(id),
                false => self.current.remove(&id),
            };
        }
    }

    /// Works out which incidents are shown as one, and returns those whose patients it had to gather anew.
    fn regroup(&mut self) -> HashSet<IncidentId> {
        let mut before = std::mem::take(&mut self.incidents);
        let mut rebuilt = HashSet::new();
        self.leads.clear();
        for mut incident in incident::group(&self.filed, &self.ledger) {
            let unchanged = |earlier: &Incident| earlier.members == incident.members && earlier.order == incident.order;
            match before.remove(&incident.id).filter(unchanged) {
                Some(earlier) => incident.roster = earlier.roster,
                None => {
                    let filed = incident.members.iter().filter_map(|member| self.filed.get(member));
                    incident.roster = roster::Roster::new(incident.plan.triage.clone());
                    incident.roster.fill(filed.flat_map(|filed| &filed.patients), &self.ledger, self.revision);
                    rebuilt.insert(incident.id);
                }
            }
            self.leads.extend(incident.members.iter().map(|member| (*member, incident.id)));
            self.incidents.insert(incident.id, incident);
        }
        rebuilt
    }
}
