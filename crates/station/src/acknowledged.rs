//! The alarms that have been acknowledged. Servers that share a database share these.

use serde::{Deserialize, Serialize};
use tarpline_domain::{Timestamp, comparable};
use tarpline_journal::Locals;

use crate::{
    error::Error,
    store::{settings::ACKNOWLEDGED, view::View, writer::Writer},
};

/// An alarm that still stands after this long sounds once more.
const KEPT_MILLISECONDS: i64 = 90 * 24 * 3_600_000;

#[derive(Serialize, Deserialize)]
struct Acknowledgement {
    at: Timestamp,
    by: Option<String>,
}

fn stored_as(hospital: Option<&str>, key: &str) -> String {
    format!("{ACKNOWLEDGED}/{}/{key}", hospital.map_or("desk".to_owned(), |name| format!("at-{}", comparable(name))))
}

/// See [`tarpline_domain::Heard`].
pub(crate) fn heard_in(view: &View) -> impl Fn(Option<&str>, &str) -> bool {
    |hospital, key| matches!(view.locals().local::<Acknowledgement>(&stored_as(hospital, key)), Ok(Some(_)))
}

pub(crate) fn keep(
    writer: &mut Writer,
    hospital: Option<&str>,
    keys: &[String],
    by: Option<String>,
) -> Result<(), Error> {
    writer.exclusively(|writer| {
        let now = Acknowledgement { at: writer.view().now(), by };
        for (name, old) in writer.journal.locals::<Acknowledgement>(ACKNOWLEDGED)? {
            if now.at.0.saturating_sub(old.at.0) > KEPT_MILLISECONDS {
                writer.journal.remove_local(&format!("{ACKNOWLEDGED}/{name}"))?;
            }
        }
        writer.changed();
        Ok(keys.iter().try_for_each(|key| writer.journal.set_local(&stored_as(hospital, key), &now))?)
    })
}
