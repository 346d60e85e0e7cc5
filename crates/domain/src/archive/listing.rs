//! Questions about every incident that their cards can answer.

use std::{cmp::Reverse, sync::Arc};

use serde::Serialize;
use ts_rs::TS;

use super::archived::Archived;
use crate::{
    hospital::capacity::occasion::Occasion,
    incident::{
        Incident,
        summary::{self, Status, Summary},
    },
    log::{
        entry::LoggedEntry,
        id::{IncidentId, LogId, Scope},
    },
    picture::{Picture, in_order},
    words::comparable,
};

/// Open incidents first, then the most recently opened.
pub fn summaries(picture: &Picture) -> Vec<Summary> {
    let archived = picture.archive.incidents(|_| true).map(|(card, _)| (card.order, card.summary.clone()));
    let mut all = Vec::from_iter(picture.in_memory().map(|one| (one.order, summary::summary(one))).chain(archived));
    all.sort_by_key(|(order, one)| (one.status == Status::Closed, Reverse(*order), one.id));
    all.into_iter().map(|(_, summary)| summary).collect()
}

/// Whether `text` is in its name or its place, or is its id. `wanted` is the same, made comparable.
pub(super) fn is_found(summary: &Summary, text: &str, wanted: &str) -> bool {
    let has_it = |own: &str| comparable(own).contains(wanted);
    wanted.is_empty()
        || has_it(&summary.incident)
        || summary.particulars.location.as_deref().is_some_and(has_it)
        || IncidentId::parse(text.trim()).is_some_and(|id| id == summary.id || summary.merged.contains(&id))
}

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct FoundIncidents {
    pub shown: Vec<Summary>,
    /// How many closed ones are left off.
    pub more: usize,
}

/// Those of [`summaries`] that `text` finds: all that are not over, and the latest `most` that are.
pub fn find(picture: &Picture, text: &str, most: usize) -> FoundIncidents {
    let wanted = comparable(text);
    let is_wanted = |summary: &Summary| is_found(summary, text, &wanted);
    let in_memory = Vec::from_iter(picture.over_in_memory().map(|one| (one.order, summary::summary(one))));
    let archived = picture.archive.incidents(|_| true).map(|(card, _)| (card.order, &card.summary));
    let over = in_memory.iter().map(|(order, summary)| (*order, summary)).chain(archived);
    let mut over = Vec::from_iter(over.filter(|(_, summary)| is_wanted(summary)));
    over.sort_unstable_by_key(|(order, summary)| (Reverse(*order), summary.id));
    let current = picture.current_incidents().into_iter().map(summary::summary).filter(is_wanted);
    let latest = over.iter().take(most).map(|(_, summary)| (*summary).clone());
    FoundIncidents { shown: current.chain(latest).collect(), more: over.len().saturating_sub(most) }
}

/// The most recently opened first.
pub fn open(picture: &Picture) -> Vec<&Incident> {
    in_order(picture.open_incidents())
}

/// The one that [`summaries`] would list first, with or without the drills.
pub fn latest(picture: &Picture, with_drills: bool) -> Option<&Incident> {
    let is_wanted = |incident: &&Incident| with_drills || !incident.drill;
    open(picture).into_iter().find(is_wanted).or_else(|| {
        let cards = picture.archive.incidents(|_| true).filter(|(card, _)| with_drills || !card.summary.drill);
        let last = cards.max_by_key(|(card, _)| (card.order, Reverse(card.summary.id))).map(|(_, archived)| archived);
        in_order(picture.incidents_with(last.into_iter())).into_iter().find(is_wanted)
    })
}

/// Each that is [over](Picture::is_over), with all the ids that it was opened under.
pub fn over(picture: &Picture) -> impl Iterator<Item = (IncidentId, &[IncidentId])> {
    let archived = picture.archive.incidents(|_| true).map(|(card, _)| (card.summary.id, &*card.members));
    picture.over_in_memory().map(|incident| (incident.id, incident.members.as_slice())).chain(archived)
}

/// Whether this station has any of it.
pub fn is_held(picture: &Picture, id: IncidentId) -> bool {
    name_of(picture, id).is_some()
}

pub fn has_any_called(picture: &Picture, name_or_id: &str) -> bool {
    IncidentId::parse(name_or_id).is_some_and(|id| is_held(picture, id)) || !picture.named(name_or_id).is_empty()
}

pub fn is_closed(picture: &Picture, id: IncidentId) -> bool {
    picture.archive.of_incident(id).is_some() || picture.incident(id).is_some_and(|incident| incident.closed)
}

pub(crate) fn name_of(picture: &Picture, id: IncidentId) -> Option<&str> {
    match picture.archive.of_incident(id) {
        Some(archived) => Some(&archived.card.incident()?.summary.incident),
        None => Some(picture.incident(id)?.name()),
    }
}

pub fn archived(picture: &Picture) -> impl Iterator<Item = &Arc<Archived>> {
    picture.archive.all().map(|(_, archived)| archived)
}

pub fn logs_in_memory(picture: &Picture) -> impl Iterator<Item = LogId> {
    picture.ledger.logs.in_memory.all().filter_map(|log| Some(log.events.first()?.id.0))
}

/// What a log is archived with, if it is.
pub fn archived_with(picture: &Picture, log: LogId, scope: Scope) -> Option<&Arc<Archived>> {
    picture.archive.of_log(log, scope)
}

/// False for an archived log of hospitals' reports from other days than the incident's.
pub fn may_bear_on(picture: &Picture, log: LogId, incident: &[IncidentId]) -> bool {
    let incident = incident.first().and_then(|id| picture.incident(*id));
    picture.archive.of_log(log, Scope::Network).zip(incident).is_none_or(|(archived, incident)| {
        Occasion::shifts_of(picture, incident).any(|shift| archived.card.span.overlaps(&shift.occasion()))
    })
}

/// Rises when anything is archived, or comes back.
pub fn changes(picture: &Picture) -> u64 {
    picture.archive.changes
}

/// Reads from disk what these entries are news of, so that applying them need not.
pub fn read_ahead(picture: &Picture, news: &[LoggedEntry]) {
    for archived in news.iter().filter_map(|logged| picture.archived_before(logged)) {
        archived.contents(&picture.ledger);
    }
}
