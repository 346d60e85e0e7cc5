//! The entries written under one incident's id, by what they bear on.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::Arc,
};

use foldhash::HashMap;

use super::reports::ReportsByHospital;
use crate::{
    log::{
        event::Event,
        fact::Fact,
        id::{IncidentId, LogId, StationId},
        ledger::Ledger,
        patient_fact::PatientFact,
        rules::{AfterClosing, BearsOn},
    },
    names::UnitKey,
    time::Span,
    transport::unit_state::unit_named,
};

pub(crate) type EntriesByIncident = BTreeMap<IncidentId, Arc<IncidentEntries>>;

#[derive(Clone, Default)]
pub(crate) struct IncidentEntries {
    pub logs: BTreeSet<LogId>,
    pub defining: Vec<Arc<Event>>,
    pub patients: Vec<Arc<Event>>,
    pub sharing: Vec<Arc<Event>>,
    /// Head counts, units, positions and the rest.
    pub scene: Vec<Arc<Event>>,
    /// Those of `scene` that are still asked about once it has closed.
    pub lasting: Vec<Arc<Event>>,
    /// Each log's entries that ask for a destination, in order.
    pub requests: BTreeMap<LogId, Vec<Arc<Event>>>,
    /// All that names each unit, in sequence.
    pub units: HashMap<UnitKey, Vec<Arc<Event>>>,
    /// A drill's capacity reports, and a guest's.
    pub reports: ReportsByHospital,
    /// When each station worked the scene, by its own clock.
    work: BTreeMap<StationId, Span>,
}

impl IncidentEntries {
    pub fn file(&mut self, event: &Arc<Event>) {
        self.logs.insert(event.id.0);
        if let Some((unit, ..)) = unit_named(&event.fact) {
            let all = self.units.entry(unit.key()).or_default();
            all.insert(all.partition_point(|other| other.sequence() < event.sequence()), event.clone());
        }
        if event
            .says(|fact| matches!(fact, PatientFact::Requested { .. } | PatientFact::Departed { hospital: None, .. }))
        {
            self.requests.entry(event.id.0).or_default().push(event.clone());
        }
        if is_work(event) {
            self.work.entry(event.author).or_insert(Span::at(event.at)).take_in(event.at);
        }
        match event.fact.bears_on() {
            BearsOn::Patient | BearsOn::Bookkeeping => self.patients.push(event.clone()),
            BearsOn::Incident => self.defining.push(event.clone()),
            BearsOn::Sharing => self.sharing.push(event.clone()),
            BearsOn::Scene => self.scene.push(event.clone()),
            BearsOn::Lasting => {
                [&mut self.scene, &mut self.lasting].into_iter().for_each(|list| list.push(event.clone()))
            }
            BearsOn::Capacity => self.reports.file(event),
            BearsOn::FacilityName
            | BearsOn::Plans
            | BearsOn::HospitalStatus
            | BearsOn::Notices
            | BearsOn::Readiness => {}
            BearsOn::Membership | BearsOn::RadioCopies | BearsOn::AnotherEntry | BearsOn::Nothing => {}
        }
    }

    pub fn openings(&self) -> impl Iterator<Item = &Arc<Event>> {
        self.defining.iter().filter(|event| matches!(event.fact, Fact::Opened { .. }))
    }

    /// An opening begins its station's shift and never ends one, since paper may be typed up long after.
    pub fn shifts(&self) -> impl Iterator<Item = Span> {
        let work = self.work.iter().map(|(station, span)| {
            // Control has one for each radio message that it copied.
            let opening =
                self.openings().filter(|opening| opening.author == *station).min_by_key(|opening| opening.at.0);
            Span {
                first: opening.map(|opening| opening.at).filter(|at| span.first.since(*at) > 0).unwrap_or(span.first),
                ..*span
            }
        });
        work.chain(self.openings().map(|opening| Span::at(opening.at)))
    }

    pub fn closings<'a>(&'a self, ledger: &'a Ledger) -> impl Iterator<Item = &'a Event> {
        let events = self.defining.iter().map(AsRef::as_ref);
        events.filter(|event: &&Event| event.fact == Fact::Closed && ledger.is_in_force(event))
    }

    pub fn was_closed_again(&self, ledger: &Ledger) -> bool {
        self.closings(ledger).any(|again| self.closings(ledger).any(|first| ledger.saw(again.id, first.id)))
    }

    /// Of a closed incident: whether `event` is news about the scene that whoever closed it had not seen.
    pub fn is_late(&self, event: &Event, ledger: &Ledger) -> bool {
        is_news(event, ledger)
            && !ledger.radio_copies.has_lapsed(event)
            && !self.closings(ledger).any(|closing| ledger.saw(closing.id, event.id))
    }

    /// Whoever saw the last of a log saw all of it, so only that is looked at.
    pub fn has_late_news(&self, ledger: &Ledger) -> bool {
        let may_be_late = |event: &&Arc<Event>| is_news(event, ledger);
        let mut last = self.logs.iter().filter_map(|log| ledger.events(*log).iter().rfind(may_be_late));
        last.any(|event| !ledger.is_held(event) && self.is_late(event, ledger))
    }
}

/// Not what is written up, corrected or reviewed afterward.
fn is_work(event: &Event) -> bool {
    let rules = event.fact.rules();
    let is_at_scene = [BearsOn::Patient, BearsOn::Scene].contains(&rules.bears_on);
    is_at_scene && rules.after_closing == AfterClosing::Late
}

fn is_news(event: &Event, ledger: &Ledger) -> bool {
    // Taking back what is expected after closing, such as a name on the critique, is as much expected.
    let is_expected =
        |target| ledger.event(target).is_some_and(|one| one.fact.rules().after_closing == AfterClosing::Expected);
    if matches!(event.fact, Fact::Undone(target) | Fact::Restored(target) if is_expected(target)) {
        return false;
    }
    // A hospital may learn a name days later.
    if ledger.by_control(event)
        && event.says(|fact| matches!(fact, PatientFact::Described(details) if details.name.is_some()))
    {
        return false;
    }
    match event.fact.rules().after_closing {
        AfterClosing::Late => true,
        AfterClosing::Aftercare => !ledger.by_control(event),
        AfterClosing::Expected => false,
    }
}
