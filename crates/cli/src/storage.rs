//! Where a station's records are: in its folder, or in PostgreSQL. A folder remembers its database, so that no
//! command on it can start a second Control Facility by leaving the option out.

use std::{
    fs, io,
    path::{Path, PathBuf},
};

use tarpline_journal::{Error, holds_a_station, write_durably};
use tarpline_postgres::Postgres;
use tarpline_station::{KeyStorage, Station};

use crate::terminal::{Failure, say};

const POINTER: &str = "database.url";

pub struct Storage {
    pub data: Option<PathBuf>,
    pub database: Option<String>,
}

fn remembered(folder: &Path) -> Result<Option<String>, Error> {
    match fs::read_to_string(folder.join(POINTER)) {
        Ok(url) => Ok(Some(url.trim_start_matches('\u{feff}').trim().to_owned())),
        Err(error) if matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory) => Ok(None),
        Err(error) => Err(Error::file(folder.join(POINTER))(error)),
    }
}

fn remember(folder: &Path, url: &str) -> Result<(), Error> {
    let written = fs::create_dir_all(folder).and_then(|()| write_durably(&folder.join(POINTER), &format!("{url}\n")));
    // Another process on the folder has just done it.
    written.or_else(
        |error| if error.kind() == io::ErrorKind::AlreadyExists { Ok(()) } else { Err(Error::file(folder)(error)) },
    )
}

impl Storage {
    fn folder(&self) -> Result<PathBuf, Failure> {
        let default = || dirs::data_dir().map(|data| data.join(tarpline_station::APP_ID));
        Ok(self.data.clone().or_else(default).ok_or("this account has no data folder. Give one with --data")?)
    }

    pub fn exists(&self) -> bool {
        self.database.is_some() || self.folder().is_ok_and(|folder| folder.exists())
    }

    pub fn open(&self) -> Result<Station, Failure> {
        let shared = |url: &str| Ok(Station::open_shared(Box::new(Postgres::open(url)?))?);
        match (&self.database, &self.data) {
            (Some(url), Some(folder)) if remembered(folder)?.is_none() => {
                if holds_a_station(folder) {
                    return Err(format!("{} holds a station of its own. Take it to the database with `tarpline move`, or give another folder", folder.display()).into());
                }
                shared(url).and_then(|station| Ok(remember(folder, url).map(|()| station)?))
            }
            (Some(url), _) => shared(url),
            (None, _) => match remembered(&self.folder()?)? {
                Some(url) => shared(&url),
                None => Ok(Station::open(&self.folder()?, KeyStorage::from_environment())?),
            },
        }
    }

    pub fn move_to(&self, url: &str) -> Result<(), Failure> {
        let folder = self.folder()?;
        if !holds_a_station(&folder) || remembered(&folder)?.is_some_and(|kept| kept != url) {
            return Err(
                format!("{} holds no Control Facility to move. Give its folder with --data", folder.display()).into()
            );
        }
        let station = Station::open(&folder, KeyStorage::from_environment())?;
        let database = Postgres::open(url)?;
        station.store().write(|writer| writer.move_to(&database, || remember(&folder, url)))?;
        say(format_args!("moved; start the server again. The journal files in {} are no longer used", folder.display()))
    }

    pub fn restore(&self, backup: &Path, key: &Path) -> Result<(), Failure> {
        let folder = self.folder()?;
        if self.database.is_some() || remembered(&folder)?.is_some() {
            return Err("restore to a new folder, and then take that to the database with `tarpline move`".into());
        }
        tarpline_journal::restore(backup, key, &folder, KeyStorage::from_environment())?;
        say(format_args!("restored to {}; its tablets will bring back what it has missed", folder.display()))
    }
}
