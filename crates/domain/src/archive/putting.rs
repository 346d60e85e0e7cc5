//! What may be archived, and what its card says.

use std::{collections::BTreeSet, sync::Arc};

use super::{
    archived::Archived,
    card::{Authority, IncidentCard, IndexCard, NamedPhoto, Subject, Ties, mark_of},
};
use crate::{
    command::draft::Decision,
    critique::{actions, reports},
    hospital::{capacity::occasion::Occasion, network},
    identity::fact::IdentityFact,
    incident::{Incident, summary},
    log::{
        event::Event,
        fact::Fact,
        id::{IncidentId, LogId, Scope},
        in_memory::Log,
        on_disk::{Extent, LogReader},
        rules::BearsOn,
    },
    picture::Picture,
    resources::needs,
    stations::reach,
    time::{HOUR, Span, Timestamp},
};

/// A station begins a new log of hospitals' reports each day, and after this many.
pub const REPORTS_IN_A_LOG: u32 = 500;
const LONGEST_SCENE: i64 = 14 * 24 * HOUR;

/// Whether it is only hospitals' reports. Those get logs of their own, since a log is archived whole.
pub fn are_reports(decision: &Decision) -> bool {
    !decision.drafts.is_empty()
        && decision.drafts.iter().all(|draft| draft.scope == Scope::Network && draft.fact.is_hospitals_report())
}

/// Something that could be archived now.
pub struct Due {
    logs: Vec<LogId>,
    incident: Option<IncidentId>,
}

/// What is likely to have more news waits for a sweep: the log of reports that this station is `writing`, and an incident
/// of today that has had some since it was archived.
pub fn due(picture: &Picture, now: Timestamp, writing: Option<LogId>, is_sweep: bool) -> Vec<Due> {
    let ledger = &picture.ledger;
    let is_whole = |log: &Log| !log.has_gap() && log.events.last().is_some_and(|last| !ledger.is_held(last));
    let over = picture.over_in_memory().filter_map(|incident| {
        let is_busy = incident.members.iter().any(|member| picture.unarchived.contains(member))
            && picture.last_of_each_log(incident).any(|last| last.at.is_same_occasion(now));
        let scopes = incident.members.iter().map(|member| ledger.logs.in_memory.within(Scope::Incident(*member)));
        let logs = scopes.flatten().map(|(id, log)| is_whole(log).then_some(id)).collect::<Option<Vec<_>>>()?;
        (is_sweep || !is_busy).then_some(Due { logs, incident: Some(incident.id) })
    });
    let reports = picture.network.logs_of_reports().filter(|id| is_sweep || Some(*id) != writing).filter(|id| {
        ledger.logs.in_memory.log(*id).is_some_and(|log| {
            let is_full = log.events.len() >= REPORTS_IN_A_LOG as usize;
            (is_full || log.events.last().is_some_and(|last| !last.at.is_same_occasion(now)))
                && is_whole(log)
                && !log.events.iter().rev().any(|event| network::is_still_compared(picture, event))
        })
    });
    over.chain(reports.map(|log| Due { logs: vec![log], incident: None })).collect()
}

/// Returns what it archived. What is of today stays in memory too, since today's screens will ask for it.
pub fn archive(
    picture: &mut Picture,
    due: Vec<Due>,
    now: Timestamp,
    reader: &Arc<dyn LogReader>,
) -> Vec<Arc<Archived>> {
    let cards = Vec::from_iter(due.into_iter().filter_map(|due| card(picture, due)));
    let each = cards.into_iter().map(|(extents, card)| {
        let is_kept = card.span.is_near(now);
        picture.archive(extents, card, reader.clone(), is_kept)
    });
    each.collect()
}

fn card(picture: &Picture, Due { mut logs, incident }: Due) -> Option<(Box<[Extent]>, IndexCard)> {
    logs.sort_unstable();
    let ledger = &picture.ledger;
    let extent = |log: &LogId| {
        let first = ledger.events(*log).first()?;
        Some(Extent { log: *log, author: first.author, scope: first.scope, length: ledger.logs.length(*log) })
    };
    let extents: Box<[Extent]> = logs.iter().map(extent).collect::<Option<_>>()?;
    let events = || logs.iter().flat_map(|log| ledger.events(*log));
    let mut span = Span::at(events().next()?.at);
    events().for_each(|event| span.take_in(event.at));
    let subject = match incident {
        Some(id) => Subject::Incident(Box::new(incident_card(picture, picture.incident(id)?, &logs, span))),
        None => {
            let seen = logs.iter().filter_map(|log| ledger.logs.log(*log)).flat_map(|log| log.seen.keys());
            Subject::Reports(seen.map(|log| mark_of(*log)).collect())
        }
    };
    let ticks = [events().map(|event| event.tick).min()?, events().map(|event| event.tick).max()?];
    let authors = extents.iter().map(|extent| Authority::of(ledger, extent)).collect();
    Some((extents, IndexCard { span, ticks, authors, subject }))
}

fn incident_card(picture: &Picture, incident: &Incident, logs: &[LogId], span: Span) -> IncidentCard {
    let at = incident.opened_at.unwrap_or(span.first);
    let mut worked = Span::at(at);
    // A shift by a clock that is years out would bring all those years.
    let shifts = Occasion::shifts_of(picture, incident).flat_map(|shift| [shift.first, shift.last]);
    shifts.filter(|own| Span::at(*own).is_within(LONGEST_SCENE, at)).for_each(|own| worked.take_in(own));
    let opens = |log: &LogId| picture.entries_of(incident).flat_map(|own| own.openings()).any(|own| own.id.0 == *log);
    IncidentCard {
        worked,
        summary: summary::summary(incident),
        members: incident.members.as_slice().into(),
        order: incident.order,
        openings: (0..).zip(logs).filter(|(_, log)| opens(log)).map(|(place, _)| place).collect(),
        is_unfinished: actions::has_any_open(picture, incident) || needs::has_any_to_come(picture, incident),
        report_hours: reports::longest_hours(picture, incident),
        ties: Some(Box::new(ties(picture, incident, logs))).filter(|ties| **ties != Ties::default()),
    }
}

fn ties(picture: &Picture, incident: &Incident, logs: &[LogId]) -> Ties {
    let (ledger, mut ties, mut joined) = (&picture.ledger, Ties::default(), BTreeSet::new());
    let mut take_in = |log: u32, event: &Event| {
        match (&event.fact, event.identity_fact()) {
            (Fact::Joined { with }, _) if !incident.members.contains(with) => drop(joined.insert(*with)),
            (Fact::Unknown, _) => ties.unreadable += 1,
            (_, Some(IdentityFact::Photo(id, _))) => {
                ties.photos.push(NamedPhoto { id: *id, log, is_in_force: ledger.is_in_force(event) })
            }
            (_, Some(IdentityFact::PhotoWithdrawn(id))) if ledger.is_in_force(event) => ties.withdrawn.push(*id),
            _ => {}
        }
        if [BearsOn::Membership, BearsOn::RadioCopies].contains(&event.fact.bears_on()) {
            ties.entries.push((event.id, event.logged(Vec::new()).entry));
        }
    };
    for (place, log) in (0..).zip(logs) {
        ledger.events(*log).iter().for_each(|event| take_in(place, event));
    }
    ties.photos.sort_unstable();
    Ties {
        joined: Vec::from_iter(joined),
        shared: reach::sharings(picture, incident).collect(),
        lapsed: logs.iter().copied().filter(|log| ledger.radio_copies.lapsed.contains(log)).collect(),
        ..ties
    }
}

/// Puts back cards that an earlier launch made. It comes before any entry is applied.
pub fn resume(picture: &mut Picture, cards: Vec<(Box<[Extent]>, IndexCard)>, reader: &Arc<dyn LogReader>) {
    cards.into_iter().for_each(|(extents, card)| picture.resume(extents, card, reader.clone()));
}

/// Those that are in memory, but are not of today and have not been asked for since the last call.
pub fn idle(picture: &Picture, now: Timestamp) -> Vec<Arc<Archived>> {
    let read = picture.archive.all().filter(|(span, archived)| archived.is_read() && !span.is_near(now));
    read.filter(|(_, archived)| !archived.logs.was_used()).map(|(_, archived)| archived.clone()).collect()
}

/// Frees their memory, once no reader has an earlier picture.
pub fn forget(picture: &mut Picture, idle: &[Arc<Archived>]) {
    if !idle.is_empty() {
        picture.forget(idle);
    }
}
