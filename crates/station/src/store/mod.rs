//! A station's journal and picture, in step. One [`Writer`] at a time changes both. Readers take a [`View`], and so
//! never wait for a disk, a database, a signature check or each other.

pub mod archive;
pub mod commands;
pub(crate) mod freshness;
pub mod photos;
pub(crate) mod published;
pub(crate) mod settings;
pub mod view;
pub mod writer;

use std::{
    sync::{Arc, Mutex, PoisonError},
    time::Duration,
};

use tarpline_domain::IncidentId;
use tarpline_journal::Journal;
use tokio::sync::watch;

use self::{
    published::Published,
    view::View,
    writer::{Follower, Writer},
};
use crate::{
    environment::Clock,
    error::Error,
    threads::{blocking, locked},
};

/// How soon a running station notices what a command wrote to its folder.
const FOLDER_POLL: Duration = Duration::from_millis(250);
/// How soon a server notices what another wrote to the database that they share.
const SHARED_POLL: Duration = Duration::from_millis(40);
const RETRY_POLL: Duration = Duration::from_secs(2);

/// A handle. Clones share the store.
#[derive(Clone)]
pub struct Store {
    /// Empty while it is locked and [lent](Self::lend), and once it is closed.
    writer: Arc<Mutex<Option<Writer>>>,
    published: Arc<Published>,
}

impl Store {
    pub(crate) fn open(journal: Journal, clock: Clock, follower: Arc<dyn Follower>) -> Result<Self, Error> {
        let published = Arc::new(Published::default());
        let writer = Writer::open(journal, clock, published.clone(), follower)?;
        Ok(Self { writer: Arc::new(Mutex::new(Some(writer))), published })
    }

    /// As of the last write, or the last look for other processes' writes.
    pub fn view(&self) -> Result<Arc<View>, Error> {
        self.published.view.read().unwrap_or_else(PoisonError::into_inner).clone().ok_or(Error::Interrupted)
    }

    /// Works with the writer, brought up to date with the database. This blocks; in async code use [`Self::work`].
    pub fn write<T, E: From<Error>>(&self, work: impl FnOnce(&mut Writer) -> Result<T, E>) -> Result<T, E> {
        self.lend(|writer| work(writer.as_mut().ok_or(Error::Interrupted)?))
    }

    /// The same, for a caller that must own the writer meanwhile. It has to put it back, even in a panic.
    pub(crate) fn lend<T, E: From<Error>>(
        &self,
        work: impl FnOnce(&mut Option<Writer>) -> Result<T, E>,
    ) -> Result<T, E> {
        let mut writer = locked(&self.writer);
        let is_current = writer.as_mut().map_or(Ok(()), Writer::begin);
        let mut result = is_current.map_err(E::from).and_then(|()| work(&mut writer));
        if let Some(Err(error)) = writer.as_ref().map(Writer::must_have_read_whole) {
            result = Err(error.into());
        }
        if let Some(Err(error)) = writer.as_mut().map(photos::erase_withdrawn) {
            tracing::warn!(%error, "a withdrawn photo is not erased yet");
        }
        writer.iter_mut().for_each(Writer::finish);
        result
    }

    /// Waits for the write in hand. Every later one fails.
    pub(crate) fn close(&self) {
        drop(locked(&self.writer).take());
    }

    pub async fn work<T: Send + 'static, E: From<Error> + Send + 'static>(
        &self,
        work: impl FnOnce(&mut Writer) -> Result<T, E> + Send + 'static,
    ) -> Result<T, E> {
        let store = self.clone();
        blocking(move || store.write(work)).await
    }

    /// For a reader who must see what another process has only just written. It gives up after a moment, and fails only
    /// if the last look did.
    pub async fn refresh(&self) -> Result<(), Error> {
        self.look_within(freshness::PATIENCE).await.map(drop)
    }

    /// With all that was written before now. It waits for a slow database, and fails rather than be behind.
    pub async fn sure_view(&self) -> Result<Arc<View>, Error> {
        if !self.look_within(freshness::LONG_PATIENCE).await? {
            return Err(tarpline_journal::Error::Unavailable("it gave no answer in time".to_owned()).into());
        }
        self.view()
    }

    async fn look_within(&self, patience: Duration) -> Result<bool, Error> {
        let store = self.clone();
        let look = || drop(tokio::task::spawn_blocking(move || store.write(|_| Ok::<_, Error>(()))));
        self.published.freshness.next_look(patience, look).await
    }

    /// Fails while nothing can be read from the database, or saved in it.
    pub async fn check_health(&self) -> Result<(), Error> {
        self.work(|writer| Ok(writer.journal.check_saving()?)).await
    }

    /// Read it before the view: a change in between then costs a second look, and is not missed.
    pub(crate) fn changes(&self) -> watch::Receiver<u32> {
        self.published.changes.subscribe()
    }

    /// For what a screen shows that is not in the journal. Servers that share a database count only what is.
    pub(crate) fn changed(&self) {
        if self.view().is_ok_and(|view| !view.is_shared()) {
            self.published.changes.send_modify(|count| *count = count.wrapping_add(1));
        }
    }

    pub(crate) fn attend_to(&self, incident: Option<IncidentId>) {
        self.published.attend_to(incident);
    }

    /// The incidents that this tablet last worked in or showed, the latest first.
    pub(crate) fn in_hand(&self) -> Vec<IncidentId> {
        self.published.in_hand()
    }

    /// Waits for the station to have an answer.
    pub(crate) async fn until<T>(&self, question: impl Fn(&View) -> Option<T>) -> T {
        let mut changes = self.changes();
        loop {
            changes.mark_unchanged();
            if let Some(answer) = self.view().ok().and_then(|view| question(&view)) {
                return answer;
            }
            let _ = changes.changed().await;
        }
    }

    /// Picks up what other processes write. It never returns.
    pub(crate) async fn keep_current(&self) {
        loop {
            let pause = match self.work(|writer| Ok::<_, Error>(writer.view().is_shared())).await {
                Ok(true) => SHARED_POLL,
                Ok(false) => FOLDER_POLL,
                Err(error) => {
                    tracing::warn!(%error, "the records could not be read");
                    RETRY_POLL
                }
            };
            tokio::time::sleep(pause).await;
        }
    }
}
