//! What stays in memory of something that is archived: enough to list it, and to tell whether a question needs more.

use serde::{Deserialize, Serialize};

use crate::{
    incident::summary::Summary,
    log::{
        entry::{Entry, LoggedEntry},
        event::Sequence,
        id::{EntryId, IncidentId, LogId, PhotoId, StationId},
        ledger::Ledger,
        on_disk::Extent,
    },
    time::Span,
};

/// It is worked out from the entries, and means something only to the [edition](super::EDITION) that made it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct IndexCard {
    /// Of every entry.
    pub(crate) span: Span,
    /// The least and the greatest.
    pub(crate) ticks: [u64; 2],
    /// One for each of its logs.
    pub(crate) authors: Box<[Authority]>,
    pub(crate) subject: Subject,
}

/// All that the rest of the journal decides about one log. The card is true for as long as this is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Authority {
    is_facility: bool,
    is_guest: bool,
    pub is_held: bool,
}

impl Authority {
    pub fn of(ledger: &Ledger, extent: &Extent) -> Self {
        Self {
            is_facility: ledger.members.is_facility(extent.author),
            is_guest: ledger.members.is_guest(extent.author),
            // Whoever saw the last of a log saw all of it.
            is_held: ledger.holds_apart(extent.author, extent.scope, extent.last()),
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Subject {
    Incident(Box<IncidentCard>),
    /// One log of hospitals' capacity and status, with the [marks](mark_of) of the logs that its author had seen.
    Reports(Box<[u32]>),
}

/// Two logs may share one, which costs only a needless read.
pub(crate) fn mark_of(log: LogId) -> u32 {
    u32::from_le_bytes(std::array::from_fn(|index| log.0[index]))
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct IncidentCard {
    pub summary: Summary,
    pub members: Box<[IncidentId]>,
    pub order: Option<Sequence>,
    /// When the scene was worked, without the weeks of review that may follow.
    pub worked: Span,
    /// Which of the card's logs open it.
    pub openings: Box<[u32]>,
    /// Something in it is still to be done: a corrective action, or a hospital's request.
    pub is_unfinished: bool,
    /// The longest that its plan allows for a report.
    pub report_hours: u32,
    /// None for most.
    pub ties: Option<Box<Ties>>,
}

/// How an incident bears on what is outside it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Ties {
    /// Other incidents that it was ever said to be one with.
    pub joined: Vec<IncidentId>,
    /// Who shared it, and with whom.
    pub shared: Vec<(StationId, StationId)>,
    /// Its admissions and its radio messages.
    pub entries: Vec<(EntryId, Entry)>,
    /// Radio copies that no longer count.
    pub lapsed: Vec<LogId>,
    /// In order.
    pub photos: Vec<NamedPhoto>,
    pub withdrawn: Vec<PhotoId>,
    pub unreadable: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct NamedPhoto {
    pub id: PhotoId,
    /// Which of the card's logs names it.
    pub log: u32,
    pub is_in_force: bool,
}

impl Ties {
    pub fn logged<'a>(&'a self, extents: &'a [Extent]) -> impl Iterator<Item = LoggedEntry> {
        self.entries.iter().filter_map(|(id, entry)| {
            let Extent { author, scope, .. } = *extents.iter().find(|extent| extent.log == id.0)?;
            Some(LoggedEntry { id: *id, author, scope, entry: entry.clone() })
        })
    }

    pub fn names(&self, photo: PhotoId) -> bool {
        self.photos.binary_search_by_key(&photo, |named| named.id).is_ok()
    }
}

impl IndexCard {
    pub(crate) fn incident(&self) -> Option<&IncidentCard> {
        if let Subject::Incident(incident) = &self.subject { Some(incident) } else { None }
    }

    pub(crate) fn ties(&self) -> Option<&Ties> {
        self.incident()?.ties.as_deref()
    }

    /// The incidents that it stands for. None, for hospitals' reports.
    pub fn members(&self) -> &[IncidentId] {
        self.incident().map_or(&[], |incident| &incident.members)
    }

    pub fn span(&self) -> Span {
        self.span
    }
}
