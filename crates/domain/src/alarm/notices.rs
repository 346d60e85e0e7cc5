//! A new incident, a poll and the all clear: the news that also goes by email and webhook. It holds no patient.

use serde::{Deserialize, Serialize};

use super::sounding::{Alarm, AlarmKind, Heard};
use crate::{
    control::{bulletin::Bulletin, bulletins},
    dispatch::call,
    drill::parts::{self, Part},
    hospital::{
        network::{self, Poll},
        reports,
    },
    incident::Incident,
    log::{event::Event, fact::Fact, id::IncidentId, patient_fact::PatientFact},
    names::HospitalName,
    picture::Picture,
    time::Timestamp,
    words::counted,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum NoticeKind {
    Incident,
    CapacityPoll,
    BedPoll,
    AllClear,
}

#[derive(Clone, Debug)]
pub struct Notice {
    pub kind: NoticeKind,
    /// An incident that was opened twice has one for each opening.
    pub keys: Vec<String>,
    pub incident: Option<IncidentId>,
    pub drill: bool,
    pub at: Timestamp,
    pub title: String,
    pub detail: String,
    pub is_acknowledged: bool,
}

impl Notice {
    pub(super) fn alarm(self) -> Option<Alarm> {
        let kind = match self.kind {
            NoticeKind::Incident => AlarmKind::Incident,
            NoticeKind::CapacityPoll => AlarmKind::Poll,
            NoticeKind::BedPoll => AlarmKind::BedPoll,
            NoticeKind::AllClear => AlarmKind::Bulletin,
        };
        let Self { incident, drill, title, detail, mut keys, is_acknowledged, .. } = self;
        (!is_acknowledged).then_some(Alarm { incident, drill, ..Alarm::new(kind, None, keys.pop()?, title, detail) })
    }
}

pub(crate) fn poll_key(poll: &Poll) -> String {
    format!("poll/{}", poll.asked_at.0)
}

pub(crate) fn bulletin_key(at: Timestamp) -> String {
    format!("bulletin/{}", at.0)
}

fn outline(incident: &Incident) -> String {
    let (about, expected) = (&incident.particulars, incident.expected() as usize);
    let size = (expected > 0).then(|| match about.estimate {
        Some(_) => format!("about {}", counted(expected, "patient", "patients")),
        None => format!("{} so far", counted(expected, "patient", "patients")),
    });
    let parts = [about.nature.map(|nature| nature.word().to_owned()), about.location.clone(), size];
    Vec::from_iter(parts.into_iter().flatten()).join(", ")
}

/// Someone who is signed in at the desk has opened it, polled for it, or taken up a request.
fn desk_has_worked(picture: &Picture, incident: &Incident) -> bool {
    // A dispatcher, and a hospital that evacuates, open incidents too.
    let is_desks = incident.evacuating.is_none() && call::calls(picture, incident).next().is_none();
    let is_work = |event: &Event| {
        matches!(event.fact, Fact::CapacityPolled { .. })
            || (is_desks && matches!(event.fact, Fact::Opened { .. }))
            || event.says(|fact| matches!(fact, PatientFact::RequestSeen | PatientFact::Assigned { .. }))
    };
    let logs = picture.entries_of(incident).flat_map(|entries| &entries.logs).map(|log| picture.ledger.events(*log));
    let mut own = logs.filter(|log| log.first().is_some_and(|first| picture.ledger.by_own_control(first))).flatten();
    own.any(|event| event.by.is_some() && is_work(event))
}

struct Listener<'a> {
    picture: &'a Picture,
    hospital: Option<&'a str>,
    heard: Heard<'a>,
}

impl Listener<'_> {
    /// The desk sent it, so for the desk it is acknowledged once any hospital has.
    fn has_heard<'a>(&self, key: &str, mut among: impl Iterator<Item = &'a String>) -> bool {
        match self.hospital {
            Some(own) => (self.heard)(Some(own), key),
            None => among.any(|hospital| (self.heard)(Some(hospital), key)),
        }
    }

    /// None if it was not asked. Otherwise, whether it has seen or answered the poll.
    fn has_taken_up(&self, poll: &Poll) -> Option<bool> {
        let is_among =
            |names: &[String]| self.hospital.map_or(!names.is_empty(), |own| HospitalName::of(own).is_among(names));
        (is_among(&poll.answered) || is_among(&poll.silent))
            .then(|| is_among(&poll.answered) || self.has_heard(&poll_key(poll), poll.silent.iter()))
    }

    fn knows_of(&self, incident: &Incident) -> bool {
        let Some(own) = self.hospital.map(HospitalName::of) else { return desk_has_worked(self.picture, incident) };
        let mut trips = incident.patients().filter_map(|patient| patient.trip_to(own));
        incident.evacuating.as_ref().is_some_and(|name| own.is(name)) || trips.any(|trip| !trip.awaits_hospital())
    }

    fn of_incident(&self, incident: &Incident, now: Timestamp) -> Vec<Notice> {
        let name = incident.name();
        let notice = |kind, keys, at, title, is_acknowledged| Notice {
            kind,
            keys,
            incident: Some(incident.id),
            drill: incident.drill,
            at,
            title,
            detail: if kind == NoticeKind::AllClear { String::new() } else { outline(incident) },
            is_acknowledged,
        };
        let sent = bulletins::bulletins(self.picture, incident).into_iter();
        let all_clear = sent.rev().find(|(kind, at)| *kind == Bulletin::AllClear && at.is_same_occasion(now));
        let all_clear = all_clear.map(|(_, at)| {
            let is_heard = self.has_heard(&bulletin_key(at), incident.plan.hospitals.iter().map(|one| &one.name));
            notice(NoticeKind::AllClear, vec![bulletin_key(at)], at, format!("All clear: {name}"), is_heard)
        });
        if incident.closed {
            return Vec::from_iter(all_clear);
        }
        let poll = reports::capacity_poll(self.picture, incident).and_then(|poll| {
            let title = format!(
                "{name}: Control asks for {} capacity",
                if self.hospital.is_some() { "your" } else { "hospitals'" }
            );
            Some(notice(
                NoticeKind::CapacityPoll,
                vec![poll_key(&poll)],
                poll.asked_at,
                title,
                self.has_taken_up(&poll)?,
            ))
        });
        let (stage, words) =
            if incident.is_pre_alert() { ("pre-alert", "Pre-alert") } else { ("incident", "New incident") };
        let keys = Vec::from_iter(incident.members.iter().map(|member| format!("{stage}/{member}")));
        let is_known = keys.iter().any(|key| (self.heard)(self.hospital, key))
            || (self.hospital.is_some()
                && [&poll, &all_clear].into_iter().flatten().any(|later| later.is_acknowledged))
            || self.knows_of(incident);
        let opened =
            notice(NoticeKind::Incident, keys, incident.opened_at.unwrap_or(now), format!("{words}: {name}"), is_known);
        [Some(opened), poll, all_clear].into_iter().flatten().collect()
    }
}

/// Those that are current for the desk, or else for the hospital named. A drill's program needs none for its parts.
pub fn notices(picture: &Picture, hospital: Option<&str>, now: Timestamp, heard: Heard) -> Vec<Notice> {
    let (listener, part) = (Listener { picture, hospital, heard }, hospital.map_or(Part::Control, |_| Part::Hospitals));
    let concerns = |incident: &&Incident| {
        (!incident.closed || bulletins::has_any_near(picture, incident, now))
            && hospital.is_none_or(|own| incident.plan.hospital(own).is_ok())
            && !parts::plays(picture, incident, part)
    };
    let beds = network::bed_poll(picture).map(|beds| beds.poll).filter(|poll| poll.asked_at.is_same_occasion(now));
    let beds = beds.and_then(|poll| {
        Some(Notice {
            kind: NoticeKind::BedPoll,
            keys: vec![poll_key(&poll)],
            incident: None,
            drill: false,
            at: poll.asked_at,
            title: format!(
                "HAvBED poll: Control asks for {} available beds",
                if hospital.is_some() { "your" } else { "hospitals'" }
            ),
            detail: String::new(),
            is_acknowledged: listener.has_taken_up(&poll)?,
        })
    });
    picture
        .incidents_during(|span| span.is_near(now))
        .filter(concerns)
        .flat_map(|incident| listener.of_incident(incident, now))
        .chain(beds)
        .collect()
}
