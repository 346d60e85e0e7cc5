//! Who holds each position.

use std::collections::BTreeSet;

use serde::Serialize;
use ts_rs::TS;

use super::position::Position;
use crate::{
    command::drafting::Drafting,
    incident::Incident,
    log::{event::Event, fact::Fact, id::StationId},
    picture::Picture,
    refusal::Refusal,
    time::Timestamp,
};

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Holder {
    pub position: Position,
    /// The name that they gave, or else their tablet's.
    pub person: String,
    pub station: StationId,
    pub since: Timestamp,
}

/// Makes these the positions held on this station, taking over or leaving as needed.
pub(crate) fn take_positions(drafting: &mut Drafting, positions: &[Position]) -> Result<(), Refusal> {
    let (holders, station) = (holders(drafting.picture, drafting.incident), drafting.context.station);
    let person = drafting.context.person.map_or_else(|| drafting.picture.station_name(station), str::to_owned);
    let (mut taken, mut left) = (Vec::new(), Vec::new());
    for position in Position::ALL.iter().copied() {
        let relieved =
            |holder: &&Holder| holder.position == position && (!position.is_shared() || holder.station == station);
        let (own, others): (Vec<_>, Vec<_>) =
            holders.iter().filter(relieved).partition(|holder| holder.station == station && holder.person == person);
        if !positions.contains(&position) {
            left.extend(
                own.iter()
                    .chain(&others)
                    .any(|holder| holder.station == station)
                    .then_some(Fact::PositionLeft(position)),
            );
        } else if own.is_empty() || !others.is_empty() {
            taken.push(Fact::PositionTaken { position, from: others.last().map(|holder| holder.person.clone()) });
        }
    }
    let events = drafting.picture.scene_events(drafting.incident);
    let earlier: Vec<_> =
        events.iter().filter(|event| matches!(event.fact, Fact::PositionTaken { .. })).map(|event| event.id).collect();
    taken.into_iter().chain(left).try_for_each(|fact| drafting.note(fact))?;
    drafting.drafts.iter_mut().for_each(|draft| draft.after.clone_from(&earlier));
    Ok(())
}

/// Everyone who has held each position, whether or not they still do.
pub fn ever_held(picture: &Picture, incident: &Incident) -> BTreeSet<(Position, String)> {
    let taken = picture.scene_events(incident).into_iter();
    taken
        .filter_map(|event| {
            if let Fact::PositionTaken { position, .. } = event.fact {
                Some((position, picture.person(event)))
            } else {
                None
            }
        })
        .collect()
}

/// Two people who took one position without seeing each other are both listed.
pub fn holders(picture: &Picture, incident: &Incident) -> Vec<Holder> {
    let events = picture.scene_events(incident);
    let mut holders = Vec::new();
    for position in Position::ALL.iter().copied() {
        let takes =
            |event: &&Event| matches!(event.fact, Fact::PositionTaken { position: taken, .. } if taken == position);
        let mut taken: Vec<&Event> = events.iter().copied().filter(takes).collect();
        if !position.is_shared() {
            taken = picture.ledger.logs.unreplaced(taken);
        }
        // Whatever a station said last of a position stands for that station.
        let last_word = |event: &Event| {
            let own = events.iter().rev().filter(|other| other.author == event.author);
            own.copied().find(|other| takes(other) || other.fact == Fact::PositionLeft(position)).map(|other| other.id)
        };
        let in_force = taken.into_iter().filter(|event| last_word(event) == Some(event.id));
        holders.extend(in_force.map(|event| Holder {
            position,
            person: picture.person(event),
            station: event.author,
            since: event.at,
        }));
    }
    holders
}

/// Each person with someone who answered to them, and the position in which they did. A position that nobody held is
/// passed over for the one above it.
pub fn reporting(held: &BTreeSet<(Position, String)>) -> Vec<(&str, &str, Position)> {
    let in_position =
        |wanted: Position| held.iter().filter(move |(own, _)| *own == wanted).map(|(_, one)| one.as_str());
    let each = held.iter().flat_map(|(position, person)| {
        let mut above = std::iter::successors(position.reports_to(), |one| one.reports_to());
        let leaders = above.find(|one| in_position(*one).next().is_some()).into_iter().flat_map(in_position);
        leaders.filter(move |leader| leader != person).map(move |leader| (leader, person.as_str(), *position))
    });
    each.collect()
}
