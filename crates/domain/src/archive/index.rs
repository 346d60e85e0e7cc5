//! All that is archived, and the ways to find it without reading it.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::{
    archived::Archived,
    card::{IncidentCard, Ties},
};
use crate::{
    log::id::{IncidentId, LogId, PhotoId, Scope},
    time::Span,
};

#[derive(Clone, Default)]
pub(crate) struct Index {
    /// The times stand apart, so that going through ten years touches little memory.
    incidents: Vec<(Span, Arc<Archived>)>,
    reports: Vec<(Span, Arc<Archived>)>,
    /// Those of the incidents that have [`Ties`].
    tied: Vec<Arc<Archived>>,
    by_member: HashMap<IncidentId, Arc<Archived>>,
    by_reports_log: HashMap<LogId, Arc<Archived>>,
    /// Photos, each with how many times it was withdrawn.
    pub withdrawn: HashMap<PhotoId, u32>,
    /// Rises when any comes or goes.
    pub changes: u64,
}

impl Index {
    pub fn insert(&mut self, archived: Arc<Archived>) {
        self.changes += 1;
        for photo in archived.card.ties().into_iter().flat_map(|ties| &ties.withdrawn) {
            *self.withdrawn.entry(*photo).or_default() += 1;
        }
        self.tied.extend(archived.card.ties().map(|_| archived.clone()));
        self.by_member.extend(archived.card.members().iter().map(|member| (*member, archived.clone())));
        if archived.card.incident().is_some() {
            self.incidents.push((archived.card.span, archived));
        } else {
            self.by_reports_log.extend(archived.first_log().map(|log| (log, archived.clone())));
            self.reports.push((archived.card.span, archived));
        }
    }

    pub fn remove(&mut self, gone: &[Arc<Archived>]) {
        self.changes += 1;
        for archived in gone {
            archived.card.members().iter().for_each(|member| drop(self.by_member.remove(member)));
            archived.first_log().map(|log| self.by_reports_log.remove(&log));
            for photo in archived.card.ties().into_iter().flat_map(|ties| &ties.withdrawn) {
                self.withdrawn.entry(*photo).and_modify(|count| *count -= 1);
            }
        }
        self.withdrawn.retain(|_, count| *count > 0);
        let gone = HashSet::from_iter(gone.iter().map(Arc::as_ptr));
        self.tied.retain(|archived| !gone.contains(&Arc::as_ptr(archived)));
        for list in [&mut self.incidents, &mut self.reports] {
            list.retain(|(_, archived)| !gone.contains(&Arc::as_ptr(archived)));
        }
    }

    pub fn of_incident(&self, member: IncidentId) -> Option<&Arc<Archived>> {
        self.by_member.get(&member)
    }

    /// The one that such a log is part of, or would be.
    pub fn of_log(&self, log: LogId, scope: Scope) -> Option<&Arc<Archived>> {
        scope.incident().map_or_else(|| self.by_reports_log.get(&log), |id| self.of_incident(id))
    }

    pub fn all(&self) -> impl Iterator<Item = (Span, &Arc<Archived>)> {
        self.incidents.iter().chain(&self.reports).map(|(span, archived)| (*span, archived))
    }

    /// Those whose times pass.
    pub fn incidents(&self, is_due: impl Fn(Span) -> bool) -> impl Iterator<Item = (&IncidentCard, &Arc<Archived>)> {
        let due = self.incidents.iter().filter(move |(span, _)| is_due(*span));
        due.filter_map(|(_, archived)| Some((archived.card.incident()?, archived)))
    }

    pub fn reports(&self) -> impl Iterator<Item = (Span, &Arc<Archived>)> {
        self.reports.iter().map(|(span, archived)| (*span, archived))
    }

    pub fn tied(&self) -> impl Iterator<Item = (&Ties, &Arc<Archived>)> {
        self.tied.iter().filter_map(|archived| Some((archived.card.ties()?, archived)))
    }
}
