//! Doubts over who a patient is, and over what was undone.

use std::sync::Arc;

use super::{
    chart::{Chart, Doubt},
    details::{Details, names_differ},
    dispute::AlertCause,
};
use crate::{
    log::{event::Event, fact::Fact, patient_fact::PatientFact},
    triage::category::Category,
};

/// The ages, sexes and names that say that the tag may be on two people. Where two stations plainly saw different
/// people, only they can take it back: a third description does not make them one.
pub(crate) fn two_people<'a>(chart: &Chart<'a>) -> Vec<(&'a Details, &'a Event)> {
    let cause = AlertCause::OneTagTwoPeople;
    let described = chart.events.iter().filter_map(|event| match event.patient_fact()? {
        PatientFact::Described(details) if details.age.is_some() || details.sex.is_some() || details.name.is_some() => {
            Some((&**details, *event))
        }
        _ => None,
    });
    let mut claims = Vec::from_iter(described);
    if claims.len() < 2 {
        return Vec::new();
    }
    let (ages, sexes) = (chart.detail(|details| details.age), chart.known_sexes());
    if chart.disputed(cause, &ages) || chart.disputed(cause, &sexes) {
        let standing = Vec::from_iter(ages.iter().map(|claim| claim.1.id).chain(sexes.iter().map(|claim| claim.1.id)));
        claims.retain(|(_, event)| standing.contains(&event.id));
        return claims;
    }
    let names = chart.detail(|details| details.name.as_deref());
    let mut pairs = names.iter().flat_map(|one| names.iter().map(move |other| (one, other)));
    if let Some((one, other)) = pairs.find(|(one, other)| {
        names_differ(Some(one.0), Some(other.0)) && !chart.is_settled(cause, &[one.1.id, other.1.id])
    }) {
        claims.retain(|(_, event)| [one.1.id, other.1.id].contains(&event.id));
        return claims;
    }
    claims.retain(|(details, _)| details.age.is_some() || details.sex.is_some());
    let all = claims.clone();
    claims.retain(|(_, event)| {
        !all.iter().rev().any(|(_, later)| later.author == event.author && chart.knew(later, event))
    });
    let mut pairs = claims.iter().flat_map(|one| claims.iter().map(move |other| [*one, *other]));
    let is_two = |[(one, first), (other, second)]: &[(&Details, &Event); 2]| {
        one.is_unlike(other) && chart.raced(first, second) && !chart.is_settled(cause, &[first.id, second.id])
    };
    pairs.find(is_two).map(Vec::from).unwrap_or_default()
}

/// New tags that were given apart: two to one patient, or one to two patients.
pub(crate) fn tags_raced(chart: &Chart) -> bool {
    let given = Vec::from_iter(
        chart.tags_given().into_iter().map(|(tag, event)| ((tag, event.patient().map(|(key, _)| key)), event)),
    );
    chart.disputed(AlertCause::TagsRaced, &given)
}

/// A new tag that another station had already recorded on someone.
pub(crate) fn tag_in_use(chart: &Chart) -> Option<Doubt> {
    chart.tags_given().into_iter().find_map(|(tag, given)| {
        let is_before = |event: &&Event| {
            event.patient().is_some_and(|(key, _)| *key == tag.into())
                && given.at.is_clearly_after(event.at)
                && !chart.ledger.saw(given.id, event.id)
                && !chart.ledger.saw(event.id, given.id)
        };
        let tagged = chart.those(|fact| fact.category().is_some()).find(is_before)?;
        chart.doubt(AlertCause::TagWasInUse, [given, tagged])
    })
}

/// A more urgent category or a departure that one station undid, while another acted on it.
pub(crate) fn undo_raced<'a>(chart: &Chart<'a>, all: &'a [Arc<Event>], shown: Option<Category>) -> Option<Doubt> {
    let ledger = chart.ledger;
    all.iter().filter(|event| ledger.is_undone(event)).find_map(|undone| {
        let relies: fn(&PatientFact) -> bool = match undone.patient_fact()? {
            PatientFact::Triaged(category) if *category < shown.unwrap_or(Category::Deceased) => {
                PatientFact::shows_a_person
            }
            PatientFact::Departed { .. } => {
                |fact| matches!(fact, PatientFact::Diverted { .. } | PatientFact::Acknowledged { .. })
            }
            _ => return None,
        };
        let is_alike = |fact: &PatientFact| {
            Some(std::mem::discriminant(fact)) == undone.patient_fact().map(std::mem::discriminant)
        };
        if chart.those(is_alike).any(|later| chart.knew(later, undone)) {
            return None;
        }
        let undos = || ledger.logs.corrections(undone).iter().filter(|undo| matches!(undo.fact, Fact::Undone(_)));
        let has_relied = |event: &&Event| {
            let has_raced = |undo: &Arc<Event>| {
                undo.author != event.author && !ledger.saw(undo.id, event.id) && !ledger.saw(event.id, undo.id)
            };
            chart.knew(event, undone) && undos().all(has_raced)
        };
        chart.doubt(AlertCause::UndoRaced, [undone.as_ref(), chart.those(relies).rfind(has_relied)?])
    })
}

pub(crate) fn queries(chart: &Chart) -> Option<Doubt> {
    let is_open = |query: &&Event| !chart.is_settled(AlertCause::Queried, &[query.id]);
    chart.doubt(AlertCause::Queried, chart.those(|fact| matches!(fact, PatientFact::Queried(_))).filter(is_open))
}
