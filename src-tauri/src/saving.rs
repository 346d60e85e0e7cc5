//! Saving a file where a person chooses. The screens never name a path, and on a phone there may be none.

use std::io::Write;

use data_encoding::BASE64;
use tauri::AppHandle;
use tauri_plugin_dialog::DialogExt;
use tauri_plugin_fs::{FsExt, OpenOptions};

/// `file` is in base64. Returns false if the person thought better of it.
#[tauri::command]
pub async fn save(app: AppHandle, name: String, file: String) -> Result<bool, String> {
    let saved = tauri::async_runtime::spawn_blocking(move || {
        let bytes = BASE64.decode(file.as_bytes()).map_err(std::io::Error::other)?;
        let Some(place) = app.dialog().file().set_file_name(name).blocking_save_file() else { return Ok(false) };
        let mut options = OpenOptions::new();
        options.read(false).write(true).create(true).truncate(true);
        let mut file = app.fs().open(place, options)?;
        file.write_all(&bytes)?;
        // A memory stick is pulled out as soon as the screen says "Saved".
        if file.metadata()?.is_file() {
            file.sync_all()?;
        }
        Ok(true)
    });
    saved
        .await
        .map_err(std::io::Error::other)
        .flatten()
        .map_err(|error| format!("The file was not saved: {error}. Try another place."))
}
