//! Which of a hospital's capacity reports stand.

use std::collections::BTreeMap;

use super::occasion::Occasion;
use crate::{
    hospital::news,
    log::{event::Event, fact::Fact, id::StationId},
    names::HospitalName,
    triage::category::PerTarp,
};

#[derive(Clone, Copy)]
pub(crate) struct Report<'a> {
    pub event: &'a Event,
    pub capacity: PerTarp,
}

/// Its reports and outside ambulances, in sequence. A drill's and a guest's are within their incident, and so never
/// touch another's figures.
pub(super) fn entries_about<'a>(occasion: &Occasion<'a>, hospital: HospitalName) -> Vec<&'a Event> {
    let (picture, incident) = (occasion.picture, occasion.incident);
    let own = picture.entries_of(incident).map(|entries| &entries.reports);
    let all = own.chain(occasion.networks_reports().iter().copied());
    occasion.among(all.filter_map(|reports| reports.of(hospital)))
}

pub(super) fn reports_among<'a>(entries: &[&'a Event]) -> impl Iterator<Item = Report<'a>> {
    entries.iter().filter_map(|event| match event.fact {
        Fact::CapacityReported { capacity, .. } => Some(Report { event, capacity }),
        _ => None,
    })
}

/// Those that no other replaced. More than one did not see each other.
pub(super) fn unreplaced<'a>(occasion: &Occasion, entries: &[&'a Event]) -> Vec<Report<'a>> {
    let mut last: BTreeMap<StationId, Report> = BTreeMap::new();
    for report in reports_among(entries) {
        let held = last.entry(report.event.author).or_insert(report);
        if !news::is_older_news(report.event, held.event) {
            *held = report;
        }
    }
    let stands =
        |one: &&Report| !last.values().any(|other| news::replaces(&occasion.picture.ledger, other.event, one.event));
    let unreplaced = Vec::from_iter(last.values().filter(stands).copied());
    // Wrong clocks can make a circle, which must not blank a hospital.
    if unreplaced.is_empty() { last.into_values().collect() } else { unreplaced }
}

/// Those of `raced` than which none is clearly later.
pub(super) fn latest<'a>(occasion: &Occasion, raced: &[Report<'a>]) -> Vec<Report<'a>> {
    let is_outdated = |one: &Report| {
        !occasion.is_misdated(one.event) && raced.iter().any(|other| other.event.at.is_clearly_after(one.event.at))
    };
    raced.iter().copied().filter(|one| !is_outdated(one)).collect()
}

pub(super) fn is_current(occasion: &Occasion, event: &Event) -> bool {
    !occasion.has_outlasted(occasion.time_of(event))
}
