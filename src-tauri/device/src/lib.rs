//! A plugin, so that its manifest is merged into whatever project `tauri android init` generates.
#![cfg(target_os = "android")]

use serde_json::json;
use tauri::{
    AppHandle, Manager, Wry,
    plugin::{Builder, PluginHandle, TauriPlugin},
};

struct Device(PluginHandle<Wry>);

pub fn init() -> TauriPlugin<Wry> {
    let plugin = Builder::new("device").setup(|app, api| {
        let device = api.register_android_plugin("org.tarpline.device", "DevicePlugin")?;
        app.manage(Device(device.clone()));
        // It waits for a person's answer. Whatever that is, the app goes on.
        std::thread::spawn(move || device.run_mobile_plugin::<serde_json::Value>("joinLocalNetwork", json!({})));
        Ok(())
    });
    plugin.build()
}

/// This blocks.
pub fn keep_awake(app: &AppHandle, on: bool) {
    let _ = app.state::<Device>().0.run_mobile_plugin::<serde_json::Value>("keepAwake", json!({ "on": on }));
}
