//! One API over a station's journal, picture and link. The tablet app, the server and the command line are shells on it.

mod access;
mod amateur_radio;
mod api;
mod board;
mod bundles;
mod contacts;
mod delivery;
pub mod door;
mod drill;
mod enrolment;
mod error;
mod exchange;
mod imports;
mod intake;
mod link;
mod mutual_aid;
mod nearby;
mod neighbours;
mod pace;
mod papers;
mod paperwork;
mod plans;
mod receiving;
mod records;
mod request;
mod retention;
mod serve;
mod visits;

use std::{
    path::Path,
    sync::{Arc, Mutex, PoisonError},
    time::Duration,
};

pub use access::{Account, AccountRole};
pub use board::{Board, Link, LinkState, Role};
pub use contacts::StationStatus;
pub use enrolment::CODE_HOURS;
pub use error::Error;
pub use exchange::Synced;
pub use imports::{Effect, Preview};
pub use paperwork::Export;
pub use plans::{MAX_PLAN_FILE_BYTES, PlanChoice, read_plan};
pub use records::{Receipt, Records};
pub use request::{Replies, Request};
use tarpline_domain::Timestamp;
use tarpline_journal::Journal;
pub use tarpline_journal::{Chance, KeyStorage};
use tokio::sync::watch;

/// Names the default folder, which the app and the command line share. It is the identifier in `tauri.conf.json`.
pub const APP_ID: &str = "org.tarpline.tablet";
/// How soon a running station notices what a command wrote to its folder.
const FOLDER_POLL: Duration = Duration::from_millis(250);

/// How soon a server notices what another wrote to the database that they share.
const SHARED_POLL: Duration = Duration::from_millis(40);

pub type Clock = Arc<dyn Fn() -> Timestamp + Send + Sync>;

/// What a simulation replaces.
pub struct Surroundings {
    pub clock: Clock,
    pub chance: Chance,
}

/// A handle on a station. Clones share it.
#[derive(Clone)]
pub struct Station {
    records: Arc<Mutex<Records>>,
    /// Counts every change that a screen might show.
    changes: watch::Sender<u32>,
    visits: Arc<visits::Visits>,
}

impl Station {
    pub fn open(folder: &Path, key_storage: KeyStorage) -> Result<Self, Error> {
        Self::open_in(folder, key_storage, Surroundings { clock: Arc::new(now), chance: Chance::default() })
    }

    pub fn open_in(folder: &Path, key_storage: KeyStorage, surroundings: Surroundings) -> Result<Self, Error> {
        let records = Records::open(Journal::open_with(folder, key_storage, surroundings.chance)?, surroundings.clock)?;
        Ok(Self::of(records, Some((folder.to_owned(), key_storage))))
    }

    /// A Control Facility in a database that other servers may share. It is made on first use.
    pub fn open_shared(storage: Box<dyn tarpline_journal::Storage>) -> Result<Self, Error> {
        let mut records = Records::open(Journal::on(storage, Chance::default())?, Arc::new(now))?;
        records.become_control()?;
        Ok(Self::of(records, None))
    }

    fn of(records: Records, folder: Option<(std::path::PathBuf, KeyStorage)>) -> Self {
        let visits = Arc::new(visits::Visits::new(folder));
        Self { changes: watch::Sender::new(records.changes), records: Arc::new(Mutex::new(records)), visits }
    }

    /// Works on the records, brought up to date with the folder. This blocks; in async code use [`Self::work`].
    pub fn with<T, E: From<Error>>(&self, work: impl FnOnce(&mut Records) -> Result<T, E>) -> Result<T, E> {
        let mut records = self.records.lock().unwrap_or_else(PoisonError::into_inner);
        let result = records.catch_up().map_err(E::from).and_then(|()| work(&mut records));
        self.changes.send_if_modified(|seen| std::mem::replace(seen, records.changes) != records.changes);
        result
    }

    pub async fn work<T: Send + 'static, E: From<Error> + Send + 'static>(
        &self,
        work: impl FnOnce(&mut Records) -> Result<T, E> + Send + 'static,
    ) -> Result<T, E> {
        let station = self.clone();
        tokio::task::spawn_blocking(move || station.with(work)).await.map_err(|_| Error::Interrupted)?
    }

    /// For a quick look at what is in memory. While nobody holds the records it spares a change of thread, which on a
    /// busy station costs more than the look.
    pub(crate) async fn glance<T: Send + 'static>(
        &self,
        question: impl FnOnce(&Records) -> T + Send + 'static,
    ) -> Result<T, Error> {
        if let Ok(records) = self.records.try_lock() {
            return Ok(question(&records));
        }
        let records = self.records.clone();
        let look = move || question(&records.lock().unwrap_or_else(PoisonError::into_inner));
        tokio::task::spawn_blocking(look).await.map_err(|_| Error::Interrupted)
    }

    /// Waits for the records to have an answer.
    pub(crate) async fn until<T: Send + 'static>(
        &self,
        question: impl Fn(&Records) -> Option<T> + Clone + Send + 'static,
    ) -> T {
        let mut changes = self.changes.subscribe();
        loop {
            changes.mark_unchanged();
            if let Ok(Some(answer)) = self.glance(question.clone()).await {
                return answer;
            }
            let _ = changes.changed().await;
        }
    }

    /// Keeps a running station current with its folder, its Control Facility, nearby tablets and its hosts.
    /// It never returns.
    pub async fn run(self) {
        tokio::join!(self.keep_current(), self.keep_visits(), self.keep_drills());
    }

    async fn keep_current(&self) {
        let folder = async {
            loop {
                let pause = match self.work(|records| Ok::<_, Error>(records.is_shared)).await {
                    Ok(true) => SHARED_POLL,
                    Ok(false) => FOLDER_POLL,
                    Err(error) => {
                        tracing::warn!(%error, "the records could not be read");
                        Duration::from_secs(2)
                    }
                };
                tokio::time::sleep(pause).await;
            }
        };
        tokio::join!(folder, self.stay_linked(), self.stay_with_neighbours(), self.stay_nearby());
    }
}

pub fn now() -> Timestamp {
    Timestamp(chrono::Utc::now().timestamp_millis())
}
