//! Alarms about requests and the larger disaster: dispatch's, a coordinator's, and those that they add at the desk and
//! at a hospital.

use super::sounding::{self, Alarm, AlarmKind, Heard};
use crate::{
    command_post::declaring,
    disaster::{damage, evacuation, fact::Condition, notices},
    dispatch::{board, call},
    incident::Incident,
    log::{fact::Fact, id::EntryId},
    names::HospitalName,
    picture::Picture,
    resources::needs::{self, Need},
    time::Timestamp,
    words::{comparable, listed},
};

fn key(kind: &str, EntryId(log, place): EntryId) -> String {
    format!("{kind}/{log}/{place}")
}

fn about(kind: AlarmKind, incident: &Incident, key: String, title: &str, detail: String) -> Alarm {
    Alarm::new(kind, Some(incident), key, format!("{}: {title}", incident.name()), detail)
}

fn requests(picture: &Picture, now: Timestamp, is_wanted: impl Fn(&Need) -> bool) -> Vec<Alarm> {
    let open = needs::current_needs(picture, now).into_iter().filter(|need| need.to_find > 0 && is_wanted(need));
    let each = open.filter_map(|need| {
        let (title, key) = (format!("{} needs {} × {}", need.asker, need.to_find, need.item), key("need", need.id));
        let incident = picture.incident(need.incident)?;
        Some(about(AlarmKind::Resource, incident, format!("{key}/{}", need.step), &title, need.words))
    });
    each.collect()
}

fn disaster(picture: &Picture, incident: &Incident) -> Option<Alarm> {
    let declared = declaring::standing(picture, incident).filter(|_| declaring::is_disaster(picture, incident))?;
    let (title, by) = (format!("{} declared", incident.level()?.name), format!("By {}", picture.person(declared)));
    Some(about(AlarmKind::Disaster, incident, key("level", declared.id), &title, by))
}

/// An evacuation, damage that a hospital reports, and a disaster that is declared.
fn of_region(picture: &Picture, incident: &Incident) -> Vec<Alarm> {
    let evacuating = evacuation::evacuation(picture, incident).map(|one| {
        let title = format!("{} is evacuating", one.hospital);
        Alarm::new(AlarmKind::Disaster, Some(incident), format!("evacuation/{}", incident.id), title, one.words)
    });
    let damaged = damage::damage(picture, incident).into_iter().filter_map(|one| {
        let said = one.assessment.filter(|said| said.condition != Condition::Working)?;
        let title = format!("{} reports {}", one.hospital, said.condition.word());
        Some(about(AlarmKind::Disaster, incident, format!("damage/{}", said.at.0), &title, listed(said.problems)))
    });
    evacuating.into_iter().chain(damaged).chain(disaster(picture, incident)).collect()
}

/// The scene's requests are dispatch's to hear.
pub(super) fn at_desk(picture: &Picture, now: Timestamp) -> Vec<Alarm> {
    let region = picture.open_incidents().flat_map(|incident| of_region(picture, incident));
    region.chain(requests(picture, now, |need| need.hospital.is_some() && need.trail.is_empty())).collect()
}

pub(super) fn at_hospital(picture: &Picture, hospital: HospitalName, now: Timestamp) -> Vec<Alarm> {
    let mut alarms = Vec::new();
    for incident in picture.open_incidents().filter(|one| one.plan.hospital(hospital.as_str()).is_ok()) {
        alarms.extend(disaster(picture, incident));
        let asked = damage::damage(picture, incident).into_iter().find(|one| hospital.is(&one.hospital));
        alarms.extend(asked.and_then(|one| one.asked_at).map(|at| {
            about(
                AlarmKind::Disaster,
                incident,
                format!("assess/{}", at.0),
                "Control asks for your damage assessment",
                String::new(),
            )
        }));
        alarms.extend(notices::directives(picture, incident).into_iter().filter_map(|one| {
            let title = format!("{}{}", if one.is_in_force { "" } else { "Lifted: " }, one.title);
            let text = if one.is_in_force { one.text } else { String::new() };
            Some(about(AlarmKind::Announcement, incident, format!("notice/{}", one.changed?.0.0), &title, text))
        }));
    }
    let own = needs::current_needs(picture, now)
        .into_iter()
        .filter(|need| need.hospital.as_ref().is_some_and(|own| hospital.is(own)));
    alarms.extend(own.filter_map(|need| {
        let (title, key) = (format!("your request for {}", need.item), key("need", need.id));
        Some(about(
            AlarmKind::Resource,
            picture.incident(need.incident)?,
            format!("{key}/{}", need.answered_at?.0),
            &title,
            need.words,
        ))
    }));
    alarms
}

fn for_dispatch(picture: &Picture, incident: &Incident) -> Vec<Alarm> {
    let (board, id) = (board::board(picture, incident), incident.id);
    let alarm = |kind, key: String, title: &str, detail| about(kind, incident, key, title, detail);
    if incident.closed {
        let is_owed =
            board.notifications.iter().any(|one| one.told.is_none()) && call::has_word_from_scene(picture, incident);
        return Vec::from_iter(
            is_owed.then(|| alarm(AlarmKind::Bulletin, format!("ended/{id}"), "the incident is over", String::new())),
        );
    }
    let first_call = call::calls(picture, incident).next();
    let mut alarms = Vec::from_iter(disaster(picture, incident));
    alarms.extend(
        first_call
            .is_none()
            .then(|| alarm(AlarmKind::Incident, format!("incident/{id}"), "new incident", board.basis.clone())),
    );
    let short = listed(
        board.tally.iter().filter(|one| one.short > 0).map(|one| format!("{} × {}", one.short, one.asset.word())),
    );
    // What the dispatcher typed needs no alarm.
    let typed = call::victims_reported(picture, incident).map(|victims| board::row_for(incident, victims));
    let row = board.response.as_ref().map(|row| row.from_victims).filter(|row| Some(Some(*row)) != typed && *row > 0);
    alarms.extend(row.filter(|_| first_call.is_some() && !short.is_empty()).map(|row| {
        alarm(
            AlarmKind::Resource,
            format!("response/{id}/{row}"),
            "the count calls for more",
            format!("{}. Send {short}", board.basis),
        )
    }));
    let posted = picture.scene_events(incident).into_iter().filter(|event| !picture.ledger.by_control(event));
    alarms.extend(posted.filter_map(|event| {
        let Fact::Posted { name, value, .. } = &event.fact else { return None };
        let is_current =
            board.directions.iter().any(|one| comparable(&one.name) == comparable(name) && one.value == *value);
        (is_current && !value.is_empty())
            .then(|| alarm(AlarmKind::Message, key("posted", event.id), name, value.clone()))
    }));
    alarms
}

/// `heard` is given dispatch's own acknowledgments, as if it were the desk.
pub fn dispatch_alarms(picture: &Picture, now: Timestamp, heard: Heard) -> Vec<Alarm> {
    let of_incidents = board::worked(picture, now).into_iter().flat_map(|incident| for_dispatch(picture, incident));
    sounding::standing(of_incidents.chain(requests(picture, now, |need| need.step == 0)).collect(), None, heard)
}

/// Likewise for the EMS agency, the MHOAC or the region.
pub fn coordinator_alarms(picture: &Picture, now: Timestamp, heard: Heard) -> Vec<Alarm> {
    let region = picture.open_incidents().flat_map(|incident| of_region(picture, incident));
    sounding::standing(region.chain(requests(picture, now, |need| need.step > 0)).collect(), None, heard)
}
