//! Reading a journal for another station.

use std::collections::HashMap;

use tarpline_domain::{LogId, Reach};
use tarpline_journal::{Error, Head, Heads, Journal, Run};

use crate::{
    Budget,
    wire::{Digest, Held},
};

/// What a run costs beyond its entries: header, signature and framing.
const RUN_OVERHEAD_BYTES: usize = 180;

/// A journal's digest, kept up head by head.
#[derive(Clone, Default)]
pub struct Marks {
    each: HashMap<LogId, Digest>,
    all: Digest,
    change: u64,
}

impl Marks {
    pub fn follow(&mut self, journal: &Journal) {
        for (log, head) in journal.moved_since(self.change) {
            let mark = Digest::from(&Held::of(log, head, 0));
            self.all.toggle(self.each.insert(log, mark).unwrap_or_default());
            self.all.toggle(mark);
        }
        self.change = journal.last_change();
    }

    pub fn of_logs(&self, logs: impl Iterator<Item = LogId>) -> Digest {
        logs.filter_map(|log| self.each.get(&log).copied()).collect()
    }

    pub fn digest_of(&self, heads: &Heads, reach: &Reach) -> Digest {
        if *reach == Reach::Everything {
            return self.all;
        }
        let within = heads.iter().filter(|(_, head)| reach.covers_log(head.header.author, head.header.scope));
        self.of_logs(within.map(|(log, _)| *log))
    }
}

/// The wanted runs, in the order asked, as far as the budget goes.
pub fn gather(journal: &Journal, reach: &Reach, wants: &[(LogId, u32)], budget: Budget) -> Result<Vec<Run>, Error> {
    let (mut runs, mut left) = (Vec::new(), budget.bytes());
    let may_have = |log: &LogId| {
        journal.held().get(*log).is_some_and(|head| reach.covers_log(head.header.author, head.header.scope))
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

/// The heads to tell that have moved since `since`, the cursor to ask from next, and whether those were all.
pub fn heads_after(
    journal: &Journal,
    since: u64,
    budget: Budget,
    is_told: impl Fn(LogId, &Head) -> bool,
) -> (Vec<(LogId, &Head)>, u64, bool) {
    let mut moved = journal.moved_since(since).filter(|(log, head)| is_told(*log, head));
    let told = Vec::from_iter(moved.by_ref().take(budget.heads()));
    let all = moved.next().is_none();
    // After a restore `since` may lie beyond our last change, and would hide the next ones.
    let next = told.last().filter(|_| !all).map_or(journal.last_change(), |(_, head)| head.change);
    (told, next, all)
}
