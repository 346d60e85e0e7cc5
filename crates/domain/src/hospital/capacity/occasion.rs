//! An incident's occasion: the hours whose reports and patients bear on its hospitals' room. It goes by the times in
//! the incident, so that every station shows the same room, on the day and a year later.

use std::{cell::OnceCell, ops::RangeInclusive};

use crate::{
    archive::card::{IndexCard, Subject, mark_of},
    hospital::network::StatusReport,
    incident::Incident,
    log::event::{Event, Sequence},
    picture::{
        Picture,
        reports::{Reports, ReportsByHospital},
    },
    time::{Span, Timestamp},
};

pub(crate) struct Occasion<'a> {
    pub picture: &'a Picture,
    pub incident: &'a Incident,
    opening: Option<&'a Event>,
    /// None while it is open.
    closing: Option<Sequence>,
    shifts: Vec<Span>,
    /// The times that are of one occasion with any of the shifts, in stretches that do not overlap.
    hours: Vec<RangeInclusive<i64>>,
    reports: OnceCell<Vec<&'a ReportsByHospital>>,
}

impl<'a> Occasion<'a> {
    pub fn shifts_of<'b>(picture: &'b Picture, incident: &'b Incident) -> impl Iterator<Item = Span> {
        picture.entries_of(incident).flat_map(|entries| entries.shifts())
    }

    pub fn of(picture: &'a Picture, incident: &'a Incident) -> Self {
        let closings = picture.entries_of(incident).flat_map(|entries| entries.closings(&picture.ledger));
        let mut shifts = Vec::from_iter(Self::shifts_of(picture, incident));
        shifts.sort_unstable_by_key(|shift| shift.first.0);
        let mut hours: Vec<RangeInclusive<i64>> = Vec::new();
        for next in shifts.iter().map(|shift| shift.occasion()) {
            match hours.last_mut().filter(|last| last.contains(next.start())) {
                Some(last) => *last = *last.start()..=*last.end().max(next.end()),
                None => hours.push(next),
            }
        }
        Self {
            picture,
            incident,
            opening: incident.order.and_then(|(_, opening)| picture.ledger.event(opening)).map(AsRef::as_ref),
            closing: closings.map(Event::sequence).max().filter(|_| incident.closed),
            shifts,
            hours,
            reports: OnceCell::new(),
        }
    }

    fn is_near(&self, span: Span) -> bool {
        self.hours.iter().any(|hours| span.overlaps(hours))
    }

    /// Whether the work has gone on into another day since. One clock must show both, so a wrong one voids nothing.
    pub fn has_outlasted(&self, at: Timestamp) -> bool {
        !self.incident.closed && self.shifts.iter().any(|shift| shift.has_outlasted(at))
    }

    /// Whether what was said at that time is not yet from another day.
    pub fn is_current(&self, at: Timestamp) -> bool {
        (self.is_near(Span::at(at)) || self.began_by(at)) && !self.has_outlasted(at)
    }

    fn began_by(&self, at: Timestamp) -> bool {
        self.opening.is_some_and(|opening| at.since(opening.at) > 0)
    }

    pub fn began_after(&self, event: &Event) -> bool {
        self.opening.is_some_and(|opening| opening.at.since(event.at) > 0) && !self.is_misdated(event)
    }

    pub fn had_closed_before(&self, event: &Event) -> bool {
        self.closing.is_some_and(|closing| closing < event.sequence())
    }

    /// Written after the opening, by a clock that says before.
    pub fn is_misdated(&self, event: &Event) -> bool {
        self.opening.is_some_and(|opening| {
            !event.entered_late
                && opening.at.is_clearly_after(event.at)
                && self.picture.ledger.saw(event.id, opening.id)
        })
    }

    /// The earliest that it can have been.
    pub fn time_of(&self, event: &Event) -> Timestamp {
        self.opening.filter(|_| self.is_misdated(event)).unwrap_or(event).at
    }

    /// A hospital's status, unless it was over a day old when the incident began.
    pub fn fresh<'b>(&self, status: &'b Option<StatusReport>) -> Option<&'b StatusReport> {
        status.as_ref().filter(|status| self.opening.is_none_or(|opening| !status.is_stale(opening.at)))
    }

    /// The reports outside any incident, with each archived log that may have some for [`Self::among`]. A drill has none.
    pub fn networks_reports(&self) -> &[&'a ReportsByHospital] {
        self.reports.get_or_init(|| {
            let may_be_during = |span: Span, card: &IndexCard| {
                let (Some(opening), Subject::Reports(seen)) = (self.opening, &card.subject) else { return false };
                opening.tick <= card.ticks[1]
                    && self.closing.is_none_or(|(tick, _)| card.ticks[0] <= tick)
                    && (self.began_by(span.last) || seen.contains(&mark_of(opening.id.0)))
            };
            let archived = self.picture.archive.reports().filter(|_| !self.incident.drill);
            let due = archived.filter(|(span, archived)| self.is_near(*span) || may_be_during(*span, &archived.card));
            let read = due.filter_map(|(_, archived)| Some(&archived.contents(&self.picture.ledger)?.reports));
            read.chain((!self.incident.drill).then_some(&self.picture.network.reports)).collect()
        })
    }

    /// Those of a hospital's entries that are from around its times, or were written while it was open. In sequence.
    pub fn among(&self, all: impl Iterator<Item = &'a Reports>) -> Vec<&'a Event> {
        let mut events: Vec<&Event> = Vec::new();
        for reports in all {
            let near = self.hours.iter().flat_map(|hours| reports.by_time.range(hours.clone()));
            events.extend(near.flat_map(|(_, events)| events).map(AsRef::as_ref));
            let later = self.incident.order.into_iter().flat_map(|order| reports.in_sequence.range(order..));
            let during = later.map(|(_, event)| event.as_ref()).take_while(|event| !self.had_closed_before(event));
            events.extend(during.filter(|event| self.began_by(event.at) || self.is_misdated(event)));
        }
        events.sort_unstable_by_key(|event| event.sequence());
        events.dedup_by_key(|event| event.id);
        events.retain(|event| self.picture.ledger.is_in_force(event));
        events
    }

    /// The incidents whose patients take this one's room, closed or not. A drill is by itself, until it ends.
    pub fn incidents(&self) -> Vec<&'a Incident> {
        let is_alongside = |other: &Incident| {
            Self::shifts_of(self.picture, other).any(|shift| {
                let is_later = !self.incident.closed && !other.closed && self.began_by(shift.last);
                (self.is_near(shift) || is_later) && !self.has_outlasted(shift.last)
            })
        };
        let shares = |other: &&Incident| match other.id == self.incident.id {
            true => !(other.drill && other.closed),
            false => !self.incident.drill && !other.drill && is_alongside(other),
        };
        self.picture.incidents_during(|span| !self.incident.drill && self.is_near(span)).filter(shares).collect()
    }
}
