use std::path::PathBuf;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("cannot use {path}: {cause}")]
    File { path: PathBuf, cause: std::io::Error },
    #[error("the key for this station's records is missing: {0}. Nothing was changed")]
    KeyMissing(String),
    #[error(
        "{0} does not open with this station's key: one of the two is damaged or from another station. Nothing was changed"
    )]
    WrongKey(PathBuf),
    #[error(
        "these records were saved by a newer Tarpline (format {found}; this one reads up to {known}). Update Tarpline. Nothing was changed"
    )]
    TooNew { found: u32, known: usize },
    #[error("{0} is damaged, or is not a backup that this key opens. Nothing was restored")]
    FaultyBackup(PathBuf),
    #[error("{0} is not a backup key. Give the file that `backup` made")]
    NotAKey(PathBuf),
    #[error("{0} is already there, and was left as it is. Choose another place")]
    Occupied(PathBuf),
    #[error("that database already holds a station, and was left as it is. Give an empty one")]
    NotEmpty,
    #[error("this Control Facility has moved to another database. Start it again, and it will use that one")]
    Moved,
    #[error("the database cannot be used just now: {0}")]
    Unavailable(String),
    #[error("the disk is full, so nothing was saved. Free some space and try again")]
    DiskFull,
    #[error("the station's records are damaged: {0}")]
    Damaged(String),
    #[error("the station's records could not be read or saved: {0}")]
    Database(rusqlite::Error),
    #[error("the station's records could not be updated to this version: {0}")]
    Migration(#[from] rusqlite_migration::Error),
    #[error("the system gave no random numbers: {0}")]
    Random(#[from] getrandom::Error),
    #[error(transparent)]
    Refused(#[from] tarpline_domain::Refusal),
    #[error(
        "the system's key store is locked or failed ({0}), so no key was made. Unlock it and try again. To keep the key \
         in a file instead, set TARPLINE_KEY_STORE=file"
    )]
    KeyStore(String),
    #[error("the database is encrypted. Start again with its key file, by --database-key FILE")]
    DatabaseKeyMissing,
    #[error("a key was given, but the database is not encrypted. Run `tarpline encrypt` with that key first")]
    DatabaseIsPlain,
    #[error("{0} is not this database's key. Copy the key file from one of its servers. Nothing was changed")]
    WrongDatabaseKey(PathBuf),
    #[error("{0} is not a database key. Give the file that was made when the database was encrypted")]
    NotADatabaseKey(PathBuf),
}

impl Error {
    pub(crate) fn spoiled() -> Self {
        Self::Unavailable("part of this write failed, so none of it was saved".to_owned())
    }

    pub fn file(path: impl Into<PathBuf>) -> impl FnOnce(std::io::Error) -> Self {
        move |cause| Self::File { path: path.into(), cause }
    }

    pub fn damaged(cause: impl std::fmt::Display) -> Self {
        Self::Damaged(cause.to_string())
    }
}

impl From<rusqlite::Error> for Error {
    fn from(error: rusqlite::Error) -> Self {
        match error.sqlite_error_code() {
            Some(rusqlite::ErrorCode::DiskFull) => Self::DiskFull,
            _ => Self::Database(error),
        }
    }
}
