//! Sync for a tablet that takes the closed incidents of some days only.

use std::collections::HashSet;

use tarpline_domain::{
    LogId, Reach, Scope, Timestamp, Window,
    archive::{listing, window},
};
use tarpline_sync::{Mirror, wire::Digest};

use crate::{
    error::Error,
    links::state::Peers,
    store::{settings::DAYS, view::View, writer::Writer},
    threads::locked,
};

/// For a tablet that has just been enrolled or admitted for the first time. The time is by the clock of whoever did it,
/// since a new tablet's own may be years out.
pub(crate) fn begin(writer: &mut Writer, entered: Option<Timestamp>) -> Result<(), Error> {
    writer.set(DAYS, &entered.map(Window::recent_at))
}

pub(crate) fn leaves_out(view: &View, days: Option<&Window>, log: LogId, scope: Scope) -> bool {
    days.is_some_and(|days| {
        listing::archived_with(&view.picture, log, scope).is_some_and(|archived| !days.takes(archived.card().span()))
    })
}

/// Of the heads that a caller is told.
pub(crate) fn digest(view: &View, peers: &Peers, reach: &Reach, days: Option<&Window>) -> Digest {
    let mut digest = view.marks.digest_of(&view.heads, reach);
    let Some(days) = days else { return digest };
    let left_out = || {
        let archived = listing::archived(&view.picture).filter(|archived| !days.takes(archived.card().span()));
        let logs =
            archived.flat_map(|archived| archived.extents()).filter(|log| reach.covers_log(log.author, log.scope));
        view.marks.of_logs(logs.map(|extent| extent.log))
    };
    digest.toggle(match reach {
        Reach::Everything => locked(&peers.left_out).of((view.epoch, listing::changes(&view.picture)), days, left_out),
        _ => left_out(),
    });
    digest
}

/// Takes in the days of this tablet's open incidents, and of the logs that it would `send` only because it is not told of
/// them. Returns whether that changed anything.
pub(crate) fn widen(
    writer: &mut Writer,
    send: impl Iterator<Item = LogId>,
    untold: &HashSet<LogId>,
) -> Result<bool, Error> {
    let view = writer.view();
    let Some(mut days) = view.settings.days.clone() else { return Ok(false) };
    days.widen_to_current(&view.picture);
    for (log, scope) in send.filter_map(|log| Some((log, view.heads.get(log)?.header.scope))) {
        if untold.contains(&log) || listing::archived_with(&view.picture, log, scope).is_some() {
            days.widen_to_log(&view.picture, log, scope);
        }
    }
    let is_wider = view.settings.days.as_ref() != Some(&days);
    is_wider.then(|| writer.set(DAYS, &days)).transpose().map(|_| is_wider)
}

/// Whether a log is of days long past, and the other tablet has nothing that goes with it. That one asks if it wants it.
pub(crate) fn is_old_and_strange(view: &View, theirs: &Mirror, log: LogId) -> bool {
    let archived = view.heads.get(log).and_then(|head| listing::archived_with(&view.picture, log, head.header.scope));
    archived.is_some_and(|archived| {
        window::is_old(archived, view.now()) && archived.extents().iter().all(|own| theirs.head(own.log).is_none())
    })
}

/// Control's own reports from before this tablet's days. It was given them only while they held a hospital's last status.
pub(crate) fn is_left_over(view: &View, log: LogId) -> bool {
    view.heads.get(log).is_some_and(|head| {
        head.header.scope == Scope::Network
            && view.picture.is_facility(head.header.author)
            && leaves_out(view, view.settings.days.as_ref(), log, Scope::Network)
    })
}
