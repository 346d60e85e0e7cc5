//! The screens' types are generated from Rust. `make types` rewrites them.

use std::{env, fs};

use tarpline_station::{Account, Replies, Request};
use ts_rs::{Config, TS};

#[test]
fn the_screens_types_match_the_api() {
    let folder = tempfile::tempdir().unwrap();
    let config = Config::new().with_out_dir(folder.path());
    Request::export_all(&config).unwrap();
    Account::export_all(&config).unwrap();
    Replies::export_all(&config).unwrap();

    let mut files: Vec<_> = fs::read_dir(folder.path()).unwrap().map(|file| file.unwrap().path()).collect();
    files.sort();
    let mut types = "// Generated from the Rust API by `make types`. Do not edit.\n".to_owned();
    for file in files {
        let text = fs::read_to_string(file).unwrap();
        let lines = text.lines().filter(|line| !line.starts_with("//") && !line.starts_with("import "));
        types.extend(lines.map(|line| format!("{}\n", line.trim_end())));
    }

    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../ui/src/api/types.ts");
    if env::var_os("WRITE_TYPES").is_some() {
        fs::write(path, &types).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == types, "ui/src/api/types.ts is out of date: run `make types`");
}
