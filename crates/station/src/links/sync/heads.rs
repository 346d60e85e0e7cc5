//! This station's logs, as it tells of them.

use tarpline_domain::{LogId, Reach, Scope, Window, archive::listing};
use tarpline_journal::Header;
use tarpline_sync::wire::{Digest, Held, Priority};

use crate::store::view::View;

pub(crate) const ENROLMENTS: Priority = 0;

/// Changes whenever this station may have something new to send or to want.
pub(crate) type Holdings = (Digest, usize, Option<Window>);

pub(crate) fn priority(view: &View, header: &Header) -> Priority {
    match header.scope {
        Scope::Network if view.picture.is_facility(header.author) => ENROLMENTS,
        Scope::Incident(id) if listing::is_closed(&view.picture, id) => 3,
        Scope::Incident(_) => 1,
        Scope::Network => 2,
    }
}

pub(crate) fn held(view: &View, log: LogId) -> Option<Held> {
    view.heads.get(log).map(|head| Held::of(log, head, priority(view, &head.header)))
}

pub(crate) fn holdings(view: &View) -> Holdings {
    (view.marks.digest_of(&view.heads, &Reach::Everything), view.settings.dropped.len(), view.settings.days.clone())
}
