#![cfg_attr(not(debug_assertions), windows_subsystem = "windows")]

fn main() {
    tarpline_app_lib::run();
}
