//! A receiving hospital's alarms.

use super::{
    notices::{self, Notice},
    sounding::{self, Alarm, AlarmKind, Heard},
    support,
};
use crate::{
    command::table::Command,
    hospital::receiving::{Expecting, Receiving},
    incident::Incident,
    names::HospitalName,
    patient::Patient,
    picture::Picture,
    time::Timestamp,
    transport::destination::Stage,
    treatment::course,
    triage::category::Area,
    words::{counted, listed},
};

const MOST_NAMED: usize = 3;

fn news_of(picture: &Picture, patient: &Patient, hospital: HospitalName) -> String {
    let trip = patient.trip_to(hospital).filter(|trip| trip.stage == Stage::Departed);
    let way = trip.and_then(|trip| trip.unit.as_ref()).map_or("not left yet".to_owned(), |unit| format!("in {unit}"));
    let was = course::course(picture, patient).was.map(|(was, _)| format!(", was {}", was.word())).unwrap_or_default();
    format!(
        "Tag {} is {}{was}, {way}",
        patient.label,
        patient.category.map_or("not assessed", |category| category.word())
    )
}

/// Control has given a hospital for someone whom this one asked to transfer.
fn transfer_answered(incident: &Incident, patient: &Patient, hospital: &str) -> Option<Alarm> {
    let transfer =
        patient.transfer.as_ref().filter(|_| patient.destination.is_bound_for(HospitalName::of(hospital)))?;
    let (key, to) = (format!("transfer/{}", transfer.hospital_at?.0), transfer.sent_to()?);
    let (title, detail) = (
        format!("{}: Control has answered a transfer", incident.name()),
        format!("Tag {} goes to {to}", patient.label),
    );
    Some(Alarm::new(AlarmKind::Inbound, Some(incident), format!("{key}/{}", patient.label), title, detail))
}

fn inbound(picture: &Picture, incident: &Incident, expecting: &Expecting, hospital: &str) -> Option<Alarm> {
    let waiting = Some(&expecting.unacknowledged).filter(|waiting| !waiting.is_empty())?;
    let coming = Vec::from_iter(expecting.patients.iter().filter(|patient| waiting.contains(&&patient.id)));
    let immediate = coming.iter().filter(|patient| patient.place_taken() == Area::Immediate).count();
    let among = if immediate > 0 { format!(", {immediate} Immediate") } else { String::new() };
    let title = format!("{}: news of {}{among}", incident.name(), counted(waiting.len(), "patient", "patients"));
    let withdrawn =
        Some(listed(expecting.withdrawn.iter().map(|(_, label)| label))).filter(|labels| !labels.is_empty());
    let named = coming.iter().take(MOST_NAMED).map(|patient| news_of(picture, patient, HospitalName::of(hospital)));
    let detail = withdrawn.map(|labels| format!("No longer coming to you: {labels}")).into_iter().chain(named);
    let kind = if immediate > 0 { AlarmKind::InboundImmediate } else { AlarmKind::Inbound };
    let alarm =
        Alarm::new(kind, Some(incident), format!("inbound/{}", incident.id), title, Vec::from_iter(detail).join(". "));
    let tags = waiting.iter().map(|id| id.as_str().to_owned()).collect();
    Some(alarm.recording(Command::Acknowledge { tags, hospital: hospital.to_owned() }))
}

pub fn alarms(picture: &Picture, receiving: &Receiving, now: Timestamp, heard: Heard) -> Vec<Alarm> {
    let (hospital, mut alarms) = (receiving.standing.hospital.name.as_str(), Vec::new());
    for (expecting, incident) in receiving.incidents.iter().filter_map(|one| Some((one, picture.incident(one.id)?))) {
        alarms.extend(inbound(picture, incident, expecting, hospital));
        alarms.extend(expecting.patients.iter().filter_map(|patient| transfer_answered(incident, patient, hospital)));
        alarms.extend(sounding::overload(incident, &expecting.room));
        alarms.extend(sounding::unread(picture, incident, Some(hospital)));
        // These have the hospital's own figures, so they go before the notice of the same all clear.
        let last = expecting.bulletins.last().filter(|(at, _)| at.is_same_occasion(now));
        alarms.extend(last.map(|(at, text)| {
            let title = format!("{}: word from Control", incident.name());
            Alarm::new(AlarmKind::Bulletin, Some(incident), notices::bulletin_key(*at), title, text.clone())
        }));
    }
    alarms.extend(notices::notices(picture, Some(hospital), now, heard).into_iter().filter_map(Notice::alarm));
    alarms.extend(receiving.announcements.iter().map(|one| {
        Alarm::new(
            AlarmKind::Announcement,
            None,
            format!("announced/{}", one.at.0),
            "Announcement".to_owned(),
            one.text.clone(),
        )
    }));
    alarms.extend(support::at_hospital(picture, HospitalName::of(hospital), now));
    sounding::standing(alarms, Some(hospital), heard)
}
