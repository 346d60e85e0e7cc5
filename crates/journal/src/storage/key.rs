//! The key that encrypts the journal. The folder's key file holds either the key, or its name in the system's key
//! store. The name is random and not the folder's path, so a moved or copied folder still opens.

use std::{
    fs,
    io::Write,
    path::{Path, PathBuf},
};

use data_encoding::HEXLOWER;
use tempfile::NamedTempFile;

use crate::{Error, random::random};

const FILE: &str = "journal.key";
const IN_FILE: &str = "key ";
const IN_STORE: &str = "key-store ";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyStorage {
    /// The system's key store, or a file where there is none.
    System,
    /// An owner-only file in the station's folder.
    File,
}

impl KeyStorage {
    /// Where a new station should keep its key. A service has no unlocked key store, and says so by this variable.
    pub fn from_environment() -> Self {
        if std::env::var_os("TARPLINE_KEY_STORE").is_some_and(|value| value == "file") {
            Self::File
        } else {
            Self::System
        }
    }
}

pub(crate) struct Key {
    /// Checked to be hexadecimal, since it goes into a pragma.
    pub hex: String,
    pub storage: KeyStorage,
}

/// `may_create` is false once there is a journal, which a new key could never open.
pub(crate) fn load(folder: &Path, may_create: bool, wanted: KeyStorage) -> Result<Key, Error> {
    let path = folder.join(FILE);
    let text = match fs::read(&path) {
        Ok(bytes) => String::from_utf8_lossy(&bytes).trim().to_owned(),
        Err(error) if error.kind() != std::io::ErrorKind::NotFound => return Err(Error::file(path)(error)),
        Err(_) if may_create => return create(folder, wanted),
        Err(_) => return Err(Error::KeyMissing(format!("put {} back from a copy of the folder", path.display()))),
    };
    let key = match text.strip_prefix(IN_STORE) {
        Some(name) => {
            let hex = in_store(name).and_then(|entry| entry.get_password()).map_err(|error| {
                Error::KeyMissing(format!(
                    "sign in as the account that made it, and unlock the system's key store ({error})"
                ))
            })?;
            Key { hex, storage: KeyStorage::System }
        }
        None => Key { hex: text.strip_prefix(IN_FILE).unwrap_or_default().to_owned(), storage: KeyStorage::File },
    };
    if is_key(&key.hex) {
        Ok(key)
    } else {
        Err(Error::KeyMissing(format!("{} is damaged; put it back from a copy of the folder", path.display())))
    }
}

pub(crate) fn is_key(hex: &str) -> bool {
    HEXLOWER.decode(hex.as_bytes()).is_ok_and(|bytes| bytes.len() == 32)
}

fn create(folder: &Path, wanted: KeyStorage) -> Result<Key, Error> {
    let hex = HEXLOWER.encode(&random::<32>()?);
    let name = uuid::Uuid::new_v4().to_string();
    // Read it back: a store that takes a key and forgets it would lose every patient.
    let kept = |entry: keyring_core::Entry| entry.set_password(&hex).and_then(|()| entry.get_password());
    let stored = wanted == KeyStorage::System && in_store(&name).and_then(kept).is_ok_and(|back| back == hex);
    let (line, storage) = if stored {
        (format!("{IN_STORE}{name}\n"), KeyStorage::System)
    } else {
        (format!("{IN_FILE}{hex}\n"), KeyStorage::File)
    };
    write_durably(&folder.join(FILE), &line).map_err(Error::file(folder.join(FILE)))?;
    Ok(Key { hex, storage })
}

/// An owner-only file, whole or not at all, and never over another.
pub fn write_durably(path: &Path, line: &str) -> std::io::Result<()> {
    let mut draft = draft_beside(path)?;
    draft.write_all(line.as_bytes())?;
    put_in_place(draft, path)
}

/// An owner-only file that is removed unless it is put in place.
pub(crate) fn draft_beside(path: &Path) -> std::io::Result<NamedTempFile> {
    NamedTempFile::with_prefix_in(".draft-", folder_of(path)?)
}

/// Whole or not at all, and never over another file.
pub(crate) fn put_in_place(draft: NamedTempFile, path: &Path) -> std::io::Result<()> {
    draft.as_file().sync_all()?;
    draft.persist_noclobber(path)?;
    #[cfg(unix)]
    fs::File::open(folder_of(path)?)?.sync_all()?;
    Ok(())
}

fn folder_of(path: &Path) -> std::io::Result<PathBuf> {
    let mut folder = std::path::absolute(path)?;
    folder.pop();
    Ok(folder)
}

pub(crate) fn owner_only() -> fs::OpenOptions {
    let mut options = fs::OpenOptions::new();
    options.write(true).create(true);
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options
}

#[cfg(any(target_os = "linux", target_os = "android", target_os = "ios"))]
fn in_store(name: &str) -> keyring_core::Result<keyring_core::Entry> {
    #[cfg(target_os = "android")]
    use android_native_keyring_store::Store;
    #[cfg(target_os = "ios")]
    use apple_native_keyring_store::protected::Store;
    use keyring_core::api::CredentialStoreApi;
    #[cfg(target_os = "linux")]
    use zbus_secret_service_keyring_store::Store;

    Store::new()?.build("Tarpline", name, None)
}

#[cfg(not(any(target_os = "linux", target_os = "android", target_os = "ios")))]
fn in_store(_name: &str) -> keyring_core::Result<keyring_core::Entry> {
    Err(keyring_core::Error::NoDefaultStore)
}
