//! Which entries are about the same person.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::tag::PatientId;
use crate::log::{event::Event, ledger::Ledger, patient_fact::PatientFact};

/// Every key that `links` joins to `start` and that is not yet `done`.
pub(super) fn reach(
    start: PatientId,
    links: &HashMap<PatientId, Vec<PatientId>>,
    done: &mut HashSet<PatientId>,
) -> Vec<PatientId> {
    let (mut found, mut next) = (Vec::new(), vec![start]);
    while let Some(key) = next.pop() {
        if done.insert(key.clone()) {
            next.extend(links.get(&key).into_iter().flatten().cloned());
            found.push(key);
        }
    }
    found
}

/// Sorts entries into people, following splits and then merges. Keys and entries both come in sequence.
pub(super) fn people<'a>(
    written: impl Iterator<Item = &'a Vec<Arc<Event>>>,
    ledger: &Ledger,
) -> Vec<(Vec<PatientId>, Vec<Arc<Event>>)> {
    let mut keyed: Vec<(PatientId, &Arc<Event>)> = Vec::new();
    for events in written {
        let is_split = |event: &&Arc<Event>| matches!(event.patient_fact(), Some(PatientFact::Split { .. }));
        let splits: Vec<&Arc<Event>> =
            events.iter().filter(is_split).filter(|split| ledger.is_in_force(split)).collect();
        let events = events.iter().filter(|event| !ledger.is_held(event));
        keyed.extend(events.filter_map(|event| Some((key_after_splits(event, &splits, ledger)?, event))));
    }
    keyed.sort_unstable_by_key(|(_, event)| event.sequence());
    // Nearly everyone has one key, and no link to follow.
    if let Some((only, _)) = keyed.first()
        && keyed.iter().all(|(key, event)| key == only && !event.says(|fact| fact.links_to().is_some()))
    {
        return vec![(vec![only.clone()], keyed.iter().map(|(_, event)| Arc::clone(event)).collect())];
    }

    let mut links: HashMap<PatientId, Vec<PatientId>> = HashMap::default();
    let mut mentioned = Vec::new();
    // A radio copy that has lapsed must not decide which of a patient's tags came first.
    let (lapsed, own): (Vec<_>, Vec<_>) = keyed.iter().partition(|(_, event)| ledger.radio_copies.has_lapsed(event));
    for (key, event) in own.into_iter().chain(lapsed) {
        mentioned.push(key.clone());
        if let Some(other) = event.patient_fact().and_then(PatientFact::links_to).filter(|_| ledger.is_in_force(event))
        {
            links.entry(key.clone()).or_default().push(other.clone());
            links.entry(other.clone()).or_default().push(key.clone());
            mentioned.push(other);
        }
    }
    let mut first = HashSet::default();
    mentioned.retain(|key| first.insert(key.clone()));

    let mut people: Vec<(Vec<PatientId>, Vec<Arc<Event>>)> = Vec::new();
    let (mut person_of, mut done) = (HashMap::default(), HashSet::default());
    for key in mentioned {
        let person = reach(key.clone(), &links, &mut done);
        if !person.is_empty() {
            person_of.extend(person.into_iter().map(|key| (key, people.len())));
            people.push(Default::default());
        }
        if let Some((keys, _)) = person_of.get(&key).and_then(|person| people.get_mut(*person)) {
            keys.push(key);
        }
    }
    for (key, event) in keyed {
        if let Some((_, events)) = person_of.get(&key).and_then(|person| people.get_mut(*person)) {
            events.push(event.clone());
        }
    }
    people
}

fn key_after_splits(event: &Event, splits: &[&Arc<Event>], ledger: &Ledger) -> Option<PatientId> {
    let (key, fact) = event.patient()?;
    let own_split = PatientFact::Split { station: event.author };
    let moves = |split: &&Arc<Event>| split.patient() == Some((key, &own_split)) && !ledger.saw(event.id, split.id);
    let moved = !matches!(fact, PatientFact::Split { .. }) && splits.iter().any(moves);
    Some(if moved { key.split_off(event.author) } else { key.clone() })
}
