//! Opening the SQLCipher file. Nothing is written until the key and the format version have both been checked.

use std::{fs, path::Path, sync::Once, time::Duration};

use rusqlite::{Connection, ErrorCode, OpenFlags, config::DbConfig};
use rusqlite_migration::{M, Migrations};

use super::{
    key::{self, KeyStorage},
    sqlite::Sqlite,
};
use crate::Error;

pub(crate) const FILE: &str = "journal.db";
/// The format version is the number of these that have run. Add to the end; never edit one that was released.
const MIGRATIONS: &[M<'static>] = &[M::up(include_str!("migrations/1_journal.sql"))];
/// How long to wait for another process that is writing to the same folder.
const BUSY_TIMEOUT: Duration = Duration::from_secs(30);

pub(crate) struct Opened {
    pub storage: Sqlite,
    pub key_storage: KeyStorage,
    /// Held while the station is set up, so that two first uses make one key and one identity.
    pub _lock: fs::File,
}

pub(crate) fn lock(folder: &Path) -> Result<fs::File, Error> {
    let mut builder = fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder).map_err(Error::file(folder))?;
    // Std's own lock is not supported on Android. This is the same system call, so it shuts out earlier releases too.
    let lock =
        key::owner_only().open(folder.join("journal.lock")).and_then(|file| fs4::FileExt::lock(&file).map(|()| file));
    lock.map_err(Error::file(folder))
}

/// Every connection is made here. SQLite says that it is set up a moment before SQLCipher is, and a second thread that
/// connects in that moment is refused its key.
pub(crate) fn connect(path: impl AsRef<Path>, flags: OpenFlags) -> rusqlite::Result<Connection> {
    static SET_UP: Once = Once::new();
    // Whatever fails here fails again below.
    SET_UP.call_once(|| drop(Connection::open_in_memory()));
    Connection::open_with_flags(path, flags)
}

/// Returns the format version, which is one that this program reads.
pub(crate) fn unlock(connection: &Connection, path: &Path, hex: &str) -> Result<u32, Error> {
    connection.execute_batch(&format!("PRAGMA key = \"x'{hex}'\"; PRAGMA cipher_log_level = NONE;"))?;
    // On Apple's systems, a plain fsync leaves a commit in the drive's cache. It covers checkpoints too.
    connection.execute_batch("PRAGMA fullfsync = ON").or_else(|error| wrong_key(error, path))?;
    let found = connection.pragma_query_value(None, "user_version", |row| row.get::<_, u32>(0));
    let found = found.or_else(|error| wrong_key(error, path))?;
    if found as usize > MIGRATIONS.len() {
        return Err(Error::TooNew { found, known: MIGRATIONS.len() });
    }
    Ok(found)
}

fn wrong_key<T>(error: rusqlite::Error, path: &Path) -> Result<T, Error> {
    let is_wrong = error.sqlite_error_code() == Some(ErrorCode::NotADatabase);
    Err(if is_wrong { Error::WrongKey(path.into()) } else { error.into() })
}

pub(crate) fn migrate(connection: &mut Connection) -> Result<(), Error> {
    Ok(Migrations::from_slice(MIGRATIONS).to_latest(connection)?)
}

pub fn holds_a_station(folder: &Path) -> bool {
    has_journal(folder).unwrap_or(false)
}

/// Fails for a folder that cannot be read just now, as on an iPad before its first unlock.
pub fn has_journal(folder: &Path) -> Result<bool, Error> {
    folder.join(FILE).try_exists().map_err(Error::file(folder))
}

pub(crate) fn open(folder: &Path, wanted: KeyStorage) -> Result<Opened, Error> {
    let lock = lock(folder)?;
    let path = folder.join(FILE);
    let is_new = !has_journal(folder)?;
    let key = key::load(folder, is_new, wanted)?;
    if is_new {
        // SQLite gives its side files the mode of this one.
        key::owner_only().open(&path).map_err(Error::file(&path))?;
    }
    let had_side_file = path.with_extension("db-wal").exists();

    let mut connection = connect(std::path::absolute(&path).map_err(Error::file(&path))?, OpenFlags::default())?;
    connection.busy_timeout(BUSY_TIMEOUT)?;
    connection.set_prepared_statement_cache_capacity(32);
    // Closing would fold a left-over write-ahead log into a file that we may have to refuse.
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, had_side_file)?;
    let found = unlock(&connection, &path, &key.hex)?;
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, false)?;
    connection.execute_batch("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA temp_store = MEMORY;")?;
    // What is dropped or withdrawn must not stay in a free page, where whoever has the key could read it.
    connection.pragma_update(None, "secure_delete", true)?;
    if (found as usize) < MIGRATIONS.len() {
        migrate(&mut connection)?;
    }
    Ok(Opened { storage: Sqlite::new(connection), key_storage: key.storage, _lock: lock })
}

impl Sqlite {
    /// For a program that wraps the storage before a journal uses it.
    pub fn open(folder: &Path, key_storage: KeyStorage) -> Result<Self, Error> {
        Ok(open(folder, key_storage)?.storage)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_commit_asks_for_the_drives_cache_to_be_flushed() {
        let (connection, hex) = (connect(":memory:", OpenFlags::default()).unwrap(), "00".repeat(32));
        let is_on = || connection.pragma_query_value(None, "fullfsync", |row| row.get::<_, bool>(0)).unwrap();
        assert!(!is_on());
        unlock(&connection, Path::new(FILE), &hex).unwrap();
        assert!(is_on());
    }
}
