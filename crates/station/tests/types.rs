//! The screens' types are generated from Rust. `make types` rewrites them.

use std::{any::TypeId, collections::HashMap, env, fs};

use tarpline_station::{Account, Replies, Request};
use ts_rs::{Config, TS, TypeVisitor};

/// The name of each type that is reached.
#[derive(Default)]
struct Names(HashMap<TypeId, String>);

impl TypeVisitor for Names {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        if T::output_path().is_some() && self.0.insert(TypeId::of::<T>(), T::ident(&Config::new())).is_none() {
            T::visit_dependencies(self);
        }
    }
}

/// Of two namesakes only one would be written, and not the same one on every machine.
#[test]
fn no_two_types_share_a_name() {
    let mut names = Names::default();
    names.visit::<Request>();
    names.visit::<Account>();
    names.visit::<Replies>();
    let mut names = Vec::from_iter(names.0.into_values());
    names.sort();
    assert!(names.contains(&"Patient".to_owned()));
    assert_eq!(names.windows(2).find(|pair| pair[0] == pair[1]), None);
}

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
