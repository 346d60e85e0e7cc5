//! A station at one instant, all in memory. Keeping one holds up no writer.

use std::sync::{Arc, OnceLock};

use tarpline_domain::{Context, Incident, IncidentId, Picture, Plan, Reach, StationId, Timestamp, stations::reach};
use tarpline_journal::{Heads, Identity, Journal, KeyStorage, LocalCopy};
use tarpline_sync::{LinkError, Marks};
use uuid::Uuid;

use super::settings::Settings;
use crate::{environment::Clock, error::Error};

#[derive(Clone)]
pub struct View {
    pub(crate) picture: Picture,
    pub(crate) heads: Arc<Heads>,
    pub(crate) marks: Arc<Marks>,
    pub(crate) settings: Arc<Settings>,
    pub(super) locals: LocalCopy,
    /// New whenever the picture starts over, so that a screen knows to fetch it whole.
    pub(crate) epoch: Uuid,
    /// Whether other servers use the same database.
    pub(super) is_shared: bool,
    pub(crate) identity: Arc<Identity>,
    key_storage: Option<KeyStorage>,
    pub(crate) built_in: &'static [Arc<Plan>],
    clock: Clock,
}

impl View {
    pub(super) fn empty(journal: &Journal, clock: Clock) -> Result<Self, Error> {
        static BUILT_IN: OnceLock<Vec<Arc<Plan>>> = OnceLock::new();
        let built_in = BUILT_IN.get().cloned().map_or_else(Plan::built_in, Ok)?;
        Ok(Self {
            picture: Picture::default(),
            heads: Arc::default(),
            marks: Arc::default(),
            settings: Arc::default(),
            locals: LocalCopy::default(),
            epoch: Uuid::new_v4(),
            is_shared: false,
            identity: Arc::new(journal.identity().clone()),
            key_storage: journal.key_storage(),
            built_in: BUILT_IN.get_or_init(|| built_in),
            clock,
        })
    }

    pub(super) fn follow_heads(&mut self, journal: &Journal) {
        Arc::make_mut(&mut self.heads).follow(journal.held());
        Arc::make_mut(&mut self.marks).follow(journal);
    }

    pub fn id(&self) -> StationId {
        self.identity.id()
    }

    pub fn picture(&self) -> &Picture {
        &self.picture
    }

    pub fn heads(&self) -> &Heads {
        &self.heads
    }

    /// The named values that are [kept in memory](super::writer::Writer::keep_in_memory).
    pub fn locals(&self) -> &LocalCopy {
        &self.locals
    }

    pub fn key_storage(&self) -> Option<KeyStorage> {
        self.key_storage
    }

    pub fn is_shared(&self) -> bool {
        self.is_shared
    }

    pub fn now(&self) -> Timestamp {
        (self.clock)()
    }

    pub fn is_control(&self) -> bool {
        self.picture.control() == Some(self.id())
    }

    pub(crate) fn is_visit(&self) -> bool {
        self.settings.visit.is_some()
    }

    /// Field screens on a Control Facility's folder would speak as Control with nobody signed in.
    pub fn must_be_tablet(&self) -> Result<(), Error> {
        if self.is_control() {
            return Err(Error::Cannot("this folder is a Control Facility's. Give the tablet a folder of its own"));
        }
        Ok(())
    }

    pub fn must_be_control(&self) -> Result<(), Error> {
        if !self.is_control() {
            return Err(Error::Cannot("this folder is not a Control Facility's. Give that one with --data"));
        }
        Ok(())
    }

    pub(crate) fn incident(&self, id: IncidentId) -> Result<&Incident, Error> {
        self.picture.incident(id).ok_or(Error::Cannot("that incident is not on this station"))
    }

    pub(crate) fn context<'a>(&self, random: [u8; 16], person: Option<&'a str>) -> Context<'a> {
        Context { station: self.id(), random, plans: self.built_in, person }
    }

    /// What another station may be given. Asked for every message, so that a revocation takes hold on open links too.
    pub(crate) fn reach_of(&self, station: StationId) -> Result<Reach, Error> {
        let refusal = if self.picture.is_revoked(station) { LinkError::Revoked } else { LinkError::Unenrolled };
        Ok(reach::reach(&self.picture, station).ok_or(refusal)?)
    }
}
