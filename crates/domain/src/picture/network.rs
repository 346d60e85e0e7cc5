//! What hospitals and the Control Facility tell each other outside any incident: status, beds and announcements.

use std::collections::BTreeMap;

use serde::Serialize;
use ts_rs::TS;

use super::{Event, Picture};
use crate::{Bed, EntryId, Fact, Hospital, HospitalStatus, Plan, Timestamp};

const STALE_MILLISECONDS: i64 = 24 * 3_600_000;

#[derive(Clone, Debug, Serialize, TS)]
pub struct StatusReport {
    #[serde(flatten)]
    pub status: HospitalStatus,
    pub at: Timestamp,
    pub by: Option<String>,
}

impl std::ops::Deref for StatusReport {
    type Target = HospitalStatus;

    fn deref(&self) -> &HospitalStatus {
        &self.status
    }
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Standing {
    #[serde(flatten)]
    pub hospital: Hospital,
    pub status: Option<StatusReport>,
    /// Never given, or over a day old.
    pub is_stale: bool,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Poll {
    pub asked_at: Timestamp,
    pub due_at: Timestamp,
    pub answered: Vec<String>,
    pub silent: Vec<String>,
}

/// The last HAvBED poll, with its snapshot.
#[derive(Clone, Debug, Serialize, TS)]
pub struct BedPoll {
    #[serde(flatten)]
    pub poll: Poll,
    /// A bed that is not listed was not reported, which is not zero.
    pub snapshot: Vec<(String, Timestamp, BTreeMap<Bed, u32>)>,
    /// Each kind alone: an isolation bed may be counted under another kind too.
    pub totals: BTreeMap<Bed, u32>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Announcement {
    pub id: EntryId,
    pub text: String,
    pub at: Timestamp,
    pub hospitals: Vec<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Network {
    pub hospitals: Vec<Standing>,
    pub bed_poll: Option<BedPoll>,
    pub announcements: Vec<Announcement>,
    /// What to do when this system is down: a title, and its steps.
    pub backup: Vec<(String, Vec<String>)>,
}

pub(super) fn poll(event: &Event, minutes: u32, hospitals: &[String], has_answered: impl Fn(&String) -> bool) -> Poll {
    let (answered, silent) = hospitals.iter().cloned().partition(has_answered);
    Poll {
        asked_at: event.at,
        due_at: Timestamp(event.at.0.saturating_add(i64::from(minutes) * 60_000)),
        answered,
        silent,
    }
}

impl Picture {
    /// `now` only marks what is stale.
    pub fn network(&self, plan: &Plan, now: Timestamp) -> Network {
        Network {
            hospitals: plan.hospitals.iter().map(|hospital| self.standing(hospital, now)).collect(),
            bed_poll: self.bed_poll(),
            announcements: self.announcements(),
            backup: plan.backup.iter().map(|way| (way.title.clone(), way.steps.clone())).collect(),
        }
    }

    pub(super) fn standing(&self, hospital: &Hospital, now: Timestamp) -> Standing {
        let status = self.status(&hospital.name);
        let is_stale = status.as_ref().is_none_or(|status| now.0.saturating_sub(status.at.0) > STALE_MILLISECONDS);
        Standing { hospital: hospital.clone(), status, is_stale }
    }

    pub fn status(&self, hospital: &str) -> Option<StatusReport> {
        let mut reports = self.statuses.get(hospital)?.values().rev().filter(|event| self.ledger.counts(event));
        reports.find_map(|event| match &event.fact {
            Fact::StatusReported { status, .. } => {
                Some(StatusReport { status: (**status).clone(), at: event.at, by: event.by.clone() })
            }
            _ => None,
        })
    }

    /// The latest first.
    fn notices(&self) -> impl Iterator<Item = &Event> {
        self.notices.values().rev().map(AsRef::as_ref).filter(|event| self.ledger.counts(event))
    }

    pub fn bed_poll(&self) -> Option<BedPoll> {
        let mut snapshot: Vec<(String, Timestamp, BTreeMap<Bed, u32>)> = Vec::new();
        for event in self.notices() {
            match &event.fact {
                Fact::BedsReported { hospital, beds } if snapshot.iter().all(|(other, ..)| other != hospital) => {
                    snapshot.push((hospital.clone(), event.at, beds.clone()));
                }
                Fact::BedsPolled { hospitals, minutes } => {
                    snapshot.sort_by_key(|(hospital, ..)| hospitals.iter().position(|polled| polled == hospital));
                    let mut totals: BTreeMap<Bed, u32> = BTreeMap::new();
                    for (bed, count) in snapshot.iter().flat_map(|(.., beds)| beds) {
                        totals.entry(*bed).and_modify(|total| *total = total.saturating_add(*count)).or_insert(*count);
                    }
                    let poll = poll(event, *minutes, hospitals, |hospital| {
                        snapshot.iter().any(|(other, ..)| other == hospital)
                    });
                    return Some(BedPoll { poll, snapshot, totals });
                }
                _ => {}
            }
        }
        None
    }

    /// An announcement stands until it is undone.
    pub(super) fn announcements(&self) -> Vec<Announcement> {
        let each = self.notices().filter_map(|event| match &event.fact {
            Fact::Announced { hospitals, text } => {
                Some(Announcement { id: event.id, text: text.clone(), at: event.at, hospitals: hospitals.clone() })
            }
            _ => None,
        });
        each.collect()
    }
}
