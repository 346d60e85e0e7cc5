//! One simulated device: a folder, a clock, and the station running on them.

use std::{
    collections::BTreeMap,
    fs,
    path::{Path, PathBuf},
    sync::{
        Arc,
        atomic::{AtomicI64, Ordering::Relaxed},
    },
};

use tarpline_domain::{IncidentId, LogId, StationId, Timestamp};
use tarpline_station::{Environment, Error, KeyStorage, RandomSource, Station, View, Writer};

pub const DAWN: i64 = 1_800_000_000_000;

pub struct Site {
    pub id: StationId,
    pub is_guest: bool,
    pub admitted_to: Option<IncidentId>,
    /// Another Control Facility.
    pub is_neighbor: bool,
    pub folder: PathBuf,
    clock: Arc<AtomicI64>,
    /// None only while it is down.
    station: Option<Station>,
}

/// The files as they are at this instant, with the write-ahead log not folded in: what a dead battery leaves.
fn copy(from: &Path, to: &Path) {
    let _ = fs::remove_dir_all(to);
    fs::create_dir(to).unwrap();
    for file in fs::read_dir(from).unwrap().map(Result::unwrap) {
        fs::copy(file.path(), to.join(file.file_name())).unwrap();
    }
}

impl Site {
    pub fn open(folder: PathBuf, seed: u64) -> Self {
        let mut site = Self {
            id: StationId([0; 32]),
            is_guest: false,
            admitted_to: None,
            is_neighbor: false,
            folder,
            clock: Arc::new(DAWN.into()),
            station: None,
        };
        site.station = Some(site.launch(seed));
        site.id = site.read(|writer| writer.view().id());
        site
    }

    /// Another process on the same folder.
    pub fn launch(&self, seed: u64) -> Station {
        let clock = self.clock.clone();
        let environment =
            Environment { clock: Arc::new(move || Timestamp(clock.load(Relaxed))), random: RandomSource::seeded(seed) };
        Station::open_with(&self.folder, KeyStorage::File, environment).unwrap()
    }

    pub fn station(&self) -> Station {
        self.station.clone().unwrap()
    }

    pub fn read<T>(&self, question: impl FnOnce(&Writer) -> T) -> T {
        self.station().store().write(|writer| Ok::<_, Error>(question(writer))).unwrap()
    }

    pub fn view(&self) -> Arc<View> {
        self.station().store().view().unwrap()
    }

    pub fn lengths(&self) -> BTreeMap<LogId, u32> {
        self.read(|writer| writer.journal().held().iter().map(|(log, head)| (*log, head.length)).collect())
    }

    pub fn incidents(&self) -> Vec<IncidentId> {
        self.read(|writer| writer.view().picture().incidents().iter().map(|incident| incident.id).collect())
    }

    pub fn move_clock(&self, milliseconds: i64) {
        self.clock.fetch_add(milliseconds, Relaxed);
    }

    pub fn set_clock(&self, now: i64) {
        self.clock.store(now, Relaxed);
    }

    fn restart_from(&mut self, files: &Path, seed: u64) {
        self.station = None;
        copy(files, &self.folder);
        self.station = Some(self.launch(seed));
    }

    pub fn crash(&mut self, seed: u64) {
        let wreck = self.folder.with_extension("wreck");
        copy(&self.folder, &wreck);
        self.restart_from(&wreck, seed);
    }

    pub fn take_snapshot(&self) {
        copy(&self.folder, &self.folder.with_extension("snapshot"));
    }

    pub fn has_snapshot(&self) -> bool {
        self.folder.with_extension("snapshot").exists()
    }

    pub fn restore(&mut self, seed: u64) {
        self.restart_from(&self.folder.with_extension("snapshot"), seed);
    }

    pub fn clone_to(&self, folder: PathBuf, seed: u64) -> Self {
        copy(&self.folder, &folder);
        Self { is_guest: self.is_guest, admitted_to: self.admitted_to, ..Self::open(folder, seed) }
    }
}
