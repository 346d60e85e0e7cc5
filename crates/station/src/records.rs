//! The journal and the picture, kept in step. Entries reach the picture only by being read back from the journal,
//! so the screen never shows what the disk does not hold.

use std::{
    collections::HashMap,
    sync::{Arc, OnceLock},
};

use serde::{Deserialize, Serialize};
use tarpline_domain::{
    Context, Decision, EntryId, IncidentId, Order, PatientId, Picture, Plan, StationId, Timestamp, Writing,
};
use tarpline_journal::{Journal, Storage};
use tarpline_sync::{Address, Marks};
use ts_rs::TS;
use uuid::Uuid;

use crate::{
    Clock, Error, contacts::Contacts, delivery::Delivery, exchange::Peer, nearby::Nearby, retention::Retention,
    visits::Visit,
};

const CONTROL: &str = "control";

/// The Control Facility that a station trusts. On a Control Facility the key is its own.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Control {
    pub key: StationId,
    pub address: Option<Address>,
}

pub struct Records {
    pub(crate) journal: Journal,
    pub(crate) picture: Picture,
    pub(crate) built_in: Vec<Arc<Plan>>,
    pub(crate) control: Option<Control>,
    /// Set on a station that holds a visit.
    pub(crate) visit: Option<Visit>,
    /// The host whose guest this tablet is just now.
    pub(crate) visiting: Option<StationId>,
    pub(crate) peers: HashMap<StationId, Peer>,
    pub(crate) delivery: Delivery,
    pub(crate) nearby: Nearby,
    pub(crate) retention: Retention,
    pub(crate) marks: Marks,
    /// The incidents that this tablet last worked in or showed, the latest first.
    pub(crate) focus: Vec<IncidentId>,
    /// Whether other servers use the same database.
    pub(crate) is_shared: bool,
    pub(crate) contacts: Contacts,
    /// New whenever the picture starts over, so that a screen knows to fetch it whole.
    pub(crate) epoch: Uuid,
    pub(crate) changes: u32,
    /// How many times the app has come back to the front.
    pub(crate) wakings: u32,
    outside_version: Option<i64>,
    last_written: Timestamp,
    clock: Clock,
}

/// Given only once the entries are durable.
#[derive(Clone, Debug, Serialize, TS)]
pub struct Receipt {
    pub incident: Option<IncidentId>,
    /// What to undo, to take the command back.
    pub entries: Vec<EntryId>,
    pub undoable: bool,
    pub patients: Vec<PatientId>,
    /// The first of them, in words, for a screen that has no board.
    pub called: Option<String>,
    pub text: String,
    pub at: Timestamp,
}

impl Records {
    pub(crate) fn open(journal: Journal, clock: Clock) -> Result<Self, Error> {
        static BUILT_IN: OnceLock<Vec<Arc<Plan>>> = OnceLock::new();
        let built_in = BUILT_IN.get().cloned().map_or_else(Plan::built_in, Ok)?;
        let mut records = Self {
            journal,
            picture: Picture::default(),
            built_in: BUILT_IN.get_or_init(|| built_in).clone(),
            control: None,
            visit: None,
            visiting: None,
            peers: HashMap::new(),
            delivery: Delivery::default(),
            nearby: Nearby::default(),
            retention: Retention::default(),
            marks: Marks::default(),
            focus: Vec::new(),
            is_shared: false,
            contacts: Contacts::new(),
            epoch: Uuid::new_v4(),
            changes: 0,
            wakings: 0,
            outside_version: None,
            last_written: Timestamp(0),
            clock,
        };
        records.catch_up()?;
        Ok(records)
    }

    pub fn id(&self) -> StationId {
        self.journal.identity().id()
    }

    pub fn picture(&self) -> &Picture {
        &self.picture
    }

    pub fn journal(&self) -> &Journal {
        &self.journal
    }

    /// See [`Journal::move_to`].
    pub fn move_to(
        &mut self,
        to: &dyn Storage,
        copied: impl FnOnce() -> Result<(), tarpline_journal::Error>,
    ) -> Result<(), Error> {
        if !self.is_control() {
            return Err(Error::Cannot("this folder is not a Control Facility's. Give that one with --data"));
        }
        Ok(self.journal.move_to(to, copied)?)
    }

    pub(crate) fn changed(&mut self) {
        self.changes = self.changes.wrapping_add(u32::from(!self.is_shared));
    }

    pub(crate) fn wake(&mut self) {
        self.wakings = self.wakings.wrapping_add(1);
        self.changed();
    }

    pub(crate) fn now(&self) -> Timestamp {
        (self.clock)()
    }

    pub(crate) fn catch_up(&mut self) -> Result<(), Error> {
        let versions = self.journal.versions()?;
        self.is_shared = versions.shared.is_some();
        if Some(versions.outside) != self.outside_version {
            self.reload_settings()?;
            self.outside_version = Some(versions.outside);
        }
        // A page at a time, so that a long history is never in memory twice.
        let (before, mut has_more) = (self.journal.last_change(), Ok(true));
        let pages = std::iter::from_fn(|| {
            let mut page = Vec::new();
            matches!(has_more, Ok(true)).then(|| has_more = self.journal.more_news(&mut page)).map(|()| page)
        });
        self.picture.apply(pages.flatten());
        if self.journal.last_change() != before {
            self.marks.follow(&self.journal);
            self.changed();
        }
        // A browser may ask one server after another, so all of them must count alike.
        if let Some(settings) = versions.shared {
            self.changes = settings.wrapping_add(self.journal.last_change()) as u32;
        }
        Ok(has_more.map(drop)?)
    }

    /// After this process has changed a setting.
    pub(crate) fn reload(&mut self) -> Result<(), Error> {
        self.outside_version = None;
        self.catch_up()
    }

    fn reload_settings(&mut self) -> Result<(), Error> {
        self.journal.must_be_here()?;
        self.control = self.journal.local(CONTROL)?;
        self.reload_visits()?;
        let (key, founder) = (
            self.control.as_ref().map(|control| control.key),
            self.visit.map_or(Some(self.id()), |visit| visit.founder),
        );
        let has_shrunk = self.reload_retention()? || self.journal.has_gone_back()?;
        // Who speaks as Control bears on every entry.
        if has_shrunk || (key, founder) != (self.picture.control(), self.picture.founder()) {
            self.journal.rewind();
            (self.picture, self.epoch, self.marks) = (Picture::founded(key, founder), Uuid::new_v4(), Marks::default());
            self.peers.values_mut().for_each(|peer| peer.mirror.compare_afresh());
        }
        if has_shrunk {
            let launch = self.journal.random()?;
            self.journal.relaunch(launch);
        }
        self.changed();
        self.reload_delivery()?;
        self.reload_nearby()?;
        self.reload_contacts()
    }

    pub(crate) fn trust(&mut self, control: Control) -> Result<(), Error> {
        self.journal.set_local(CONTROL, &control)?;
        self.reload()
    }

    /// Runs `work` on current records with the folder to itself. What it writes is all durable, or all absent.
    /// Inside another such call it is part of that one, and the picture shows nothing of either until both end.
    pub fn exclusively<T, E: From<Error>>(&mut self, work: impl FnOnce(&mut Self) -> Result<T, E>) -> Result<T, E> {
        if self.journal.in_transaction() {
            return work(self);
        }
        self.journal.begin().map_err(Error::from)?;
        let result = self.catch_up().map_err(E::from).and_then(|()| work(self));
        self.journal.end(result.is_ok()).map_err(Error::from)?;
        self.catch_up()?;
        result
    }

    /// Carries out a command. `account` is the signed-in one, where there is one.
    pub fn act(&mut self, order: Order, account: Option<String>) -> Result<Receipt, Error> {
        let by = order.person(account)?;
        self.exclusively(|records| {
            let at = order.at;
            let random = records.journal.random()?;
            let decision = records.picture.decide(order, &records.context(random, by.as_deref()))?;
            records.commit(decision, at, by)
        })
    }

    pub(crate) fn context<'a>(&'a self, random: [u8; 16], person: Option<&'a str>) -> Context<'a> {
        Context { station: self.id(), random, plans: &self.built_in, person }
    }

    /// Commits to new logs that nothing else will be written to.
    pub(crate) fn commit_apart(&mut self, decision: Decision, by: Option<String>) -> Result<Receipt, Error> {
        let launch = self.journal.random()?;
        let usual = self.journal.relaunch(launch);
        let receipt = self.commit(decision, None, by);
        self.journal.relaunch(usual);
        receipt
    }

    pub(crate) fn commit(
        &mut self,
        decision: Decision,
        at: Option<Timestamp>,
        by: Option<String>,
    ) -> Result<Receipt, Error> {
        self.picture.may_record(self.id(), &decision)?;
        // Patients logged at one instant are one trip, so two commands never share an instant.
        let behind = self.last_written.0.saturating_sub(self.now().0);
        self.last_written = if (0..1000).contains(&behind) { Timestamp(self.last_written.0 + 1) } else { self.now() };
        let writing = Writing { station: self.id(), now: self.last_written, at, by };
        let (incident, patients, undoable) =
            (decision.incident, self.picture.patients_in(&decision), decision.can_be_undone());
        let text = self.picture.decision_in_words(&decision, writing.station);
        let placed = self.picture.write(decision.drafts, &writing, |scope| self.journal.own_log(scope).id());
        let encoded: Result<Vec<_>, _> =
            placed.iter().map(|placed| placed.entry.encode().map(|bytes| (placed.scope, bytes))).collect();
        self.journal.append(&encoded?)?;
        self.attend_to(incident);
        Ok(Receipt {
            incident,
            entries: placed.iter().map(|placed| placed.id).collect(),
            undoable,
            called: patients.first().map(PatientId::called),
            patients,
            text,
            at: writing.now,
        })
    }
}
