//! The desk's alarms.

use super::{
    notices::{self, NoticeKind},
    sounding::{self, Alarm, AlarmKind, Heard},
    support,
};
use crate::{
    command::table::Command,
    drill::parts::{self, Part},
    hospital::{self, capacity},
    incident::{Incident, summary},
    picture::Picture,
    time::Timestamp,
    triage::category::Category,
    words::counted,
};

fn requests(incident: &Incident) -> Option<Alarm> {
    let unseen = Some(summary::summary(incident).unseen).filter(|unseen| !unseen.is_empty())?;
    let categories = unseen.iter().filter_map(|id| incident.patient(id)?.category);
    let immediate = categories.filter(|category| *category == Category::Immediate).count();
    let title =
        format!("{}: {} for a destination", incident.name(), counted(unseen.len(), "new request", "new requests"));
    let detail = if immediate > 0 { format!("{immediate} Immediate") } else { String::new() };
    let alarm = Alarm::new(AlarmKind::Request, Some(incident), format!("requests/{}", incident.id), title, detail);
    Some(alarm.recording(Command::SeeRequests { tags: unseen.iter().map(|id| id.as_str().to_owned()).collect() }))
}

fn closed_ahead(incident: &Incident, room: &capacity::HospitalRoom) -> Option<Alarm> {
    let name = hospital::alerts::hospital_closed(incident, room)?.hospital?;
    let key = format!("closed/{}/{name}/{}", incident.id, room.status.as_ref().map_or(0, |status| status.at.0));
    let title = format!("{}: {name} closed, with patients on the way", incident.name());
    Some(Alarm::new(AlarmKind::HospitalClosed, Some(incident), key, title, String::new()))
}

/// `is_elsewhere` says that another facility, which is in touch, gives an incident's destinations.
pub fn alarms(picture: &Picture, now: Timestamp, heard: Heard, is_elsewhere: impl Fn(&Incident) -> bool) -> Vec<Alarm> {
    let news = notices::notices(picture, None, now, heard).into_iter().filter(|one| one.kind == NoticeKind::Incident);
    let mut alarms = Vec::from_iter(news.filter_map(notices::Notice::alarm));
    let mut current = picture.current_incidents();
    current.retain(|incident| !parts::plays(picture, incident, Part::Control) && !is_elsewhere(incident));
    let has_immediate =
        |incident: &Incident| incident.awaiting_answer().iter().any(|one| one.category == Some(Category::Immediate));
    current.sort_by_cached_key(|incident| !has_immediate(incident));
    for incident in current {
        let rooms = capacity::hospitals(picture, incident);
        alarms.extend(requests(incident));
        alarms.extend(rooms.iter().filter_map(|room| closed_ahead(incident, room)));
        alarms.extend(rooms.iter().filter_map(|room| sounding::overload(incident, room)));
        alarms.extend(sounding::unread(picture, incident, None));
    }
    // A hospital still writes after the scene has cleared.
    let ended = picture.incidents_during(|span| span.is_near(now)).filter(|incident| picture.is_over(incident));
    let ended = ended.filter(|incident| picture.last_of_each_log(incident).any(|last| last.at.is_same_occasion(now)));
    alarms.extend(ended.flat_map(|incident| sounding::unread(picture, incident, None)));
    alarms.extend(support::at_desk(picture, now));
    sounding::standing(alarms, None, heard)
}
