//! Tags that each of two merged incidents had.

use super::{Incident, grouping::name_key};
use crate::{
    alert::{Alert, AlertKind, alert, remedy},
    command::table::Command,
    log::{event::Event, fact::Fact},
    patient::{Patient, chart::Chart, dispute::AlertCause},
    picture::Picture,
};

/// In one incident that was opened twice, a tag is one patient. Two that began as different ones may share a number.
pub(super) fn alerts(picture: &Picture, incident: &Incident) -> Vec<Alert> {
    if incident.closed || incident.members.len() == 1 + incident.unconfirmed.len() {
        return Vec::new();
    }
    let is_in_both = |patient: &Patient| patient.events.windows(2).any(|pair| pair[0].scope != pair[1].scope);
    let mut in_both = incident.listed(("in both", ()), is_in_both);
    in_both.sort_by_key(|patient| patient.sequence);
    let each = in_both.into_iter().filter_map(|patient| {
        let (chart, cause) = (Chart::new(&patient.events, &picture.ledger), AlertCause::SplitUnclear);
        let mut triages = chart.those(|fact| fact.category().is_some());
        let first = triages.next()?;
        let key_of = |event: &Event| event.patient().map(|(key, _)| key.clone());
        let is_another = |other: &&Event| {
            key_of(first) == key_of(other) && chart.raced(first, other) && began_apart(picture, [first, other])
        };
        let second = triages.find(is_another)?;
        chart.doubt(cause, [first, second])?;
        let tag = || patient.id.as_str().to_owned();
        let split = remedy("Two people", Command::Split { tag: tag(), station: second.author });
        let remedies = [remedy("One person", Command::Settle { tag: tag(), cause })].into_iter();
        let remedies = remedies.chain((first.author != second.author).then_some(split)).collect();
        let text =
            format!("{}: both incidents had this tag before they were merged. Is it on one person?", patient.label);
        Some(alert(AlertKind::PossibleDuplicate, &[patient], text, remedies))
    });
    each.collect()
}

/// Whether the incidents of these two were opened under different names, or on different occasions.
fn began_apart(picture: &Picture, events: [&Event; 2]) -> bool {
    let [one, other] = events.map(|event| {
        let entries = picture.entries_under(event.scope.incident()?)?;
        let opening = entries.openings().min_by_key(|opening| opening.sequence())?;
        let names = entries.defining.iter().filter_map(|event| match &event.fact {
            Fact::Described(particulars) => Some((event.sequence(), name_key(particulars.name.as_deref()?))),
            _ => None,
        });
        Some((opening.at, names.min().map(|(_, name)| name)))
    });
    one.zip(other).is_some_and(|((one, name), (other, theirs))| {
        !one.is_same_occasion(other) || name.zip(theirs).is_some_and(|(name, theirs)| name != theirs)
    })
}
