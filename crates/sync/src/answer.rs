//! Reading a journal for another station.

use tarpline_domain::{LogId, Reach};
use tarpline_journal::{Error, Head, Header, Journal, Run};

use crate::{
    Budget,
    wire::{Digest, Held, Priority},
};

/// What a run costs beyond its entries: header, signature and framing.
const RUN_OVERHEAD_BYTES: usize = 180;

fn within<'a>(journal: &'a Journal, reach: &Reach) -> impl Iterator<Item = (&'a LogId, &'a Head)> {
    journal.heads().iter().filter(|(_, head)| reach.covers_log(head.header.author, head.header.scope))
}

pub fn digest(journal: &Journal, reach: &Reach) -> Digest {
    within(journal, reach).map(|(log, head)| Held::of(*log, head, 0)).collect()
}

/// The wanted runs, in the order asked, as far as the budget goes.
pub fn gather(journal: &Journal, reach: &Reach, wants: &[(LogId, u32)], budget: Budget) -> Result<Vec<Run>, Error> {
    let (mut runs, mut left) = (Vec::new(), budget.bytes());
    let may_have = |log: &LogId| {
        journal.heads().get(log).is_some_and(|head| reach.covers_log(head.header.author, head.header.scope))
    };
    for (log, from) in wants.iter().take(budget.heads()).filter(|(log, _)| may_have(log)) {
        if left == 0 {
            break;
        }
        let more = journal.runs(*log, *from, left)?;
        left = left.saturating_sub(more.iter().map(|run| run.entries.len() + RUN_OVERHEAD_BYTES).sum());
        runs.extend(more);
    }
    Ok(runs)
}

/// The heads that have moved since `since`, the cursor to ask from next, and whether those were all.
pub fn heads_since(
    journal: &Journal,
    reach: &Reach,
    since: u64,
    budget: Budget,
    priority: impl Fn(&Header) -> Priority,
) -> (Vec<Held>, u64, bool) {
    let mut moved: Vec<_> = within(journal, reach).filter(|(_, head)| head.change > since).collect();
    moved.sort_unstable_by_key(|(_, head)| head.change);
    let all = moved.len() <= budget.heads();
    moved.truncate(budget.heads());
    // After a restore `since` may lie beyond our last change, and would hide the next ones.
    let last_change = || within(journal, reach).map(|(_, head)| head.change).max().unwrap_or(0);
    let next = moved.last().map_or_else(last_change, |(_, head)| head.change);
    (moved.into_iter().map(|(log, head)| Held::of(*log, head, priority(&head.header))).collect(), next, all)
}
