//! A backup is the whole journal as one SQLCipher file, under a key of its own: the key store stays behind on the old
//! machine.

use std::{fs, io, path::Path};

use data_encoding::HEXLOWER;
use rusqlite::{Connection, OpenFlags};

use crate::{
    Error, Journal, KeyFile, KeyStorage, Purpose, Sqlite, Transaction,
    storage::{self, folder, key},
};

impl Journal {
    /// One instant's records, taken while other processes carry on writing. The key file is made if it is not there;
    /// the result says whether it was.
    pub fn back_up(&self, to: &Path, key_file: &Path) -> Result<bool, Error> {
        if to.exists() {
            return Err(Error::Occupied(to.into()));
        }
        let is_new = KeyFile::Backup.make(key_file)?;
        let (hex, draft) = (read_key(key_file)?, key::draft_beside(to).map_err(Error::file(to))?);
        let mut connection = folder::connect(draft.path(), OpenFlags::default())?;
        folder::unlock(&connection, to, &hex)?;
        folder::migrate(&mut connection)?;
        let (instant, backup) = (Transaction::begin(self, Purpose::Read)?, Sqlite::new(connection));
        storage::filling(&backup, || storage::copy(self.database.sound()?, &backup))?;
        instant.commit()?;
        drop(backup);
        key::put_in_place(draft, to).map_err(Error::file(to))?;
        Ok(is_new)
    }
}

/// Makes `folder` the station that was backed up. It must not hold one already.
pub fn restore(backup: &Path, key_file: &Path, folder: &Path, key_storage: KeyStorage) -> Result<(), Error> {
    let hex = read_key(key_file)?;
    let faulty = || Error::FaultyBackup(backup.into());
    let path = fs::canonicalize(backup).map_err(Error::file(backup))?;
    // SQLite would not let a read-only connection write the copy. It falls back by itself on a read-only file.
    let source = folder::connect(&path, OpenFlags::SQLITE_OPEN_READ_WRITE).map_err(|_| faulty())?;
    match folder::unlock(&source, backup, &hex) {
        Ok(1..) => {}
        Err(newer @ Error::TooNew { .. }) => return Err(newer),
        _ => return Err(faulty()),
    }
    // The first checks every page's MAC, and gives no row when all are sound.
    let has_bad_page = source.prepare("PRAGMA cipher_integrity_check").and_then(|mut check| check.exists([]));
    let soundness = source.query_row("PRAGMA integrity_check", [], |row| row.get::<_, String>(0));
    if has_bad_page != Ok(false) || soundness.as_deref() != Ok("ok") {
        return Err(faulty());
    }

    let _lock = folder::lock(folder)?;
    let journal = folder.join(folder::FILE);
    if let Some(taken) = [journal.clone(), journal.with_extension("db-wal")].into_iter().find(|path| path.exists()) {
        return Err(Error::Occupied(taken));
    }
    copy(&source, &journal, &key::load(folder, true, key_storage)?.hex)
}

fn read_key(path: &Path) -> Result<String, Error> {
    Ok(HEXLOWER.encode(&KeyFile::Backup.read(path)?))
}

fn copy(source: &Connection, to: &Path, hex: &str) -> Result<(), Error> {
    let draft = key::draft_beside(to).map_err(Error::file(to))?;
    let name = draft.path().to_str().ok_or_else(|| Error::file(to)(io::ErrorKind::InvalidFilename.into()))?;
    source.execute("ATTACH DATABASE ? AS copy KEY ?", (name, format!("x'{hex}'")))?;
    let copied = source.unchecked_transaction().and_then(|instant| {
        let version: u32 = instant.pragma_query_value(None, "user_version", |row| row.get(0))?;
        instant.query_row("SELECT sqlcipher_export('copy')", [], |_| Ok(()))?;
        instant.pragma_update(Some("copy"), "user_version", version)?;
        instant.commit()
    });
    let detached = source.execute_batch("DETACH DATABASE copy");
    copied.and(detached)?;
    key::put_in_place(draft, to).map_err(Error::file(to))
}
