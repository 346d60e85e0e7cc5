//! Activity logs: one person's, the field's, and the Control Facility's.

use super::history::{self, HistoryLine};
use crate::{
    hospital::capacity::occasion::Occasion,
    incident::Incident,
    log::{event::Event, fact::Fact, id::StationId},
    picture::Picture,
};

/// The HICS 214 log: all that was recorded at the Control Facility, under any account.
pub fn control_log(picture: &Picture, incident: &Incident) -> Vec<HistoryLine> {
    log_of(picture, incident, None, |event| picture.ledger.by_control(event))
}

/// All that was recorded away from the Control Facility, oldest first.
pub fn field_log(picture: &Picture, incident: &Incident) -> Vec<HistoryLine> {
    log_of(picture, incident, None, |event| !picture.ledger.by_control(event))
}

/// The ICS 214 log, oldest first: all that `person` recorded on any tablet, what was recorded on `station` under
/// no name, and the hand-overs that relieved them. Slips that were undone are left out.
pub fn activity(picture: &Picture, incident: &Incident, station: StationId, person: Option<&str>) -> Vec<HistoryLine> {
    let own_name = person.map_or_else(|| picture.station_name(station), str::to_owned);
    let is_theirs = |event: &Event| match (&event.by, &event.fact) {
        (_, Fact::PositionTaken { from: Some(from), .. }) if *from == own_name => true,
        (Some(by), _) => Some(by.as_str()) == person,
        (None, _) => event.author == station,
    };
    log_of(picture, incident, Some(station), is_theirs)
}

pub(crate) fn log_of(
    picture: &Picture,
    incident: &Incident,
    reader: Option<StationId>,
    is_wanted: impl Fn(&Event) -> bool,
) -> Vec<HistoryLine> {
    let logs = picture.entries_of(incident).flat_map(|entries| &entries.logs);
    let mut events: Vec<&Event> = logs.flat_map(|log| picture.ledger.events(*log)).map(AsRef::as_ref).collect();
    // Capacity reports belong to no one incident, so take those made while this one was open.
    let occasion = Occasion::of(picture, incident);
    let reports = occasion.among(occasion.networks_reports().iter().flat_map(|reports| reports.all())).into_iter();
    events.extend(reports.filter(|report| !occasion.began_after(report) && !occasion.had_closed_before(report)));

    events.retain(|event| {
        !matches!(event.fact, Fact::Undone(_) | Fact::Restored(_) | Fact::MessageReceived { .. })
            && is_wanted(event)
            && picture.ledger.is_in_force(event)
    });
    events.sort_unstable_by_key(|event| event.sequence());
    events.into_iter().map(|event| history::history_line(picture, event, reader)).collect()
}
