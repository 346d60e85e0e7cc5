//! Incidents that closed before a tablet was enrolled. They stay at the Control Facility until the tablet asks.

use std::time::Duration;

use serde::Serialize;
use tarpline_domain::{
    OldIncident, Reach, Span, StationId,
    archive::{listing, window},
};
use tarpline_sync::{Line, window::AskOld};
use ts_rs::TS;

use super::{Links, sync::exchange};
use crate::{
    error::Error,
    store::{settings::DAYS, view::View, writer::Writer},
};

const LONGEST_TEXT: usize = 200;
/// Someone is waiting for the answer.
const TIMEOUT: Duration = Duration::from_secs(8);

#[derive(Serialize, TS)]
#[non_exhaustive]
pub struct Offered {
    #[serde(flatten)]
    pub incident: OldIncident,
    pub is_here: bool,
}

pub(crate) fn answer(view: &View, caller: StationId, AskOld { text, .. }: &AskOld) -> Result<Vec<OldIncident>, Error> {
    match view.reach_of(caller)? {
        Reach::Everything => {
            Ok(window::old_incidents(&view.picture, &String::from_iter(text.chars().take(LONGEST_TEXT))))
        }
        _ => Err(Error::Cannot("only the agency's own tablets may list its old incidents")),
    }
}

/// Those at the Control Facility with `text` in their name or place.
pub async fn list(links: &Links, text: &str) -> Result<Vec<Offered>, Error> {
    let client = links.read(|view, _| super::control_client(view, None))??;
    list_over(links, &client, text).await
}

pub async fn list_over(links: &Links, line: &impl Line, text: &str) -> Result<Vec<Offered>, Error> {
    let ask = AskOld::new(text.chars().take(LONGEST_TEXT).collect());
    let all = match line.call(&ask, TIMEOUT).await.map_err(Error::from) {
        // It gives every tablet everything.
        Err(error) if error.is_an_unknown_call() => Vec::new(),
        all => all?,
    };
    links.read(|view, _| {
        let offered =
            |incident: OldIncident| Offered { is_here: listing::is_held(&view.picture, incident.summary.id), incident };
        all.into_iter().map(offered).collect()
    })
}

/// The next sync brings all that was worked then. With no time, it brings every incident.
pub fn take(writer: &mut Writer, worked: Option<Span>) -> Result<(), Error> {
    let days = writer.view().settings.days.clone().zip(worked).map(|(mut days, worked)| {
        days.widen(worked);
        days
    });
    writer.set(DAYS, &days)
}

/// Whether the Control Facility may have incidents that this tablet has not taken.
pub fn has_left_any(view: &View) -> bool {
    view.settings.days.is_some() && !view.is_visit()
}

/// Fetches the last one of that name now. Returns whether the Control Facility had one.
pub async fn fetch(links: &Links, name_or_id: &str) -> Result<bool, Error> {
    let mut offered = list(links, name_or_id).await?.into_iter().map(|offered| offered.incident);
    let Some(OldIncident { worked, .. }) = offered.find(|incident| incident.is_called(name_or_id)) else {
        return Ok(false);
    };
    links.work(move |writer, _| take(writer, Some(worked))).await?;
    exchange::sync(links, None).await.map(|_| true)
}
