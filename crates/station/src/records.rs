//! The journal and the picture, kept in step. Entries reach the picture only by being read back from the journal,
//! so the screen never shows what the disk does not hold.

use std::{collections::HashMap, path::Path, sync::Arc};

use serde::{Deserialize, Serialize};
use tarpline_domain::{
    Context, Decision, EntryId, IncidentId, LogId, Order, PatientId, Picture, Plan, Scope, StationId, Timestamp,
    Writing,
};
use tarpline_journal::{Header, Intake, Journal, KeyStorage, Run};
use tarpline_sync::{Address, wire::Digest};
use ts_rs::TS;
use uuid::Uuid;

use crate::{Error, exchange::Peer, now};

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
    pub(crate) peer: Peer,
    pub(crate) digest: Digest,
    /// When each tablet last reached the Control Facility, as far as this launch has learnt.
    pub(crate) heard: HashMap<StationId, Timestamp>,
    /// New whenever the picture starts over, so that a screen knows to fetch it whole.
    pub(crate) epoch: Uuid,
    pub(crate) changes: u32,
    outside_version: Option<i64>,
    last_written: Timestamp,
}

/// Given only once the entries are durable.
#[derive(Clone, Debug, Serialize, TS)]
pub struct Receipt {
    pub incident: Option<IncidentId>,
    /// What to undo, to take the command back.
    pub entries: Vec<EntryId>,
    pub undoable: bool,
    pub patients: Vec<PatientId>,
    pub text: String,
    pub at: Timestamp,
}

impl Records {
    pub(crate) fn open(folder: &Path, key_storage: KeyStorage) -> Result<Self, Error> {
        let mut records = Self {
            journal: Journal::open(folder, key_storage)?,
            picture: Picture::default(),
            built_in: Plan::built_in()?,
            control: None,
            peer: Peer::default(),
            digest: Digest::default(),
            heard: HashMap::new(),
            epoch: Uuid::new_v4(),
            changes: 0,
            outside_version: None,
            last_written: Timestamp(0),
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

    pub(crate) fn changed(&mut self) {
        self.changes = self.changes.wrapping_add(1);
    }

    pub(crate) fn catch_up(&mut self) -> Result<(), Error> {
        let outside_version = Some(self.journal.outside_version()?);
        if outside_version != self.outside_version {
            self.adopt(self.journal.local(CONTROL)?);
            self.peer.reload(&self.journal)?;
            self.outside_version = outside_version;
            self.changed();
        }
        let news = self.journal.news()?;
        if !news.is_empty() {
            self.picture.apply(news);
            self.digest = tarpline_sync::digest(&self.journal);
            self.changed();
        }
        Ok(())
    }

    pub(crate) fn trust(&mut self, control: Control) -> Result<(), Error> {
        self.journal.set_local(CONTROL, &control)?;
        self.adopt(Some(control));
        self.changed();
        self.catch_up()
    }

    fn adopt(&mut self, control: Option<Control>) {
        let key = control.as_ref().map(|control| control.key);
        if key != self.picture.control() {
            // Who speaks as Control bears on every entry.
            self.journal.rewind();
            (self.picture, self.epoch) = (Picture::new(key), Uuid::new_v4());
        }
        self.control = control;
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
            let context = Context {
                station: records.id(),
                random: tarpline_journal::random()?,
                plans: &records.built_in,
                person: by.as_deref(),
            };
            let decision = records.picture.decide(order, &context)?;
            records.commit(decision, at, by)
        })
    }

    pub(crate) fn commit(
        &mut self,
        decision: Decision,
        at: Option<Timestamp>,
        by: Option<String>,
    ) -> Result<Receipt, Error> {
        // Patients logged at one instant are one trip, so two commands never share an instant.
        let behind = self.last_written.0.saturating_sub(now().0);
        self.last_written = if (0..1000).contains(&behind) { Timestamp(self.last_written.0 + 1) } else { now() };
        let writing = Writing { station: self.id(), now: self.last_written, at, by };
        let (incident, patients, undoable) =
            (decision.incident, self.picture.patients_in(&decision), decision.can_be_undone());
        let text = self.picture.decision_in_words(&decision, writing.station);
        let placed = self.picture.write(decision.drafts, &writing, |scope| self.journal.own_log(scope).id());
        let encoded: Result<Vec<_>, _> =
            placed.iter().map(|placed| placed.entry.encode().map(|bytes| (placed.scope, bytes))).collect();
        self.journal.append(&encoded?)?;
        Ok(Receipt {
            incident,
            entries: placed.iter().map(|placed| placed.id).collect(),
            undoable,
            patients,
            text,
            at: writing.now,
        })
    }

    /// Stores other stations' runs, and returns how many entries were new and which logs were refused, and why.
    pub fn take_in(&mut self, runs: &[Run]) -> Result<(u32, Vec<(LogId, String)>), Error> {
        let (mut stored, mut refused) = (0, Vec::new());
        // The Control Facility's word on who belongs comes first, since it admits the rest.
        let (enrolments, others): (Vec<&Run>, Vec<&Run>) =
            runs.iter().partition(|run| self.is_controls_own(&run.header));
        for runs in [enrolments, others].into_iter().filter(|runs| !runs.is_empty()) {
            self.exclusively(|records| {
                for run in runs {
                    let belongs = run.header.author == records.id() || records.picture.knows(run.header.author);
                    let cause = match belongs.then(|| records.journal.take_in(run)).transpose()? {
                        Some(Intake::Stored(count)) => {
                            stored += count;
                            continue;
                        }
                        None => "they are from a station that is not enrolled",
                        Some(Intake::Gap) => "earlier ones are missing",
                        Some(Intake::Forged) => "their signature is false",
                        Some(Intake::Fork) => "they contradict records already held",
                    };
                    tracing::warn!(author = run.header.author.short(), cause, "entries refused");
                    refused.push((run.header.id(), cause.to_owned()));
                    records.changed();
                }
                Ok::<_, Error>(())
            })?;
        }
        Ok((stored, refused))
    }

    pub(crate) fn is_controls_own(&self, header: &Header) -> bool {
        header.scope == Scope::Network && Some(header.author) == self.picture.control()
    }
}
