//! The archive's index, kept among the journal's named values. It is only a cache: whatever is wrong with it, it is thrown
//! away, and the entries are folded from the first.

use std::{collections::HashSet, sync::Arc};

use serde::{Deserialize, Serialize};
use tarpline_domain::{
    Archived, Extent, IndexCard, LogId, LoggedEntry, Picture, Reach, StationId,
    archive::{EDITION, listing, putting},
};
use tarpline_journal::{Head, Journal, Purpose, Transaction};
use tarpline_sync::wire::{Digest, Held};

use super::Archiving;
use crate::{error::Error, store::view::View};

const FOLDER: &str = "archive";
const CHECKPOINT: &str = "archive/checkpoint";
const CARDS: &str = "archive/card";

type LogHeads = Vec<(LogId, Head)>;

/// All that the cards rest on, apart from the entries.
#[derive(PartialEq, Serialize, Deserialize)]
struct Basis {
    edition: String,
    drops: u64,
    control: Option<StationId>,
    founder: Option<StationId>,
}

impl Basis {
    fn of(view: &View) -> Self {
        let (control, founder) = (view.picture.control(), view.picture.founder());
        Self { edition: EDITION.to_owned(), drops: view.settings.drops, control, founder }
    }
}

/// The journal at one moment: these logs, and those on the cards that name none of these.
#[derive(Serialize, Deserialize)]
struct Checkpoint {
    basis: Basis,
    in_memory: LogHeads,
    /// Of them all, so that a card that is missing or of another moment is noticed.
    digest: Digest,
}

/// None for what cannot be understood. A database that cannot be read is an error.
fn understood<T>(read: Result<T, tarpline_journal::Error>) -> Result<Option<T>, Error> {
    match read {
        Err(tarpline_journal::Error::Damaged(_)) => Ok(None),
        read => Ok(Some(read?)),
    }
}

fn checkpoint(journal: &Journal, view: &View) -> Result<Option<Checkpoint>, Error> {
    Ok(understood(journal.local::<Checkpoint>(CHECKPOINT))?.flatten().filter(|saved| saved.basis == Basis::of(view)))
}

fn extent((log, head): &(LogId, Head)) -> Extent {
    Extent { log: *log, author: head.header.author, scope: head.header.scope, length: head.length }
}

struct Saved {
    in_memory: Vec<Extent>,
    cards: Vec<(Box<[Extent]>, IndexCard)>,
    heads: LogHeads,
}

fn read(journal: &Journal, view: &View) -> Result<Option<Saved>, Error> {
    let _instant = Transaction::begin(journal, Purpose::Read)?;
    let Some(Checkpoint { in_memory: mut heads, digest, .. }) = checkpoint(journal, view)? else { return Ok(None) };
    let (in_memory, mut cards) = (Vec::from_iter(heads.iter().map(extent)), Vec::new());
    let logs: HashSet<LogId> = in_memory.iter().map(|extent| extent.log).collect();
    // A share at a time, so that their bytes are never all in memory.
    for share in "0123456789abcdef".chars() {
        let Some(all) = understood(journal.locals::<(LogHeads, IndexCard)>(&format!("{CARDS}/{share}")))? else {
            return Ok(None);
        };
        for (_, (own, card)) in all.into_iter().filter(|(_, (own, _))| own.iter().all(|(log, _)| !logs.contains(log))) {
            cards.push((own.iter().map(extent).collect(), card));
            heads.extend(own);
        }
    }
    let found = Digest::from_iter(heads.iter().map(|(log, head)| Digest::from(&Held::of(*log, head, 0))));
    Ok((found == digest).then_some(Saved { in_memory, cards, heads }))
}

/// Gives an empty picture its archive, and moves the journal on to the checkpoint. Returns the other entries up to there.
pub fn resume(
    journal: &mut Journal,
    view: &mut View,
    archiving: &Archiving,
) -> Result<Option<Vec<LoggedEntry>>, Error> {
    let Some(Saved { in_memory, cards, heads }) = read(journal, view)? else { return Ok(None) };
    if !journal.resume(heads)? {
        return Ok(None);
    }
    let (reader, mut entries) = (journal.reader(), Vec::new());
    for extent in &in_memory {
        let Some(more) = understood(reader.entries(extent))? else {
            journal.rewind();
            return Ok(None);
        };
        entries.extend(more);
    }
    putting::resume(&mut view.picture, cards, &archiving.reader);
    Ok(Some(entries))
}

/// The first is the card's own. The others' cards, from before they were merged, are outdated by it.
fn names(archived: &Archived) -> Vec<String> {
    let mut ids = Vec::from_iter(archived.card().members().iter().map(ToString::to_string));
    ids.extend(archived.extents().first().filter(|_| ids.is_empty()).map(|extent| extent.log.to_string()));
    ids.into_iter().map(|id| format!("{CARDS}/{}/{id}", &id[..1])).collect()
}

fn is_still_archived(picture: &Picture, archived: &Archived) -> bool {
    let now = archived.extents().first().and_then(|first| listing::archived_with(picture, first.log, first.scope));
    now.is_some_and(|now| now.extents() == archived.extents())
}

/// Within a transaction. `unsaved` is as in [`Archiving`].
pub fn save(journal: &Journal, view: &View, unsaved: Option<&[Arc<Archived>]>) -> Result<(), Error> {
    let unsaved = match unsaved {
        Some(unsaved) if checkpoint(journal, view)?.is_some() => Vec::from_iter(unsaved),
        _ => {
            throw_away(journal)?;
            Vec::from_iter(listing::archived(&view.picture))
        }
    };
    for archived in unsaved.into_iter().filter(|archived| is_still_archived(&view.picture, archived)) {
        let heads = archived.extents().iter().filter_map(|extent| Some((extent.log, view.heads.get(extent.log)?)));
        let names = names(archived);
        names.iter().skip(1).try_for_each(|name| journal.remove_local(name))?;
        let card = (Vec::from_iter(heads), archived.card());
        names.iter().take(1).try_for_each(|name| journal.set_compactly(name, &card))?;
    }
    let in_memory = listing::logs_in_memory(&view.picture).filter_map(|log| Some((log, view.heads.get(log)?.clone())));
    let digest = view.marks.digest_of(&view.heads, &Reach::Everything);
    Ok(journal
        .set_compactly(CHECKPOINT, &Checkpoint { basis: Basis::of(view), in_memory: in_memory.collect(), digest })?)
}

pub fn throw_away(journal: &Journal) -> Result<(), Error> {
    Ok(journal.remove_locals(FOLDER)?)
}
