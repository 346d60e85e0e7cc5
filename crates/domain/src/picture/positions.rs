//! Who holds each position, and what each person has done.

use serde::Serialize;
use ts_rs::TS;

use super::{Event, HistoryLine, Incident, Picture};
use crate::{Fact, Position, Scope, StationId, Timestamp};

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Holder {
    pub position: Position,
    /// The name that they gave, or else their tablet's.
    pub person: String,
    pub station: StationId,
    pub since: Timestamp,
}

impl Picture {
    /// Two people who took one position without seeing each other are both listed.
    pub fn holders(&self, incident: &Incident) -> Vec<Holder> {
        let events = self.scene_events(incident);
        let mut holders = Vec::new();
        for position in Position::ALL.iter().copied() {
            let takes =
                |event: &&Event| matches!(event.fact, Fact::PositionTaken { position: taken, .. } if taken == position);
            let mut taken: Vec<&Event> = events.iter().copied().filter(takes).collect();
            if !position.is_shared() {
                taken = self.ledger.unreplaced(taken);
            }
            // Whatever a station said last of a position stands for that station.
            let last_word = |event: &Event| {
                let own = events.iter().rev().filter(|other| other.author == event.author);
                own.copied()
                    .find(|other| takes(other) || other.fact == Fact::PositionLeft(position))
                    .map(|other| other.id)
            };
            let standing = taken.into_iter().filter(|event| last_word(event) == Some(event.id));
            holders.extend(standing.map(|event| Holder {
                position,
                person: self.person(event),
                station: event.author,
                since: event.at,
            }));
        }
        holders
    }

    pub(crate) fn person(&self, event: &Event) -> String {
        event.by.clone().unwrap_or_else(|| self.station_name(event.author))
    }

    /// The ICS 214 log, oldest first: all that `person` recorded on any tablet, what was recorded on `station` under
    /// no name, and the hand-overs that relieved them. Slips that were undone are left out.
    pub fn activity(&self, incident: &Incident, station: StationId, person: Option<&str>) -> Vec<HistoryLine> {
        let own_name = person.map_or_else(|| self.station_name(station), str::to_owned);
        let is_theirs = |event: &Event| match (&event.by, &event.fact) {
            (_, Fact::PositionTaken { from: Some(from), .. }) if *from == own_name => true,
            (Some(by), _) => Some(by.as_str()) == person,
            (None, _) => event.author == station,
        };
        self.log_of(incident, Some(station), is_theirs)
    }

    pub(super) fn log_of(
        &self,
        incident: &Incident,
        reader: Option<StationId>,
        is_wanted: impl Fn(&Event) -> bool,
    ) -> Vec<HistoryLine> {
        let logs = self.files(incident).flat_map(|filed| &filed.logs);
        let mut events: Vec<&Event> = logs.flat_map(|log| self.ledger.events(*log)).map(AsRef::as_ref).collect();
        // Capacity reports belong to no one incident, so take those made while this one was open.
        let turns = events.iter().map(|event| event.turn());
        let (first, last) = (turns.clone().min(), turns.max());
        let in_time = |report: &&Event| first < Some(report.turn()) && (!incident.closed || Some(report.turn()) < last);
        let reports = self.reports.iter().filter(|((scope, _), _)| *scope == Scope::Network && !incident.drill);
        events.extend(reports.flat_map(|(_, reports)| reports.all()).filter(in_time));

        events.retain(|event| {
            !matches!(event.fact, Fact::Undone(_) | Fact::Restored(_)) && is_wanted(event) && self.ledger.counts(event)
        });
        events.sort_unstable_by_key(|event| event.turn());
        events.into_iter().map(|event| self.line(event, reader)).collect()
    }
}
