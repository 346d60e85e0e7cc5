//! Keeping the picture up to date, entry by entry.

use std::{collections::BTreeSet, sync::Arc};

use foldhash::{HashMap, HashSet};

use super::Picture;
use crate::{
    archive::archived::Archived,
    identity::photo_entries::PhotoEntries,
    incident::{Incident, grouping},
    log::{
        entry::LoggedEntry,
        event::Event,
        fact::Fact,
        id::{IncidentId, Scope, StationId},
        ledger::Ledger,
        rules::BearsOn,
    },
    patient::{roster::Roster, tag::PatientId},
};

/// What new entries have outdated, so that a batch is worked through once.
#[derive(Default)]
struct Stale {
    everything: bool,
    grouping: bool,
    membership: bool,
    /// Who speaks as a Control Facility.
    authority: bool,
    incidents: BTreeSet<IncidentId>,
    added: Vec<(IncidentId, Arc<Event>)>,
    patients: HashSet<(IncidentId, PatientId)>,
}

impl Stale {
    fn outdate(&mut self, event: &Event) {
        match (event.patient(), event.scope) {
            (Some((patient, _)), Scope::Incident(incident)) => drop(self.patients.insert((incident, patient.whole()))),
            _ => self.grouping |= event.fact.bears_on() == BearsOn::Incident,
        }
    }

    /// For the entries that change what others mean.
    fn follow(&mut self, event: &Event, ledger: &Ledger) {
        let has_written = |station: &StationId| ledger.logs.heads_of(*station).next().is_some();
        self.membership |= event.fact.bears_on() == BearsOn::Membership;
        match &event.fact {
            Fact::Enrolled { station, .. } | Fact::Revoked { station } => {
                self.everything |=
                    ledger.members.was_ever_revoked(*station) || ledger.members.bears_on_guests(*station);
            }
            Fact::Linked { station, .. } if ledger.by_own_control(event) => self.authority |= has_written(station),
            Fact::Admitted { station, .. } => self.everything |= has_written(station),
            Fact::Undone(target) | Fact::Restored(target) => {
                if let Some(target) = ledger.logs.events_in_memory(target.0).get(target.1 as usize) {
                    self.outdate(target);
                }
            }
            _ => {}
        }
    }
}

impl Picture {
    /// Takes entries in any order, with any repeats. The work is in proportion to the patients that they touch.
    pub fn apply(&mut self, entries: impl IntoIterator<Item = LoggedEntry>) {
        let (mut stale, mut changed) = (Stale::default(), false);
        for logged in entries {
            if let Some(archived) = self.archived_before(&logged).cloned() {
                if !self.unarchive(vec![archived]) {
                    continue;
                }
            } else if self.ledger.logs.extent_on_disk(logged.id.0).is_some() {
                continue;
            }
            for event in self.ledger.add(logged) {
                self.file(&event, &mut stale);
                changed = true;
            }
        }
        if stale.authority {
            let Self { mut ledger, archive, revision, .. } = std::mem::take(self);
            let events = ledger.index_afresh();
            *self = Self { ledger, archive: archive.clone(), revision, ..Self::default() };
            stale = Stale { everything: true, membership: true, ..Stale::default() };
            archive.all().for_each(|(_, archived)| self.count_archived(archived));
            events.iter().for_each(|event| self.file(event, &mut stale));
        }
        if changed {
            self.revision += 1;
            stale.everything |= stale.membership && self.unarchive(self.archived_under_old_authority());
            stale.everything |= self.ledger.review_radio_copies(stale.everything);
            self.refresh(stale);
        }
    }

    /// What must be read from disk before an entry can be taken, which is nothing for a repeat.
    pub(crate) fn archived_before(&self, logged: &LoggedEntry) -> Option<&Arc<Archived>> {
        let archived = self.archive.of_log(logged.id.0, logged.scope)?;
        (logged.id.1 >= self.ledger.logs.length(logged.id.0)).then_some(archived)
    }

    fn file(&mut self, event: &Arc<Event>, stale: &mut Stale) {
        self.unreadable += u32::from(matches!(event.fact, Fact::Unknown));
        stale.follow(event, &self.ledger);
        let Scope::Incident(incident) = event.scope else {
            return Arc::make_mut(&mut self.network).file(event, &self.ledger);
        };
        stale.grouping |= !self.entries.contains_key(&incident);
        stale.incidents.insert(incident);
        Arc::make_mut(self.entries.entry(incident).or_default()).file(event);
        if event.patient().is_some() {
            PhotoEntries::file(&mut self.photos, event);
            // An incident that is not shown yet is gathered whole.
            if !self.leads.contains_key(&incident) {
                return;
            }
            stale.added.push((incident, event.clone()));
        }
        stale.outdate(event);
    }

    fn refresh(&mut self, stale: Stale) {
        if stale.everything {
            self.incidents.clear();
        }
        let regroups = stale.everything || stale.grouping;
        let rebuilt = if regroups { self.regroup() } else { HashSet::default() };
        let lead = |incident: &IncidentId| self.leads.get(incident).copied().filter(|lead| !rebuilt.contains(lead));
        for (incident, event) in stale.added {
            if let Some(incident) = lead(&incident).and_then(|lead| self.incidents.get_mut(&lead)) {
                roster_of(incident).add(event);
            }
        }
        let mut touched: HashMap<IncidentId, Vec<PatientId>> = HashMap::default();
        for (incident, patient) in stale.patients {
            if let Some(lead) = lead(&incident) {
                touched.entry(lead).or_default().push(patient);
            }
        }
        for (lead, patients) in touched {
            if let Some(incident) = self.incidents.get_mut(&lead) {
                roster_of(incident).refold(patients, &self.ledger, self.revision);
            }
        }
        let touched: Vec<IncidentId> = if regroups {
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
        let mut grouped = grouping::group(&self.entries, &self.ledger);
        while self.unarchive(self.archived_partners(&grouped)) {
            grouped = grouping::group(&self.entries, &self.ledger);
        }
        let mut before = std::mem::take(&mut self.incidents);
        let (mut rebuilt, mut leads) = (HashSet::default(), HashMap::default());
        for mut incident in grouped {
            let unchanged =
                |earlier: &Arc<Incident>| earlier.members == incident.members && earlier.order == incident.order;
            incident.roster = match before.remove(&incident.id).filter(unchanged) {
                Some(earlier) => earlier.roster.clone(),
                None => {
                    let mut roster = Roster::new(incident.plan.clone());
                    let events = self.entries_of(&incident).flat_map(|entries| &entries.patients);
                    roster.fill(events, &self.ledger, self.revision);
                    rebuilt.insert(incident.id);
                    Arc::new(roster)
                }
            };
            leads.extend(incident.members.iter().map(|member| (*member, incident.id)));
            self.incidents.insert(incident.id, Arc::new(incident));
        }
        self.leads = Arc::new(leads);
        rebuilt
    }
}

fn roster_of(incident: &mut Arc<Incident>) -> &mut Roster {
    let roster = Arc::make_mut(&mut Arc::make_mut(incident).roster);
    roster.withheld_by_doubt.take();
    roster
}
