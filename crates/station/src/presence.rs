//! Which hospitals have someone with their page open. It is stored, so that servers that share a database agree.

use tarpline_domain::{Timestamp, comparable};
use tarpline_journal::Locals;

use crate::{
    account::Account,
    error::Error,
    store::{Store, settings::PRESENT, view::View, writer::Writer},
};

const RENEWED_AFTER_MILLISECONDS: i64 = 30_000;
const LAPSES_AFTER_MILLISECONDS: i64 = 75_000;

fn stored_as(hospital: &str) -> String {
    format!("{PRESENT}/{}", comparable(hospital))
}

fn was_seen_within(view: &View, hospital: &str, milliseconds: i64) -> bool {
    let seen: Option<Timestamp> = view.locals().local(&stored_as(hospital)).ok().flatten();
    seen.is_some_and(|at| view.now().0.abs_diff(at.0) < milliseconds.unsigned_abs())
}

pub(crate) fn is_present(view: &View, hospital: &str) -> bool {
    was_seen_within(view, hospital, LAPSES_AFTER_MILLISECONDS)
}

/// An open page waits for changes every few seconds, and that is its sign of life. The page does not wait for this.
pub(crate) fn note(store: &Store, account: &Account) {
    let is_due =
        |name: &String| store.view().is_ok_and(|view| !was_seen_within(&view, name, RENEWED_AFTER_MILLISECONDS));
    let (Some(hospital), store) = (account.hospital.clone().filter(is_due), store.clone()) else { return };
    tokio::task::spawn_blocking(move || {
        store.write(|writer| {
            if !is_present(writer.view(), &hospital) {
                writer.changed();
            }
            let now = writer.view().now();
            Ok::<_, Error>(writer.journal.hint(|journal| journal.set_local(&stored_as(&hospital), &now))?)
        })
    });
}

/// On signing out. Another page that is open there is noted again within seconds.
pub fn leave(writer: &mut Writer, account: &Account) -> Result<(), Error> {
    let Some(hospital) = &account.hospital else { return Ok(()) };
    writer.changed();
    Ok(writer.journal.remove_local(&stored_as(hospital))?)
}
