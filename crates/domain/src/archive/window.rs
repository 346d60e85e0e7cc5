//! The days of which a tablet takes closed incidents. It takes whatever is not archived, from any day.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{archived::Archived, listing};
use crate::{
    hospital::capacity::occasion::Occasion,
    incident::{grouping::name_key, summary::Summary},
    log::id::{IncidentId, LogId, Scope},
    picture::Picture,
    time::{HOUR, Span, Timestamp},
    words::comparable,
};

const DAY: i64 = 24 * HOUR;
/// Incidents of the last half day bear on hospitals' room, and a hospital's page shows those of the last day.
const RECENT: i64 = DAY;
const LONGEST_SHIFT: i64 = 3 * DAY;
/// Past this, the nearest two are joined, which only takes more.
const MOST_STRETCHES: usize = 32;
pub const MOST_LISTED: usize = 50;

/// Days since 1970: the first and the last of each stretch in turn, and then the first of the one that has no end.
/// It goes with every sync message, so it is small.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "Vec<i32>")]
pub struct Window(Vec<i32>);

impl TryFrom<Vec<i32>> for Window {
    type Error = &'static str;

    fn try_from(days: Vec<i32>) -> Result<Self, Self::Error> {
        let is_sound = days.len() % 2 == 1 && days.len() <= 2 * MOST_STRETCHES && days.is_sorted();
        is_sound.then_some(Self(days)).ok_or("the days are out of order, or too many")
    }
}

fn day(at: i64) -> i32 {
    // The greatest stands for no end.
    at.div_euclid(DAY).clamp(i32::MIN.into(), (i32::MAX - 1).into()) as i32
}

/// Whether a tablet that was enrolled now might leave it out.
pub fn is_old(archived: &Archived, now: Timestamp) -> bool {
    now.since(archived.card.span.last) > RECENT
}

impl Window {
    pub fn recent_at(now: Timestamp) -> Self {
        Self(vec![day(now.0.saturating_sub(RECENT))])
    }

    fn stretches(&self) -> impl Iterator<Item = [i32; 2]> {
        self.0.chunks(2).map(|ends| [ends[0], ends.get(1).copied().unwrap_or(i32::MAX)])
    }

    pub fn takes(&self, span: Span) -> bool {
        self.stretches().any(|[first, last]| day(span.first.0) <= last && first <= day(span.last.0))
    }

    /// From when it takes everything.
    pub fn begins(&self) -> Timestamp {
        Timestamp(self.0.last().map_or(0, |day| i64::from(*day) * DAY))
    }

    /// Adds that time's occasion, whose other incidents and reports bear on it.
    pub fn widen(&mut self, span: Span) {
        let times = span.occasion();
        let mut all = Vec::from_iter(self.stretches().chain([[day(*times.start()), day(*times.end())]]));
        all.sort_unstable();
        all.dedup_by(|[first, last], [_, end]| {
            let is_joined = *first <= end.saturating_add(1);
            *end = if is_joined { *last.max(end) } else { *end };
            is_joined
        });
        let gaps = (1..all.len()).filter(|_| all.len() > MOST_STRETCHES);
        if let Some(nearest) = gaps.min_by_key(|place| all[*place][0].abs_diff(all[place - 1][1])) {
            all[nearest - 1][1] = all.remove(nearest)[1];
        }
        self.0 = all.concat();
        self.0.pop_if(|last| *last == i32::MAX);
    }

    /// A station must be told of every log that it holds, or it could not know that the other has it too.
    pub fn widen_to_log(&mut self, picture: &Picture, log: LogId, scope: Scope) {
        let last = || Some(Span::at(picture.ledger.events(log).last()?.at));
        let span = picture.archive.of_log(log, scope).map(|archived| archived.card.span).or_else(last);
        if let Some(span) = span.filter(|span| !self.takes(*span)) {
            self.widen(Span::at(span.last));
        }
    }

    /// An incident that has been open for weeks counts its room from the records of its own last days.
    pub fn widen_to_current(&mut self, picture: &Picture) {
        for incident in picture.current_incidents() {
            for mut shift in Occasion::shifts_of(picture, incident) {
                shift.first.0 = shift.first.0.max(shift.last.0.saturating_sub(LONGEST_SHIFT));
                if *shift.occasion().start() < self.begins().0 {
                    self.widen(shift);
                }
            }
        }
    }
}

/// An archived incident, as it is offered to a tablet that may lack it.
#[derive(Clone, Debug, Serialize, Deserialize, TS)]
#[non_exhaustive]
pub struct OldIncident {
    pub summary: Summary,
    /// When it was worked. Widen a window to this, to take it.
    pub worked: Span,
}

impl OldIncident {
    pub fn is_called(&self, name_or_id: &str) -> bool {
        let (Summary { id, merged, incident, .. }, given) = (&self.summary, IncidentId::parse(name_or_id));
        name_key(incident) == name_key(name_or_id) || given.is_some_and(|given| given == *id || merged.contains(&given))
    }
}

/// Those with `text` in their name, place or id, the latest first.
pub fn old_incidents(picture: &Picture, text: &str) -> Vec<OldIncident> {
    let wanted = comparable(text);
    let all = picture.archive.incidents(|_| true);
    let mut found = Vec::from_iter(all.filter(|(card, _)| listing::is_found(&card.summary, text, &wanted)));
    // A whole name comes before those that only hold it.
    found.sort_by_cached_key(|(card, archived)| {
        (comparable(&card.summary.incident) != wanted, std::cmp::Reverse(archived.card.span.first.0), card.summary.id)
    });
    let each = found.into_iter().take(MOST_LISTED);
    each.map(|(card, _)| OldIncident { summary: card.summary.clone(), worked: card.worked }).collect()
}
