//! Moving what is over out of the picture's memory, and back in when it has news.

use std::sync::Arc;

use super::Picture;
use crate::{
    archive::{
        archived::{Archived, Contents},
        card::{Authority, IndexCard},
    },
    identity::photo_entries::PhotoEntries,
    incident::{Incident, grouping},
    log::{
        event::Event,
        fact::Fact,
        id::Scope,
        on_disk::{Extent, LogReader, OnDisk},
    },
    time::Span,
};

impl Picture {
    /// If it `is_kept`, it need not be read again.
    pub(crate) fn archive(
        &mut self,
        extents: Box<[Extent]>,
        card: IndexCard,
        reader: Arc<dyn LogReader>,
        is_kept: bool,
    ) -> Arc<Archived> {
        let logs = self.ledger.logs.in_memory.split_off(extents.iter().map(|extent| extent.log));
        let mut contents = Contents::default();
        for event in logs.all().flat_map(|log| &log.events) {
            PhotoEntries::unfile(&mut self.photos, event);
            PhotoEntries::file(&mut contents.photos, event);
            if event.scope == Scope::Network {
                Arc::make_mut(&mut self.network).unfile(event);
                contents.reports.file(event);
            }
        }
        for member in card.members() {
            Arc::make_mut(&mut self.leads).remove(member);
            self.unarchived.remove(member);
            contents.entries.extend(self.entries.remove_entry(member));
            contents.incident = self.incidents.remove(member).or(contents.incident);
        }
        let archived = Archived::new(card, OnDisk::new(extents, reader, is_kept.then_some(logs)), self.revision);
        if is_kept {
            archived.contents.get_or_init(|| Box::new(contents));
        }
        self.add_to_index(archived)
    }

    fn add_to_index(&mut self, archived: Archived) -> Arc<Archived> {
        let archived = Arc::new(archived);
        self.ledger.logs.put_on_disk(&archived.logs);
        Arc::make_mut(&mut self.archive).insert(archived.clone());
        archived
    }

    pub(crate) fn resume(&mut self, extents: Box<[Extent]>, card: IndexCard, reader: Arc<dyn LogReader>) {
        self.revision = self.revision.max(1);
        let archived = self.add_to_index(Archived::new(card, OnDisk::new(extents, reader, None), self.revision));
        self.count_archived(&archived);
    }

    /// What its entries would have done to the rest of the picture.
    pub(super) fn count_archived(&mut self, archived: &Archived) {
        self.ledger.count_to(archived.card.ticks[1]);
        let Some(ties) = archived.card.ties() else { return };
        self.unreadable += ties.unreadable;
        ties.logged(archived.extents()).for_each(|logged| self.ledger.index(&Arc::new(Event::from(logged))));
        if !ties.lapsed.is_empty() {
            Arc::make_mut(&mut self.ledger.radio_copies).lapsed.extend(&ties.lapsed);
        }
    }

    pub(crate) fn forget(&mut self, idle: &[Arc<Archived>]) {
        Arc::make_mut(&mut self.archive).remove(idle);
        for archived in idle {
            self.add_to_index(Archived::new(archived.card.clone(), archived.logs.unread(), archived.revision));
        }
    }

    /// Returns whether any came back. One that the disk fails to give stays archived.
    pub(super) fn unarchive(&mut self, mut wanted: Vec<Arc<Archived>>) -> bool {
        wanted.sort_unstable_by_key(Arc::as_ptr);
        wanted.dedup_by_key(|archived| Arc::as_ptr(archived));
        wanted.retain(|archived| archived.contents(&self.ledger).is_some());
        if !wanted.is_empty() {
            Arc::make_mut(&mut self.archive).remove(&wanted);
        }
        for archived in &wanted {
            let Some((logs, contents)) = archived.logs.logs().zip(archived.contents(&self.ledger)) else { continue };
            self.ledger.logs.take_from_disk(&archived.logs, logs);
            for event in logs.all().flat_map(|log| &log.events) {
                PhotoEntries::file(&mut self.photos, event);
                if event.scope == Scope::Network {
                    Arc::make_mut(&mut self.network).file(event, &self.ledger);
                }
            }
            self.entries.extend(contents.entries.clone());
            if let Some(incident) = &contents.incident {
                Arc::make_mut(&mut self.leads).extend(incident.members.iter().map(|member| (*member, incident.id)));
                self.unarchived.extend(&incident.members);
                self.incidents.insert(incident.id, incident.clone());
            }
        }
        !wanted.is_empty()
    }

    /// Those in which an enrollment, an admission or a revocation has changed what counts.
    pub(super) fn archived_under_old_authority(&self) -> Vec<Arc<Archived>> {
        let is_outdated = |archived: &&Arc<Archived>| {
            let now = archived.extents().iter().map(|extent| Authority::of(&self.ledger, extent));
            !now.eq(archived.card.authors.iter().copied())
        };
        self.archive.all().map(|(_, archived)| archived).filter(is_outdated).cloned().collect()
    }

    /// Those that might be shown as one with any that are in memory, which are `grouped` as if there were no others.
    pub(super) fn archived_partners(&self, grouped: &[Incident]) -> Vec<Arc<Archived>> {
        let defining = self.entries.values().flat_map(|entries| &entries.defining);
        let named = defining.filter_map(|event| match event.fact {
            Fact::Joined { with } => self.archive.of_incident(with),
            _ => None,
        });
        let naming = self.archive.tied().filter(|(ties, _)| ties.joined.iter().any(|id| self.entries.contains_key(id)));
        let namesakes = grouped.iter().filter(|incident| !incident.closed).flat_map(|open| {
            let name = open.particulars.name.as_deref().map(grouping::name_key);
            let openings = Vec::from_iter(self.entries_of(open).flat_map(|entries| entries.openings()));
            let is_due = move |span: Span| openings.iter().any(|opening| grouping::may_have_met(span, opening.at));
            self.archive.incidents(is_due).filter(move |(card, _)| {
                card.summary.particulars.name.as_deref().map(grouping::name_key).is_some_and(|own| Some(own) == name)
            })
        });
        let others = naming.map(|(_, archived)| archived).chain(namesakes.map(|(_, archived)| archived));
        named.chain(others).cloned().collect()
    }
}
