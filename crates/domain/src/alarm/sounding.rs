//! One alarm, and those that the desk and a hospital have in common.

use serde::Serialize;
use ts_rs::TS;

use crate::{
    command::table::Command,
    hospital::capacity::{self, HospitalRoom},
    incident::Incident,
    log::id::IncidentId,
    message::thread::{self, Reader},
    picture::Picture,
};

/// Past this many patients, an overload that grows does not sound again.
const MOST_OVERLOAD_STEPS: i32 = 50;

/// Whether the desk, or else the hospital named, has acknowledged a key. That is the server's to keep, and no entry,
/// so that an older tablet is not sent records that it cannot read.
pub type Heard<'a> = &'a dyn Fn(Option<&str>, &str) -> bool;

/// The most urgent first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum AlarmKind {
    InboundImmediate,
    Request,
    HospitalClosed,
    /// A declaration, a hospital's damage, or its evacuation.
    Disaster,
    Overload,
    Poll,
    Incident,
    Inbound,
    Resource,
    Message,
    Bulletin,
    BedPoll,
    Announcement,
    /// An email or a webhook has failed.
    Callout,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Alarm {
    pub kind: AlarmKind,
    /// The same while only its words change.
    pub subject: String,
    pub incident: Option<IncidentId>,
    pub drill: bool,
    /// With no patient in it, for a notification on a locked screen.
    pub title: String,
    pub detail: String,
    /// What acknowledging it keeps. It stands until the first is kept.
    pub keys: Vec<String>,
    /// What acknowledging it records, in place of keys.
    pub command: Option<Command>,
    /// What a screen records as soon as it shows this.
    pub on_showing: Option<Command>,
}

impl Alarm {
    pub fn new(kind: AlarmKind, incident: Option<&Incident>, key: String, title: String, detail: String) -> Self {
        let (drill, incident) = (incident.is_some_and(|one| one.drill), incident.map(|one| one.id));
        Self {
            kind,
            subject: key.clone(),
            incident,
            drill,
            title,
            detail,
            keys: vec![key],
            command: None,
            on_showing: None,
        }
    }

    pub(super) fn recording(self, command: Command) -> Self {
        Self { keys: Vec::new(), command: Some(command), ..self }
    }
}

/// Those that have not been acknowledged, the most urgent first, and real ones before a drill's.
pub(super) fn standing(mut alarms: Vec<Alarm>, hospital: Option<&str>, heard: Heard) -> Vec<Alarm> {
    alarms.retain(|alarm| !alarm.keys.first().is_some_and(|key| heard(hospital, key)));
    alarms.sort_by_key(|alarm| (alarm.drill, alarm.kind));
    // Two incidents that share a hospital's room share its overload.
    let mut said = foldhash::HashSet::default();
    alarms.retain(|alarm| said.insert(alarm.subject.clone()));
    alarms
}

/// It sounds again when it grows, or after a new report, and not when it shrinks.
pub(super) fn overload(incident: &Incident, room: &HospitalRoom) -> Option<Alarm> {
    let (over, by) = capacity::overrun(incident, room)?;
    let over: i32 = over.iter().map(|(_, left)| left.saturating_neg()).fold(0, i32::saturating_add);
    let (name, drill) = (&room.hospital.name, if incident.drill { incident.id.to_string() } else { String::new() });
    // A preset has no time of its own, and is spent afresh on each day.
    let report = room.reported_at.map_or_else(|| incident.id.to_string(), |at| at.0.to_string());
    let subject = format!("overload/{drill}/{name}/{report}");
    let keys = (1..=over.min(MOST_OVERLOAD_STEPS)).rev().map(|step| format!("{subject}/{step}")).collect();
    let title = format!("{name} is over its capacity by {by}");
    Some(Alarm { keys, ..Alarm::new(AlarmKind::Overload, Some(incident), subject, title, String::new()) })
}

pub(super) fn unread(picture: &Picture, incident: &Incident, hospital: Option<&str>) -> Vec<Alarm> {
    let all = thread::messages(picture, incident, hospital.map_or(Reader::Desk, Reader::Hospital));
    let each = all.into_iter().filter(|message| message.is_unread).map(|message| {
        let receive =
            |read| Command::ReceiveMessages { messages: vec![message.id], hospital: hospital.map(str::to_owned), read };
        let subject = format!("message/{}/{}", message.id.0, message.id.1);
        let title = format!("Message from {}, {}", message.from, incident.name());
        let alarm = Alarm::new(AlarmKind::Message, Some(incident), subject, title, message.text.clone());
        Alarm { on_showing: message.delivered_at.is_none().then(|| receive(false)), ..alarm.recording(receive(true)) }
    });
    each.collect()
}
