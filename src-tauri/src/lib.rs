//! The tablet app: a window on a [`Station`].

mod device;
mod saving;
mod screens;
#[cfg(target_os = "linux")]
mod webkit;

use std::{
    env,
    path::PathBuf,
    sync::{Arc, LazyLock},
};

use serde_json::value::RawValue;
use tarpline_station::{
    KeyStorage, Station,
    api::{self, Request},
};
use tauri::{
    AppHandle, Manager, State,
    webview::{PermissionKind, PermissionResponse},
};

/// A station that cannot open still gets its window, which says why: a tablet has no terminal.
type Opened = Result<Station, String>;
/// It opens on a thread of its own while the window starts, and a request waits for it.
type Opening = Arc<LazyLock<Opened, Box<dyn FnOnce() -> Opened + Send>>>;

#[tauri::command]
async fn ask(opening: State<'_, Opening>, request: Request) -> Result<Box<RawValue>, String> {
    let opening = opening.inner().clone();
    let opened = tauri::async_runtime::spawn_blocking(move || (**opening).clone()).await;
    api::answer(&opened.map_err(|error| error.to_string())??, request, None).await.map_err(|error| error.sentence())
}

fn open(app: &AppHandle) -> Opened {
    let given = env::args_os().skip_while(|argument| argument != "--data").nth(1).map(PathBuf::from);
    let folder = given
        .map_or_else(|| app.path().app_data_dir(), Ok)
        .map_err(|error| format!("There is no data folder: {error}."))?;
    let station = Station::open(&folder, KeyStorage::from_environment()).map_err(|error| error.sentence())?;
    station.store().view().and_then(|view| view.must_be_tablet()).map_err(|error| error.sentence())?;
    tauri::async_runtime::spawn(station.clone().run());
    Ok(station)
}

#[cfg_attr(mobile, tauri::mobile_entry_point)]
pub fn run() {
    let mut context = tauri::generate_context!();
    context.set_assets(Box::new(screens::Screens));
    let app = device::with_plugins(tauri::Builder::default())
        .plugin(tauri_plugin_fs::init())
        .plugin(tauri_plugin_dialog::init())
        // A plugin is set up before any window is made, and the app itself only after.
        .plugin(
            tauri::plugin::Builder::<_, ()>::new("station")
                .setup(|app, _| {
                    let handle = app.clone();
                    let opening: Opening = Arc::new(LazyLock::new(Box::new(move || open(&handle))));
                    app.manage(opening.clone());
                    std::thread::spawn(move || LazyLock::force(&opening).is_ok());
                    Ok(())
                })
                .build(),
        )
        // The camera is for scanning tags. The system still asks, where it does.
        .on_permission_request(|_, kind| match kind {
            PermissionKind::Camera => PermissionResponse::Allow,
            _ => PermissionResponse::Deny,
        })
        .invoke_handler(tauri::generate_handler![ask, saving::save, device::locate, device::keep_awake]);
    if let Err(error) = app.run(context) {
        eprintln!("Tarpline could not open its window: {error}");
        std::process::exit(1);
    }
}
