//! Which of two reports from a hospital is the news. How busy their stations were decides nothing.

use crate::log::{event::Event, ledger::Ledger};

/// Whether the author of `later` held `earlier`. Format 1 does not always say so of a station's own.
pub(super) fn knew(ledger: &Ledger, later: &Event, earlier: &Event) -> bool {
    later.sequence() > earlier.sequence() && (later.author == earlier.author || ledger.saw(later.id, earlier.id))
}

/// Whether `late` was entered with a time from before `held`. A time that had not come yet holds back nothing.
pub(super) fn is_older_news(late: &Event, held: &Event) -> bool {
    late.entered_late && held.at.is_clearly_after(late.at) && !held.at.is_clearly_after(late.written)
}

pub(super) fn replaces(ledger: &Ledger, one: &Event, other: &Event) -> bool {
    (knew(ledger, one, other) && !is_older_news(one, other)) || (knew(ledger, other, one) && is_older_news(other, one))
}
