use tarpline_domain::{PerTarp, Period};

use super::table::{Log, log};
use crate::export::paperwork::Paperwork;

pub(super) fn sum(each: PerTarp) -> i64 {
    [each.immediate, each.delayed, each.minor].map(i64::from).iter().sum()
}

pub(super) fn logs(paperwork: &Paperwork) -> [(&'static str, Log); 2] {
    let last = paperwork.hospitals.iter().map(|(room, periods)| (room, periods.last().cloned().unwrap_or_default()));
    let hospitals = log!(last, (room, Period { at, reported, .. }) => {
        "hospital": &room.hospital.name,
        "full_name": &room.hospital.full_name,
        "county": &room.hospital.county,
        "status": room.status.as_ref().map(|status| status.state.word()),
        "reported": at,
        "immediate_reported": reported.map(|room| room.immediate),
        "delayed_reported": reported.map(|room| room.delayed),
        "minor_reported": reported.map(|room| room.minor),
        "immediate_sent": room.sent.immediate,
        "delayed_sent": room.sent.delayed,
        "minor_sent": room.sent.minor,
        "sent": sum(room.sent),
        "took_part": at.is_some() || sum(room.sent) > 0,
    });

    let teams = paperwork.plan.polls.teams;
    let periods =
        paperwork.hospitals.iter().flat_map(|(room, periods)| periods.iter().map(move |period| (room, period)));
    let capacity = log!(periods, (room, &Period { at, reported, used }) => {
        "hospital": &room.hospital.name,
        "county": &room.hospital.county,
        "out_of_area": room.hospital.out_of_area,
        "time": at,
        "basis": at.is_none().then_some(if reported.is_some() { "Preset" } else { "No report" }),
        "immediate_available": reported.map(|room| room.immediate),
        "immediate_used": used.immediate,
        "delayed_available": reported.map(|room| room.delayed),
        "delayed_used": used.delayed,
        "minor_available": reported.map(|room| room.minor),
        "minor_used": used.minor,
        "used": sum(used),
        "immediate_teams": reported.and_then(|room| room.immediate.checked_div(teams.immediate)),
        "delayed_teams": reported.and_then(|room| room.delayed.checked_div(teams.delayed)),
        "minor_teams": reported.and_then(|room| room.minor.checked_div(teams.minor)),
        "surgeon": room.status.as_ref().and_then(|status| status.surgeon.as_ref()),
        "in_play": reported.is_some() || sum(used) > 0,
    });
    [("hospitals", hospitals), ("capacity", capacity)]
}
