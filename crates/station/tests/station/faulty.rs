//! A real database, with a hook before and after each call to it.

use std::{
    process::Command,
    sync::{Arc, Mutex},
};

use serde_json::{Value, json};
use tarpline_domain::{LogId, Order, StationId};
use tarpline_journal::{Arrival, Error, Journal, KeyStorage, Purpose, Sqlite, Storage, Stored, Versions};
use tarpline_postgres::Postgres;
use tarpline_station::{RandomSource, Receipt, Station, store::commands};
use tempfile::TempDir;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Moment {
    Before,
    After,
}

pub type Hook = dyn Fn(&'static str, Moment, &dyn Storage) -> Result<(), Error> + Send + Sync;

#[derive(Clone, Default)]
pub struct Hooks(Arc<Mutex<Option<Arc<Hook>>>>);

impl Hooks {
    pub fn set(&self, hook: impl Fn(&'static str, Moment, &dyn Storage) -> Result<(), Error> + Send + Sync + 'static) {
        *self.0.lock().unwrap() = Some(Arc::new(hook));
    }

    pub fn clear(&self) {
        *self.0.lock().unwrap() = None;
    }
}

struct Hooked(Box<dyn Storage>, Hooks);

impl Hooked {
    fn call<T>(&self, name: &'static str, call: impl FnOnce(&dyn Storage) -> Result<T, Error>) -> Result<T, Error> {
        let hook = self.1.0.lock().unwrap().clone();
        let Some(hook) = hook else { return call(&*self.0) };
        hook(name, Moment::Before, &*self.0)?;
        let result = call(&*self.0)?;
        hook(name, Moment::After, &*self.0).map(|()| result)
    }
}

impl Storage for Hooked {
    fn begin(&self, purpose: Purpose) -> Result<(), Error> {
        self.call("begin", |real| real.begin(purpose))
    }

    fn end(&self, commit: bool) -> Result<(), Error> {
        self.call(if commit { "commit" } else { "roll back" }, |real| real.end(commit))
    }

    fn in_transaction(&self) -> bool {
        self.0.in_transaction()
    }

    fn versions(&self) -> Result<Versions, Error> {
        self.call("versions", |real| real.versions())
    }

    fn arrivals(&self, after: u64, most: u32) -> Result<Vec<Arrival>, Error> {
        self.call("arrivals", |real| real.arrivals(after, most))
    }

    fn each_run(
        &self,
        log: LogId,
        from: u32,
        visit: &mut dyn FnMut(Stored) -> Result<bool, Error>,
    ) -> Result<(), Error> {
        self.call("each run", |real| real.each_run(log, from, visit))
    }

    fn signed_point(&self, log: LogId, most: u32) -> Result<Option<(u32, [u8; 32])>, Error> {
        self.call("signed point", |real| real.signed_point(log, most))
    }

    fn insert(&self, log: LogId, header: Option<&[u8]>, run: &Stored) -> Result<(), Error> {
        self.call("insert", |real| real.insert(log, header, run))
    }

    fn drop_log(&self, log: LogId) -> Result<(), Error> {
        self.call("drop log", |real| real.drop_log(log))
    }

    fn values(&self, from: &str, to: &str) -> Result<Vec<(String, Vec<u8>)>, Error> {
        self.call("values", |real| real.values(from, to))
    }

    fn put(&self, name: &str, value: &[u8]) -> Result<(), Error> {
        self.call("put", |real| real.put(name, value))
    }

    fn remove(&self, from: &str, to: &str) -> Result<(), Error> {
        self.call("remove", |real| real.remove(from, to))
    }
}

/// A Control Facility with Harbor open: in PostgreSQL under scripts/with-postgres.js, and else in SQLite.
pub struct Facility {
    pub station: Station,
    pub hooks: Hooks,
    /// Another process on the same database. It sees only what was really committed.
    pub witness: Station,
    /// A third, for what no command does.
    pub journal: Journal,
    pub folder: TempDir,
    url: Option<String>,
}

fn storage(url: Option<&str>, folder: &TempDir) -> Box<dyn Storage> {
    match url {
        Some(url) => Box::new(Postgres::open(url).unwrap()),
        None => Box::new(Sqlite::open(folder.path(), KeyStorage::File).unwrap()),
    }
}

impl Facility {
    pub fn open() -> Self {
        let (folder, hooks) = (tempfile::tempdir().unwrap(), Hooks::default());
        let url = std::env::var("TARPLINE_TEST_POSTGRES").ok().map(|server| {
            let name = format!("test_{}", StationId(tarpline_journal::random().unwrap()).short());
            assert!(
                Command::new("psql")
                    .args(["-Xqc", &format!("CREATE DATABASE {name}"), &server])
                    .status()
                    .unwrap()
                    .success()
            );
            format!("{}/{name}", server.rsplit_once('/').unwrap().0)
        });
        let storage = || storage(url.as_deref(), &folder);
        let station = Station::open_shared(Box::new(Hooked(storage(), hooks.clone()))).unwrap();
        act(&station, json!({ "open_incident": { "plan": "ventura" } })).unwrap();
        let journal = Journal::on(storage(), RandomSource::seeded(1)).unwrap();
        Self { station, hooks, witness: Station::open_shared(storage()).unwrap(), journal, folder, url }
    }

    /// As another launch would, under the same hooks.
    pub fn launch(&self) -> Station {
        Station::open_shared(Box::new(Hooked(storage(self.url.as_deref(), &self.folder), self.hooks.clone()))).unwrap()
    }
}

pub fn order(command: Value) -> Order {
    serde_json::from_value(json!({ "incident": "Harbor", "command": command })).unwrap()
}

pub fn act(station: &Station, command: Value) -> Result<Receipt, tarpline_station::Error> {
    station.store().write(|writer| commands::act(writer, order(command), None))
}

pub fn tagging(tag: &str) -> Value {
    json!({ "tag": { "tag": tag, "category": "immediate" } })
}

/// Everyone in Harbor, by tag, once the station has caught up with its database.
pub fn tags_at(station: &Station) -> Vec<String> {
    let tags = station.store().write(|writer| {
        let patients = writer.view().picture().find_incident("Harbor")?.patients();
        Ok::<_, tarpline_station::Error>(Vec::from_iter(patients.map(|patient| patient.id.as_str().to_owned())))
    });
    let mut tags = tags.unwrap();
    tags.sort();
    tags
}
