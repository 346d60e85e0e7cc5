//! The journal and the view, kept in step. Entries reach the view only by being read back from the journal, so a screen
//! never shows what the disk does not hold.

use std::{
    borrow::BorrowMut,
    collections::HashSet,
    sync::{Arc, PoisonError},
};

use serde::Serialize;
use tarpline_domain::{
    IncidentId, LoggedEntry, PhotoId, Picture, Timestamp,
    archive::{listing, putting},
};
use tarpline_journal::{Database, Journal, Purpose, Storage, Transaction};
use uuid::Uuid;

use super::{
    archive::{
        Archiving,
        reading::{FromJournal, Reads},
        saved,
    },
    published::Published,
    settings::{IN_MEMORY, Settings},
    view::View,
};
use crate::{environment::Clock, error::Error};

const ENTRIES_AT_ONCE: usize = 20_000;

/// Keeps state of its own in the journal, and must read it again when the settings are.
pub(crate) trait Follower: Send + Sync {
    fn reload(&self, journal: &Journal, view: &View, has_started_over: bool) -> Result<(), Error>;
}

/// The right to write. One thread has it at a time, and no reader needs it.
pub struct Writer {
    pub(crate) journal: Journal,
    view: Arc<View>,
    published: Arc<Published>,
    follower: Arc<dyn Follower>,
    /// None when the settings must be read again.
    outside_version: Option<i64>,
    /// Set while entries are on their way from the journal to the view, so a panic there is known afterwards.
    is_out_of_step: bool,
    /// Where servers share a database, their one count of changes.
    shared_changes: Option<u32>,
    has_changed: bool,
    pub(super) archiving: Archiving,
    /// Since this use of the writer began, or last committed.
    reads: Reads,
    has_saved: bool,
    pub(super) last_written: Timestamp,
    /// The picture in which withdrawals were last looked for, and the photos that are known to be erased.
    pub(super) erased: (Option<(Uuid, u64)>, HashSet<PhotoId>),
}

impl AsRef<Database> for Writer {
    fn as_ref(&self) -> &Database {
        self.journal.as_ref()
    }
}

/// Runs `work` on current records with the database to itself. What it writes is all durable, or all absent. Inside
/// another such call it is part of that one, and the view shows nothing of either until both end.
pub(crate) fn exclusively<Owner: AsRef<Database> + BorrowMut<Writer>, T, E: From<Error>>(
    owner: &mut Owner,
    work: impl FnOnce(&mut Owner) -> Result<T, E>,
) -> Result<T, E> {
    let writer: &mut Writer = owner.borrow_mut();
    let (is_outermost, published) = (!writer.journal.in_transaction(), writer.published.clone());
    let mut transaction = Transaction::begin(&mut *owner, Purpose::Write).map_err(Error::from)?;
    let mut sole_writer = None;
    if is_outermost {
        BorrowMut::<Writer>::borrow_mut(&mut *transaction).catch_up()?;
        sole_writer = Some(published.freshness.sole_writer());
    }
    let result = work(&mut transaction)?;
    BorrowMut::<Writer>::borrow_mut(&mut *transaction).reads.must_have_worked()?;
    transaction.commit().map_err(Error::from)?;
    drop(sole_writer);
    // It is saved. To say otherwise would have it tapped again, and a patient with no tag counted twice.
    if is_outermost {
        let writer: &mut Writer = owner.borrow_mut();
        if let Err(error) = writer.catch_up() {
            tracing::warn!(%error, "what was saved could not be read back yet");
        }
        (writer.reads, writer.has_saved) = (Reads::from_now(), true);
    }
    Ok(result)
}

impl Writer {
    pub(super) fn open(
        journal: Journal,
        clock: Clock,
        published: Arc<Published>,
        follower: Arc<dyn Follower>,
    ) -> Result<Self, Error> {
        let mut writer = Self {
            archiving: Archiving::new(Arc::new(FromJournal(journal.reader())), clock()),
            reads: Reads::from_now(),
            has_saved: false,
            view: Arc::new(View::empty(&journal, clock)?),
            journal,
            published,
            follower,
            outside_version: None,
            is_out_of_step: true,
            shared_changes: None,
            has_changed: false,
            last_written: Timestamp(0),
            erased: Default::default(),
        };
        writer.catch_up()?;
        IN_MEMORY.into_iter().try_for_each(|prefix| writer.keep_in_memory(prefix))?;
        writer.finish();
        Ok(writer)
    }

    pub(super) fn begin(&mut self) -> Result<(), Error> {
        (self.reads, self.has_saved) = (Reads::from_now(), false);
        self.catch_up()
    }

    /// Fails if what was worked out lacked part of the archive, unless something was saved, which must be told.
    pub(super) fn must_have_read_whole(&self) -> Result<(), Error> {
        if self.has_saved { Ok(()) } else { self.reads.must_have_worked() }
    }

    /// Throws away the archive's index, and makes it again from the entries.
    pub fn rebuild_archive(&mut self) -> Result<(), Error> {
        saved::throw_away(&self.journal)?;
        self.is_out_of_step = true;
        self.catch_up()
    }

    pub fn view(&self) -> &View {
        &self.view
    }

    pub fn journal(&self) -> &Journal {
        &self.journal
    }

    /// See [`exclusively`].
    pub fn exclusively<T, E: From<Error>>(&mut self, work: impl FnOnce(&mut Self) -> Result<T, E>) -> Result<T, E> {
        exclusively(self, work)
    }

    /// From now on, the view has every named value that begins with `prefix`.
    pub fn keep_in_memory(&mut self, prefix: &'static str) -> Result<(), Error> {
        let mut locals = self.view.locals.clone();
        locals.load(&self.journal, prefix)?;
        self.change_view(|view, _| view.locals = locals);
        Ok(())
    }

    /// See [`Journal::move_to`].
    pub fn move_to(
        &mut self,
        to: &dyn Storage,
        copied: impl FnOnce() -> Result<(), tarpline_journal::Error>,
    ) -> Result<(), Error> {
        self.view.must_be_control()?;
        Ok(self.journal.move_to(to, copied)?)
    }

    /// Readers hear of it when the writer is let go.
    pub(crate) fn changed(&mut self) {
        self.has_changed = true;
    }

    pub(crate) fn attend_to(&self, incident: Option<IncidentId>) {
        self.published.attend_to(incident);
    }

    pub(crate) fn set(&mut self, name: &str, setting: &impl Serialize) -> Result<(), Error> {
        self.journal.set_local(name, setting)?;
        self.reload()
    }

    /// After this process has changed a setting.
    pub(crate) fn reload(&mut self) -> Result<(), Error> {
        self.outside_version = None;
        self.catch_up()
    }

    /// Publishes the named values that this process has written, and tells readers of any change.
    pub(super) fn finish(&mut self) {
        if let Err(error) = self.archive() {
            tracing::warn!(%error, "the archive's index was not saved, so the next launch may be slower");
        }
        let written = self.journal.take_written();
        let is_written = |prefix: &&str| written.iter().any(|folder| folder.starts_with(prefix));
        let due = Vec::from_iter(self.view.locals.prefixes().filter(is_written));
        if due.into_iter().any(|prefix| self.keep_in_memory(prefix).is_err()) {
            self.outside_version = None;
        }
        self.announce();
    }

    /// Archives what is over, and from time to time frees the memory of what was read from there.
    fn archive(&mut self) -> Result<(), Error> {
        let (now, revision) = (self.view.now(), self.view.picture.revision());
        if self.is_out_of_step || self.journal.in_transaction() {
            return Ok(());
        }
        let (is_sweep, looked_at) = (self.archiving.is_time_to_sweep(now), self.archiving.looked_at.replace(revision));
        if !is_sweep && looked_at == Some(revision) {
            return Ok(());
        }
        let due = putting::due(&self.view.picture, now, self.archiving.writing, is_sweep || looked_at.is_none());
        let idle = if is_sweep { putting::idle(&self.view.picture, now) } else { Vec::new() };
        if !due.is_empty() || !idle.is_empty() {
            let (reader, mut new) = (self.archiving.reader.clone(), Vec::new());
            self.is_out_of_step = true;
            self.change_view(|view, _| {
                putting::forget(&mut view.picture, &idle);
                new = putting::archive(&mut view.picture, due, now, &reader);
            });
            self.is_out_of_step = false;
            self.archiving.unsaved.iter_mut().for_each(|unsaved| unsaved.append(&mut new));
        }
        let (unsaved, view) = (self.archiving.unsaved.as_deref(), &self.view);
        if unsaved.map_or_else(|| listing::archived(&view.picture).next().is_none(), <[_]>::is_empty) {
            return Ok(());
        }
        let transaction = Transaction::begin(&self.journal, Purpose::Hint)?;
        // Another process may have dropped an incident, or saved later cards. The next look leads back here.
        if Some(self.journal.versions()?.outside) != self.outside_version {
            self.archiving.looked_at = None;
            return Ok(());
        }
        saved::save(&self.journal, view, unsaved)?;
        transaction.commit()?;
        self.archiving.unsaved = Some(Vec::new());
        Ok(())
    }

    fn announce(&mut self) {
        let has_changed = std::mem::take(&mut self.has_changed);
        self.published.changes.send_if_modified(|count| {
            let now = self.shared_changes.unwrap_or(count.wrapping_add(u32::from(has_changed)));
            std::mem::replace(count, now) != now
        });
    }

    /// Readers wait for `change`, so it must touch only memory. While none keeps the view it is changed in place.
    fn change_view(&mut self, change: impl FnOnce(&mut View, &Journal)) {
        let mut published = self.published.view.write().unwrap_or_else(PoisonError::into_inner);
        *published = None;
        change(Arc::make_mut(&mut self.view), &self.journal);
        *published = Some(self.view.clone());
    }

    pub(super) fn catch_up(&mut self) -> Result<(), Error> {
        self.published.freshness.begin_look();
        let outcome = self.look();
        self.published.freshness.end_look(&outcome);
        outcome
    }

    fn look(&mut self) -> Result<(), Error> {
        let versions = self.journal.versions()?;
        if Some(versions.outside) == self.outside_version && !self.is_out_of_step {
            self.take_news()?;
        } else {
            self.outside_version = None;
            self.reload_settings(versions.shared.is_some())?;
            // Settings that were read within a transaction may yet be rolled back.
            self.outside_version = (!self.journal.in_transaction()).then_some(versions.outside);
        }
        // A browser may ask one server after another, so all of them must count alike.
        self.shared_changes = versions.shared.map(|settings| settings.wrapping_add(self.journal.last_change()) as u32);
        Ok(())
    }

    fn reload_settings(&mut self, is_shared: bool) -> Result<(), Error> {
        let (settings, mut locals) = (Arc::new(Settings::load(&self.journal)?), self.view.locals.clone());
        self.view.locals.prefixes().try_for_each(|prefix| locals.load(&self.journal, prefix))?;
        let key = settings.control.as_ref().map(|control| control.key);
        self.journal.reload_identity()?;
        let founder = settings.visit.map_or(Some(self.journal.identity().id()), |visit| visit.founder);
        let has_shrunk = settings.drops != self.view.settings.drops || self.journal.has_gone_back()?;
        // Who speaks as Control bears on every entry.
        let picture = &self.view.picture;
        let starts_over = self.is_out_of_step || has_shrunk || (key, founder) != (picture.control(), picture.founder());
        let set = |view: &mut View| (view.settings, view.locals, view.is_shared) = (settings, locals, is_shared);
        self.changed();
        if !starts_over {
            self.change_view(|view, _| set(view));
            self.follower.reload(&self.journal, &self.view, false)?;
            return self.take_news();
        }
        self.is_out_of_step = true;
        self.journal.rewind();
        if has_shrunk {
            let launch = self.journal.random()?;
            self.journal.relaunch(launch);
        }
        let mut view = View::clone(&self.view);
        (view.picture, view.epoch) = (Picture::founded(key, founder), Uuid::new_v4());
        (view.heads, view.marks) = Default::default();
        view.identity = Arc::new(self.journal.identity().clone());
        set(&mut view);
        let first = saved::resume(&mut self.journal, &mut view, &self.archiving)?;
        (self.archiving.unsaved, self.archiving.looked_at) = (first.as_ref().map(|_| Vec::new()), None);
        self.fold_aside(view, first.unwrap_or_default())?;
        self.follower.reload(&self.journal, &self.view, true)?;
        self.is_out_of_step = false;
        Ok(())
    }

    fn take_news(&mut self) -> Result<(), Error> {
        let mut news = Vec::new();
        self.is_out_of_step = true;
        let has_more = self.journal.more_news(&mut news);
        if matches!(has_more, Ok(true)) {
            self.fold_aside(View::clone(&self.view), news)?;
        } else if self.journal.last_change() != self.view.heads.last_change() {
            let reads = Reads::from_now();
            listing::read_ahead(&self.view.picture, &news);
            reads.must_have_worked()?;
            self.change_view(|view, journal| {
                view.picture.apply(news);
                view.follow_heads(journal);
            });
            self.changed();
            reads.must_have_worked()?;
        }
        self.is_out_of_step = false;
        Ok(has_more.map(drop)?)
    }

    /// For more than a page, which readers must not wait for. A long history is archived as it is read, so it is never
    /// all in memory. After any error the last whole view stays, since half a history would be a short count.
    fn fold_aside(&mut self, mut view: View, mut news: Vec<LoggedEntry>) -> Result<(), Error> {
        let (reads, now) = (Reads::from_now(), view.now());
        while self.journal.more_news(&mut news)? {
            if news.len() >= ENTRIES_AT_ONCE {
                view.picture.apply(news.drain(..));
                let due = putting::due(&view.picture, now, self.archiving.writing, false);
                let mut new = putting::archive(&mut view.picture, due, now, &self.archiving.reader);
                self.archiving.unsaved.iter_mut().for_each(|unsaved| unsaved.append(&mut new));
            }
        }
        view.picture.apply(news);
        reads.must_have_worked()?;
        view.follow_heads(&self.journal);
        self.view = Arc::new(view);
        let before = self.published.view.write().unwrap_or_else(PoisonError::into_inner).replace(self.view.clone());
        drop(before);
        self.changed();
        Ok(())
    }
}
