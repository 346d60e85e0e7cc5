//! A line that shows a long command at work. It is drawn only on a terminal, so scripts never see it.

use std::{sync::OnceLock, time::Duration};

use indicatif::{ProgressBar, ProgressStyle};
use tarpline_station::{
    Error,
    links::{Links, status},
};

use crate::arguments::Command;

const TICK: Duration = Duration::from_millis(200);

static LINE: OnceLock<ProgressBar> = OnceLock::new();

pub fn begin(command: &Command) {
    let work = match command {
        Command::Sync { .. } => "syncing",
        Command::Enroll { .. } | Command::Pair { .. } | Command::Neighbour(_) => "linking",
        Command::Backup { .. } | Command::Restore { .. } | Command::Move { .. } | Command::Bundle(_) => "copying",
        Command::Record { file: Some(_) } => "recording",
        Command::Encrypt | Command::Archive { .. } | Command::Paperwork(_) | Command::Drill(_) => "working",
        _ => return,
    };
    if let Ok(style) = ProgressStyle::with_template("{spinner} {elapsed} {msg}") {
        LINE.get_or_init(|| ProgressBar::new_spinner().with_style(style).with_message(work)).enable_steady_tick(TICK);
    }
}

pub fn show(words: String) {
    LINE.get().inspect(|line| line.set_message(words));
}

pub fn aside<T>(write: impl FnOnce() -> T) -> T {
    match LINE.get() {
        Some(line) => line.suspend(write),
        None => write(),
    }
}

pub fn end() {
    LINE.get().inspect(|line| line.finish_and_clear());
}

pub async fn of_sync(links: Links) -> Result<(), Error> {
    while LINE.get().is_some_and(|line| !line.is_hidden()) {
        let counts = links.read(|view, peers| {
            let held: u64 = view.heads().iter().map(|(_, head)| u64::from(head.length)).sum();
            format!("syncing: {held} records here, {} to send", status::link(view, peers).waiting)
        });
        show(counts?);
        tokio::time::sleep(TICK).await;
    }
    Ok(())
}
