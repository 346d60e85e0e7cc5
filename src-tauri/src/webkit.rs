//! What the window needs on Linux, where WebKitGTK draws it.

use std::{fs, time::Duration};

use tauri::{
    Wry,
    plugin::{Builder, TauriPlugin},
};
use webkit2gtk::{HardwareAccelerationPolicy, SettingsExt, WebView, WebViewExt, glib};

/// So that a page that dies as it loads does not take the whole processor.
const BEFORE_RELOAD: Duration = Duration::from_millis(500);

pub fn plugin() -> TauriPlugin<Wry> {
    Builder::new("webkit")
        .on_webview_ready(|webview| {
            if let Err(error) = webview.with_webview(|platform| prepare(&platform.inner())) {
                eprintln!("Tarpline's window keeps WebKit's own settings: {error}");
            }
        })
        .build()
}

fn prepare(view: &WebView) {
    // With no graphics chip, Mesa would draw the whole window again for every frame. This paints only what changed.
    if let Some(settings) = view.settings().filter(|_| !has_graphics_chip()) {
        settings.set_hardware_acceleration_policy(HardwareAccelerationPolicy::Never);
    }
    // The page has a process of its own, whose death would leave the window blank. The station has its drafts.
    view.connect_web_process_terminated(|view, _| {
        let view = view.clone();
        glib::timeout_add_local_once(BEFORE_RELOAD, move || view.reload());
    });
}

fn has_graphics_chip() -> bool {
    let mut devices = fs::read_dir("/dev/dri").into_iter().flatten().flatten();
    devices.any(|device| device.file_name().to_string_lossy().starts_with("renderD"))
}
