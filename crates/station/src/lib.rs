//! One API over a station's journal, picture and link. The tablet app, the server and the command line are shells on it.

mod access;
mod api;
mod board;
mod enrolment;
mod error;
mod exchange;
mod in_touch;
mod link;
mod plans;
mod receiving;
mod records;
mod serve;
pub mod text;

use std::{
    path::Path,
    sync::{Arc, Mutex, PoisonError},
    time::Duration,
};

pub use access::{Account, AccountRole};
pub use api::{Replies, Request};
pub use board::{Board, Link, LinkState, Role};
pub use enrolment::CODE_HOURS;
pub use error::Error;
pub use exchange::Synced;
pub use plans::{MAX_PLAN_FILE_BYTES, PlanChoice, read_plan};
pub use records::{Receipt, Records};
pub use tarpline_journal::KeyStorage;
use tokio::sync::watch;

/// Names the default folder, which the app and the command line share. It is the identifier in `tauri.conf.json`.
pub const APP_ID: &str = "org.tarpline.tablet";
/// How soon a running station notices what a command wrote to its folder.
const FOLDER_POLL: Duration = Duration::from_millis(250);

/// A handle on a station. Clones share it.
#[derive(Clone)]
pub struct Station {
    records: Arc<Mutex<Records>>,
    /// Counts every change that a screen might show.
    changes: watch::Sender<u32>,
}

impl Station {
    pub fn open(folder: &Path, key_storage: KeyStorage) -> Result<Self, Error> {
        let records = Records::open(folder, key_storage)?;
        Ok(Self { changes: watch::Sender::new(records.changes), records: Arc::new(Mutex::new(records)) })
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

    /// Keeps a running station current, with its folder and with its Control Facility. It never returns.
    pub async fn run(self) {
        let folder = async {
            loop {
                tokio::time::sleep(FOLDER_POLL).await;
                if let Err(error) = self.work(|_| Ok::<_, Error>(())).await {
                    tracing::warn!(%error, "the folder could not be read");
                    tokio::time::sleep(Duration::from_secs(5)).await;
                }
            }
        };
        tokio::join!(folder, self.stay_linked());
    }
}

pub fn now() -> tarpline_domain::Timestamp {
    tarpline_domain::Timestamp(chrono::Utc::now().timestamp_millis())
}
