//! What hospitals and the Control Facility tell each other outside any incident: status, beds and announcements.

use std::{collections::BTreeMap, sync::Arc};

use serde::Serialize;
use ts_rs::TS;

use super::{
    news,
    status::{Bed, HospitalState, HospitalStatus},
};
use crate::{
    log::{event::Event, fact::Fact, id::EntryId},
    names::HospitalName,
    picture::Picture,
    plan::{Hospital, Plan},
    time::Timestamp,
};

const STALE_MILLISECONDS: i64 = 24 * 3_600_000;
/// How many of the latest statuses are compared, for those that raced or came late.
const STATUSES_COMPARED: usize = 8;
/// They are looked for among this many, undone or not, so that the earlier ones can be archived.
const STATUSES_KEPT: usize = 16;

#[derive(Clone, Debug, Serialize, TS)]
pub struct StatusReport {
    #[serde(flatten)]
    pub status: HospitalStatus,
    pub at: Timestamp,
    pub by: Option<String>,
}

impl StatusReport {
    /// A status is given daily.
    pub(crate) fn is_stale(&self, now: Timestamp) -> bool {
        now.since(self.at) > STALE_MILLISECONDS
    }
}

impl std::ops::Deref for StatusReport {
    type Target = HospitalStatus;

    fn deref(&self) -> &HospitalStatus {
        &self.status
    }
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct HospitalLine {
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
    pub hospitals: Vec<HospitalLine>,
    pub bed_poll: Option<BedPoll>,
    pub announcements: Vec<Announcement>,
    /// What to do when this system is down: a title, and its steps.
    pub backup: Vec<(String, Vec<String>)>,
}

pub(crate) fn poll(event: &Event, minutes: u32, hospitals: &[String], has_answered: impl Fn(&String) -> bool) -> Poll {
    let (answered, silent) = hospitals.iter().cloned().partition(has_answered);
    Poll {
        asked_at: event.at,
        due_at: Timestamp(event.at.0.saturating_add(i64::from(minutes) * 60_000)),
        answered,
        silent,
    }
}

/// `now` only marks what is stale.
pub fn network(picture: &Picture, plan: &Plan, now: Timestamp) -> Network {
    Network {
        hospitals: plan.hospitals.iter().map(|hospital| hospital_line(picture, hospital, now)).collect(),
        bed_poll: bed_poll(picture),
        announcements: announcements(picture),
        backup: plan.backup.iter().map(|way| (way.title.clone(), way.steps.clone())).collect(),
    }
}

pub(crate) fn hospital_line(picture: &Picture, hospital: &Hospital, now: Timestamp) -> HospitalLine {
    let status = status_of(picture, hospital.id());
    let is_stale = status.as_ref().is_none_or(|status| status.is_stale(now));
    HospitalLine { hospital: hospital.clone(), status, is_stale }
}

fn kept_statuses<'a>(picture: &'a Picture, hospital: HospitalName) -> impl Iterator<Item = &'a Arc<Event>> + use<'a> {
    picture.network.statuses.get(&hospital.key()).into_iter().flat_map(|all| all.values().rev()).take(STATUSES_KEPT)
}

pub(crate) fn is_still_compared(picture: &Picture, event: &Event) -> bool {
    let Fact::StatusReported { hospital, .. } = &event.fact else { return false };
    kept_statuses(picture, HospitalName::of(hospital)).any(|kept| kept.id == event.id)
}

/// The latest first.
pub(super) fn recent_statuses<'a>(
    picture: &'a Picture,
    hospital: HospitalName,
) -> Vec<(&'a Event, &'a HospitalStatus)> {
    let events = kept_statuses(picture, hospital);
    let statuses = events.filter(|event| picture.ledger.is_in_force(event)).filter_map(|event| match &event.fact {
        Fact::StatusReported { status, .. } => Some((event.as_ref(), &**status)),
        _ => None,
    });
    statuses.take(STATUSES_COMPARED).collect()
}

/// Of two facilities' that did not see each other it is the later, or else the more cautious.
fn last_status<'a>(picture: &'a Picture, hospital: HospitalName) -> Option<(&'a Event, &'a HospitalStatus)> {
    recent_statuses(picture, hospital).into_iter().rev().reduce(|held, next| {
        let is_news = match news::knew(&picture.ledger, next.0, held.0) {
            true => !news::is_older_news(next.0, held.0),
            false if next.0.at.is_clearly_after(held.0.at) => true,
            false => !held.0.at.is_clearly_after(next.0.at) && next.1.state >= held.1.state,
        };
        if is_news { next } else { held }
    })
}

pub fn status_of(picture: &Picture, hospital: HospitalName) -> Option<StatusReport> {
    last_status(picture, hospital).map(|(event, status)| StatusReport {
        status: status.clone(),
        at: event.at,
        by: event.by.clone(),
    })
}

/// Whether a message that is stamped `at` replaces what is `held`. A stamp that has not come yet holds back nothing.
pub fn is_newer(at: Timestamp, held: Option<Timestamp>, now: Timestamp) -> bool {
    held.is_none_or(|held| at.since(held) > 0 || (held.is_clearly_after(now) && !at.is_clearly_after(now)))
}

/// The same for a status. Where two clocks may differ, the more cautious stands.
pub fn is_newer_status(
    picture: &Picture,
    hospital: HospitalName,
    state: HospitalState,
    at: Timestamp,
    now: Timestamp,
) -> bool {
    last_status(picture, hospital).is_none_or(|(held, status)| {
        let is_close = !held.entered_late && !held.at.is_clearly_after(at);
        let is_ahead = at.is_clearly_after(now) && !held.at.is_clearly_after(now);
        (state > status.state && is_close) || (is_newer(at, Some(held.at), now) && !(state < status.state && is_ahead))
    })
}

/// The latest first.
fn notices(picture: &Picture) -> impl Iterator<Item = &Event> {
    picture.network.notices.values().rev().map(AsRef::as_ref).filter(|event| picture.ledger.is_in_force(event))
}

pub fn bed_poll(picture: &Picture) -> Option<BedPoll> {
    let mut snapshot: Vec<(String, Timestamp, BTreeMap<Bed, u32>)> = Vec::new();
    for event in notices(picture) {
        match &event.fact {
            Fact::BedsReported { hospital, beds }
                if snapshot.iter().all(|(other, ..)| !HospitalName::of(hospital).is(other)) =>
            {
                snapshot.push((hospital.clone(), event.at, beds.clone()));
            }
            Fact::BedsPolled { hospitals, minutes } => {
                snapshot.sort_by_key(|(hospital, ..)| {
                    hospitals.iter().position(|polled| HospitalName::of(hospital).is(polled))
                });
                let mut totals: BTreeMap<Bed, u32> = BTreeMap::new();
                for (bed, count) in snapshot.iter().flat_map(|(.., beds)| beds) {
                    totals.entry(*bed).and_modify(|total| *total = total.saturating_add(*count)).or_insert(*count);
                }
                let poll = poll(event, *minutes, hospitals, |hospital| {
                    snapshot.iter().any(|(other, ..)| HospitalName::of(hospital).is(other))
                });
                return Some(BedPoll { poll, snapshot, totals });
            }
            _ => {}
        }
    }
    None
}

/// An announcement stands until it is undone.
pub(crate) fn announcements(picture: &Picture) -> Vec<Announcement> {
    let each = notices(picture).filter_map(|event| match &event.fact {
        Fact::Announced { hospitals, text } => {
            Some(Announcement { id: event.id, text: text.clone(), at: event.at, hospitals: hospitals.clone() })
        }
        _ => None,
    });
    each.collect()
}
